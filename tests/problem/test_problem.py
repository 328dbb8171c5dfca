import copy
import math
import pickle
import re

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, EmissionModel, InputError, Instance, Route, fetch_instance
from pymoo_gvrppc.generator import generate_instance
from tests import oracle
from tests.cases import random_problem, random_row, worked_example


def on_a_line(demands, capacity, **options):
    return Instance(demands, capacity, coords=[(x, 0) for x in range(len(demands))], **options)


@pytest.mark.parametrize(("equity", "value"), [("range", 7), ("longest", 12), ("std", 3.5)])
def test_worked_example(equity, value):
    problem = worked_example(equity=equity)
    forward, backward = problem.encode([[1, 2]], [[3]]), problem.encode([[2, 1]], [[3]])
    assert problem.evaluate(forward) == pytest.approx([22, 20.3, value])
    assert problem.evaluate(backward) == pytest.approx([22, 21.3, value])


def test_plan_lists_and_prints_its_routes():
    problem = worked_example()
    plan = problem.decode(problem.encode(private=[[2, 1], []], carrier=[[3]]))
    assert (plan.private, plan.carrier) == (((2, 1),), ((3,),))
    assert plan.routes[1] == Route("carrier", (3,), length=5, load=4, cost=10, emissions=7)
    assert str(plan).splitlines()[0] == "cost 22, emissions 21.3, equity 7"
    assert str(plan).splitlines()[2].split() == ["1", "private", "12", "3", "12", "14.3", "2", "1"]


@pytest.mark.parametrize("seed", range(30))
def test_any_permutation_is_a_feasible_plan_priced_as_by_the_oracle(seed):
    problem = random_problem(seed, 3 + seed)
    for x in (np.random.default_rng(seed).permutation(problem.n_var), random_row(problem, seed)):
        routes, plan = oracle.routes_of(problem, x), problem.decode(x)
        assert oracle.is_feasible(problem, routes)
        assert problem.evaluate(x) == pytest.approx(oracle.objectives(problem, routes))
        canonical = problem.encode(plan.private[::-1], plan.carrier[::-1])
        assert problem.decode(canonical) == plan
        assert np.array_equal(problem.evaluate(canonical), problem.evaluate(x))


def test_an_overfull_route_spills_into_carrier_routes():
    plan = worked_example().decode([6, 0, 1, 2, 3, 4, 5])
    assert (plan.private, plan.carrier) == (((1, 2),), ((3,),))


def test_a_route_is_kept_whole_even_if_its_start_alone_could_not_get_home():
    distances = [[0, 1, 1], [50, 0, 1], [1, 1, 0]]
    instance = Instance([0, 1, 1], 2, distances=distances, max_route_length=3)
    problem = GVRPPCWE(instance, n_private=1)
    assert problem.decode(problem.encode(private=[[1, 2]])).private == ((1, 2),)


@pytest.mark.parametrize("stops", [(1, 2, 3), (3, 2, 1), (2, 3, 1)])
def test_decimal_demands_fill_a_vehicle_in_any_order(stops):
    problem = GVRPPCWE(on_a_line([0, 0.1, 0.2, 0.3], 0.6))
    assert problem.decode(problem.encode(carrier=[stops])).carrier == (stops,)


@pytest.mark.parametrize(
    ("demands", "capacity", "fleet"),
    [([0, 5, 5, 5], 6, 2), ([0, 1], 6, 0), ([0, *[0.1] * 15], 0.4, 3), ([0, *[0.7] * 10], 0.7, 8)],
)
def test_default_fleet_is_rounded_down_exactly(demands, capacity, fleet):
    assert GVRPPCWE(on_a_line(demands, capacity)).n_private == fleet


def test_length_limit_comes_from_the_instance_and_can_be_lifted():
    instance = on_a_line([0, 1, 1], 2, max_route_length=3)
    with pytest.raises(InputError, match="private route 1 is longer than the limit of 3"):
        GVRPPCWE(instance, n_private=1).encode(private=[[1, 2]])
    lifted = GVRPPCWE(instance, n_private=1, max_route_length=math.inf)
    assert lifted.decode(lifted.encode(private=[[1, 2]])).cost == 4


