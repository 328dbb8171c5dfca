"""Choosing one plan from a front."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.checks import one_of, real_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front, as_front
from pymoo_gvrppc.front.objective_space import ideal_and_span
from pymoo_gvrppc.front.results import warn_of_hidden_unserved
from pymoo_gvrppc.front.window import checked_within, limit_above
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan

__all__ = ["choose"]

_Weights = Mapping[str, float] | Sequence[float] | NDArray[np.float64]
_SUPERLATIVES = dict(zip(("cheapest", "greenest", "fairest"), OBJECTIVE_NAMES, strict=True))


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
        weights: What each objective counts in the compromise: a number for each column of F, or
            a mapping from objective names in which those left out count nothing.
        within: Limits, as shares above the front's best: `{"cost": 0.05}` admits only plans
            within 5% of the lowest cost.

    Ties go to the cheaper plan, then the greener, then the fairer.
    """
    plans = as_front(front)
    row = choose_index(plans, prefer, weights=weights, within=within)
    if not plans.problem._is_builtin:
        warn_of_hidden_unserved(plans, row)
    return plans.problem.decode(plans.X[row])


def choose_index(
    front: Any,
    prefer: str = "compromise",
    *,
    weights: _Weights | None = None,
    within: Mapping[str, float] | None = None,
) -> int:
    """The row of the front that `choose` picks."""
    plans = as_front(front)
    order = best_first(plans, prefer, weights)
    return int(order[_is_within(plans, {} if within is None else within)[order]][0])


def best_first(plans: Front, prefer: str, weights: _Weights | None = None) -> NDArray[np.intp]:
    """All rows, in the order of this preference."""
    if one_of("prefer", prefer, ("compromise", *_names(plans), *_SUPERLATIVES)) == "compromise":
        by_name = _checked_weights(plans, weights)
        F = plans.columns(list(by_name))
        ideal, span = ideal_and_span(F)
        scores = ((F - ideal) / span) ** 2 @ list(by_name.values())
    elif weights is None:
        scores = plans.columns([_SUPERLATIVES.get(prefer, prefer)])[:, 0]
    else:
        raise InputError(f"weights apply to the compromise; they cannot go with prefer={prefer!r}")
    return np.lexsort((*plans.F.T[::-1], scores))


def _names(plans: Front) -> list[str]:
    """The problem's own objectives, and the figures that every plan has."""
    return list(dict.fromkeys([*plans.problem.objective_names, *OBJECTIVE_NAMES]))


def _checked_weights(plans: Front, weights: _Weights | None) -> dict[str, float]:
    names = plans.problem.objective_names
    if weights is None:
        return dict.fromkeys(names, 1.0)
    if not isinstance(weights, Mapping):
        listed = weights.tolist() if isinstance(weights, np.ndarray) else weights
        if not isinstance(listed, Sequence) or len(listed) != len(names):
            raise InputError(
                f"weights must be a number for each of {', '.join(names)}, or a mapping, "
                f"not {weights!r}"
            )
        weights = dict(zip(names, listed, strict=True))
    by_name = {
        one_of("a key of weights", name, _names(plans)): real_number(
            f"weights[{name!r}]", weight, zero=True
        )
        for name, weight in weights.items()
    }
    if not any(by_name.values()):
        raise InputError("at least one of the weights must be positive")
    return {name: weight / max(by_name.values()) for name, weight in by_name.items()}


def _is_within(plans: Front, within: Mapping[str, float]) -> NDArray[np.bool_]:
    admitted, limits = np.ones(len(plans.X), dtype=bool), []
    for name, share in checked_within(within, _names(plans)).items():
        values = plans.columns([name])[:, 0]
        limit = limit_above(values.min(), share)
        admitted &= values <= limit
        limits.append(f"{name} at most {limit:.7g}")
    if not admitted.any():
        raise InputError(f"no plan has {' and '.join(limits)}; widen or drop a limit")
    return admitted
