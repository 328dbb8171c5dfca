"""The front of an algorithm in mid-run. For `ILS` it is read without building a population."""

import numpy as np
from numpy.typing import NDArray
from pymoo.core.algorithm import Algorithm

from pymoo_gvrppc.algorithm.ils import ILS
from pymoo_gvrppc.front import Front, seed_of
from pymoo_gvrppc.front.results import merge_fronts


def current_objectives(algorithm: Algorithm) -> NDArray[np.float64]:
    """Return the objectives of the front so far."""
    if isinstance(algorithm, ILS) and algorithm._search is not None:
        return algorithm._search.archive.objectives()[algorithm._members]
    return algorithm.opt.get("F")


def current_front(algorithm: Algorithm) -> Front:
    """Return the front so far."""
    if isinstance(algorithm, ILS):
        front = algorithm._front()
    else:
        front = merge_fronts(algorithm.problem, [algorithm.opt.get("X")], None)
    return Front(front.problem, front.X, front.F, seed_of(algorithm))
