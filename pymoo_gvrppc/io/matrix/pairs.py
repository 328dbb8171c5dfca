"""Matrices as lists, with a row for each pair of stops: from, to, and distance, time or both."""

from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from itertools import dropwhile, islice

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.matrix.captions import stated_unit
from pymoo_gvrppc.io.matrix.entries import DIMENSIONS, Entries, Matrix, MismatchError
from pymoo_gvrppc.io.matrix.pair_headings import remark_on_columns, roles_in
from pymoo_gvrppc.io.nodes import IdIndex
from pymoo_gvrppc.io.remarks import Remarks, listed
from pymoo_gvrppc.io.sheets.cells import Cell, Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.header import Header, Score, ranked_headers
from pymoo_gvrppc.io.sheets.measures import Unit, unit_in, unit_named
from pymoo_gvrppc.io.sheets.numbers import is_number
from pymoo_gvrppc.io.sheets.vocabulary import squeezed
from pymoo_gvrppc.io.text import quoted

_MOST_COLUMNS = 30
# A square matrix of three columns has at most four rows.
_TELLING_ROWS = 5
_BATCH_ROWS = 200


@dataclass(frozen=True)
class PairList:
    """`columns` holds "from", "to" and the kinds of values, or "value" for one of unknown kind."""

    sheet: Sheet
    header: Header | None
    columns: dict[str, int]

    def read(self, kinds: Sequence[str], labels: list[str], remarks: Remarks) -> dict[str, Matrix]:
        """A matrix of each kind, in the order of `labels`. Other stops are passed over."""
        columns = {kind: self.columns.get(kind, self.columns.get("value", -1)) for kind in kinds}
        entries = {kind: Entries(kind, self._unit(kind, at)) for kind, at in columns.items()}
        places = array("q")
        for rows, their_places in self._batches(labels):
            places.extend(their_places)
            for kind, column in columns.items():
                cells: list[Cell] = [row.cell(column) for row in rows]
                entries[kind].extend(cells, partial(_place_of, rows, kind))
        matrices = {}
        for kind, each in entries.items():
            flat = each.matrix(self.sheet.delimiter, remarks)
            square = _square(np.frombuffer(places, np.int64), flat.values, labels)
            matrices[kind] = flat._replace(values=square)
        if self.header is not None:
            ends = {role: self.columns[role] for role in ("from", "to")}
            remark_on_columns(self.header, ends | columns, remarks)
        return matrices

    @property
    def may_be_grid(self) -> bool:
        """Whether it is so short that its headings may be stops called "Start" and "A"."""
        return next(islice(self.sheet.rows(), 2 * _MOST_COLUMNS, None), None) is None

    def _rows(self) -> Iterator[Row]:
        if self.header is not None:
            return self.header.body()
        return dropwhile(lambda row: not is_number(row.cell(2)), self.sheet.rows())

    def _batches(self, labels: list[str]) -> Iterator[tuple[list[Row], list[int]]]:
        """The rows between `labels`, with the flat place of each in a matrix."""
        index, size = IdIndex(labels), len(labels)
        find = cache(lambda cell: index.find(as_text(cell)))
        start, end, rows = self.columns["from"], self.columns["to"], self._rows()
        while batch := list(islice(rows, _BATCH_ROWS)):
            kept, places = [], []
            for row in batch:
                origin, target = find(row.cell(start)), find(row.cell(end))
                if origin is not None and target is not None:
                    kept.append(row)
                    places.append(origin * size + target)
            yield kept, places

    def _unit(self, kind: str, column: int) -> Unit | None:
        """The unit in the heading, or in a row of units below it."""
        if self.header is None:
            return None
        title = self.header.heading(column)
        below = next(self.header.body(), self.header.row)
        if unit_named(squeezed(as_text(below.cell(column)))):
            title += f" ({below.cell(column)})"
        return unit_in(title, DIMENSIONS[kind]) or stated_unit([title])


def find_pair_list(sheet: Sheet) -> PairList | None:
    """The list in `sheet`, if it has such headings or is three columns too long to be square."""
    with suppress(InputError):  # Reading it as a grid meets the same fault, and reports it.
        for _, header in ranked_headers([sheet], _score):
            return PairList(sheet, header, roles_in(header))
        head = list(islice(sheet.rows(), _TELLING_ROWS))
        if len(head) == _TELLING_ROWS and all(row.width == 3 for row in head):
            return PairList(sheet, None, {"from": 0, "to": 1, "value": 2})
    return None


def _place_of(rows: list[Row], kind: str, position: int) -> str:
    return f"{rows[position].place}: the {kind}"


def _score(header: Header) -> Score:
    cells = header.row.cells
    roles = {} if len(cells) > _MOST_COLUMNS or any(map(is_number, cells)) else roles_in(header)
    return (len(roles),) if len(roles) > 2 and {"from", "to"} <= roles.keys() else ()


def _square(places: NDArray[np.int64], values: Floats, labels: list[str]) -> Floats:
    """`values` at their flat `places`, and NaN elsewhere."""
    size = len(labels)
    # Checked first, so that a short list cannot ask for gigabytes.
    mentions = np.bincount(np.concatenate(np.divmod(places, size)), minlength=size)
    if absent := [labels[at] for at in np.flatnonzero(mentions == 0)]:
        raise MismatchError(
            f"the list has no pair with {listed(absent)}; it must name stops by their ids"
        )
    if 2 * len(places) < size * (size - 1):
        node = int(mentions.argmin())
        origins, targets = np.divmod(places, size)
        met = np.concatenate([[node], origins[targets == node], targets[origins == node]])
        other = np.setdiff1d(np.arange(size), met)[:1]
        between = f", such as {listed([labels[node], labels[other[0]]])}" if other.size else ""
        raise InputError(f"the list has a gap: it lacks pairs of stops{between}")
    matrix = np.full(size * size, np.nan)
    matrix[places] = values
    differs = (matrix[places] != values) & ~np.isnan(values) & (places % (size + 1) != 0)
    if differs.any():
        origin, target = (quoted(labels[at]) for at in divmod(int(places[differs.argmax()]), size))
        raise InputError(
            f"the pair from {origin} to {target} is listed twice, with different values"
        )
    return matrix.reshape(size, size)
