"""Which rows of a customer table are nodes, as opposed to notes, units and totals."""

import math
import re
from itertools import dropwhile, islice

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.checks import check_customer_count
from pymoo_gvrppc.io.nodes import check_node_count
from pymoo_gvrppc.io.sheets.cells import Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.numbers import NumberColumn, is_empty, is_number
from pymoo_gvrppc.io.table.columns import Header

_TOTAL = re.compile(r"(grand )?(totals?|totale|totaal|sum|summe|suma|gesamt):?", re.IGNORECASE)
_ROUNDED_TOTAL = 1e-3


def node_rows(sheet: Sheet, header: Header, number_columns: list[int]) -> list[Row]:
    """The rows below the header that describe the depot or a customer."""
    used = [*number_columns, *header.all("id")]
    rows: list[Row] = []
    for row in islice(dropwhile(lambda row: row != header.row, sheet.rows()), 1, None):
        if row.cells == header.row.cells or _is_comment(row):
            continue
        _check_width(row, header, sheet.delimiter)
        if all(row.cell(column) == "" for column in used):
            continue
        if rows or not _holds_units(row, header, number_columns):
            check_node_count(len(rows))  # One row more is let in, since it may be a total.
            rows.append(row)
    if len(rows) > 2 and _ends_with_total(rows, header.only("demand"), sheet.delimiter):
        rows.pop()
    check_customer_count(len(rows) - 1)
    return rows


def _check_width(row: Row, header: Header, delimiter: str) -> None:
    """Cells that have slipped into other columns could otherwise pass for valid numbers."""
    width = len(header.row.cells)
    if (delimiter and row.width > width) or (delimiter == " " and row.width < width):
        raise InputError(
            f"{row.place} has {row.width} values, but the header has {width}; "
            f"a value that holds {delimiter!r} needs quotes"
        )


def _is_comment(row: Row) -> bool:
    return row.width == 1 and as_text(row.cells[0]).startswith("# ")


def _holds_units(row: Row, header: Header, number_columns: list[int]) -> bool:
    has_id = not all(is_empty(row.cell(column)) for column in header.all("id"))
    return not has_id and not any(is_number(row.cell(column)) for column in number_columns)


def _ends_with_total(rows: list[Row], demand: int, delimiter: str) -> bool:
    """A customer may be called Total too, so the sum has to agree."""
    if not any(_TOTAL.fullmatch(as_text(cell)) for cell in rows[-1].cells):
        return False
    column = NumberColumn()
    for row in rows:
        cell = row.cell(demand)
        column.append(0.0 if is_empty(cell) else cell, f"{row.place}: the demand")
    *demands, total = column.values(delimiter).tolist()
    return math.isclose(sum(demands), total, rel_tol=_ROUNDED_TOTAL)
