"""Building and checking rows of X. `_kernel/plans/encoding.pxd` says what their values mean."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc import _core
from pymoo_gvrppc.checks import whole_number
from pymoo_gvrppc.errors import InputError

Rows = NDArray[np.int32]
Routes = list[tuple[int, ...]]

_OPERATOR_HINT = (
    "A genetic algorithm needs operators that keep permutations, as in "
    "NSGA2(**pymoo_gvrppc.operators.ga_operators())."
)


def checked_rows(X: Any, width: int | None = None) -> Rows:
    """Return one or more permutations as rows that compiled code can trust."""
    try:
        values = np.asarray(X)
        if values.dtype == object:
            values = np.array(values.tolist())
    except (TypeError, ValueError):
        raise InputError("X must be an array of numbers with rows of one length") from None
    if values.dtype.kind not in "iuf" or values.ndim not in (1, 2):
        raise InputError(
            f"X must be one or more rows of numbers, not {values.dtype} of shape {values.shape}"
        )
    values = np.atleast_2d(values)
    if width is not None and values.shape[1] != width:
        raise InputError(f"a row of X must have {width} entries, not {values.shape[1]}")
    with np.errstate(invalid="ignore"):
        rows = np.ascontiguousarray(values, dtype=np.int32)
    if values.dtype != np.int32:
        rows[rows != values] = -1  # fractions, NaN and whatever wrapped around
    faulty = _core.first_non_permutation(rows)
    if faulty >= 0:
        raise InputError(
            f"row {faulty} of X is not a permutation of 0..{rows.shape[1] - 1}. {_OPERATOR_HINT}"
        )
    return rows


def checked_routes(fleet: str, routes: Iterable[Iterable[int]], n_customers: int) -> Routes:
    """Return the routes that have stops, as tuples of customer numbers."""
    try:
        listed = [tuple(route) for route in routes]
    except TypeError:
        raise InputError(f"{fleet} must be a list of routes, each a list of customers") from None
    for number, route in enumerate(listed, start=1):
        for stop in route:
            if type(stop) is not int or not 1 <= stop <= n_customers:
                whole_number(f"a customer in {fleet} route {number}", stop, 1, n_customers)
    return [tuple(map(int, route)) for route in listed if route]


def row_of(private: Routes, carrier: Routes, n_customers: int, n_private: int) -> Rows:
    """Encode checked routes as the search would, refusing a repeated or missing customer."""
    stops = [stop for route in (*private, *carrier) for stop in route]
    visits = np.bincount(np.array(stops, dtype=np.intp), minlength=n_customers + 1)[1:]
    if (visits != 1).any():
        index = int(np.argmax(visits != 1))
        raise InputError(f"customer {index + 1} is visited {visits[index]} times instead of once")
    carrier_starts = iter(range(n_customers, 2 * n_customers))
    private_starts = iter(range(2 * n_customers, 2 * n_customers + n_private))
    started = [(route, private_starts) for route in private]
    started += [(route, carrier_starts) for route in carrier]
    row: list[int] = []
    for route, starts in sorted(started, key=lambda pair: pair[0][0]):
        row.append(next(starts))
        row.extend(stop - 1 for stop in route)
    return np.array([*row, *carrier_starts, *private_starts], dtype=np.int32)
