"""How a route map tells routes apart: colours, line styles and the key beside the map."""

import math
from collections.abc import Iterator
from typing import Any

from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D

from pymoo_gvrppc.io.exports.labels import figure_units, labelled
from pymoo_gvrppc.io.exports.visits import has_hours
from pymoo_gvrppc.plan import Plan, Route
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.visualization.picture import INK, rounded, shortened

# All dark enough to carry a white number.
PALETTE = ListedColormap(
    [
        *("#1f6fb4", "#e06c00", "#2a9134", "#cc2936", "#7b52ab", "#8c564b", "#d1499b"),
        *("#0097a7", "#8a8a00", "#27348b", "#b8860b", "#00695c", "#880e4f", "#5f6b73"),
    ]
)
LINE_STYLES: dict[str, Any] = {"private": "solid", "carrier": (0, (3.5, 1.8))}
DEPOT_LOOK: dict[str, Any] = {"marker": "*", "color": INK, "mec": "white", "linestyle": "none"}
ASIDE_LOOKS: dict[str, dict[str, Any]] = {
    "outsourced": {"marker": "D", "ms": 6, "mfc": "white", "mec": INK, "ls": "none", "zorder": 4},
    "unserved": {"marker": "X", "ms": 10, "mfc": "red", "mec": "white", "ls": "none", "zorder": 6},
}

_SHADES = ("Blues", "Oranges", "Greens", "Purples", "RdPu", "Greys")
_ROWS_PER_COLUMN = 30
_MAX_COLUMNS = 2
_MAX_NAME_LENGTH = 24

_Entry = tuple[Artist, str]


class RouteKey:
    """The key of one plan. It lists each route or, if they are too many, sums up each type."""

    def __init__(self, problem: GVRPPCWE, plan: Plan) -> None:
        self._plan = plan
        self.lists_each_route = len(plan.routes) <= _ROWS_PER_COLUMN * _MAX_COLUMNS
        listed = len(plan.routes) if self.lists_each_route else 0
        self.n_columns = max(1, math.ceil(listed / _ROWS_PER_COLUMN))
        units = figure_units(problem)
        self._figures = {
            name: labelled(name, units[name])
            for name in ("length", "load", *["duration"] * has_hours(problem))
        }
        names = [vehicle.name for vehicle in problem._spec.vehicles]
        self._numbers = {name: number for number, name in enumerate(names, start=1)}
        used = {route.vehicle for route in plan.routes}
        # With more types than shades, the two fleets stand in for them.
        self._by_type = len(names) <= len(_SHADES) and used <= set(names)
        self._shades = dict(zip(names if self._by_type else LINE_STYLES, _SHADES, strict=False))
        self._name_width = min(max(map(len, ["private", *used])), _MAX_NAME_LENGTH)

    @property
    def inches(self) -> float:
        """The width to allow for."""
        return self.n_columns * (0.95 + 0.075 * len(self._heading()))

    def colours(self, distinct: list[Any]) -> list[Any]:
        """The `distinct` colours for listed routes; otherwise shades of one colour a type."""
        if self.lists_each_route:
            return distinct
        # Steps of the golden ratio give consecutive routes, often neighbours, unlike shades.
        return [self._shade(route, at * 0.618 % 1) for at, route in enumerate(self._plan.routes)]

    def entries(self, colours: list[Any]) -> list[_Entry]:
        """The key's rows: a sample of each line or mark, and its text."""
        aside: list[_Entry] = [
            (Line2D([], [], **look), f"{kind}: {len(stops)}")
            for kind, look in ASIDE_LOOKS.items()
            if (stops := getattr(self._plan, kind))
        ]
        if not self.lists_each_route or not self._plan.routes:
            depot = (Line2D([], [], markersize=14, **DEPOT_LOOK), "depot")
            return [*self._summaries(), *aside, depot]
        routes = enumerate(zip(self._plan.routes, colours, strict=True), start=1)
        rows = [(_sample(route, colour), self._row(at, route)) for at, (route, colour) in routes]
        rows += aside
        heading = (Line2D([], [], linestyle="none"), self._heading())
        height = math.ceil(len(rows) / self.n_columns)
        return [
            row
            for top in range(0, len(rows), height)
            for row in (heading, *rows[top : top + height])
        ]

    def _name(self, vehicle: str) -> str:
        return shortened(vehicle, _MAX_NAME_LENGTH, f"type {self._numbers.get(vehicle, '?')}")

    def _heading(self) -> str:
        return self._aligned("route", list(self._figures.values()))

    def _row(self, number: int, route: Route) -> str:
        title = f"{number:>2} {self._name(route.vehicle)}"
        return self._aligned(title, [rounded(getattr(route, name)) for name in self._figures])

    def _aligned(self, title: str, cells: list[str]) -> str:
        widths = (max(7, len(label) + 1) for label in self._figures.values())
        return " ".join([title.ljust(3 + self._name_width), *map(str.rjust, cells, widths)])

    def _summaries(self) -> Iterator[_Entry]:
        width = max(map(len, self._figures.values()))
        for group in self._shades:
            if routes := [route for route in self._plan.routes if self._group(route) == group]:
                lines = [f"{self._name(group)} routes: {len(routes)}"]
                for name, label in self._figures.items():
                    values = [getattr(route, name) for route in routes]
                    lines.append(
                        f"{label:<{width}} {rounded(min(values))} to {rounded(max(values))}"
                    )
                yield _sample(routes[0], self._shade(routes[0], 0.5)), "\n".join(lines)

    def _group(self, route: Route) -> str:
        return route.vehicle if self._by_type else route.fleet

    def _shade(self, route: Route, darkness: float) -> Any:
        return colormaps[self._shades[self._group(route)]](0.5 + 0.45 * darkness)


def _sample(route: Route, colour: Any) -> Artist:
    return Line2D([], [], color=colour, linestyle=LINE_STYLES[route.fleet], linewidth=2)
