"""Where an instance's nodes lie on a flat map."""

import math

import numpy as np

from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import is_geographic, latitudes_and_longitudes
from pymoo_gvrppc.instance.metrics import Floats


def map_positions(instance: Instance) -> tuple[Floats, float]:
    """Each node's x and y, or longitude and latitude, and the aspect that keeps shapes true."""
    assert instance.coords is not None
    if not is_geographic(instance):
        return instance.coords, 1.0
    latitude, longitude = latitudes_and_longitudes(instance).T
    # Counted from the depot, so that a region across the date line stays in one piece.
    longitude = longitude[0] + (longitude - longitude[0] + 180) % 360 - 180
    middle = math.radians((latitude.min() + latitude.max()) / 2)
    return np.column_stack([longitude, latitude]), 1 / max(math.cos(middle), 0.05)
