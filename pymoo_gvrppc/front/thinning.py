"""Bounding a front's size at the least loss of hypervolume."""

import moocore
import numpy as np
from numpy.typing import NDArray

_ROUND_SHARE = 0.1  # of the points dropped before contributions are computed again


def select(F: NDArray[np.float64], size: int | None) -> NDArray[np.intp]:
    """Return up to `size` (at least 3) rows of a front, sorted by cost, the extremes among them."""
    kept = np.lexsort(F.T[::-1])
    if size is None or len(F) <= size:
        return kept
    span = np.ptp(F, axis=0)
    scaled = (F - F.min(axis=0)) / np.where(span > 0, span, 1)
    protection = np.zeros(len(F))
    protection[kept[F[kept].argmin(axis=0)]] = np.inf
    while len(kept) > size:
        loss = moocore.hv_contributions(scaled[kept], ref=1.1) + protection[kept]
        count = min(len(kept) - size, max(1, int(_ROUND_SHARE * len(kept))))
        # Two close points each add little while the other stays, so only every other one goes.
        cheapest = np.sort(np.argsort(loss, kind="stable")[: 2 * count - 1])
        kept = np.delete(kept, cheapest[::2])
    return kept
