"""Merging plans into a front, and pymoo's containers for one."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.core.result import Result

from pymoo_gvrppc import _core
from pymoo_gvrppc.front.front import Front
from pymoo_gvrppc.front.thinning import select
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.encoding import Rows, checked_rows


def merge_fronts(problem: GVRPPCWE, batches: Iterable[Rows], max_front: int | None) -> Front:
    """Return the non-dominated plans among these rows, thinned and sorted by cost."""
    archive = _core.Archive(problem._model)
    for rows in batches:
        archive.add_rows(checked_rows(rows, problem.n_var))
    F = archive.objectives()
    members = select(F, max_front)
    return Front(problem, archive.rows(members), F[members])


def population_of(X: Rows, F: NDArray[np.float64]) -> Population:
    """Return evaluated, feasible individuals, several times faster than `Population.new`."""
    config = Individual.default_config()
    individuals = []
    for x, f in zip(X, F, strict=True):
        individual = Individual(config)
        individual.X, individual.F, individual.CV = x, f, np.zeros(1)
        individual.evaluated = {"F", "G", "H"}
        individuals.append(individual)
    return Population(individuals)


def result_of(front: Front) -> Result:
    """Return the front as the result of a run, without its algorithm and times."""
    result = Result()
    result.problem, result.data = front.problem, {}
    if len(front.X):
        result.opt = result.pop = population_of(front.X, front.F)
        result.X, result.F = front.X.copy(), front.F.copy()
        result.CV = np.zeros((len(front.X), 1))
        result.G, result.H = np.empty((2, len(front.X), 0))
    return result
