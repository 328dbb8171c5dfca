"""The data of one routing task: depots, customers, demands, distances and hours."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from pymoo_gvrppc.checks import amount, one_of, real_number, whole_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import checks
from pymoo_gvrppc.instance.metrics import (
    METRICS,
    ROUNDINGS,
    Floats,
    distance_matrix,
    round_in_place,
)
from pymoo_gvrppc.instance.units import Units, checked_units
from pymoo_gvrppc.vehicle import (
    Capacity,
    VehicleType,
    capacities_of,
    checked_capacity,
    checked_fleet,
)


class Instance:
    """Depots (the first rows) and their customers. Immutable, and compared by value.

    Parameters
    ----------
    demands
        What each node receives; 0 for a depot. Up to four columns, of which the first is mass.
    capacity
        What one vehicle carries, for each column of the demands. None where vehicles say it.
    coords
        One (x, y) or (latitude, longitude) pair for each node.
    distances
        `distances[i, j]` leads from i to j and may be asymmetric. The diagonal is set to 0.
        With a matrix, `coords` are optional and only say where the nodes are.
    metric
        How `coords` give distances: "euclidean", "haversine" (degrees in, km out), or TSPLIB's
        "manhattan", "chebyshev", "ceil", "att" and "geo".
    rounding
        "none"; "nearest" for whole distances with halves rounded up; or "tenths", cut to those.
    max_route_length
        The longest route allowed; None for no limit.
    ids
        A distinct name for each node, the depot's first. By default, the row numbers.
    name
        A title for reports.
    n_depots
        How many of the first rows are depots.
    durations, time_per_distance
        Travel times as a matrix, or else as this multiple of the distances.
    service_times
        The time spent at each row. A depot's is loading.
    time_windows
        (opens, closes) for each row. A customer's bounds the start of its service.
    tariffs
        The price at which each row's order is taken with no route; inf where it is not.
    vehicles
        The fleet that comes with the data.
    road_factor
        How much longer roads are than the distances between `coords`.
    units
        What the numbers are in, as in {"distance": "km", "time": "min"}. Like labels, they only
        serve reports, and instances that differ in nothing else are equal.
    """

    demands: Floats
    capacity: Capacity | None
    coords: Floats | None
    metric: str
    rounding: str
    max_route_length: float | None
    ids: tuple[str, ...]
    name: str
    n_depots: int
    durations: Floats | None
    time_per_distance: float
    service_times: Floats | None
    time_windows: Floats | None
    tariffs: Floats | None
    vehicles: tuple[VehicleType, ...] | None
    road_factor: float
    units: Units
    _rows: checks.Rows
    _given: Floats | None
    _derived: Floats | None
    _lock: threading.Lock

    def __init__(
        self,
        demands: ArrayLike,
        capacity: float | Sequence[float] | None = None,
        *,
        coords: ArrayLike | None = None,
        distances: ArrayLike | None = None,
        metric: str = "euclidean",
        rounding: str = "none",
        max_route_length: float | None = None,
        ids: Iterable[str | int] | None = None,
        name: str = "",
        n_depots: int = 1,
        durations: ArrayLike | None = None,
        time_per_distance: float = 1.0,
        service_times: ArrayLike | None = None,
        time_windows: ArrayLike | None = None,
        tariffs: ArrayLike | None = None,
        vehicles: Iterable[VehicleType] | None = None,
        road_factor: float = 1.0,
        units: Units | Mapping[str, Any] | None = None,
    ) -> None:
        metric = one_of("metric", metric, METRICS)
        rounding = one_of("rounding", rounding, ROUNDINGS)
        if not isinstance(name, str):
            raise InputError(f"name must be a string, not {name!r}")
        if max_route_length is not None:
            max_route_length = real_number("max_route_length", max_route_length, infinite=True)
        time_per_distance = amount("time_per_distance", time_per_distance, zero=True)
        if durations is not None and time_per_distance != 1:
            raise InputError("give durations or time_per_distance, not both")
        road_factor = checks.checked_road_factor(road_factor, has_matrix=distances is not None)

        n_depots = whole_number("n_depots", n_depots, 1, checks.MAX_DEPOTS)
        capacity = None if capacity is None else checked_capacity(capacity)
        demands = checks.shaped_demands(demands)
        checks.check_customer_count(len(demands) - n_depots)
        rows = checks.Rows(checks.checked_ids(ids, len(demands)), n_depots)
        checks.check_demands(demands, rows)
        if tariffs is not None:
            tariffs = checks.checked_amounts("tariffs", "tariff", tariffs, rows, infinite=True)
        columns = demands.reshape(len(demands), -1)
        if capacity is not None and len(capacities_of(capacity)) != columns.shape[1]:
            raise InputError(
                f"there must be a capacity for each column of the demands: {columns.shape[1]}, "
                f"not {len(capacities_of(capacity))}"
            )
        if vehicles is not None:
            vehicles = checked_fleet(vehicles, n_depots, columns.shape[1])
        elif capacity is not None:
            checks.check_fit(columns, capacity, tariffs, rows)

        if coords is None and distances is None:
            raise InputError("an instance needs coords, distances or both")
        if coords is not None:
            coords = checks.checked_coords(coords, metric, rows)
        if distances is not None:
            distances = checks.checked_matrix("distance", distances, rows)
            round_in_place(distances, rounding)
        if durations is not None:
            durations = checks.checked_matrix("duration", durations, rows)
        if service_times is not None:
            service_times = checks.checked_amounts(
                "service_times", "service time", service_times, rows
            )
        if time_windows is not None:
            time_windows = checks.checked_windows(time_windows, rows)

        vars(self).update(
            demands=_read_only(demands),
            capacity=capacity,
            coords=_read_only(coords),
            metric=metric,
            rounding=rounding,
            max_route_length=None if max_route_length == math.inf else max_route_length,
            ids=rows.ids,
            name=name,
            n_depots=n_depots,
            durations=_read_only(durations),
            time_per_distance=time_per_distance,
            service_times=_read_only(service_times),
            time_windows=_read_only(time_windows),
            tariffs=_read_only(tariffs),
            vehicles=vehicles,
            road_factor=road_factor,
            units=checked_units(units),
            _rows=rows,
            _given=_read_only(distances),
            _derived=None,
            _lock=threading.Lock(),
        )

    @property
    def n_customers(self) -> int:
        """The number of nodes besides the depots."""
        return len(self.demands) - self.n_depots

    @property
    def _demand_columns(self) -> Floats:
        """The demands with one column for each capacity, the mass first."""
        return self.demands.reshape(len(self.demands), -1)

    @property
    def _has_times(self) -> bool:
        """Whether it says anything of time. If not, a route's duration repeats its length."""
        given = (self.durations, self.service_times, self.time_windows, self.units.time)
        return self.time_per_distance != 1 or any(each is not None for each in given)

    @property
    def _unscaled_times(self) -> Floats:
        """The matrix that `time_per_distance` turns into travel times. It is shared, not copied."""
        return self.distances if self.durations is None else self.durations

    @property
    def has_matrix(self) -> bool:
        """Whether `distances` were given, rather than derived from `coords`."""
        return self._given is not None

    @property
    def distances(self) -> Floats:
        """The read-only matrix; one derived from `coords` is computed on first use."""
        if self._given is not None:
            return self._given
        with self._lock:
            if self._derived is not None:
                return self._derived
            assert self.coords is not None
            matrix = _read_only(
                distance_matrix(self.coords, self.metric, self.rounding, self.road_factor)
            )
            vars(self)["_derived"] = matrix
            return matrix

    def _in_units(self, units: Units) -> Instance:
        """The same data, which is shared and not copied, under other labels."""
        twin = object.__new__(Instance)
        vars(twin).update(vars(self), units=units)
        return twin

    def __getstate__(self) -> dict[str, Any]:
        """The constructor's arguments, which leave a derived matrix out."""
        public = {key: value for key, value in vars(self).items() if not key.startswith("_")}
        return {**public, "distances": self._given}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Instance.__init__(self, **state)

    def __copy__(self) -> Instance:
        return self

    def __deepcopy__(self, memo: dict[int, Any]) -> Instance:
        return self

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot set {name!r}: an Instance is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"cannot delete {name!r}: an Instance is immutable")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        theirs = other.__getstate__() | {"units": self.units}
        return all(_same(value, theirs[key]) for key, value in self.__getstate__().items())

    def __hash__(self) -> int:
        return hash((self.name, self.capacity, self.ids))

    def __repr__(self) -> str:
        distances = "given" if self.has_matrix else self.metric
        parts = [f"{self.n_customers} customers"]
        if self.n_depots > 1:
            parts.append(f"{self.n_depots} depots")
        if self.capacity is not None:
            parts.append("capacity " + " / ".join(f"{q:g}" for q in capacities_of(self.capacity)))
        return f"<Instance {self.name!r}: {', '.join(parts)}, {distances} distances>"


def _read_only(array: Any) -> Any:
    if array is None:
        return None
    array.flags.writeable = False
    return array.view()  # Unlike its owner, a view cannot be made writeable again.


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, np.ndarray) or isinstance(second, np.ndarray):
        return first is second or np.array_equal(first, second)
    return first == second
