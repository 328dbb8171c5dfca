"""Square matrices in a sheet: bare, or with ids above the columns, before the rows or both."""

from itertools import chain, islice

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.matrix.captions import puts_targets_first, stated_unit
from pymoo_gvrppc.io.matrix.entries import BLANK, Entries, Matrix, MismatchError, is_entry
from pymoo_gvrppc.io.matrix.rows import captions_of, matrix_rows
from pymoo_gvrppc.io.nodes import IdIndex
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.sheets.cells import Cell, Row, Sheet, as_text
from pymoo_gvrppc.io.text import quoted


def read_grid(sheet: Sheet, ids: list[str], kind: str, remarks: Remarks) -> Matrix:
    """The entries from rows to columns, in the order of `ids`. `kind` is what they measure."""
    with remarks.unless_refused():
        return _GridReader(sheet, ids, kind).read(remarks)


class _GridReader:
    """Tells labels from entries by the sheet's size, since ids may be numbers too."""

    def __init__(self, sheet: Sheet, ids: list[str], kind: str) -> None:
        self._sheet, self._kind = sheet, kind
        self._size = len(ids)
        self._index = IdIndex(ids)
        self._captions = captions_of(sheet, self._index)
        self._entries = Entries(kind, stated_unit(self._captions))

    def read(self, remarks: Remarks) -> Matrix:
        size = self._size
        rows = matrix_rows(self._sheet, self._index)
        head = list(islice(rows, 3))
        width = self._width(head)
        if width not in (size, size + 1):
            raise self._wrong_size(f"it has {width} columns")
        has_row_labels = width > size
        if not has_row_labels and self._has_corner(head):
            raise self._wrong_size(f"besides its labels it has {size - 1} columns")

        # The first row waits until the count of the others shows whether it is a header.
        first = head[0]
        labels: list[tuple[str, Cell]] = []
        for row in chain(head[1:], rows):
            if len(labels) == size:
                raise self._wrong_size(f"it goes on to {row.place}")
            labels.append(self._add(row, has_row_labels))
        heading = first.cells[: first.width][-size:]
        has_header = len(labels) == size
        if not has_header:
            is_header = has_row_labels and self._find(first.cells[0]) is None
            if len(labels) < size - 1 or is_header or self._is_header(heading, has_row_labels):
                raise self._wrong_size(f"it has {len(labels) + 1} rows, labels included")
            labels.append(self._add(first, has_row_labels))
            labels = [labels[-1], *labels[:-1]]
        entries = self._entries.matrix(self._sheet.delimiter, remarks)
        matrix = entries.values.reshape(size, size)
        if not has_header:
            matrix = np.roll(matrix, 1, axis=0)

        origins = targets = list(range(size))
        if has_header:
            origins = targets = self._positions([(first.place, cell) for cell in heading], "column")
        if has_row_labels:
            origins = self._positions(labels, "row")
            targets = targets if has_header else origins
        matrix = matrix[np.ix_(np.argsort(origins), np.argsort(targets))]
        _check_diagonal(matrix, [labels[row][0] for row in np.argsort(origins)])
        self._doubt_direction(matrix, remarks)
        return entries._replace(values=matrix)

    def _doubt_direction(self, matrix: Floats, remarks: Remarks) -> None:
        corner = next(filter(puts_targets_first, self._captions), None)
        if corner and (matrix > matrix.T).any():
            remarks.doubt(
                f"each row is read as leading from its stop, though it says {quoted(corner)}; "
                "transpose the matrix, or write From/To there"
            )

    def _width(self, head: list[Row]) -> int:
        """The number of columns, which a lower triangle shows only in its last row."""
        widths = [row.width for row in head]
        if widths in ([1, 2, 3], [2, 3, 4]) and self._size > 2:
            return widths[0] + self._size - 1
        return max(widths, default=0)

    def _has_corner(self, head: list[Row]) -> bool:
        """Whether the first cell is no id, no distance and not part of a blank diagonal."""
        corner = head[0].cell(0)
        blank_diagonal = corner in BLANK and head[-1].cell(len(head) - 1) in BLANK
        return not (blank_diagonal or is_entry(corner) or self._find(corner) is not None)

    def _is_header(self, cells: list[Cell], has_row_labels: bool) -> bool:
        """Whether a first row that could also hold distances, such as 0 1 2, lists the ids."""
        if has_row_labels or {self._find(cell) for cell in cells} != set(range(self._size)):
            return False
        second = list(islice(matrix_rows(self._sheet, self._index), 2))[-1]
        return as_text(second.cell(1)).strip("0.,-") != ""  # Else it is the diagonal.

    def _find(self, label: Cell) -> int | None:
        return self._index.find(as_text(label))

    def _add(self, row: Row, has_label: bool) -> tuple[str, Cell]:
        """Store a row's distances, and return its place and label."""
        if row.width > self._size + has_label:
            raise self._wrong_size(f"{row.place} has {row.width} columns")
        if not has_label and not is_entry(row.cell(0)) and self._find(row.cell(0)) is not None:
            raise self._wrong_size(f"besides its labels it has {self._size - 1} columns")
        cells = row.cells[has_label : has_label + self._size]
        cells += [""] * (self._size - len(cells))
        self._entries.extend(
            cells, lambda at: f"{row.place}: the {self._kind} in column {at + 1 + has_label}"
        )
        return row.place, row.cell(0)

    def _positions(self, labels: list[tuple[str, Cell]], kind: str) -> list[int]:
        """The node that each row or column stands for."""
        positions: dict[int, None] = {}
        for place, label in labels:
            position = self._find(label)
            if position is None:
                raise self._wrong_size(f"in {place} the {kind} label {quoted(label)} is no id")
            if position in positions:
                raise InputError(f"{place}: duplicate {kind} label {quoted(label)}")
            positions[position] = None
        if len(positions) < self._size:
            raise self._wrong_size(f"it has {len(positions)} {kind} labels")
        return list(positions)

    def _wrong_size(self, fault: str) -> MismatchError:
        return MismatchError(
            f"the matrix does not fit the customers: {fault}. Its size must be {self._size} by "
            f"{self._size}, the depot included, and any labels must be the ids"
        )


def _check_diagonal(matrix: Floats, places: list[str]) -> None:
    """Only the whole diagonal may be blank: a lone blank there means that a row has slipped."""
    is_blank = np.isnan(matrix.diagonal())
    if is_blank.any() and not is_blank.all():
        raise InputError(f"{places[is_blank.argmax()]}: the matrix has a gap: a value is missing")
