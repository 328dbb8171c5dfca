import moocore
import numpy as np
import pytest

from pymoo_gvrppc import GVRPPCWE, EmissionModel, Instance, _core
from pymoo_gvrppc.front.thinning import select
from tests import oracle
from tests.cases import random_day, random_problem


@pytest.mark.parametrize("seed", range(12))
def test_archive_keeps_exactly_the_non_dominated_points(seed):
    constant = {"emissions": EmissionModel(0, 0)} if seed % 4 == 3 else {}
    problem = random_problem(seed, 7, **constant)
    rng = np.random.default_rng(seed)
    X = np.argsort(rng.random((3000, problem.n_var))).astype(np.int32)
    whole, *parts = (_core.Archive(problem._model) for _ in range(4))
    for part, rows in zip(parts, np.split(X, 3), strict=True):
        part.add_rows(rows)
    whole.absorb(parts, drain=True)
    expected = oracle.non_dominated(problem.evaluate(X))
    assert len(whole) == len(expected)
    assert not len(oracle.missing_from(whole.objectives(), expected))
    assert np.array_equal(problem.evaluate(whole.rows(np.arange(len(whole)))), whole.objectives())
    assert not any(len(part) for part in parts)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("objectives", [None, ("cost", "equity"), ("emissions",)])
def test_archive_compares_the_chosen_objectives_of_plans_that_serve_most(seed, objectives):
    problem = random_day(seed, 9, scarce=True, objectives=objectives)
    X = np.argsort(np.random.default_rng(seed).random((300, problem.n_var))).astype(np.int32)
    whole, *parts = (_core.Archive(problem._model) for _ in range(31))
    for part, rows in zip(parts, np.split(X, 30), strict=True):
        part.add_rows(rows)
    whole.absorb(parts, drain=True)
    F, G = problem.evaluate(X)
    expected = oracle.non_dominated(F[G[:, 0] == G.min()])
    if G.min() > 0:  # Then only the cheapest is wanted.
        expected = F[[np.lexsort([[problem.decode(x).cost for x in X], G[:, 0]])[0]]]
    kept_F, kept_G = problem.evaluate(whole.rows(np.arange(len(whole))))
    assert kept_G[:, 0].tolist() == [G.min()] * len(expected) == [whole.unserved] * len(whole)
    assert not len(oracle.missing_from(kept_F, expected))


def test_plans_equal_within_the_tolerance_count_as_one():
    distances = [[0, 1, 1 + 1e-12], [1, 0, 1], [1, 1 - 1e-12, 0]]
    problem = GVRPPCWE(Instance([0, 1, 1], 2, distances=distances))
    archive = _core.Archive(problem._model)
    archive.add_rows(np.array([problem.encode(carrier=[stops]) for stops in ([1, 2], [2, 1])]))
    assert len(archive) == 1


@pytest.mark.parametrize("size", [3, 4, 100, 999])
def test_thinning_keeps_the_extremes(size):
    F = np.random.default_rng(1).dirichlet([1, 1, 1], 1000)
    kept = select(F, size)
    assert len(set(kept)) == size
    assert np.array_equal(F[kept].min(axis=0), F.min(axis=0))


def test_thinning_is_nearly_as_good_as_dropping_one_least_contributor_at_a_time():
    rng = np.random.default_rng(1)
    F = greedy = np.repeat(rng.dirichlet([1, 1, 1], 200), 3, axis=0)
    F += 0.002 * (rng.dirichlet([1, 1, 1], 600) - 1 / 3)  # clusters, whose members hide each other
    while len(greedy) > 150:
        greedy = np.delete(greedy, moocore.hv_contributions(greedy, ref=1.1).argmin(), axis=0)
    full, best, ours = (moocore.hypervolume(P, ref=1.1) for P in (F, greedy, F[select(F, 150)]))
    assert full - ours < 1.5 * (full - best)
