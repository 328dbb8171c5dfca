"""Writing a front's objectives and a plan's stops as CSV."""

import csv
import io
import os
import re
from collections.abc import Iterable

from pymoo_gvrppc.front import Front
from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.io.exports.places import place_columns
from pymoo_gvrppc.io.exports.visits import (
    added_columns,
    orders_aside,
    route_visits,
    unserved_counts,
)
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan
from pymoo_gvrppc.problem import GVRPPCWE

_COLUMNS = ("plan", "route", "fleet", "stop", "id", "demand", "load", "leg", "distance")
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"[+-]\d+(\.\d+)?")


def write_front_csv(path: str | os.PathLike[str], front: Front) -> None:
    """Write one row a plan, numbered from 1, with its exact objectives."""
    header, rows = ["plan", *OBJECTIVE_NAMES], front.columns(OBJECTIVE_NAMES).tolist()
    if (unserved := unserved_counts(front)).any():
        header.append("unserved")
        rows = [[*row, count] for row, count in zip(rows, unserved.tolist(), strict=True)]
    _write(path, [header, *([number, *row] for number, row in enumerate(rows, start=1))])


def write_routes_csv(
    path: str | os.PathLike[str], problem: GVRPPCWE, plan: Plan, plan_number: int
) -> None:
    """Write one row a stop, in driving order and under the user's ids; then the other orders."""
    visits = [
        (node, {"route": number, **visit})
        for number, route in enumerate(plan.routes, start=1)
        for node, visit in route_visits(problem, route)
    ]
    visits += [
        (node, {"fleet": kind, **order}) for kind, node, order in orders_aside(problem, plan)
    ]
    header, places = routes_header(problem), place_columns(problem.instance)
    rows = [header]
    for node, visit in visits:
        cells = {
            "plan": plan_number,
            **visit,
            **{name: axis[node] for name, axis in places.items()},
        }
        rows.append([cell(cells.get(name)) for name in header])
    _write(path, rows)


def routes_header(problem: GVRPPCWE) -> list[str]:
    """The columns of the table of routes."""
    return [*_COLUMNS, *place_columns(problem.instance), *added_columns(problem)]


def cell(value: str | float | None) -> str:
    """`value` as the table of routes holds it, before any quoting."""
    if value is None:
        return ""
    # Twelve digits hide the noise of summing, as in 0.30000000000000004.
    return _inert(value) if isinstance(value, str) else f"{value:.12g}"


def _inert(text: str) -> str:
    """`text`, behind an apostrophe if a spreadsheet would run it as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text) else text


def _write(path: str | os.PathLike[str], rows: Iterable[Iterable[object]]) -> None:
    table = io.StringIO()
    csv.writer(table).writerows(rows)
    text = table.getvalue()
    # Excel needs the mark to read UTF-8. It trips simple readers, so plain ASCII goes without.
    write_text(path, [text if text.isascii() else f"\N{BYTE ORDER MARK}{text}"])
