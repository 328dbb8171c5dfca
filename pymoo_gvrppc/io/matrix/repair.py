"""Making a whole matrix of what a file lists, or saying between which stops that fails."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.text import quoted

# Routing services give slightly negative values between points on one stretch of road.
_NEGLIGIBLE = 0.002
# How many times the next largest entry the largest must be to pass for "no road", by its digits.
_GAPS = {"9{5,}|2147483647|4294967295": 1, "9{3,4}|10{4,}|32767|65535": 3, ".*": 100}


def repair(
    matrix: Floats, labels: Sequence[str], what: str, remarks: Remarks, *, is_list: bool
) -> None:
    """Complete `matrix` in place. `what` is "distance" or "travel time"."""
    np.fill_diagonal(matrix, 0)
    repairs = _Repairs(matrix, labels, what, remarks)
    repairs.mirror_blanks(is_list=is_list)
    repairs.refuse_missing_roads()
    repairs.clear_small_negatives()
    repairs.mirror_zeros()
    repairs.doubt_stand_ins()


@dataclass(frozen=True)
class _Repairs:
    matrix: Floats
    labels: Sequence[str]
    what: str
    remarks: Remarks

    def mirror_blanks(self, *, is_list: bool) -> None:
        blank = np.isnan(self.matrix)
        if not blank.any():
            return
        neither = blank & blank.T
        is_triangle = 2 * np.count_nonzero(blank) == blank.size - len(blank)
        if neither.any() or not (is_triangle or is_list):
            gaps = self._pairs(neither if neither.any() else blank)
            raise InputError(f"the matrix has a gap: {gaps} is missing")
        if is_triangle:
            self.remarks.note("Matrix", f"each {self.what} is given one way, and holds both ways")
        else:
            self.remarks.doubt(
                f"{self._pairs(blank)} is not listed, and is taken from the way back; "
                "list both ways"
            )
        self.matrix[blank] = self.matrix.T[blank]

    def refuse_missing_roads(self) -> None:
        if (closed := np.isinf(self.matrix)).any():
            raise InputError(
                f"{self._pairs(closed)} has no value, as where a service finds no road; move the "
                f"stop onto a road, remove it, or write the {self.what} of a way round"
            )

    def clear_small_negatives(self) -> None:
        matrix = self.matrix
        if not matrix.min() < 0 < matrix.max():
            return
        least = -_NEGLIGIBLE * np.median(matrix[matrix > 0])
        # -1 is a usual way to write "no road", and must not become the shortest one.
        if (small := (least <= matrix) & (matrix < 0) & (matrix != -1)).any():
            self.remarks.doubt(
                f"{self._pairs(small)} is slightly negative, and is read as 0; "
                "write 0 to confirm it"
            )
            matrix[small] = 0

    def mirror_zeros(self) -> None:
        zero = self.matrix == 0
        if len(zero) > 2 and not zero.all() and (zero | zero.T).all():
            self.remarks.doubt(
                f"half of the matrix is 0, so each {self.what} is taken to hold both ways; "
                "leave that half blank to confirm it"
            )
            self.matrix[zero] = self.matrix.T[zero]

    def doubt_stand_ins(self) -> None:
        matrix = self.matrix
        largest = float(matrix.max())
        second = float(matrix.max(where=matrix < largest, initial=0))
        gap = next(gap for digits, gap in _GAPS.items() if re.fullmatch(digits, f"{largest:.0f}"))
        if largest > gap * second and (second > 0 or gap == 1):
            self.remarks.doubt(
                f"{self._pairs(matrix == largest)} is {largest:.12g}, which looks like "
                '"no road" but may be driven; write the real value, or forbid such routes with '
                "max_route_length= / --max-route-length"
            )

    def _pairs(self, mask: NDArray[np.bool_]) -> str:
        origin, target = (quoted(self.labels[at]) for at in divmod(int(mask.argmax()), len(mask)))
        more = f" (and {count - 1:,} more)" if (count := np.count_nonzero(mask)) > 1 else ""
        return f"the {self.what} from {origin} to {target}{more}"
