"""From the options of `solve` to a problem."""

from argparse import Namespace
from dataclasses import fields, replace
from typing import Any

from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.units import KM_PER_UNIT
from pymoo_gvrppc.io.reading import read_instance
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.request import Request
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.vehicle import Capacity, VehicleType, capacities_of


def read_input(options: Namespace) -> tuple[Instance, Remarks]:
    """Read the input files, and warn of the doubts about them."""
    if options.vehicles is not None and _names_paper_fleet(options):
        raise InputError("--vehicles gives the whole fleet; leave out --private and --penalty")
    if options.no_carrier and options.penalty is not None:
        raise InputError("--penalty is the carrier's rate; leave out either it or --no-carrier")
    columns: dict[str, list[str]] = {}
    for role, heading in options.column:
        columns.setdefault(role, []).extend([heading] * bool(heading))
    given: dict[str, Any] = vars(options) | {"source": options.file, "columns": columns}
    instance, remarks = read_instance(
        Request(**{each.name: given[each.name] for each in fields(Request)})
    )
    remarks.warn(stacklevel=1)
    if options.workload == "duration" and not instance._has_times:
        raise InputError(
            "--workload duration needs travel times; add --speed in km/h, or --durations"
        )
    return instance, remarks


def build_problem(instance: Instance, options: Namespace) -> GVRPPCWE:
    """Apply the model's options."""
    if options.no_carrier and instance.tariffs is not None:
        data: dict[str, Any] = instance.__getstate__() | {"tariffs": None}
        instance = Instance(**data)
    if options.fuel is not None:
        instance = instance._in_units(replace(instance.units, emissions="kg CO2"))
    has_one_size = instance.vehicles is None or _names_paper_fleet(options)
    if has_one_size:
        instance = instance._in_units(replace(instance.units, cost=None))
    problem = GVRPPCWE(
        instance,
        equity=options.equity,
        max_route_length=options.max_route_length,
        workload=options.workload,
        objectives=options.objectives and [name for names in options.objectives for name in names],
        # One order that is too large must not cost a planner the whole day's plan.
        allow_unreachable=options.vehicles is not None,
        **(_one_size_fleet if has_one_size else _listed_fleet)(instance, options),
    )
    if options.variant == "paper" and (features := problem._spec.beyond_the_paper()):
        raise InputError(f"--variant paper does not model {', '.join(features)}; leave it out")
    return problem


def _names_paper_fleet(options: Namespace) -> bool:
    return (options.private, options.penalty) != (None, None)


def _one_size_fleet(instance: Instance, options: Namespace) -> dict[str, Any]:
    """The problem's arguments for so many private vehicles, and a carrier's unless declined."""
    if instance.capacity is None:
        raise InputError(
            "--private and --penalty need vehicles of one capacity, and the file's differ; "
            "leave them out to use the file's fleet"
        )
    emissions = options.fuel and _fuel_rates(instance, options.fuel, instance.capacity)
    if not options.no_carrier:
        return {
            "n_private": options.private,
            "carrier_penalty": options.penalty,
            "emissions": emissions,
        }
    if instance.n_depots > 1:
        raise InputError("with several depots, list the vehicles at each with --vehicles")
    own = VehicleType("private", instance.capacity, count=options.private)
    return {"vehicles": [own], "emissions": emissions}


def _listed_fleet(instance: Instance, options: Namespace) -> dict[str, Any]:
    """The problem's arguments for a file's fleet. Each type is full at its own capacity."""
    assert instance.vehicles is not None
    vehicles = [
        each for each in instance.vehicles if each.fleet == "private" or not options.no_carrier
    ]
    if not vehicles:
        raise InputError("all the vehicles are a carrier's; leave out --no-carrier")
    if options.fuel is None:
        return {"vehicles": vehicles}
    if any(vehicle.emissions for vehicle in vehicles):
        raise InputError("the file gives each vehicle's emissions; leave out --fuel")
    return {
        "vehicles": [
            replace(each, emissions=_fuel_rates(instance, options.fuel, each.capacity))
            for each in vehicles
        ]
    }


def _fuel_rates(instance: Instance, fuel: list[float], capacity: Capacity) -> EmissionModel:
    if (unit := instance.units.distance) is None:
        source = "matrix is" if instance.has_matrix else "coordinates are"
        raise InputError(f"--fuel needs --distance-unit km, m or mi, to say what the {source} in")
    empty, full = fuel
    mass = capacities_of(capacity)[0]
    return EmissionModel.from_consumption(empty, full, mass, km_per_unit=KM_PER_UNIT[unit])
