"""From a specification to the kernel's model."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from pymoo_gvrppc import _core
from pymoo_gvrppc.checks import TOLERANCE
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import is_geographic, latitudes_and_longitudes
from pymoo_gvrppc.instance.metrics import Floats, on_unit_sphere
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.problem.fleet import rates_of
from pymoo_gvrppc.problem.specification import Specification
from pymoo_gvrppc.vehicle import MAX_CAPACITIES, VehicleType, capacities_of

_SLACK = 1 + TOLERANCE
_ENDLESS = 1e90  # Below the duration that the kernel gives a late route.


class SharedModel:
    """The compiled model, built on first use. Copies of a problem share it; pickles drop it."""

    def __init__(self, specification: Specification) -> None:
        self.specification = specification

    def get(self) -> _core.Model:
        """Return the model. Of two threads that build it, the first wins."""
        if "model" not in vars(self):
            vars(self).setdefault("model", compile_model(self.specification))
        return vars(self)["model"]

    def __deepcopy__(self, memo: dict[int, Any]) -> SharedModel:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return SharedModel, (self.specification,)


def compile_model(spec: Specification) -> _core.Model:
    """Build the model. It shares the instance's matrices."""
    instance = spec.instance
    distances, columns = instance.distances, instance._demand_columns
    times = instance._unscaled_times
    masses, hours = np.ascontiguousarray(columns[:, 0]), hours_of(instance)
    service, opens, closes = hours.T
    direct = distances[: instance.n_depots].min(axis=0)
    tariffs = np.full(len(masses), math.inf) if instance.tariffs is None else instance.tariffs
    workloads = {
        "length": direct,
        "duration": times[: instance.n_depots].min(axis=0) * instance.time_per_distance + service,
        "load": masses,
        "stops": np.ones(len(masses)),
    }
    least_rate = min(rates_of(each, spec.emissions).per_load_distance for each in spec.vehicles)
    further = np.zeros((len(masses), MAX_CAPACITIES - 1))
    further[:, : columns.shape[1] - 1] = columns[:, 1:]
    return _core.Model(
        distances,
        masses,
        [_vehicle_row(spec, vehicle, hours[vehicle.depot]) for vehicle in spec.table],
        n_depots=instance.n_depots,
        symmetric=not instance.has_matrix or _is_symmetric(distances),
        coords=_positions(instance),
        parcels=np.column_stack([tariffs, spec.outsourced_emissions * masses * direct]),
        bulks=further if columns.shape[1] > 1 else None,
        hours=np.column_stack([service, opens + service, closes]),
        opens=opens.copy(),
        times=times,
        time_scale=instance.time_per_distance,
        timed=spec.is_timed,
        equity=spec.equity,
        workload=spec.workload,
        chosen={name: name in spec.objectives for name in OBJECTIVE_NAMES},
        tolerance=TOLERANCE,
        typical_workload=float(np.median(workloads[spec.workload][instance.n_depots :])),
        least_emissions=least_rate * float((direct * masses).sum()),
    )


def hours_of(instance: Instance) -> Floats:
    """Each row's service time, opening time and closing time."""
    hours = np.tile([0, 0, math.inf], (len(instance.ids), 1))
    if instance.service_times is not None:
        hours[:, 0] = instance.service_times
    if instance.time_windows is not None:
        hours[:, 1:] = instance.time_windows
    return hours


def _vehicle_row(spec: Specification, vehicle: VehicleType, depot_hours: Floats) -> dict[str, Any]:
    mass, *further = capacities_of(vehicle.capacity)
    further += [0] * (MAX_CAPACITIES - 1 - len(further))
    rates = rates_of(vehicle, spec.emissions)
    loading, opens, closes = depot_hours
    first_start = max(opens, vehicle.shift[0])
    last_end = min(closes if vehicle.returns else math.inf, vehicle.shift[1])
    max_stops = min(vehicle.max_stops or math.inf, spec.instance.n_customers)
    return {
        "count": spec.usable(vehicle),
        "unlimited": vehicle.count is None,
        "depot": vehicle.depot,
        "returns": vehicle.returns,
        "fixed_cost": vehicle.fixed_cost,
        "per_distance": vehicle.cost_per_distance,
        "per_time": vehicle.cost_per_time,
        "emits": rates.per_distance,
        "emits_per_load": rates.per_load_distance,
        "max_stops": max_stops if first_start <= closes else 0,
        "capacity": mass * _SLACK,
        "bulk": {"amounts": [capacity * _SLACK for capacity in further]},
        "max_length": min(vehicle.max_length, spec.max_route_length) * _SLACK,
        "max_duration": min(vehicle.max_duration * _SLACK, _ENDLESS),
        "first_start": first_start,
        "start": {"busy": loading, "ready": first_start + loading, "latest": closes},
        "end": {"busy": 0, "ready": 0, "latest": last_end},
    }


def _positions(instance: Instance) -> Floats | None:
    """Points in space, among which the nearer on Earth is the nearer in a straight line too."""
    if is_geographic(instance):
        return on_unit_sphere(np.radians(latitudes_and_longitudes(instance)))
    return None if instance.coords is None else np.pad(instance.coords, [(0, 0), (0, 1)])


def _is_symmetric(matrix: Floats) -> bool:
    strips = (slice(start, start + 64) for start in range(0, len(matrix), 64))
    return all(np.array_equal(matrix[strip].T, matrix[:, strip]) for strip in strips)
