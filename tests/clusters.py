"""Dask clusters of the tests' own, which listen on loopback only."""

import contextlib
import subprocess
import sys
from pathlib import Path

import pytest

# Without a dashboard the scheduler still serves HTTP, by default on a fixed port.
_SCHEDULER = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
_SERVE = """
import sys
from tests.clusters import loopback_cluster
with loopback_cluster() as cluster:
    print(cluster.scheduler_address, flush=True)
    sys.stdin.read()
"""


def loopback_cluster(n_workers=1, threads_per_worker=1, processes=False):
    return pytest.importorskip("distributed").LocalCluster(
        n_workers=n_workers,
        threads_per_worker=threads_per_worker,
        processes=processes,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs=dict(_SCHEDULER),
    )


@contextlib.contextmanager
def mortal_scheduler():
    """Yield the address of a cluster in another process, and a function that kills it."""
    pytest.importorskip("distributed")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    root = Path(__file__).parents[1]
    with subprocess.Popen([sys.executable, "-c", _SERVE], cwd=root, **pipes) as process:
        try:
            address = process.stdout.readline().strip()
            assert address.startswith("tcp://127.0.0.1:")
            yield address, process.kill
        finally:
            process.kill()
