"""Choosing one plan from a front."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.checks import TOLERANCE, one_of, real_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import as_front
from pymoo_gvrppc.front.objective_space import Points, ideal_and_span
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan

__all__ = ["choose"]

_Weights = Mapping[str, float] | Sequence[float] | NDArray[np.float64]
_COLUMNS = {
    name: column
    for names in (OBJECTIVE_NAMES, ("cheapest", "greenest", "fairest"))
    for column, name in enumerate(names)
}


def choose(
    front: Any,
    prefer: str = "compromise",
    *,
    weights: _Weights | None = None,
    within: Mapping[str, float] | None = None,
) -> Plan:
    """Pick one plan from a pymoo result or a loaded front.

    Args:
        prefer: "cost", "emissions" or "equity" (or "cheapest", "greenest", "fairest") for the
            best plan in that objective. "compromise" takes the plan nearest the ideal point, with
            each objective scaled from 0 to 1 over the whole front.
        weights: What each objective counts in the compromise: three numbers, or a mapping from
            objective names in which those left out count nothing.
        within: Limits, as shares above the front's best: `{"cost": 0.05}` admits only plans
            within 5% of the lowest cost.

    Ties go to the cheaper plan, then the greener, then the fairer.
    """
    plans = as_front(front)
    row = choose_index(plans, prefer, weights=weights, within=within)
    return plans.problem.decode(plans.X[row])


def choose_index(
    front: Any,
    prefer: str = "compromise",
    *,
    weights: _Weights | None = None,
    within: Mapping[str, float] | None = None,
) -> int:
    """The row of the front that `choose` picks."""
    F = as_front(front).F
    if one_of("prefer", prefer, ("compromise", *_COLUMNS)) == "compromise":
        ideal, span = ideal_and_span(F)
        scores = ((F - ideal) / span) ** 2 @ _weight_vector(weights)
    elif weights is None:
        scores = F[:, _COLUMNS[prefer]]
    else:
        raise InputError(f"weights apply to the compromise; they cannot go with prefer={prefer!r}")
    rows = _rows_within(F, {} if within is None else within)
    cost, emissions, equity = F[rows].T
    return int(rows[np.lexsort((equity, emissions, cost, scores[rows]))[0]])


def _weight_vector(weights: _Weights | None) -> Points:
    if weights is None:
        return np.ones(len(OBJECTIVE_NAMES))
    if not isinstance(weights, Mapping):
        listed = weights.tolist() if isinstance(weights, np.ndarray) else weights
        if not isinstance(listed, Sequence) or len(listed) != len(OBJECTIVE_NAMES):
            raise InputError(f"weights must be three numbers or a mapping, not {weights!r}")
        weights = dict(zip(OBJECTIVE_NAMES, listed, strict=True))
    vector = np.zeros(len(OBJECTIVE_NAMES))
    for column, weight in _by_column("weights", weights).items():
        vector[column] = weight
    if not vector.any():
        raise InputError("at least one of the weights must be positive")
    return vector / vector.max()


def _rows_within(F: Points, within: Mapping[str, float]) -> NDArray[np.intp]:
    if not isinstance(within, Mapping):
        raise InputError(f"within must be a mapping like {{'cost': 0.05}}, not {within!r}")
    limits = np.full(len(OBJECTIVE_NAMES), np.inf)
    for column, share in _by_column("within", within).items():
        limits[column] = F[:, column].min() * (1 + share)
    rows = np.flatnonzero((limits * (1 + TOLERANCE) >= F).all(axis=1))
    if len(rows) == 0:
        wanted = " and ".join(f"{name} at most {limits[_COLUMNS[name]]:.7g}" for name in within)
        raise InputError(f"no plan has {wanted}; widen or drop a limit")
    return rows


def _by_column(argument: str, values: Mapping[str, float]) -> dict[int, float]:
    """Check a mapping from objective names to numbers, and key it by column of F."""
    return {
        _COLUMNS[one_of(f"a key of {argument}", name, OBJECTIVE_NAMES)]: real_number(
            f"{argument}[{name!r}]", value, zero=True
        )
        for name, value in values.items()
    }
