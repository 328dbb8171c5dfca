"""What the directed search finds on days that mix every feature."""

import copy
import math
import pickle

import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, EmissionModel, InputError, Instance, VehicleType
from tests import oracle
from tests.cases import assert_sound, changed, random_day, worked_day, worked_example

pytestmark = pytest.mark.filterwarnings("ignore:no plan was found")

CHOICES = [
    ("cost",),
    ("emissions",),
    ("equity",),
    ("cost", "emissions"),
    ("cost", "equity"),
    ("emissions", "equity"),
]


def solve(problem, steps, **options):
    """X, F and G of the front, also where it leaves some unserved."""
    return minimize(problem, ILS(**options), ("n_eval", steps), seed=1).pop.get("X", "F", "G")


def assert_exact(problem, steps):
    plans = oracle.exact_plans(problem)
    exact = np.array([oracle.objectives(problem, routes) for routes in plans])
    X, F, G = solve(problem, steps)
    assert_sound(problem, X, F, G)
    assert G[0].sum() == len(oracle.unserved(problem, plans[0]))
    assert len(F) == len(exact)
    assert not len(oracle.missing_from(F, exact))


@pytest.mark.parametrize("seed", [8, 12, 16, 21, 30, 46, 53, 55])
def test_the_brute_forced_front(seed):
    """These seeds are among the quickest to enumerate."""
    assert_exact(random_day(seed, 6 + seed % 2), 12_000)


@pytest.mark.parametrize("objectives", CHOICES)
def test_the_brute_forced_front_of_fewer_objectives(objectives):
    assert_exact(random_day(46, 6, objectives=objectives), 5000)


