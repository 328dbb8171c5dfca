"""The cells of a matrix as numbers. NaN stands for a blank, and inf for "no road"."""

import math
from array import array
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.sheets.cells import Cell
from pymoo_gvrppc.io.sheets.clock import span_in
from pymoo_gvrppc.io.sheets.numbers import NumberColumn, is_number

BLANK = ("", "-")

_NO_ROAD = ("inf", "+inf", "infinity", "∞", "null", "none", "NaN", "na", "n/a", "#n/a")
_NO_NUMBER: dict[Cell, float] = {
    spelling: math.nan if word in BLANK else math.inf
    for word in (*BLANK, *_NO_ROAD)
    for spelling in (word, word.lower(), word.upper(), word.title())
}


def is_entry(cell: Cell) -> bool:
    """Whether `cell` is a number, a length of time, or a word such as inf or null."""
    return is_number(cell) or span_in(cell) is not None or _NO_NUMBER.get(cell) == math.inf


class MismatchError(InputError):
    """The matrix is not about these stops, at least not under these labels."""


class Matrix(NamedTuple):
    """Entries from rows to columns, with their unit where the file gives it."""

    values: Floats
    unit: str | None = None


class Entries:
    """Collects cells a batch at a time. Only travel times may be written as 0:15."""

    def __init__(self, *, are_times: bool) -> None:
        self._are_times = are_times
        self._numbers, self._count = NumberColumn(), 0
        self._positions, self._stand_ins = array("q"), array("d")
        self.unit: str | None = None

    def extend(self, cells: list[Cell], describe: Callable[[int], str]) -> None:
        """Add `cells`, which this may change. `describe` names the one at a position."""
        for at in [at for at, cell in enumerate(cells) if cell in _NO_NUMBER]:
            self._positions.append(self._count + at)
            self._stand_ins.append(_NO_NUMBER[cells[at]])
            cells[at] = "0"
        if not self._numbers.extend_if_plain(cells):
            for at, cell in enumerate(cells):
                if self._are_times and (minutes := span_in(cell)) is not None:
                    cell, self.unit = minutes, "min"
                self._numbers.append(cell, describe(at))
        self._count += len(cells)

    def values(self, delimiter: str, warn: Callable[[str], None]) -> Floats:
        """All the numbers, in the order in which they came."""
        values = self._numbers.values(delimiter, warn=warn)
        values[np.frombuffer(self._positions, np.int64)] = np.frombuffer(self._stand_ins)
        return values
