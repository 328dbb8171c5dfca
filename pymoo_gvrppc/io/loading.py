"""`load_instance`: from any supported file to an `Instance`."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from importlib.resources import files
from numbers import Integral
from pathlib import Path

import numpy as np

from pymoo_gvrppc.checks import one_of
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.metrics import ROUNDINGS, Floats
from pymoo_gvrppc.io.matrix import read_matrix
from pymoo_gvrppc.io.nodes import NO_CAPACITY, Nodes
from pymoo_gvrppc.io.sheets.cells import as_text, trimmed
from pymoo_gvrppc.io.sheets.delimited import text_sheets
from pymoo_gvrppc.io.sheets.xlsx import is_workbook, workbook_sheets
from pymoo_gvrppc.io.table import read_table
from pymoo_gvrppc.io.text import decode, read_bytes
from pymoo_gvrppc.io.vrplib import is_vrplib, read_vrplib
from pymoo_gvrppc.vehicle import Capacity, checked_capacity

__all__ = ["load_instance"]


def load_instance(
    source: str | os.PathLike[str],
    *,
    capacity: float | Sequence[float] | None = None,
    matrix: str | os.PathLike[str] | None = None,
    depot: str | int | None = None,
    rounding: str = "auto",
) -> Instance:
    """Read a VRPLIB or Solomon file, a customer table (CSV, txt, xlsx) or a bundled instance.

    Parameters
    ----------
    source
        A path, or a bundled instance's name such as "demo". The network is never used.
    capacity
        What one vehicle carries, for each column of the demands. A table needs it. It replaces
        a VRPLIB file's own, unless that file's vehicles differ in theirs.
    matrix
        A file of distances from rows to columns, used instead of those in `source`. Travel times
        that follow the distances then follow these.
    depot
        The depot's id, where the file does not make it clear. Not for a file of several depots.
    rounding
        "nearest", "tenths", "none", or "auto": the convention of a VRPLIB file's TYPE, for
        distances between its coordinates, and only if those are all whole numbers.
    """
    rounding = one_of("rounding", rounding, ("auto", *ROUNDINGS))
    capacity = None if capacity is None else checked_capacity(capacity)
    if depot is not None:
        if not isinstance(depot, str | Integral):
            raise InputError(f"depot must be an id, not {depot!r}")
        depot = as_text(trimmed(str(depot)))
    path = _locate(_as_path("source", source))

    with _naming(path):
        nodes = _read_nodes(path, depot, capacity, has_matrix=matrix is not None)
    paths = [path]
    if matrix is not None:
        paths.append(_as_path("matrix", matrix))
        with _naming(paths[1]):
            data = read_bytes(paths[1])
            sheets = workbook_sheets(data) if is_workbook(data) else text_sheets(decode(data))
            distances = read_matrix(sheets, nodes.ids)
        nodes = replace(nodes, distances=distances, rounding="none")
    if rounding == "auto":
        rounding = nodes.rounding
    with _naming(*paths):
        return _build(nodes, capacity or nodes.capacity, rounding, nodes.name or path.stem)


def _as_path(name: str, value: str | os.PathLike[str]) -> Path:
    if not isinstance(value, str | os.PathLike) or "\0" in str(value):
        raise InputError(f"{name} must be a path, not {type(value).__name__}")
    return Path(os.path.expanduser(value))


def _locate(path: Path) -> Path:
    """The user's own file if there is one, else the bundled instance of that name."""
    if os.path.exists(path) and not os.path.isdir(path):
        return path
    bundled = {
        file.stem: file
        for file in sorted(Path(str(files("pymoo_gvrppc.instances"))).iterdir())
        if file.suffix in (".vrp", ".csv")
    }
    if str(path) in bundled:
        return bundled[str(path)]
    fault = "this is a folder, not a file" if os.path.isdir(path) else "no such file"
    with _naming(path):
        raise InputError(f"{fault}; the bundled instances are {', '.join(bundled)}")


@contextmanager
def _naming(*paths: Path) -> Iterator[None]:
    """Put the files' names before the message of any refusal."""
    try:
        yield
    except InputError as error:
        names = (name if name.isprintable() else repr(name) for name in map(str, paths))
        raise InputError(f"{' with '.join(names)}: {error}") from error.__cause__


def _read_nodes(
    path: Path, depot: str | None, capacity: Capacity | None, *, has_matrix: bool
) -> Nodes:
    data = read_bytes(path)
    if is_workbook(data):
        return read_table(workbook_sheets(data), depot, has_matrix=has_matrix)
    text = decode(data)
    if path.suffix.lower() == ".vrp" or is_vrplib(text):
        return read_vrplib(text, depot, capacity)
    return read_table(text_sheets(text), depot, has_matrix=has_matrix)


def _build(nodes: Nodes, capacity: Capacity | None, rounding: str, name: str) -> Instance:
    """The instance with the depots moved to the first rows and the customers in their own order."""
    if capacity is None and nodes.vehicles is None:
        raise InputError(NO_CAPACITY)
    if nodes.coords is None and nodes.distances is None:
        raise InputError("there are neither coordinates (NODE_COORD_SECTION) nor distances")
    positions = np.arange(len(nodes.ids))
    order = np.concatenate([nodes.depots, np.delete(positions, nodes.depots)])

    def rows(array: Floats | None) -> Floats | None:
        return None if array is None else array[order]

    def square(matrix: Floats | None) -> Floats | None:
        if matrix is None or np.array_equal(order, positions):
            return matrix
        return matrix[np.ix_(order, order)]

    return Instance(
        nodes.demands[order],
        capacity,
        coords=rows(nodes.coords),
        distances=square(nodes.distances),
        metric=nodes.metric,
        rounding=rounding,
        max_route_length=nodes.max_route_length,
        ids=[nodes.ids[position] for position in order],
        name=name,
        n_depots=len(nodes.depots),
        durations=square(nodes.durations),
        time_per_distance=nodes.time_per_distance,
        service_times=rows(nodes.service_times),
        time_windows=rows(nodes.time_windows),
        tariffs=rows(nodes.tariffs),
        vehicles=nodes.vehicles,
    )
