"""A Dask client, used so that no call hangs when its scheduler is gone."""

from __future__ import annotations

import asyncio
import contextlib
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

_ANSWER_SECONDS = 2


class DaskLink:
    """The connection that `client` has now. Its tasks do not outlive it, even if it reconnects."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._stream = client.scheduler_comm
        self._n_threads = 1

    def loss(self) -> str | None:
        """What has become of the connection, or None while it holds."""
        if self._client.status in ("closing", "closed"):
            return "the Dask client was closed"
        if self._client.status != "running" or self._client.scheduler_comm is not self._stream:
            return "the connection to the Dask scheduler was lost"
        return None

    def n_threads(self) -> int:
        """The cluster's size, as last heard: it may grow or shrink during a run."""
        if self.loss() is None:
            # A client that is going down fails in many ways, and `loss` will tell of it.
            with contextlib.suppress(Exception):
                threads = self._client.nthreads(callback_timeout=_ANSWER_SECONDS)
                self._n_threads = max(1, sum(threads.values()))
        return self._n_threads

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        """As `client.get_executor()`, whose futures never end if fetching their result fails."""
        import dask.config

        # Dask advises scattering large arguments, but scattered data dies with its worker.
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 TB"}):
            task = self._client.submit(function, *arguments, pure=False)
        return asyncio.run_coroutine_threadsafe(_fetch(task), self._client.loop.asyncio_loop)


async def _fetch(task: Any) -> Any:
    try:
        return await task
    finally:
        task.release()
