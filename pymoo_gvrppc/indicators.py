"""Front quality as pymoo indicators: the paper's three (section 7), and a scale-free ratio.

The paper's follow the definitions of PlatEMO, which it cites.
"""

import moocore
import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.indicator import Indicator
from scipy.spatial import KDTree

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front.objective_space import Points, as_points, ideal_and_span

__all__ = ["HypervolumeRatio", "NormalizedHypervolume", "Spacing", "Spread"]

# Volumes reach past the nadir, or a front's extreme points would add nothing.
_MARGIN = 1.1


class _CheckedIndicator(Indicator):
    """Refuses a front it cannot measure, where pymoo's base class would answer 0 or NaN."""

    def __init__(self, n_obj: int | None, min_points: int) -> None:
        super().__init__()
        self._n_obj = n_obj
        self._min_points = min_points

    def do(self, F: ArrayLike) -> float:
        name = f"the front given to {type(self).__name__}"
        return float(self._do(as_points(name, F, self._n_obj, self._min_points)))


class NormalizedHypervolume(_CheckedIndicator):
    """The share of the box from the origin to 1.1 times `nadir` that a front dominates.

    Higher is better. An empty front scores 0.
    """

    def __init__(self, nadir: ArrayLike) -> None:
        points = as_points("nadir", nadir)
        if len(points) != 1:
            raise InputError(f"nadir must be one point, like F.max(axis=0), not {len(points)}")
        if (points <= 0).any():
            raise InputError(f"nadir must be positive in every objective, not {points[0].tolist()}")
        super().__init__(points.shape[1], min_points=0)
        self._corner = _MARGIN * points[0]

    def _do(self, F: Points) -> float:
        return _volume(F / self._corner, up_to=1.0)


class HypervolumeRatio(_CheckedIndicator):
    """A front's hypervolume divided by that of the front `reference`.

    Both are scaled so that the reference's ideal point is 0 and its nadir 1, and measured up to
    1.1. Higher is better, and above 1 beats the reference. An empty front scores 0.
    """

    def __init__(self, reference: ArrayLike) -> None:
        points = as_points("the reference front", reference)
        super().__init__(points.shape[1], min_points=0)
        self._ideal, self._span = ideal_and_span(points)
        self._reference_volume = self._scaled_volume(points)

    def _do(self, F: Points) -> float:
        return self._scaled_volume(F) / self._reference_volume

    def _scaled_volume(self, F: Points) -> float:
        return _volume((F - self._ideal) / self._span, up_to=_MARGIN)


class Spacing(_CheckedIndicator):
    """The sample standard deviation of city-block distances to the nearest neighbour.

    Lower is more even. It is in the objectives' own units, and needs two points.
    """

    def __init__(self) -> None:
        super().__init__(n_obj=None, min_points=2)

    def _do(self, F: Points) -> float:
        return float(_neighbour_distances(F, norm=1).std(ddof=1))


class Spread(_CheckedIndicator):
    """How unevenly a front is spaced, and how far it stops short of the ends of `reference`.

    Lower is better. It needs more points than there are objectives.
    """

    def __init__(self, reference: ArrayLike) -> None:
        points = as_points("the reference front", reference)
        super().__init__(points.shape[1], min_points=points.shape[1] + 1)
        self._extremes = points[points.argmax(axis=0)]

    def _do(self, F: Points) -> float:
        n_points, n_obj = F.shape
        gaps = _neighbour_distances(F, norm=2)
        shortfall = sum(np.linalg.norm(F - extreme, axis=1).min() for extreme in self._extremes)
        whole = shortfall + (n_points - n_obj) * gaps.mean()
        if whole == 0:
            raise InputError("Spread is undefined: every point of the front has a duplicate")
        return (shortfall + np.abs(gaps - gaps.mean()).sum()) / whole


def _volume(F: Points, up_to: float) -> float:
    inside = F[(up_to > F).all(axis=1)]
    return moocore.hypervolume(inside, ref=np.full(F.shape[1], up_to)) if len(inside) else 0.0


def _neighbour_distances(F: Points, norm: int) -> Points:
    """Each point's distance to its nearest other point, in no particular order."""
    # A tree cannot split equal points, so many of them would take quadratic time.
    distinct, counts = np.unique(F, axis=0, return_counts=True)
    distances, _ = KDTree(distinct).query(distinct, k=2, p=norm)
    return np.repeat(np.where(counts > 1, 0.0, distances[:, 1]), counts)
