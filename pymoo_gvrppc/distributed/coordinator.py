"""Keeps the workers busy with islands, and merges what they report."""

from __future__ import annotations

import warnings
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from dataclasses import replace

from pymoo_gvrppc.distributed.island import Island, Report
from pymoo_gvrppc.distributed.merging import Merger, Plans
from pymoo_gvrppc.distributed.workers import Workers
from pymoo_gvrppc.front import Front


class Coordinator:
    """Runs rounds of islands, holding no more than two islands' data for each worker slot.

    Thinning makes a merge depend on its order. So a round's front takes each island's last
    report by number, which is reproducible, while `so_far` takes every report as it arrives.
    """

    def __init__(
        self,
        workers: Workers,
        merger: Merger,
        callback: Callable[[Front], object],
    ) -> None:
        self._workers = workers
        self._merger = merger
        self._callback = callback
        self._legs: dict[Future[Report], int] = {}
        self._latest: dict[int, Report] = {}
        self.so_far: Front | None = None
        self.failures: dict[int, Exception] = {}
        self.n_eval = 0

    def run_round(self, islands: Iterable[tuple[int, Island]], front: Front | None) -> Front | None:
        """Run the numbered `islands` to their end, and return their plans merged into `front`."""
        waiting = iter(islands)
        unmerged: deque[int] = deque()
        while True:
            slots = self._workers.slots()
            while len(self._legs) < slots and len(unmerged) < 2 * slots:
                number, island = next(waiting, (0, None))
                if island is None:
                    break
                self._legs[self._workers.submit(island.next_leg())] = number
                unmerged.append(number)
            if not unmerged:
                return front
            if unmerged[0] in self._legs.values():
                self._collect()
            elif report := self._latest.pop(unmerged.popleft(), None):
                front = self._merger.thorough([front, report.plans] if front else [report.plans])

    def stop(self) -> None:
        """Stop the workers, and add their last reports to `so_far`."""
        reports = {self._legs[leg]: leg.result() for leg in self._workers.stop(self._legs)}
        self._legs.clear()
        for number, report in reports.items():
            self._note(number, report)
        self._add_to_so_far([report.plans for report in reports.values()])

    def _collect(self) -> None:
        """Wait for at least one leg, and send unfinished islands on before merging."""
        ended = self._workers.wait_for_any(self._legs)
        reported = []
        for leg in ended:
            number, outcome = self._legs[leg], self._workers.outcome(leg)
            if isinstance(outcome, Exception):
                self.failures[number] = outcome
                message = f"island {number} failed and searches no further: {outcome!r}"
                warnings.warn(message, RuntimeWarning, stacklevel=5)
                continue
            self._note(number, outcome)
            reported.append(outcome.plans)
            if outcome.next_leg is not None:
                self._legs[self._workers.submit(outcome.next_leg)] = number
        self._add_to_so_far(reported)
        # Only now, so that `stop` still finds these reports after an error or an interruption.
        for leg in ended:
            del self._legs[leg]
        if reported and self.so_far is not None:
            self._callback(self.so_far)

    def _note(self, number: int, report: Report) -> None:
        earlier = self._latest.get(number)
        self.n_eval += report.n_eval - (earlier.n_eval if earlier else 0)
        self._latest[number] = replace(report, next_leg=None)

    def _add_to_so_far(self, reported: list[Plans]) -> None:
        reported = [plans for plans in reported if len(plans.X)]  # One may be halted too early.
        if reported:
            earlier = [self.so_far] if self.so_far else []
            self.so_far = self._merger.quick([*earlier, *reported])
