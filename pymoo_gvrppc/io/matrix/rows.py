"""The rows of a distance matrix, without the title, margin and notes around it."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, dropwhile, islice

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.nodes import IdIndex
from pymoo_gvrppc.io.sheets.cells import Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.numbers import is_number


def matrix_rows(sheet: Sheet, index: IdIndex) -> Iterator[Row]:
    """The rows of `sheet`, cut down to labels and distances."""
    rows = dropwhile(partial(_is_title, index), sheet.rows())
    head = list(islice(rows, 3))
    if not head:
        return
    indent = min(next(i for i, cell in enumerate(row.cells) if cell != "") for row in head)
    extra = _extra_columns(index, head[0], indent)
    for row in chain(head, rows):
        # A split value pushes a distance into an extra column, where it would go unnoticed.
        if extra and sheet.delimiter and len(row.cells) > len(head[0].cells):
            raise InputError(
                f"{row.place} has {len(row.cells)} values, but the header has {len(head[0].cells)}"
            )
        cells = row.cells.copy()
        for column in reversed(extra):
            del cells[column : column + 1]
        if any(cell != "" for cell in cells):
            yield Row(row.place, cells[indent:])


def _is_title(index: IdIndex, row: Row) -> bool:
    filled = [cell for cell in row.cells if cell != ""]
    names_a_node = any(index.find(as_text(cell)) is not None for cell in filled)
    return len(filled) < len(index) and not names_a_node and not is_number(filled[0])


def _extra_columns(index: IdIndex, first: Row, corner: int) -> list[int]:
    """The columns not headed by an id, if `first` is a corner and then a heading for every id."""
    nodes = {
        column: index.find(as_text(cell))
        for column, cell in enumerate(first.cells)
        if cell != "" and column > corner
    }
    has_corner = index.find(as_text(first.cell(corner))) is None
    if not has_corner or not set(nodes.values()).issuperset(range(len(index))):
        return []
    return [column for column, node in nodes.items() if node is None]
