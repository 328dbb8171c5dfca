"""One face for this machine's threads, a `concurrent.futures` executor and a Dask client."""

from __future__ import annotations

from collections.abc import Collection
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Future,
    ThreadPoolExecutor,
    wait,
)
from typing import Any

from pymoo_gvrppc.distributed.dask_link import DaskLink
from pymoo_gvrppc.distributed.island import Leg, Report, run_leg
from pymoo_gvrppc.distributed.lifeline import Lifeline
from pymoo_gvrppc.errors import InputError

# Legs in flight on an executor that does not tell its size.
_UNKNOWN_SLOTS = 256
# How long a stop waits for the last reports of workers that are not ours.
_GRACE_SECONDS = 0.3
# A wait without a timeout would miss a lost executor, and cannot be interrupted on Windows.
_POLL_SECONDS = 0.2


class Workers:
    """Runs legs on `executor`, or without one on threads that share `n_cores` between them.

    The loss of the executor, as against the failure of one island, raises a `BrokenExecutor`.
    """

    def __init__(self, executor: Any, n_islands: int, n_cores: int) -> None:
        self._dask = None
        self._owned = executor is None
        # An executor's size is its owner's statement of how many cores there are to use.
        self.threads_per_island = max(1, n_cores // n_islands) if self._owned else 1
        if executor is None:
            executor = ThreadPoolExecutor(min(n_islands, n_cores), "gvrppc-island")
        elif isinstance(executor, type) or not hasattr(executor, "submit"):
            raise InputError(
                "executor must be a concurrent.futures executor, a Dask Client or None, "
                f"not {executor!r}"
            )
        elif _is_dask_client(executor):
            executor = self._dask = DaskLink(executor)
        elif _is_dask_client(getattr(executor, "_client", None)):  # From `client.get_executor()`.
            self._dask = DaskLink(executor._client)
        self._executor = executor
        self._lifeline = Lifeline()

    def slots(self) -> int:
        """How many legs can run at once."""
        if self._dask is None:
            return getattr(self._executor, "_max_workers", _UNKNOWN_SLOTS)
        return self._dask.n_threads()

    def submit(self, leg: Leg) -> Future[Report]:
        """Start a leg. One that cannot be sent gives a failed future."""
        self._check_connection()
        try:
            return self._executor.submit(run_leg, leg.island, leg.seconds(), self._lifeline)
        except BrokenExecutor:
            raise
        except RuntimeError as error:  # How executors say that they have been shut down.
            self._check_connection()
            raise BrokenExecutor(f"the executor takes no more work: {error}") from error
        except Exception as error:
            failed: Future[Report] = Future()
            failed.set_exception(error)
            return failed

    def wait_for_any(self, legs: Collection[Future[Report]]) -> list[Future[Report]]:
        """Return the legs that have ended, once there is one."""
        # Each leg is asked, because `wait` overlooks one that was cancelled in a queue.
        while not (ended := [leg for leg in legs if leg.done()]):
            self._check_connection()
            wait(legs, _POLL_SECONDS, FIRST_COMPLETED)
        return ended

    def outcome(self, leg: Future[Report]) -> Report | Exception:
        """The report of a leg that has ended, or its island's error."""
        try:
            return leg.result()
        except BrokenExecutor:
            raise
        except Exception as error:
            self._check_connection()
            if isinstance(error, CancelledError):
                raise BrokenExecutor("an island's task was cancelled from outside") from error
            return error

    def stop(self, legs: Collection[Future[Report]]) -> list[Future[Report]]:
        """End the run, and return those `legs` that report in time."""
        self._lifeline.cut()
        if self._owned:
            self._executor.shutdown(cancel_futures=True)
        if self._dask is None or self._dask.loss() is None:
            for leg in wait(legs, _GRACE_SECONDS).not_done:
                leg.cancel()
        ended = [leg for leg in legs if leg.done() and not leg.cancelled()]
        return [leg for leg in ended if leg.exception() is None]

    def _check_connection(self) -> None:
        if self._dask is not None and (loss := self._dask.loss()):
            raise BrokenExecutor(loss) from None


def _is_dask_client(executor: Any) -> bool:
    return hasattr(executor, "get_executor") and hasattr(executor, "scheduler_comm")
