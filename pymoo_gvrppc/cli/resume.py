"""Making sure that a saved front belongs to the problem at hand."""

from pathlib import Path

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.stored_front import load_front
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.fleet import rates_of

_MOST_CHANGES_NAMED = 5


def load_matching_front(path: Path, problem: GVRPPCWE) -> Front:
    """Load the front at `path`, or say how its problem differs from `problem`."""
    front = load_front(path)
    before, now = _settings(front.problem), _settings(problem)
    changes = _changed_data(front.problem.instance, problem.instance)
    changes += [
        f"{name} was {before[name]} and is now {now[name]}"
        for name in now
        if before[name] != now[name]
    ]
    # Much of the rest follows from the above, and would only repeat it.
    changes += _changed_fleet(front.problem, problem) if not changes else []
    if changes:
        raise InputError(
            f"cannot resume from {path}, which solves a different problem: {'; '.join(changes)}"
        )
    return front


def _settings(problem: GVRPPCWE) -> dict[str, object]:
    settings = {
        "--capacity": problem.instance.capacity,
        "--rounding": problem.instance.rounding,
        "--private": problem.n_private,
        "--penalty": problem.carrier_penalty,
        "--equity": problem.equity,
        "--max-route-length": problem.max_route_length,
        "--road-factor": problem.instance.road_factor,
        "--workload": problem.workload,
        "--objectives": ",".join(problem.objectives),
    }
    return {name: "left to the fleet" if each is None else each for name, each in settings.items()}


def _changed_fleet(before: GVRPPCWE, now: GVRPPCWE) -> list[str]:
    if [each.name for each in before.vehicles] != [each.name for each in now.vehicles]:
        return ["the fleet has other vehicle types, or another order of them"]
    pairs = list(zip(before.vehicles, now.vehicles, strict=True))
    changes = [
        f"the {name} of vehicle type {old.name!r} was {value} and is now {getattr(new, name)}"
        for old, new in pairs
        for name, value in vars(old).items()
        if name != "emissions" and value != getattr(new, name)
    ][:_MOST_CHANGES_NAMED]
    if changes:
        return changes
    if any(rates_of(old, before.emissions) != rates_of(new, now.emissions) for old, new in pairs):
        return ["the emission model (--fuel, --distance-unit or the file's rates) is different"]
    if now._spec.has_tariffs and before.outsourced_emissions != now.outsourced_emissions:
        return ["outsourced orders have another emission rate"]
    return []


def _changed_data(before: Instance, now: Instance) -> list[str]:
    """Names are not compared: a renamed file holds the same instance."""
    if (before.ids, before.n_depots) != (now.ids, now.n_depots):
        return ["the instance has other customers, another depot or another order of rows"]
    same = {
        "demands": _equal(before.demands, now.demands),
        "coordinates": before.metric == now.metric and _equal(before.coords, now.coords),
        "distances": before.has_matrix == now.has_matrix
        and (not now.has_matrix or _equal(before.distances, now.distances)),
        "travel times": before.time_per_distance == now.time_per_distance
        and _equal(before.durations, now.durations),
        "service times": _equal(before.service_times, now.service_times),
        "time windows": _equal(before.time_windows, now.time_windows),
        "tariffs": _equal(before.tariffs, now.tariffs),
    }
    return [f"the instance has other {name}" for name, equal in same.items() if not equal]


def _equal(first: Floats | None, second: Floats | None) -> bool:
    return np.array_equal(np.asarray(first), np.asarray(second))
