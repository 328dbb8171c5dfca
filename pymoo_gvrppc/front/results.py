"""pymoo's containers for a front."""

import time
import warnings
from typing import Any

from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.core.result import Result

from pymoo_gvrppc.front.front import Front


def population_of(front: Front) -> Population:
    """Return evaluated individuals, several times faster than `Population.new`."""
    config = Individual.default_config()
    individuals = []
    columns = (front.X, front.F, *front.constraints(), front.violations()[:, None])
    for values in zip(*columns, strict=True):
        individual = Individual(config)
        individual.X, individual.F, individual.G, individual.H, individual.CV = values
        individual.evaluated = {"F", "G", "H"}
        individuals.append(individual)
    return Population(individuals)


def result_of(front: Front, start_time: float | None, least_infeasible: bool) -> Result:
    """Return the front as the result of a run that ends now, by pymoo's conventions.

    Of infeasible plans it holds none, or the first if `least_infeasible`.
    """
    result = Result()
    result.problem, result.data = front.problem, {}
    result.end_time = time.time()
    result.start_time = start_time or result.end_time
    result.exec_time = result.end_time - result.start_time
    if len(front.X) == 0:
        return result
    result.pop = population_of(front)
    violations = front.violations()
    is_feasible = violations[0] <= 0
    if is_feasible or least_infeasible:
        rows = slice(None if is_feasible else 1)
        result.opt = result.pop[rows]
        picked = 0 if front.problem.n_obj == 1 else rows
        columns: list[Any] = [front.X, front.F, *front.constraints(), violations[:, None]]
        result.X, result.F, result.G, result.H, result.CV = (
            values[picked].copy() for values in columns
        )
    return result


def warn_if_infeasible(front: Front, least_infeasible: bool) -> None:
    """Say why a finished run has no feasible plan, or that its first one only passes for that."""
    if len(front.X) == 0:
        return
    if front.violations()[0] <= 0:
        if front.problem._may_leave_unserved and not front.problem._is_builtin:
            warn_of_hidden_unserved(front, 0)
        return
    fault = "keeps the problem's constraints"
    if front.problem._is_builtin:
        fault = f"serves everyone: the best {_leaves(front, 0)}"
    hint = "" if least_infeasible else "; return_least_infeasible=True gives the nearest"
    warnings.warn(f"no plan was found that {fault}{hint}", UserWarning, stacklevel=3)


def warn_of_hidden_unserved(front: Front, row: int) -> None:
    """Say if a subclass has dropped the constraint that this plan breaks."""
    if front.violations()[row] <= 0 and (fault := _leaves(front, row)):
        warnings.warn(
            f"the plan {fault}, which {type(front.problem).__name__} does not count as a "
            "violation; keep the column that GVRPPCWE._evaluate puts into out['G']",
            UserWarning,
            stacklevel=3,
        )


def _leaves(front: Front, row: int) -> str | None:
    unserved = front.problem.decode(front.X[row]).unserved
    if not unserved:
        return None
    names = [*map(front.problem.instance._rows.label, unserved[:3]), *["..."] * (len(unserved) > 3)]
    return f"leaves {len(unserved)} unserved ({', '.join(names)})"
