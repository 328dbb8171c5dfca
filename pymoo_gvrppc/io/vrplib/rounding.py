"""Whether a VRPLIB file's distances are to be rounded, where the user leaves that to us."""

import csv
import hashlib
from functools import cache
from importlib.resources import files

import numpy as np
from scipy.spatial import KDTree

from pymoo_gvrppc.checks import MAX_MAGNITUDE
from pymoo_gvrppc.instance.metrics import round_in_place
from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.remarks import Remarks, option

_NEIGHBOURS = 4
_HARMLESS_CHANGE = 0.05


@cache
def known_instances() -> dict[str, dict[str, str]]:
    """CVRPLIB's instances by lower-case name, each with its path, rounding and SHA-256."""
    text = files("pymoo_gvrppc.io").joinpath("cvrplib-index.csv").read_text(encoding="utf-8")
    return {entry["name"].lower(): entry for entry in csv.DictReader(text.splitlines())}


def usual_rounding(data: bytes, nodes: Nodes, remarks: Remarks) -> str:
    """That of the file's set, if it is a known one; else that of its TYPE."""
    digest = hashlib.sha256(data).hexdigest()
    for entry in known_instances().values():
        if entry["sha256"] == digest:
            return entry["rounding"] if nodes.distances is None else nodes.rounding
    if abs(change := _change_by_rounding(nodes)) > _HARMLESS_CHANGE:
        remarks.doubt(
            f"rounding, as its TYPE suggests, makes the distances between neighbours "
            f"{abs(change):.0%} {'longer' if change > 0 else 'shorter'}; confirm it with "
            f"{option('rounding', nodes.rounding)}, or say {option('rounding', 'none')}"
        )
    return nodes.rounding


def _change_by_rounding(nodes: Nodes) -> float:
    """The share by which the short arcs grow, since routes are made of those."""
    if nodes.rounding == "none" or nodes.metric != "euclidean" or nodes.coords is None:
        return 0
    points = np.unique(nodes.coords, axis=0)
    if len(points) < 2 or not abs(points).max() <= MAX_MAGNITUDE:
        return 0
    arcs = KDTree(points).query(points, k=min(_NEIGHBOURS + 1, len(points)))[0]
    exact = arcs.sum()
    round_in_place(arcs, nodes.rounding)
    return float(arcs.sum() / exact - 1)
