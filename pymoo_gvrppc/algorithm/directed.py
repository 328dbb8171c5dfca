"""The default search: lanes that share one front between generations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import partial

import numpy as np

from pymoo_gvrppc import _core
from pymoo_gvrppc.algorithm.search import Limits, Search
from pymoo_gvrppc.front.thinning import select
from pymoo_gvrppc.problem import GVRPPCWE

N_LANES = 8  # fixed, so that the result does not depend on the number of threads

# A lane's work in a generation, in about nanoseconds. It starts short, while the front moves
# fast and sharing it pays, and grows to keep the merge between generations a small part.
_FIRST_WORK = 2_000_000
_WORK_STEP = 400_000
_MOST_WORK = 16_000_000

_LEAST_CAPACITY = 4000  # a smaller archive would weaken the search, however few plans are wanted


@dataclass(frozen=True)
class Tuning:
    """The parts of the search. `benchmarks/ablation.py` measures what each is worth."""

    band_slope: float = 0.5  # charge for leaving the band, as a share of equity's weight
    band_focus: float = 0.2  # share of steps aimed at the longest or the shortest route
    exposed_starts: float = 0.5  # share of walks that start from a ray, not from weights
    lenient_openings: float = 0.1  # share of steps in which a route may open below the band
    long_strings: float = 0.15  # share of ruins with strings of up to 15 stops, not 5
    split_strings: float = 0.3  # share of strings that keep their middle
    blinks: float = 0.01  # chance of overlooking the best place
    reshapes: float = 0.1  # share of ruins that also reverse, cross or hand over a route
    grafts: float = 0.2  # share of late steps that take routes from another plan
    exploring: float = 0.1  # work on Pareto local search for each unit on walks
    most_stretch: float = 30.0  # how many times longer walks may be on a narrow front
    final_descent: bool = True  # end each walk with a local search on the true objectives
    cost_lane: bool = True  # one lane looks only for the cheapest plan


def default_generations(n_customers: int) -> int:
    """Return the budget of a run without a termination."""
    if n_customers <= 100:
        return 10 + n_customers * 7 // 10
    return 80 + min(n_customers - 100, 900) // 5


class DirectedSearch(Search[_core.DirectedLane]):
    """While lanes run, the archive stands still, so thread timing cannot change the result."""

    def __init__(
        self, problem: GVRPPCWE, seeds: Sequence[int], max_front: int | None, tuning: Tuning
    ) -> None:
        self.capacity = None if max_front is None else max(2 * max_front, _LEAST_CAPACITY)
        self.tuning = tuning
        self.lane_work = _FIRST_WORK
        super().__init__(problem, seeds)

    def _new_lane(self, number: int, seed: int) -> _core.DirectedLane:
        return _core.DirectedLane(
            self.archive.model, seed, self.archive, number, len(self.seeds), asdict(self.tuning)
        )

    def advance(self, limits: Limits) -> None:
        shares = self._shares(limits)
        self._run([partial(lane.run, self.lane_work, share) for lane, share in shares], limits)
        self.lane_work = min(self.lane_work + _WORK_STEP, _MOST_WORK)
        # Thinning is dear, so the archive may overrun its capacity by half first.
        if self.capacity is not None and len(self.archive) > 1.5 * self.capacity:
            wanted = np.zeros(len(self.archive), dtype=np.uint8)
            wanted[select(self.archive.objectives(), self.capacity)] = 1
            self.archive.keep(wanted)

    def _gather(self) -> None:
        self.archive.absorb([lane.archive for lane in self.lanes], drain=True)
