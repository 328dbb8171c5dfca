"""The smaller problem that a search starts on."""

import copy
import math
import pickle

import numpy as np
import pytest
from pymoo.optimize import minimize
from pymoo.termination.default import DefaultMultiObjectiveTermination

from pymoo_gvrppc import GVRPPCWE, ILS, Instance, VehicleType, _core
from pymoo_gvrppc.algorithm.sketch import sketch_of
from pymoo_gvrppc.checks import MAX_MAGNITUDE
from pymoo_gvrppc.generator import generate_day, generate_instance
from pymoo_gvrppc.problem.tours import ASIDE, join_tour, split_tour
from tests.cases import assert_sound, changed, random_day

pytestmark = pytest.mark.usefixtures("short_generations")


@pytest.fixture(autouse=True)
def small_sketches(monkeypatch):
    monkeypatch.setattr("pymoo_gvrppc.algorithm.sketch._FEWEST", 4)


@pytest.fixture
def pairs():
    """On a line: the depot at 0, and customers at 10, 100, 12 and 104."""
    instance = Instance(
        [0, 1, 2, 3, 4],
        coords=[(x, 0) for x in (0, 10, 100, 12, 104)],
        service_times=[9, 1, 2, 3, 4],
        time_windows=[(0, 900), (20, 60), (0, math.inf), (30, 70), (200, 300)],
        tariffs=[math.inf, 5, 6, 7, math.inf],
    )
    return GVRPPCWE(instance, vehicles=[VehicleType("van", 50, max_stops=3)])


@pytest.fixture
def long_routes():
    return GVRPPCWE(generate_instance(80, seed=1, route_size=20))


def sketched_generations(problem, termination, **options):
    sketching = []

    def note(algorithm):
        sketching.append(algorithm._search.sketching is not None)

    minimize(problem, ILS(n_jobs=1, **options), termination, seed=1, callback=note)
    return [number for number, is_on in enumerate(sketching, start=1) if is_on]


def test_a_sketch_by_hand(pairs):
    sketch = sketch_of(pairs._spec).problem
    merged = sketch.instance
    assert merged.demands.tolist() == [0, 4, 6]
    assert merged.distances.tolist() == [[0, 11, 102], [11, 0, 91], [102, 91, 0]]
    assert merged.service_times.tolist() == [9, 4, 6]
    # Customer 1 must start by 60 even after the 3 minutes of customer 3.
    assert merged.time_windows.tolist() == [[0, 900], [30, 57], [200, 298]]
    assert merged.tariffs.tolist() == [math.inf, 12, math.inf]
    assert sketch.vehicles[0].max_stops == 2


@pytest.mark.parametrize(
    ("routes", "expected"),
    [
        ([(0, [2, 1])], [(0, [2, 4, 1, 3])]),
        ([(ASIDE, [1]), (0, [2])], [(ASIDE, [1]), (ASIDE, [3]), (0, [2, 4])]),
    ],
)
def test_a_group_is_expanded_in_its_place(pairs, routes, expected):
    tour = sketch_of(pairs._spec).groups.expand(join_tour(routes, range(1, 3)))
    assert [(tag, stops.tolist()) for tag, stops in split_tour(tour)] == expected


def test_a_plan_that_breaks_a_limit_once_filled_in_is_repaired(pairs):
    archive = _core.Archive(pairs._model)
    sketch_of(pairs._spec).fill_in([join_tour([(0, [1, 2])], range(1, 3))], archive)
    plan = pairs.decode(archive.rows(np.array([0]))[0])
    assert not plan.unserved
    assert max(len(route.stops) for route in plan.routes) <= 3


def test_groups_stay_light_in_every_capacity():
    problem = GVRPPCWE(generate_day(150, seed=1, n_capacities=2, n_depots=2))
    sketch = sketch_of(problem._spec)
    assert sorted(sketch.groups.rows) == list(range(152))
    smallest = np.min([vehicle.capacity for vehicle in problem.vehicles], axis=0)
    assert (sketch.problem.instance.demands[sketch.groups.sizes > 1] <= smallest / 2).all()


