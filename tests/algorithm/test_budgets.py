"""Terminations and archives that pymoo's users bring along."""

import warnings

import numpy as np
import pytest
from pymoo.optimize import minimize
from pymoo.termination.default import DefaultMultiObjectiveTermination
from pymoo.util.archive import MultiObjectiveArchive

from pymoo_gvrppc import GVRPPCWE, ILS
from pymoo_gvrppc.generator import generate_instance
from tests.cases import VARIANTS


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("cap", [2, 1003])
def test_the_default_termination_keeps_its_cap_exactly(demo_problem, variant, cap):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        res = minimize(
            demo_problem, ILS(variant), DefaultMultiObjectiveTermination(n_max_evals=cap)
        )
    assert res.algorithm.evaluator.n_eval == cap


def test_ending_at_pymoos_own_cap_is_said(demo_problem):
    with pytest.warns(UserWarning, match="cap of 100,000 evaluations.*n_max_evals=None"):
        minimize(demo_problem, ILS(max_front=50), DefaultMultiObjectiveTermination(), seed=1)
    lifted = DefaultMultiObjectiveTermination(n_max_evals=None, n_max_gen=3)
    assert minimize(demo_problem, ILS(max_front=50), lifted).algorithm.n_gen == 4


@pytest.mark.parametrize("size", [20, 5000])
def test_an_archive_gets_the_whole_front_and_keeps_its_extremes(demo_problem, size):
    archive = MultiObjectiveArchive(max_size=size, truncate_size=size // 2)
    res = minimize(demo_problem, ILS(archive=archive, max_front=200), ("n_gen", 4), seed=1)
    kept = res.archive.get("F")
    assert np.array_equal(kept.min(axis=0), res.F.min(axis=0))
    assert len(kept) <= size
    if size > len(res.F):
        assert set(map(tuple, res.F)) <= set(map(tuple, kept))


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_first_plan_is_finished_however_short_the_time(variant):
    problem = GVRPPCWE(generate_instance(400, seed=1))
    savings = minimize(problem, ILS(variant), ("n_gen", 1))
    with pytest.warns(RuntimeWarning, match="time limit of .* s was too short"):
        res = minimize(problem, ILS(variant), ("time", 1e-4))
    assert np.array_equal(res.F, savings.F)
