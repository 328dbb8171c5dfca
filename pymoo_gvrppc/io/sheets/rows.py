"""Which rows of a table hold data, as opposed to notes, units, totals and hidden rows."""

import math
import re
from collections.abc import Sequence

from pymoo_gvrppc.io.nodes import check_node_count
from pymoo_gvrppc.io.remarks import Remarks, option
from pymoo_gvrppc.io.sheets.cells import Row, as_text
from pymoo_gvrppc.io.sheets.header import Header
from pymoo_gvrppc.io.sheets.measures import split_unit
from pymoo_gvrppc.io.sheets.numbers import NumberColumn, is_empty, is_number
from pymoo_gvrppc.io.sheets.table import Table

_TOTAL = re.compile(
    r"(grand )?(totals?|totale|totaal|sum|summe|suma|soma|gesamt|razem):?", re.IGNORECASE
)
_ROUNDED_TOTAL = 1e-3


def data_table(
    header: Header,
    labels: Sequence[int],
    numbers: Sequence[int],
    hidden_rows: str | None,
    remarks: Remarks,
) -> Table:
    """The rows that fill any of the columns `labels` and `numbers`. Messages name none yet."""
    table = Table(header, [], (), remarks)
    hidden: list[Row] = []
    for row in header.body():
        if all(row.cell(column) == "" for column in (*numbers, *labels)):
            continue
        if not table.rows and _holds_units(row, labels, numbers):
            table.row_of_units = row
            continue
        hidden += [row] * row.is_hidden
        if not (row.is_hidden and hidden_rows == "skip"):
            check_node_count(len(table.rows))  # One row more is let in, since it may be a total.
            table.rows.append(row)
    if hidden:
        count = f"{len(hidden):,} hidden row{'s' * (len(hidden) > 1)}"
        if hidden_rows is None:
            remarks.doubt(
                f"the table is read with its {count}, from {hidden[0].place}; to keep them say "
                f"{option('hidden_rows', 'keep')}, and to take only what the sheet shows, "
                f"{option('hidden_rows', 'skip')}"
            )
        elif hidden_rows == "skip":
            remarks.note("Left out", count)
    return table


def drop_total(table: Table, column: int | None) -> None:
    """Remove a last row of totals. Something may be called Total, so `column` has to add up."""
    rows = table.rows
    if len(rows) < 2 or not any(_TOTAL.fullmatch(as_text(cell)) for cell in rows[-1].cells):
        return
    if column is None or _adds_up(table, column):
        table.remarks.note("Left out", f"the totals in {rows.pop().place}")


def _adds_up(table: Table, column: int) -> bool:
    numbers = NumberColumn()
    for row in table.rows:
        cell = split_unit(row.cell(column))[0]
        numbers.append(0.0 if is_empty(cell) else cell, f"{row.place}: {table.title(column)!r}")
    *parts, total = numbers.values(table.header.sheet.delimiter).tolist()
    return math.isclose(sum(parts), total, rel_tol=_ROUNDED_TOTAL)


def _holds_units(row: Row, labels: Sequence[int], numbers: Sequence[int]) -> bool:
    has_label = not all(is_empty(row.cell(column)) for column in labels)
    cells = (row.cell(column) for column in numbers)
    return not has_label and not any(
        is_number(cell) or as_text(cell)[:1].isdigit() for cell in cells
    )
