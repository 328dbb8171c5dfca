"""What the exports say about each stop of a plan, by the names of their columns."""

from collections.abc import Iterator
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.units import clock_time
from pymoo_gvrppc.io.exports.allocation import outsourced_share, route_shares
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.plan import Plan, Route
from pymoo_gvrppc.problem import GVRPPCWE

Visit = dict[str, Any]
_TIMES = ("arrival", "service_start", "departure")


def has_hours(problem: GVRPPCWE) -> bool:
    """Whether times mean anything. If not, a route's duration merely repeats its length."""
    return problem._spec.is_timed or problem.instance._has_times


def added_columns(problem: GVRPPCWE) -> list[str]:
    """The names after a stop's place, which depend on the problem. All its plans have the same."""
    instance = problem.instance
    return [
        *["vehicle"] * (problem.n_private is None),
        *["depot"] * (instance.n_depots > 1),
        *(name + suffix for suffix in demand_suffixes(instance)[1:] for name in ("demand", "load")),
        *_TIMES * has_hours(problem),
        *(f"{name}_clock" for name in _TIMES if instance.units.time),
        "emissions_share",
    ]


def route_visits(problem: GVRPPCWE, route: Route) -> Iterator[tuple[int, Visit]]:
    """Each node that `route` passes, the depot included, and what happens there."""
    instance, columns = problem.instance, route_columns(problem, route)
    whose = vehicle_facts(instance, route.vehicle, route.fleet, route.depot)
    for stop, node in enumerate(driven_nodes(route)):
        figures = {name: values[stop] for name, values in columns.items()}
        yield node, {**whose, "stop": stop, **order_facts(instance, node), **figures}


def route_columns(problem: GVRPPCWE, route: Route) -> dict[str, list[Any]]:
    """The figures that depend on the route, for each node it passes; None where there is none."""
    instance, nodes = problem.instance, driven_nodes(route)
    legs = [0.0, *map(instance.distances.item, nodes, nodes[1:])]
    # Summed from the end, so that the last load is exactly 0.
    loads = {
        f"load{suffix}": list(accumulate(reversed(demands[1:]), initial=0.0))[::-1]
        for suffix, demands in zip(
            demand_suffixes(instance), instance._demand_columns[nodes].T.tolist(), strict=True
        )
    }
    return {
        "leg": legs,
        "distance": list(accumulate(legs)),
        **loads,
        **(_timetable(instance, route) if has_hours(problem) else {}),
        "emissions_share": [0.0, *route_shares(instance, route), 0.0][: len(nodes)],
    }


def vehicle_facts(instance: Instance, name: str, fleet: str, depot: int) -> Visit:
    """What is the same at every stop of a vehicle type's routes."""
    return {"fleet": fleet, "vehicle": name, "depot": instance.ids[depot]}


def order_facts(instance: Instance, node: int) -> Visit:
    """What is the same at a node in every plan."""
    demands = zip(demand_suffixes(instance), instance._demand_columns[node].tolist(), strict=True)
    return {"id": instance.ids[node], **{f"demand{suffix}": each for suffix, each in demands}}


def orders_aside(problem: GVRPPCWE, plan: Plan) -> Iterator[tuple[str, int, Visit]]:
    """Each customer in no route: "outsourced" or "unserved", its node, and its order."""
    for kind in ("outsourced", "unserved"):
        for node in getattr(plan, kind):
            share = outsourced_share(problem, node) if kind == "outsourced" else 0.0
            yield kind, node, {**order_facts(problem.instance, node), "emissions_share": share}


def unserved_counts(front: Front) -> NDArray[np.intp]:
    """How many customers each plan leaves out. `G` may be absent, or hold a subclass's rules."""
    if not front.problem._may_leave_unserved:
        return np.zeros(len(front.X), np.intp)
    return front.problem._measure(front.X)[0][:, 3].astype(np.intp)


def demand_suffixes(instance: Instance) -> list[str]:
    """What tells the columns of the demands apart."""
    return ["", *(f"_{column + 1}" for column in range(1, instance._demand_columns.shape[1]))]


def _timetable(instance: Instance, route: Route) -> dict[str, list[Any]]:
    """The times at each driven node. A route begins with loading, and ends as it gets home."""
    nodes, starts = driven_nodes(route), [route.start, *route.service_starts]
    matrix = instance._unscaled_times
    services = instance.service_times
    departures = [
        start + (0 if services is None else services.item(node))
        for start, node in zip(starts, nodes, strict=False)
    ]
    arrivals = [
        departure + drive * instance.time_per_distance
        for departure, drive in zip(departures, map(matrix.item, nodes, nodes[1:]), strict=False)
    ]
    at_home = [None] * bool(route.returns)
    times: dict[str, list[Any]] = {
        "arrival": [None, *arrivals],
        "service_start": [*starts, *at_home],
        "departure": [*departures, *at_home],
    }
    if instance.units.time:
        for name in _TIMES:
            times[f"{name}_clock"] = [None if t is None else clock_time(t) for t in times[name]]
    return times
