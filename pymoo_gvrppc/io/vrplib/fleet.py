"""The fleet of a VRPLIB file: its vehicles, with those that are alike gathered into types."""

import warnings
from collections import Counter
from typing import Any

from pymoo_gvrppc.checks import whole_number
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError, InputWarning
from pymoo_gvrppc.io.nodes import NO_CAPACITY
from pymoo_gvrppc.io.vrplib import values
from pymoo_gvrppc.io.vrplib.keywords import VEHICLE_KEYS
from pymoo_gvrppc.io.vrplib.syntax import VrplibFile, agreed_numbers
from pymoo_gvrppc.vehicle import MAX_VEHICLE_TYPES, Capacity, VehicleType, capacities_of

# Arguments of VehicleType, but for the depot, which is still a node's number.
_Vehicle = dict[str, Any]


def header_value(file: VrplibFile, key: str) -> Any:
    """What the header line of one of `VEHICLE_KEYS` gives all vehicles."""
    _, layout = VEHICLE_KEYS[key]
    return file.value(key, lambda text, _: _unpacked(layout.read(text.split(), "the vehicles")))


def read_fleet(
    file: VrplibFile,
    depots: list[int],
    capacity: Capacity | None,
    max_duration: float,
    *,
    is_open: bool,
) -> tuple[VehicleType, ...]:
    """The types, in the order of their first vehicles. `capacity` replaces a common one."""
    vehicles = _vehicles(file)
    if capacity is not None and len({each.get("capacity") for _, each in vehicles}) > 1:
        raise InputError(
            "the vehicles differ in capacity, so capacity= / --capacity cannot replace it"
        )
    for _, vehicle in vehicles:
        vehicle["capacity"] = capacity or vehicle.get("capacity")
        if vehicle["capacity"] is None:
            raise InputError(NO_CAPACITY)
        vehicle["max_duration"] = min(vehicle.get("max_duration", max_duration), max_duration)
        vehicle.setdefault("returns", False if is_open else None)
    types = _gathered(_stationed(vehicles, depots))
    names = _names([vehicle for _, vehicle in types])
    return tuple(
        _vehicle_type(number, {"name": name, **vehicle}, depots)
        for name, (number, vehicle) in zip(names, types, strict=True)
    )


def _unpacked(row: tuple[Any, ...]) -> Any:
    return row[0] if len(row) == 1 else row


def _vehicles(file: VrplibFile) -> list[tuple[int | None, _Vehicle]]:
    """Each vehicle's number and data or, without sections, one entry for them all."""
    size = file.value("VEHICLES", lambda text, key: whole_number(key, values.whole(text, key), 1))
    shared, listed = {}, {}
    for key, (argument, _) in VEHICLE_KEYS.items():
        if (rows := file.vehicle_rows.get(f"{key}_SECTION")) is not None:
            if key in file.header:
                raise InputError(f"{key} and {key}_SECTION are both given; keep one")
            listed[argument] = rows
        elif key in file.header and key != "VEHICLES_MAX_DISTANCE":  # That one is the instance's.
            shared[argument] = header_value(file, key)
    if not listed:
        if size is not None and "count" in shared:
            raise InputError("VEHICLES and VEHICLES_COUNT are both given; keep one")
        return [(None, {"count": size, **shared})]
    return [
        (n, {"count": 1, **shared, **{name: _unpacked(rows[n]) for name, rows in listed.items()}})
        for n in agreed_numbers(file.vehicle_rows, "vehicle", "VEHICLES", size)
    ]


def _stationed(
    vehicles: list[tuple[int | None, _Vehicle]], depots: list[int]
) -> list[tuple[int | None, _Vehicle]]:
    """The vehicles, each with a depot."""
    number, first = vehicles[0]
    if "depot" in first:
        return vehicles
    is_unlimited = number is None and first["count"] is None and "name" not in first
    if len(depots) > 1:
        guess = "each has any number" if is_unlimited else f"all start from node {depots[0]}"
        warnings.warn(
            f"no VEHICLES_DEPOT_SECTION shares the vehicles among the {len(depots)} depots, "
            f"so {guess}",
            InputWarning,
            stacklevel=2,
        )
    homes = depots if is_unlimited else depots[:1]
    return [(number, {**each, "depot": depot}) for number, each in vehicles for depot in homes]


def _gathered(vehicles: list[tuple[int | None, _Vehicle]]) -> list[tuple[int | None, _Vehicle]]:
    """The first of each set of vehicles that are alike, with the count of the set."""
    types: dict[tuple[Any, ...], tuple[int | None, _Vehicle]] = {}
    for number, vehicle in vehicles:
        count = vehicle.pop("count")
        if count is not None:
            whole_number(f"the count of vehicle {number or 1}", count, 0)
        _, first = types.setdefault(tuple(vehicle.values()), (number, {**vehicle, "count": 0}))
        first["count"] = None if None in (count, first["count"]) else first["count"] + count
    if len(types) > MAX_VEHICLE_TYPES:
        raise InputError(
            f"the vehicles are of {len(types):,} types, and the limit is {MAX_VEHICLE_TYPES}"
        )
    return list(types.values())


def _names(types: list[_Vehicle]) -> list[str]:
    """Names from what tells the types apart, such as capacity-140 or depot-2."""
    traits = [
        ["capacity-" + "x".join(f"{q:.12g}" for q in capacities_of(t["capacity"])) for t in types],
        [f"depot-{each['depot']}" for each in types],
    ]
    telling = [trait for trait in traits if len(set(trait)) > 1]
    names = ["-".join(parts) for parts in zip(*telling, strict=True)] or ["vehicle"] * len(types)
    uses = Counter(names)
    return [
        name if uses[name] == 1 else f"{name}-type-{place}"
        for place, name in enumerate(names, start=1)
    ]


def _vehicle_type(number: int | None, vehicle: _Vehicle, depots: list[int]) -> VehicleType:
    if vehicle["depot"] not in depots:
        raise InputError(
            f"{'every vehicle' if number is None else f'vehicle {number}'} starts from node "
            f"{vehicle['depot']}, which is not a depot"
        )
    vehicle["depot"] = depots.index(vehicle["depot"])
    if "emissions" in vehicle:
        vehicle["emissions"] = EmissionModel(*vehicle["emissions"])
    try:
        return VehicleType(**vehicle)
    except InputError as error:
        raise InputError(f"vehicle {number}, of {error}" if number is not None else error) from None
