"""Checks of an instance's arrays. Each returns a private copy, or names the node at fault."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from pymoo_gvrppc.checks import MAX_MAGNITUDE, TOLERANCE, real_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.vehicle import MAX_CAPACITIES, Capacity, capacities_of

MAX_CUSTOMERS = 20_000
MAX_DEPOTS = 500
_MAX_ROAD_FACTOR = 10


@dataclass(frozen=True)
class Rows:
    """The ids of an instance's rows, of which the first are depots."""

    ids: Sequence[str]
    n_depots: int

    def label(self, node: int) -> str:
        """How messages refer to a row: by the user's id, with control characters escaped."""
        shown = self.ids[node] if self.ids[node].isdecimal() else repr(self.ids[node])
        if node >= self.n_depots:
            return f"customer {shown}"
        return f"the depot ({shown})" if self.n_depots == 1 else f"depot {shown}"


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


def shaped_demands(values: ArrayLike) -> Floats:
    """Return the demands as one number a row, or as several columns."""
    demands = as_floats("demands", values)
    if demands.ndim == 2 and len(demands) > 1 and 1 <= demands.shape[1] <= MAX_CAPACITIES:
        return demands[:, 0].copy() if demands.shape[1] == 1 else demands
    if demands.ndim != 1:
        raise InputError(
            f"demands must hold one number a node, or up to {MAX_CAPACITIES} columns, "
            f"not shape {demands.shape}"
        )
    return demands


def check_demands(demands: Floats, rows: Rows) -> None:
    """Refuse demands that are no amounts, or that stand at a depot."""
    if fault := _first_fault(demands, lowest=0.0):
        raise InputError(f"the demand of {rows.label(fault[0][0])} {fault[1]}")
    for depot in range(rows.n_depots):
        if demands[depot].any():
            raise InputError(
                f"{rows.label(depot)} must have demand 0, not {demands[depot].max():.12g}"
            )


def check_fit(columns: Floats, capacity: Capacity, tariffs: Floats | None, rows: Rows) -> None:
    """Refuse a demand that neither a vehicle of this capacity nor a tariff takes."""
    limits = np.array(capacities_of(capacity))
    oversized = columns > limits * (1 + TOLERANCE)
    if tariffs is not None:
        oversized[np.isfinite(tariffs)] = False
    if oversized.any():
        node, column = np.argwhere(oversized)[0]
        count = oversized.any(axis=1).sum()
        others = f" (one of {count} such customers)" if count > 1 else ""
        raise InputError(
            f"the demand of {rows.label(node)}, {columns[node, column]:.12g}, "
            f"is above the capacity of {limits[column]:.12g}{others}; split the order into "
            "several rows at the same place, each of which fits a vehicle"
        )


def checked_road_factor(value: object, *, has_matrix: bool) -> float:
    """Return the factor by which distances between coordinates are stretched."""
    factor = real_number("road_factor", value)
    if not 1 <= factor <= _MAX_ROAD_FACTOR:
        raise InputError(
            f"road_factor must be from 1 to {_MAX_ROAD_FACTOR}, not {factor:g}: "
            "for roads 30% longer than straight lines it is 1.3"
        )
    if has_matrix and factor != 1:
        raise InputError("a matrix is not scaled; leave out road_factor= / --road-factor")
    return factor


def checked_amounts(
    name: str, each: str, values: ArrayLike, rows: Rows, *, infinite: bool = False
) -> Floats:
    """Return one number from 0 up for each row. `each` is what a message calls one."""
    amounts = _with_shape(name, values, (len(rows.ids),), rows)
    finite = np.where(amounts == np.inf, 0, amounts) if infinite else amounts
    if fault := _first_fault(finite, lowest=0.0):
        raise InputError(f"the {each} of {rows.label(fault[0][0])} {fault[1]}")
    return amounts


def checked_windows(values: ArrayLike, rows: Rows) -> Floats:
    """Return when each row opens and closes."""
    windows = _with_shape("time_windows", values, (len(rows.ids), 2), rows)
    opens = checked_amounts("time_windows", "opening time", windows[:, 0], rows)
    closes = checked_amounts("time_windows", "closing time", windows[:, 1], rows, infinite=True)
    if (closes < opens).any():
        node = int(np.argmax(closes < opens))
        raise InputError(
            f"the time window of {rows.label(node)} closes at {closes[node]:.12g}, "
            f"before it opens at {opens[node]:.12g}"
        )
    return windows


def checked_coords(values: ArrayLike, metric: str, rows: Rows) -> Floats:
    """Return one finite pair for each node, on the globe if `metric` needs that."""
    coords = _with_shape("coords", values, (len(rows.ids), 2), rows)
    if fault := _first_fault(coords, lowest=-MAX_MAGNITUDE):
        (node, _), reason = fault
        raise InputError(f"a coordinate of {rows.label(node)} {reason}")
    if metric == "haversine":
        _check_degrees(coords[:, 0], "latitude", 90, rows, "; are latitude and longitude swapped?")
        _check_degrees(coords[:, 1], "longitude", 180, rows, "")
    return coords


def checked_matrix(each: str, values: ArrayLike, rows: Rows) -> Floats:
    """Return a square matrix with a zero diagonal. `each` is "distance" or "duration"."""
    matrix = _with_shape(f"{each}s", values, (len(rows.ids),) * 2, rows)
    # No route drives from a node to itself, and TSPLIB files mark that with a huge number.
    diagonal = matrix.diagonal()
    np.fill_diagonal(matrix, np.where(np.isfinite(diagonal) & (diagonal >= 0), 0.0, diagonal))
    if fault := _first_fault(matrix, lowest=0.0):
        origin, target = map(rows.label, fault[0])
        raise InputError(f"the {each} from {origin} to {target} {fault[1]}")
    return matrix


def _with_shape(name: str, values: ArrayLike, shape: tuple[int, ...], rows: Rows) -> Floats:
    array = as_floats(name, values)
    if array.shape != shape:
        depots = "the depot" if rows.n_depots == 1 else f"{rows.n_depots} depots"
        raise InputError(
            f"{name} must have shape {shape}, for {depots} and {shape[0] - rows.n_depots} "
            f"customers, not {array.shape}"
        )
    return array


def _check_degrees(degrees: Floats, name: str, limit: int, rows: Rows, hint: str) -> None:
    node = int(np.argmax(np.abs(degrees) > limit))
    if abs(degrees[node]) > limit:
        raise InputError(
            f"the {name} of {rows.label(node)}, {degrees[node]:.12g}, "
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
