"""A kind of vehicle: one row of the fleet's table."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from pymoo_gvrppc.checks import amount, one_of, whole_number
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError

FLEETS = ("private", "carrier")
MAX_CAPACITIES = 4
MAX_VEHICLE_TYPES = 500

Capacity = float | tuple[float, ...]


@dataclass(frozen=True)
class VehicleType:
    """Vehicles that are all alike. Immutable.

    Parameters
    ----------
    name
        What plans call it.
    capacity
        What one carries: a number, or one for each column of the demands.
    count
        How many there are; None for any number.
    fleet
        "private" or "carrier".
    returns
        Whether a route ends at its depot. By default a private one does, and a carrier's does not.
    depot
        The row of the depot that its routes start from.
    fixed_cost, cost_per_distance, cost_per_time
        The cost of a route, of a unit of its length, and of a unit of its duration.
    emissions
        By default the problem's, else the paper's index for this capacity.
    max_length, max_duration, max_stops
        Limits for each route.
    shift
        The earliest start and the latest end of a route.
    """

    name: str
    capacity: Capacity
    _: KW_ONLY
    count: int | None = None
    fleet: str = "private"
    returns: bool | None = None
    depot: int = 0
    fixed_cost: float = 0
    cost_per_distance: float = 1
    cost_per_time: float = 0
    emissions: EmissionModel | None = None
    max_length: float = math.inf
    max_duration: float = math.inf
    max_stops: int | None = None
    shift: tuple[float, float] = (0, math.inf)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip():
            raise InputError(f"a vehicle type's name must be text, not {self.name!r}")
        try:
            vars(self).update(self._checked())
        except InputError as error:
            raise InputError(f"vehicle type {self.name!r}: {error}") from None

    def _checked(self) -> dict[str, Any]:
        one_of("fleet", self.fleet, FLEETS)
        if not isinstance(self.returns, bool | np.bool_ | None):
            raise InputError(f"returns must be True, False or None, not {self.returns!r}")
        if not isinstance(self.emissions, EmissionModel | None):
            raise InputError(f"emissions must be an EmissionModel, not {self.emissions!r}")
        values: dict[str, Any] = {
            "capacity": checked_capacity(self.capacity),
            "returns": self.fleet == "private" if self.returns is None else bool(self.returns),
            "depot": whole_number("depot", self.depot, 0),
            "shift": _checked_shift(self.shift),
        }
        for name, least in (("count", 0), ("max_stops", 1)):
            if getattr(self, name) is not None:
                values[name] = whole_number(name, getattr(self, name), least)
        for name in ("fixed_cost", "cost_per_distance", "cost_per_time"):
            values[name] = amount(name, getattr(self, name), zero=True)
        for name in ("max_length", "max_duration"):
            values[name] = amount(name, getattr(self, name), infinite=True)
        return values


def capacities_of(capacity: Capacity) -> tuple[float, ...]:
    """One number for each column of the demands; the first is the mass."""
    return capacity if isinstance(capacity, tuple) else (capacity,)


def checked_capacity(capacity: object) -> Capacity:
    """Return one capacity as a float and several as a tuple. Only the first must be positive."""
    listed = capacity.tolist() if isinstance(capacity, np.ndarray) else capacity
    if isinstance(listed, str | bytes) or not isinstance(listed, Sequence):
        return amount("capacity", listed)
    if not 1 <= len(listed) <= MAX_CAPACITIES:
        raise InputError(f"there must be 1 to {MAX_CAPACITIES} capacities, not {len(listed)}")
    mass, *others = (
        amount(f"capacity {number}", value, zero=number > 1)
        for number, value in enumerate(listed, start=1)
    )
    return (mass, *others) if others else mass


def checked_fleet(vehicles: object, n_depots: int, n_capacities: int) -> tuple[VehicleType, ...]:
    """Return the types as a tuple, if they suit an instance of this shape."""
    if isinstance(vehicles, str) or not isinstance(vehicles, Iterable):
        raise InputError(f"vehicles must be a list of VehicleType, not {type(vehicles).__name__}")
    fleet = tuple(vehicles)
    if not 1 <= len(fleet) <= MAX_VEHICLE_TYPES:
        raise InputError(f"there must be 1 to {MAX_VEHICLE_TYPES} vehicle types, not {len(fleet)}")
    for vehicle in fleet:
        if not isinstance(vehicle, VehicleType):
            raise InputError(f"vehicles must be a list of VehicleType, and holds {vehicle!r}")
        if vehicle.depot >= n_depots:
            depots = (
                "the only depot is row 0"
                if n_depots == 1
                else f"depots are rows 0 to {n_depots - 1}"
            )
            raise InputError(
                f"vehicle type {vehicle.name!r} has the unknown depot {vehicle.depot}: {depots}"
            )
        if (given := len(capacities_of(vehicle.capacity))) != n_capacities:
            raise InputError(
                f"vehicle type {vehicle.name!r} needs a capacity for each column of the demands: "
                f"{n_capacities}, not {given}"
            )
    name, count = Counter(vehicle.name for vehicle in fleet).most_common(1)[0]
    if count > 1:
        raise InputError(f"{count} vehicle types have the name {name!r}")
    return fleet


def _checked_shift(shift: Any) -> tuple[float, float]:
    try:
        start, end = shift
    except (TypeError, ValueError):
        raise InputError(f"shift must be a start and an end, not {shift!r}") from None
    start = amount("the shift's start", start, zero=True)
    end = amount("the shift's end", end, zero=True, infinite=True)
    if end < start:
        raise InputError(f"the shift ends at {end:.12g}, before it starts at {start:.12g}")
    return start, end