def test_a_customer_out_of_reach_is_named():
    with pytest.raises(InputError, match="'far' is out of reach"):
        GVRPPCWE(on_a_line([0, 1, 1], 2, ids=["depot", "near", "far"]), max_route_length=1.5)


@pytest.mark.parametrize(
    ("private", "carrier", "cause"),
    [
        ([[1, 2]], [], "customer 3 is visited 0 times"),
        ([[1, 2]], [[3], [1]], "customer 1 is visited 2 times"),
        ([[1], [2]], [[3]], "2 private routes exceed the fleet of 1"),
        ([[2]], [[1, 3]], "carrier route 1 carries 6"),
        ([[0, 1, 2]], [[3]], "private route 1 must be at least 1"),
        ([[1, 2]], [[3.5]], "whole number"),
        ([1, 2], [[3]], "list of routes"),
    ],
)
def test_encode_refuses(private, carrier, cause):
    with pytest.raises(InputError, match=cause):
        worked_example().encode(private, carrier)


@pytest.mark.parametrize(
    "x",
    [
        [0, 1, 2],
        [0, 0, 1, 2, 3, 4, 5],
        [-1, 1, 2, 3, 4, 5, 6],
        [2**32, 1, 2, 3, 4, 5, 6],
        [0.5, 1, 2, 3, 4, 5, 6],
        [math.nan, 1, 2, 3, 4, 5, 6],
        [[0, 1], [2]],
        np.zeros((1, 1, 7)),
        "0123456",
        None,
    ],
)
def test_malformed_x_is_refused(x):
    for call in (worked_example().evaluate, worked_example().decode):
        with pytest.raises(InputError, match="X"):
            call(x)


@pytest.mark.parametrize("dtype", [np.int64, np.uint8, float, object])
def test_x_of_any_number_type(dtype):
    problem = worked_example()
    X = np.asfortranarray([problem.encode([[1, 2]], [[3]])] * 2).astype(dtype)
    assert problem.evaluate(X)[:, 0].tolist() == [22, 22]


def test_plain_nsga2_is_told_about_the_operators():
    with pytest.raises(InputError, match="ga_operators"):
        minimize(worked_example(), NSGA2(), ("n_gen", 1), seed=1)


@pytest.mark.parametrize(
    "option",
    [
        {"n_private": -1},
        {"n_private": 1.5},
        {"carrier_penalty": math.nan},
        {"carrier_penalty": -2},
        {"carrier_penalty": 1e300},
        {"emissions": (1, 2)},
        {"emissions": EmissionModel(1e300, 0)},
        {"equity": "gini"},
        {"max_route_length": 0},
    ],
)
def test_bad_parameters_are_named(option):
    with pytest.raises(InputError, match=next(iter(option))):
        worked_example(**option)


def test_only_an_instance_makes_a_problem():
    with pytest.raises(InputError, match="load_instance"):
        GVRPPCWE("demo")


def test_problem_is_immutable_and_pickles_without_its_matrix():
    problem = GVRPPCWE(generate_instance(300, seed=1))
    x = random_row(problem, 1)
    expected, pickled = problem.evaluate(x), pickle.dumps(problem)
    assert len(pickled) < problem.instance.distances.nbytes / 10
    assert np.array_equal(pickle.loads(pickled).evaluate(x), expected)
    assert copy.deepcopy(problem).instance is problem.instance
    with pytest.raises(AttributeError, match="n_private"):
        problem.n_private = 3


def test_best_cvrp_solutions_have_their_published_cost(cvrplib):
    solutions = sorted(cvrplib.glob("*.sol"))
    if not solutions:
        pytest.skip("GVRPPC_DATA holds no solutions")
    for path in solutions:
        text = path.read_text()
        routes = [list(map(int, line.split())) for line in re.findall(r"Route #\d+:(.*)", text)]
        problem = GVRPPCWE(fetch_instance(path.stem), n_private=len(routes))
        published = float(re.search(r"Cost:? +(\S+)", text)[1])
        cost = problem.evaluate(problem.encode(private=routes))[0]
        assert cost == pytest.approx(published, abs=0.01), path.stem
