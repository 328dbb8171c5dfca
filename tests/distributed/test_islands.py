import pickle
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.algorithm import Algorithm
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.util.ref_dirs import get_reference_directions

from pymoo_gvrppc import GVRPPCWE, ILS, InputError
from pymoo_gvrppc.algorithm.live_front import current_objectives
from pymoo_gvrppc.callbacks import FrontHistory
from pymoo_gvrppc.distributed import minimize_islands
from pymoo_gvrppc.distributed.island import Island
from pymoo_gvrppc.front import as_front
from pymoo_gvrppc.generator import generate_instance
from pymoo_gvrppc.operators import ga_operators
from tests.distributed.support import (
    ENDLESS,
    FailIsland,
    assert_same_front,
    island_seeds,
    non_dominated,
    observed,
    press_ctrl_c,
)

BUDGET = ("n_gen", 2)
ALGORITHMS = {
    "directed": lambda: ILS(max_front=40),
    "paper": lambda: ILS("paper"),
    "nsga2": lambda: NSGA2(pop_size=10, **ga_operators()),
    "moead": lambda: MOEAD(
        get_reference_directions("das-dennis", 3, n_partitions=3),
        n_neighbors=4,
        **ga_operators(eliminate_duplicates=False),
    ),
}


def front_of_separate_runs(problem, seeds):
    runs = [minimize(problem, ILS(n_jobs=1, max_front=None), BUDGET, seed=seed) for seed in seeds]
    return non_dominated(run.F for run in runs)


def test_result_is_the_front_of_independent_runs(problem):
    seeds = island_seeds(problem, 3)
    result = minimize_islands(problem, ILS(max_front=None), BUDGET, n_islands=3, seed=1)
    assert len(set(seeds)) == 3
    np.testing.assert_array_equal(result.F, front_of_separate_runs(problem, seeds))
    np.testing.assert_array_equal(result.F, problem.evaluate(result.X))
    np.testing.assert_array_equal(result.opt.get("F"), result.F)
    assert result.data["failed_islands"] == []
    assert as_front(result).seed == 1


@pytest.mark.parametrize(
    ("name", "rounds"), [("directed", 1), ("paper", 1), ("nsga2", 2), ("moead", 2)]
)
def test_one_front_whatever_the_executor_and_the_legs(problem, processes, request, name, rounds):
    def run(executor):
        options = {"n_islands": 2, "seed": 5, "rounds": rounds, "executor": executor}
        return minimize_islands(problem, ALGORITHMS[name](), ("n_gen", 4), **options)

    expected = run(None)
    request.getfixturevalue("short_legs")
    assert_same_front(run(processes), expected)


def test_islands_that_finish_out_of_order_give_the_same_front(problem):
    first, _, last = island_seeds(problem, 3)
    last_has_run = threading.Event()

    def hold_the_first(island):
        if island.seed == last and island.n_gen == 2:
            last_has_run.set()
        assert island.seed != first or last_has_run.wait(60)

    options = {"n_islands": 3, "seed": 1}
    expected = minimize_islands(problem, ILS(n_jobs=1, max_front=10), BUDGET, **options)
    result, _ = observed(problem, ILS(n_jobs=2, max_front=10), hold_the_first, BUDGET, **options)
    assert len(result.F) == 10
    assert_same_front(result, expected)


def test_a_drawn_seed_repeats_the_run(problem):
    drawn = minimize_islands(problem, ILS(), BUDGET, n_islands=2)
    again = minimize_islands(problem, ILS(), BUDGET, n_islands=2, seed=drawn.algorithm.seed)
    assert_same_front(again, drawn)


def test_rounds_share_the_budget_and_start_from_the_merged_front(problem):
    def generation_and_ideal(island):
        return island.n_gen, current_objectives(island).min(axis=0)

    options = {"n_islands": 2, "seed": 1, "rounds": 2}
    _, seen = observed(problem, ILS(n_jobs=1), generation_and_ideal, ("n_gen", 4), **options)
    generations, ideals = zip(*seen, strict=True)
    assert generations == (1, 2) * 4
    best_of_first_round = np.min(ideals[:4], axis=0)
    assert (best_of_first_round < ideals[0]).any()
    assert (np.array(ideals[4:]) <= best_of_first_round).all()


def test_evaluations_of_all_islands_are_counted(problem, short_legs):
    algorithm = NSGA2(10, **ga_operators(eliminate_duplicates=False), eliminate_duplicates=False)
    result = minimize_islands(problem, algorithm, ("n_gen", 3), n_islands=2, seed=1)
    assert result.algorithm.evaluator.n_eval == 2 * 3 * 10


def test_time_between_legs_is_not_charged_to_an_island(problem):
    island = Island(problem, ILS(n_jobs=1, termination=("time", 3600)), seed=1, share=1)
    island.resume()
    island.run_generation()
    island.algorithm.start_time = time.time() - 7200
    island.resume()
    island.run_generation()
    assert not island.is_finished()


