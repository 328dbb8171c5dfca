"""Bounding a front's size at the least loss of hypervolume."""

import moocore
import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from pymoo_gvrppc.front.objective_space import ideal_and_span

_ROUND_SHARE = 0.1  # of the points dropped before contributions are computed again


def extremes(F: NDArray[np.float64]) -> NDArray[np.intp]:
    """Return the best row for each objective, each once."""
    return np.unique(F.argmin(axis=0))


def select(F: NDArray[np.float64], size: int | None) -> NDArray[np.intp]:
    """Return up to `size` (at least 3) rows of a front, in order, the extremes among them."""
    kept = np.lexsort(F.T[::-1])
    if size is None or len(F) <= size:
        return kept
    finite = np.nan_to_num(F, posinf=1e300, neginf=-1e300)  # A subclass may rule a plan out so.
    ideal, span = ideal_and_span(finite)
    scaled = (finite - ideal) / span
    protection = np.zeros(len(F))
    protection[kept[extremes(F[kept])]] = np.inf
    while len(kept) > size:
        loss = _losses(scaled[kept]) + protection[kept]
        count = min(len(kept) - size, max(1, int(_ROUND_SHARE * len(kept))))
        # Two close points each add little while the other stays, so only every other one goes.
        cheapest = np.sort(np.argsort(loss, kind="stable")[: 2 * count - 1])
        kept = np.delete(kept, cheapest[::2])
    return kept


def _losses(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """What each point adds. Beyond three objectives volumes take too long, and gaps stand in."""
    if points.shape[1] <= 3:
        return moocore.hv_contributions(points, ref=1.1)
    return KDTree(points).query(points, k=2)[0][:, 1]
