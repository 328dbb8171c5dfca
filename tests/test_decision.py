import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, InputError, choose
from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.generator import generate_instance
from tests.cases import random_day, worked_day

PROBLEM = GVRPPCWE(generate_instance(8, seed=1))
F = [
    [100, 30, 8],  # scaled: 0, 1, 0.8
    [105, 24, 10],  # 0.05, 0.7, 1
    [130, 16, 3],  # 0.3, 0.3, 0.3
    [160, 28, 0],  # 0.6, 0.9, 0
    [200, 10, 5],  # 1, 0, 0.5
]


def front_of(objectives):
    X = np.tile(np.arange(PROBLEM.n_var, dtype=np.int32), (len(objectives), 1))
    return Front(PROBLEM, X, np.array(objectives, dtype=float))


@pytest.mark.parametrize(
    ("arguments", "row"),
    [
        ({}, 2),
        ({"prefer": "cost"}, 0),
        ({"prefer": "cheapest"}, 0),
        ({"prefer": "emissions"}, 4),
        ({"prefer": "greenest"}, 4),
        ({"prefer": "equity"}, 3),
        ({"prefer": "fairest"}, 3),
        ({"weights": (1, 0, 0)}, 0),
        ({"weights": np.array([10, 1, 0])}, 1),
        ({"weights": {"equity": 20, "cost": 1}}, 3),
        ({"prefer": "emissions", "within": {"cost": 0.05}}, 1),
        ({"prefer": "emissions", "within": {"cost": 0.049}}, 0),
        ({"prefer": "cost", "within": {"equity": 5}}, 3),
        ({"within": {"cost": 0.1}}, 1),
        ({"prefer": "cost", "within": {"cost": 1, "emissions": 0.6}}, 2),
    ],
)
@pytest.mark.parametrize("units", [(1, 1, 1), (1e3, 1e-4, 0.1)])
def test_choice_by_hand_in_any_units(arguments, row, units):
    assert choose_index(front_of(np.multiply(F, units)), **arguments) == row


@pytest.mark.parametrize("equity", [(0, 0, 0), (7, 7, 7), (0.3, 0.1 + 0.2, 0.3)])
def test_a_constant_objective_has_no_say(equity):
    assert choose_index(front_of(np.column_stack([(1, 2, 9), (9, 2, 1), equity]))) == 1


def test_ties_go_to_the_cheaper_plan():
    assert choose_index(front_of([[3, 1, 0], [2, 2, 0], [1, 3, 5]]), "equity") == 1


def test_a_front_of_one_plan():
    assert choose_index(front_of([[3, 1, 0]])) == 0


def test_choose_decodes_the_plan_of_a_result():
    res = minimize(PROBLEM, ILS(n_jobs=1), ("n_gen", 2), seed=1)
    best = [getattr(choose(res, name), name) for name in ("cost", "emissions", "equity")]
    assert best == pytest.approx(res.F.min(axis=0))


def test_a_figure_that_was_no_objective_can_still_decide():
    problem = random_day(1, 25, objectives=("cost", "equity"))
    res = minimize(problem, ILS(), ("n_eval", 1000), seed=1)
    plans = [problem.decode(x) for x in res.X]
    assert len(plans) > 2
    assert choose(res, "fairest") == choose(res, weights=(0, 1)) == plans[-1]
    assert choose(res, "emissions") == min(plans, key=lambda plan: plan.emissions)
    with pytest.raises(InputError, match="a number for each of cost, equity"):
        choose(res, weights=(1, 1, 1))


def test_a_single_optimum_is_the_choice():
    res = minimize(worked_day(objectives=["cost"]), ILS(), ("n_eval", 100), seed=1)
    assert choose(res) == choose(res, "equity") == res.problem.decode(res.X)


@pytest.mark.filterwarnings("ignore:no plan was found")
def test_a_plan_with_unserved_stops_is_chosen_only_on_request():
    problem = worked_day({"count": 0})
    with pytest.raises(InputError, match="no plans"):
        choose(minimize(problem, ILS(), ("n_gen", 1)))
    plan = choose(minimize(problem, ILS(), ("n_gen", 1), return_least_infeasible=True))
    assert (plan.unserved, plan.outsourced) == ((1, 2), (3,))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"prefer": "fastest"}, "prefer must be one of"),
        ({"prefer": "cost", "weights": (1, 1, 1)}, "cannot go with"),
        ({"weights": (1, 1)}, "a number for each of cost, emissions, equity"),
        ({"weights": 3}, "a number for each of cost, emissions, equity"),
        ({"weights": (0, 0, 0)}, "must be positive"),
        ({"weights": (1, -1, 1)}, r"weights\['emissions'\] must be zero or more"),
        ({"weights": {"time": 1}}, "a key of weights"),
        ({"within": 0.05}, "mapping"),
        ({"within": {"cost": float("nan")}}, "finite"),
        ({"within": {"cost": 0, "emissions": 0.5}}, "cost at most 100 and emissions at most 15"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        choose(front_of(F), **arguments)


def test_bare_objectives_are_refused():
    with pytest.raises(InputError, match="result"):
        choose(np.array(F))
