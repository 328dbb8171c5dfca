"""Saving a front now and then while its search goes on."""

import math
import time
import warnings
from collections.abc import Callable

from pymoo_gvrppc.front import Front


class Autosave:
    """Calls `save` with the first front offered, then at most once in `every` seconds."""

    def __init__(self, save: Callable[[Front], None], every: float) -> None:
        self._save = save
        self._every = every
        self._last_attempt = -math.inf

    def offer(self, get_front: Callable[[], Front], *, force: bool = False) -> None:
        """Save if it is time. A failed write only warns: the run is worth more than one save."""
        # A negative wait means a clock from before a reboot, kept in a pickled algorithm.
        if not force and 0 <= time.monotonic() - self._last_attempt < self._every:
            return
        try:
            front = get_front()
            if len(front.X) == 0:
                return
            self._save(front)
        except OSError as error:
            message = f"could not save {error.filename}: {error.strerror}; any earlier save is kept"
            warnings.warn(message, RuntimeWarning, stacklevel=2)
        # Counted from the end of the write, so that a slow disk cannot starve the search.
        self._last_attempt = time.monotonic()
