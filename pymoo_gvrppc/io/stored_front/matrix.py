"""A matrix as rows of bytes, since printing its numbers would take most of a save's time."""

import base64
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.checks import one_of
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.stored_front.json_text import member

_ENTRY_TYPES = {"uint16": "<u2", "uint32": "<u4", "float64": "<f8"}


def matrix_member(matrix: NDArray[np.float64] | None) -> dict[str, Any] | None:
    """Describe `matrix` for `object_text`."""
    if matrix is None:
        return None
    name = _smallest_exact_type(matrix)
    rows = (base64.b64encode(row.astype(_ENTRY_TYPES[name]).tobytes()) for row in matrix)
    return {"type": name, "rows": (f'"{row.decode()}"' for row in rows)}


def read_matrix(owner: dict[str, Any], name: str) -> NDArray[Any] | None:
    """The matrix in the member `name`, which may be null."""
    if member(owner, name) is None:
        return None
    stored = member(owner, name, dict)
    entry_type = _ENTRY_TYPES[one_of(f"the type of {name}", member(stored, "type"), _ENTRY_TYPES)]
    texts = member(stored, "rows", list)
    for index, text in enumerate(texts):
        try:
            # In place, so that each row's text is freed as its numbers arrive.
            texts[index] = np.frombuffer(base64.b64decode(text, validate=True), entry_type)
        except (TypeError, ValueError):
            raise InputError(f"row {index} of the {name} is not base64 of numbers") from None
        if len(texts[index]) != len(texts):
            raise InputError(f"row {index} of the {name} does not have {len(texts)} entries")
    return np.array(texts)


def _smallest_exact_type(matrix: NDArray[np.float64]) -> str:
    largest = matrix.max()
    # Row by row, so that no second matrix is allocated.
    if largest >= 2**32 or not all(np.array_equal(row, np.floor(row)) for row in matrix):
        return "float64"
    return "uint16" if largest < 2**16 else "uint32"
