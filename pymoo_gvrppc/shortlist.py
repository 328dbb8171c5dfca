"""The few plans of a front that reports point out."""

from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.front import Front

PREFERENCES = ("cheapest", "greenest", "fairest", "compromise")
# Shares of the lowest cost that a planner might pay on top.
PREMIUMS = (0.01, 0.02, 0.05, 0.1)


def rows_for_premiums(front: Front, objective: str) -> list[int]:
    """For each of `PREMIUMS`, the row of the best plan in `objective` that it pays for."""
    return [choose_index(front, objective, within={"cost": premium}) for premium in PREMIUMS]
