"""Matrices as lists, with a row for each pair of stops: from, to, and distance, time or both."""

from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from itertools import dropwhile, islice

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.matrix.entries import Entries, Matrix, MismatchError
from pymoo_gvrppc.io.nodes import IdIndex
from pymoo_gvrppc.io.remarks import Remarks, listed
from pymoo_gvrppc.io.sheets.cells import Cell, Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.header import Header, Score, ranked_headers
from pymoo_gvrppc.io.sheets.measures import unit_in, unit_named
from pymoo_gvrppc.io.sheets.numbers import is_number
from pymoo_gvrppc.io.sheets.vocabulary import meaning_of, words_of
from pymoo_gvrppc.io.text import quoted

_DIMENSIONS = {"distance": "length", "duration": "time"}
_MOST_COLUMNS = 30
# A square matrix of three columns has at most four rows.
_TELLING_ROWS = 5
_BATCH_ROWS = 1000


@dataclass(frozen=True)
class PairList:
    """`columns` holds "from", "to" and the kinds of values, or "value" for one of unknown kind."""

    sheet: Sheet
    header: Header | None
    columns: dict[str, int]

    def read(self, kinds: Sequence[str], labels: list[str], remarks: Remarks) -> dict[str, Matrix]:
        """A matrix of each kind, in the order of `labels`. Other stops are passed over."""
        index = IdIndex(labels)
        find = cache(lambda cell: index.find(as_text(cell)))
        columns = {kind: self.columns.get(kind, self.columns.get("value", -1)) for kind in kinds}
        entries = {kind: Entries(are_times=kind == "duration") for kind in kinds}
        places, rows = array("q"), self._rows()
        start, end = self.columns["from"], self.columns["to"]
        while batch := list(islice(rows, _BATCH_ROWS)):
            kept = []
            for row in batch:
                origin, target = find(row.cell(start)), find(row.cell(end))
                if origin is not None and target is not None:
                    places.append(origin * len(labels) + target)
                    kept.append(row)
            for kind, column in columns.items():
                cells: list[Cell] = [row.cell(column) for row in kept]
                entries[kind].extend(cells, partial(_place_of, kept, kind))
        return {
            kind: Matrix(
                _square(
                    np.frombuffer(places, np.int64),
                    each.values(self.sheet.delimiter, remarks.doubt),
                    labels,
                ),
                each.unit or self._unit(kind, columns[kind]),
            )
            for kind, each in entries.items()
        }

    @property
    def may_be_grid(self) -> bool:
        """Whether it is so short that its headings may be stops called "Start" and "A"."""
        return next(islice(self.sheet.rows(), 2 * _MOST_COLUMNS, None), None) is None

    def _rows(self) -> Iterator[Row]:
        if self.header is not None:
            return self.header.body()
        return dropwhile(lambda row: not is_number(row.cell(2)), self.sheet.rows())

    def _unit(self, kind: str, column: int) -> str | None:
        unit = self.header and unit_in(self.header.heading(column), _DIMENSIONS[kind])
        return unit.name if unit else None


def find_pair_list(sheet: Sheet) -> PairList | None:
    """The list in `sheet`, if it has such headings or is three columns too long to be square."""
    with suppress(InputError):  # Reading it as a grid meets the same fault, and reports it.
        for _, header in ranked_headers([sheet], _score):
            return PairList(sheet, header, _roles(header))
        head = list(islice(sheet.rows(), _TELLING_ROWS))
        if len(head) == _TELLING_ROWS and all(row.width == 3 for row in head):
            return PairList(sheet, None, {"from": 0, "to": 1, "value": 2})
    return None


def _place_of(rows: list[Row], kind: str, position: int) -> str:
    return f"{rows[position].place}: the {kind}"


def _score(header: Header) -> Score:
    cells = header.row.cells
    roles = {} if len(cells) > _MOST_COLUMNS or any(map(is_number, cells)) else _roles(header)
    return (len(roles),) if len(roles) > 2 and {"from", "to"} <= roles.keys() else ()


def _roles(header: Header) -> dict[str, int]:
    roles: dict[str, int] = {}
    for column in header.columns:
        heading = header.heading(column)
        words = words_of(heading)
        core = [word for word in words if not unit_named(word)]
        spellings = ("".join(words), "".join(core), *core[:1], *core[-1:])
        by_unit = (kind for kind, dimension in _DIMENSIONS.items() if unit_in(heading, dimension))
        found = [*filter(None, (meaning_of("pairs", each) for each in spellings)), *by_unit]
        if found and not _is_coordinate(heading):
            roles.setdefault(found[0], column)
    others = [column for column in header.columns if column not in roles.values()]
    if len(others) == 1 and not roles.keys() & _DIMENSIONS.keys():
        roles["value"] = others[0]
    return roles


def _is_coordinate(heading: str) -> bool:
    return any(
        meaning_of("orders", word) in ("x", "y", "latitude", "longitude")
        for word in words_of(heading)
    )


def _square(places: np.ndarray, values: Floats, labels: list[str]) -> Floats:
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
