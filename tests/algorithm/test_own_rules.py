"""Subclasses and pymoo's wrappers: every result must hold the problem's own values."""

import copy
import pickle
import warnings

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.constraints.as_obj import ConstraintsAsObjective
from pymoo.constraints.as_penalty import ConstraintsAsPenalty
from pymoo.decomposition.weighted_sum import WeightedSum
from pymoo.optimize import minimize
from pymoo.problems.multi_to_single import MultiToSingleObjective
from pymoo.problems.zero_to_one import ZeroToOne

from pymoo_gvrppc import (
    GVRPPCWE,
    ILS,
    InputError,
    VehicleType,
    choose,
    load_front,
    load_instance,
    save_front,
)
from pymoo_gvrppc.callbacks import FrontHistory
from pymoo_gvrppc.distributed import minimize_islands
from pymoo_gvrppc.operators import ga_operators
from pymoo_gvrppc.visualization import RouteMap, TradeOff

pytestmark = pytest.mark.filterwarnings("ignore:.*only the built-in model steers")


def route_counts(problem, X):
    return np.array([len(problem.decode(x).routes) for x in X], dtype=float)


class FewRoutes(GVRPPCWE):
    def __init__(self, instance, most=8, **options):
        super().__init__(instance, **options)
        self.n_ieq_constr += 1
        self.most = most

    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out, *args, **kwargs)
        out["G"] = np.column_stack([out["G"], route_counts(self, X) - self.most])


class EightRoutes(GVRPPCWE):
    def __init__(self, instance):
        super().__init__(instance)
        self.n_eq_constr = 1

    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out, *args, **kwargs)
        out["H"] = route_counts(self, X) - 8


class Tolls(GVRPPCWE):
    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out, *args, **kwargs)
        out["F"][:, 0] += 500 * route_counts(self, X)


class Drivers(GVRPPCWE):
    objective_names = ("cost", "emissions", "equity", "drivers")

    def __init__(self, instance):
        super().__init__(instance)
        self.n_obj = 4

    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out, *args, **kwargs)
        out["F"] = np.c_[out["F"], route_counts(self, X)]


def weighted(problem):
    return MultiToSingleObjective(problem, WeightedSum(), kwargs={"weights": np.array([1, 9, 1])})


RUNS = {
    "ils": lambda problem: minimize(problem, ILS(max_front=60), ("n_gen", 3), seed=1),
    "ils islands": lambda problem: minimize_islands(
        problem, ILS(max_front=60), ("n_gen", 2), n_islands=2, seed=1
    ),
    "ga islands": lambda problem: minimize_islands(
        problem, NSGA2(20, **ga_operators()), ("n_gen", 4), n_islands=2, seed=1, rounds=2
    ),
}


@pytest.fixture(scope="module")
def demo():
    return load_instance("demo")


@pytest.mark.parametrize("run", RUNS)
@pytest.mark.parametrize("kind", [FewRoutes, EightRoutes, Tolls, Drivers])
def test_a_result_holds_the_problems_own_values(demo, kind, run, tmp_path):
    problem = kind(demo)
    res = RUNS[run](problem)
    F, G, H = problem.evaluate(res.X, return_values_of=["F", "G", "H"])
    for given, own in [(res.F, F), (res.G, G), (res.H, H), (res.opt.get("F"), F)]:
        assert np.array_equal(given, own)
    assert (G <= 0).all()
    assert not H.any()
    assert not res.CV.any()
    assert (F[:, None] <= F[None]).all(axis=2).sum() == len(F)
    assert choose(res, "cost") == problem.decode(res.X[F[:, 0].argmin()])
    with pytest.warns(UserWarning, match=f"{kind.__name__} adds are not saved"):
        save_front(res, tmp_path / "front.json")
    assert np.allclose(load_front(tmp_path / "front.json").F, GVRPPCWE(demo).evaluate(res.X))


@pytest.mark.parametrize("run", ["ils", "ils islands"])
def test_ils_warns_once_and_only_of_changed_problems(demo, run):
    class Named(GVRPPCWE):
        pass

    for kind, count in [(Tolls, 1), (Named, 0)]:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            RUNS[run](kind(demo))
        assert sum("built-in model steers" in str(each.message) for each in caught) == count


def test_without_a_feasible_plan_pymoos_conventions_hold(demo):
    problem, history = FewRoutes(demo, most=1), FrontHistory()
    with pytest.warns(UserWarning, match="return_least_infeasible"):
        res = minimize(problem, ILS(), ("n_gen", 2), seed=1, callback=history)
    assert res.X is None
    assert len(history.fronts[-1]) == 0
    with pytest.warns(UserWarning, match="no plan was found"):
        res = minimize(problem, ILS(return_least_infeasible=True), ("n_gen", 2), seed=1)
    assert res.CV.tolist() == [[len(choose(res).routes) - 1]]


