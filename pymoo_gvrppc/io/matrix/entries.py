"""The cells of a matrix as numbers. NaN stands for a blank, and inf for "no road"."""

import math
from array import array
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.request import spelt
from pymoo_gvrppc.io.sheets.cells import Cell
from pymoo_gvrppc.io.sheets.clock import span_in
from pymoo_gvrppc.io.sheets.measures import UNITS, Unit, split_unit
from pymoo_gvrppc.io.sheets.numbers import NumberColumn, is_number
from pymoo_gvrppc.io.text import quoted

BLANK = ("", "-", "\N{EN DASH}", "\N{EM DASH}", "x", "X")
DIMENSIONS = {"distance": "length", "duration": "time"}

_NO_ROAD = ("inf", "+inf", "infinity", "∞", "null", "none", "NaN", "na", "n/a", "#n/a")
_NO_NUMBER: dict[Cell, float] = {
    spelling: math.nan if word in BLANK else math.inf
    for word in (*BLANK, *_NO_ROAD)
    for spelling in (word, word.lower(), word.upper(), word.title())
}


def is_entry(cell: Cell) -> bool:
    """Whether `cell` is a number, a length, a length of time, or a word such as inf or null."""
    number, unit = split_unit(cell)
    if unit is not None:
        return unit.dimension in DIMENSIONS.values()
    return is_number(number) or span_in(cell) is not None or _NO_NUMBER.get(cell) == math.inf


class MismatchError(InputError):
    """The matrix is not about these stops, at least not under these labels."""


class Matrix(NamedTuple):
    """Entries from rows to columns, with their unit where the file gives it.

    `has_colons` says that times are written like 12:30, which is read as hours and minutes.
    """

    values: Floats
    unit: str | None = None
    has_colons: bool = False


class Entries:
    """Collects cells of one `kind`, a batch at a time. `stated` is the unit in their heading."""

    def __init__(self, kind: str, stated: Unit | None) -> None:
        self._dimension, self._stated = DIMENSIONS[kind], stated
        self._unit = stated if stated and stated.dimension == self._dimension else None
        self._has_colons = False
        self._numbers, self._count = NumberColumn(), 0
        self._wordy, self._stand_ins = array("q"), array("d")
        self._converted, self._factors = array("q"), array("d")

    def extend(self, cells: list[Cell], describe: Callable[[int], str]) -> None:
        """Add `cells`, which this may change. `describe` names the one at a position."""
        for at in [at for at, cell in enumerate(cells) if cell in _NO_NUMBER]:
            self._wordy.append(self._count + at)
            self._stand_ins.append(_NO_NUMBER[cells[at]])
            cells[at] = "0"
        if not self._numbers.extend_if_plain(cells):
            for at, cell in enumerate(cells):
                self._numbers.append(self._without_unit(cell, self._count + at), describe(at))
        self._count += len(cells)

    def matrix(self, delimiter: str, remarks: Remarks) -> Matrix:
        """All the numbers in one unit, still flat and in the order in which they came."""
        values = self._numbers.values(delimiter, warn=remarks.doubt)
        values[np.frombuffer(self._converted, np.int64)] *= np.frombuffer(self._factors)
        values[np.frombuffer(self._wordy, np.int64)] = np.frombuffer(self._stand_ins)
        if self._stated and self._stated.dimension != self._dimension:
            remarks.doubt(
                f"it is headed {quoted(self._stated.name)}, which is no {self._dimension}; "
                f"give distances as {spelt('matrix')} and times as {spelt('durations')}"
            )
        return Matrix(values, self._unit.name if self._unit else None, self._has_colons)

    def _without_unit(self, cell: Cell, position: int) -> Cell:
        """The number in a cell such as 900 m or 0:15. Any other cell stays whole."""
        if self._dimension == "time" and (minutes := span_in(cell)) is not None:
            self._has_colons |= ":" in str(cell)
            number: Cell = minutes
            unit: Unit | None = UNITS["min"]
        else:
            number, unit = split_unit(cell)
        if unit is None or unit.dimension != self._dimension:
            return cell
        self._unit = self._unit or unit
        if unit != self._unit:
            self._converted.append(position)
            self._factors.append(unit.size / self._unit.size)
        return number
