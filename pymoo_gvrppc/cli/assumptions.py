"""What `solve` read and assumed, as text."""

import math
from argparse import Namespace
from collections.abc import Iterable
from itertools import zip_longest

import numpy as np

from pymoo_gvrppc.cli.report import counted
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.instance.units import KM_PER_UNIT, Units
from pymoo_gvrppc.io.exports.labels import EQUITY_MEANINGS, units_of, uses_index
from pymoo_gvrppc.io.exports.visits import has_hours
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.vehicle import VehicleType, capacities_of

_METRIC_MEANINGS = {
    "euclidean": "straight lines between x/y coordinates",
    "haversine": "great circles between latitudes and longitudes, not roads",
}
_ROUNDING_MEANINGS = {"nearest": "rounded to whole numbers", "tenths": "cut to tenths"}
_MOST_LISTED = 20
_LINE_WIDTH = 84


def assumptions(problem: GVRPPCWE, remarks: Remarks, options: Namespace) -> list[str]:
    """A line or a few for each thing that the plans depend on."""
    instance = problem.instance
    unit = units_of(problem).distance
    total = _amounts(instance._demand_columns.sum(axis=0), instance.units)
    workload = "number of stops" if problem.workload == "stops" else problem.workload
    facts = {
        "Customers": [f"{instance.n_customers}, with total demand {total}"],
        "Depot" if instance.n_depots == 1 else "Depots": _depots(instance),
        "Distances": [_distances(instance, unit)],
        "Hours": _hours(instance) if has_hours(problem) else [],
        **_fleet(problem, options, unit or "unit of distance"),
        "Tariffs": _tariffs(problem),
        "No carrier": ["only your own vehicles are used, and no order is outsourced"]
        * options.no_carrier,
        "Emissions": _emissions(problem, options.fuel, unit or "unit of distance"),
        "Equity": [f"{problem.equity}: {EQUITY_MEANINGS[problem.equity].format(workload)}"],
        "Objectives": [", ".join(problem.objectives)] * (problem.objectives != OBJECTIVE_NAMES),
        "Length limit": [_length_limit(problem, unit)],
    }
    notes = [fact(topic, line) for topic, texts in remarks.notes.items() for line in _flowed(texts)]
    return [fact("Input", options.file), *notes] + [
        fact("" if place else name, line)
        for name, lines in facts.items()
        for place, line in enumerate(lines)
    ]


def fact(name: str, text: str) -> str:
    """One line of the list."""
    return f"{name:<14}{text}"


def _depots(instance: Instance) -> list[str]:
    def described(row: int) -> str:
        parts = [instance.ids[row]]
        if instance.time_windows is not None and any(instance.time_windows[row] != (0, math.inf)):
            parts.append(f"open {_period(instance.time_windows[row], instance.units)}")
        if instance.service_times is not None and instance.service_times[row]:
            parts.append(f"loading takes {instance.service_times[row]:.10g}{_in_time(instance)}")
        return ", ".join(parts)

    return _shortened([described(row) for row in range(instance.n_depots)])


def _distances(instance: Instance, unit: str | None) -> str:
    source = _METRIC_MEANINGS.get(instance.metric, f"TSPLIB's {instance.metric} metric")
    parts = ["from the matrix" if instance.has_matrix else source]
    if instance.road_factor != 1:
        parts = [source.removesuffix(", not roads"), f"times {instance.road_factor:g} for roads"]
    if unit is not None:
        parts.append(f"in {unit}")
    if instance.rounding in _ROUNDING_MEANINGS:
        parts.append(_ROUNDING_MEANINGS[instance.rounding])
    return ", ".join(parts)


def _hours(instance: Instance) -> list[str]:
    pace, customers = instance.time_per_distance, slice(instance.n_depots, None)
    travel = "equals distance" if pace == 1 else f"is {pace:.10g} times the distance"
    if instance.units.time and instance.units.distance and pace:
        travel = f"at {60 * KM_PER_UNIT[instance.units.distance] / pace:.6g} km/h"
    parts = [f"travel time {travel if instance.durations is None else 'from its own matrix'}"]
    if instance.service_times is not None:
        parts.append(
            f"service takes {_span(instance.service_times[customers])}{_in_time(instance)}"
        )
    if instance.time_windows is not None:
        n_windows = (instance.time_windows[customers] != (0, math.inf)).any(axis=1).sum()
        parts.append(f"time windows at {counted(n_windows, 'customer')}")
    return ["; ".join(parts)]


