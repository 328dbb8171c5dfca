"""The callbacks that follow the merged front, and not one island."""

from __future__ import annotations

import copy
import time
from typing import Any

from pymoo.core.callback import Callback, CallbackCollection

from pymoo_gvrppc.callbacks import Checkpoint, FrontHistory
from pymoo_gvrppc.callbacks.merged_front import MergedFront
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front

# Each keeps one record of a run, which islands with a copy each would overwrite or never return.
_RECORDERS = (Checkpoint, FrontHistory)


class Audience:
    """The `callback` of `minimize_islands`, and the recorders in the algorithm's own callback."""

    def __init__(self, callback: Any, of_algorithm: Any, start_time: float) -> None:
        given = [] if callback is None else _members(callback)
        for member in given:
            if not callable(member) or (isinstance(member, type) and issubclass(member, Callback)):
                raise InputError(
                    "callback must be a function of a front, a Checkpoint(path) or a "
                    f"FrontHistory(), not {member!r}"
                )
        recorders = _recorders_in(callback)
        moved = [each for each in _recorders_in(of_algorithm) if each not in recorders]
        self._recorders = moved + recorders
        self._everyone = moved + given
        self._start_time = start_time
        self._n_shown = 0

    def show(self, front: Front, *, is_last: bool = False) -> None:
        """Call every callback with `front`."""
        self._call(self._everyone, front, is_last)

    def record_early_end(self, front: Front) -> None:
        """Complete the records. Other callbacks are left out, as one may have ended the run."""
        self._call(self._recorders, front, is_last=True)

    def _call(self, callbacks: list[Any], front: Front, is_last: bool) -> None:
        self._n_shown += 1
        merged = MergedFront(
            *(front.problem, front.X, front.F, front.seed, front.G, front.H),
            within=front.within,
            detours=front.detours,
            number=self._n_shown,
            seconds=time.time() - self._start_time,
            is_last=is_last,
        )
        for callback in callbacks:
            try:
                callback(merged)
            except AttributeError as error:
                # Not refused beforehand, since a pymoo Callback may well be written for fronts.
                if error.obj is not merged:
                    raise
                name = getattr(callback, "__name__", type(callback).__name__)
                raise InputError(
                    f"the callback {name} reads .{error.name}, but minimize_islands calls it with "
                    "the merged front, which has .problem, .X and .F. To have it called with each "
                    "island's algorithm, give it to the algorithm, as in ILS(callback=...)"
                ) from error


def without_recorders(callback: Any) -> Any:
    """What remains of an algorithm's callback for the islands to call."""
    if isinstance(callback, _RECORDERS):
        return Callback()
    if isinstance(callback, CallbackCollection):
        callback = copy.copy(callback)
        callback.callbacks = tuple(map(without_recorders, callback.callbacks))
    return callback


def _recorders_in(callback: Any) -> list[Callback]:
    if isinstance(callback, CallbackCollection):
        return [recorder for member in callback.callbacks for recorder in _recorders_in(member)]
    return [callback] if isinstance(callback, _RECORDERS) else []


def _members(callback: Any) -> list[Any]:
    """Open pymoo's collection, which would silently skip its members' `notify`."""
    if type(callback) is CallbackCollection:
        return [each for member in callback.callbacks for each in _members(member)]
    return [callback]
