"""A file of distances, travel times or both, in any layout, matched to the stops."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.matrix.entries import Matrix, MismatchError
from pymoo_gvrppc.io.matrix.labels import read_part_of_grid
from pymoo_gvrppc.io.matrix.pairs import PairList, find_pair_list
from pymoo_gvrppc.io.matrix.plausibility import doubt_order
from pymoo_gvrppc.io.matrix.repair import repair
from pymoo_gvrppc.io.matrix.services import Answer, is_json, read_answer
from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.request import spelt
from pymoo_gvrppc.io.sheets.cells import Sheet
from pymoo_gvrppc.io.sheets.source import Content, sheets_of
from pymoo_gvrppc.io.text import quoted

_SPOKEN = {"distance": "distance", "duration": "travel time"}
_ARGUMENTS = {"distance": "matrix", "duration": "durations"}

Matrices = dict[str, Matrix]


class MatrixFile:
    """`kinds` are those of "distance" and "duration" that the file says it holds, if any."""

    def __init__(self, content: Content) -> None:
        self._answer: Answer | None = None
        self._layouts: list[Sheet | PairList] = []
        if isinstance(content, str) and is_json(content):
            self._answer = read_answer(content)
            held = set(self._answer.matrices)
        else:
            sheets = sheets_of(content)[: 1 if isinstance(content, str) else None]
            self._layouts = [find_pair_list(sheet) or sheet for sheet in sheets]
            lists = [each for each in self._layouts if isinstance(each, PairList)]
            held = set(lists[0].columns) if len(lists) == 1 else set()
        self.kinds = held & _SPOKEN.keys()
        self.usual_units = self._answer.usual_units if self._answer else {}

    def read(self, kinds: Sequence[str], nodes: Nodes, remarks: Remarks) -> Matrices:
        """A whole matrix of each kind, with a row and a column for each of `nodes`."""
        if self.kinds and not self.kinds.issuperset(kinds):
            [held] = self.kinds
            raise InputError(
                f"it holds only {_SPOKEN[held]}s; give it as {spelt(_ARGUMENTS[held])}"
            )
        if self._answer is not None:
            return _read_answer(self._answer, kinds, nodes, remarks)
        found, faults = {}, []
        for layout in self._layouts:
            title = quoted((layout.sheet if isinstance(layout, PairList) else layout).title)
            try:
                found[title] = _under_any_naming(
                    partial(_read_layout, layout, kinds), nodes, remarks
                )
            except InputError as error:
                if len(self._layouts) == 1:
                    raise
                faults.append(f"sheet {title}: {error}")
        if not found:
            raise InputError("; ".join(["no visible sheet holds the matrix", *faults[:4]]))
        if len(found) > 1:
            raise InputError(
                f"the sheets {' and '.join(found)} each hold a matrix; hide all but one"
            )
        return found.popitem()[1]


def _read_layout(
    layout: Sheet | PairList, kinds: Sequence[str], labels: list[str], remarks: Remarks
) -> Matrices:
    if isinstance(layout, Sheet):
        grids = {kind: read_part_of_grid(layout, labels, kind, remarks) for kind in kinds}
        return _repaired(grids, labels, remarks, is_list=False)
    if "value" not in layout.columns and not layout.columns.keys() >= set(kinds):
        raise InputError(f"it lists no {_SPOKEN[kinds[-1]]}s")
    try:
        lists = layout.read(kinds, labels, remarks)
    except InputError:
        if len(kinds) == 1 and layout.may_be_grid:
            with suppress(InputError):
                return _read_layout(layout.sheet, kinds, labels, remarks)
        raise
    return _repaired(lists, labels, remarks, is_list=True)


def _repaired(
    matrices: Matrices, labels: list[str], remarks: Remarks, *, is_list: bool
) -> Matrices:
    for kind, matrix in matrices.items():
        repair(matrix.values, labels, _SPOKEN[kind], remarks, is_list=is_list)
    return matrices


def _under_any_naming(
    read: Callable[[list[str], Remarks], Matrices], nodes: Nodes, remarks: Remarks
) -> Matrices:
    """Try the places' ids, then each order's own, then the table's other names."""
    namings = [("", nodes.namings.get("", nodes.ids)), ("", nodes.ids), *nodes.namings.items()]
    faults = []
    for labels, heading in {tuple(labels): heading for heading, labels in namings}.items():
        places = list(dict.fromkeys(labels))
        try:
            with remarks.unless_refused():
                matrices = read(places, remarks)
        except InputError as error:
            faults.append(error)
            continue
        if heading:
            remarks.note("Matrix", f"its labels are matched to the column {quoted(heading)}")
        return {kind: _for_each_row(each, labels) for kind, each in matrices.items()}
    raise next((fault for fault in faults if not isinstance(fault, MismatchError)), faults[0])


def _for_each_row(matrix: Matrix, labels: Sequence[str]) -> Matrix:
    """Give orders at one place that place's row and column."""
    places = {label: position for position, label in enumerate(dict.fromkeys(labels))}
    if len(places) == len(labels):
        return matrix
    rows = [places[label] for label in labels]
    return matrix._replace(values=matrix.values[np.ix_(rows, rows)])


def _read_answer(answer: Answer, kinds: Sequence[str], nodes: Nodes, remarks: Remarks) -> Matrices:
    """A service knows no ids, so its rows follow the table's."""
    matrices = {}
    for kind in kinds:
        matrix = answer.matrices.get(kind) or answer.matrices["value"]
        size = len(matrix.values)
        labels = nodes.ids if size == len(nodes.ids) else nodes.namings.get("", nodes.ids)
        places = list(dict.fromkeys(labels))
        if size != len(places):
            raise InputError(
                f"the matrix is {size:,} by {size:,}, but there are {len(nodes.ids):,} stops, the "
                "depot included; ask the service for the table's rows, in their order"
            )
        repair(matrix.values, places, _SPOKEN[kind], remarks, is_list=False)
        matrices[kind] = _for_each_row(matrix, labels)
    doubt_order(answer.places, nodes, remarks)
    return matrices
