"""Which plans of a front are wanted: those near its best values, and how many."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.checks import TOLERANCE, one_of, real_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front.thinning import select
from pymoo_gvrppc.plan import OBJECTIVE_NAMES

Within = Mapping[str, float]


def checked_within(within: object, names: Collection[str] | None = None) -> dict[str, float]:
    """Return the shares by objective, in the order in which they apply. Without the `names` of
    the problem's objectives, any pass."""
    if not isinstance(within, Mapping) or not all(isinstance(name, str) for name in within):
        raise InputError(f"within must be a mapping like {{'cost': 0.05}}, not {within!r}")
    known = list(within if names is None else names)
    for name in within:
        one_of("a key of within", name, known)
    return {
        name: real_number(f"within[{name!r}]", within[name], zero=True)
        for name in [*OBJECTIVE_NAMES, *known]
        if name in within
    }


def first_of(within: Within) -> dict[str, float]:
    """The one limit that better plans can only tighten."""
    return dict(list(within.items())[:1])


def is_narrower(within: Within, before: Within) -> bool:
    """Whether a limit is new or tighter."""
    return any(share < before.get(name, math.inf) for name, share in within.items())


def limit_above(best: float, share: float) -> float:
    """The highest value that lies within this share of the best."""
    limit = float(best) + share * abs(float(best))
    return limit + TOLERANCE * abs(limit)


def limits_of(F: NDArray[np.float64], names: Sequence[str], within: Within) -> NDArray[np.float64]:
    """The highest value admitted in each column. Each limit goes by the rows left, so one stays."""
    limits = np.full(len(names), math.inf)
    for name, share in within.items() if len(F) else ():
        column = names.index(name)
        limits[column] = limit_above(F[:, column].min(), share)
        F = F[F[:, column] <= limits[column]]
    return limits


@dataclass(frozen=True)
class Wanted:
    """At most `size` plans, of those `within` the limits."""

    size: int | None = None
    within: Within = field(default_factory=dict)

    def rows_of(self, F: NDArray[np.float64], names: Sequence[str]) -> NDArray[np.intp]:
        """The wanted rows of a front with these columns, sorted by the first."""
        if not self.within:
            return select(F, self.size)
        rows = np.flatnonzero((limits_of(F, names, self.within) >= F).all(axis=1))
        return rows[select(F[rows], self.size)]
