"""Distances between coordinates: straight lines, great circles and TSPLIB's definitions."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

from pymoo_gvrppc.errors import needing_memory

Floats = NDArray[np.float64]

_EARTH_RADIUS_KM = 6371.0088
# TSPLIB's published distances depend on these two inexact constants.
_TSPLIB_PI = 3.141592
_TSPLIB_RADIUS_KM = 6378.388
# A block this size stays in cache, and Ctrl-C is noticed between blocks.
_BLOCK_ENTRIES = 1 << 18


def on_unit_sphere(points: Floats) -> Floats:
    """Points given as (latitude, longitude) in radians, as (x, y, z)."""
    latitude, longitude = points.T
    ring = np.cos(latitude)
    return np.stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)], 1)


def _central_angles(origins: Floats, targets: Floats) -> Floats:
    """Angles between points given as (latitude, longitude) in radians."""

    # Equal to the haversine formula, with one trigonometric call per pair instead of three.
    half_chords = cdist(on_unit_sphere(origins), on_unit_sphere(targets)) / 2
    return 2 * np.arcsin(np.minimum(half_chords, 1.0))


def _haversine(origins: Floats, targets: Floats) -> Floats:
    return _EARTH_RADIUS_KM * _central_angles(np.radians(origins), np.radians(targets))


def _tsplib_geo(origins: Floats, targets: Floats) -> Floats:
    def radians(points: Floats) -> Floats:
        degrees = np.trunc(points)  # The digits after the point are minutes.
        return _TSPLIB_PI * (degrees + 5 * (points - degrees) / 3) / 180

    return np.floor(_TSPLIB_RADIUS_KM * _central_angles(radians(origins), radians(targets)) + 1)


METRICS: dict[str, Callable[[Floats, Floats], Floats]] = {
    "euclidean": cdist,
    "haversine": _haversine,
    "manhattan": lambda origins, targets: cdist(origins, targets, "cityblock"),
    "chebyshev": lambda origins, targets: cdist(origins, targets, "chebyshev"),
    "ceil": lambda origins, targets: np.ceil(cdist(origins, targets)),
    "att": lambda origins, targets: np.ceil(np.sqrt(cdist(origins, targets, "sqeuclidean") / 10)),
    "geo": _tsplib_geo,
}
ROUNDINGS = ("none", "nearest", "tenths")


def round_in_place(distances: Floats, rounding: str) -> None:
    """Apply `rounding`. As in TSPLIB, halves go up, where `np.round` would go to even."""
    if rounding == "nearest":
        distances += 0.5
        np.floor(distances, out=distances)
    elif rounding == "tenths":
        distances *= 10
        distances += 1e-9  # A tenth that binary holds a little too low must stay what it is.
        np.floor(distances, out=distances)
        distances /= 10


def distance_matrix(coords: Floats, metric: str, rounding: str, factor: float = 1.0) -> Floats:
    """All distances between `coords`, built in row blocks so that only the result is large."""
    size = len(coords)
    with needing_memory(8 * size**2, f"the distances between {size:,} places"):
        matrix = np.empty((size, size))
    rows = max(1, _BLOCK_ENTRIES // size)
    for start in range(0, size, rows):
        block = METRICS[metric](coords[start : start + rows], coords)
        block *= factor
        round_in_place(block, rounding)
        matrix[start : start + rows] = block
    np.fill_diagonal(matrix, 0.0)
    return matrix
