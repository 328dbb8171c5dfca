"""The layout of a VRPLIB file: `KEY : value` lines and sections of numbers, in any order."""

import re
from array import array
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.checks import MAX_DEPOTS, check_customer_count
from pymoo_gvrppc.io.nodes import check_node_count
from pymoo_gvrppc.io.text import lines_of, quoted
from pymoo_gvrppc.io.vrplib import keywords, values
from pymoo_gvrppc.io.vrplib.kind import kind_of

MAX_VEHICLE_ROWS = 100_000

_MOST_UNKNOWN_KEYS = 100
_KEYWORD_LINE = re.compile(r"([A-Za-z][A-Za-z_ -]{0,60})\s*([:=]?)(.*)")
# What follows these is their value. VEHICLES, though, may begin a keyword written with spaces.
_COLON_OPTIONAL = {"COMMENT", *keywords.HEADERS} - {"VEHICLES"}
_T = TypeVar("_T")

Rows = dict[int, tuple[Any, ...]]


@dataclass
class VrplibFile:
    """A file's parts by upper-case keyword. Rows go by the number of their node or vehicle."""

    header: dict[str, tuple[int, str]] = field(default_factory=dict)  # With the line's number.
    contradicted: dict[str, int] = field(default_factory=dict)
    node_rows: dict[str, Rows] = field(default_factory=dict)
    vehicle_rows: dict[str, Rows] = field(default_factory=dict)
    matrices: dict[str, "array[float]"] = field(default_factory=dict)
    depots: set[int] = field(default_factory=set)

    def text(self, key: str, default: str = "") -> str:
        """A header line's value. Only a line that is asked for can be at fault."""
        if key in self.contradicted:
            with at_line(self.contradicted[key]):
                raise InputError(f"{key} is given twice, with different values")
        return self.header[key][1] if key in self.header else default

    def value(self, key: str, convert: Callable[[str, str], _T]) -> _T | None:
        """A header line's converted value, or None without that line."""
        if not (text := self.text(key)):
            return None
        with at_line(self.header[key][0]):
            return convert(text, key)

    def add_header(self, key: str, value: str, line: int) -> None:
        """Note a header line."""
        if self.header.setdefault(key, (line, value))[1] != value:
            self.contradicted.setdefault(key, line)

    def add_node(self, section: str, tokens: list[str]) -> None:
        """Note a node's number and its values in `section`."""
        rows = self.node_rows.setdefault(section, {})
        _add_row(rows, section, keywords.NODE_SECTIONS[section], "node", tokens)
        check_node_count(len(rows))


@contextmanager
def at_line(number: int) -> Iterator[None]:
    """Put the line's number before the message of any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"line {number}: {error}") from None


def content_lines(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines up to EOF that are neither blank nor comments."""
    for number, line in enumerate(map(str.strip, lines_of(text)), start=1):
        if line.upper() == "EOF":
            return
        if line and not line.startswith("#"):
            yield number, line


def parse(text: str) -> VrplibFile:
    """Split `text` into its parts. Features outside the model are refused by name."""
    file = VrplibFile()
    section = None
    for number, line in content_lines(text):
        with at_line(number):
            key, rest = _split_keyword(line)
            if key in keywords.SECTIONS:
                section = key
                _open_section(file, key)
            elif key is not None:
                _read_header(file, key, rest, number)
                continue
            if rest:
                _read_data(file, section, rest.split())
    return file


def agreed_numbers(sections: dict[str, Rows], owner: str, key: str, size: int | None) -> list[int]:
    """The sorted numbers of the rows, on which all sections and the header's `key` must agree."""
    numbers = sorted(set().union(*sections.values()))
    for section, rows in sections.items():
        faults = [f"{owner} {n} is missing from {section}" for n in numbers if n not in rows]
        if size not in (None, len(rows)):
            faults.insert(0, f"{key} is {size}, but {section} has {len(rows)} rows")
        if faults or not rows:
            raise InputError("; ".join(faults[:2]) or f"{section} has no rows")
    return numbers


def _split_keyword(line: str) -> tuple[str | None, str]:
    """The line's keyword, if it has one, and the rest."""
    first, *others = line.split(maxsplit=1)
    key, rest = first.upper(), "".join(others)
    if key in _COLON_OPTIONAL and not rest.startswith((":", "=")):
        return key, rest
    if match := _KEYWORD_LINE.match(line):
        key = re.sub(r"[ -]+", "_", match[1].strip().upper())
        if match[2] or key.endswith("_SECTION"):
            return keywords.SYNONYMS.get(key, key), match[3].strip()
    return (first.upper(), rest) if first.upper() in keywords.HEADERS else (None, line)


def _open_section(file: VrplibFile, section: str) -> None:
    """A section that bears on the problem counts even without rows: the file may be cut short."""
    if section in keywords.VEHICLE_SECTIONS:
        file.vehicle_rows.setdefault(section, {})
    elif section in ("TIME_WINDOW_SECTION", "PRIZE_SECTION"):
        file.node_rows.setdefault(section, {})
    elif section == "EDGE_DURATION_SECTION":
        file.matrices.setdefault(section, array("d"))


def _read_header(file: VrplibFile, key: str, value: str, line: int) -> None:
    if key not in keywords.HEADERS:
        keywords.check_unknown(key)
        if keywords.REMARK.fullmatch(key) or len(file.header) > _MOST_UNKNOWN_KEYS:
            return
    if not value:
        return
    file.add_header(key, value, line)
    # These explain what would otherwise be a puzzling fault further down.
    if key == "DIMENSION":
        check_customer_count(values.whole(value, key) - 1)
    elif key == "TYPE":
        kind_of(value)
    elif key == "EDGE_WEIGHT_TYPE" and value.upper().endswith("_3D"):
        raise InputError(f"three-dimensional coordinates ({quoted(value)}) are not supported")


def _read_data(file: VrplibFile, section: str | None, tokens: list[str]) -> None:
    if section is None:
        raise InputError(f"expected a keyword, not {quoted(' '.join(tokens))}")
    if section in keywords.MATRIX_SECTIONS:
        try:
            file.matrices.setdefault(section, array("d")).extend(map(float, tokens))
        except ValueError:
            for token in tokens:
                values.number(token, keywords.MATRIX_SECTIONS[section])
    elif section == "DEPOT_SECTION":
        file.depots |= {values.whole(token, "the depot's number") for token in tokens} - {-1}
        if len(file.depots) > MAX_DEPOTS:
            raise InputError(f"there are more depots than the limit of {MAX_DEPOTS}")
    elif section in keywords.NODE_SECTIONS:
        file.add_node(section, tokens)
    else:
        rows = file.vehicle_rows[section]
        _add_row(rows, section, keywords.VEHICLE_SECTIONS[section], "vehicle", tokens)
        if len(rows) > MAX_VEHICLE_ROWS:
            raise InputError(f"{section} has more rows than the limit of {MAX_VEHICLE_ROWS:,}")


def _add_row(
    rows: Rows, section: str, layout: keywords.Layout, owner: str, tokens: list[str]
) -> None:
    number = values.whole(tokens[0], f"a {owner}'s number in {section}")
    if number in rows:
        raise InputError(f"duplicate {owner} {number} in {section}")
    row = rows[number] = layout.read(tokens[1:], f"{owner} {number}")
    first, first_row = next(iter(rows.items()))
    if len(row) != len(first_row):
        raise InputError(
            f"{owner} {number} has {'more' if len(row) > len(first_row) else 'fewer'} values "
            f"in {section} than {owner} {first}: {len(row)}, not {len(first_row)}"
        )
