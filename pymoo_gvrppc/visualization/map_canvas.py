"""Drawing one instance's nodes and routes, with as much detail as their number allows."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba_array
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter

from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import is_geographic
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.exports.labels import labelled
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.plan import Plan, Route
from pymoo_gvrppc.visualization.picture import INK, shortened, style_axes
from pymoo_gvrppc.visualization.projection import map_positions
from pymoo_gvrppc.visualization.route_key import ASIDE_LOOKS, DEPOT_LOOK, LINE_STYLES

_MAX_NAMED_CUSTOMERS = 60
_MAX_NAMED_DEPOTS = 20
_MAX_NAME_LENGTH = 14
# Past this, trips to and from the depot would hide everything else, so they are drawn faintly.
_MAX_UNCROWDED_CUSTOMERS = 150
# The shortest arc that has room for an arrow, as a share of the map's width.
_ARROW_ROOM = 0.045
# A head five widths long, on an arrow five widths long, leaves no shaft.
_ARROWHEAD: dict[str, Any] = {
    "headlength": 5,
    "headaxislength": 4,
    "headwidth": 4,
    "angles": "xy",
    "pivot": "mid",
    "units": "inches",
    "scale_units": "inches",
    "zorder": 3,
}


class MapCanvas:
    """Axes that show an instance to scale, north up if it is geographic."""

    def __init__(self, ax: Axes, instance: Instance) -> None:
        self._ax, self._n_depots = ax, instance.n_depots
        self._crowded = instance.n_customers > _MAX_UNCROWDED_CUSTOMERS
        # Lines and marks shrink from full size at 40 customers to a quarter at 10,000.
        self._weight = min(1.0, (40 / instance.n_customers) ** 0.25)
        self._xy, aspect = map_positions(instance)
        ax.ticklabel_format(useOffset=False, style="plain")
        if is_geographic(instance):
            style_axes(ax, "longitude (°)", "latitude (°)")
            ax.xaxis.set_major_formatter(FuncFormatter(_longitude_label))
        else:
            # Beside a matrix, the coordinates may be in any unit.
            unit = None if instance.has_matrix else instance.units.distance
            style_axes(ax, labelled("x", unit), labelled("y", unit))
        self._page_xy = self._xy * (1.0, aspect)
        ax.set_aspect(aspect, adjustable="datalim")
        ax.grid(visible=False)
        star = 20 if self._n_depots <= _MAX_NAMED_DEPOTS else 11
        ax.plot(*self._xy[: self._n_depots].T, markersize=star, zorder=7, **DEPOT_LOOK)
        if 1 < self._n_depots <= _MAX_NAMED_DEPOTS:
            for depot in range(self._n_depots):
                self._name(depot, instance.ids[depot], -10, fontweight="bold", zorder=7)
        if instance.n_customers <= _MAX_NAMED_CUSTOMERS:
            self._name_customers(instance.ids)

    def draw_routes(self, routes: Sequence[Route], colours: Sequence[Any]) -> None:
        for fleet in LINE_STYLES:
            members = [at for at, route in enumerate(routes) if route.fleet == fleet]
            if not members:
                continue
            paths = [driven_nodes(routes[at]) for at in members]
            rgba = to_rgba_array([colours[at] for at in members])
            self._draw_lines(paths, rgba, LINE_STYLES[fleet])
            self._draw_arrows(paths, rgba)
            self._mark([routes[at].stops for at in members], rgba, "o", 30)
            ends = [() if routes[at].returns else routes[at].stops[-1:] for at in members]
            if any(ends):
                self._mark(ends, rgba, "s", 70)

    def mark_aside(self, plan: Plan) -> None:
        """Mark the customers that are in no route."""
        for kind, look in ASIDE_LOOKS.items():
            if stops := list(getattr(plan, kind)):
                # A customer left out must show on the most crowded map.
                size = look["ms"] * self._weight ** (0.3 if kind == "unserved" else 1)
                self._ax.plot(*self._xy[stops].T, **look | {"ms": size})

    def number_routes(self, routes: Sequence[Route], colours: Sequence[Any]) -> None:
        """Put each route's number just beyond its stop farthest from its depot."""
        for number, (route, colour) in enumerate(zip(routes, colours, strict=True), start=1):
            outward = self._page_xy[list(route.stops)] - self._page_xy[route.depot]
            farthest = np.hypot(*outward.T).argmax()
            angle = math.atan2(outward[farthest, 1], outward[farthest, 0])
            self._ax.annotate(
                str(number),
                self._xy[route.stops[farthest]],
                xytext=(14 * math.cos(angle), 14 * math.sin(angle)),
                textcoords="offset points",
                bbox={"boxstyle": "circle,pad=0.22", "facecolor": colour, "edgecolor": "white"},
                color="white",
                fontsize=8,
                fontweight="bold",
                ha="center",
                va="center",
                zorder=6,
            )
        self._ax.margins(0.07)

    def _draw_lines(self, paths: list[list[int]], rgba: Floats, line_style: Any) -> None:
        width = 1.7 * self._weight
        look: dict[str, Any] = {"colors": rgba, "linestyles": [line_style], "linewidths": width}
        if self._crowded:
            whole = [self._xy[path] for path in paths]
            self._ax.add_collection(LineCollection(whole, alpha=0.3 * self._weight, **look))
            paths = [[node for node in path if node >= self._n_depots] for path in paths]
        self._ax.add_collection(LineCollection([self._xy[path] for path in paths], **look))

    def _draw_arrows(self, paths: list[list[int]], rgba: Floats) -> None:
        arrows = [(at, *arc) for at, path in enumerate(paths) for arc in self._arrowed_arcs(path)]
        if not arrows:
            return
        owner, tail, head = np.array(arrows).T
        middle, step = (self._xy[tail] + self._xy[head]) / 2, self._xy[head] - self._xy[tail]
        direction = step / np.hypot(*step.T)[:, None]
        size = 0.15 * math.sqrt(self._weight)  # inches
        look = {"color": rgba[owner], "width": size / 5, "scale": 1 / size, **_ARROWHEAD}
        self._ax.quiver(*middle.T, *direction.T, **look)

    def _arrowed_arcs(self, path: list[int]) -> Any:
        """The route's longest arc and, on an uncrowded map, each other with room for an arrow."""
        arcs = np.column_stack([path[:-1], path[1:]])
        between_customers = (arcs >= self._n_depots).all(axis=1)
        if self._crowded and between_customers.any():
            arcs = arcs[between_customers]
        lengths = np.hypot(*(self._page_xy[arcs[:, 1]] - self._page_xy[arcs[:, 0]]).T)
        needed = lengths.max()
        if not self._crowded:
            needed = min(needed, _ARROW_ROOM * np.ptp(self._page_xy, axis=0).max())
        return arcs[(lengths >= needed) & (lengths > 0)]

    def _mark(self, groups: list[tuple[int, ...]], rgba: Floats, marker: str, size: float) -> None:
        x, y = self._xy[[stop for group in groups for stop in group]].T
        self._ax.scatter(
            x,
            y,
            s=size * self._weight**2,
            c=np.repeat(rgba, [len(group) for group in groups], axis=0),
            marker=marker,
            edgecolors="white",
            linewidths=0 if self._crowded else 0.6,
            zorder=4,
        )

    def _name_customers(self, ids: Sequence[str]) -> None:
        depots = self._page_xy[: self._n_depots]
        for node in range(self._n_depots, len(ids)):
            # On the side that faces the nearest depot's row, as route numbers lie on the far side.
            depot = np.hypot(*(depots - self._page_xy[node]).T).argmin()
            below = self._xy[node, 1] > self._xy[depot, 1]
            self._name(node, ids[node], -5.5 if below else 4.5, zorder=5)

    def _name(self, node: int, name: str, rise: float, **look: Any) -> None:
        self._ax.annotate(
            shortened(name, _MAX_NAME_LENGTH, f"#{node}"),
            self._xy[node],
            xytext=(0, rise),
            textcoords="offset points",
            color=INK,
            fontsize=7,
            ha="center",
            va="top" if rise < 0 else "bottom",
            parse_math=False,
            path_effects=[withStroke(linewidth=2, foreground="white")],
            **look,
        )


def _longitude_label(degrees: float, _position: int | None) -> str:
    return f"{round((degrees + 180) % 360 - 180, 7):.10g}".replace("-", "\N{MINUS SIGN}")
