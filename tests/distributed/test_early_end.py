"""Whatever ends a run early, the plans that were reported are kept."""

import multiprocessing
import threading
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool

import numpy as np
import pytest

from pymoo_gvrppc import ILS
from pymoo_gvrppc.algorithm.live_front import current_objectives
from pymoo_gvrppc.distributed import minimize_islands
from tests.clusters import loopback_cluster, mortal_scheduler
from tests.distributed.support import (
    ENDLESS,
    KillWorkerOnce,
    island_seeds,
    non_dominated,
)

pytestmark = pytest.mark.usefixtures("short_legs")


def assert_keeps_the_plans(problem, executor, mishap, message, kind=BrokenExecutor, inside=None):
    """Call `mishap` after the first report of a run that would never end."""
    reported = []

    def watch(front):
        reported.append(front.F)
        if len(reported) == 1:
            mishap()

    algorithm = ILS(max_front=None, callback=inside)
    with pytest.raises(kind, match=message) as caught:
        minimize_islands(
            problem, algorithm, ENDLESS, n_islands=2, seed=1, executor=executor, callback=watch
        )
    result = caught.value.result
    assert reported
    np.testing.assert_array_equal(result.F, non_dominated([*reported, result.F]))
    np.testing.assert_array_equal(result.F, problem.evaluate(result.X))
    assert result.algorithm.evaluator.n_eval > 0


def test_a_scheduler_that_is_killed(problem):
    distributed = pytest.importorskip("distributed")
    with mortal_scheduler() as (address, kill), distributed.Client(address) as client:
        assert_keeps_the_plans(problem, client, kill, "connection to the Dask scheduler was lost")


@pytest.mark.parametrize("as_executor", [False, True])
@pytest.mark.parametrize("closing", ["scheduler", "client"])
def test_a_scheduler_or_client_that_closes(problem, closing, as_executor):
    distributed = pytest.importorskip("distributed")
    with loopback_cluster() as cluster, distributed.Client(cluster.scheduler_address) as client:
        mishap, message = {
            "scheduler": (cluster.close, "scheduler was lost"),
            "client": (client.close, "client was closed"),
        }[closing]
        executor = client.get_executor() if as_executor else client
        assert_keeps_the_plans(problem, executor, mishap, message)


def test_dask_tasks_that_are_cancelled(problem):
    with loopback_cluster() as cluster, cluster.get_client() as client:
        submit, tasks = client.submit, []

        def submit_and_strand_all_but_the_first(*task, **options):
            # They wait for a worker that never comes, and so cannot finish before the mishap.
            tasks.append(submit(*task, **options, workers=["absent"] if tasks else None))
            return tasks[-1]

        client.submit = submit_and_strand_all_but_the_first
        assert_keeps_the_plans(problem, client, lambda: tasks[1].cancel(), "cancelled from outside")


def test_an_executor_that_is_shut_down(problem):
    with ThreadPoolExecutor(1) as pool:
        assert_keeps_the_plans(problem, pool, pool.shutdown, "takes no more work.*after shutdown")


def test_a_leg_that_is_cancelled_in_the_queue(problem):
    released = threading.Event()

    class Busy(ThreadPoolExecutor):
        def submit(self, *task):
            leg = super().submit(*task)
            super().submit(released.wait)
            return leg

    with Busy(1) as pool:
        try:
            assert_keeps_the_plans(
                problem,
                pool,
                lambda: pool.shutdown(wait=False, cancel_futures=True),
                "cancelled from outside",
            )
        finally:
            released.set()


def test_a_pool_that_loses_a_process(problem, tmp_path):
    killer = KillWorkerOnce(tmp_path / "killed")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert_keeps_the_plans(problem, pool, lambda: None, "abruptly", BrokenProcessPool, killer)


def test_a_callback_that_raises(problem):
    assert_keeps_the_plans(problem, None, lambda: 1 / 0, "by zero", ZeroDivisionError)


def test_an_executor_that_was_closed_beforehand(problem):
    closed = ThreadPoolExecutor(1)
    closed.shutdown()
    with pytest.raises(RuntimeError, match="after shutdown") as caught:
        minimize_islands(problem, ILS(), ENDLESS, n_islands=3, executor=closed)
    assert caught.value.result.X is None


def test_if_every_island_fails_the_first_ones_error_holds_their_plans(problem):
    def fail(island):
        if island.n_gen == 3:
            raise LookupError(island.seed)

    options = {"n_islands": 2, "seed": 1}
    with pytest.warns(RuntimeWarning), pytest.raises(LookupError) as caught:
        minimize_islands(problem, ILS(callback=fail), ENDLESS, **options)
    assert caught.value.args == (island_seeds(problem, 1)[0],)
    assert caught.value.result.data["failed_islands"] == [0, 1]
    expected = minimize_islands(problem, ILS(), ("n_gen", 2), **options)
    np.testing.assert_array_equal(caught.value.result.F, expected.F)


@pytest.mark.parametrize(("rounds", "spared", "failed"), [(1, 1, [1]), (2, 2, [0, 1])])
def test_an_island_that_fails_late_keeps_what_it_reported(problem, rounds, spared, failed):
    survivors, reported = island_seeds(problem, spared), []

    def fail(island):
        if island.n_gen == 3 and island.seed not in survivors:
            raise LookupError
        reported.append(current_objectives(island))

    algorithm = ILS(max_front=None, callback=fail)
    with pytest.warns(RuntimeWarning, match="island . failed"):
        result = minimize_islands(
            problem, algorithm, ("n_gen", 3 * rounds), n_islands=2, seed=1, rounds=rounds
        )
    assert result.data["failed_islands"] == failed
    np.testing.assert_array_equal(result.F, non_dominated(reported))
