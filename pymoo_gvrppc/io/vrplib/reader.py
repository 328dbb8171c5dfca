"""The VRPLIB (TSPLIB) instance format."""

import re

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.checks import check_customer_count
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.nodes import IdIndex, Nodes
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.io.vrplib.syntax import VrplibFile, number, parse

_METRICS = {
    "EUC_2D": "euclidean",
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
_SIGNATURE = re.compile(
    r"(?:^|[\r\n])[ \t]*(?:(?:NODE_COORD|DEMAND|EDGE_WEIGHT)_SECTION|EDGE_WEIGHT_TYPE)\b",
    re.IGNORECASE,
)
_SOLOMON_HEADER = re.compile(r"CUST NO\. +XCOORD\. +YCOORD\. +DEMAND +READY TIME", re.IGNORECASE)


def is_vrplib(text: str) -> bool:
    """Whether `text` begins like a benchmark file, whatever the file is called."""
    head = text[:20_000]
    return bool(_SIGNATURE.search(head) or _SOLOMON_HEADER.search(head))


def read_vrplib(text: str, depot: str | None) -> Nodes:
    """The nodes in order of their numbers, which become their ids."""
    if _SOLOMON_HEADER.search(text, 0, 20_000):
        raise InputError("this Solomon file has time windows, which the model does not have")
    file = parse(text)
    numbers = _node_numbers(file)
    ids = list(map(str, numbers))
    columns = {
        section: np.array([rows[node] for node in numbers]) for section, rows in file.rows.items()
    }
    weight_type = _weight_type(file)
    explicit = weight_type == "EXPLICIT"
    coords = columns.get("NODE_COORD_SECTION")
    if explicit:
        coords = columns.get("DISPLAY_DATA_SECTION", coords)
    return Nodes(
        ids=ids,
        depot=_listed_depot(file, numbers) if depot is None else IdIndex(ids).find_depot(depot),
        demands=columns["DEMAND_SECTION"][:, 0],
        coords=coords,
        metric=_METRICS[weight_type],
        distances=_explicit_matrix(file, len(ids)) if explicit else None,
        capacity=_header_number(file, "CAPACITY"),
        max_route_length=_length_limit(file),
        name=file.header.get("NAME", ""),
        rounded_by_convention=not explicit and coords is not None and not np.any(coords % 1),
    )


def _header_number(file: VrplibFile, key: str) -> float | None:
    return number(file.header[key], key) if key in file.header else None


def _node_numbers(file: VrplibFile) -> list[int]:
    """The sorted node numbers, on which DIMENSION and all sections must agree."""
    if "DEMAND_SECTION" not in file.rows:
        raise InputError("the demands are missing: there is no DEMAND_SECTION with rows")
    numbers = sorted(set().union(*file.rows.values()))
    dimension = _header_number(file, "DIMENSION")
    for section, rows in file.rows.items():
        faults = [f"node {node} is missing from {section}" for node in numbers if node not in rows]
        if dimension not in (None, len(rows)):
            faults.insert(0, f"DIMENSION is {dimension:g}, but {section} has {len(rows)} rows")
        if faults:
            raise InputError("; ".join(faults[:2]))
    check_customer_count(len(numbers) - 1)
    return numbers


def _listed_depot(file: VrplibFile, numbers: list[int]) -> int:
    depot = file.depots[0] if file.depots else numbers[0]
    if depot not in numbers:
        raise InputError(f"DEPOT_SECTION names node {depot}, which does not exist")
    return numbers.index(depot)


def _length_limit(file: VrplibFile) -> float | None:
    limit = _header_number(file, "DISTANCE")
    if limit is None:
        return None  # Service time then changes neither the objectives nor what is feasible.
    if limit <= 0:
        raise InputError(f"DISTANCE must be positive, not {limit:g}; leave it out for no limit")
    service_times = [row[0] for row in file.rows.get("SERVICE_TIME_SECTION", {}).values()]
    if _header_number(file, "SERVICE_TIME") or any(service_times):
        raise InputError(
            "SERVICE_TIME counts towards the DISTANCE limit, and the model has no service time"
        )
    return limit


def _weight_type(file: VrplibFile) -> str:
    weight_type = file.header.get("EDGE_WEIGHT_TYPE", "EXPLICIT" if file.weights else "EUC_2D")
    weight_type = weight_type.upper()
    if weight_type not in _METRICS:
        raise InputError(
            f"EDGE_WEIGHT_TYPE {quoted(weight_type)} is not one of {', '.join(_METRICS)}"
        )
    if file.weights and weight_type != "EXPLICIT":
        raise InputError(f"an EDGE_WEIGHT_SECTION needs the type EXPLICIT, not {weight_type}")
    return weight_type


def _explicit_matrix(file: VrplibFile, size: int) -> Floats:
    layout = file.header.get("EDGE_WEIGHT_FORMAT", "FULL_MATRIX").upper()
    if layout == "FULL_MATRIX":
        return _weights(file, layout, size, size * size).reshape(size, size)
    if layout not in _TRIANGLES:
        raise InputError(
            f"EDGE_WEIGHT_FORMAT {quoted(layout)} is not one of "
            f"FULL_MATRIX, {', '.join(_TRIANGLES)}"
        )
    triangle, has_diagonal = _TRIANGLES[layout]
    weights = _weights(file, layout, size, size * (size - 1) // 2 + size * has_diagonal)
    listed = np.tri(size, k=0 if has_diagonal else -1, dtype=bool)
    if triangle == "upper":
        listed = listed.T
    matrix = np.zeros((size, size))
    matrix[listed] = matrix.T[listed] = weights
    return matrix


def _weights(file: VrplibFile, layout: str, size: int, expected: int) -> Floats:
    if len(file.weights) != expected:
        raise InputError(
            f"EDGE_WEIGHT_SECTION has {len(file.weights):,} numbers, "
            f"but a {layout} of DIMENSION {size} has {expected:,}"
        )
    return np.frombuffer(file.weights)
