"""Which vehicles a problem has, and what they emit."""

import math
import warnings
from collections.abc import Sequence
from fractions import Fraction

from pymoo_gvrppc.checks import MAX_MAGNITUDE, amount
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.vehicle import Capacity, VehicleType, capacities_of

DEFAULT_PENALTY = 2.0


def paper_fleet(instance: Instance, n_private: int, penalty: float) -> tuple[VehicleType, ...]:
    """The paper's two types: so many private vehicles, and a carrier's that do not return."""
    capacity = one_capacity(instance)
    if instance.n_depots > 1:
        warnings.warn(
            f"all routes start from {instance._rows.label(0)}, the first of {instance.n_depots}: "
            "only vehicle types can stand at the others",
            UserWarning,
            stacklevel=4,
        )
    return (
        VehicleType("private", capacity, count=n_private),
        VehicleType("carrier", capacity, fleet="carrier", cost_per_distance=penalty),
    )


def one_capacity(instance: Instance) -> Capacity:
    """The capacity that the paper's two types share."""
    if instance.capacity is None:
        raise InputError(
            "the instance has no one capacity for private and carrier vehicles; give it one, "
            "or use vehicles= without n_private and carrier_penalty"
        )
    return instance.capacity


def default_n_private(instance: Instance) -> int:
    """Count in the decimals as written: in binary, 0.8 x 2.5 / 0.4 could fall short of 5."""
    columns = zip(instance._demand_columns.T, capacities_of(one_capacity(instance)), strict=True)
    loads = (
        sum(Fraction(repr(demand)) for demand in demands.tolist()) / Fraction(repr(capacity))
        for demands, capacity in columns
        if capacity > 0
    )
    return math.floor(Fraction(4, 5) * max(loads))


def rates_of(vehicle: VehicleType, shared: EmissionModel | None) -> EmissionModel:
    """The vehicle's own rates, else the problem's, else the paper's index for its capacity."""
    return vehicle.emissions or shared or EmissionModel.paper(capacities_of(vehicle.capacity)[0])


def check_rates(vehicles: Sequence[VehicleType], shared: EmissionModel | None) -> None:
    """Refuse rates that are too large to compute with, or that would add kilograms to an index."""
    kinds = {}
    for vehicle in vehicles:
        rates = rates_of(vehicle, shared)
        owner = "" if rates is shared else f"vehicle type {vehicle.name!r}: "
        for name, rate in vars(rates).items():
            amount(f"{owner}emissions.{name}", rate, zero=True)
        kinds[rates._is_index] = vehicle.name
    if len(kinds) > 1:
        raise InputError(
            f"vehicle type {kinds[False]!r} has emission rates, but {kinds[True]!r} has only the "
            "paper's index, which cannot be added to kilograms; give every type its emissions"
        )


def default_outsourced_rate(vehicles: Sequence[VehicleType], shared: EmissionModel | None) -> float:
    """Per mass and distance, on a half-full direct round trip of the type that emits most."""
    rate = max(
        4 * (rates := rates_of(vehicle, shared)).per_distance / capacities_of(vehicle.capacity)[0]
        + rates.per_load_distance
        for vehicle in vehicles
    )
    return min(rate, MAX_MAGNITUDE)  # A tiny capacity could make it infinite.
