"""Callbacks that run inside islands, importable by worker processes, and comparisons."""

import os
import signal

import numpy as np

from pymoo_gvrppc import ILS
from pymoo_gvrppc.distributed import minimize_islands

ENDLESS = ("n_gen", 10**9)


def assert_same_front(result, expected):
    np.testing.assert_array_equal(result.F, expected.F)
    np.testing.assert_array_equal(result.X, expected.X)


def non_dominated(fronts):
    """The sorted points that no other dominates, by comparing every pair."""
    points = np.unique(np.vstack(list(fronts)), axis=0)
    return np.array([point for point in points if (points <= point).all(axis=1).sum() == 1])


def observed(problem, algorithm, observe, termination=("n_gen", 1), **options):
    """Run islands in this process, and list `observe(algorithm)` after each generation."""
    seen = []
    algorithm.callback = lambda island: seen.append(observe(island))
    return minimize_islands(problem, algorithm, termination, **options), seen


def island_seeds(problem, n_islands):
    algorithm = ILS(n_jobs=1)
    return observed(problem, algorithm, lambda island: island.seed, n_islands=n_islands, seed=1)[1]


def press_ctrl_c(_):
    raise KeyboardInterrupt


class FailIsland:
    """Raises in the island that has `seed`."""

    def __init__(self, seed):
        self.seed = seed

    def __call__(self, algorithm):
        if algorithm.seed == self.seed:
            raise MemoryError("out of memory on this island")


class KillWorkerOnce:
    """Kills the first worker process that reaches generation 2, and leaves the file `mark`."""

    def __init__(self, mark):
        self.mark = mark
        self.test_process = os.getpid()

    def __call__(self, algorithm):
        if algorithm.n_gen == 2 and os.getpid() != self.test_process:
            try:
                self.mark.touch(exist_ok=False)
            except FileExistsError:
                return
            os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
