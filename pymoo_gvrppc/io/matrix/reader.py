"""Distance matrices in a sheet: bare, or with ids above the columns, before the rows or both."""

from itertools import chain, islice

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.matrix.rows import matrix_rows
from pymoo_gvrppc.io.nodes import IdIndex
from pymoo_gvrppc.io.sheets.cells import Cell, Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.numbers import NumberColumn, is_number
from pymoo_gvrppc.io.text import quoted

_BLANK = ("", "-")


def read_matrix(sheets: list[Sheet], ids: list[str]) -> Floats:
    """The distances, from rows to columns, in the order of `ids`."""
    if len(sheets) == 1 or (sheets and sheets[0].delimiter):
        return _MatrixReader(sheets[0], ids).read()
    matrices, faults = {}, []
    for sheet in sheets:
        try:
            matrices[quoted(sheet.title)] = _MatrixReader(sheet, ids).read()
        except InputError as error:
            faults.append(f"sheet {quoted(sheet.title)}: {error}")
    if not matrices:
        raise InputError("; ".join(["no visible sheet holds the matrix", *faults[:4]]))
    if len(matrices) > 1:
        raise InputError(
            f"the sheets {' and '.join(matrices)} each hold a matrix; hide all but one"
        )
    return matrices.popitem()[1]


class _MatrixReader:
    """Tells labels from distances by the sheet's size, since ids may be numbers too."""

    def __init__(self, sheet: Sheet, ids: list[str]) -> None:
        self._sheet = sheet
        self._size = len(ids)
        self._index = IdIndex(ids)
        self._numbers = NumberColumn()
        self._gaps: list[tuple[str, int]] = []

    def read(self) -> Floats:
        size = self._size
        rows = matrix_rows(self._sheet, self._index)
        head = list(islice(rows, 3))
        width = max((row.width for row in head), default=0)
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
        matrix = self._numbers.values(self._sheet.delimiter).reshape(size, size)
        if not has_header:
            matrix = np.roll(matrix, 1, axis=0)

        origins = targets = list(range(size))
        if has_header:
            origins = targets = self._positions([(first.place, cell) for cell in heading], "column")
        if has_row_labels:
            origins = self._positions(labels, "row")
            targets = targets if has_header else origins
        self._check_gaps(dict(zip((place for place, _ in labels), origins, strict=True)), targets)
        return matrix[np.ix_(np.argsort(origins), np.argsort(targets))]

    def _has_corner(self, head: list[Row]) -> bool:
        """Whether the first cell is no id, no distance and not part of a blank diagonal."""
        corner = head[0].cell(0)
        blank_diagonal = corner in _BLANK and head[-1].cell(len(head) - 1) in _BLANK
        return not (blank_diagonal or is_number(corner) or self._find(corner) is not None)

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
        cells = row.cells[has_label : has_label + self._size]
        cells += [""] * (self._size - len(cells))
        empty = [column for column, cell in enumerate(cells) if cell in _BLANK]
        if len(empty) > 1:  # Only one can be on the diagonal.
            raise InputError(
                f"{row.place}: the matrix has gaps: {len(empty)} distances are missing"
            )
        for column in empty:
            self._gaps.append((row.place, column))
            cells[column] = "0"
        if not self._numbers.extend_if_plain(cells):
            for column, cell in enumerate(cells, start=1 + has_label):
                self._numbers.append(cell, f"{row.place}: the distance in column {column}")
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

    def _check_gaps(self, origins: dict[str, int], targets: list[int]) -> None:
        """Only the whole diagonal may be blank: a lone blank there means a row has slipped."""
        stray = [gap for gap in self._gaps if origins[gap[0]] != targets[gap[1]]]
        if stray or 0 < len(self._gaps) < self._size:
            place, column = (stray or self._gaps)[0]
            raise InputError(f"{place}: the matrix has a gap: distance {column + 1} is missing")

    def _wrong_size(self, fault: str) -> InputError:
        return InputError(
            f"the matrix does not fit the customers: {fault}. Its size must be {self._size} by "
            f"{self._size}, the depot included, and any labels must be the ids"
        )