def test_there_is_no_sketch_of_large_orders_or_of_sums_too_large(pairs):
    assert sketch_of(GVRPPCWE(generate_instance(60, seed=1, route_size=2))._spec) is None
    dear = changed(pairs.instance, tariffs=[MAX_MAGNITUDE] * 5)
    assert sketch_of(GVRPPCWE(dear, vehicles=pairs.vehicles)._spec) is None


def test_the_sketch_gets_a_fifth_of_a_budget_that_is_long_enough(long_routes):
    assert sketched_generations(long_routes, ("n_gen", 16)) == [2, 3, 4]
    assert sketched_generations(long_routes, ("n_gen", 8)) == []


def test_the_sketch_ends_within_a_long_budget_too(long_routes, monkeypatch):
    monkeypatch.setattr("pymoo_gvrppc.algorithm.directed._SKETCH_STEPS", 1)
    assert sketched_generations(long_routes, ("n_gen", 16)) == [2]


def test_given_plans_and_cost_alone_need_no_sketch(long_routes):
    first = minimize(long_routes, ILS(), ("n_gen", 3), seed=1)
    assert sketched_generations(long_routes, ("n_gen", 10), initial=first.X[:1]) == []
    cheapest = GVRPPCWE(long_routes.instance, objectives=["cost"])
    assert sketched_generations(cheapest, ("n_gen", 10)) == []


def test_a_test_of_convergence_never_sees_a_sketch(long_routes):
    termination = DefaultMultiObjectiveTermination(n_max_gen=10, n_max_evals=None, period=3)
    assert sketched_generations(long_routes, termination) == []


def test_an_interrupted_sketch_passes_on_a_spread_of_its_plans(long_routes, monkeypatch):
    algorithm = ILS(n_jobs=1).setup(long_routes, termination=("n_gen", 16), seed=1)
    algorithm.next()
    algorithm.next()
    before = len(algorithm.opt)

    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("pymoo_gvrppc.algorithm.search.run_lanes", interrupted)
    with pytest.raises(KeyboardInterrupt) as caught:
        algorithm.run()
    assert len(caught.value.result.F) > 2 * before


def test_the_steps_on_a_sketch_count_as_evaluations(long_routes):
    counts = []
    minimize(
        long_routes,
        ILS(n_jobs=2),
        ("n_eval", 60_000),
        seed=1,
        callback=lambda each: counts.append((each.evaluator.n_eval, each._search.sketching)),
    )
    assert counts[1][1] is not None
    assert (np.diff([count for count, _ in counts]) > 0).all()
    assert counts[-1][0] == 60_000


@pytest.mark.parametrize("twin_of", [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_nested_sketches_are_repeatable_and_survive_copying(long_routes, twin_of):
    budget = ("n_gen", 24)
    algorithm = ILS(n_jobs=3).setup(long_routes, termination=budget, seed=1)
    algorithm.next()
    algorithm.next()
    assert algorithm._search.sketching.sketching is not None
    twin = twin_of(algorithm)
    whole = minimize(long_routes, ILS(n_jobs=1), budget, seed=1)
    assert np.array_equal(algorithm.run().X, whole.X)
    assert np.array_equal(twin.run().X, whole.X)


@pytest.mark.filterwarnings("ignore:no plan was found that serves everyone")
@pytest.mark.parametrize("seed", range(12))
def test_plans_from_the_sketch_of_any_day_are_sound(seed, monkeypatch):
    monkeypatch.setattr("pymoo_gvrppc.algorithm.sketch._HEAVIEST", 1.5)
    monkeypatch.setattr("pymoo_gvrppc.algorithm.sketch._LARGEST", 1)
    problem = random_day(seed, 16)
    sketch = sketch_of(problem._spec)
    result = minimize(sketch.problem, ILS(n_jobs=1), ("n_gen", 2), seed=seed)
    found, archive = result.algorithm._search.archive, _core.Archive(problem._model)
    sketch.fill_in([found.tour(member) for member in range(len(found))], archive)
    X = archive.rows(np.argsort(archive.objectives()[:, 0]))
    assert_sound(problem, X, *problem.evaluate(X, return_values_of=["F", "G"]))
