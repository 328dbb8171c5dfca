"""`minimize_islands`: its arguments, its rounds and its result."""

from __future__ import annotations

import copy
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.algorithms.base.genetic import GeneticAlgorithm
from pymoo.core.algorithm import Algorithm
from pymoo.core.callback import Callback
from pymoo.core.result import Result
from pymoo.util.misc import termination_from_tuple

from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.algorithm.threads import available_cores
from pymoo_gvrppc.checks import whole_number
from pymoo_gvrppc.distributed.audience import Audience, without_recorders
from pymoo_gvrppc.distributed.coordinator import Coordinator
from pymoo_gvrppc.distributed.island import Island
from pymoo_gvrppc.distributed.merging import Merger
from pymoo_gvrppc.distributed.workers import Workers
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front, origin_of
from pymoo_gvrppc.front.merging import empty_front
from pymoo_gvrppc.front.results import result_of, warn_if_infeasible
from pymoo_gvrppc.front.window import checked_within
from pymoo_gvrppc.problem import GVRPPCWE


def minimize_islands(
    problem: GVRPPCWE,
    algorithm: Algorithm,
    termination: Any = None,
    *,
    n_islands: int,
    seed: int | None = None,
    executor: Any = None,
    rounds: int = 1,
    callback: Callable[[Front], object] | None = None,
) -> Result:
    """Run `n_islands` independently seeded copies of `algorithm`, and merge their fronts.

    `executor` is a `concurrent.futures` executor, a Dask `Client`, or None for this machine's
    cores. `termination` holds for each island; if it is a count, one seed gives one front on any
    executor. `rounds` splits that budget, and each later round starts every island from the merged
    front. `callback` gets the front so far whenever islands report, and the final one. A
    `Checkpoint` or `FrontHistory` records that front, whether given here or to the algorithm.

    A failed island gives a warning, and its number is listed in `result.data["failed_islands"]`.
    If all fail, the first one's error is raised, and if the executor is lost, a `BrokenExecutor`.
    Whatever ends the search early, Ctrl-C included, carries the result so far as `.result`.
    """
    n_islands = whole_number("n_islands", n_islands, 1)
    rounds = whole_number("rounds", rounds, 1)
    _check(problem, algorithm, rounds)
    start_time = time.time()
    audience = Audience(callback, algorithm.callback, start_time)
    template = _template(algorithm, termination, seed)
    if isinstance(template, ILS):
        template.within = checked_within(template.within, problem.objective_names)
        template._warn_of_own_rules(problem)
    # Other algorithms have neither setting, and get those of ILS.
    ils = template if isinstance(template, ILS) else ILS()
    n_cores = ils.n_jobs if ils.n_jobs > 0 else available_cores()

    workers = Workers(executor, n_islands, n_cores)
    ils.n_jobs = workers.threads_per_island
    merger = Merger(problem, ils._wanted, origin_of(template))
    coordinator = Coordinator(workers, merger, audience.show)

    def so_far() -> Front:
        return coordinator.so_far or empty_front(problem)

    def result(front: Front) -> Result:
        template.callback = _callback_of_result(algorithm, callback)
        return _result(front, template, coordinator, start_time)

    try:
        try:
            try:
                front = _run_rounds(problem, template, n_islands, rounds, coordinator)
            finally:
                coordinator.stop()
            audience.show(front, is_last=True)
        except BaseException:
            audience.record_early_end(so_far())
            raise
        warn_if_infeasible(front, template.return_least_infeasible)
        return result(front)
    except BaseException as error:
        vars(error)["result"] = result(so_far())  # A frozen error would refuse `setattr`.
        raise


def _check(problem: object, algorithm: object, rounds: int) -> None:
    if not isinstance(problem, GVRPPCWE):
        raise InputError(f"problem must be a GVRPPCWE, not {type(problem).__name__}")
    if not isinstance(algorithm, Algorithm):
        raise InputError(f"algorithm must be a pymoo algorithm such as ILS(), not {algorithm!r}")
    if algorithm.problem is not None:
        raise InputError("algorithm has already been set up on a problem; pass a new one")
    if rounds > 1 and not isinstance(algorithm, ILS | GeneticAlgorithm):
        kind = type(algorithm).__name__
        raise InputError(f"rounds must be 1 for {kind}, which cannot start from a merged front")


def _template(algorithm: Algorithm, termination: Any, seed: int | None) -> Algorithm:
    """A copy of `algorithm` with the islands' termination, and the seed that theirs come from."""
    template = copy.deepcopy(algorithm)
    template.callback = without_recorders(template.callback)
    if termination is not None:
        try:
            template.termination = termination_from_tuple(termination)
        except Exception as error:  # pymoo raises nothing narrower.
            raise InputError(f"termination {termination!r} cannot be used: {error}") from error
    if seed is None:
        seed = algorithm.seed
    if seed is None:
        seed = int(np.random.default_rng().integers(2**32))
    template.seed = whole_number("seed", seed, 0)
    return template


def _run_rounds(
    problem: GVRPPCWE, template: Algorithm, n_islands: int, rounds: int, coordinator: Coordinator
) -> Front:
    # Computed here, once and within reach of Ctrl-C, and not by every thread that finds it missing.
    _ = problem._model
    front = None
    for round_number in range(rounds):
        algorithm = template if front is None else _starting_from(front, template)
        islands = (
            (number, Island(problem, algorithm, _seed(template, round_number, number), 1 / rounds))
            for number in range(n_islands)
            if number not in coordinator.failures
        )
        front = coordinator.run_round(islands, front)
        if round_number == 0 and len(coordinator.failures) == n_islands:
            raise coordinator.failures[0]
    assert front is not None
    return front


def _seed(template: Algorithm, round_number: int, island_number: int) -> int:
    sequence = np.random.SeedSequence(template.seed, spawn_key=(round_number, island_number))
    return int(sequence.generate_state(1, np.uint64)[0])


def _starting_from(front: Front, template: Algorithm) -> Algorithm:
    algorithm = copy.deepcopy(template)
    if isinstance(algorithm, ILS):
        algorithm.initial = front
    else:
        spread = np.linspace(0, len(front.X) - 1, algorithm.pop_size).round().astype(int)
        algorithm.initialization.sampling = front.X[spread]
    return algorithm


def _callback_of_result(algorithm: Algorithm, callback: object) -> object:
    """After pymoo's `minimize`, users look for their record in `result.algorithm.callback`."""
    if isinstance(callback, Callback) and type(algorithm.callback) is Callback:
        return callback
    return copy.deepcopy(algorithm.callback)


def _result(
    front: Front, template: Algorithm, coordinator: Coordinator, start_time: float
) -> Result:
    result = result_of(front, start_time, template.return_least_infeasible)
    result.algorithm = template
    result.algorithm.evaluator.n_eval = coordinator.n_eval
    result.data = {"failed_islands": sorted(coordinator.failures)}
    return result
