"""Telling the legs on this machine that their run has ended.

The signal is a file that disappears, since threads and processes of any origin can all see that.
"""

import os
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

_POLL_SECONDS = 0.05


class Lifeline:
    """Holds from its creation until `cut`. Copies in other processes follow the original."""

    def __init__(self) -> None:
        descriptor, name = tempfile.mkstemp(prefix="gvrppc-islands-")
        os.close(descriptor)
        self._path = Path(name)

    def cut(self) -> None:
        """End the run."""
        self._path.unlink(missing_ok=True)

    @contextmanager
    def watched(self, halt: Callable[[], None]) -> Iterator[threading.Event]:
        """Give an event that is set once the line is cut, and from then on keep calling `halt`."""
        is_cut, unwatched = threading.Event(), threading.Event()
        # A worker on another machine never sees the file, and runs its leg to the end.
        visible = self._path.exists()

        def watch() -> None:
            while visible and not unwatched.wait(_POLL_SECONDS):
                if not self._path.exists():
                    is_cut.set()
                    halt()

        watcher = threading.Thread(target=watch, name="gvrppc-lifeline")
        watcher.start()
        try:
            yield is_cut
        finally:
            unwatched.set()
            watcher.join()
