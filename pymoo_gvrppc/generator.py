"""Seeded random instances of several shapes."""

import math

import numpy as np

from pymoo_gvrppc.checks import one_of, real_number, whole_number
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.checks import MAX_CUSTOMERS
from pymoo_gvrppc.instance.metrics import Floats, distance_matrix

__all__ = ["generate_instance"]

_SIDE = 1000
_DEPOTS = {"central": (_SIDE / 2, _SIDE / 2), "corner": (0, 0)}
_CLUSTER_RADIUS = _SIDE / 7
_MAX_DEMAND = 30
_MAX_DETOUR = 0.5


def generate_instance(
    n_customers: int,
    *,
    seed: int,
    layout: str = "uniform",
    depot: str = "central",
    route_size: float = 8,
    asymmetric: bool = False,
    fractional: bool = False,
    name: str | None = None,
) -> Instance:
    """Draw customers with demands from 1 to 30 on a 1000 by 1000 grid. Distances are whole.

    `layout` is "uniform" or "clustered", and `depot` "central" or "corner". A vehicle holds about
    `route_size` average demands. `asymmetric` lengthens each arc by its own 0 to 50%, and
    `fractional` gives the demands two decimals. One seed gives one instance.
    """
    n_customers = whole_number("n_customers", n_customers, 1, MAX_CUSTOMERS)
    route_size = real_number("route_size", route_size)
    layout = one_of("layout", layout, ("uniform", "clustered"))
    depot = one_of("depot", depot, _DEPOTS)
    # Only `random()` is drawn from: its stream is the least likely to change with NumPy's version.
    rng = np.random.default_rng(whole_number("seed", seed, 0))

    if layout == "clustered":
        spots = _clustered_spots(n_customers, rng)
    else:
        spots = _SIDE * rng.random((n_customers, 2))
    coords = np.vstack([_DEPOTS[depot], spots.round()])
    demands = (1 + (_MAX_DEMAND - 1) * rng.random(n_customers)).round(2 if fractional else 0)
    distances = None
    if asymmetric:
        distances = distance_matrix(coords, "euclidean", "none")
        for row in distances:
            row *= 1 + _MAX_DETOUR * rng.random(len(row))
    return Instance(
        np.concatenate([[0], demands]),
        math.ceil(max(demands.max(), min(route_size, MAX_CUSTOMERS) * demands.mean())),
        coords=coords,
        distances=distances,
        rounding="nearest",
        name=f"{layout}-{n_customers}-seed{seed}" if name is None else name,
    )


def _clustered_spots(n_customers: int, rng: np.random.Generator) -> Floats:
    n_clusters = 2 + math.isqrt(n_customers) // 2
    centres = _CLUSTER_RADIUS + (_SIDE - 2 * _CLUSTER_RADIUS) * rng.random((n_clusters, 2))
    # The difference of two uniform draws is densest at the centre and stays inside the grid.
    offsets = _CLUSTER_RADIUS * (rng.random((n_customers, 2)) - rng.random((n_customers, 2)))
    return centres[np.arange(n_customers) % n_clusters] + offsets
