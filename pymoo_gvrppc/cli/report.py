"""Plans as text."""

import math
from collections import Counter
from collections.abc import Sequence

from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.io.exports.visits import has_hours
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan, Route
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.fleet import rates_of

PREFERENCES = ("cheapest", "greenest", "fairest", "compromise")
EQUITY_MEANINGS = {
    "range": "longest route minus shortest",
    "longest": "length of the longest route",
    "std": "standard deviation of route lengths",
}
_MOST_TYPES_COMPARED = 12


def uses_index(problem: GVRPPCWE) -> bool:
    """Whether emissions follow the paper's constants, which do not give kilograms."""
    return rates_of(problem.vehicles[0], problem.emissions)._is_index


def objective_labels(problem: GVRPPCWE, unit: str | None = None, kg: bool = False) -> list[str]:
    """The objectives' names, with the units that are known."""
    emissions = "kg CO2" if kg else "index" if uses_index(problem) else None
    equity = f"{problem.equity}, {unit}" if unit else problem.equity
    if problem.workload != "length":
        equity = f"{problem.equity} of {problem.workload}"
    return ["cost", f"emissions ({emissions})" if emissions else "emissions", f"equity ({equity})"]


def preferred_rows(front: Front) -> dict[str, int]:
    """The rows of the cheapest, greenest, fairest and compromise plans, or of a partial one."""
    if len(front.X) == 1 and front.violations()[0] > 0:
        return {"partial plan": 0}
    return {name: choose_index(front, name) for name in PREFERENCES}


def comparison(front: Front, rows: dict[str, int], labels: Sequence[str]) -> list[str]:
    """The plans in `rows` side by side."""
    problem = front.problem
    plans = [problem.decode(front.X[row]) for row in rows.values()]
    lengths = [[route.length for route in plan.routes] for plan in plans]
    measures: dict[str, Sequence[float]] = {
        "plan": [row + 1 for row in rows.values()],
        **{
            label: [getattr(plan, name) for plan in plans]
            for label, name in zip(labels, OBJECTIVE_NAMES, strict=True)
        },
        **_route_counts(problem, plans),
        "total length": [sum(each) for each in lengths],
        "longest route": [max(each, default=0) for each in lengths],
    }
    if has_hours(problem):
        measures["longest duration"] = [
            max((route.duration for route in plan.routes), default=0) for plan in plans
        ]
    if problem._spec.has_tariffs:
        measures["outsourced orders"] = [len(plan.outsourced) for plan in plans]
    if any(plan.unserved for plan in plans):
        measures["unserved orders"] = [len(plan.unserved) for plan in plans]
    width = max(map(len, measures))
    body = [[label.ljust(width), *_figures(values)] for label, values in measures.items()]
    return _aligned([["", *rows], *body])


def route_table(problem: GVRPPCWE, plan: Plan) -> list[str]:
    """One line a route, with its stops under the user's ids."""
    if not plan.routes:
        return ["The plan has no routes."]
    is_timed = has_hours(problem)
    words = ["fleet", *["vehicle"] * (problem.n_private is None)]
    figures = ["length", "load", "cost", "emissions", *["start", "duration"] * is_timed]
    columns = [
        ["route", *map(str, range(1, len(plan.routes) + 1))],
        *([name, *(getattr(route, name) for route in plan.routes)] for name in words),
        *([name, *_figures([getattr(route, name) for route in plan.routes])] for name in figures),
    ]
    stops = [
        "stops (service begins)" if is_timed else "stops",
        *(_itinerary(problem.instance, route, is_timed) for route in plan.routes),
    ]
    lines = _aligned(list(zip(*columns, strict=True)))
    return [f"{line}  {text}" for line, text in zip(lines, stops, strict=True)]


def orders_in_no_route(instance: Instance, plan: Plan) -> list[str]:
    """A line each for the outsourced and the unserved, if there are any."""
    groups = {"Outsourced": plan.outsourced, "Unserved": plan.unserved}
    return [f"{name}: {listed(instance, stops)}" for name, stops in groups.items() if stops]


def listed(instance: Instance, stops: Sequence[int]) -> str:
    """The stops under the user's ids."""
    return ", ".join(instance.ids[stop] for stop in stops)


def counted(number: int, noun: str) -> str:
    """As in "1 plan" and "2 plans"."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _route_counts(problem: GVRPPCWE, plans: Sequence[Plan]) -> dict[str, list[int]]:
    """How many routes each plan has of each vehicle type or, if those are many, of each fleet."""
    by_type = len(problem.vehicles) <= _MOST_TYPES_COMPARED
    uses = [Counter(r.vehicle if by_type else r.fleet for r in plan.routes) for plan in plans]
    names = (vehicle.name if by_type else vehicle.fleet for vehicle in problem.vehicles)
    return {f"{name} routes": [each[name] for each in uses] for name in names}


def _itinerary(instance: Instance, route: Route, is_timed: bool) -> str:
    times = dict(zip(route.stops, route.service_starts, strict=True)) if is_timed else {}
    return " > ".join(
        instance.ids[node] + (f" ({round(times[node], 2):.10g})" if node in times else "")
        for node in driven_nodes(route)
    )


def _figures(values: Sequence[float]) -> list[str]:
    """`values` with the same decimals: none if all are whole, else five digits of the largest."""
    whole = all(value == round(value) for value in values)
    decimals = 0 if whole else min(max(4 - math.floor(math.log10(max(values))), 0), 12)
    return [f"{value:.{decimals}f}" for value in values]


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in rows]
