"""What must hold on every executor, and what only a Dask cluster does."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pymoo.core.callback import CallbackCollection

from pymoo_gvrppc import ILS, load_front
from pymoo_gvrppc.callbacks import Checkpoint, FrontHistory
from pymoo_gvrppc.distributed import minimize_islands
from tests.clusters import loopback_cluster
from tests.distributed.support import (
    ENDLESS,
    FailIsland,
    KillWorkerOnce,
    assert_same_front,
    island_seeds,
    press_ctrl_c,
)

BUDGET = ("n_gen", 3)


@pytest.fixture(scope="module")
def client():
    with loopback_cluster(n_workers=2, processes=True) as cluster, cluster.get_client() as client:
        yield client


@pytest.fixture
def threads():
    with ThreadPoolExecutor(2) as pool:
        yield pool


@pytest.fixture(params=["threads", "processes", "client"])
def executor(request):
    return request.getfixturevalue(request.param)


def run(problem, executor=None, callback=None, **options):
    algorithm = ILS(max_front=50, callback=callback)
    return minimize_islands(
        problem, algorithm, BUDGET, n_islands=3, seed=1, executor=executor, **options
    )


@pytest.fixture(scope="module")
def local_result(problem):
    return run(problem)


def test_ctrl_c_keeps_the_plans_and_frees_the_workers(problem, executor, short_legs):
    options = {"n_islands": 4, "executor": executor, "callback": press_ctrl_c}
    with pytest.raises(KeyboardInterrupt) as caught:
        minimize_islands(problem, ILS(), ENDLESS, **options)
    assert len(caught.value.result.F) > 0
    assert executor.submit(abs, -1).result(timeout=60) == 1


def test_recorders_on_the_algorithm_get_the_merged_front(problem, executor, local_result, tmp_path):
    history, path = FrontHistory(), tmp_path / "front.json"
    run(problem, executor, CallbackCollection(history, Checkpoint(path)))
    assert_same_front(load_front(path), local_result)
    np.testing.assert_array_equal(history.fronts[-1], local_result.F)


def test_a_cluster_gives_this_machines_front(problem, client, short_legs):
    assert_same_front(run(problem, client, rounds=2), run(problem, rounds=2))


def test_the_clients_own_executor_works_too(problem, client, local_result):
    assert_same_front(run(problem, client.get_executor()), local_result)


def test_a_failed_island_is_reported(problem, client):
    seeds = island_seeds(problem, 3)
    with pytest.warns(RuntimeWarning, match="island 2 failed.*out of memory"):
        result = run(problem, client, FailIsland(seeds[2]))
    assert result.data["failed_islands"] == [2]
    assert_same_front(
        result, minimize_islands(problem, ILS(max_front=50), BUDGET, n_islands=2, seed=1)
    )


def test_a_worker_killed_in_mid_run_changes_nothing(
    problem, client, local_result, short_legs, tmp_path
):
    mark = tmp_path / "killed"
    result = run(problem, client, KillWorkerOnce(mark))
    assert mark.exists()
    assert result.data["failed_islands"] == []
    assert_same_front(result, local_result)
