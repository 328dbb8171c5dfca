import pickle
from types import SimpleNamespace

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.callback import CallbackCollection
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, InputError, load_front, load_instance
from pymoo_gvrppc.callbacks import Checkpoint
from pymoo_gvrppc.io import autosave
from tests.disk import fill_disk


@pytest.fixture(scope="module")
def problem():
    return GVRPPCWE(load_instance("demo"))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "front.json"


def run(problem, callback, generations=3):
    algorithm = ILS(n_jobs=1, max_front=30)
    return minimize(problem, algorithm, ("n_gen", generations), seed=4, callback=callback)


def test_the_last_save_is_the_result(problem, path):
    res = run(problem, Checkpoint(path))
    saved = load_front(path)
    assert np.array_equal(saved.X, res.X)
    assert saved.seed == 4


def test_saves_come_first_then_at_intervals_then_last(problem, path, monkeypatch):
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    monkeypatch.setattr(autosave, "time", clock)
    checkpoint, saved_at = Checkpoint(path, every=30), []

    def watch(algorithm):
        checkpoint(algorithm)
        if path.exists():
            saved_at.append(clock.now)
            path.unlink()
        clock.now += 20

    run(problem, watch, generations=6)
    assert saved_at == [0, 40, 80, 100]


def test_a_failed_write_warns_keeps_the_save_and_lets_the_run_go_on(problem, path, monkeypatch):
    first, last = run(problem, None, generations=1), run(problem, None)
    fill_disk(monkeypatch, after=1)
    with pytest.warns(RuntimeWarning, match=r"could not save .*front\.json: No space left"):
        res = run(problem, Checkpoint(path, every=0))
    assert np.array_equal(res.F, last.F)
    assert np.array_equal(load_front(path).F, first.F)


def test_it_serves_another_algorithm_from_within_a_collection(problem, path):
    algorithm = NSGA2(
        pop_size=10,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=InversionMutation(),
    )
    callback = CallbackCollection(Checkpoint(path))
    res = minimize(problem, algorithm, ("n_gen", 3), seed=1, callback=callback)
    assert set(map(tuple, load_front(path).F)) == set(map(tuple, res.F))


def test_it_survives_pickling_and_a_change_of_folder(problem, path, monkeypatch):
    monkeypatch.chdir(path.parent)
    checkpoint = pickle.loads(pickle.dumps(Checkpoint(path.name)))
    (path.parent / "elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    run(problem, checkpoint, generations=1)
    assert path.exists()


@pytest.mark.parametrize("every", [-1, float("nan"), "30"])
def test_a_bad_interval_is_refused(every, path):
    with pytest.raises(InputError, match="every must be"):
        Checkpoint(path, every)
