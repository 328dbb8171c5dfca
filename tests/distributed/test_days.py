"""Islands on days with fleets, hours and tariffs."""

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2

from pymoo_gvrppc import ILS
from pymoo_gvrppc.distributed import minimize_islands
from pymoo_gvrppc.operators import ga_operators
from tests.cases import assert_sound, random_day
from tests.distributed.support import assert_same_front, observed

BUDGET = ("n_eval", 600)
OPTIONS = {"n_islands": 2, "rounds": 2, "seed": 1}


@pytest.mark.parametrize("objectives", [None, ("cost", "equity"), ("cost",)])
def test_processes_give_the_same_sound_front(processes, objectives):
    problem = random_day(1, 25, objectives=objectives)
    result = minimize_islands(problem, ILS(), BUDGET, **OPTIONS)
    assert_sound(problem, result.X, result.F)
    assert result.F.ndim == min(problem.n_obj, 2)
    assert_same_front(
        minimize_islands(problem, ILS(), BUDGET, executor=processes, **OPTIONS), result
    )


def test_genetic_islands():
    problem = random_day(1, 25)
    result = minimize_islands(problem, NSGA2(10, **ga_operators()), ("n_gen", 2), **OPTIONS)
    assert_sound(problem, result.X, result.F)


def test_the_plan_that_leaves_fewest_out_wins():
    problem = random_day(2, 25, scarce=True)

    def best(island):
        return min(np.c_[island.opt.get("G"), island.opt.get("F")].tolist())

    with pytest.warns(UserWarning, match="no plan was found that serves everyone"):
        assert minimize_islands(problem, ILS(), BUDGET, **OPTIONS).X is None
    with pytest.warns(UserWarning, match="no plan was found that serves everyone"):
        result, seen = observed(problem, ILS(return_least_infeasible=True), best, BUDGET, **OPTIONS)
    assert_sound(problem, result.X, result.F, result.G)
    assert np.c_[result.G, result.F].tolist() == [min(seen)]
