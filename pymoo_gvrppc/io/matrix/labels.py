"""Finding today's stops among a grid's labels, of which a standing matrix has more."""

from collections.abc import Iterator

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.matrix.entries import Matrix, MismatchError
from pymoo_gvrppc.io.matrix.grid import read_grid
from pymoo_gvrppc.io.nodes import IdIndex
from pymoo_gvrppc.io.remarks import Remarks, listed
from pymoo_gvrppc.io.sheets.cells import Sheet, as_text


def read_part_of_grid(sheet: Sheet, labels: list[str], kind: str, remarks: Remarks) -> Matrix:
    """The entries between `labels`, from a grid of just these stops or of more."""
    try:
        return read_grid(sheet, labels, kind, remarks)
    except MismatchError as error:
        fault, aside = error, ""
    for its_labels in _possible_labels(sheet, IdIndex(labels)):
        index = IdIndex(its_labels)
        rows = [row for row in map(index.find, labels) if row is not None]
        if 2 * len(rows) < len(labels) or len(set(rows)) < len(rows):
            continue
        try:
            whole = read_grid(sheet, its_labels, kind, remarks)
        except MismatchError:
            continue
        except InputError as error:
            aside = aside or f". Read as a matrix of more stops, {error}"
            continue
        if len(rows) < len(labels):
            raise MismatchError(f"{fault}. {_lacking(its_labels, labels)}")
        remarks.note("Matrix", f"{len(labels):,} of its {len(its_labels):,} stops are used")
        return whole._replace(values=whole.values[np.ix_(rows, rows)])
    raise MismatchError(f"{fault}{aside}")


def _lacking(theirs: list[str], ours: list[str]) -> str:
    index = IdIndex(theirs)
    fault = f"It lacks {listed([label for label in ours if index.find(label) is None])}"
    if not all(label.isdecimal() and len(label) < 10 for label in (*theirs, *ours)):
        return fault
    return f"{fault}: its labels run {_span(theirs)} and the ids {_span(ours)}"


def _span(numbers: list[str]) -> str:
    return f"{min(numbers, key=int)}\N{EN DASH}{max(numbers, key=int)}"


def _possible_labels(sheet: Sheet, index: IdIndex) -> Iterator[list[str]]:
    """The first row that names a stop, then the first column, each with and without a corner."""

    def filled_rows() -> Iterator[list[str]]:
        return ([as_text(cell) for cell in row.cells if cell != ""] for row in sheet.rows())

    naming = (row for row in filled_rows() if any(index.find(cell) is not None for cell in row))
    if across := next(naming, None):
        yield from filter(_are_distinct, (across, across[1:]))
        down = [row[0] for row in filled_rows() if len(row) > 1]
        yield from filter(_are_distinct, (down, down[1:]))


def _are_distinct(labels: list[str]) -> bool:
    return len(set(labels)) == len(labels) > 1
