"""What a worker runs: one island's search, a leg of a few seconds at a time.

Executors offer no way to hear from a running task or to stop one. Between legs the caller gets the
plans so far and may stop, and a worker that dies costs one leg. A resumed algorithm goes on exactly
as it would have, so where the legs end has no effect on the result.
"""

from __future__ import annotations

import copy
import time
from dataclasses import dataclass

from pymoo.core.algorithm import Algorithm

from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.algorithm.live_front import current_front
from pymoo_gvrppc.checks import TOLERANCE
from pymoo_gvrppc.distributed.lifeline import Lifeline
from pymoo_gvrppc.distributed.merging import Plans
from pymoo_gvrppc.distributed.parcel import Parcel
from pymoo_gvrppc.front.window import first_of
from pymoo_gvrppc.problem import GVRPPCWE

# Legs start short, for early results, and grow so that sending the state costs little.
SHORTEST_LEG = 1.0
LONGEST_LEG = 10.0
# Beyond this many customers legs grow with the instance, as does the cost of resuming.
_LARGE_INSTANCE = 1000


class Island:
    """A seeded search that ends once it has used `share` of its algorithm's budget."""

    def __init__(self, problem: GVRPPCWE, algorithm: Algorithm, seed: int, share: float) -> None:
        self.problem = problem
        self.algorithm = algorithm
        self.seed = seed
        self.share = share
        self.seconds_searched = 0.0

    def next_leg(self) -> Leg:
        """The island, ready to be sent to a worker."""
        return Leg(Parcel(self), self.seconds_searched, self.problem.instance.n_customers)

    def is_finished(self) -> bool:
        """Whether the island has used its share of the budget."""
        termination = self.algorithm.termination
        return termination.has_terminated() or termination.perc >= self.share * (1 - TOLERANCE)

    def resume(self) -> None:
        """Set the algorithm up, or move its clock past the wait since the last leg."""
        if self.algorithm.problem is None:
            self.algorithm = copy.deepcopy(self.algorithm)
            if isinstance(self.algorithm, ILS):
                self.algorithm._budget_share = self.share
                # The later limits wait for the merge, which needs the best plans that they drop.
                self.algorithm.within = first_of(self.algorithm.within)
            self.algorithm.setup(self.problem, seed=self.seed)
        else:
            self.algorithm.start_time = time.time() - self.seconds_searched

    def run_generation(self) -> None:
        """Advance one whole generation: MOEA/D takes many steps, and cannot be pickled between."""
        generation = self.algorithm.n_gen
        while self.algorithm.n_gen == generation and self.algorithm.has_next():
            self.algorithm.next()
        self.seconds_searched = time.time() - self.algorithm.start_time

    def halt(self) -> None:
        """From another thread, cut short a generation of ILS: large instances have long ones."""
        if isinstance(self.algorithm, ILS) and self.algorithm._search is not None:
            self.algorithm._search.halt()


@dataclass(frozen=True)
class Leg:
    """An island in transit. Unpacking it computes its distances, which only a worker should do."""

    island: Parcel[Island]
    seconds_searched: float
    n_customers: int

    def seconds(self) -> float:
        """How long the leg should last."""
        seconds = min(max(self.seconds_searched, SHORTEST_LEG), LONGEST_LEG)
        return seconds * max(1.0, self.n_customers / _LARGE_INSTANCE)


@dataclass(frozen=True)
class Report:
    """An island's plans and evaluations so far, and its next leg if it has more to do."""

    plans: Plans
    n_eval: int
    next_leg: Leg | None


def run_leg(parcel: Parcel[Island], seconds: float, lifeline: Lifeline) -> Report:
    """Search for `seconds`, to the end of the budget, or until the lifeline is cut."""
    island = parcel.open()
    with lifeline.watched(island.halt) as is_cut:
        island.resume()
        deadline = time.monotonic() + seconds
        island.run_generation()
        while not (is_cut.is_set() or island.is_finished() or time.monotonic() >= deadline):
            island.run_generation()
    front = current_front(island.algorithm)
    next_leg = None if island.is_finished() else island.next_leg()
    return Report(
        Plans(front.X, front.F, front.G, front.H), island.algorithm.evaluator.n_eval, next_leg
    )
