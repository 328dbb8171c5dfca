"""The callback that keeps a long run's front on disk."""

import os
from functools import partial

from pymoo.core.algorithm import Algorithm
from pymoo.core.callback import Callback

from pymoo_gvrppc.algorithm.live_front import current_front
from pymoo_gvrppc.callbacks.merged_front import MergedFront
from pymoo_gvrppc.checks import real_number
from pymoo_gvrppc.io.autosave import Autosave
from pymoo_gvrppc.io.stored_front import save_front


class Checkpoint(Callback):
    """Save the front to `path` after the first generation, `every` seconds, and at the end.

    A failed write keeps the previous save, raises a `RuntimeWarning` and lets the run go on.
    Continue from a save with `ILS(initial=load_front(path))`.
    Of islands, it saves the merged front.
    """

    def __init__(self, path: str | os.PathLike[str], every: float = 30) -> None:
        super().__init__()
        seconds = real_number("every", every, zero=True, infinite=True)
        self._autosave = Autosave(partial(save_front, path=os.path.abspath(path)), seconds)

    # `update`, not `notify`: pymoo's CallbackCollection passes on only this one.
    def update(self, algorithm: Algorithm | MergedFront) -> None:
        if isinstance(algorithm, MergedFront):
            self._autosave.offer(lambda: algorithm, force=algorithm.is_last)
        else:
            finished = algorithm.termination.has_terminated()
            self._autosave.offer(partial(current_front, algorithm), force=finished)
