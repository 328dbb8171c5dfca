"""Running lanes on threads, under a deadline and Ctrl-C."""

import math
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import contextmanager
from types import FrameType
from typing import Any, TypeVar

from pymoo_gvrppc import _core

T = TypeVar("T")

_POLL_SECONDS = 0.1  # on Windows, a wait hears Ctrl-C only when it ends


def available_cores() -> int:
    """Return how many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_lanes(
    lanes: Sequence[_core.Lane],
    calls: Sequence[Callable[[], T]],
    n_threads: int,
    deadline: float = math.inf,
) -> list[T]:
    """Make the lanes' calls and return their results. However this ends, no thread outlives it.

    Even one thread is a worker, so that the caller stays free to halt the lanes.
    """

    def halt(halted: bool = True) -> None:
        for lane in lanes:
            lane.halt(halted)

    halt(False)
    with _signals_deferred(halt), ThreadPoolExecutor(n_threads, "gvrppc") as pool:
        try:
            futures = [pool.submit(call) for call in calls]
            while (remaining := deadline - time.time()) > 0:
                done, pending = wait(futures, min(remaining, _POLL_SECONDS), FIRST_EXCEPTION)
                if not pending or any(future.exception() for future in done):
                    break
        finally:
            halt()
    return [future.result() for future in futures]


def taking_turns(jobs: Sequence[Iterator[bool]], n_threads: int) -> list[Callable[[], None]]:
    """Return calls that advance the jobs in rotation. A job yields True after each turn."""
    waiting = deque(jobs)

    def work() -> None:
        while True:
            try:
                job = waiting.popleft()
            except IndexError:
                return
            if next(job, False):
                waiting.append(job)

    return [work] * min(n_threads, len(jobs))


@contextmanager
def _signals_deferred(react: Callable[[], None]) -> Iterator[None]:
    """Answer Ctrl-C with `react` at once, and with its own handler after the block.

    A `KeyboardInterrupt` while a pool starts or joins a thread would leave that thread running.
    """
    handlers: dict[int, Any] = {}
    caught: list[int] = []

    def defer(number: int, frame: FrameType | None) -> None:
        caught.append(number)
        react()

    try:
        if threading.current_thread() is threading.main_thread():  # no other one gets signals
            for number in (signal.SIGINT, signal.SIGTERM):
                if callable(handler := signal.getsignal(number)):
                    handlers[number] = handler
                    signal.signal(number, defer)
        yield
    finally:
        for replaced, handler in handlers.items():
            signal.signal(replaced, handler)
        for received in caught:
            handlers[received](received, None)
