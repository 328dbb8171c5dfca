"""Reading the columns of a table as numbers with units."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.sheets.cells import Cell, Row, as_text
from pymoo_gvrppc.io.sheets.clock import span_in
from pymoo_gvrppc.io.sheets.header import Header
from pymoo_gvrppc.io.sheets.measures import UNITS, Unit, split_unit, unit_in
from pymoo_gvrppc.io.sheets.numbers import NumberColumn, is_empty
from pymoo_gvrppc.io.text import quoted

Amounts = Callable[[], Floats]


@dataclass
class Table:
    """The rows that hold data, and the `names` by which messages call them.

    One column's decimal mark helps to read another's, so `collect` gives values only when called.
    """

    header: Header
    rows: list[Row]
    names: Sequence[str]
    remarks: Remarks
    row_of_units: Row | None = None
    _marks: set[str] = field(default_factory=set)

    def cells(self, column: int) -> list[Cell]:
        """The column from top to bottom."""
        return [row.cell(column) for row in self.rows]

    def is_filled(self, column: int) -> bool:
        """Whether the column holds anything."""
        return not all(map(is_empty, self.cells(column)))

    def place(self, position: int, what: str) -> str:
        """How a message points at one cell."""
        return f"{self.rows[position].place}: the {what} of {quoted(self.names[position])}"

    def title(self, column: int) -> str:
        """The heading, with what a row of units adds to it."""
        below = as_text(self.row_of_units.cell(column)) if self.row_of_units else ""
        return f"{self.header.heading(column)} {below}".rstrip()

    def unit(self, column: int, *dimensions: str) -> Unit | None:
        """The one unit that the heading and the cells name, of `dimensions` if any are given."""
        unit, source = unit_in(self.title(column), *dimensions), "its heading"
        for row in self.rows:
            own = split_unit(row.cell(column))[1]
            if own is None or own == unit or (unit and {own.name, unit.name} == {"$", "USD"}):
                continue
            place = f"{row.place}: {quoted(row.cell(column))} in {quoted(self.title(column))}"
            if dimensions and own.dimension not in dimensions:
                raise InputError(f"{place} is not in a unit that suits this column")
            if unit is not None:
                raise InputError(
                    f"{place} is in {own.name}, but {source} in {unit.name}; "
                    "mixed units are not converted, so write the whole column in one"
                )
            unit, source = own, row.place
        return unit

    def collect(
        self, cells: Sequence[Cell], what: str, *, blank: float | None = None, small: bool = False
    ) -> Amounts:
        """Take a cell for each row. `blank` stands for an empty one; `small` is below 1000."""
        numbers, blanks = NumberColumn(below_thousand=small), []
        for position, cell in enumerate(cells):
            if blank is not None and is_empty(cell):
                blanks.append(position)
                cell = 0.0
            numbers.append(cell, self.place(position, what))
        self._marks |= numbers.marks

        def amounts() -> Floats:
            values = numbers.values(self.header.sheet.delimiter, self._marks, self.remarks.doubt)
            values[blanks] = blank
            return values

        return amounts

    def amounts(self, column: int, what: str, blank: float | None = None) -> Amounts:
        """Collect a column without the units in its cells, which `unit` vouches for."""
        return self.collect([split_unit(cell)[0] for cell in self.cells(column)], what, blank=blank)

    def minutes(self, cells: Sequence[Cell], what: str, unit: Unit | None) -> Floats:
        """Lengths of time, written as 0:15, 1h30 or 15 min, or bare in `unit`. NaN where blank."""
        spans = np.array([span_in(cell) for cell in cells], dtype=float)
        parts = [
            split_unit(cell if math.isnan(span) else "")
            for cell, span in zip(cells, spans, strict=True)
        ]
        units = [own or unit or UNITS["min"] for _, own in parts]
        for position, each in enumerate(units):
            if each.dimension != "time":
                raise InputError(
                    f"{self.place(position, what)} is no time: {quoted(cells[position])}"
                )
        bare = self.collect([number for number, _ in parts], what, blank=math.nan)()
        return np.where(np.isnan(spans), bare * [each.size for each in units], spans)
