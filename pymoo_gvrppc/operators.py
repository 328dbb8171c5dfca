"""Route-aware operators for pymoo's genetic algorithms."""

from __future__ import annotations

from dataclasses import asdict, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.core.crossover import Crossover
from pymoo.core.duplicate import DuplicateElimination
from pymoo.core.mutation import Mutation
from pymoo.core.population import Population
from pymoo.core.repair import Repair
from pymoo.core.sampling import Sampling

from pymoo_gvrppc import _core
from pymoo_gvrppc.algorithm.threads import run_lanes
from pymoo_gvrppc.algorithm.tuning import tuning_for
from pymoo_gvrppc.algorithm.warm_start import starts_of
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.encoding import Rows, checked_rows

__all__ = ["ga_operators"]

_RESHAPES = 0.25  # A population gets fewer steps than a walk, so more of them are bold.
_MOST_SAMPLING_CHANGES = 100
_MOST_MUTATION_CHANGES = 2


def ga_operators(
    *, eliminate_duplicates: bool = True, local_search: bool = False, initial: Any = None
) -> dict[str, Any]:
    """Return keyword arguments for a genetic algorithm, as in `NSGA2(**ga_operators())`.

    Parameters
    ----------
    eliminate_duplicates
        Drop offspring whose plan is known. Pass False for MOEA/D, which sets this itself.
    local_search
        Improve every offspring by the compiled local search: a memetic algorithm.
    initial
        Plans for the first population, as `ILS` takes them. By default, the savings plan.
    """
    operators = {
        "sampling": _PlanSampling(initial),
        "crossover": _RouteCrossover(),
        "mutation": _RouteMutation(),
        "repair": _CanonicalRepair(bool(local_search)),
    }
    if eliminate_duplicates:
        operators["eliminate_duplicates"] = _PlanDuplicates()
    return operators


def _breeder(problem: GVRPPCWE, context: dict[str, Any]) -> _core.Breeder:
    if not isinstance(problem, GVRPPCWE):
        raise InputError(f"ga_operators work on a GVRPPCWE problem, not {type(problem).__name__}")
    seed = int(np.random.default_rng(context.get("random_state")).integers(2**63))
    return _core.Breeder(
        problem._model, seed, asdict(replace(tuning_for(problem), reshapes=_RESHAPES))
    )


class _PlanSampling(Sampling):
    """An even sample of the given plans, or the savings plan. Reworked copies fill the rest."""

    def __init__(self, initial: Any) -> None:
        super().__init__()
        self.initial = starts_of(initial)

    def _do(self, problem: GVRPPCWE, n_samples: int, *_: Any, **context: Any) -> Rows:
        breeder = _breeder(problem, context)
        for start in self.initial:
            start.check_fit(problem)
        if self.initial:
            plans = np.vstack(
                [breeder.settle(start.rows_for(problem), False) for start in self.initial]
            )
        else:
            run_lanes([breeder], [breeder.construct], 1)
            plans = breeder.archive.rows(np.zeros(1, dtype=np.intp))
        if len(plans) >= n_samples:
            return plans[np.linspace(0, len(plans) - 1, n_samples).round().astype(int)]
        copies = plans[np.arange(n_samples - len(plans)) % len(plans)]
        rounds = min(problem.instance.n_customers, _MOST_SAMPLING_CHANGES)
        return np.vstack([plans, breeder.mutate(copies, rounds)])


class _RouteCrossover(Crossover):
    """Each parent takes over the other's routes in one region."""

    def __init__(self) -> None:
        super().__init__(n_parents=2, n_offsprings=2)

    def _do(self, problem: GVRPPCWE, X: NDArray[Any], *_: Any, **context: Any) -> Rows:
        breeder = _breeder(problem, context)
        first, second = (checked_rows(parents, problem.n_var) for parents in X)
        return np.stack([breeder.cross(first, second), breeder.cross(second, first)])


class _RouteMutation(Mutation):
    """A random move, or the removal and reinsertion of a few nearby customers."""

    def _do(self, problem: GVRPPCWE, X: NDArray[Any], *_: Any, **context: Any) -> Rows:
        breeder = _breeder(problem, context)
        return breeder.mutate(checked_rows(X, problem.n_var), _MOST_MUTATION_CHANGES)


class _CanonicalRepair(Repair):
    """Gives each plan its one row. pymoo's duplicate elimination never sees the problem."""

    def __init__(self, local_search: bool) -> None:
        super().__init__()
        self.local_search = local_search

    def _do(self, problem: GVRPPCWE, X: NDArray[Any], **context: Any) -> Rows:
        breeder = _breeder(problem, context)
        settle = partial(breeder.settle, checked_rows(X, problem.n_var), self.local_search)
        # Descents can take seconds, so they run where Ctrl-C can halt them.
        return run_lanes([breeder], [settle], 1)[0] if self.local_search else settle()


class _PlanDuplicates(DuplicateElimination):
    """Equal plans have equal rows after the repair, so a set finds them in linear time."""

    def _do(
        self, pop: Population, other: Population | None, is_duplicate: NDArray[np.bool_]
    ) -> NDArray[np.bool_]:
        seen = set() if other is None else {_key(individual.X) for individual in other}
        for index, individual in enumerate(pop):
            key = _key(individual.X)
            is_duplicate[index] = key in seen
            if other is None:
                seen.add(key)
        return is_duplicate


def _key(x: NDArray[Any]) -> bytes:
    return np.asarray(x, dtype=np.int32).tobytes()
