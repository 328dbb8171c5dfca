"""One long walk for one objective, and trials of other vehicles."""

import math

import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, Instance, VehicleType, choose
from pymoo_gvrppc.algorithm.pursuit import ONE_WALK, WITH_TRIALS, Pursuit
from pymoo_gvrppc.algorithm.search import Limits
from pymoo_gvrppc.generator import generate_day, generate_instance
from tests import oracle


def legs(stages, count, budget=None, effort=1000):
    pursuit, budget = Pursuit(), budget or count
    return [
        pursuit.next_leg(Limits(1, spent=done / budget, generations=budget), stages, effort * done)
        for done in range(count)
    ]


def test_a_short_budget_is_one_cooling_without_jumps():
    temperatures = [leg.temperatures() for leg in legs(ONE_WALK, 20)]
    assert [hot for hot, _ in temperatures[2:]] == pytest.approx([c for _, c in temperatures[1:-1]])
    assert temperatures[1][0] > 20 * temperatures[-1][1] > 0


def test_a_walk_with_few_steps_a_customer_starts_cooler():
    ample, scant = (legs(ONE_WALK, 20, effort=each)[1].temperatures()[0] for each in (1000, 1))
    assert scant < ample / 2


@pytest.mark.parametrize(
    ("stages", "count", "budget", "firsts"),
    [
        (ONE_WALK, 1000, 1000, [0, 40]),
        (ONE_WALK, 300, math.inf, [0, 40, 120, 280]),
        (WITH_TRIALS, 20, 20, [0, 13, 17]),
    ],
)
def test_when_walks_begin(stages, count, budget, firsts):
    course = legs(stages, count, budget)
    assert [number for number, leg in enumerate(course) if leg.is_first] == firsts
    assert all(course[first - 1].end == pytest.approx(1) for first in firsts[1:])


@pytest.mark.parametrize("objective", ["cost", "emissions"])
@pytest.mark.parametrize("cap", [2, 777])
def test_an_evaluation_budget_is_kept_exactly(objective, cap):
    problem = GVRPPCWE(generate_day(30, seed=1), objectives=[objective])
    res = minimize(problem, ILS(), ("n_eval", cap), seed=1)
    assert res.algorithm.evaluator.n_eval == cap
    assert oracle.is_feasible(problem, oracle.routes_of(problem, res.X))


@pytest.mark.usefixtures("short_generations")
@pytest.mark.filterwarnings("ignore:no plan was found")
def test_a_fleet_that_must_be_packed_full_serves_everyone():
    # Each van must take one order of each size, and those lie far apart.
    demands = [0, *[50] * 6, *[33] * 6, *[17] * 6]
    coords = [(0, 0), *((100 * (index // 6) - 100, 50 + index % 6) for index in range(18))]
    instance = Instance(demands, coords=coords, vehicles=[VehicleType("van", 100, count=6)])
    problem = GVRPPCWE(instance)
    assert minimize(problem, ILS(), ("n_gen", 1), seed=1).X is None
    plan = choose(minimize(problem, ILS(), ("n_gen", 6), seed=1))
    assert [route.load for route in plan.routes] == [100] * 6


@pytest.mark.usefixtures("short_generations")
@pytest.mark.parametrize("objectives", [["cost"], None])
def test_a_tariff_that_every_plan_pays_does_not_spoil_the_routes(objectives):
    drawn = generate_instance(60, seed=3)
    demands = [*drawn.demands[:-1], 10 * drawn.capacity]

    def route_cost(tariff, generations):
        tariffs = [*[math.inf] * 60, tariff]
        instance = Instance(demands, drawn.capacity, coords=drawn.coords, tariffs=tariffs)
        problem = GVRPPCWE(instance, objectives=objectives)
        return (
            choose(minimize(problem, ILS(), ("n_gen", generations), seed=1), "cost").cost - tariff
        )

    gain = route_cost(1, 1) - route_cost(1, 8)
    assert route_cost(1e7, 1) - route_cost(1e7, 8) > 0.5 * gain > 0


def test_more_types_than_the_savings_take_are_all_used():
    drawn = generate_instance(120, seed=1, route_size=4)
    vans = [VehicleType(f"van {number}", drawn.capacity, count=1) for number in range(40)]
    problem = GVRPPCWE(drawn, vehicles=vans)
    (x,) = minimize(problem, ILS(), ("n_gen", 1)).X
    assert oracle.is_feasible(problem, oracle.routes_of(problem, x))
    assert len(problem.decode(x).routes) >= 30
