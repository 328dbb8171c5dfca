"""How a route map tells routes apart: colours, line styles and the key beside the map."""

import math
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D

from pymoo_gvrppc.plan import Plan, Route
from pymoo_gvrppc.visualization.picture import INK

# All dark enough to carry a white number.
PALETTE = ListedColormap(
    [
        *("#1f6fb4", "#e06c00", "#2a9134", "#cc2936", "#7b52ab", "#8c564b", "#d1499b"),
        *("#0097a7", "#8a8a00", "#27348b", "#b8860b", "#00695c", "#880e4f", "#5f6b73"),
    ]
)
LINE_STYLES: dict[str, Any] = {"private": "solid", "carrier": (0, (3.5, 1.8))}
DEPOT_LOOK: dict[str, Any] = {"marker": "*", "color": INK, "mec": "white", "linestyle": "none"}

_FLEET_SHADES = {"private": "Blues", "carrier": "Oranges"}
_ROWS_PER_COLUMN = 30
_MAX_COLUMNS = 2


def lists_each_route(plan: Plan) -> bool:
    """Whether the routes are few enough to number and list; if not, each fleet is summed up."""
    return len(plan.routes) <= _ROWS_PER_COLUMN * _MAX_COLUMNS


def n_columns(plan: Plan) -> int:
    return math.ceil(len(plan.routes) / _ROWS_PER_COLUMN) if lists_each_route(plan) else 1


def route_colours(plan: Plan, distinct: list[Any]) -> list[Any]:
    """The `distinct` colours for listed routes; otherwise shades of one colour a fleet."""
    if lists_each_route(plan):
        return distinct
    # Steps of the golden ratio give consecutive routes, often neighbours, unlike shades.
    return [_shade(route.fleet, number * 0.618 % 1) for number, route in enumerate(plan.routes)]


def entries(plan: Plan, colours: list[Any]) -> list[tuple[Artist, str]]:
    """The key's rows: a sample of each line, and its text."""
    if not lists_each_route(plan):
        fleets = {name: [r for r in plan.routes if r.fleet == name] for name in LINE_STYLES}
        rows = [
            (_sample(name, _shade(name, 0.5)), _fleet_summary(name, routes))
            for name, routes in fleets.items()
            if routes
        ]
        return [*rows, (Line2D([], [], markersize=14, **DEPOT_LOOK), "depot")]

    rows = [
        (
            _sample(route.fleet, colour),
            f"{number:>2} {route.fleet} {_figure(route.length):>7} {_figure(route.load):>7}",
        )
        for number, (route, colour) in enumerate(zip(plan.routes, colours, strict=True), start=1)
    ]
    heading = (Line2D([], [], linestyle="none"), f"{'route':<10} {'length':>7} {'load':>7}")
    height = math.ceil(len(rows) / n_columns(plan))
    return [
        row for top in range(0, len(rows), height) for row in (heading, *rows[top : top + height])
    ]


def _shade(fleet: str, darkness: float) -> Any:
    return colormaps[_FLEET_SHADES[fleet]](0.5 + 0.45 * darkness)


def _sample(fleet: str, colour: Any) -> Artist:
    return Line2D([], [], color=colour, linestyle=LINE_STYLES[fleet], linewidth=2)


def _fleet_summary(fleet: str, routes: list[Route]) -> str:
    lengths, loads = [route.length for route in routes], [route.load for route in routes]
    return (
        f"{fleet} routes: {len(routes)}\n"
        f"length {_figure(min(lengths))} to {_figure(max(lengths))}\n"
        f"load   {_figure(min(loads))} to {_figure(max(loads))}"
    )


def _figure(value: float) -> str:
    """Four significant digits, but all those before the decimal point."""
    if value >= 1000:
        return f"{value:.0f}"
    return np.format_float_positional(value, precision=4, fractional=False, trim="-")
