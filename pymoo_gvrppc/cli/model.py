"""From the options of `solve` to a problem."""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import is_geographic
from pymoo_gvrppc.io.loading import load_instance
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.vehicle import Capacity, capacities_of

KM_PER_UNIT = {"km": 1.0, "m": 0.001, "mi": 1.609344}


def build_problem(options: Namespace) -> GVRPPCWE:
    """Read the input files and apply the model's options."""
    instance = load_instance(
        options.file,
        capacity=options.capacity,
        matrix=options.matrix,
        depot=options.depot,
        rounding=options.rounding,
    )
    unit = distance_unit(instance, options)
    fleet = _paper_fleet if _wants_paper_fleet(instance, options) else _own_fleet
    problem = GVRPPCWE(
        instance,
        equity=options.equity,
        max_route_length=options.max_route_length,
        **fleet(instance, options, unit),
    )
    if options.variant == "paper" and (features := problem._spec.beyond_the_paper()):
        raise InputError(f"--variant paper does not model {', '.join(features)}; leave it out")
    return problem


def distance_unit(instance: Instance, options: Namespace) -> str | None:
    """The unit of the instance's distances, where it is known."""
    # A matrix may be in any unit, even if it comes with latitudes and longitudes.
    if instance.has_matrix or not is_geographic(instance):
        return options.distance_unit
    if options.distance_unit not in (None, "km"):
        raise InputError(
            "distances from latitude and longitude are in km; "
            f"drop --distance-unit {options.distance_unit}"
        )
    return "km"


def _wants_paper_fleet(instance: Instance, options: Namespace) -> bool:
    return instance.vehicles is None or (options.private, options.penalty) != (None, None)


def _paper_fleet(instance: Instance, options: Namespace, unit: str | None) -> dict[str, Any]:
    """The problem's arguments for so many private vehicles and a carrier."""
    if instance.capacity is None:
        raise InputError(
            "--private and --penalty need vehicles of one capacity, and the file's differ; "
            "leave them out to use the file's fleet"
        )
    return {
        "n_private": options.private,
        "carrier_penalty": options.penalty,
        "emissions": options.fuel and _fuel_rates(instance, options.fuel, instance.capacity, unit),
    }


def _own_fleet(instance: Instance, options: Namespace, unit: str | None) -> dict[str, Any]:
    """The problem's arguments for the file's fleet. Each type is full at its own capacity."""
    if options.fuel is None:
        return {}
    assert instance.vehicles is not None
    if any(vehicle.emissions for vehicle in instance.vehicles):
        raise InputError("the file gives each vehicle's emissions; leave out --fuel")
    return {
        "vehicles": [
            replace(each, emissions=_fuel_rates(instance, options.fuel, each.capacity, unit))
            for each in instance.vehicles
        ]
    }


def _fuel_rates(
    instance: Instance, fuel: list[float], capacity: Capacity, unit: str | None
) -> EmissionModel:
    if unit is None:
        source = "matrix is" if instance.has_matrix else "coordinates are"
        raise InputError(f"--fuel needs --distance-unit km, m or mi, to say what the {source} in")
    empty, full = fuel
    mass = capacities_of(capacity)[0]
    return EmissionModel.from_consumption(empty, full, mass, km_per_unit=KM_PER_UNIT[unit])