def test_values_that_cannot_be_compared_are_refused(demo):
    with pytest.raises(InputError, match="FewRoutes gave NaN"):
        minimize(FewRoutes(demo, most=np.nan), ILS(), ("n_gen", 1))


def test_choosing_and_drawing_by_an_added_objective(demo, tmp_path):
    problem = Drivers(demo)
    res = RUNS["ils"](problem)
    assert len(choose(res, "drivers").routes) == res.F[:, 3].min()
    assert choose(res, weights=[0, 0, 1, 0]).equity == res.F[:, 2].min()
    picture = TradeOff().add(res)
    assert np.array_equal(picture.to_plot[0][0], res.F[:, :3])
    RouteMap(problem).add(choose(res))
    problem.objective_names = ["cost"]
    with pytest.raises(InputError, match="objective_names lists 1 names, but F has 4"):
        choose(res)


@pytest.mark.parametrize("pop_size", [10, 100])
def test_a_genetic_algorithm_goes_on_from_a_front(demo, pop_size):
    problem = FewRoutes(demo)
    start = RUNS["ils"](problem)
    algorithm = NSGA2(pop_size, **ga_operators(initial=start))
    res = minimize(problem, algorithm, ("n_gen", 2), seed=1)
    assert len(res.pop) == pop_size
    assert res.F[:, 0].min() <= start.F[:, 0].min()
    assert route_counts(problem, res.X).max() <= 8


@pytest.mark.parametrize(
    "wrap", [weighted, ConstraintsAsObjective, ConstraintsAsPenalty, ZeroToOne]
)
def test_a_wrapper_leaves_the_problem_as_it_was(demo, wrap):
    problem = FewRoutes(demo)
    before = pickle.dumps(problem)
    wrap(problem)
    assert pickle.dumps(problem) == before


def test_a_copy_is_distinct_and_shares_the_heavy_arrays(demo):
    problem = GVRPPCWE(demo)
    twin = copy.deepcopy(problem)
    twin.data["note"] = twin.n_obj = 1
    assert (problem.n_obj, problem.data) == (3, {})
    assert twin.instance.distances is problem.instance.distances
    assert twin._model is problem._model


@pytest.mark.parametrize("algorithm", [GA(20, **ga_operators()), ILS()], ids=["ga", "ils"])
def test_a_weighted_sum_gives_a_single_optimum(demo, algorithm):
    problem = GVRPPCWE(demo)
    res = minimize(weighted(problem), algorithm, ("n_gen", 3), seed=1, save_history=True)
    assert pytest.approx([problem.evaluate(res.X) @ [1, 9, 1]]) == res.F
    assert choose(res) == problem.decode(res.X)


def test_constraints_as_an_objective(demo):
    problem = FewRoutes(demo)
    res = RUNS["ils"](ConstraintsAsObjective(problem))
    assert np.array_equal(res.F[:, 0], np.maximum(route_counts(problem, res.X) - 8, 0))
    assert choose(res, "cheapest").cost == res.F[:, 1].min()


def test_constraints_as_a_penalty(demo):
    problem = FewRoutes(demo, most=1, objectives=["cost"])
    res = RUNS["ils"](ConstraintsAsPenalty(problem, penalty=100))
    plan = choose(res)
    assert res.F.tolist() == [pytest.approx(plan.cost + 100 * (len(plan.routes) - 1))]


def test_a_rule_stands_beside_the_unserved_customers_or_their_loss_is_said(demo):
    class Forgetful(FewRoutes):
        def _evaluate(self, X, out, *args, **kwargs):
            super()._evaluate(X, out, *args, **kwargs)
            out["G"][:, 0] = 0

    vans = [VehicleType("van", demo.capacity, count=3)]
    with pytest.warns(UserWarning, match="no plan was found"):
        assert minimize(FewRoutes(demo, vehicles=vans), ILS(), ("n_gen", 1)).X is None
    with pytest.warns(UserWarning, match=r"leaves \d+ unserved .* Forgetful does not count"):
        res = minimize(Forgetful(demo, vehicles=vans), ILS(), ("n_gen", 1))
    with pytest.warns(UserWarning, match="Forgetful does not count"):
        assert choose(res).unserved


def test_a_subclass_keeps_attributes_of_its_own_that_the_problem_has_too(demo, tmp_path):
    class Counted(GVRPPCWE):
        objectives = "three"

    problem = Counted(demo)
    with pytest.warns(UserWarning, match="setting 'vehicles' does not change the problem"):
        problem.vehicles = 8
    res = RUNS["ils"](problem)
    save_front(res, tmp_path / "front.json")
    assert (problem.vehicles, problem.objectives) == (8, "three")
    assert np.array_equal(load_front(tmp_path / "front.json").F, res.F)
