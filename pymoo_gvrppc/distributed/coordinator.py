"""Keeps the workers busy with islands, and merges what they report."""

from __future__ import annotations

import warnings
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait

from pymoo_gvrppc.distributed.island import Island, Report
from pymoo_gvrppc.distributed.merging import Merger, Plans
from pymoo_gvrppc.distributed.workers import Workers
from pymoo_gvrppc.front import Front

# A wait without a timeout cannot be interrupted on Windows.
_POLL_SECONDS = 0.2


class Coordinator:
    """Runs rounds of islands, holding no more than two islands' data for each worker slot.

    Thinning makes a merge depend on its order. So a round's front takes finished islands by
    number, which is reproducible, while `so_far` takes every report as it arrives.
    """

    def __init__(
        self,
        workers: Workers,
        merger: Merger,
        callback: Callable[[Front], object] | None,
    ) -> None:
        self._workers = workers
        self._merger = merger
        self._callback = callback
        self._legs: dict[Future[Report], int] = {}
        self._finished: dict[int, Plans] = {}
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
            if unmerged[0] in self._finished:
                plans = self._finished.pop(unmerged.popleft())
                front = self._merger.thorough([front, plans] if front else [plans])
            elif unmerged[0] in self.failures:
                unmerged.popleft()
            else:
                self._collect()

    def stop(self) -> None:
        """Stop the workers, and add their last reports to `so_far`."""
        reports = self._workers.stop(self._legs)
        self._legs.clear()
        self._add_to_so_far([report.plans for report in reports])

    def _collect(self) -> None:
        """Wait for at least one leg, and send unfinished islands on before merging."""
        done: set[Future[Report]] = set()
        while not done:
            done = wait(self._legs, _POLL_SECONDS, FIRST_COMPLETED).done
        reported = []
        for leg in done:
            number = self._legs[leg]
            try:
                report = leg.result()
            except Exception as error:
                self.failures[number] = error
                message = f"island {number} failed and is left out: {error!r}"
                warnings.warn(message, RuntimeWarning, stacklevel=4)
                continue
            reported.append(report.plans)
            if report.next_leg is None:
                self._finished[number] = report.plans
                self.n_eval += report.n_eval
            else:
                self._legs[self._workers.submit(report.next_leg)] = number
        self._add_to_so_far(reported)
        # Only now, so that an interruption during the merge still finds these reports.
        for leg in done:
            del self._legs[leg]
        if reported and self._callback is not None and self.so_far is not None:
            self._callback(self.so_far)

    def _add_to_so_far(self, reported: list[Plans]) -> None:
        reported = [plans for plans in reported if len(plans.X)]  # One may be halted too early.
        if reported:
            earlier = [self.so_far] if self.so_far else []
            self.so_far = self._merger.quick([*earlier, *reported])
