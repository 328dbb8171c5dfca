"""Which rows of a table hold data, as opposed to notes, units and hidden rows."""

from collections.abc import Sequence

from pymoo_gvrppc.io.nodes import check_node_count
from pymoo_gvrppc.io.remarks import Remarks, option
from pymoo_gvrppc.io.sheets.cells import Row, as_text
from pymoo_gvrppc.io.sheets.header import Header
from pymoo_gvrppc.io.sheets.numbers import is_empty, is_number
from pymoo_gvrppc.io.sheets.table import Table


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


def _holds_units(row: Row, labels: Sequence[int], numbers: Sequence[int]) -> bool:
    has_label = not all(is_empty(row.cell(column)) for column in labels)
    cells = (row.cell(column) for column in numbers)
    return not has_label and not any(
        is_number(cell) or as_text(cell)[:1].isdigit() for cell in cells
    )
