"""Reaching a Dask scheduler."""

import contextlib
import logging
from collections.abc import Iterator
from typing import Any

from pymoo_gvrppc.cli import console
from pymoo_gvrppc.cli.outcome import RunError
from pymoo_gvrppc.errors import InputError

# Dask would wait a minute for a scheduler that no longer answers.
_CLOSING_SECONDS = 5


@contextlib.contextmanager
def connection(address: str | None) -> Iterator[Any]:
    """Yield a client of the scheduler at `address`, or None without an address."""
    if address is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install pymoo-gvrppc[dask]") from None
    try:
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    try:
        yield client
    except BaseException:
        if failure := _close(client):  # Only a warning, or it would hide why the run ended.
            console.tell(f"warning: {failure}")
        raise
    if failure := _close(client):
        raise RunError(f"{failure}; the plans are saved")


def worker_threads(client: Any) -> int:
    """How many islands the cluster can run at once. Waits until it has a worker."""
    try:
        if not client.nthreads():
            console.tell("the scheduler has no workers yet; waiting for one")
            client.wait_for_workers(1)
        return max(1, sum(client.nthreads().values()))
    except Exception as error:  # A client without its scheduler fails in many ways.
        raise RunError(f"lost the Dask scheduler before the search began: {error!r}") from error


def _close(client: Any) -> str | None:
    # A client that is closed while it tries to reconnect logs a page of tracebacks.
    log = logging.getLogger("distributed.client")
    was_disabled, log.disabled = log.disabled, True
    try:
        client.close(timeout=_CLOSING_SECONDS)
    except Exception as error:
        return f"could not close the Dask client: {error!r}"
    finally:
        log.disabled = was_disabled
    return None
