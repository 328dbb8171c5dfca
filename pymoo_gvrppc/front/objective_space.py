"""Checking, scaling and joining arrays of objective vectors."""

from collections.abc import Iterable

import moocore
import numpy as np
from numpy.typing import ArrayLike, NDArray

from pymoo_gvrppc.checks import TOLERANCE
from pymoo_gvrppc.errors import InputError

Points = NDArray[np.float64]


def as_points(name: str, values: ArrayLike, n_obj: int | None = None, at_least: int = 1) -> Points:
    """Return `values` as rows of finite objectives, or refuse them by `name`."""
    try:
        points = np.atleast_2d(np.asarray(values, dtype=np.float64))
    except (TypeError, ValueError, OverflowError):
        kind = type(values).__name__
        raise InputError(f"{name} must be an array of numbers, like res.F, not {kind}") from None
    if values is None or points.size == 0:
        points = np.empty((0, n_obj or 0))
    if points.ndim != 2:
        raise InputError(f"{name} must have one row a point, not shape {points.shape}")
    if n_obj is not None and points.shape[1] != n_obj:
        raise InputError(f"{name} must have {n_obj} objectives, not {points.shape[1]}")
    if len(points) < at_least:
        raise InputError(
            f"{name} is too small: it needs {at_least} or more points, has {len(points)}"
        )
    unusable = np.flatnonzero(~np.isfinite(points).all(axis=1))
    if len(unusable):
        raise InputError(f"{name} has a NaN or infinite value in row {unusable[0]}")
    return points


def ideal_and_span(points: Points) -> tuple[Points, Points]:
    """Offset and divisor that map the points' ideal to 0 and their nadir to 1.

    An objective that is constant, up to rounding, is divided by its own size instead (by 1 if it
    is zero). It then maps to 0, and other fronts are still measured free of units.
    """
    ideal, span, size = points.min(axis=0), np.ptp(points, axis=0), np.abs(points).max(axis=0)
    return ideal, np.where(span > TOLERANCE * size, span, np.where(size > 0, size, 1.0))


def joined_front(fronts: Iterable[Points]) -> Points:
    """The points that no point of any front dominates, each once."""
    points = np.vstack(list(fronts))
    return points[moocore.is_nondominated(points)]
