"""Numbers as spreadsheets write them: with a decimal point or comma, and grouped thousands."""

import math
import re
from array import array
from collections.abc import Callable, Set

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.sheets.cells import Cell
from pymoo_gvrppc.io.text import quoted

_OTHER_MARK = {".": ",", ",": "."}
_SPELLING = str.maketrans({"\u2212": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"})
_SPELLING |= {ord(narrow) + 0xFEE0: narrow for narrow in "0123456789.,-"}  # Full-width forms.
_NOTATION = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)(?:\d*|[1-9]\d?\d?(?:[{other} ']\d\d\d)+)"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in _OTHER_MARK.items()
}
_PLAIN_CHARACTERS = re.compile(r"[0-9.,;eE+-]*")
_NO_VALUE = {"", "-", "\u2013", "\u2014", "n/a", "na", "#n/a", "null", "none"}


def is_empty(cell: Cell) -> bool:
    """Whether `cell` is blank or holds a usual way to say so."""
    return isinstance(cell, str) and cell.lower() in _NO_VALUE


def is_number(cell: Cell) -> bool:
    """Whether `cell` is a number under either decimal mark."""
    return not isinstance(cell, str) or bool(_readings(cell))


def _readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark with which it is a number."""
    text = text.translate(_SPELLING).removeprefix("'").removesuffix("°").strip()
    return {
        mark: float(re.sub(f"[{_OTHER_MARK[mark]} ']", "", text).replace(mark, "."))
        for mark, notation in _NOTATION.items()
        if notation.fullmatch(text)
    }


class NumberColumn:
    """Collects cells, and settles at the end whether one such as 1,250 has decimals.

    `marks` holds the decimal marks that cells have shown beyond doubt.
    """

    def __init__(self, *, below_thousand: bool = False) -> None:
        self.marks: set[str] = set()
        self._below_thousand = below_thousand
        self._has_whole_numbers = False
        self._values = array("d")
        self._doubtful = {mark: array("q") for mark in _OTHER_MARK}
        self._first_doubt: dict[str, str] = {}

    def append(self, cell: Cell, what: str) -> None:
        """Add one cell, or refuse it as `what`."""
        if is_empty(cell):
            raise InputError(f"{what} is missing")
        value = self._read(cell, what) if isinstance(cell, str) else cell
        if not math.isfinite(value):
            raise InputError(f"{what} must be a finite number, not {quoted(cell)}")
        self._values.append(value)

    def extend_if_plain(self, cells: list[Cell]) -> bool:
        """Add all `cells` at once if that needs no look at each; this is what a matrix costs."""
        text = ";".join(map(str, cells))
        used = {mark for mark in _OTHER_MARK if mark in text}
        if not (len(used) < 2 and used <= self.marks and _PLAIN_CHARACTERS.fullmatch(text)):
            return False
        try:
            values = array("d", map(float, text.replace(",", ".").split(";")))
        except ValueError:
            return False
        if len(values) != len(cells):
            return False
        self._values += values
        self._has_whole_numbers |= not used and any(values)
        return True

    def values(
        self,
        delimiter: str,
        marks_in_file: Set[str] = frozenset(),
        warn: Callable[[str], None] | None = None,
    ) -> Floats:
        """The numbers, given the file's delimiter and the marks that its other columns show."""
        values = np.array(self._values)
        for mark, doubt in self._first_doubt.items():
            decimal_mark = self._decimal_mark(mark, delimiter, marks_in_file)
            if decimal_mark is None:
                raise InputError(
                    f"{doubt} is ambiguous: {mark!r} may mark decimals or thousands; "
                    "write it without a thousands separator, or with a fourth decimal"
                )
            positions = np.array(self._doubtful[mark])
            if decimal_mark != mark:
                values[positions] = np.round(1000 * values[positions])
            elif warn and self._may_be_thousands(values, values[positions[0]], mark, delimiter):
                value = values[positions[0]]
                warn(
                    f"{doubt} is read as {value:g}, but may mean {1000 * value:.0f}; "
                    "write it without a thousands separator, or with a fourth decimal"
                )
        return values

    def _may_be_thousands(self, values: Floats, value: float, mark: str, delimiter: str) -> bool:
        """Whether decimals, which this column does not prove, defy custom or its other values."""
        if self.marks:
            return False
        whole = abs(values[(np.trunc(values) == values) & (values != 0)])
        is_dwarfed = self._has_whole_numbers and np.median(whole) > math.sqrt(1000) * abs(value)
        return bool(is_dwarfed) or (mark, delimiter) == (".", ";")

    def _read(self, text: str, what: str) -> float:
        readings = _readings(text)
        if not readings:
            return math.nan
        if len(readings) == 1:
            [(mark, value)] = readings.items()
            self.marks.add(mark)
            return value
        mark = "." if "." in text else ","
        if mark not in text:
            self._has_whole_numbers |= readings[mark] != 0
        elif self._below_thousand or "e" in text.lower():
            self.marks.add(mark)
        else:
            self._doubtful[mark].append(len(self._values))
            self._first_doubt.setdefault(mark, f"{what}, {quoted(text)},")
        return readings[mark]

    def _decimal_mark(self, mark: str, delimiter: str, marks_in_file: Set[str]) -> str | None:
        """The decimal mark to assume for cells in which `mark` is followed by three digits."""
        if self.marks:
            return next(iter(self.marks)) if len(self.marks) == 1 else None
        # Spreadsheets separate with semicolons where the comma is taken for decimals.
        usual = "," if delimiter == ";" else "."
        if marks_in_file:
            return next((each for each in (mark, usual) if marks_in_file == {each}), None)
        # Tabs say nothing of the locale, and 1.200 beside 800 may well be twelve hundred.
        if self._has_whole_numbers and delimiter not in (",", ";"):
            return None
        return mark if mark == usual else None
