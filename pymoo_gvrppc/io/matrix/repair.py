"""Making a whole matrix of what a file lists, or saying between which stops that fails."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.text import quoted

# Routing services give slightly negative values between points on one stretch of road.
_NEGLIGIBLE = 0.002
_USUAL_STAND_IN = re.compile(r"9{3,}|10{5,}|32767|65535|2147483647|4294967295")
# How many times the next largest entry the largest must be to pass for "no road".
_GAP, _GAP_IF_USUAL = 100, 3


def repair(
    matrix: Floats, labels: Sequence[str], what: str, remarks: Remarks, *, is_list: bool
) -> None:
    """Complete `matrix` in place. `what` is "distance" or "travel time"."""

    def pairs(mask: NDArray[np.bool_]) -> str:
        origin, target = divmod(int(mask.argmax()), len(mask))
        more = f" (and {count - 1:,} more)" if (count := np.count_nonzero(mask)) > 1 else ""
        return f"the {what} from {quoted(labels[origin])} to {quoted(labels[target])}{more}"

    np.fill_diagonal(matrix, 0)
    if (blank := np.isnan(matrix)).any():
        if (neither := blank & blank.T).any():
            raise InputError(f"the matrix has a gap: {pairs(neither)} is missing")
        if _is_triangle(blank):
            remarks.note("Matrix", f"each {what} is given one way, and holds for the way back too")
        elif is_list:
            remarks.doubt(
                f"{pairs(blank)} is not listed, and is taken from the way back; list both ways"
            )
        else:
            raise InputError(f"the matrix has a gap: {pairs(blank)} is missing")
        matrix[blank] = matrix.T[blank]
    if (closed := np.isinf(matrix)).any():
        raise InputError(
            f"{pairs(closed)} has no value, as where a service finds no road; move the stop onto "
            f"a road, remove it, or write the {what} of a way round"
        )
    if (negative := matrix < 0).any() and (matrix > 0).any():
        # -1 is a usual way to write "no road", and must not become the shortest one.
        is_small = (
            negative & (matrix != -1) & (-matrix <= _NEGLIGIBLE * np.median(matrix[matrix > 0]))
        )
        if is_small.any():
            remarks.doubt(
                f"{pairs(is_small)} is slightly negative, and is read as 0; write 0 to confirm it"
            )
            matrix[is_small] = 0
    zero = matrix == 0
    np.fill_diagonal(zero, False)
    if len(matrix) > 2 and matrix.any() and (zero | zero.T).sum() == matrix.size - len(matrix):
        remarks.doubt(
            f"half of the matrix is 0, so each {what} is taken to hold both ways; "
            "leave that half blank to confirm it"
        )
        matrix[zero] = matrix.T[zero]
    if _stands_for_no_road(matrix):
        remarks.doubt(
            f'{pairs(matrix == matrix.max())} is {matrix.max():.12g}, which looks like "no road" '
            "but may be driven; write the real value, or forbid such routes with "
            "max_route_length= / --max-route-length"
        )


def _is_triangle(blank: NDArray[np.bool_]) -> bool:
    """Given that no pair lacks both ways, whether each lacks one."""
    return 2 * np.count_nonzero(blank) == blank.size - len(blank)


def _stands_for_no_road(matrix: Floats) -> bool:
    largest = float(matrix.max())
    second = float(matrix.max(where=matrix < largest, initial=0))
    if _USUAL_STAND_IN.fullmatch(f"{largest:.0f}"):
        return largest > _GAP_IF_USUAL * second
    return largest > _GAP * second > 0
