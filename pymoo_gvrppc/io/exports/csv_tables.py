"""Writing a front's objectives and a plan's stops as CSV."""

import csv
import io
import os
import re
from collections.abc import Iterable, Iterator
from itertools import accumulate

from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import is_geographic, latitudes_and_longitudes
from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan, Route

_Row = list[str | int | float]
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"[+-]\d+(\.\d+)?")


def write_front_csv(path: str | os.PathLike[str], front: Front) -> None:
    """Write one row a plan, numbered from 1, with its exact objectives."""
    rows = ([number, *point] for number, point in enumerate(front.F.tolist(), start=1))
    _write(path, [["plan", *OBJECTIVE_NAMES], *rows])


def write_routes_csv(
    path: str | os.PathLike[str], instance: Instance, plan: Plan, plan_number: int
) -> None:
    """Write one row a stop, in driving order and under the user's ids, the depot included."""
    header: _Row = ["plan", "route", "fleet", "stop", "id", "demand", "load", "leg", "distance"]
    places: list[list[float]] = [[] for _ in instance.ids]
    if is_geographic(instance):
        header += ["latitude", "longitude"]
        places = latitudes_and_longitudes(instance).tolist()
    elif instance.coords is not None:
        header += ["x", "y"]
        places = instance.coords.tolist()
    rows = [header]
    for number, route in enumerate(plan.routes, start=1):
        for stop, (node, *figures) in enumerate(_visits(instance, route)):
            # Twelve digits hide the noise of summing, as in 0.30000000000000004.
            numbers = [f"{figure:.12g}" for figure in (*figures, *places[node])]
            rows.append(
                [plan_number, number, route.fleet, stop, _inert(instance.ids[node]), *numbers]
            )
    _write(path, rows)


def _visits(instance: Instance, route: Route) -> Iterator[tuple[int, float, float, float, float]]:
    """Each node with its demand, the load on leaving it, the leg to it and the distance so far."""
    nodes = driven_nodes(route)
    demands = instance.demands[nodes].tolist()
    # Summed from the end, so that the last load is exactly 0.
    loads = list(accumulate(reversed(demands[1:]), initial=0.0))[::-1]
    legs = [0.0, *instance.distances[nodes[:-1], nodes[1:]].tolist()]
    return zip(nodes, demands, loads, legs, accumulate(legs), strict=True)


def _inert(text: str) -> str:
    """`text`, behind an apostrophe if a spreadsheet would run it as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text) else text


def _write(path: str | os.PathLike[str], rows: Iterable[_Row]) -> None:
    table = io.StringIO()
    csv.writer(table).writerows(rows)
    text = table.getvalue()
    # Excel needs the mark to read UTF-8. It trips simple readers, so plain ASCII goes without.
    write_text(path, [text if text.isascii() else f"\N{BYTE ORDER MARK}{text}"])
