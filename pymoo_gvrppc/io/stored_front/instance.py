"""The `instance` member of a stored front."""

from typing import Any

from numpy.typing import NDArray

from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.stored_front.fleet import fleet_member, read_fleet
from pymoo_gvrppc.io.stored_front.json_text import infinity_for_null, member, null_for_infinity
from pymoo_gvrppc.io.stored_front.matrix import matrix_member, read_matrix

# Spelt out, not taken from the class: it may change, and the format may not.
_SCALARS = ("name", "capacity", "max_route_length", "metric", "rounding")
_UNITS = ("distance", "time", "cost", "emissions", "demands")
_ADDED_SCALARS = ("n_depots", "time_per_distance")
_ADDED_ARRAY_DEPTHS = {"service_times": 1, "time_windows": 2, "tariffs": 1}


def instance_version(instance: Instance) -> int:
    """The first version that holds all of `instance`."""
    optional = (*_ADDED_ARRAY_DEPTHS, "durations", "vehicles")
    is_plain = (
        all(getattr(instance, name) is None for name in optional)
        and (instance.n_depots, instance.time_per_distance, instance.road_factor) == (1, 1, 1)
        and isinstance(instance.capacity, float)
        and instance.rounding in ("none", "nearest")
    )
    return 1 if is_plain else 2


def instance_member(instance: Instance, version: int) -> dict[str, Any]:
    """Describe `instance` for `object_text`. Distances derived from coordinates are left out."""
    members = {
        **{name: getattr(instance, name) for name in _SCALARS},
        "ids": instance.ids,
        "demands": instance.demands.tolist(),
        "coords": _listed(instance.coords),
        "distances": matrix_member(instance.distances if instance.has_matrix else None),
    }
    if units := {name: unit for name in _UNITS if (unit := getattr(instance.units, name))}:
        members["units"] = units
    if version == 1:
        return members
    if instance.road_factor != 1:
        members["road_factor"] = instance.road_factor
    return members | {
        **{name: getattr(instance, name) for name in _ADDED_SCALARS},
        "durations": matrix_member(instance.durations),
        **{
            name: null_for_infinity(_listed(getattr(instance, name)))
            for name in _ADDED_ARRAY_DEPTHS
        },
        "vehicles": fleet_member(instance.vehicles),
    }


def read_instance(stored: dict[str, Any], version: int) -> Instance:
    """Rebuild the instance. Its constructor checks the values."""
    arguments = {
        **{name: member(stored, name) for name in (*_SCALARS, "coords")},
        **{name: member(stored, name, list) for name in ("demands", "ids")},
        "distances": read_matrix(stored, "distances"),
    }
    if stored.get("units") is not None:
        units = member(stored, "units", dict)
        arguments["units"] = {name: units[name] for name in _UNITS if name in units}
    if version > 1:
        arguments |= {
            "road_factor": stored.get("road_factor", 1),
            **{name: member(stored, name) for name in _ADDED_SCALARS},
            "durations": read_matrix(stored, "durations"),
            **{
                name: infinity_for_null(member(stored, name), depth)
                for name, depth in _ADDED_ARRAY_DEPTHS.items()
            },
            "vehicles": read_fleet(stored),
        }
    return Instance(**arguments)


def _listed(array: NDArray[Any] | None) -> list[Any] | None:
    return None if array is None else array.tolist()
