"""The default search: lanes that share one front between generations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial

import numpy as np

from pymoo_gvrppc import _core
from pymoo_gvrppc.algorithm.parts import parts_of
from pymoo_gvrppc.algorithm.pursuit import ONE_WALK, SERVING, WITH_TRIALS, Leg, Pursuit
from pymoo_gvrppc.algorithm.search import Limits, Search
from pymoo_gvrppc.algorithm.sketch import Sketch, least_generations, sketch_of
from pymoo_gvrppc.algorithm.threads import taking_turns
from pymoo_gvrppc.algorithm.tuning import Tuning, is_pursuit, tuning_for
from pymoo_gvrppc.front.merging import objectives_of
from pymoo_gvrppc.front.thinning import extremes, select
from pymoo_gvrppc.front.window import Wanted, first_of, limits_of
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.tours import Tour

N_LANES = 8  # by default; not the number of threads, on which the result must not depend

# A lane's work in a generation, in about nanoseconds. It starts short, while the front moves
# fast and sharing it pays, and grows to keep the merge between generations a small part.
_FIRST_WORK = 400_000
_WORK_STEP = 250_000
_MOST_WORK = 16_000_000
_TURNS = 4
_TURN_WORK = 300  # the least, for each customer and a thousand more: a turn loads the plan anew
_PURSUIT_WORK = 20_000_000
_INSISTING = 0.6  # share of a walk that tries to serve everyone; the rest makes the best of it

_SKETCH_STEPS = 2500  # the most for each of a sketch's customers
_SKETCHED_PLANS = 25

_LEAST_CAPACITY = 4000  # a smaller archive would weaken the search, however few plans are wanted


def default_generations(n_customers: int) -> int:
    """Return the budget of a run without a termination."""
    if n_customers <= 100:
        return 20 + n_customers * 7 // 10
    return 90 + min(n_customers - 100, 900) // 5


class DirectedSearch(Search[_core.DirectedLane]):
    """While lanes run, the archive stands still, so thread timing cannot change the result."""

    def __init__(
        self, problem: GVRPPCWE, seeds: Sequence[int], wanted: Wanted, detours: bool, tuning: Tuning
    ) -> None:
        self.capacity = None if wanted.size is None else max(2 * wanted.size, _LEAST_CAPACITY)
        # Under a subclass's own rules, the model's best plans may be no plans at all.
        self.within = first_of(wanted.within) if problem._is_builtin else {}
        self.tuning = tuning
        self.lane_work = _FIRST_WORK
        self.may_sketch = tuning.sketching > 0
        self.sketching: _SketchSearch | None = None
        self.sketch_descents = 0
        self.pursuit = Pursuit()
        self.pursued: Tour | None = None
        super().__init__(problem, seeds, detours)

    def _new_lane(self, number: int, seed: int) -> _core.DirectedLane:
        return _core.DirectedLane(
            self.archive.model, seed, self.archive, number, len(self.seeds), asdict(self.tuning)
        )

    @property
    def descents(self) -> int:
        return super().descents + self.sketch_descents

    def halt(self) -> None:
        super().halt()
        if (search := self.sketching) is not None:
            search.halt()

    def start(self, limits: Limits) -> None:
        self.may_sketch &= len(self.archive) == 0  # Given plans are the better start.
        super().start(limits)

    def advance(self, limits: Limits) -> None:
        if self.may_sketch and self.archive.unserved == 0:
            self._start_sketch(limits)
        if self.sketching is not None:
            goes_on = self.sketching.feed(self.archive, limits)
            self.sketch_descents = self.sketching.descents
            if goes_on:
                return
            self.sketching = None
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

    def _start_sketch(self, limits: Limits) -> None:
        self.may_sketch = False
        share = self.tuning.sketching * (1 - limits.spent)
        # The front hardly moves meanwhile, which any rule but a budget could take for convergence.
        if not limits.is_budget or share * limits.generations < least_generations(self.problem):
            return
        if (sketch := sketch_of(self.problem._spec)) is not None:
            search = _SketchSearch(sketch, self.seeds, self.detours, limits.spent + share)
            search.start(limits)
            self.sketching = search if len(search.archive) else None

    def _walk(self, work: int, limits: Limits) -> None:
        if self.within:
            highest = limits_of(self.archive.objectives(), OBJECTIVE_NAMES, self.within)
            self.archive.limit(dict(zip(OBJECTIVE_NAMES, highest, strict=True)))
        # A lane's work comes in turns, so that all threads end at about the same time.
        count = min(1 + work // (_TURN_WORK * (1000 + self.problem.instance.n_customers)), _TURNS)
        turns = [_turns(lane, count, work // count, share) for lane, share in self._shares(limits)]
        self._run(taking_turns(turns, limits.n_threads), limits)

    def _pursue(self, limits: Limits) -> None:
        is_served = self.archive.unserved == 0
        stages = SERVING if not is_served else WITH_TRIALS if self.tuning.trials else ONE_WALK
        effort = self.descents / self.problem.instance.n_customers
        leg = self.pursuit.next_leg(limits, stages, effort)
        if leg.stage.hot is None:
            self._walk(_PURSUIT_WORK // len(self.lanes), limits)
        else:
            self._walk_on(leg, is_served, limits)

    def _walk_on(self, leg: Leg, is_served: bool, limits: Limits) -> None:
        """Go on with the one long walk: on a large plan, with a lane for each part of it."""
        if leg.is_first or self.pursued is None:
            self.pursued = self.archive.tour(0)
            for lane in self.lanes:
                lane.begin(self.pursued)
        rng = np.random.default_rng([self.seeds[0], self.descents])
        parts = parts_of(self.problem, self.pursued, len(self.lanes) if is_served else 1, rng)
        work = _PURSUIT_WORK // min(len(parts), 2)
        # A part cannot tell whether the whole is served, so it never leaves anyone out.
        insist = len(parts) == 1 and (is_served or leg.start < _INSISTING)
        hot, cold = leg.temperatures()
        calls = [
            partial(lane.pursue, part.tour, part.idle, work, share, hot, cold, insist)
            for (lane, share), part in zip(self._shares(limits, len(parts)), parts, strict=False)
        ]
        try:
            self._run(calls, limits)
        finally:
            self.pursued = np.concatenate([part.tour for part in parts])
            if len(parts) > 1:
                self.lanes[0].halt(False)
                self.lanes[0].offer(self.pursued)
                self._gather()

    def _gather(self) -> None:
        self.archive.absorb([lane.archive for lane in self.lanes], drain=True)


def _turns(lane: _core.DirectedLane, count: int, work: int, descents: int) -> Iterator[bool]:
    last = lane.descents + descents
    for _turn in range(count):
        lane.run(work, last - lane.descents)
        yield True


class _SketchSearch(DirectedSearch):
    """It takes the generations of another search, `until` that share of the budget is spent."""

    def __init__(self, sketch: Sketch, seeds: Sequence[int], detours: bool, until: float) -> None:
        self.sketch, self.until = sketch, until
        tuning = tuning_for(sketch.problem, is_sketch=True)
        super().__init__(sketch.problem, seeds, Wanted(None, {}), detours, tuning)

    def feed(self, archive: _core.Archive, limits: Limits) -> bool:
        """Run a generation and pass on the best plan for each objective or, at the end, a spread
        of plans. Return whether it goes on.
        """
        most, goes_on = _SKETCH_STEPS * self.problem.instance.n_customers, False
        try:
            if limits.spent < self.until and self.descents < most:
                self.advance(limits.for_share(self.until))
                goes_on = True
        finally:  # Ctrl-C is an end too.
            F = objectives_of(self.problem, self.archive)
            members = extremes(F) if goes_on else select(F, _SKETCHED_PLANS)
            self.sketch.fill_in([self.archive.tour(member) for member in members], archive)
        return goes_on
