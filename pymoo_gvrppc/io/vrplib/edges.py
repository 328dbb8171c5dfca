"""How a VRPLIB file gives distances and travel times between its nodes."""

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.io.vrplib.syntax import VrplibFile

METRICS = {
    "EUC_2D": "euclidean",
    "EXACT_2D": "euclidean",
    "CEIL_2D": "ceil",
    "MAN_2D": "manhattan",
    "MAX_2D": "chebyshev",
    "ATT": "att",
    "GEO": "geo",
    "EXPLICIT": "euclidean",  # Coordinates, if any, only serve for drawing.
}
# The triangle that each format fills row by row, and whether it has the diagonal. The matrix is
# symmetric, so one triangle by columns is the other one by rows.
_TRIANGLES = {
    "LOWER_ROW": ("lower", False),
    "UPPER_COL": ("lower", False),
    "LOWER_DIAG_ROW": ("lower", True),
    "UPPER_DIAG_COL": ("lower", True),
    "UPPER_ROW": ("upper", False),
    "LOWER_COL": ("upper", False),
    "UPPER_DIAG_ROW": ("upper", True),
    "LOWER_DIAG_COL": ("upper", True),
}


def weight_type_of(file: VrplibFile) -> str:
    """One of `METRICS`."""
    has_weights = "EDGE_WEIGHT_SECTION" in file.matrices
    weight_type = file.text("EDGE_WEIGHT_TYPE", "EXPLICIT" if has_weights else "EUC_2D").upper()
    if weight_type not in METRICS:
        raise InputError(
            f"EDGE_WEIGHT_TYPE {quoted(weight_type)} is not one of {', '.join(METRICS)}"
        )
    if has_weights and weight_type != "EXPLICIT":
        raise InputError(f"an EDGE_WEIGHT_SECTION needs the type EXPLICIT, not {weight_type}")
    return weight_type


def matrix_in(file: VrplibFile, section: str, size: int) -> Floats:
    """The square matrix that `section` lists in the file's EDGE_WEIGHT_FORMAT."""
    layout = file.text("EDGE_WEIGHT_FORMAT", "FULL_MATRIX").upper()
    if layout == "FULL_MATRIX":
        return _entries(file, section, layout, size, size * size).reshape(size, size)
    if layout not in _TRIANGLES:
        raise InputError(
            f"EDGE_WEIGHT_FORMAT {quoted(layout)} is not one of "
            f"FULL_MATRIX, {', '.join(_TRIANGLES)}"
        )
    triangle, has_diagonal = _TRIANGLES[layout]
    entries = _entries(file, section, layout, size, size * (size - 1) // 2 + size * has_diagonal)
    listed = np.tri(size, k=0 if has_diagonal else -1, dtype=bool)
    if triangle == "upper":
        listed = listed.T
    matrix = np.zeros((size, size))
    matrix[listed] = matrix.T[listed] = entries
    return matrix


def _entries(file: VrplibFile, section: str, layout: str, size: int, expected: int) -> Floats:
    if (found := len(file.matrices.get(section, ()))) != expected:
        raise InputError(
            f"{section} has {found:,} numbers, but a {layout} of DIMENSION {size} has {expected:,}"
        )
    return np.frombuffer(file.matrices[section])