@pytest.mark.parametrize(("n_islands", "threads"), [(1, 4), (2, 2), (3, 1), (5, 1)])
def test_local_islands_share_the_cores(problem, n_islands, threads):
    _, seen = observed(problem, ILS(n_jobs=4), lambda island: island.n_jobs, n_islands=n_islands)
    assert seen == [threads] * n_islands


def test_an_executors_worker_gets_one_thread(problem):
    algorithm = ILS(n_jobs=4)
    with ThreadPoolExecutor(1) as pool:
        _, seen = observed(problem, algorithm, lambda run: run.n_jobs, n_islands=1, executor=pool)
    assert seen == [1]
    assert (algorithm.n_jobs, algorithm.problem) == (4, None)


def test_a_slow_island_holds_back_a_bounded_number_of_fronts(problem):
    seeds = island_seeds(problem, 8)
    others, overrun = [], threading.Event()

    def hold_the_first(island):
        if island.seed == seeds[0]:
            overrun.wait(0.5)
            return len(others)
        others.append(island.seed)
        if len(others) > 3:
            overrun.set()
        return 0

    _, seen = observed(problem, ILS(n_jobs=2), hold_the_first, n_islands=8, seed=1)
    assert len(others) == 7
    assert max(seen) <= 3


def test_coordinates_travel_in_place_of_the_matrix():
    problem = GVRPPCWE(generate_instance(500, seed=1))
    sizes = []

    class Measuring(ThreadPoolExecutor):
        def submit(self, *task):
            sizes.append(len(pickle.dumps(task)))
            return super().submit(*task)

    matrix_bytes = problem.instance.distances.nbytes
    with Measuring(1) as pool:
        minimize_islands(problem, ILS(), ("n_gen", 1), n_islands=1, executor=pool)
    assert sizes[0] < matrix_bytes / 20


def test_callback_gets_fronts_during_the_run_and_the_final_one(problem, short_legs):
    fronts = []
    options = {"n_islands": 1, "seed": 7, "callback": fronts.append}
    result = minimize_islands(problem, ILS(), ("n_gen", 3), **options)
    assert len(fronts) == 3 + 1
    assert len(fronts[0].F) < len(result.F)
    assert {front.seed for front in fronts} == {7}
    assert_same_front(fronts[-1], result)


def test_a_failed_island_is_reported_and_the_others_are_kept(problem, processes):
    seeds = island_seeds(problem, 3)
    algorithm = ILS(max_front=None, callback=FailIsland(seeds[1]))
    with pytest.warns(RuntimeWarning, match="island 1 failed.*out of memory"):
        result = minimize_islands(
            problem, algorithm, BUDGET, n_islands=3, seed=1, executor=processes
        )
    assert result.data["failed_islands"] == [1]
    np.testing.assert_array_equal(result.F, front_of_separate_runs(problem, seeds[::2]))


def test_ctrl_c_in_mid_leg_keeps_the_plans_and_leaves_no_thread(problem, monkeypatch):
    monkeypatch.setattr("pymoo_gvrppc.distributed.island.SHORTEST_LEG", 3600)
    monkeypatch.setattr("pymoo_gvrppc.distributed.island.LONGEST_LEG", 3600)
    once, reached = threading.Lock(), []

    def interrupt_once(island):
        if island.n_gen == 2 and once.acquire(blocking=False):
            reached.append(current_objectives(island).min(axis=0))
            signal.raise_signal(signal.SIGINT)

    threads = set(threading.enumerate())
    # A shell's background jobs start with the signal ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            observed(problem, ILS(n_jobs=2), interrupt_once, ENDLESS, n_islands=5, seed=1)
    finally:
        signal.signal(signal.SIGINT, handler)
    result = caught.value.result
    assert set(threading.enumerate()) <= threads
    assert (result.F.min(axis=0) <= reached[0]).all()
    np.testing.assert_array_equal(result.F, problem.evaluate(result.X))


def test_ctrl_c_before_any_plan_gives_an_empty_result(problem):
    with pytest.raises(KeyboardInterrupt) as caught:
        observed(problem, ILS(), press_ctrl_c, n_islands=1)
    assert caught.value.result.X is None
    assert caught.value.result.problem is problem


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"n_islands": 0}, "n_islands must be at least 1"),
        ({"rounds": 1.5}, "rounds must be a whole number"),
        ({"seed": -1}, "seed must be at least 0"),
        ({"problem": get_problem("zdt1")}, "must be a GVRPPCWE"),
        ({"algorithm": ILS}, "must be a pymoo algorithm"),
        ({"algorithm": NSGA2().setup(get_problem("zdt1"))}, "already been set up"),
        ({"algorithm": Algorithm(), "rounds": 2}, "rounds must be 1 for Algorithm"),
        ({"termination": ("generations", 3)}, "termination .* cannot be used"),
        ({"executor": "a scheduler"}, "executor must be"),
        ({"executor": ThreadPoolExecutor}, "executor must be"),
        ({"callback": "front.json"}, "callback must be"),
        ({"callback": FrontHistory}, "callback must be"),
    ],
)
def test_bad_arguments_are_refused(problem, change, message):
    with pytest.raises(InputError, match=message):
        minimize_islands(**{"problem": problem, "algorithm": ILS(), "n_islands": 2} | change)
