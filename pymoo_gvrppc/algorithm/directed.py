"""The default search: lanes that share one front between generations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from functools import partial

import numpy as np

from pymoo_gvrppc import _core
from pymoo_gvrppc.algorithm.pursuit import ONE_WALK, SERVING, WITH_TRIALS, Pursuit
from pymoo_gvrppc.algorithm.search import Limits, Search
from pymoo_gvrppc.algorithm.tuning import Tuning, is_pursuit
from pymoo_gvrppc.front.merging import objectives_of
from pymoo_gvrppc.front.thinning import select
from pymoo_gvrppc.problem import GVRPPCWE

N_LANES = 8  # fixed, so that the result does not depend on the number of threads

# A lane's work in a generation, in about nanoseconds. It starts short, while the front moves
# fast and sharing it pays, and grows to keep the merge between generations a small part.
_FIRST_WORK = 2_000_000
_WORK_STEP = 400_000
_MOST_WORK = 16_000_000
_PURSUIT_WORK = 20_000_000
_INSISTING = 0.6  # share of a walk that tries to serve everyone; the rest makes the best of it

_LEAST_CAPACITY = 4000  # a smaller archive would weaken the search, however few plans are wanted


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
        self.pursuit = Pursuit()
        super().__init__(problem, seeds)

    def _new_lane(self, number: int, seed: int) -> _core.DirectedLane:
        return _core.DirectedLane(
            self.archive.model, seed, self.archive, number, len(self.seeds), asdict(self.tuning)
        )

    def advance(self, limits: Limits) -> None:
        # Serving everyone comes first, and is as hard as finding the cheapest plan.
        if is_pursuit(self.problem) or self.archive.unserved > 0:
            self._pursue(limits)
            return
        self._walk(self.lane_work, limits)
        self.lane_work = min(self.lane_work + _WORK_STEP, _MOST_WORK)
        # Thinning is dear, so the archive may overrun its capacity by half first.
        if self.capacity is not None and len(self.archive) > 1.5 * self.capacity:
            wanted = np.zeros(len(self.archive), dtype=np.uint8)
            wanted[select(objectives_of(self.problem, self.archive), self.capacity)] = 1
            self.archive.keep(wanted)

    def _walk(self, work: int, limits: Limits) -> None:
        self._run([partial(lane.run, work, share) for lane, share in self._shares(limits)], limits)

    def _pursue(self, limits: Limits) -> None:
        is_served = self.archive.unserved == 0
        stages = SERVING if not is_served else WITH_TRIALS if self.tuning.trials else ONE_WALK
        leg, lane = self.pursuit.next_leg(limits, stages), self.lanes[0]
        if leg.stage.hot is None:
            self._walk(_PURSUIT_WORK // len(self.lanes), limits)
            return
        if leg.is_first:
            lane.begin()
        hot, cold = leg.temperatures()
        insist = is_served or leg.start < _INSISTING
        self._run([partial(lane.pursue, _PURSUIT_WORK, limits.descents, hot, cold, insist)], limits)

    def _gather(self) -> None:
        self.archive.absorb([lane.archive for lane in self.lanes], drain=True)
