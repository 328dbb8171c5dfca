import socket
import sys
from pathlib import Path

import numpy as np
import pytest

from pymoo_gvrppc import GVRPPCWE, ILS, InputError, load_front, load_instance
from pymoo_gvrppc.cli import console, search
from pymoo_gvrppc.cli.progress import Progress
from pymoo_gvrppc.distributed import island, minimize_islands
from tests.clusters import loopback_cluster, mortal_scheduler


@pytest.fixture
def own_address():
    """A loopback port that we hold, and on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"tcp://127.0.0.1:{held.getsockname()[1]}"


@pytest.fixture
def endless(monkeypatch):
    """Islands report after each generation, and never finish."""
    monkeypatch.setattr(search.Search, "_termination", ("n_gen", 10**9))
    monkeypatch.setattr(island, "SHORTEST_LEG", 0)
    monkeypatch.setattr(island, "LONGEST_LEG", 0)


@pytest.fixture
def failing_close(monkeypatch):
    client = pytest.importorskip("distributed").Client
    close = client.close

    def close_and_fail(self, **options):
        was_open = self.status != "closed"
        close(self, **options)
        if was_open:
            raise TimeoutError("no answer")

    monkeypatch.setattr(client, "close", close_and_fail)


def assert_all_files_are_written(run):
    assert f"Found {len(load_front('out/front.json').F)} plan" in run.out
    assert {"front.csv", "front.png"} <= {path.name for path in Path("out").iterdir()}
    assert "For another plan" in run.out


def assert_saved_front_is_that_of_two_islands(budget):
    problem = GVRPPCWE(load_instance("demo"))
    algorithm = ILS(n_jobs=1, detours=False)
    expected = minimize_islands(problem, algorithm, budget, n_islands=2, seed=3)
    saved = load_front("out/front.json")
    assert np.array_equal(saved.F, expected.F)
    assert saved.seed == 3


def test_islands_on_this_machine(solve, budget):
    assert solve("demo --islands 2 --seed 3").code == 0
    assert_saved_front_is_that_of_two_islands(budget)


def test_a_cluster_gets_one_island_a_thread(solve, budget):
    with loopback_cluster(threads_per_worker=2) as cluster:
        run = solve(f"demo --seed 3 --scheduler {cluster.scheduler_address}")
        assert cluster.workers[0].state.executed_count >= 2
    assert run.code == 0
    assert "2 islands" in run.out
    assert_saved_front_is_that_of_two_islands(budget)


def test_a_scheduler_that_does_not_answer(solve, own_address):
    dask = pytest.importorskip("dask")
    with dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        solve(f"demo --scheduler {own_address}").assert_refused("cannot reach a Dask scheduler")


def test_without_dask_the_extra_is_named(solve, own_address, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    solve(f"demo --scheduler {own_address}").assert_refused("pymoo-gvrppc[dask]")


def test_the_loss_of_every_island_is_a_failure(solve, monkeypatch):
    def crash(_):
        raise ZeroDivisionError("on a worker")

    monkeypatch.setattr(ILS, "next", crash)
    run = solve("demo --islands 2")
    assert run.code == 1
    assert "error: the islands failed: ZeroDivisionError('on a worker')" in run.err


def test_islands_that_fail_late_leave_their_plans(solve, endless, monkeypatch):
    advance = ILS.next
    monkeypatch.setattr(ILS, "next", lambda ils: 1 / 0 if ils.n_gen == 3 else advance(ils))
    run = solve("demo --islands 2 --seed 3")
    assert run.code == 1
    assert "error: the islands failed: ZeroDivisionError" in run.err
    assert_all_files_are_written(run)
    assert_saved_front_is_that_of_two_islands(("n_gen", 2))


def test_a_scheduler_that_dies_leaves_the_plans(solve, endless, failing_close, monkeypatch, caplog):
    with mortal_scheduler() as (address, kill):
        monkeypatch.setattr(Progress, "update", lambda *_: kill())
        run = solve(f"demo --scheduler {address}")
    assert run.code == 1
    assert "the connection to the Dask scheduler was lost; saving the plans" in run.err
    assert "could not close the Dask client" in run.err
    assert "Traceback" not in caplog.text
    assert_all_files_are_written(run)


def test_a_client_that_fails_to_close_hides_no_refusal(solve, failing_close, monkeypatch):
    def refuse(*_):
        raise InputError("not this")

    monkeypatch.setattr(search.Search, "run", refuse)
    with loopback_cluster() as cluster:
        run = solve(f"demo --scheduler {cluster.scheduler_address}")
    assert run.code == 2
    assert "warning: could not close the Dask client" in run.err
    assert "error: not this" in run.err


def test_a_scheduler_that_is_lost_before_it_has_workers(solve, monkeypatch):
    dask = pytest.importorskip("dask")
    with (
        dask.config.set({"distributed.comm.timeouts.connect": "1s"}),
        loopback_cluster(n_workers=0) as cluster,
    ):
        tell = console.tell
        monkeypatch.setattr(console, "tell", lambda text: (cluster.close(), tell(text)))
        run = solve(f"demo --scheduler {cluster.scheduler_address}")
    assert run.code == 1
    assert "error: lost the Dask scheduler before the search began" in run.err
