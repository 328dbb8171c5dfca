"""One face for this machine's threads, a `concurrent.futures` executor and a Dask client."""

from __future__ import annotations

import contextlib
from collections.abc import Collection
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from typing import Any

from pymoo_gvrppc.distributed.island import Leg, Report, run_leg
from pymoo_gvrppc.distributed.lifeline import Lifeline
from pymoo_gvrppc.errors import InputError

# Legs in flight on an executor that does not tell its size.
_UNKNOWN_SLOTS = 256
# How long a stop waits for the last reports of workers that are not ours.
_GRACE_SECONDS = 0.3


class Workers:
    """Runs legs on `executor`, or without one on threads that share `n_cores` between them."""

    def __init__(self, executor: Any, n_islands: int, n_cores: int) -> None:
        self._client = None
        self._owned = executor is None
        # An executor's size is its owner's statement of how many cores there are to use.
        self.threads_per_island = max(1, n_cores // n_islands) if self._owned else 1
        if executor is None:
            executor = ThreadPoolExecutor(min(n_islands, n_cores), "gvrppc-island")
        elif hasattr(executor, "get_executor"):
            self._client = executor
            executor = executor.get_executor(pure=False)
        elif isinstance(executor, type) or not hasattr(executor, "submit"):
            raise InputError(
                "executor must be a concurrent.futures executor, a Dask Client or None, "
                f"not {executor!r}"
            )
        self._executor: Executor = executor
        self._lifeline = Lifeline()

    def slots(self) -> int:
        """How many legs can run at once. A Dask cluster may grow or shrink during a run."""
        if self._client is None:
            return getattr(self._executor, "_max_workers", _UNKNOWN_SLOTS)
        try:
            return max(1, sum(self._client.nthreads().values()))
        except (OSError, RuntimeError):
            # The scheduler is gone, which the legs report as their failure.
            return 1

    def submit(self, leg: Leg) -> Future[Report]:
        """Start a leg. A broken executor gives a failed future."""
        try:
            with self._large_tasks_allowed():
                return self._executor.submit(run_leg, leg.island, leg.seconds(), self._lifeline)
        except Exception as error:
            failed: Future[Report] = Future()
            failed.set_exception(error)
            return failed

    def stop(self, legs: Collection[Future[Report]]) -> list[Report]:
        """End the run, and return the reports of those `legs` that stop in time."""
        self._lifeline.cut()
        if self._owned:
            self._executor.shutdown(cancel_futures=True)
        done, late = wait(legs, _GRACE_SECONDS)
        for leg in late:
            leg.cancel()
        return [leg.result() for leg in done if not leg.cancelled() and leg.exception() is None]

    def _large_tasks_allowed(self) -> contextlib.AbstractContextManager[object]:
        """Dask advises scattering large arguments, but scattered data dies with its worker."""
        if self._client is None:
            return contextlib.nullcontext()
        import dask.config

        return dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 TB"})
