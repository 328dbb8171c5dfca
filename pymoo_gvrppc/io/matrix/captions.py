"""What the words around a matrix say about it: its unit, and which way it is to be read."""

import re
from collections.abc import Iterable

from pymoo_gvrppc.io.matrix.entries import DIMENSIONS
from pymoo_gvrppc.io.sheets.measures import Unit, unit_in, unit_named
from pymoo_gvrppc.io.sheets.vocabulary import meaning_of, words_of

_BRACKETED_WORD = re.compile(r"[(\[](?:in )?\w+[)\]]")


def stated_unit(captions: Iterable[str]) -> Unit | None:
    """The one unit that captions such as "km" or "Driving time (s)" agree on."""
    units = set(filter(None, map(_unit_of, captions)))
    return units.pop() if len(units) == 1 else None


def puts_targets_first(caption: str) -> bool:
    r"""Whether a corner reads like "To \ From", where each row may lead to its stop."""
    return [meaning_of("pairs", word) for word in words_of(caption)] == ["to", "from"]


def _unit_of(caption: str) -> Unit | None:
    """Among unknown words, as in "Tour M" or "Traffic at 8 h", only brackets mark a unit."""
    others = [word for word in words_of(caption) if not unit_named(word)]
    if not (meaning_of("pairs", "".join(others)) or all(meaning_of("pairs", w) for w in others)):
        caption = " ".join(_BRACKETED_WORD.findall(caption))
    units = {unit_in(caption, dimension) for dimension in DIMENSIONS.values()} - {None}
    return units.pop() if len(units) == 1 else None
