"""What both variants share: an archive, lanes that feed it, and copying."""

from __future__ import annotations

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from pymoo_gvrppc import _core
from pymoo_gvrppc.algorithm.threads import run_lanes
from pymoo_gvrppc.front.merging import add_rows
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.encoding import Rows

LaneType = TypeVar("LaneType", bound=_core.Lane)
UNLIMITED = 2**60


@dataclass(frozen=True)
class Limits:
    """What the next generation may use."""

    n_threads: int
    deadline: float = math.inf
    descents: int = UNLIMITED
    iterations: int = UNLIMITED  # the outer iteration at which each paper lane ends
    spent: float = 0.0  # the share of the run's budget
    generations: float = math.inf  # about how many the whole budget is worth
    is_budget: bool = False  # nothing but time, evaluations or generations ends the run

    def for_share(self, share: float) -> Limits:
        """The limits of a search that has only this first share of the budget."""
        return replace(self, spent=self.spent / share, generations=share * self.generations)


class Search(ABC, Generic[LaneType]):
    """The state of a run. Between generations it can be copied and pickled."""

    def __init__(self, problem: GVRPPCWE, seeds: Sequence[int], detours: bool = True) -> None:
        self.problem = problem
        self.detours = detours
        self.seeds = tuple(seeds)
        self._build()

    def _build(self) -> None:
        self.archive = _core.Archive(self.problem._model, self.detours)
        self.lanes = [self._new_lane(number, seed) for number, seed in enumerate(self.seeds)]

    @abstractmethod
    def _new_lane(self, number: int, seed: int) -> LaneType: ...

    @abstractmethod
    def advance(self, limits: Limits) -> None:
        """Search for one generation."""

    @abstractmethod
    def _gather(self) -> None:
        """Bring the lanes' plans into the archive."""

    @property
    def descents(self) -> int:
        return sum(lane.descents for lane in self.lanes)

    def add(self, rows: Rows) -> None:
        """Take in plans from outside."""
        add_rows(self.archive, rows)

    def start(self, limits: Limits) -> None:
        """Build the savings plan, unless the deadline or Ctrl-C comes first."""
        self._run([self.lanes[0].construct], limits)

    def halt(self) -> None:
        """From another thread, cut the present generation short."""
        for lane in self.lanes:
            lane.halt(True)

    def _run(self, calls: Sequence[Callable[[], None]], limits: Limits) -> None:
        try:
            run_lanes(self.lanes, calls, limits.n_threads, limits.deadline)
        finally:
            self._gather()  # after Ctrl-C too

    def _shares(self, limits: Limits, n_lanes: int | None = None) -> list[tuple[LaneType, int]]:
        """Those of the first lanes that get some of the descents left, each with its number."""
        lanes = self.lanes[:n_lanes]
        each, spare = divmod(limits.descents, len(lanes))
        shares = [(lane, each + (number < spare)) for number, lane in enumerate(lanes)]
        return shares[: limits.descents]

    def __getstate__(self) -> dict[str, Any]:
        lanes = [lane.snapshot() for lane in self.lanes]
        return {**vars(self), "archive": self.archive.snapshot(), "lanes": lanes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._build()
        self.archive.restore(state["archive"])
        for lane, snapshot in zip(self.lanes, state["lanes"], strict=True):
            lane.restore(snapshot)

    def __deepcopy__(self, memo: dict[int, Any]) -> Search[LaneType]:
        return copy.copy(self)

    def __copy__(self) -> Search[LaneType]:
        # The snapshots are copies already, and only a search is more than one level deep.
        twin = object.__new__(type(self))
        twin.__setstate__({name: copy.copy(value) for name, value in self.__getstate__().items()})
        return twin
