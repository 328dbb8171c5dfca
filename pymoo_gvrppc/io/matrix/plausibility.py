"""Doubts about a matrix that the stops' latitudes and longitudes speak against."""

from collections.abc import Mapping

import numpy as np

from pymoo_gvrppc.instance.metrics import METRICS, Floats
from pymoo_gvrppc.instance.units import KM_PER_UNIT
from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.remarks import Remarks, option
from pymoo_gvrppc.io.text import quoted

# A service moves each stop to the nearest road, but hardly by this much.
_FARTHEST_SNAP_KM = 3
# Roads wind, and a matrix may hold tolls or minutes, but not so unevenly.
_WIDEST_RATIO = 20
_SAMPLE_ROWS = 20


def doubt_order(places: Mapping[str, Floats], nodes: Nodes, remarks: Remarks) -> None:
    """Warn if the `places` that a service gives for its rows or columns are not the table's."""
    if (ours := _degrees(nodes)) is None:
        return
    for side, theirs in places.items():
        if len(theirs) != len(ours):
            continue
        for name, own, its in zip(nodes.ids, ours, theirs, strict=True):
            if METRICS["haversine"](own[None], its[None])[0, 0] > _FARTHEST_SNAP_KM:
                remarks.doubt(
                    f"its {side} for {quoted(name)} is for ({its[0]:g}, {its[1]:g}), which is not "
                    "where the table has that stop; ask the service for the table's rows, "
                    "in their order"
                )
                return


def doubt_distances(
    distances: Floats, assumed_unit: str | None, nodes: Nodes, remarks: Remarks
) -> None:
    """Warn of a wrong unit, or of a way so short that rows are out of order or 0 means none."""
    if (coords := _degrees(nodes)) is None:
        return
    straight = METRICS["haversine"](coords[:_SAMPLE_ROWS], coords)
    origins, targets = np.nonzero(straight > _FARTHEST_SNAP_KM)
    ratios = distances[origins, targets] / straight[origins, targets]
    if not ratios.size or (usual := float(np.median(ratios))) <= 0:
        return
    if assumed_unit:
        winding = usual * KM_PER_UNIT[assumed_unit]
        if not 1 / _WIDEST_RATIO < winding < _WIDEST_RATIO:
            remarks.doubt(
                f"its distances are read in {assumed_unit}, which makes them {winding:.3g} times "
                "the straight lines; give their unit, as in "
                f"{option('distance_unit', 'm' if winding > 1 else 'km')}"
            )
    if ratios.min() < usual / _WIDEST_RATIO:
        origin, target = origins[ratios.argmin()], targets[ratios.argmin()]
        remarks.doubt(
            f"the distance from {quoted(nodes.ids[origin])} to {quoted(nodes.ids[target])} is "
            f"{distances[origin, target]:g}, but they lie {straight[origin, target]:,.0f} km "
            "apart; check that entry, their coordinates and the order of the rows"
        )


def _degrees(nodes: Nodes) -> Floats | None:
    """The coordinates, if they are on the globe. The instance refuses others by name."""
    coords = nodes.coords
    if coords is None or nodes.metric != "haversine" or (abs(coords) > (90, 180)).any():
        return None
    return coords
