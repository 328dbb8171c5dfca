"""What the callback of `minimize_islands` gets in place of an algorithm."""

from dataclasses import dataclass

from pymoo_gvrppc.front import Front


@dataclass(frozen=True, eq=False, kw_only=True)
class MergedFront(Front):
    """The islands' plans at the `number`-th time of reporting, `seconds` into their run."""

    number: int
    seconds: float
    is_last: bool
