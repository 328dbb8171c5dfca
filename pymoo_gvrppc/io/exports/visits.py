"""What the exports say about each stop of a plan, by the names of their columns."""

from collections.abc import Iterator
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.units import clock_time
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.plan import Plan, Route
from pymoo_gvrppc.problem import GVRPPCWE

Visit = dict[str, Any]
_TIMES = ("arrival", "service_start", "departure")


def has_hours(problem: GVRPPCWE) -> bool:
    """Whether times mean anything. If not, a route's duration merely repeats its length."""
    return problem._spec.is_timed or problem.instance._has_times


def added_columns(problem: GVRPPCWE) -> list[str]:
    """The names that apply to this problem and not to the paper's. All its plans have the same."""
    instance = problem.instance
    return [
        *["vehicle"] * (problem.n_private is None),
        *["depot"] * (instance.n_depots > 1),
        *(name + suffix for suffix in _suffixes(instance)[1:] for name in ("demand", "load")),
        *_TIMES * has_hours(problem),
        *(f"{name}_clock" for name in _TIMES if instance.units.time),
    ]


def route_visits(instance: Instance, route: Route) -> Iterator[tuple[int, Visit]]:
    """Each node that `route` passes, the depot included, and what happens there."""
    nodes = driven_nodes(route)
    legs = [0.0, *instance.distances[nodes[:-1], nodes[1:]].tolist()]
    # Summed from the end, so that the last load is exactly 0.
    loads = {
        f"load{suffix}": list(accumulate(reversed(demands[1:]), initial=0.0))[::-1]
        for suffix, demands in zip(
            _suffixes(instance), instance._demand_columns[nodes].T.tolist(), strict=True
        )
    }
    columns = {"leg": legs, "distance": list(accumulate(legs)), **loads}
    whose = {"fleet": route.fleet, "vehicle": route.vehicle, "depot": instance.ids[route.depot]}
    for stop, (node, times) in enumerate(zip(nodes, _timetable(instance, route), strict=True)):
        figures = {name: values[stop] for name, values in columns.items()}
        yield node, {**whose, "stop": stop, **_order(instance, node), **figures, **times}


def orders_aside(instance: Instance, plan: Plan) -> Iterator[tuple[str, int, Visit]]:
    """Each customer in no route: "outsourced" or "unserved", its node, and its order."""
    for kind in ("outsourced", "unserved"):
        for node in getattr(plan, kind):
            yield kind, node, _order(instance, node)


def unserved_counts(front: Front) -> NDArray[np.intp]:
    """How many customers each plan leaves out. `G` may be absent, or hold a subclass's rules."""
    if not front.problem._may_leave_unserved:
        return np.zeros(len(front.X), np.intp)
    return front.problem._measure(front.X)[0][:, 3].astype(np.intp)


def _suffixes(instance: Instance) -> list[str]:
    """What tells the columns of the demands apart."""
    return ["", *(f"_{column + 1}" for column in range(1, instance._demand_columns.shape[1]))]


def _order(instance: Instance, node: int) -> Visit:
    demands = zip(_suffixes(instance), instance._demand_columns[node].tolist(), strict=True)
    return {"id": instance.ids[node], **{f"demand{suffix}": each for suffix, each in demands}}


def _timetable(instance: Instance, route: Route) -> list[Visit]:
    """The times at each driven node. A route begins with loading, and ends as it gets home."""
    nodes = driven_nodes(route)
    matrix = instance.distances if instance.durations is None else instance.durations
    drives = (matrix[nodes[:-1], nodes[1:]] * instance.time_per_distance).tolist()
    times: list[Visit] = [{} for _ in nodes]
    for stop, start in enumerate((route.start, *route.service_starts)):
        service = 0 if instance.service_times is None else instance.service_times[nodes[stop]]
        times[stop] |= {"service_start": start, "departure": start + float(service)}
    for stop, drive in enumerate(drives):
        times[stop + 1]["arrival"] = times[stop]["departure"] + drive
    if instance.units.time:
        for each in times:
            each |= {f"{name}_clock": clock_time(time) for name, time in each.items()}
    return times