@pytest.mark.parametrize("seed", range(16))
def test_fronts_are_sound(seed):
    objectives = [*CHOICES, None, None][seed // 2]
    problem = random_day(seed, 10 + 3 * seed, objectives=objectives)
    assert_sound(problem, *solve(problem, 1000))


def test_one_objective_gives_pymoos_single_optimum():
    problem = worked_day(objectives=["cost"])
    res = minimize(problem, ILS(), ("n_eval", 100), seed=1)
    assert (res.X.shape, res.F.tolist(), res.G.tolist()) == ((problem.n_var,), [87.5], [0])


@pytest.mark.parametrize("seed", [3, 9, 41])
def test_where_not_everyone_can_be_served(seed):
    problem = random_day(seed, 7)
    plans = oracle.exact_plans(problem)
    fewest = len(oracle.unserved(problem, plans[0]))
    assert fewest > 0
    with pytest.warns(UserWarning, match="return_least_infeasible"):
        res = minimize(problem, ILS(), ("n_eval", 100), seed=1)
    assert res.X is res.F is None
    res = minimize(problem, ILS(), ("n_eval", 3000), seed=1, return_least_infeasible=True)
    (plan,) = map(problem.decode, res.X)
    assert res.G.tolist() == res.CV.tolist() == [[fewest]] == [[len(plan.unserved)]]
    assert plan.cost == pytest.approx(min(oracle.figures(problem, each)[0] for each in plans))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("objectives", [None, ["cost"], ["equity"]])
def test_serving_everyone_comes_first(objectives):
    # Each vehicle must take one order from each of three pairs of neighbours.
    coords = [(0, 0), (50, 0), (50, 1), (-9, 0), (-9, 1), (0, 7), (1, 7)]
    instance = Instance([0, 4.9, 5.1, 3.1, 2.9, 1.9, 2.1], coords=coords)
    fleet = [VehicleType("one", 9.9, count=1), VehicleType("other", 10.1, count=1)]
    problem = GVRPPCWE(instance, vehicles=fleet, objectives=objectives)
    assert minimize(problem, ILS(), ("n_gen", 1)).pop.get("G").min() > 0
    res = minimize(problem, ILS(), ("n_eval", 3000), seed=1)
    assert_sound(problem, res.X, res.F)


def on_a_ring(n_customers=6, radius=10, **data):
    angles = np.arange(n_customers)
    coords = [(0, 0), *radius * np.c_[np.cos(angles), np.sin(angles)]]
    return Instance(**{"demands": [0] + [1] * n_customers, "coords": coords, **data})


def with_vans(instance, capacity=3, **van):
    return instance, [VehicleType("van", capacity, **van)]


def at_the_limits():
    windows = [(0, math.inf), *[(1e15, math.inf)] * 6]
    data = {"service_times": [1e15] * 7, "tariffs": [1e15] * 4 + [math.inf] * 3}
    instance = on_a_ring(6, 1e15, demands=[0] + [3e14] * 6, time_windows=windows, **data)
    rates = {"fixed_cost": 1e15, "cost_per_distance": 1e15, "cost_per_time": 1e15}
    van = {"count": 2, "emissions": EmissionModel(1e15, 1), **rates}
    return with_vans(changed(instance, time_per_distance=1e15), 1e15, **van)


def many_types_and_depots():
    rng = np.random.default_rng(1)
    instance = Instance([0] * 500 + [1] * 8, coords=rng.uniform(0, 99, (508, 2)), n_depots=500)
    return instance, [VehicleType(f"van {n}", 2 + n % 3, count=1, depot=n) for n in range(500)]


FREE = {"cost_per_distance": 0, "emissions": EmissionModel(0, 0)}
DEGENERATE = {
    "one customer": lambda: with_vans(on_a_ring(1), count=1, cost_per_time=1),
    "one customer with a tariff": lambda: with_vans(on_a_ring(1, tariffs=[0, 5]), count=1),
    "one customer, no vehicle": lambda: with_vans(on_a_ring(1), count=0),
    "free tariffs": lambda: with_vans(on_a_ring(tariffs=[0] * 7)),
    "no van is large enough": lambda: with_vans(on_a_ring(tariffs=[5] * 7), 0.5),
    "no vehicles but tariffs": lambda: with_vans(on_a_ring(tariffs=[5] * 7), count=0),
    "no vehicles at all": lambda: with_vans(on_a_ring(), count=0),
    "zero rates": lambda: with_vans(on_a_ring(), count=2, **FREE),
    "zero rates, too few vans": lambda: with_vans(on_a_ring(), count=1, **FREE),
    "zero distances": lambda: with_vans(on_a_ring(6, 0, time_windows=[(0, 0)] * 7), count=2),
    "zero demands": lambda: with_vans(on_a_ring(demands=np.zeros((7, 4))), (1, 0, 0, 0), count=1),
    "zero times": lambda: with_vans(on_a_ring(time_per_distance=0), shift=(5, 5)),
    "a shift after the depot closes": lambda: with_vans(
        on_a_ring(time_windows=[(0, 50)] * 7, tariffs=[5] * 7), shift=(60, 99), returns=False
    ),
    "one stop each": lambda: with_vans(on_a_ring(), count=10**30, max_stops=1),
    "values at 1e15": at_the_limits,
    "500 types and depots": many_types_and_depots,
}


@pytest.mark.parametrize("case", DEGENERATE)
@pytest.mark.parametrize("options", [{"workload": "duration"}, {"objectives": ["cost"]}])
def test_degenerate_days_solve(case, options):
    instance, vehicles = DEGENERATE[case]()
    problem = GVRPPCWE(instance, vehicles=vehicles, **options)
    assert_sound(problem, *solve(problem, 400))


def nine_types():
    day = random_day(4, 25)
    fleet = [VehicleType(str(n), day.vehicles[0].capacity, count=2, fixed_cost=n) for n in range(9)]
    return GVRPPCWE(day.instance, vehicles=fleet)


REPEATABLE = {
    "a front": lambda: random_day(1, 25),
    "nine types": nine_types,
    "cost alone": lambda: random_day(1, 25, objectives=["cost"]),
    "too few vehicles": lambda: random_day(2, 25, scarce=True),
}


@pytest.mark.parametrize("case", REPEATABLE)
def test_copies_made_in_mid_run_go_on_alike_on_any_number_of_threads(case):
    algorithm = ILS(n_jobs=1).setup(REPEATABLE[case](), termination=("n_gen", 3), seed=1)
    algorithm.next()
    algorithm.next()
    twins = [copy.deepcopy(algorithm), pickle.loads(pickle.dumps(algorithm))]
    twins[1].n_jobs = 3
    expected = algorithm.run().pop.get("X")
    for twin in twins:
        assert np.array_equal(twin.run().pop.get("X"), expected)
        assert twin.evaluator.n_eval == algorithm.evaluator.n_eval


@pytest.mark.filterwarnings("ignore:all routes start")
@pytest.mark.parametrize(
    ("data", "options", "name"),
    [
        ({}, {"vehicles": [VehicleType("van", 5)]}, "vehicle types"),
        ({"n_depots": 2, "demands": [0, 0, 1, 4]}, {}, "several depots"),
        ({"demands": np.zeros((4, 2)), "capacity": (5, 5)}, {}, "several capacities"),
        ({"time_windows": [(0, 99)] * 4}, {}, "time windows"),
        ({"tariffs": [9] * 4}, {}, "tariffs"),
        ({}, {"workload": "load"}, "workload='load'"),
        ({}, {"objectives": ["cost"]}, "objectives="),
    ],
)
def test_the_papers_algorithm_refuses_by_name_what_it_does_not_model(data, options, name):
    problem = GVRPPCWE(changed(worked_example().instance, **data), **options)
    with pytest.raises(InputError, match=f"does not model {name}"):
        minimize(problem, ILS("paper"))
