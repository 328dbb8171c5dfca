"""Running the search, with progress and periodic saves."""

import contextlib
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from pymoo.core.algorithm import Algorithm
from pymoo.optimize import minimize

from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.algorithm.live_front import current_front, current_objectives
from pymoo_gvrppc.cli.outcome import RunError
from pymoo_gvrppc.cli.progress import Progress
from pymoo_gvrppc.distributed import minimize_islands
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front, as_front
from pymoo_gvrppc.io.autosave import Autosave
from pymoo_gvrppc.problem import GVRPPCWE


@dataclass(frozen=True)
class Search:
    """How to search: for `seconds` or the default budget, alone or as `n_islands` on `client`."""

    algorithm: ILS
    seed: int
    seconds: float | None
    n_islands: int | None
    client: Any

    def run(self, problem: GVRPPCWE, autosave: Autosave) -> tuple[Front, bool]:
        """Return the front, and whether Ctrl-C cut the search short."""
        interrupted = False
        run = self._run_alone if self.n_islands is None else self._run_islands
        with contextlib.closing(Progress(knows_share=self.n_islands is None)) as progress:
            try:
                result = run(problem, autosave, progress)
            except KeyboardInterrupt as interrupt:
                result, interrupted = getattr(interrupt, "result", None), True
                if result is None or result.X is None:
                    raise
        return replace(as_front(result), seed=self.seed), interrupted

    @property
    def _termination(self) -> tuple[str, float] | None:
        return None if self.seconds is None else ("time", self.seconds)

    def _run_alone(self, problem: GVRPPCWE, autosave: Autosave, progress: Progress) -> Any:
        def watch(algorithm: Algorithm) -> None:
            progress.update(current_objectives(algorithm), algorithm.termination.perc)
            autosave.offer(partial(current_front, algorithm))

        return minimize(problem, self.algorithm, self._termination, seed=self.seed, callback=watch)

    def _run_islands(self, problem: GVRPPCWE, autosave: Autosave, progress: Progress) -> Any:
        def watch(front: Front) -> None:
            progress.update(front.F)
            autosave.offer(lambda: replace(front, seed=self.seed))

        assert self.n_islands is not None
        try:
            return minimize_islands(
                problem,
                self.algorithm,
                self._termination,
                n_islands=self.n_islands,
                seed=self.seed,
                executor=self.client,
                callback=watch,
            )
        except (InputError, MemoryError):
            raise
        except Exception as error:  # Whatever went wrong on the workers, if no island survived.
            raise RunError(f"the islands failed: {error!r}") from error
