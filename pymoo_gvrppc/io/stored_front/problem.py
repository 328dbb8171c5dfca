"""The `parameters` and `instance` members of a stored front."""

import base64
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.checks import one_of, whole_number
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.stored_front.json_text import member
from pymoo_gvrppc.problem import GVRPPCWE

# Spelt out, not taken from the classes: they may change, and the format may not.
_INSTANCE_SCALARS = ("name", "capacity", "max_route_length", "metric", "rounding")
_RATES = ("per_distance", "per_load_distance")
# A matrix is stored as bytes, since printing its numbers would take most of a save's time.
_ENTRY_TYPES = {"uint16": "<u2", "uint32": "<u4", "float64": "<f8"}


def problem_members(problem: GVRPPCWE) -> dict[str, Any]:
    """Describe `problem` for `object_text`. Distances derived from coordinates are left out."""
    instance, limit = problem.instance, problem.max_route_length
    return {
        "parameters": {
            "n_private": problem.n_private,
            "carrier_penalty": problem.carrier_penalty,
            "emissions": {name: getattr(problem.emissions, name) for name in _RATES},
            "equity": problem.equity,
            "max_route_length": None if limit == math.inf else limit,
        },
        "instance": {
            **{name: getattr(instance, name) for name in _INSTANCE_SCALARS},
            "ids": instance.ids,
            "demands": instance.demands.tolist(),
            "coords": None if instance.coords is None else instance.coords.tolist(),
            "distances": _matrix_member(instance.distances) if instance.has_matrix else None,
        },
    }


def read_problem(document: dict[str, Any]) -> GVRPPCWE:
    """Rebuild the problem. The constructors check the values."""
    stored, parameters = member(document, "instance", dict), member(document, "parameters", dict)
    matrix = member(stored, "distances")
    instance = Instance(
        member(stored, "demands", list),
        ids=member(stored, "ids", list),
        coords=member(stored, "coords"),
        distances=None if matrix is None else _read_matrix(member(stored, "distances", dict)),
        **{name: member(stored, name) for name in _INSTANCE_SCALARS},
    )
    rates, limit = member(parameters, "emissions", dict), member(parameters, "max_route_length")
    return GVRPPCWE(
        instance,
        n_private=whole_number("n_private", member(parameters, "n_private"), 0),
        carrier_penalty=member(parameters, "carrier_penalty"),
        emissions=EmissionModel(*(member(rates, name) for name in _RATES)),
        equity=member(parameters, "equity"),
        max_route_length=math.inf if limit is None else limit,
    )


def _matrix_member(matrix: NDArray[np.float64]) -> dict[str, Any]:
    name = _smallest_exact_type(matrix)
    rows = (base64.b64encode(row.astype(_ENTRY_TYPES[name]).tobytes()) for row in matrix)
    return {"type": name, "rows": (f'"{row.decode()}"' for row in rows)}


def _smallest_exact_type(matrix: NDArray[np.float64]) -> str:
    largest = matrix.max()
    # Row by row, so that no second matrix is allocated.
    if largest >= 2**32 or not all(np.array_equal(row, np.floor(row)) for row in matrix):
        return "float64"
    return "uint16" if largest < 2**16 else "uint32"


def _read_matrix(stored: dict[str, Any]) -> NDArray[Any]:
    entry_type = _ENTRY_TYPES[one_of("the type of distances", member(stored, "type"), _ENTRY_TYPES)]
    texts = member(stored, "rows", list)
    for index, text in enumerate(texts):
        try:
            # In place, so that each row's text is freed as its numbers arrive.
            texts[index] = np.frombuffer(base64.b64decode(text, validate=True), entry_type)
        except (TypeError, ValueError):
            raise InputError(f"row {index} of the distances is not base64 of numbers") from None
        if len(texts[index]) != len(texts):
            raise InputError(f"row {index} of the distances does not have {len(texts)} entries")
    return np.array(texts)
