"""`initial=` with plans that were made for another day."""

import math

import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, InputError, VehicleType
from pymoo_gvrppc.algorithm.warm_start import starts_of
from tests import oracle
from tests.cases import (
    assert_priced_right,
    assert_sound,
    changed,
    random_day,
    random_row,
    worked_day,
    worked_example,
)

pytestmark = pytest.mark.filterwarnings("ignore:no plan was found")


def adopted(initial, problem):
    """The rows that the search starts from."""
    return [row for start in starts_of(initial) for row in start.rows_for(problem)]


def repaired(plan, problem):
    (row,) = adopted(plan, problem)
    return sorted(oracle.routes_of(problem, row))


def plan_of(problem, **parts):
    return problem.decode(problem.encode(**parts))


@pytest.mark.parametrize("seed", range(12))
def test_plans_of_the_same_day_stay_as_they_are(seed):
    problem = random_day(seed, 12)
    plan = problem.decode(random_row(problem, seed))
    (row,) = adopted(plan, problem)
    if plan.unserved:  # They get a place if there is one.
        assert set(problem.decode(row).unserved) <= set(plan.unserved)
    else:
        assert problem.decode(row) == plan


@pytest.mark.parametrize("seed", range(12))
def test_plans_of_any_other_day_with_as_many_customers_are_repaired(seed):
    before, problem = random_day(seed + 100, 15), random_day(seed, 15)
    earlier = minimize(before, ILS(return_least_infeasible=True), ("n_eval", 200), seed=1)
    X = adopted(earlier, problem)
    assert len(X) == len(earlier.X)
    assert_priced_right(problem, X, *problem.evaluate(X, return_values_of=["F", "G"]))
    plans = [before.decode(x) for x in earlier.X]
    assert [row.tolist() for row in adopted(plans, problem)] == [row.tolist() for row in X]
    X, F, G = minimize(problem, ILS(initial=plans), ("n_eval", 200), seed=1).pop.get("X", "F", "G")
    assert_sound(problem, X, F, G)


def test_routes_go_whole_to_another_fleet():
    plan = plan_of(worked_example(), private=[[2, 1]], carrier=[[3]])
    fleet = [VehicleType("truck", 4, count=1), VehicleType("van", 3, count=1)]
    problem = GVRPPCWE(worked_example().instance, vehicles=fleet)
    assert repaired(plan, problem) == [("truck", (3,)), ("van", (2, 1))]


def test_a_route_from_before_hours_were_added_is_put_in_order():
    plan = plan_of(worked_example(), private=[[2, 1]], carrier=[[3]])
    problem = worked_day({"count": 2})
    assert repaired(plan, problem) == [("van", (1, 2)), ("van", (3,))]


def test_stops_follow_their_customers_when_a_depot_is_added():
    day = worked_example()
    coords = [(0, 0), (9, 9), *day.instance.coords[1:]]
    instance = changed(day.instance, demands=[0, 0, 2, 1, 4], coords=coords, n_depots=2, ids=None)
    problem = GVRPPCWE(instance, vehicles=[VehicleType("van", 5, depot=1)])
    plan = plan_of(day, private=[[2, 1]], carrier=[[3]])
    assert repaired(plan, problem) == [("van", (3, 2)), ("van", (4,))]
    back = plan_of(problem, routes=[("van", [3, 2]), ("van", [4])])
    assert {stops for _, stops in repaired(back, day)} == {(2, 1), (3,)}


def test_an_outsourced_order_stays_so_until_its_tariff_goes():
    plan = plan_of(worked_day(), private=[[1, 2]], outsourced=[3])
    roomy = worked_day({"count": 2})
    assert repaired(plan, roomy) == [("van", (1, 2))]
    problem = GVRPPCWE(changed(roomy.instance, tariffs=[math.inf] * 4), vehicles=roomy.vehicles)
    assert repaired(plan, problem) == [("van", (1, 2)), ("van", (3,))]


def test_the_search_keeps_a_start_that_construction_would_not_find():
    problem = random_day(1, 25)
    earlier = minimize(problem, ILS(), ("n_eval", 3000), seed=1)
    assert len(earlier.F) > 5
    for initial in (earlier, earlier.X):
        res = minimize(problem, ILS(initial=initial), ("n_gen", 1))
        assert not len(oracle.missing_from(res.F, earlier.F))


def test_bare_rows_of_another_fleet_are_refused():
    x = worked_day().encode(private=[[1, 2]], outsourced=[3])
    with pytest.raises(InputError, match="pass the result or its plans"):
        minimize(worked_day({"count": 2}), ILS(initial=x))
