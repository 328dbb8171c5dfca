"""Doing the runs that are still missing, in this process or in several."""

import multiprocessing
import time
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from itertools import islice, takewhile

from tqdm import tqdm

from pymoo_gvrppc.algorithm.threads import available_cores
from pymoo_gvrppc.study.runs import Series

_Job = tuple[Series, int]


def complete(study: Sequence[Series], n_workers: int, seconds: float) -> None:
    """Do the missing runs under a progress bar, starting none after `seconds`."""
    deadline = time.monotonic() + seconds
    missing = missing_runs(study)
    jobs = takewhile(lambda _: time.monotonic() < deadline, missing)
    n_threads = max(1, available_cores() // n_workers)
    total = sum(series.n_runs for series in study)
    with tqdm(total=total, initial=total - len(missing), unit="run", smoothing=0) as bar:
        if n_workers == 1:
            for series, seed in jobs:
                series.perform(seed, n_threads)
                bar.update()
        else:
            for _ in _in_processes(jobs, n_workers, n_threads):
                bar.update()


def missing_runs(study: Iterable[Series]) -> list[_Job]:
    """The runs to do, so ordered that a study cut short has a like share of every series."""
    jobs = [
        (series, seed)
        for series in study
        for seed in range(1, series.n_runs + 1)
        if series.stored(seed) is None
    ]
    return sorted(jobs, key=lambda job: (job[1] - 1) / job[0].n_runs)


def _in_processes(jobs: Iterator[_Job], n_workers: int, n_threads: int) -> Iterator[None]:
    """Yield as each job ends. None is queued, so a deadline or Ctrl-C leaves nothing waiting."""
    # A fork would copy the progress bar's thread and its lock.
    with ProcessPoolExecutor(n_workers, multiprocessing.get_context("spawn")) as pool:
        running: set[Future[None]] = set()
        while True:
            for series, seed in islice(jobs, n_workers - len(running)):
                running.add(pool.submit(series.perform, seed, n_threads))
            if not running:
                return
            ended, running = wait(running, return_when=FIRST_COMPLETED)
            for future in ended:
                yield future.result()
