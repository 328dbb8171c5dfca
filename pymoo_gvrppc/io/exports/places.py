"""Where a route goes, as the exports need it."""

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.plan import Route


def driven_nodes(route: Route) -> list[int]:
    """The nodes that `route` passes: the depot, its stops, and the depot again if it returns."""
    return [0, *route.stops, 0] if route.fleet == "private" else [0, *route.stops]


def is_geographic(instance: Instance) -> bool:
    """Whether the instance says where on Earth its nodes are."""
    return instance.coords is not None and instance.metric in ("haversine", "geo")


def latitudes_and_longitudes(instance: Instance) -> NDArray[np.float64]:
    """Each node's position in decimal degrees."""
    if instance.coords is None or not is_geographic(instance):
        raise InputError("the instance has no latitudes and longitudes")
    if instance.metric == "haversine":
        return instance.coords
    minutes, degrees = np.modf(instance.coords)  # TSPLIB writes 48 degrees 30 minutes as 48.30.
    return degrees + minutes * 100 / 60