def _fleet(problem: GVRPPCWE, options: Namespace, unit: str) -> dict[str, list[str]]:
    if problem.n_private is None:
        lines = [_vehicle(vehicle, problem.instance, unit) for vehicle in problem.vehicles]
        return {"Vehicles": _shortened(lines)}
    capacity = _amounts(capacities_of(problem.vehicles[0].capacity), problem.instance.units)
    private = f"k = {counted(problem.n_private, 'vehicle')} of capacity {capacity}"
    if options.private is None:
        private += " (k assumed; set it with --private)"
    replaced = "the file's own, with their costs and limits, give way to --private and --penalty"
    return {
        "Vehicles": [] if problem.instance.vehicles is None else [replaced],
        "Private": [f"{private}, at cost 1 per {unit}"],
        "Carrier": [f"P = {problem.carrier_penalty:g} times that cost, with no trip home"],
    }


def _vehicle(vehicle: VehicleType, instance: Instance, unit: str) -> str:
    count = "any number" if vehicle.count is None else vehicle.count
    kind = f"{count} of capacity {_amounts(capacities_of(vehicle.capacity), instance.units)}"
    if instance.n_depots > 1:
        kind += f" at depot {instance.ids[vehicle.depot]}"
    kind += ", a carrier's" * (vehicle.fleet == "carrier") + ", no trip home" * (
        not vehicle.returns
    )
    rates = {
        "route": vehicle.fixed_cost,
        unit: vehicle.cost_per_distance,
        "hour" if instance.units.time else "unit of time": vehicle.cost_per_time
        * (60 if instance.units.time else 1),
    }
    cost = " + ".join(f"{rate:.10g} per {each}" for each, rate in rates.items() if rate)
    parts = [kind, f"cost {cost or 0}"]
    limits = {
        "length": vehicle.max_length,
        "duration": vehicle.max_duration,
        "stops": vehicle.max_stops or math.inf,
    }
    if finite := [
        f"{name} {most:.10g}" + _in_time(instance) * (name == "duration")
        for name, most in limits.items()
        if most < math.inf
    ]:
        parts.append(f"at most {', '.join(finite)}")
    if vehicle.shift != (0, math.inf):
        parts.append(f"shift {_period(vehicle.shift, instance.units)}")
    return f"{vehicle.name}: {'; '.join(parts)}"


def _tariffs(problem: GVRPPCWE) -> list[str]:
    instance = problem.instance
    if instance.tariffs is None:
        return []
    tariffs = instance.tariffs[instance.n_depots :]
    offered = tariffs[np.isfinite(tariffs)]
    prices = f", each for {_span(offered)}" if len(offered) else ""
    return [f"{counted(len(offered), 'order')} can be outsourced{prices}"]


def _emissions(problem: GVRPPCWE, fuel: list[float] | None, unit: str) -> list[str]:
    if uses_index(problem):
        lines = ["the paper's index, not kilograms; --fuel EMPTY FULL gives kg of CO2"]
    elif fuel is None:
        lines = [f"{units_of(problem).emissions}, at the file's rates for each vehicle type"]
    else:
        litres = f"{fuel[0]:g} (empty) to {fuel[1]:g} (full) litres of diesel per 100 km"
        sizes = {capacities_of(vehicle.capacity)[0] for vehicle in problem.vehicles}
        lines = [f"kg of CO2, from {litres}" + ", whatever the vehicle's size" * (len(sizes) > 1)]
    if problem._spec.has_tariffs:
        lines.append(
            f"an outsourced order is assumed to emit {problem.outsourced_emissions:.4g} "
            f"per unit of mass and {unit} from the nearest depot"
        )
    return lines


def _length_limit(problem: GVRPPCWE, unit: str | None) -> str:
    if problem.max_route_length < math.inf:
        return f"{problem.max_route_length:.10g} {unit or ''}".rstrip()
    has_own = any(vehicle.max_length < math.inf for vehicle in problem.vehicles)
    return "only the vehicles' own" if has_own else "none"


def _amounts(values: Iterable[float], units: Units) -> str:
    labelled = zip_longest(values, units.demands, fillvalue="")
    return " / ".join(f"{value:.10g} {label}".rstrip() for value, label in labelled)


def _in_time(instance: Instance) -> str:
    return f" {instance.units.time or ''}".rstrip()


def _flowed(texts: list[str]) -> list[str]:
    """`texts` with as many on a line as fit."""
    lines = texts[:1]
    for text in texts[1:]:
        if len(lines[-1]) + len(text) < _LINE_WIDTH:
            lines[-1] += f"; {text}"
        else:
            lines.append(text)
    return lines


def _span(values: Floats) -> str:
    return " to ".join(dict.fromkeys(f"{value:.10g}" for value in (values.min(), values.max())))


def _period(period: Iterable[float], units: Units) -> str:
    start, end = period
    return f"from {units.moment(start)}" + (f" to {units.moment(end)}" if end < math.inf else "")


def _shortened(lines: list[str]) -> list[str]:
    if len(lines) <= _MOST_LISTED:
        return lines
    return [*lines[: _MOST_LISTED - 1], f"and {len(lines) - _MOST_LISTED + 1} more"]
