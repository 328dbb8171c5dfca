"""Front quality against time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.cbook import normalize_kwargs
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from pymoo_gvrppc.callbacks.history import FrontHistory
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front.objective_space import Points, as_points, joined_front
from pymoo_gvrppc.indicators import HypervolumeRatio
from pymoo_gvrppc.visualization.picture import INK, Picture, style_axes


class Convergence(Picture):
    """The hypervolume ratio of one or more algorithms against time.

    The ratio is to the front `reference`, by default the join of the last fronts of all runs
    added. A run scores 0 while it has no feasible plan. With one objective the curve is its best
    value instead, and `reference` a level line. Other options are those of pymoo's plots: `title`,
    `legend`, `figsize`, `cmap`, `ax`.
    """

    def __init__(self, reference: ArrayLike | None = None, **options: Any) -> None:
        super().__init__(options)
        self._reference = None if reference is None else as_points("the reference front", reference)
        self._n_obj = None if self._reference is None else self._reference.shape[1]

    def add(self, history: FrontHistory | Sequence[FrontHistory], **style: Any) -> Convergence:
        """Add one run, or a list of runs to be drawn as their median and range.

        `style` goes to matplotlib's `plot`; `label` names the curve in the legend.
        """
        runs = list(history) if isinstance(history, Sequence) else [history]
        if not runs or not all(isinstance(run, FrontHistory) for run in runs):
            raise InputError("Convergence.add takes a FrontHistory or a list of them")
        if not all(run.times for run in runs):
            raise InputError("a FrontHistory is empty; first pass it as minimize(..., callback=)")
        # Read now, since a history starts afresh if it is used for another run.
        records = [(run.times, run.fronts) for run in runs]
        widths = {fronts[-1].shape[1] for _, fronts in records} | {self._n_obj} - {None}
        if len(widths) > 1:
            raise InputError(
                "the runs and the reference must have the same objectives, but their numbers are "
                + " and ".join(sorted(map(str, widths)))
            )
        (self._n_obj,) = widths
        self._append(records, normalize_kwargs(style, Line2D))
        return self

    def _do(self) -> None:
        score = self._score()
        entries = []
        colours = self._colours(len(self.to_plot))
        for colour, (records, style) in zip(colours, self.to_plot, strict=True):
            times, curves = _on_shared_times(records, score)
            look = {"color": colour, "linewidth": 2, "drawstyle": "steps-post"}
            look |= {"marker": "o", "markersize": 5, "markevery": [len(times) - 1]}
            (line,) = self.ax.plot(times, np.median(curves, axis=0), **(look | style))
            if len(curves) > 1:
                band = {"color": line.get_color(), "alpha": 0.18, "linewidth": 0, "step": "post"}
                self.ax.fill_between(times, curves.min(axis=0), curves.max(axis=0), **band)
            entries.append((line, style.get("label")))
        is_single = self._n_obj == 1
        if is_single and self._reference is not None:
            level = self.ax.axhline(self._reference.min(), color=INK, linestyle=":", linewidth=1)
            entries.append((level, "reference"))
        self.ax.set_xscale("log")
        style_axes(self.ax, "seconds", "best value" if is_single else "hypervolume ratio")
        self._draw_legend(self.ax, entries, loc="upper right" if is_single else "lower right")

    def _score(self) -> Callable[[Points], float]:
        if self._n_obj == 1:
            return lambda F: F.min(initial=np.inf)  # matplotlib leaves a gap for infinity.
        if self._reference is not None:
            return HypervolumeRatio(self._reference)
        runs = (
            [F for F in fronts if len(F)] for records, _ in self.to_plot for _, fronts in records
        )
        last_fronts = [fronts[-1] for fronts in runs if fronts]
        # An empty front scores 0 against any reference, so empty fronts alone need none.
        return HypervolumeRatio(joined_front(last_fronts)) if last_fronts else lambda _: 0.0


def _on_shared_times(
    records: list[tuple[list[float], list[Points]]], score: Callable[[Points], float]
) -> tuple[Points, Points]:
    """Each run's latest score at every recorded moment, from when all runs have a front."""
    moments = np.unique(np.concatenate([times for times, _ in records]))
    moments = moments[moments >= max(times[0] for times, _ in records)]
    curves = [
        np.array([score(F) for F in fronts])[np.searchsorted(times, moments, side="right") - 1]
        for times, fronts in records
    ]
    return moments, np.array(curves)
