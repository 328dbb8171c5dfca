"""Checks of an instance's arrays. Each returns a private copy, or names the node at fault."""

from collections import Counter
from collections.abc import Iterable, Sequence
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from pymoo_gvrppc.checks import TOLERANCE
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats

MAX_CUSTOMERS = 20_000
# Far below the size at which sums of distance times load, or their squares, would overflow.
MAX_MAGNITUDE = 1e15


def node_label(ids: Sequence[str], node: int) -> str:
    """How messages refer to a node: by the user's id, with control characters escaped."""
    shown = ids[node] if ids[node].isdecimal() else repr(ids[node])
    return f"customer {shown}" if node else f"the depot ({shown})"


def check_customer_count(n_customers: int) -> None:
    """Refuse an instance that is empty or whose matrix would not fit in memory."""
    if n_customers < 1:
        raise InputError("there are no customers: a depot and at least one customer are needed")
    if n_customers > MAX_CUSTOMERS:
        raise InputError(f"{n_customers:,} customers exceed the limit of {MAX_CUSTOMERS:,}")


def as_floats(name: str, values: ArrayLike) -> Floats:
    """Return `values` as a new C-ordered float64 array."""
    try:
        array = np.asarray(values)
        if array.dtype.kind in "iufO":
            return np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} must be an array of numbers, with rows of equal length")


def checked_ids(ids: Iterable[str | int] | None, size: int) -> tuple[str, ...]:
    """Return one distinct string for each node; by default its row number."""
    if ids is None:
        return tuple(map(str, range(size)))
    if isinstance(ids, str | bytes) or not isinstance(ids, Iterable):
        raise InputError(f"ids must be a sequence of strings, not {type(ids).__name__}")
    given = tuple(ids)
    if len(given) != size:
        raise InputError(f"ids must have {size} entries, the depot's first, not {len(given)}")
    for row, value in enumerate(given):
        if not isinstance(value, str | Integral) or value == "":
            raise InputError(f"the id in row {row} must be text or a whole number, not {value!r}")
    strings = tuple(map(str, given))
    commonest, count = Counter(strings).most_common(1)[0]
    if count > 1:
        raise InputError(f"duplicate id {commonest!r}: it is used {count} times")
    return strings


def check_demands(demands: Floats, capacity: float, ids: Sequence[str]) -> None:
    """Refuse a demand that no vehicle could deliver."""
    if fault := _first_fault(demands, lowest=0.0):
        (node,), reason = fault
        raise InputError(f"the demand of {node_label(ids, node)} {reason}")
    if demands[0] != 0:
        raise InputError(f"{node_label(ids, 0)} must have demand 0, not {demands[0]:.12g}")
    oversized = np.flatnonzero(demands > capacity * (1 + TOLERANCE))
    if oversized.size:
        node = int(oversized[0])
        others = f" (one of {oversized.size} such customers)" if oversized.size > 1 else ""
        raise InputError(
            f"the demand of {node_label(ids, node)}, {demands[node]:.12g}, "
            f"is above the capacity of {capacity:.12g}{others}"
        )


def checked_coords(values: ArrayLike, metric: str, ids: Sequence[str]) -> Floats:
    """Return one finite pair for each node, on the globe if `metric` needs that."""
    coords = _with_shape("coords", values, (len(ids), 2))
    if fault := _first_fault(coords, lowest=-MAX_MAGNITUDE):
        (node, _), reason = fault
        raise InputError(f"a coordinate of {node_label(ids, node)} {reason}")
    if metric == "haversine":
        _check_degrees(coords[:, 0], "latitude", 90, ids, "; are latitude and longitude swapped?")
        _check_degrees(coords[:, 1], "longitude", 180, ids, "")
    return coords


def checked_distances(values: ArrayLike, ids: Sequence[str]) -> Floats:
    """Return a square matrix of usable distances with a zero diagonal."""
    matrix = _with_shape("distances", values, (len(ids), len(ids)))
    # No route drives from a node to itself, and TSPLIB files mark that with a huge number.
    diagonal = matrix.diagonal()
    np.fill_diagonal(matrix, np.where(np.isfinite(diagonal) & (diagonal >= 0), 0.0, diagonal))
    if fault := _first_fault(matrix, lowest=0.0):
        origin, target = (node_label(ids, node) for node in fault[0])
        raise InputError(f"the distance from {origin} to {target} {fault[1]}")
    return matrix


def _with_shape(name: str, values: ArrayLike, shape: tuple[int, int]) -> Floats:
    array = as_floats(name, values)
    if array.shape != shape:
        raise InputError(
            f"{name} must have shape {shape}, for the depot and {shape[0] - 1} customers, "
            f"not {array.shape}"
        )
    return array


def _check_degrees(degrees: Floats, name: str, limit: int, ids: Sequence[str], hint: str) -> None:
    node = int(np.argmax(np.abs(degrees) > limit))
    if abs(degrees[node]) > limit:
        raise InputError(
            f"the {name} of {node_label(ids, node)}, {degrees[node]:.12g}, "
            f"is outside -{limit} to {limit}{hint}"
        )


def _first_fault(array: Floats, lowest: float) -> tuple[tuple[int, ...], str] | None:
    """The index of the first unusable value and what is wrong with it."""
    if lowest <= array.min() and array.max() <= MAX_MAGNITUDE:  # NaN fails both.
        return None
    usable = (array >= lowest) & (array <= MAX_MAGNITUDE)
    index = tuple(map(int, np.unravel_index(usable.argmin(), array.shape)))
    value = array[index]
    if not np.isfinite(value):
        return index, f"must be a finite number, not {'NaN' if np.isnan(value) else value}"
    if abs(value) > MAX_MAGNITUDE:
        return index, f"is too large: {value:g}, where the limit is {MAX_MAGNITUDE:g}"
    return index, f"is negative: {value:.12g}"
