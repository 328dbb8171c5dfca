"""A set of plans with their problem: what results and saved fronts have in common."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.core.individual import calc_cv

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.problem import GVRPPCWE


@dataclass(frozen=True, eq=False)
class Front:
    """Plans as rows of `X`, their objectives `F`, and the seed that found them, if known.

    `G` and `H` hold their constraints as in pymoo, if the problem has any. `within` and `detours`
    say what the search was asked for, as in `ILS`.
    """

    problem: GVRPPCWE
    X: NDArray[np.int32]
    F: NDArray[np.float64]
    seed: int | None = None
    G: NDArray[np.float64] | None = None
    H: NDArray[np.float64] | None = None
    within: Mapping[str, float] = field(default_factory=dict)
    detours: bool = True

    def constraints(self) -> list[NDArray[np.float64]]:
        """`G` and `H`, without columns where there are none."""
        return [np.empty((len(self.X), 0)) if each is None else each for each in (self.G, self.H)]

    def violations(self) -> NDArray[np.float64]:
        """pymoo's CV of each plan: 0 if it is feasible."""
        G, H = self.constraints()
        return calc_cv(G, H) if G.size or H.size else np.zeros(len(self.X))

    def take(self, rows: NDArray[np.intp]) -> Front:
        """The plans in these rows."""
        G, H = self.constraints()
        return replace(self, X=self.X[rows], F=self.F[rows], G=G[rows], H=H[rows])

    def columns(self, names: Sequence[str]) -> NDArray[np.float64]:
        """The objectives of these names: columns of `F`, else the built-in model's own figures."""
        own = list(self.problem.objective_names)
        if len(own) != self.F.shape[1]:
            raise InputError(
                f"the problem's objective_names lists {len(own)} names, "
                f"but F has {self.F.shape[1]} columns"
            )
        return np.column_stack(
            [
                self.F[:, own.index(name)]
                if name in own
                else self._figures[:, OBJECTIVE_NAMES.index(name)]
                for name in names
            ]
        )

    @cached_property
    def _figures(self) -> NDArray[np.float64]:
        return self.problem._figures(self.X)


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
    origin = origin_of(getattr(source, "algorithm", None))
    X = np.atleast_2d(source.X)
    G, H = (getattr(source, name, None) for name in "GH")
    G, H = (None if values is None else np.reshape(values, (len(X), -1)) for values in (G, H))
    return Front(problem, X, np.reshape(source.F, (len(X), -1)), G=G, H=H, **origin)


def origin_of(algorithm: Any) -> dict[str, Any]:
    """Return the fields of a `Front` that describe the search."""
    seed = getattr(algorithm, "seed", None)  # pymoo also takes generators
    return {
        "seed": int(seed) if isinstance(seed, int | np.integer) else None,
        "within": getattr(algorithm, "within", {}),
        "detours": getattr(algorithm, "detours", True),
    }
