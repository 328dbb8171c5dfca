"""`within=`: only the plans near the best values."""

import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, InputError, load_front, save_front
from pymoo_gvrppc.callbacks import Checkpoint, FrontHistory
from pymoo_gvrppc.distributed import minimize_islands
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from tests import oracle
from tests.cases import random_problem

LIMITS = [
    {"cost": 0.2},
    {"cost": 0},
    {"emissions": 0.1},
    {"equity": 1.5},
    {"equity": 0.5, "emissions": 0.2, "cost": 0.3},
]


def narrowed(F, within):
    for column, name in enumerate(OBJECTIVE_NAMES):
        if name in within:
            F = F[F[:, column] <= F[:, column].min() * (1 + within[name]) * oracle.SLACK]
    return F


@pytest.mark.parametrize("seed", [1, 2])
def test_the_brute_forced_front_within_the_limits(seed):
    problem = random_problem(seed, 6)
    whole = oracle.exact_front(problem)
    assert sum(len(narrowed(whole, within)) < len(whole) for within in LIMITS) > 2
    for within in LIMITS:
        exact = narrowed(whole, within)
        F = minimize(problem, ILS(within=within), ("n_eval", 8000), seed=1).F
        assert len(F) == len(exact)
        assert not len(oracle.missing_from(F, exact))


def test_the_search_itself_keeps_near_and_thins_last(demo_problem):
    history = FrontHistory()
    algorithm = ILS(within={"cost": 0.05}, max_front=8)
    res = minimize(demo_problem, algorithm, ("n_eval", 20_000), seed=1, callback=history)
    assert len(res.F) == 8
    assert all(F[:, 0].max() <= 1.05 * oracle.SLACK * F[:, 0].min() for F in history.fronts)
    assert res.algorithm._search.archive.objectives()[:, 0].max() < 1.1 * res.F[:, 0].min()


def test_islands_apply_the_limits_to_their_merged_front_and_record_them(demo_problem, tmp_path):
    within, path = {"cost": 0.1, "emissions": 0.02}, tmp_path / "front.json"
    algorithm = ILS(within=within, callback=Checkpoint(path))
    res = minimize_islands(demo_problem, algorithm, ("n_eval", 2000), n_islands=2, seed=1)
    assert np.array_equal(narrowed(res.F, within), res.F)
    assert (load_front(path).within, load_front(path).detours) == (within, True)


def test_a_subclass_s_own_objective_can_be_limited(demo_problem):
    class CountsRoutes(GVRPPCWE):
        objective_names = (*OBJECTIVE_NAMES, "routes")

        def __init__(self, instance):
            super().__init__(instance)
            self.n_obj = 4

        def _evaluate(self, X, out, *args, **kwargs):
            super()._evaluate(X, out, *args, **kwargs)
            out["F"] = np.column_stack([out["F"], [len(self.decode(x).routes) for x in X]])

    with pytest.warns(UserWarning, match="only the built-in model"):
        res = minimize(
            CountsRoutes(demo_problem.instance), ILS(within={"routes": 0}), ("n_eval", 500), seed=1
        )
    assert len(set(res.F[:, 3])) == 1 < len(res.F)


def test_a_whole_front_s_file_has_neither_member(demo_problem, tmp_path):
    save_front(minimize(demo_problem, ILS(), ("n_gen", 1)), tmp_path / "front.json")
    text = (tmp_path / "front.json").read_text()
    assert "within" not in text
    assert "detours" not in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"within": 0.05}, "must be a mapping"),
        ({"within": {"cost": -1}}, "zero or more"),
        ({"within": {"cost": float("nan")}}, "finite"),
        ({"within": {"price": 0.1}}, "not 'price'"),
        ({"within": {"equity": 0.1}}, "not 'equity'"),
        ({"within": {"cost": 0.1}, "variant": "paper"}, "has no within"),
    ],
)
def test_refusals(options, message):
    problem = random_problem(1, 5, objectives=["cost", "emissions"])
    with pytest.raises(InputError, match=message):
        minimize(problem, ILS(**options), ("n_gen", 2))
