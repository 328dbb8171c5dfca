"""`detours=False`, against the oracle's plain reading of what a detour is."""

import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, InputError, Instance, load_front, save_front
from pymoo_gvrppc.distributed import minimize_islands
from tests import oracle
from tests.cases import assert_sound, random_day, random_problem, random_row

pytestmark = pytest.mark.filterwarnings("ignore:no plan was found")


def solve(problem, steps, **options):
    algorithm = ILS(**{"detours": False, **options})
    res = minimize(problem, algorithm, ("n_eval", steps), seed=1, return_least_infeasible=True)
    return np.atleast_2d(res.X, res.F, res.G)


def count_detours(problem, X):
    routes = {route for x in X for route in oracle.routes_of(problem, x)}
    return sum(oracle.has_detour(problem, *route) for route in routes)


@pytest.mark.parametrize(
    "problem",
    [*(random_problem(seed, 6) for seed in range(6)), *(random_day(s, 6) for s in (8, 12, 30, 46))],
)
def test_the_brute_forced_front(problem):
    exact = oracle.exact_front(problem, detours=False)
    _, F, _ = solve(problem, 40_000)
    assert len(F) == len(exact)
    assert not len(oracle.missing_from(F, exact))


@pytest.mark.parametrize("make", [random_problem, random_day])
@pytest.mark.parametrize("seed", range(6))
def test_no_plan_has_a_detour(make, seed):
    problem = make(seed, 15 + 4 * seed, objectives=[["cost"], ["equity"], None][min(seed, 2)])
    X, F, G = solve(problem, 1500, max_front=20, initial=[random_row(problem, seed)])
    assert_sound(problem, X, F, G)
    assert count_detours(problem, X) == 0


def test_the_default_allows_them_and_a_start_from_there_loses_them(demo_problem):
    X, _, _ = solve(demo_problem, 3000, detours=True, max_front=20)
    assert count_detours(demo_problem, X) > 0
    assert count_detours(demo_problem, solve(demo_problem, 1, initial=X)[0]) == 0


def test_a_route_as_long_but_slower_is_one_even_where_hours_bind_nothing():
    durations = [[0, 9, 1], [1, 0, 9], [9, 1, 0]]
    instance = Instance([0, 1, 1], 2, distances=1 - np.eye(3), durations=durations)
    problem = GVRPPCWE(instance, n_private=1, carrier_penalty=9, objectives=["cost"])
    (x,), _, _ = solve(problem, 50, initial=[problem.encode(private=[[1, 2]])])
    assert problem.decode(x).routes[0].stops == (2, 1)


def test_islands_keep_to_it_and_the_file_says_so(demo_problem, tmp_path):
    algorithm = ILS(detours=False, max_front=10)
    res = minimize_islands(demo_problem, algorithm, ("n_eval", 1000), n_islands=2, rounds=2, seed=1)
    save_front(res, tmp_path / "front.json")
    front = load_front(tmp_path / "front.json")
    assert (front.detours, front.within) == (False, {})
    assert count_detours(demo_problem, front.X) == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [({"detours": "no"}, "True or False"), ({"detours": False, "variant": "paper"}, "detours")],
)
def test_refusals(options, message):
    with pytest.raises(InputError, match=message):
        ILS(**options)
