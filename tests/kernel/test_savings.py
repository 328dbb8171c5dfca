import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, Instance, _core
from tests import oracle
from tests.cases import random_day, random_problem


def savings_plan(problem):
    (x,) = minimize(problem, ILS(), ("n_gen", 1)).X
    return problem.decode(x)


def test_the_route_dearest_with_the_carrier_stays_private():
    # As a loop, the northern pair costs 10 + 1 + 10.05; with the carrier, 3 x 11.
    coords = [(0, 0), (0, 10), (1, 10), (-2, 0), (-3, 0)]
    problem = GVRPPCWE(Instance([0, 1, 1, 1, 1], 2, coords=coords), n_private=1, carrier_penalty=3)
    plan = savings_plan(problem)
    assert [set(stops) for stops in plan.private] == [{1, 2}]
    assert plan.carrier == ((3, 4),)
    assert plan.cost == pytest.approx(11 + 101**0.5 + 9)


def test_a_carrier_at_the_private_rate_gets_everything():
    assert savings_plan(random_problem(2, 30, n_private=5, carrier_penalty=1)).private == ()


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("make", [random_problem, random_day])
def test_construction_is_feasible(make, seed):
    problem = make(seed, 40)
    lane = _core.Lane(problem._model, 0)
    lane.construct()
    (x,) = lane.archive.rows(np.arange(1))
    routes = oracle.routes_of(problem, x)
    assert oracle.is_feasible(problem, routes, lane.archive.unserved)
    kept = 1 if lane.archive.unserved else 3
    expected = oracle.objectives(problem, routes)[:kept]
    assert lane.archive.objectives()[0, :kept] == pytest.approx(expected)


def test_a_halted_construction_leaves_no_plan_and_can_be_repeated():
    problem = random_problem(1, 40)
    lane = _core.Lane(problem._model, 0)
    lane.halt()
    lane.construct()
    assert len(lane.archive) == 0
    lane.halt(False)
    lane.construct()
    assert problem.decode(lane.archive.rows(np.arange(1))[0]) == savings_plan(problem)
