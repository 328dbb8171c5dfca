"""What the searches find."""

import numpy as np
import pytest
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, EmissionModel, Instance, fetch_instance, load_instance
from pymoo_gvrppc.indicators import HypervolumeRatio
from tests import oracle
from tests.cases import EQUITIES, VARIANTS, assert_sound, random_problem

SQUARE = [(0, 0), (0, 1), (1, 1), (1, 0)]
FORBIDDEN = np.where(np.random.default_rng(1).random((13, 13)) < 0.3, 1e15, 0.1)
CORNER_CASES = {
    "one customer": lambda: GVRPPCWE(Instance([0, 1], 1, coords=SQUARE[:2]), n_private=1),
    "one customer, no fleet": lambda: GVRPPCWE(Instance([0, 1], 1, coords=SQUARE[:2])),
    "no fleet": lambda: random_problem(1, 10, n_private=0),
    "fleet above need": lambda: random_problem(2, 10, n_private=10**12),
    "zero demands": lambda: GVRPPCWE(Instance([0] * 4, 1, coords=SQUARE), n_private=1),
    "one spot": lambda: GVRPPCWE(Instance([0, 1, 1, 1], 2, coords=[(0, 0), *[(3, 4)] * 3])),
    "all at the depot": lambda: GVRPPCWE(Instance([0, 1, 1, 1], 2, coords=[(0, 0)] * 4)),
    "full loads": lambda: GVRPPCWE(Instance([0, 1, 1, 1], 1, coords=SQUARE)),
    "no emissions": lambda: random_problem(3, 10, emissions=EmissionModel(0, 0)),
    "cheap carrier": lambda: random_problem(4, 10, carrier_penalty=0.01),
    "tiny distances": lambda: GVRPPCWE(
        Instance([0, 1, 1, 1], 2, distances=np.full((4, 4), 1e-310))
    ),
    "forbidden arcs": lambda: GVRPPCWE(Instance([0, *[1] * 12], 6, distances=FORBIDDEN)),
}


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("seed", range(15))
@pytest.mark.usefixtures("short_generations")
def test_fronts_are_sound(variant, seed):
    problem = random_problem(seed, 10 + 4 * seed)
    res = minimize(problem, ILS(variant), ("n_gen", 3), seed=seed)
    assert_sound(problem, res.X, res.F)


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("case", CORNER_CASES)
@pytest.mark.usefixtures("short_generations")
def test_corner_cases_solve(variant, case):
    problem = CORNER_CASES[case]()
    res = minimize(problem, ILS(variant), ("n_gen", 3), seed=1)
    assert_sound(problem, res.X, res.F)


@pytest.mark.usefixtures("short_generations")
def test_a_plan_without_moves_uses_up_its_generations_as_fast_as_one_with_them():
    without, having = (
        minimize(CORNER_CASES[case](), ILS(), ("n_gen", 3), seed=1).algorithm.evaluator.n_eval
        for case in ("one customer, no fleet", "one customer")
    )
    assert without < 2 * having


@pytest.mark.parametrize("seed", range(15))
def test_directed_search_finds_the_brute_forced_front(seed):
    problem = random_problem(seed, 6 + seed % 2)
    exact, F = oracle.exact_front(problem), minimize(problem, ILS(), ("n_gen", 8), seed=1).F
    assert len(F) == len(exact)
    assert not len(oracle.missing_from(F, exact))


@pytest.mark.parametrize("equity", EQUITIES)
@pytest.mark.parametrize("seed", [0, 3])
def test_paper_search_finds_part_of_the_brute_forced_front_and_nothing_beyond(equity, seed):
    problem = random_problem(seed, 6, equity=equity)
    exact, F = oracle.exact_front(problem), minimize(problem, ILS("paper"), seed=1).F
    assert (exact[None] <= F[:, None] + 1e-7).all(axis=2).any(axis=1).all()
    assert len(oracle.missing_from(F, exact)) < len(exact)


def test_exact_front_of_the_smallest_paper_instance(cvrplib):
    if not (cvrplib / "P-n16-k8.vrp").exists():
        pytest.skip("GVRPPC_DATA lacks P-n16-k8")
    problem = GVRPPCWE(fetch_instance("P-n16-k8"))
    F = minimize(problem, ILS(), ("n_gen", 15), seed=1).F
    assert len(F) == 89
    assert not len(oracle.missing_from(F, problem.pareto_front()))


def test_directed_search_beats_the_papers(demo_problem):
    directed, paper = (minimize(demo_problem, ILS(v), ("n_gen", 8), seed=1).F for v in VARIANTS)
    assert 0.1 < HypervolumeRatio(directed)(paper) < 0.97


def test_units_change_nothing():
    # A power of two scales every sum exactly, so even the path of the search must be the same.
    demo, fronts = load_instance("demo"), []
    for unit in (1, 1024):
        instance = Instance(
            demo.demands / unit, demo.capacity / unit, distances=demo.distances * unit
        )
        fronts.append(minimize(GVRPPCWE(instance), ILS(), ("n_gen", 4), seed=1).F / unit)
    assert np.array_equal(*fronts)


@pytest.mark.parametrize("variant", VARIANTS)
def test_max_front_thins_and_keeps_the_extremes(demo_problem, variant):
    budget = ("n_gen", 16 if variant == "paper" else 4)
    whole, thin = (
        minimize(demo_problem, ILS(variant, max_front=size), budget, seed=1) for size in (None, 5)
    )
    assert len(thin.F) == len(thin.opt) == 5 < len(whole.F)
    assert np.array_equal(thin.F.min(axis=0), whole.F.min(axis=0))
    assert not len(oracle.missing_from(whole.F, thin.F))


def test_extremes_survive_the_thinning_of_the_archive(demo_problem, monkeypatch):
    monkeypatch.setattr("pymoo_gvrppc.algorithm.directed._LEAST_CAPACITY", 10)
    best, sizes = [], []

    def record(algorithm):
        best.append(algorithm.opt.get("F").min(axis=0))
        sizes.append(len(algorithm._search.archive))

    minimize(demo_problem, ILS(max_front=5), ("n_gen", 8), seed=1, callback=record)
    assert max(sizes) <= 15
    assert (np.diff(best, axis=0) <= 1e-9).all()
