"""Checking rows of X. `_kernel/plans/encoding.pxd` says what their values mean."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc import _core
from pymoo_gvrppc.errors import InputError

Rows = NDArray[np.int32]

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
