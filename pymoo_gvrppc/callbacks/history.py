"""A record of how a run's front grew."""

from __future__ import annotations

import copy
import time
from typing import Any, NamedTuple

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.callback import Callback

from pymoo_gvrppc.algorithm.live_front import current_objectives
from pymoo_gvrppc.callbacks.merged_front import MergedFront
from pymoo_gvrppc.front.objective_space import Points

# Kept generations are at least this factor apart: all of the first 50, and about 115 more for
# each tenfold of the run's length.
_GROWTH = 1.02


class _Snapshot(NamedTuple):
    n_gen: int
    seconds: float
    F: Points


class FrontHistory(Callback):
    """Records the front's objectives against time, for any algorithm, without `save_history`.

    It keeps each early generation, ever fewer of the later ones, and always the latest. Used for
    another run, it starts afresh. Of islands it records the merged front, whenever they report.
    """

    def __init__(self) -> None:
        super().__init__()
        self._snapshots: list[_Snapshot] = []
        self._original: FrontHistory | None = None

    @property
    def times(self) -> list[float]:
        """Seconds from the start of the run to each recorded front."""
        return [snapshot.seconds for snapshot in self._snapshots]

    @property
    def fronts(self) -> list[Points]:
        """The objectives of each recorded front's feasible plans, of which there may be none."""
        return [snapshot.F for snapshot in self._snapshots]

    # Not `notify`, which pymoo's CallbackCollection never calls.
    def _update(self, algorithm: Algorithm | MergedFront) -> None:
        latest = _snapshot_of(algorithm)
        if self._is_another_run(latest):
            self._snapshots = []
            if self._original is not None:
                self._original._snapshots = self._snapshots
        kept = self._snapshots
        if len(kept) > 1 and kept[-1].n_gen < _GROWTH * kept[-2].n_gen:
            kept.pop()
        kept.append(latest)

    def _is_another_run(self, latest: _Snapshot) -> bool:
        return not self._snapshots or latest.n_gen <= self._snapshots[-1].n_gen

    def __deepcopy__(self, memo: dict[int, Any]) -> FrontHistory:
        # `minimize` copies a callback given to the algorithm's constructor. The copy reports the
        # run it starts to the object that the user holds, which would otherwise stay empty.
        twin = copy.copy(self)
        twin._snapshots = list(self._snapshots)
        twin._original = self
        return twin


def _snapshot_of(run: Algorithm | MergedFront) -> _Snapshot:
    if isinstance(run, MergedFront):
        return _Snapshot(run.number, run.seconds, run.F[run.violations() <= 0])
    return _Snapshot(run.n_gen, time.time() - run.start_time, np.array(current_objectives(run)))
