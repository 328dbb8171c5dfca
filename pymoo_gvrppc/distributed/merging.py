"""Two ways to merge islands' fronts: a thorough one for results, and a quick one for progress."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.front import Front
from pymoo_gvrppc.front.merging import best_of, merge_fronts
from pymoo_gvrppc.front.window import Wanted
from pymoo_gvrppc.problem import GVRPPCWE


class Plans(NamedTuple):
    """A front without its problem, which need not travel back."""

    X: NDArray[np.int32]
    F: NDArray[np.float64]
    G: NDArray[np.float64] | None = None
    H: NDArray[np.float64] | None = None


@dataclass(frozen=True)
class Merger:
    """Merges into fronts of `problem` that hold the `wanted` plans and record their `origin`."""

    problem: GVRPPCWE
    wanted: Wanted
    origin: dict[str, Any]

    def thorough(self, parts: list[Front | Plans]) -> Front:
        """Merge through the archive, which compares objectives within the model's tolerance."""
        return replace(merge_fronts(self._fronts(parts), self.wanted), **self.origin)

    def quick(self, parts: list[Front | Plans]) -> Front:
        """Merge by the reported objectives: evaluating large plans again would delay Ctrl-C."""
        return replace(best_of(self._fronts(parts), self.wanted), **self.origin)

    def _fronts(self, parts: list[Front | Plans]) -> list[Front]:
        return [Front(self.problem, part.X, part.F, None, part.G, part.H) for part in parts]
