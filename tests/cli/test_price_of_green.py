import numpy as np
import pytest

from pymoo_gvrppc import GVRPPCWE, EmissionModel, load_instance
from pymoo_gvrppc.cli.price_of_green import price_of_green
from pymoo_gvrppc.front import Front

F = np.array([[100, 50, 10], [101, 45, 12], [104, 48, 5], [110, 40, 8], [111, 1, 0]], float)


def table(objectives, F):
    problem = GVRPPCWE(load_instance("tiny"), emissions=EmissionModel(1, 0), objectives=objectives)
    X = np.tile(np.arange(problem.n_var, dtype=np.int32), (len(F), 1))
    return [" ".join(line.split()) for line in price_of_green(Front(problem, X, F))]


def test_each_premium_buys_the_best_plan_within_it():
    assert table(None, F) == [
        "What more cost buys at best, against plan 1 (lower equity is fairer):",
        "extra cost CO2 in plan equity in plan",
        "up to 1% -10.0% 2 same 1",
        "up to 2% -10.0% 2 same 1",
        "up to 5% -10.0% 2 -50.0% 3",
        "up to 10% -20.0% 4 -50.0% 3",
        "",
    ]


def test_only_what_was_minimised_is_priced():
    assert table(["cost", "emissions"], F[:, :2])[1:3] == [
        "extra cost CO2 in plan",
        "up to 1% -10.0% 2",
    ]


@pytest.mark.parametrize(
    ("objectives", "F"), [(["emissions", "equity"], F[:, 1:]), (["cost"], F[:, :1]), (None, F[:1])]
)
def test_without_a_trade_against_cost_there_is_no_table(objectives, F):
    assert table(objectives, F) == []


def test_solve_prints_it_after_the_four_plans(solve, budget):
    out = solve("demo").out
    assert out.index("compromise") < out.index("up to 10%") < out.index("plans.html")
