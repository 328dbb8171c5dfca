"""Vehicle types and emission rates in a stored front."""

from collections.abc import Iterator, Sequence
from typing import Any

from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.stored_front.json_text import (
    compact,
    infinity_for_null,
    member,
    null_for_infinity,
)
from pymoo_gvrppc.vehicle import VehicleType

# Spelt out, not taken from the classes: they may change, and the format may not.
_RATES = ("per_distance", "per_load_distance")
_PLAIN = (
    *("name", "capacity", "count", "fleet", "returns", "depot"),
    *("fixed_cost", "cost_per_distance", "cost_per_time", "max_stops"),
)
_LIMIT_DEPTHS = {"max_length": 0, "max_duration": 0, "shift": 1}


def rates_member(rates: EmissionModel | None) -> dict[str, float] | None:
    """Describe emission rates."""
    return None if rates is None else {name: getattr(rates, name) for name in _RATES}


def read_rates(owner: object) -> EmissionModel | None:
    """The rates in the member `emissions`, which may be null."""
    if member(owner, "emissions") is None:
        return None
    return EmissionModel(*(member(member(owner, "emissions", dict), name) for name in _RATES))


def fleet_member(vehicles: Sequence[VehicleType] | None) -> Iterator[str] | None:
    """Describe the types for `object_text`, one a line."""
    return None if vehicles is None else (compact(_described(vehicle)) for vehicle in vehicles)


def read_fleet(owner: dict[str, Any]) -> list[VehicleType] | None:
    """The types in the member `vehicles`, which may be null."""
    if member(owner, "vehicles") is None:
        return None
    vehicles = []
    for position, stored in enumerate(member(owner, "vehicles", list)):
        try:
            arguments = _arguments(stored)
        except InputError as error:
            raise InputError(f"vehicle type {position + 1}: {error}") from None
        vehicles.append(VehicleType(**arguments))
    return vehicles


def _described(vehicle: VehicleType) -> dict[str, Any]:
    return {
        **{name: getattr(vehicle, name) for name in _PLAIN},
        **{name: null_for_infinity(getattr(vehicle, name)) for name in _LIMIT_DEPTHS},
        "emissions": rates_member(vehicle.emissions),
    }


def _arguments(stored: object) -> dict[str, Any]:
    return {
        **{name: member(stored, name) for name in _PLAIN},
        **{
            name: infinity_for_null(member(stored, name), depth)
            for name, depth in _LIMIT_DEPTHS.items()
        },
        "emissions": read_rates(stored),
    }
