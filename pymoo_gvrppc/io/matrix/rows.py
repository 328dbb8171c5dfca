"""The rows of a distance matrix, without the title, margin, units and totals around it."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, dropwhile, islice, takewhile

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.nodes import IdIndex
from pymoo_gvrppc.io.sheets.cells import Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.measures import unit_named
from pymoo_gvrppc.io.sheets.numbers import is_number
from pymoo_gvrppc.io.sheets.totals import speaks_of_total
from pymoo_gvrppc.io.sheets.vocabulary import squeezed


def matrix_rows(sheet: Sheet, index: IdIndex) -> Iterator[Row]:
    """The rows of `sheet`, cut down to labels and distances."""
    rows = dropwhile(
        partial(_is_title, index),
        (row for row in sheet.rows() if not (_holds_units(index, row) or _is_total(index, row))),
    )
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


def captions_of(sheet: Sheet, index: IdIndex) -> list[str]:
    """The text in the titles, the corner and a row of units."""
    titles = list(takewhile(partial(_is_title, index), sheet.rows()))
    head = list(islice(sheet.rows(), len(titles), len(titles) + 2))
    wordy = titles + [row for row in head if _holds_units(index, row)]
    texts = [text for row in wordy for text in _filled(row)]
    texts += [next(_filled(row)) for row in head[:1]]
    return [text for text in texts if index.find(text) is None]


def _filled(row: Row) -> Iterator[str]:
    return (as_text(cell) for cell in row.cells if cell != "")


def _holds_units(index: IdIndex, row: Row) -> bool:
    """Whether the row repeats one unit, perhaps after a word such as "Unit"."""
    start = list(islice(_filled(row), 3))
    return (
        len(start) > 1
        and unit_named(squeezed(start[-1])) is not None
        and len(set(islice(_filled(row), 1, None))) == 1
        and all(index.find(text) is None for text in start)
    )


def _is_total(index: IdIndex, row: Row) -> bool:
    """A header may begin with "Total km" too, but goes on with the ids."""
    label = next(_filled(row))
    if not speaks_of_total(label) or index.find(label) is not None:
        return False
    return not set(map(index.find, _filled(row))).issuperset(range(len(index)))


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
