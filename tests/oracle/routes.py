"""One route, driven stop by stop."""

import functools
import itertools
import math
from typing import NamedTuple

import numpy as np

from pymoo_gvrppc import EmissionModel

SLACK = 1 + 1e-9


class Schedule(NamedTuple):
    duration: float
    start: float
    service_starts: tuple


class Measures(NamedTuple):
    """What depends on the hours is NaN if the route misses a window or its shift."""

    length: float
    load: float
    cost: float
    emissions: float
    workload: float
    schedule: Schedule | None
    fits: bool


@functools.lru_cache(maxsize=20_000)
def measure(problem, name, stops):
    instance, rows = problem.instance, _rows(problem)
    vehicle, capacities, rates = _types(problem)[name]
    loads = [sum(column[stop] for stop in stops) for column in rows.demands]
    places = [vehicle.depot, *stops, *[vehicle.depot] * vehicle.returns]
    distances, masses = instance.distances, rows.demands[0]
    length, emissions, on_board = 0.0, 0.0, loads[0]
    for origin, destination in itertools.pairwise(places):
        arc = distances.item(origin, destination)
        length += arc
        emissions += arc * (rates.per_distance + rates.per_load_distance * on_board)
        on_board -= masses[destination]
    schedule = _best_schedule(instance, rows, vehicle, places)
    duration = schedule.duration if schedule else math.nan
    cost = vehicle.fixed_cost + vehicle.cost_per_distance * length
    cost += vehicle.cost_per_time * duration
    workloads = {"length": length, "duration": duration, "load": loads[0], "stops": len(stops)}
    fits = (
        all(load <= limit * SLACK for load, limit in zip(loads, capacities, strict=True))
        and length <= min(vehicle.max_length, problem.max_route_length) * SLACK
        and duration <= vehicle.max_duration * SLACK
        and len(stops) <= (vehicle.max_stops or math.inf)
    )
    return Measures(length, loads[0], cost, emissions, workloads[problem.workload], schedule, fits)


def has_detour(problem, name, stops):
    """Try each move of one stop and each reversal of one stretch."""
    others = set()
    for one, other in itertools.permutations(range(len(stops)), 2):
        rest = stops[:one] + stops[one + 1 :]
        others.add((*rest[:other], stops[one], *rest[other:]))
        if one < other:
            others.add(stops[:one] + stops[one : other + 1][::-1] + stops[other + 1 :])
    old = measure(problem, name, stops)
    for new in (measure(problem, name, order) for order in others):
        if new.fits and new.emissions <= old.emissions * SLACK:
            pairs = [(new.length, old.length), (new.schedule.duration, old.schedule.duration)]
            if all(a <= b * SLACK for a, b in pairs) and any(a * SLACK < b for a, b in pairs):
                return True
    return False


def _best_schedule(instance, rows, vehicle, places):
    """Try each start at which some place is reached just as it opens or closes."""
    legs = [_travel_time(instance, *leg) for leg in itertools.pairwise(places)]
    first = max(rows.windows[vehicle.depot][0], vehicle.shift[0])
    best = _drive(rows, vehicle, places, legs, first)
    if best is None or instance.time_windows is None:  # Leaving later only saves waiting.
        return best
    starts, under_way = set(), 0.0
    for place, leg in zip(places, [*legs, 0], strict=True):
        starts.update(bound - under_way for bound in rows.windows[place])
        under_way += rows.service_times[place] + leg
    for start in sorted(start for start in starts if first < start < math.inf):
        later = _drive(rows, vehicle, places, legs, start)
        if later is None:
            break
        if later.duration < best.duration - 1e-12 * (start + best.duration):
            best = later
    return best


def _drive(rows, vehicle, places, legs, start):
    """The day of a vehicle that starts to load at `start`, or None if it is late anywhere."""
    if start > rows.windows[vehicle.depot][1] * SLACK:
        return None
    clock, service_starts = start + rows.service_times[vehicle.depot], []
    for place, leg in zip(places[1:], legs, strict=True):
        opens, closes = rows.windows[place]
        clock = max(clock + leg, opens)
        if clock > closes * SLACK:
            return None
        if place != vehicle.depot:
            service_starts.append(clock)
            clock += rows.service_times[place]
    if clock > vehicle.shift[1] * SLACK:
        return None
    return Schedule(clock - start, start, tuple(service_starts))


def _travel_time(instance, origin, destination):
    if instance.durations is not None:
        return instance.durations.item(origin, destination)
    return instance.distances.item(origin, destination) * instance.time_per_distance


class _Rows(NamedTuple):
    demands: list  # by column
    service_times: list
    windows: list


@functools.lru_cache(maxsize=8)
def _rows(problem):
    instance = problem.instance
    size, service, windows = len(instance.ids), instance.service_times, instance.time_windows
    return _Rows(
        instance.demands.reshape(size, -1).T.tolist(),
        [0] * size if service is None else service.tolist(),
        [(0, math.inf)] * size if windows is None else windows.tolist(),
    )


@functools.lru_cache(maxsize=8)
def _types(problem):
    """Each type by its name, with its capacities and its emission rates."""
    types = {}
    for vehicle in problem.vehicles:
        capacities = np.atleast_1d(vehicle.capacity).tolist()
        rates = vehicle.emissions or problem.emissions or EmissionModel.paper(capacities[0])
        types[vehicle.name] = vehicle, capacities, rates
    return types
