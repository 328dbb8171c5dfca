"""From the options of `solve` to a problem."""

from argparse import Namespace

from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import is_geographic
from pymoo_gvrppc.io.loading import load_instance
from pymoo_gvrppc.problem import GVRPPCWE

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
    return GVRPPCWE(
        instance,
        n_private=options.private,
        carrier_penalty=options.penalty,
        emissions=_emission_model(instance, options.fuel, distance_unit(instance, options)),
        equity=options.equity,
        max_route_length=options.max_route_length,
    )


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


def _emission_model(
    instance: Instance, fuel: list[float] | None, unit: str | None
) -> EmissionModel | None:
    if fuel is None:
        return None
    if unit is None:
        source = "matrix is" if instance.has_matrix else "coordinates are"
        raise InputError(f"--fuel needs --distance-unit km, m or mi, to say what the {source} in")
    empty, full = fuel
    return EmissionModel.from_consumption(
        empty, full, instance.capacity, km_per_unit=KM_PER_UNIT[unit]
    )
