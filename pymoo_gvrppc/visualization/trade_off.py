"""A front on a flat page."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.cbook import normalize_kwargs
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PathCollection
from matplotlib.colors import Normalize

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import as_front
from pymoo_gvrppc.front.objective_space import Points, as_points
from pymoo_gvrppc.io.exports.labels import objective_labels
from pymoo_gvrppc.io.exports.visits import unserved_counts
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan
from pymoo_gvrppc.visualization.picture import Picture, printable, rounded, style_axes

_HIGHLIGHT: dict[str, Any] = {"s": 150, "edgecolor": "white", "linewidth": 1.3, "zorder": 3}
# Not on the colour scale, so that a plan shows inside a dense front.
_HIGHLIGHT_COLOUR = "#e8392e"


class TradeOff(Picture):
    """Emissions against cost, coloured by equity.

    Of a result with fewer objectives, those take the axes, and the colour shows a figure that was
    not minimised. `labels` names cost, emissions and equity; by default a result's units are
    shown. Other options are those of pymoo's plots: `title`, `legend`, `figsize`, `cmap`, `ax`.
    """

    def __init__(self, labels: Sequence[str] = OBJECTIVE_NAMES, **options: Any) -> None:
        if isinstance(labels, str) or not isinstance(labels, Sequence) or len(labels) != 3:
            raise InputError(
                f"labels must be three names, for cost, emissions and equity, not {labels!r}"
            )
        super().__init__(options, labels=list(labels), cmap="viridis")
        self._has_default_labels = labels is OBJECTIVE_NAMES
        self._front_markers, self._plan_markers = cycle("o^sDv"), cycle("sD^oPXv")
        self._minimised: set[str] = set()
        self._most_unserved = 0

    def add(self, F: Any, **style: Any) -> TradeOff:
        """Add a front (a result, a loaded front or rows of figures), or one plan to highlight.

        `style` goes to matplotlib's `scatter`: `label` names the points in the legend, `vmin`
        and `vmax` set the colour scale, and a `color` replaces it.
        """
        if isinstance(F, Plan):
            self._most_unserved = max(self._most_unserved, len(F.unserved))
            F = [F.cost, F.emissions, F.equity]
        elif hasattr(F, "problem"):
            front = as_front(F)
            F = front.columns(OBJECTIVE_NAMES)
            if self._has_default_labels:
                self.axis_labels = objective_labels(front.problem)
            self._minimised.update(front.problem._spec.objectives)
            self._most_unserved = max(
                self._most_unserved, int(unserved_counts(front).max(initial=0))
            )
        elif (width := as_points("the front", F).shape[1]) < 3:
            raise InputError(
                f"the front must have 3 objectives, not {width}, as an array does not say which "
                "it holds; add the result itself, as in TradeOff().add(res)"
            )
        elif np.ndim(F) > 1:
            self._minimised.update(OBJECTIVE_NAMES)
        points = as_points("the front", F, n_obj=3)
        style = normalize_kwargs(style, PathCollection)
        if np.ndim(F) == 1:
            look = _HIGHLIGHT | {"marker": next(self._plan_markers)}
            if _is_on_scale(style):
                look["color"] = _HIGHLIGHT_COLOUR
        else:
            size = np.clip(900 / np.sqrt(len(points)), 4, 55)
            look = {"marker": next(self._front_markers), "s": size, "linewidth": 0}
        self._append(points, look | style)
        return self

    def _do(self) -> None:
        left_out = [at for at, name in enumerate(OBJECTIVE_NAMES) if name not in self._minimised]
        coloured = max(left_out, default=2)
        order = [*(at for at in range(3) if at != coloured), coloured]
        layers = [(points[:, order], style) for points, style in self.to_plot]
        labels = [
            f"{label}, not minimised" if self._minimised and at in left_out else label
            for at, label in enumerate(self.axis_labels)
        ]
        if self._has_default_labels:
            labels[2] += "; lower is fairer"
        x_label, y_label, colour_label = (labels[at] for at in order)
        low = min(style.get("vmin", points[:, 2].min()) for points, style in layers)
        high = max(style.get("vmax", points[:, 2].max()) for points, style in layers)
        scale = ScalarMappable(Normalize(low, high), self.cmap)
        if any(_is_on_scale(style) for _, style in layers):
            bar = self.ax.figure.colorbar(scale, ax=self.ax, pad=0.02, aspect=30)
            bar.set_label(printable(colour_label), parse_math=False)
            bar.outline.set_visible(False)
            _tick(bar.ax.yaxis, np.array([low, high]))
        entries = [
            (self._scatter(points, scale, style), style.get("label")) for points, style in layers
        ]
        if self._most_unserved:
            x_label = f"{x_label}\ncustomers left unserved: up to {self._most_unserved} a plan"
        style_axes(self.ax, x_label, y_label)
        if self._owns_figure:  # Given axes may hold other points.
            x, y, _ = np.vstack([points for points, _ in layers]).T
            _tick(self.ax.xaxis, x)
            _tick(self.ax.yaxis, y)
        # No corner is always free of plans, and without a frame the key's markers pass for some.
        self._draw_legend(self.ax, entries, loc="best", frameon=True, labelspacing=0.8)

    def _scatter(self, points: Points, scale: ScalarMappable, style: dict[str, Any]) -> Artist:
        if _is_on_scale(style):
            # The fairest go on top: the others form the front's lower edge and show anyway.
            points = points[np.argsort(-points[:, 2])]
            low, high = scale.get_clim()
            style = style | {"c": points[:, 2], "cmap": scale.cmap, "vmin": low, "vmax": high}
        return self.ax.scatter(points[:, 0], points[:, 1], **style)


def _is_on_scale(style: dict[str, Any]) -> bool:
    return not style.keys() & {"c", "color", "facecolor"}


def _tick(axis: Axis, values: Points) -> None:
    """Write figures out in full. Mark a single value alone, not a range that no plan spans."""
    if values.min() == values.max():
        axis.set_ticks(values[:1], [rounded(values[0], 5)])
    else:
        axis.set_major_formatter(lambda value, _: rounded(value, 9))
