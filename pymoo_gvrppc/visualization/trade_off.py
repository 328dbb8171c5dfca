"""A three-objective front on a flat page."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.cbook import normalize_kwargs
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PathCollection
from matplotlib.colors import Normalize

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import as_front
from pymoo_gvrppc.front.objective_space import Points, as_points
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan
from pymoo_gvrppc.visualization.picture import Picture, printable, style_axes

_HIGHLIGHT: dict[str, Any] = {"s": 150, "edgecolor": "white", "linewidth": 1.3, "zorder": 3}
# Not on the equity scale, so that a plan shows inside a dense front.
_HIGHLIGHT_COLOUR = "#e8392e"


class TradeOff(Picture):
    """Emissions against cost, coloured by equity.

    `labels` names the three objectives. Other options are those of pymoo's plots: `title`,
    `legend`, `figsize`, `cmap`, `ax`.
    """

    def __init__(self, labels: Sequence[str] = OBJECTIVE_NAMES, **options: Any) -> None:
        if isinstance(labels, str) or not isinstance(labels, Sequence) or len(labels) != 3:
            raise InputError(f"labels must be three names, not {labels!r}")
        super().__init__(options, labels=list(labels), cmap="viridis")
        self._front_markers, self._plan_markers = cycle("o^sDv"), cycle("sD^oPXv")

    def add(self, F: Any, **style: Any) -> TradeOff:
        """Add a front (objectives, a result or a loaded front), or one plan to highlight.

        `style` goes to matplotlib's `scatter`: `label` names the points in the legend, `vmin`
        and `vmax` set the equity scale, and a `color` replaces it.
        """
        if isinstance(F, Plan):
            F = [F.cost, F.emissions, F.equity]
        elif hasattr(F, "problem"):
            F = as_front(F).columns(OBJECTIVE_NAMES)
        points = as_points("the front", F, n_obj=3)
        style = normalize_kwargs(style, PathCollection)
        if np.ndim(F) == 1:
            look = _HIGHLIGHT | {"marker": next(self._plan_markers)}
            if _shows_equity(style):
                look["color"] = _HIGHLIGHT_COLOUR
        else:
            size = np.clip(900 / np.sqrt(len(points)), 4, 55)
            look = {"marker": next(self._front_markers), "s": size, "linewidth": 0}
        self._append(points, look | style)
        return self

    def _do(self) -> None:
        low = min(style.get("vmin", points[:, 2].min()) for points, style in self.to_plot)
        high = max(style.get("vmax", points[:, 2].max()) for points, style in self.to_plot)
        scale = ScalarMappable(Normalize(low, high), self.cmap)
        if any(_shows_equity(style) for _, style in self.to_plot):
            bar = self.ax.figure.colorbar(scale, ax=self.ax, pad=0.02, aspect=30)
            bar.set_label(printable(self.axis_labels[2]), parse_math=False)
            bar.outline.set_visible(False)
        entries = [
            (self._scatter(points, scale, style), style.get("label"))
            for points, style in self.to_plot
        ]
        style_axes(self.ax, *self.axis_labels[:2])
        # No corner is always free of plans, and without a frame the key's markers pass for some.
        self._draw_legend(self.ax, entries, loc="best", frameon=True, labelspacing=0.8)

    def _scatter(self, points: Points, scale: ScalarMappable, style: dict[str, Any]) -> Artist:
        if _shows_equity(style):
            # The fairest go on top: the others form the front's lower edge and show anyway.
            points = points[np.argsort(-points[:, 2])]
            low, high = scale.get_clim()
            style = style | {"c": points[:, 2], "cmap": scale.cmap, "vmin": low, "vmax": high}
        return self.ax.scatter(points[:, 0], points[:, 1], **style)


def _shows_equity(style: dict[str, Any]) -> bool:
    return not style.keys() & {"c", "color", "facecolor"}
