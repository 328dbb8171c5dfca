import pytest

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.text import lines_of


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n", "\r\r\n"])
def test_a_line_may_reach_the_limit(end):
    assert list(lines_of(f"abc{end}d{end}efg", longest=3)) == ["abc", "d", "efg"]


@pytest.mark.parametrize("rest", ["bcde", "bcde\r\nf", "bcdefghijk\nl"])
def test_a_longer_line_is_refused(rest):
    with pytest.raises(InputError, match="line 2 is longer than 3 characters"):
        list(lines_of(f"a\n{rest}", longest=3))


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n", "\r\r\n"])
def test_a_long_text_keeps_its_lines_and_their_numbers(end):
    lines = ["x" * (1 + number % 7) for number in range(40_000)]
    assert list(lines_of(end.join(lines))) == lines
    with pytest.raises(InputError, match="line 40001 is longer"):
        list(lines_of(end.join([*lines, "x" * 8]), longest=7))
