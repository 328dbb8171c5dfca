"""Where on Earth an instance's rows are."""

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.instance import Instance


def is_geographic(instance: Instance) -> bool:
    """Whether the instance says where on Earth its nodes are."""
    return instance.coords is not None and instance.metric in ("haversine", "geo")


def distance_unit(instance: Instance) -> str | None:
    """The unit of the instance's distances, where it is known."""
    # A matrix may be in any unit, even if it comes with latitudes and longitudes.
    return "km" if is_geographic(instance) and not instance.has_matrix else instance.units.distance


def latitudes_and_longitudes(instance: Instance) -> NDArray[np.float64]:
    """Each node's position in decimal degrees."""
    if instance.coords is None or not is_geographic(instance):
        raise InputError("the instance has no latitudes and longitudes")
    if instance.metric == "haversine":
        return instance.coords
    minutes, degrees = np.modf(instance.coords)  # TSPLIB writes 48 degrees 30 minutes as 48.30.
    return degrees + minutes * 100 / 60
