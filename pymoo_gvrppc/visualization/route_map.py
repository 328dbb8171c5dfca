"""A plan on the map."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.exports.labels import figure_units, uses_index
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.tours import customers_of
from pymoo_gvrppc.visualization.map_canvas import MapCanvas
from pymoo_gvrppc.visualization.picture import Picture, printable, rounded
from pymoo_gvrppc.visualization.route_key import PALETTE, RouteKey


class RouteMap(Picture):
    """Routes on the map: private ones solid, a carrier's dashed, open ones ending in a square.

    Arrows give the direction, and a key beside the map each route's vehicle, length and load.
    Outsourced customers are diamonds and unserved ones crosses. Several plans get a panel each.
    Options are those of pymoo's plots: `title`, `legend`, `figsize`, `cmap`, `ax`.
    """

    def __init__(self, problem: GVRPPCWE, **options: Any) -> None:
        if not isinstance(problem, GVRPPCWE):
            raise InputError(f"RouteMap needs a GVRPPCWE problem, not {type(problem).__name__}")
        if problem.instance.coords is None:
            raise InputError("a route map needs coordinates, and this instance has only distances")
        super().__init__(options, figsize=None, cmap=PALETTE)
        self._problem = problem

    def add(self, plan: Plan | np.ndarray, label: str | None = None) -> RouteMap:
        """Add a plan, or one row of X. `label` heads its panel."""
        if not isinstance(plan, Plan):
            if np.ndim(plan) != 1:
                raise InputError("RouteMap.add takes one plan, such as choose(res) or res.X[0]")
            plan = self._problem.decode(plan)
        customers = customers_of(self._problem._spec)
        stops = [stop for route in plan.routes for stop in route.stops]
        if sorted([*stops, *plan.outsourced, *plan.unserved]) != list(customers):
            raise InputError(f"the plan does not serve this problem's {len(customers)} customers")
        if self.to_plot and not self._owns_figure:
            raise InputError("a RouteMap on a given ax draws one plan")
        self._append(plan, {"label": label})
        return self

    def _grid(self) -> tuple[int, int]:
        columns = math.ceil(math.sqrt(len(self.to_plot)))
        return math.ceil(len(self.to_plot) / columns), columns

    def _size(self) -> tuple[float, float]:
        rows, columns = self._grid()
        side = 6.5 if self._problem.instance.n_customers <= 150 else 8.5
        key_width = max(RouteKey(self._problem, plan).inches for plan, _ in self.to_plot)
        return columns * (side + (key_width if self.legend else 0)), rows * side

    def _make_axes(self) -> Any:
        panels = [self.fig.add_subplot(*self._grid(), at + 1) for at in range(len(self.to_plot))]
        return panels[0] if len(panels) == 1 else np.array(panels)

    def _draw_title(self, title: str, style: dict[str, Any]) -> None:
        # The line above each panel is taken by its plan's objectives.
        if self._owns_figure:
            self.fig.suptitle(title, **{"fontsize": 14, **style})
        else:
            self.ax.set_title(f"{title}\n", **style)

    def _do(self) -> None:
        for ax, (plan, style) in zip(np.atleast_1d(self.ax), self.to_plot, strict=True):
            self._draw_plan(ax, plan, style["label"])

    def _draw_plan(self, ax: Axes, plan: Plan, label: str | None) -> None:
        key = RouteKey(self._problem, plan)
        colours = key.colours(self._colours(len(plan.routes)))
        canvas = MapCanvas(ax, self._problem.instance)
        canvas.draw_routes(plan.routes, colours)
        canvas.mark_aside(plan)
        if key.lists_each_route:
            canvas.number_routes(plan.routes, colours)
        self._draw_legend(
            ax,
            key.entries(colours),
            loc="upper left",
            bbox_to_anchor=(1.01, 1),
            ncols=key.n_columns,
            prop={"family": "monospace", "size": 8.5},
            handlelength=3,
            borderaxespad=0,
        )
        caption = self._caption(plan) if label is None else f"{label}: {self._caption(plan)}"
        ax.set_title(printable(caption), loc="left", fontsize=10, parse_math=False)

    def _caption(self, plan: Plan) -> str:
        units = figure_units(self._problem)
        if uses_index(self._problem):
            units["emissions"] = "(index)"
        cost, emissions, equity = (
            f"{name} {rounded(getattr(plan, name), digits)} {units[name] or ''}".rstrip()
            for name, digits in zip(OBJECTIVE_NAMES, (5, 4, 3), strict=True)
        )
        unserved = f", {len(plan.unserved)} unserved" * bool(plan.unserved)
        return f"{cost}, {emissions}, {equity} (lower is fairer){unserved}"
