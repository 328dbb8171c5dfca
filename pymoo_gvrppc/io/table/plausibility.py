"""Doubts about coordinates that are valid numbers, and yet hardly what the planner meant."""

from collections.abc import Sequence

import numpy as np

from pymoo_gvrppc.checks import MAX_MAGNITUDE
from pymoo_gvrppc.instance.metrics import METRICS, Floats
from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.remarks import Remarks, listed
from pymoo_gvrppc.io.request import spelt
from pymoo_gvrppc.io.table.columns import Columns
from pymoo_gvrppc.io.table.places import Axes

# A stop is far if it lies this many times farther from the middle than the next nearer one.
_GAP = 20
_LEAST_FAR_KM = 100
_LEAST_NEAR_STOPS = 3


def doubt_places(nodes: Nodes, columns: Columns, axes: Axes, remarks: Remarks) -> None:
    """Warn of coordinates that would give absurd distances."""
    coords, in_degrees = nodes.coords, nodes.metric == "haversine"
    if coords is None or abs(coords).max() > MAX_MAGNITUDE:
        return  # The instance refuses those by name.
    if doubt := _misplaced_stops(coords, nodes.ids, in_degrees=in_degrees):
        remarks.doubt(f"{doubt}; check the coordinates, or give distances with {spelt('matrix')}")
    is_settled = in_degrees or "x" in columns.named or nodes.units.distance
    if not is_settled and _look_like_degrees(coords):
        x, y = axes.columns
        latitude, longitude = (x, y) if abs(coords[:, 1]).max() > 90 else (y, x)
        remarks.doubt(
            f"{columns.header.listing([x, y])} look like degrees, but are read as flat; if they "
            f"are flat, give their {spelt('distance_unit')}, and if not, say "
            f"{columns.option(latitude=latitude, longitude=longitude)}"
        )


def _misplaced_stops(coords: Floats, ids: Sequence[str], *, in_degrees: bool) -> str | None:
    """A doubt about stops far from all others, as a failed or swapped geocode leaves them."""
    if not np.ptp(coords, axis=0).any():
        return "all rows are at one place, so every distance is 0"
    metric = METRICS["haversine" if in_degrees else "euclidean"]
    # Geocoders answer (0, 0) where they fail, and no delivery goes to that spot of the ocean.
    is_null = ~coords.any(axis=1) & in_degrees
    middle = np.quantile(coords[~is_null], 0.5, axis=0, method="lower")
    reach = metric(middle[None], coords)[0]
    ordered = np.sort(reach[~is_null])
    near = max(len(ordered) // 2, _LEAST_NEAR_STOPS - 1)
    inner, outer = ordered[near:-1], ordered[near + 1 :]
    least = _LEAST_FAR_KM if in_degrees else 0
    gaps = outer[(outer > _GAP * inner) & (inner > 0) & (outer > least)]
    is_far = (reach >= gaps.min(initial=np.inf)) | (is_null & (reach > 10 * _LEAST_FAR_KM))
    if not is_far.any():
        return None
    far = np.flatnonzero(is_far).tolist()
    return (
        f"far from all other stops: {listed([ids[row] for row in far])}, "
        f"{reach[far[0]]:,.0f}{' km' * in_degrees} away, at "
        f"({coords[far[0], 0]:g}, {coords[far[0], 1]:g})"
    )


def _look_like_degrees(coords: Floats) -> bool:
    """Whether x and y have decimals, fit the globe, and huddle far from the origin."""
    smaller, larger = np.sort(abs(coords).max(axis=0))
    span, offset = np.ptp(coords, axis=0).max(), np.hypot(*np.median(coords, axis=0))
    has_decimals = (coords % 1 != 0).mean() >= 0.5
    return bool(smaller <= 90 and larger <= 180 and has_decimals and offset > max(2 * span, 5))
