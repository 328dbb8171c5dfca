"""The front of an algorithm in mid-run. For `ILS` it is read without building a population."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from pymoo.core.algorithm import Algorithm

from pymoo_gvrppc.algorithm.ils import ILS
from pymoo_gvrppc.front import Front, origin_of
from pymoo_gvrppc.front.merging import merge_fronts, objectives_of
from pymoo_gvrppc.front.window import Wanted


def current_objectives(algorithm: Algorithm) -> NDArray[np.float64]:
    """Return the objectives of the feasible plans of the front so far."""
    if not isinstance(algorithm, ILS):
        F, is_feasible = algorithm.opt.get("F", "feas")
        return F[is_feasible]
    if algorithm.problem._is_builtin and algorithm._search is not None:
        archive = algorithm._search.archive
        F = objectives_of(algorithm.problem, archive)  # Writing out X would take longer.
        names = algorithm.problem.objective_names
        return F[:0] if archive.unserved else F[algorithm._wanted.rows_of(F, names)]
    return algorithm._front.F[algorithm._front.violations() <= 0]


def current_front(algorithm: Algorithm) -> Front:
    """Return the front so far, or the least infeasible plans if none is feasible."""
    if isinstance(algorithm, ILS):
        front = algorithm._front
    else:
        X, *values = algorithm.opt.get("X", "F", "G", "H")
        F, G, H = (each.reshape(len(X), -1) for each in values)
        front = merge_fronts([Front(algorithm.problem, X, F, None, G, H)], Wanted())
    return replace(front, **origin_of(algorithm))
