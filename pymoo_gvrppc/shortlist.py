"""The few plans of a front that reports point out."""

import math

from pymoo_gvrppc.decision import choose_index
from pymoo_gvrppc.front import Front

PREFERENCES = ("cheapest", "greenest", "fairest", "compromise")
# Shares of the lowest cost that a planner might pay on top.
PREMIUMS = (0.01, 0.02, 0.05, 0.1)


def premiums_of(front: Front) -> list[float]:
    """Those of `PREMIUMS` that the search covered."""
    return [each for each in PREMIUMS if each <= front.within.get("cost", math.inf)]


def rows_for_premiums(front: Front, objective: str) -> list[int]:
    """For each premium, the row of the best plan in `objective` that it pays for."""
    return [choose_index(front, objective, within={"cost": each}) for each in premiums_of(front)]


def reach_of(front: Front) -> str:
    """A sentence on the limits that the search had, if any."""
    limits = [f"{100 * share:g}% of the lowest {name}" for name, share in front.within.items()]
    return f"The search kept only plans within {', then '.join(limits)}." if limits else ""
