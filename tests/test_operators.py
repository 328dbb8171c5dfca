import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.population import Population
from pymoo.operators.crossover.erx import EdgeRecombinationCrossover
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

from pymoo_gvrppc import ILS, InputError
from pymoo_gvrppc.indicators import HypervolumeRatio
from pymoo_gvrppc.operators import ga_operators
from tests import oracle
from tests.cases import (
    assert_priced_right,
    random_day,
    random_problem,
    random_row,
    worked_day,
    worked_example,
)

DIRECTIONS = get_reference_directions("das-dennis", 3, n_partitions=5)
ALGORITHMS = {
    "NSGA-II": lambda **options: NSGA2(20, **ga_operators(**options)),
    "NSGA-III": lambda **options: NSGA3(DIRECTIONS, **ga_operators(**options)),
    "SMS-EMOA": lambda **options: SMSEMOA(20, **ga_operators(**options)),
    "MOEA/D": lambda **options: MOEAD(
        DIRECTIONS, **ga_operators(eliminate_duplicates=False, **options)
    ),
}


def stock(crossover=OrderCrossover):
    return NSGA2(
        20,
        sampling=PermutationRandomSampling(),
        crossover=crossover(),
        mutation=InversionMutation(),
    )


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize("local_search", [False, True])
def test_algorithms_run_and_repeat(demo_problem, name, local_search):
    first, again, other = (
        minimize(demo_problem, ALGORITHMS[name](local_search=local_search), ("n_gen", 3), seed=seed)
        for seed in (1, 1, 2)
    )
    assert np.array_equal(first.X, again.X)
    assert not np.array_equal(first.X, other.X)
    for x, f in zip(first.X, first.F, strict=True):
        assert f == pytest.approx(
            oracle.objectives(demo_problem, oracle.routes_of(demo_problem, x))
        )


@pytest.mark.parametrize("crossover", [OrderCrossover, EdgeRecombinationCrossover])
def test_stock_operators_work(demo_problem, crossover):
    res = minimize(demo_problem, stock(crossover), ("n_gen", 3), seed=1)
    assert all(oracle.is_feasible(demo_problem, oracle.routes_of(demo_problem, x)) for x in res.X)


def test_each_step_from_stock_to_memetic_pays(demo_problem):
    ratio = HypervolumeRatio(minimize(demo_problem, ILS(), ("n_gen", 5), seed=1).F)
    ladder = [stock(), ALGORITHMS["NSGA-II"](), ALGORITHMS["NSGA-II"](local_search=True)]
    ratios = [ratio(minimize(demo_problem, ga, ("n_gen", 10), seed=1).F) for ga in ladder]
    assert ratios[0] < ratios[1] < ratios[2]


def test_sampling_starts_with_the_savings_plan(demo_problem):
    X = ga_operators()["sampling"].do(demo_problem, 20, seed=1).get("X")
    assert np.array_equal(X[0], minimize(demo_problem, ILS(), ("n_gen", 1)).X[0])
    assert len(np.unique(X, axis=0)) > 15


def test_crossover_hands_down_whole_routes(demo_problem):
    X = np.array([random_row(demo_problem, seed) for seed in (1, 2)])
    children = ga_operators()["crossover"]._do(
        demo_problem, np.repeat(X[:, None], 20, axis=1), random_state=np.random.default_rng(1)
    )
    host, donor, *offspring = (
        {stops for _, stops in oracle.routes_of(demo_problem, x)} for x in (*X, *children[0])
    )
    assert sum(bool(child & donor - host and child & host - donor) for child in offspring) >= 5


def test_two_rows_of_one_plan_are_duplicates():
    problem, operators = worked_example(), ga_operators()
    rows = [[6, 0, 1, 3, 2, 4, 5], [2, 5, 4, 6, 0, 1, 3], [6, 1, 0, 3, 2, 4, 5]]
    pop = operators["repair"].do(problem, Population.new(X=np.array(rows)))
    kept = operators["eliminate_duplicates"].do(pop)
    assert [problem.decode(x).private for x in kept.get("X")] == [((1, 2),), ((2, 1),)]
    assert len(operators["eliminate_duplicates"].do(kept, pop[:1])) == 1


@pytest.mark.parametrize("seed", range(6))
def test_nsga2_nears_the_brute_forced_front(seed):
    problem = random_problem(seed, 5)
    exact = oracle.exact_front(problem)
    ga = NSGA2(40, **ga_operators(eliminate_duplicates=False))
    F = minimize(problem, ga, ("n_gen", 25), seed=1).F
    assert (exact[None] <= F[:, None] + 1e-7).all(axis=2).any(axis=1).all()
    assert len(oracle.missing_from(F, exact)) <= len(exact) / 2


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", ["stock", "ours", "memetic"])
def test_any_day_breeds_plans_priced_as_by_the_oracle(seed, kind):
    problem = random_day(seed, 14, objectives=("cost", "equity") if seed % 4 == 3 else None)
    ga = stock() if kind == "stock" else NSGA2(12, **ga_operators(local_search=kind == "memetic"))
    res = minimize(problem, ga, ("n_gen", 3), seed=1)
    assert_priced_right(problem, *res.pop.get("X", "F", "G"))


def test_one_objective_suits_pymoos_plain_ga():
    problem = random_day(12, 6, objectives=["cost"])
    res = minimize(
        problem, GA(20, **ga_operators(eliminate_duplicates=False)), ("n_gen", 10), seed=1
    )
    assert pytest.approx(oracle.exact_front(problem)[0]) == res.F


def test_sampling_repairs_a_plan_of_another_day():
    before, problem = worked_example(), worked_day({"count": 2})
    plan = before.decode(before.encode(private=[[2, 1]], carrier=[[3]]))
    X = ga_operators(initial=plan)["sampling"].do(problem, 5, seed=1).get("X")
    assert problem.decode(X[0]).private == ((1, 2), (3,))
    assert_priced_right(problem, X, *problem.evaluate(X))


def test_a_foreign_problem_is_refused():
    with pytest.raises(InputError, match="GVRPPCWE"):
        minimize(get_problem("zdt1"), NSGA2(**ga_operators()), ("n_gen", 1))
