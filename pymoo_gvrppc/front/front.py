"""A set of plans with their problem: what results and saved fronts have in common."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.problem import GVRPPCWE


@dataclass(frozen=True, eq=False)
class Front:
    """Plans as rows of `X`, their objectives `F`, and the seed that found them, if known."""

    problem: GVRPPCWE
    X: NDArray[np.int32]
    F: NDArray[np.float64]
    seed: int | None = None


def as_front(source: Any) -> Front:
    """Return the front of a pymoo `Result`, or `source` itself if it is a `Front`."""
    if isinstance(source, Front):
        return source
    problem = getattr(source, "problem", None)
    if not isinstance(problem, GVRPPCWE) or not hasattr(source, "X"):
        kind = type(source).__name__
        raise InputError(f"expected the result of a GVRPPCWE problem or a loaded front, not {kind}")
    if source.X is None or len(source.X) == 0:
        raise InputError("the result holds no plans")
    seed = seed_of(getattr(source, "algorithm", None))
    return Front(problem, np.atleast_2d(source.X), np.atleast_2d(source.F), seed)


def seed_of(algorithm: Any) -> int | None:
    """Return the algorithm's seed if it is a number; pymoo also takes generators."""
    seed = getattr(algorithm, "seed", None)
    return int(seed) if isinstance(seed, int | np.integer) else None
