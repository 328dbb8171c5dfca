"""Callbacks follow the merged front, and so does the warning that no plan is feasible."""

import warnings

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.callback import Callback, CallbackCollection

from pymoo_gvrppc import GVRPPCWE, ILS, InputError, load_front
from pymoo_gvrppc.callbacks import Checkpoint, FrontHistory
from pymoo_gvrppc.distributed import minimize_islands
from pymoo_gvrppc.operators import ga_operators
from tests.distributed.support import ENDLESS, assert_same_front, observed, press_ctrl_c

pytestmark = pytest.mark.usefixtures("short_legs")

PLACES = {
    "argument": lambda record: (None, record),
    "algorithm": lambda record: (record, None),
    "both": lambda record: (record, record),
    "nested argument": lambda record: (None, CallbackCollection(CallbackCollection(record))),
    "nested on algorithm": lambda record: (CallbackCollection(CallbackCollection(record)), None),
    "function": lambda record: (None, lambda front: record(front)),
}


class Impossible(GVRPPCWE):
    def __init__(self, instance):
        super().__init__(instance)
        self.n_ieq_constr = 1

    def _evaluate(self, X, out, *args, **kwargs):
        super()._evaluate(X, out, *args, **kwargs)
        out["G"] = out["F"][:, 0]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "front.json"


def run(problem, on_algorithm=None, callback=None, termination=("n_gen", 2), **options):
    """One island at a time, so that each report is a call."""
    algorithm = ILS(n_jobs=1, max_front=30, callback=on_algorithm)
    return minimize_islands(
        problem, algorithm, termination, n_islands=2, seed=1, callback=callback, **options
    )


@pytest.fixture(scope="module")
def expected(problem):
    return run(problem)


@pytest.mark.parametrize("place", PLACES)
def test_a_checkpoint_ends_as_the_result(problem, expected, path, place):
    run(problem, *PLACES[place](Checkpoint(path)))
    assert_same_front(load_front(path), expected)
    assert load_front(path).seed == 1


@pytest.mark.parametrize("place", PLACES)
def test_a_history_has_each_report_and_the_result(problem, expected, place):
    history = FrontHistory()
    result = run(problem, *PLACES[place](history))
    assert len(history.fronts) == 2 * 2 + 1
    np.testing.assert_array_equal(history.fronts[-1], expected.F)
    assert history.times == sorted(history.times)
    assert 0 <= history.times[0] <= history.times[-1] <= result.exec_time


def test_rounds_are_one_run_and_islands_write_nothing(problem, path):
    history, fronts = FrontHistory(), []

    def watch(front):
        assert_same_front(load_front(path), front)
        fronts.append(front.F.tolist())

    run(problem, CallbackCollection(history, Checkpoint(path, 0)), watch, ("n_gen", 4), rounds=2)
    assert len(fronts) == 2 * 4 + 1
    assert [F.tolist() for F in history.fronts] == fronts


@pytest.mark.parametrize("place", ["argument", "algorithm"])
def test_the_result_leads_to_the_history_of_its_run(problem, place):
    history = FrontHistory()
    run(problem, *PLACES[place](history))
    result = run(problem, *PLACES[place](history), ("n_gen", 1))
    assert len(result.algorithm.callback.fronts) == len(history.fronts) == 2 + 1


@pytest.mark.parametrize("on_algorithm", [False, True])
def test_ctrl_c_completes_the_records(problem, path, on_algorithm):
    history, fronts = FrontHistory(), []

    def interrupt_the_third(front):
        fronts.append(front)
        if len(fronts) == 3:
            raise KeyboardInterrupt

    records = CallbackCollection(history, Checkpoint(path, every=3600))
    callbacks = (None, CallbackCollection(interrupt_the_third, records))
    with pytest.raises(KeyboardInterrupt) as caught:
        run(problem, *((records, interrupt_the_third) if on_algorithm else callbacks), ENDLESS)
    assert len(fronts) == 3
    assert_same_front(load_front(path), caught.value.result)
    np.testing.assert_array_equal(history.fronts[-1], caught.value.result.F)


def test_ctrl_c_before_any_plan_keeps_an_earlier_file(problem, path):
    path.write_text("earlier")
    with pytest.raises(KeyboardInterrupt):
        observed(problem, ILS(), press_ctrl_c, n_islands=1, callback=Checkpoint(path))
    assert path.read_text() == "earlier"


def test_the_rest_of_the_algorithms_collection_runs_on_each_island(problem):
    generations = []

    class Count(Callback):
        def update(self, algorithm):
            generations.append(algorithm.n_gen)

    collection = CallbackCollection(FrontHistory(), Count())
    run(problem, collection)
    assert generations == [1, 2, 1, 2]
    assert isinstance(collection.callbacks[0], FrontHistory)


@pytest.mark.parametrize("wrap", [lambda callback: callback, CallbackCollection])
def test_another_pymoo_callback_gets_fronts_or_is_refused_by_name(problem, expected, wrap):
    class Latest(Callback):
        def notify(self, front):
            self.front = front

    class Best(Callback):
        def notify(self, algorithm):
            self.best = algorithm.opt

    latest = Latest()
    run(problem, callback=wrap(latest))
    assert_same_front(latest.front, expected)
    with pytest.raises(InputError, match=r"callback Best reads \.opt.*give it to the algorithm"):
        run(problem, callback=wrap(Best()))


def test_a_callbacks_own_mistake_stays_its_own(problem):
    with pytest.raises(AttributeError, match="ndarray"):
        run(problem, callback=lambda front: front.F.opt)


@pytest.mark.parametrize("least", [False, True])
@pytest.mark.parametrize(
    "make", [ILS, lambda **options: NSGA2(6, **ga_operators(), **options)], ids=["ils", "nsga2"]
)
def test_no_feasible_plan_gives_one_warning_and_an_empty_history(problem, make, least):
    history, algorithm = FrontHistory(), make(return_least_infeasible=least)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = minimize_islands(
            Impossible(problem.instance), algorithm, ("n_gen", 1), n_islands=2, callback=history
        )
    (warning,) = [each for each in caught if "no plan" in str(each.message)]
    assert warning.filename == __file__
    assert (result.X is not None) == least
    assert {F.shape for F in history.fronts} == {(0, 3)}
