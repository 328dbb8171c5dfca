"""Rows of X on days that mix every feature, against the oracle."""

import itertools
import pickle

import numpy as np
import pytest

from pymoo_gvrppc import InputError
from tests import oracle
from tests.cases import assert_priced_right, random_day, random_row


@pytest.mark.parametrize("seed", range(36))
def test_any_permutation_is_a_plan_priced_and_timed_as_by_the_oracle(seed):
    problem = random_day(seed, 1 + seed // 2)
    assert problem.n_ieq_constr == oracle.may_leave_unserved(problem)
    rng = np.random.default_rng(seed)
    X = [np.arange(problem.n_var), rng.permutation(problem.n_var), random_row(problem, seed)]
    F, G = problem.evaluate(np.array(X), return_values_of=["F", "G"])
    assert_priced_right(problem, X, F, G)
    for x in X:
        plan, routes = problem.decode(x), oracle.routes_of(problem, x)
        assert plan.outsourced == oracle.outsourced(problem, routes)
        assert plan.unserved == oracle.unserved(problem, routes)
        for route in plan.routes:
            assert_as_measured(problem, route)
        row = problem.encode(
            routes=routes[::-1], outsourced=plan.outsourced, unserved=plan.unserved
        )
        assert pickle.loads(pickle.dumps(problem)).decode(row) == plan


def assert_as_measured(problem, route):
    (vehicle,) = (each for each in problem.vehicles if each.name == route.vehicle)
    assert (route.fleet, route.depot) == (vehicle.fleet, vehicle.depot)
    measured = oracle.measure(problem, route.vehicle, route.stops)
    duration, start, service_starts = measured.schedule
    found = (route.length, route.load, route.cost, route.emissions, route.duration, route.start)
    expected = (*measured[:4], duration, start, *service_starts)
    assert (*found, *route.service_starts) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_encode_takes_just_the_routes_that_fit(seed):
    problem = random_day(seed, 5, scarce=True)
    orders = list(itertools.permutations(oracle.customers_of(problem), 2 + seed % 2))
    for vehicle, stops in itertools.product(problem.vehicles, orders[::2]):
        routes = [(vehicle.name, stops)]
        plan = {
            "routes": routes,
            "outsourced": oracle.outsourced(problem, routes),
            "unserved": oracle.unserved(problem, routes),
        }
        if oracle.measure(problem, *routes[0]).fits:
            assert oracle.routes_of(problem, problem.encode(**plan)) == routes
        else:
            with pytest.raises(InputError, match=f"{vehicle.name} route 1 (?!.*rounding)"):
                problem.encode(**plan)


def test_the_days_hold_every_feature():
    days = [random_day(seed, 8) for seed in range(16)]
    instances = [day.instance for day in days]
    vehicles = [vehicle for day in days for vehicle in day.vehicles]
    assert {each.n_depots for each in instances} == {1, 2, 3}
    assert {each.demands[0].size for each in instances} == {1, 2, 3, 4}
    for name in ("durations", "service_times", "time_windows", "tariffs"):
        assert {getattr(each, name) is None for each in instances} == {False, True}
    assert {day.n_ieq_constr for day in days} == {0, 1}
    assert {None, 0, 1} <= {each.count for each in vehicles}
    assert len({(each.fleet, each.returns) for each in vehicles}) == 4
