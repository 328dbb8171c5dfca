"""Plans as text."""

import math
from collections import Counter
from collections.abc import Sequence

from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.exports.labels import objective_labels, units_of
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.io.exports.visits import has_hours
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan, Route
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.faults import why_out_of_reach
from pymoo_gvrppc.shortlist import PREFERENCES

_MOST_TYPES_COMPARED = 12
_MOST_EXPLAINED = 10


def units_line(problem: GVRPPCWE) -> list[str]:
    """A sentence on the units that the objectives' labels do not show, if any are known."""
    units = units_of(problem)
    known = {
        "lengths": units.distance,
        "loads": next(iter(units.demands), None),
        "durations": units.time,
        "costs": "the money of the vehicle table" if units.cost == "money" else units.cost,
    }
    parts = [f"{name} in {unit}" for name, unit in known.items() if unit]
    return [f"Units: {', '.join(parts)}."] * bool(parts)


def preferred_rows(front: Front) -> dict[str, int]:
    """The rows of the cheapest, greenest, fairest and compromise plans, or of a partial one."""
    if len(front.X) == 1 and front.violations()[0] > 0:
        return {"partial plan": 0}
    return {name: choose_index(front, name) for name in PREFERENCES}


def comparison(front: Front, rows: dict[str, int]) -> list[str]:
    """The plans in `rows` side by side."""
    problem = front.problem
    plans = [problem.decode(front.X[row]) for row in rows.values()]
    lengths = [[route.length for route in plan.routes] for plan in plans]
    measures: dict[str, Sequence[float]] = {
        "plan": [row + 1 for row in rows.values()],
        **{
            label: [getattr(plan, name) for plan in plans]
            for label, name in zip(objective_labels(problem), OBJECTIVE_NAMES, strict=True)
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
    return [*aligned([["", *rows], *body]), *units_line(problem)]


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
        *([name, *_route_figures(problem.instance, plan, name)] for name in figures),
    ]
    stops = [
        "stops (service begins)" if is_timed else "stops",
        *(_itinerary(problem.instance, route, is_timed) for route in plan.routes),
    ]
    lines = aligned(list(zip(*columns, strict=True)))
    return [f"{line}  {text}" for line, text in zip(lines, stops, strict=True)]


def orders_in_no_route(instance: Instance, plan: Plan) -> list[str]:
    """A line each for the outsourced and the unserved, if there are any."""
    groups = {"Outsourced": plan.outsourced, "Unserved": plan.unserved}
    return [f"{name}: {listed(instance, stops)}" for name, stops in groups.items() if stops]


def why_unserved(problem: GVRPPCWE, plan: Plan) -> list[str]:
    """A line for each order that no vehicle can serve, and one for those that found no room."""
    instance = problem.instance
    beyond = problem._out_of_reach
    lines = [
        f"{instance.ids[stop]} is out of every vehicle's reach: "
        f"{why_out_of_reach(problem._spec, stop)}"
        for stop in beyond[:_MOST_EXPLAINED]
    ]
    if further := beyond[_MOST_EXPLAINED:]:
        lines.append(f"So are {listed(instance, further)}")
    if crowded_out := sorted(set(plan.unserved).difference(beyond)):
        lines.append(
            f"No vehicle had room or time left for {listed(instance, crowded_out)}; "
            "a longer search or more vehicles may help"
        )
    return lines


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


def _route_figures(instance: Instance, plan: Plan, name: str) -> list[str]:
    values = [getattr(route, name) for route in plan.routes]
    if name == "start" and instance.units.time:
        return list(map(instance.units.moment, values))
    return _figures(values)


def _itinerary(instance: Instance, route: Route, is_timed: bool) -> str:
    times = dict(zip(route.stops, route.service_starts, strict=True)) if is_timed else {}
    return " > ".join(
        instance.ids[node]
        + (f" ({instance.units.moment(round(times[node], 2))})" if node in times else "")
        for node in driven_nodes(route)
    )


def _figures(values: Sequence[float]) -> list[str]:
    """`values` with the same decimals: none if all are whole, else five digits of the largest."""
    whole = all(value == round(value) for value in values)
    decimals = 0 if whole else min(max(4 - math.floor(math.log10(max(values))), 0), 12)
    return [f"{value:.{decimals}f}" for value in values]


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """The lines of a table whose columns are flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in rows]
