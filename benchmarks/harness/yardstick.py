"""The cases with reference fronts: a set to tune the search on, one only to report, and days."""

import math
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pymoo_gvrppc import GVRPPCWE, EmissionModel
from pymoo_gvrppc.front.objective_space import joined_front
from pymoo_gvrppc.front.thinning import select
from pymoo_gvrppc.generator import generate_day, generate_instance
from pymoo_gvrppc.indicators import HypervolumeRatio
from pymoo_gvrppc.io.cvrplib import fetch_instance

Points = NDArray[np.float64]

NEAR = 0.05  # the share above the cheapest plan within which a planner chooses
_FRONTS = Path(__file__).parents[1] / "fronts"
_EMPTY_LITRES = 25
_STORED = 3000  # points of a reference that are near the cheapest, and as many others


class Generated(NamedTuple):
    """A case with real emission rates."""

    n_customers: int
    layout: str
    depot: str
    route_size: int
    asymmetric: bool
    penalty: float
    fleet: float  # the private fleet's share of the vehicles needed
    load_adds: float  # the share by which a full load raises consumption


GENERATED = {
    "uniform-50": Generated(50, "uniform", "corner", 7, True, 1.5, 0.6, 0.3),
    "clustered-120": Generated(120, "clustered", "central", 5, False, 2.0, 0.8, 0.4),
    "uniform-180": Generated(180, "uniform", "central", 12, True, 3.0, 1.5, 0.35),
    "clustered-350": Generated(350, "clustered", "corner", 30, False, 2.5, 0.8, 0.25),
    "uniform-80": Generated(80, "uniform", "central", 9, True, 2.0, 0.8, 0.35),
    "uniform-140": Generated(140, "uniform", "corner", 5, False, 2.5, 0.6, 0.5),
    "clustered-220": Generated(220, "clustered", "central", 11, False, 2.0, 1.5, 0.3),
    "clustered-400": Generated(400, "clustered", "central", 28, True, 1.5, 0.8, 0.2),
}
TUNING = (
    *("P-n70-k10", "M-n200-k16", "X-n148-k46", "X-n190-k8"),
    *("uniform-50", "clustered-120", "uniform-180", "clustered-350"),
)
REPORTING = (
    *("P-n101-k4", "M-n151-k12", "X-n101-k25", "X-n303-k21"),
    *("uniform-80", "uniform-140", "clustered-220", "clustered-400"),
)


class Day(NamedTuple):
    """A delivery day. The search was tuned on other seeds."""

    n_customers: int
    layout: str
    workload: str
    n_capacities: int = 1
    tariffs: bool = False


DAYS = {
    "day-50": Day(50, "clustered", "duration"),
    "day-100": Day(100, "uniform", "length", n_capacities=2, tariffs=True),
    "day-150": Day(150, "clustered", "length"),
    "day-200": Day(200, "uniform", "duration"),
}


def problem_named(name: str) -> GVRPPCWE:
    """A generated case or day, or the default model of a CVRPLIB instance."""
    if name in DAYS:
        options = DAYS[name]._asdict()
        workload = options.pop("workload")
        return GVRPPCWE(generate_day(**options, seed=options["n_customers"]), workload=workload)
    if name not in GENERATED:
        return GVRPPCWE(fetch_instance(name))
    case = GENERATED[name]
    instance = generate_instance(
        case.n_customers,
        seed=case.n_customers,
        layout=case.layout,
        depot=case.depot,
        route_size=case.route_size,
        asymmetric=case.asymmetric,
    )
    return GVRPPCWE(
        instance,
        n_private=math.floor(case.fleet * instance.demands.sum() / instance.capacity),
        carrier_penalty=case.penalty,
        emissions=EmissionModel.from_consumption(
            _EMPTY_LITRES, _EMPTY_LITRES * (1 + case.load_adds), instance.capacity
        ),
    )


class Scores(NamedTuple):
    """A front against a reference: as a whole, and among the plans near the cheapest."""

    ratio: float
    near_ratio: float


class Reference:
    """Scores fronts against the points that none of `fronts` dominates."""

    def __init__(self, fronts: list[Points]) -> None:
        self.points = joined_front(fronts)
        self._most_cost = (1 + NEAR) * self.points[:, 0].min()
        self._ratio = HypervolumeRatio(self.points)
        self._near_ratio = HypervolumeRatio(self._near(self.points))

    def score(self, F: Points) -> Scores:
        """Both ratios."""
        return Scores(self._ratio(F), self._near_ratio(self._near(F)))

    def thinned(self) -> Points:
        """Few enough points to store, among them those that set the scales."""
        kept = [self.points[self.points.argmax(axis=0)]]
        for part in (self._near(self.points), self.points):
            kept += [part[select(part, _STORED)], part[part.argmax(axis=0)]]
        return np.unique(np.vstack(kept), axis=0)

    def _near(self, F: Points) -> Points:
        return F[F[:, 0] <= self._most_cost]


def stored_front(name: str) -> Points:
    """The points of a case's reference, of which a new case has none."""
    path = _FRONTS / f"{name}.csv"
    return np.loadtxt(path, delimiter=",", skiprows=1) if path.exists() else np.empty((0, 3))


@cache
def reference_of(name: str) -> Reference:
    """A case's reference as it is stored."""
    return Reference([stored_front(name)])


def join_to_reference(name: str, fronts: list[Points]) -> None:
    """Store the reference again, with what these fronts add to it."""
    points = Reference([stored_front(name), *fronts]).thinned()
    header = "cost,emissions,equity"
    np.savetxt(_FRONTS / f"{name}.csv", points, "%.8g", ",", header=header, comments="")
    reference_of.cache_clear()
