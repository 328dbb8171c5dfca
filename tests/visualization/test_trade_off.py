"""The trade-off view, and through it what all the pictures share."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.figure import Figure
from pymoo.core.plot import Plot

from pymoo_gvrppc import InputError
from pymoo_gvrppc.plan import Plan
from pymoo_gvrppc.visualization import TradeOff
from tests.fronts import small_day_front
from tests.small_day import cheapest_plan, small_day

F = np.array([[10.0, 6, 3], [12, 5, 2], [15, 4, 1]])


def test_points_are_cost_and_emissions_coloured_by_equity():
    plot = TradeOff().add(F).do()
    (points,) = plot.ax.collections
    assert isinstance(plot, Plot)
    assert np.column_stack([points.get_offsets(), points.get_array()]).tolist() == F.tolist()
    assert (plot.ax.get_xlabel(), plot.ax.get_ylabel()) == ("cost", "emissions")
    assert plot.fig.axes[1].get_ylabel() == "equity; lower is fairer"


@pytest.mark.parametrize(
    ("objectives", "y_label", "colour_label", "place"),
    [
        (["cost", "emissions"], "emissions", "equity, not minimised", [55, 23.625]),
        (["cost", "equity"], "equity", "emissions, not minimised", [55, 21]),
        (["emissions", "equity"], "equity", "cost, not minimised", [23.625, 21]),
        (["cost"], "emissions, not minimised", "equity, not minimised", [55, 23.625]),
    ],
)
def test_the_objectives_of_a_result_take_the_axes(objectives, y_label, colour_label, place):
    plot = TradeOff(["cost", "emissions", "equity"]).add(cheapest_plan(small_day()))
    plot.add(small_day_front(objectives)).do()
    plan, front = (points.get_offsets().tolist() for points in plot.ax.collections)
    assert plan == [place]
    assert place in front
    assert (plot.ax.get_ylabel(), plot.fig.axes[1].get_ylabel()) == (y_label, colour_label)
    assert plot.ax.get_xlabel() == f"{objectives[0]}\ncustomers left unserved: up to 1 a plan"


def test_a_result_brings_its_units_and_figures_are_written_in_full():
    plot = TradeOff().add(small_day_front(units={"cost": "EUR", "time": "min"})).do()
    assert plot.ax.get_xlabel().startswith("cost (EUR)")
    assert plot.ax.get_ylabel() == "equity (range of duration, min); lower is fairer"
    ticks = map(plot.ax.xaxis.get_major_formatter(), [1234567.0, 1000.5, 0.1 + 0.2, -1e-17])
    assert list(ticks) == ["1,234,567", "1,000.5", "0.3", "0"]


def test_a_single_plan_has_its_figures_on_the_scales():
    plot = TradeOff().add(F[:1]).do()
    scales = (plot.ax.xaxis, plot.ax.yaxis, plot.fig.axes[1].yaxis)
    assert [scale.get_ticklocs().tolist() for scale in scales] == [[10], [6], [3]]


def test_a_plan_stands_out():
    plot = TradeOff().add(F).add(Plan((), 11, 7, 9), label="mine").do()
    front, plan = plot.ax.collections
    assert plan.get_offsets().tolist() == [[11, 7]]
    assert plan.get_sizes()[0] > front.get_sizes()[0]
    assert plan.get_array() is None
    assert [text.get_text() for text in plot.ax.get_legend().get_texts()] == ["mine"]


def test_fronts_share_one_equity_scale():
    plot = TradeOff().add(F, vmin=0).add(F + 5).do()
    assert [points.get_clim() for points in plot.ax.collections] == [(0, 8), (0, 8)]


def test_fronts_in_fixed_colours_need_no_colour_bar():
    plot = TradeOff().add(F, color="red", lw=1).add(F + 1, c="blue").do()
    assert len(plot.fig.axes) == 1


def test_a_constant_equity_has_one_colour(tmp_path):
    plot = TradeOff().add(F * (1, 1, 0)).save(tmp_path / "front.png")
    assert len(np.unique(plot.ax.collections[0].get_facecolor(), axis=0)) == 1


def test_text_is_drawn_as_written(tmp_path):
    # As mathtext, each of these would fail to parse.
    plot = TradeOff(labels=["$a^$", "$b^$", "$c^$"], title="$d^$\x1b").add(F, label="_$e^$")
    with plt.rc_context({"svg.fonttype": "none"}):
        plot.save(tmp_path / "front.svg")
    svg = (tmp_path / "front.svg").read_text(encoding="utf-8")
    assert all(text in svg for text in ["$a^$", "$b^$", "$c^$", "$d^$", "_$e^$"])
    assert "\x1b" not in svg


def test_adding_after_a_save_draws_again(tmp_path):
    plot = TradeOff().add(F).save(tmp_path / "one.png")
    assert len(plot.add(F + 1).get_axes().collections) == 2


def test_it_draws_into_given_axes(tmp_path):
    ax = Figure().subplots()
    TradeOff(ax=ax).add(F).save(tmp_path / "front.png")
    assert len(ax.collections) == 1


def test_it_leaves_no_figure_open_and_no_setting_changed():
    with plt.rc_context({"font.family": "monospace"}):
        number = TradeOff().add(F).get_figure().number
        assert plt.rcParams["font.family"] == ["monospace"]
    assert not plt.fignum_exists(number)


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: TradeOff(titel="x"), "no option 'titel'"),
        (lambda: TradeOff(labels=["cost"]), "three names"),
        (lambda: TradeOff().add(F[:, :2]), r"3 objectives, not 2.*add\(res\)"),
        (lambda: TradeOff().do(), "nothing to draw"),
    ],
)
def test_mistakes_are_named(draw, message):
    with pytest.raises(InputError, match=message):
        draw()


def test_the_legend_covers_no_plan():
    plot = TradeOff().add([[0, 0, 2], [9.5, 9.8, 1]]).add([10, 10, 0], label="fairest").do()
    plot.fig.canvas.draw()
    places = plot.ax.transData.transform([[0, 0], [9.5, 9.8], [10, 10]])
    assert plot.ax.get_legend().get_window_extent().count_contains(places) == 0
