import numpy as np
import pytest

from pymoo_gvrppc import InputError
from pymoo_gvrppc.callbacks import FrontHistory
from pymoo_gvrppc.callbacks.history import _Snapshot
from pymoo_gvrppc.visualization import Convergence

# Spans 0 to 1, and dominates 0.121 + 0.011 - 0.001 up to 1.1.
REFERENCE = np.array([[0.0, 1, 0], [1, 0, 1]])
FIRST, SECOND = 0.121 / 0.131, 0.011 / 0.131


def history_of(fronts_by_time):
    history = FrontHistory()
    history._snapshots = [_Snapshot(1, *entry) for entry in fronts_by_time.items()]
    return history


def test_the_default_reference_joins_the_last_front_of_every_run():
    one, other = history_of({1: REFERENCE + 1, 2: REFERENCE[:1]}), history_of({3: REFERENCE[1:]})
    ax = Convergence().add(one, label="one").add(other, label="other").get_axes()
    np.testing.assert_allclose(ax.lines[0].get_xydata(), [[1, 0], [2, FIRST]])
    np.testing.assert_allclose(ax.lines[1].get_xydata(), [[3, SECOND]])
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["one", "other"]


def test_several_runs_give_their_median_from_when_all_have_begun():
    runs = [
        history_of({1: REFERENCE[1:], 4: REFERENCE}),
        history_of({2: REFERENCE[1:], 3: REFERENCE[:1]}),
        history_of({1: REFERENCE}),
    ]
    ax = Convergence(REFERENCE).add(runs).get_axes()
    np.testing.assert_allclose(ax.lines[0].get_xydata(), [[2, SECOND], [3, FIRST], [4, 1]])
    band = ax.collections[0].get_paths()[0].vertices[:, 1]
    assert (band.min(), band.max()) == pytest.approx((SECOND, 1))


def test_a_run_scores_nothing_while_it_has_no_feasible_plan():
    late, never = history_of({1: REFERENCE[:0], 2: REFERENCE}), history_of({1: REFERENCE[:0]})
    ax = Convergence().add(late).add(never).get_axes()
    assert [line.get_ydata().tolist() for line in ax.lines] == [[0, 1], [0]]
    assert Convergence().add(never).get_axes().lines[0].get_ydata().tolist() == [0]


@pytest.mark.parametrize(
    ("history", "message"),
    [(FrontHistory(), "is empty"), ([], "takes a FrontHistory"), (REFERENCE, "takes a Front")],
)
def test_what_is_no_record_of_a_run_is_refused(history, message):
    with pytest.raises(InputError, match=message):
        Convergence().add(history)


def test_two_objectives_give_a_ratio_of_areas():
    front = REFERENCE[:, :2]
    ax = Convergence().add(history_of({1: front[:1], 2: front})).get_axes()
    assert ax.lines[0].get_ydata() == pytest.approx([0.11 / 0.21, 1])


@pytest.mark.filterwarnings("error")
def test_one_objective_gives_its_best_value_once_there_is_one(tmp_path):
    values = np.array([[9.0], [7]])
    run = history_of({1: values[:0], 2: values[:1], 3: values[1:]})
    ax = Convergence([6]).add([run, run]).save(tmp_path / "speed.png").ax
    assert [list(line.get_ydata()) for line in ax.lines] == [[np.inf, 9, 7], [6, 6]]
    assert ax.get_ylabel() == "best value"


def test_runs_with_other_objectives_are_refused():
    with pytest.raises(InputError, match="their numbers are 2 and 3"):
        Convergence(REFERENCE).add(history_of({1: REFERENCE[:, :2]}))
