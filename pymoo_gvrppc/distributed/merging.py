"""Two ways to merge islands' fronts: a thorough one for results, and a quick one for progress."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import moocore
import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.front import Front
from pymoo_gvrppc.front.results import merge_fronts
from pymoo_gvrppc.front.thinning import select
from pymoo_gvrppc.problem import GVRPPCWE

# Rows for one compiled call, which Ctrl-C cannot interrupt.
_BATCH = 100


class Plans(NamedTuple):
    """A front without its problem, which need not travel back."""

    X: NDArray[np.int32]
    F: NDArray[np.float64]


@dataclass(frozen=True)
class Merger:
    """Merges into fronts of `problem` that hold up to `max_front` plans and record `seed`."""

    problem: GVRPPCWE
    max_front: int | None
    seed: int

    def thorough(self, parts: list[Front | Plans]) -> Front:
        """Merge through the archive, which compares objectives within the model's tolerance."""
        batches = (
            part.X[start : start + _BATCH]
            for part in parts
            for start in range(0, len(part.X), _BATCH)
        )
        return replace(merge_fronts(self.problem, batches, self.max_front), seed=self.seed)

    def quick(self, parts: list[Front | Plans]) -> Front:
        """Merge by the reported objectives: evaluating large plans again would delay Ctrl-C."""
        F = np.vstack([part.F for part in parts])
        kept = np.flatnonzero(moocore.is_nondominated(F))
        kept = kept[select(F[kept], self.max_front)]
        rows = [row for part in parts for row in part.X]
        return Front(self.problem, np.array([rows[index] for index in kept]), F[kept], self.seed)
