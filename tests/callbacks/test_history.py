import copy
import pickle

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.callback import CallbackCollection
from pymoo.optimize import minimize
from pymoo.problems import get_problem

from pymoo_gvrppc import GVRPPCWE, ILS
from pymoo_gvrppc.callbacks import FrontHistory
from pymoo_gvrppc.generator import generate_instance

PROBLEM = GVRPPCWE(generate_instance(10, seed=1))


def solve(n_gen, algorithm=None, **options):
    return minimize(PROBLEM, algorithm or ILS(n_jobs=1), ("n_gen", n_gen), seed=1, **options)


def rows(F):
    return sorted(map(tuple, F))


def test_each_generation_is_recorded_as_it_was():
    history = FrontHistory()
    res = solve(3, callback=history)
    assert [rows(F) for F in history.fronts] == [rows(solve(n).F) for n in (1, 2, 3)]
    assert history.times == sorted(history.times)
    assert 0 <= history.times[0] <= history.times[-1] <= res.exec_time


def test_it_records_inside_a_callback_collection():
    history = FrontHistory()
    solve(2, callback=CallbackCollection(history))
    assert len(history.fronts) == 2


def test_given_to_the_constructor_it_shows_the_latest_run_and_each_result_its_own():
    history = FrontHistory()
    algorithm = ILS(n_jobs=1, callback=history)
    first, second = solve(3, algorithm), solve(2, algorithm)
    assert len(history.fronts) == 2
    assert [len(res.algorithm.callback.fronts) for res in (first, second)] == [3, 2]


def test_another_run_starts_afresh_and_leaves_copies_alone():
    history = FrontHistory()
    solve(2, callback=history)
    copies = [copy.deepcopy(history), pickle.loads(pickle.dumps(history))]
    solve(1, callback=history)
    assert [len(record.times) for record in (history, *copies)] == [1, 2, 2]


def test_a_long_run_of_any_algorithm_is_thinned_but_keeps_its_end():
    history = FrontHistory()
    res = minimize(get_problem("zdt1"), NSGA2(pop_size=4), ("n_gen", 301), seed=1, callback=history)
    assert len(history.fronts) == pytest.approx(50 + np.log(301 / 50) / np.log(1.02), rel=0.2)
    assert rows(history.fronts[-1]) == rows(res.F)
