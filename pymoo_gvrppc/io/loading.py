"""`load_instance`: from any supported file to an `Instance`."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib.resources import files
from numbers import Integral
from pathlib import Path

import numpy as np

from pymoo_gvrppc.checks import one_of, real_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.metrics import ROUNDINGS
from pymoo_gvrppc.io.matrix import read_matrix
from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.sheets.cells import as_text, trimmed
from pymoo_gvrppc.io.sheets.delimited import text_sheets
from pymoo_gvrppc.io.sheets.xlsx import is_workbook, workbook_sheets
from pymoo_gvrppc.io.table import read_table
from pymoo_gvrppc.io.text import decode, read_bytes
from pymoo_gvrppc.io.vrplib import is_vrplib, read_vrplib

__all__ = ["load_instance"]


def load_instance(
    source: str | os.PathLike[str],
    *,
    capacity: float | None = None,
    matrix: str | os.PathLike[str] | None = None,
    depot: str | int | None = None,
    rounding: str = "auto",
) -> Instance:
    """Read a VRPLIB file, a customer table (CSV, TSV, txt, xlsx) or a bundled instance.

    Parameters
    ----------
    source
        A path, or a bundled instance's name such as "demo". The network is never used.
    capacity
        What one vehicle carries. A table needs it; it replaces a VRPLIB file's own.
    matrix
        A file of distances from rows to columns, used instead of those in `source`.
    depot
        The depot's id, where the file does not make it clear.
    rounding
        "nearest", "none", or "auto", which rounds only distances between the coordinates of
        a VRPLIB file, and only if those are all whole numbers.
    """
    rounding = one_of("rounding", rounding, ("auto", *ROUNDINGS))
    if capacity is not None:
        capacity = real_number("capacity", capacity)
    if depot is not None:
        if not isinstance(depot, str | Integral):
            raise InputError(f"depot must be an id, not {depot!r}")
        depot = as_text(trimmed(str(depot)))
    path = _locate(_as_path("source", source))

    with _naming(path):
        nodes = _read_nodes(path, depot, has_matrix=matrix is not None)
    paths = [path]
    if matrix is not None:
        paths.append(_as_path("matrix", matrix))
        with _naming(paths[1]):
            data = read_bytes(paths[1])
            sheets = workbook_sheets(data) if is_workbook(data) else text_sheets(decode(data))
            distances = read_matrix(sheets, nodes.ids)
        nodes = replace(nodes, distances=distances, rounded_by_convention=False)
    if rounding == "auto":
        rounding = "nearest" if nodes.rounded_by_convention else "none"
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


def _read_nodes(path: Path, depot: str | None, *, has_matrix: bool) -> Nodes:
    data = read_bytes(path)
    if is_workbook(data):
        return read_table(workbook_sheets(data), depot, has_matrix=has_matrix)
    text = decode(data)
    if path.suffix.lower() == ".vrp" or is_vrplib(text):
        return read_vrplib(text, depot)
    return read_table(text_sheets(text), depot, has_matrix=has_matrix)


def _build(nodes: Nodes, capacity: float | None, rounding: str, name: str) -> Instance:
    """The instance with the depot moved to row 0 and the customers in their own order."""
    if capacity is None:
        raise InputError("the file gives no vehicle capacity; set capacity= / --capacity")
    if nodes.coords is None and nodes.distances is None:
        raise InputError("there are neither coordinates (NODE_COORD_SECTION) nor distances")
    order = [nodes.depot, *range(nodes.depot), *range(nodes.depot + 1, len(nodes.ids))]
    distances = nodes.distances
    if distances is not None and nodes.depot != 0:
        distances = distances[np.ix_(order, order)]
    return Instance(
        nodes.demands[order],
        capacity,
        coords=None if nodes.coords is None else nodes.coords[order],
        distances=distances,
        metric=nodes.metric,
        rounding=rounding,
        max_route_length=nodes.max_route_length,
        ids=[nodes.ids[position] for position in order],
        name=name,
    )
