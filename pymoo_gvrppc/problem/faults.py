"""Why a route does not fit its vehicle. The kernel judges that; this only finds the words."""

import math
from collections.abc import Sequence

import numpy as np

from pymoo_gvrppc.checks import TOLERANCE
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.problem.compiling import hours_of
from pymoo_gvrppc.problem.specification import Specification
from pymoo_gvrppc.vehicle import VehicleType, capacities_of

_SLACK = 1 + TOLERANCE
_MOST_TYPES_NAMED = 4


def is_surely_in_reach(spec: Specification) -> bool:
    """Whether an unlimited type can serve anyone, so that no distance is needed to tell."""
    largest = spec.instance._demand_columns.max(axis=0)
    return not spec.is_timed and any(
        vehicle.count is None
        and min(vehicle.max_length, spec.max_route_length) == math.inf
        and (largest <= capacities_of(vehicle.capacity)).all()
        for vehicle in spec.vehicles
    )


def check_reach(spec: Specification, beyond: Sequence[int]) -> None:
    """Refuse the customers who have no tariff, and whom no type can serve alone."""
    if beyond and not spec.allow_unreachable:
        others = f" (and so are {len(beyond) - 1} more)" if len(beyond) > 1 else ""
        customer = spec.instance._rows.label(beyond[0])
        raise InputError(f"{customer} is out of reach{others}: {why_out_of_reach(spec, beyond[0])}")


def why_out_of_reach(spec: Specification, customer: int) -> str:
    """What keeps each type from serving this customer alone."""
    reasons = [
        f"alone with {vehicle.name!r}, its route {fault_of(spec, vehicle, [customer])}"
        for vehicle in spec.vehicles[:_MOST_TYPES_NAMED]
    ]
    if len(spec.vehicles) > _MOST_TYPES_NAMED:
        reasons.append("no other type can serve it either")
    return "; ".join(reasons)


def fault_of(spec: Specification, vehicle: VehicleType, stops: Sequence[int]) -> str:
    """What is wrong with a route that does not fit, to follow its name."""
    instance = spec.instance
    loads = instance._demand_columns[list(stops)].sum(axis=0)
    for column, capacity in enumerate(capacities_of(vehicle.capacity)):
        if loads[column] > capacity * _SLACK:
            kind = f"too large in column {column + 1} of the demands" if column else "too heavy"
            return (
                f"carries {loads[column]:.10g}, more than the capacity of {capacity:.10g} ({kind})"
            )
    if len(stops) > (vehicle.max_stops or math.inf):
        return f"has {len(stops)} stops, more than the limit of {vehicle.max_stops}"
    nodes = [vehicle.depot, *stops, *[vehicle.depot] * bool(vehicle.returns)]
    length = instance.distances[nodes[:-1], nodes[1:]].sum()
    limit = min(vehicle.max_length, spec.max_route_length)
    if length > limit * _SLACK:
        return f"is longer than the limit of {limit:.10g} (too far, at {length:.10g})"
    if lateness := _lateness(spec, vehicle, nodes):
        return lateness
    if vehicle.max_duration < math.inf:
        return f"takes longer than the limit of {vehicle.max_duration:.10g} on its duration"
    return "passes a limit by a rounding error"


def _lateness(spec: Specification, vehicle: VehicleType, nodes: list[int]) -> str | None:
    """The first window that a vehicle misses though it starts as early as it may."""
    instance = spec.instance
    times = instance._unscaled_times
    legs = np.append(0, times[nodes[:-1], nodes[1:]] * instance.time_per_distance)
    clock, moment = vehicle.shift[0], instance.units.moment
    for position, (service, opens, closes) in enumerate(hours_of(instance)[nodes]):
        clock = max(clock + legs[position], opens)
        if clock > closes * _SLACK:
            place = instance._rows.label(nodes[position])
            return (
                f"comes too late: {place} closes at {moment(closes)}, "
                f"and it is there at {moment(clock)}"
            )
        clock += service if position == 0 or nodes[position] != vehicle.depot else 0
    if clock > vehicle.shift[1] * _SLACK:
        return f"ends too late: at {moment(clock)}, and the shift at {moment(vehicle.shift[1])}"
    return None
