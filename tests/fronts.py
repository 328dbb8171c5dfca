"""Fronts that owe nothing to a search."""

import moocore
import numpy as np

from pymoo_gvrppc import GVRPPCWE
from pymoo_gvrppc.front import Front
from tests.small_day import small_day


def front_of(problem, rows):
    X = np.array(rows, np.int32)
    return Front(problem, X, problem.evaluate(X, return_values_of=["F"]))


def random_front(problem, n_draws=300):
    """The best of some random plans, in the order of the first objective."""
    X = np.random.default_rng(1).random((n_draws, problem.n_var)).argsort()
    drawn = front_of(problem, X)
    rows = np.flatnonzero(moocore.is_nondominated(drawn.F))
    return drawn.take(rows[drawn.F[rows, 0].argsort()])


def small_day_front(objectives=("cost", "equity"), **changes):
    """Two plans with the figures (55, 23.625, 21) and (65, 26.125, 11), each with one unserved."""
    day = small_day(**changes)
    options = {"vehicles": day.vehicles, "workload": "duration", "outsourced_emissions": 0.25}
    problem = GVRPPCWE(day.instance, objectives=objectives, **options)
    rows = [
        problem.encode([[2, 3]], [[served]], outsourced=[5], unserved=[left])
        for served, left in ((4, 6), (6, 4))
    ]
    return front_of(problem, rows)
