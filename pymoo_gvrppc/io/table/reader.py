"""Customer tables: one row for each node, with an id, a position and a demand."""

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.nodes import IdIndex, Nodes
from pymoo_gvrppc.io.sheets.cells import Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.numbers import NumberColumn, is_empty
from pymoo_gvrppc.io.table.columns import Header, find_header
from pymoo_gvrppc.io.table.depot import find_depot
from pymoo_gvrppc.io.table.rows import node_rows
from pymoo_gvrppc.io.text import quoted

_EXPECTED = "id, x and y or latitude and longitude, and demand"
_DEGREES = ("latitude", "longitude")


def read_table(sheets: list[Sheet], depot: str | None, *, has_matrix: bool) -> Nodes:
    """The nodes in row order. With a distance matrix the table needs no coordinates."""
    sheet, header = _choose_sheet(sheets)
    axes = _axes(header, has_matrix)
    columns = {role: header.only(role) for role in ("demand", *axes)}
    rows = node_rows(sheet, header, list(columns.values()))
    ids = _ids(header, rows)
    position = find_depot(header, rows, ids) if depot is None else IdIndex(ids).find_depot(depot)
    demands, *coords = _numbers(sheet, rows, ids, columns, position)
    return Nodes(
        ids=ids,
        depots=[position],
        demands=demands,
        coords=np.column_stack(coords) if coords else None,
        metric="haversine" if axes == _DEGREES else "euclidean",
    )


def _choose_sheet(sheets: list[Sheet]) -> tuple[Sheet, Header]:
    found = [(sheet, header) for sheet in sheets if (header := find_header(sheet))]
    if not found:
        first = next(sheets[0].rows(), None) if sheets else None
        seen = f"; {first.place} has {_listed(first)}" if first else ""
        raise InputError(f"found no header row that names the columns {_EXPECTED}{seen}")
    # Among equals `max` keeps the first, which for text is the likeliest delimiter.
    sheet, header = max(found, key=lambda pair: pair[1].completeness[:2])
    if "demand" not in header.columns:
        raise InputError(
            f"{header.row.place}: no column is called demand, quantity, weight or the like; "
            f"the header has {_listed(header.row)}"
        )
    for other, its_header in found:
        if other.title != sheet.title and its_header.completeness[:2] == header.completeness[:2]:
            raise InputError(
                f"the sheets {quoted(sheet.title)} and {quoted(other.title)} both hold a "
                "customer table; hide or remove one"
            )
    return sheet, header


def _listed(row: Row) -> str:
    return ", ".join(quoted(cell) for cell in row.cells[:12] if cell != "")


def _axes(header: Header, has_matrix: bool) -> tuple[str, ...]:
    if has_matrix:
        return header.axes[0] if header.axes else ()
    if not header.axes:
        raise InputError(
            f"{header.row.place}: without matrix= / --matrix the table needs the columns x and y "
            f"or latitude and longitude; the header has {_listed(header.row)}"
        )
    if len(header.axes) > 1:
        raise InputError(
            f"{header.row.place}: distances could come from x and y or from latitude and "
            "longitude; rename or remove one pair"
        )
    return header.axes[0]


def _ids(header: Header, rows: list[Row]) -> list[str]:
    filled = (each for each in header.all("id") if any(row.cell(each) != "" for row in rows))
    column = next(filled, None)
    if column is None:
        return _ids_without_heading(header, rows)
    heading = quoted(header.row.cells[column])
    places: dict[str, str] = {}
    for row in rows:
        node_id = as_text(row.cell(column))
        if not node_id:
            raise InputError(f"{row.place}: the id in {heading} is missing")
        if places.setdefault(node_id, row.place) != row.place:
            raise InputError(
                f"{row.place}: duplicate id {quoted(node_id)} in {heading}, as in {places[node_id]}"
            )
    return list(places)


def _ids_without_heading(header: Header, rows: list[Row]) -> list[str]:
    """The first column if it has no other role and tells the rows apart, else 0, 1, 2, ..."""
    first = [as_text(row.cell(0)) for row in rows]
    if 0 not in header.all(*header.columns) and len(set(first) - {""}) == len(rows):
        return first
    return list(map(str, range(len(rows))))


def _numbers(
    sheet: Sheet, rows: list[Row], ids: list[str], columns: dict[str, int], depot: int
) -> list[Floats]:
    """The values of each of `columns`. The depot's demand may be left out."""
    numbers = {role: NumberColumn(below_thousand=role in _DEGREES) for role in columns}
    for position, row in enumerate(rows):
        for role, column in columns.items():
            cell = row.cell(column)
            if (role, position) == ("demand", depot) and is_empty(cell):
                cell = 0.0
            numbers[role].append(cell, f"{row.place}: the {role} of {quoted(ids[position])}")
    marks = set().union(*(column.marks for column in numbers.values()))
    return [column.values(sheet.delimiter, marks) for column in numbers.values()]
