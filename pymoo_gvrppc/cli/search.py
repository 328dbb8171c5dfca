"""Running the search, with progress and periodic saves."""

import contextlib
import warnings
from concurrent.futures import BrokenExecutor
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from pymoo.core.algorithm import Algorithm
from pymoo.optimize import minimize

from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.algorithm.live_front import current_front, current_objectives
from pymoo_gvrppc.cli.outcome import EarlyEnd, ExitCode, RunError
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

    def run(self, problem: GVRPPCWE, autosave: Autosave) -> tuple[Front, EarlyEnd | None]:
        """Return the front, and what cut the search short. Without any plan, that is raised."""
        early_end = None
        run = self._run_alone if self.n_islands is None else self._run_islands
        progress = Progress(knows_share=self.n_islands is None)
        with contextlib.closing(progress), warnings.catch_warnings():
            # The report says who is left unserved, in the command's terms.
            warnings.filterwarnings("ignore", "no plan was found that serves everyone")
            try:
                result = run(problem, autosave, progress)
            except KeyboardInterrupt as interrupt:
                if (result := _result_with_plans(interrupt)) is None:
                    raise
                early_end = EarlyEnd(ExitCode.INTERRUPTED, "interrupted")
            except Exception as error:  # Anything can go wrong on workers.
                if (result := _result_with_plans(error)) is None:
                    if self.n_islands is None or isinstance(error, InputError | MemoryError):
                        raise
                    raise RunError(_failure_of_islands(error)) from error
                early_end = EarlyEnd(ExitCode.FAILED, f"error: {_failure_of_islands(error)}")
        return replace(as_front(result), seed=self.seed), early_end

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
            progress.update(front.F[front.violations() <= 0])
            autosave.offer(lambda: replace(front, seed=self.seed))

        assert self.n_islands is not None
        return minimize_islands(
            problem,
            self.algorithm,
            self._termination,
            n_islands=self.n_islands,
            seed=self.seed,
            executor=self.client,
            callback=watch,
        )


def _result_with_plans(error: BaseException) -> Any:
    result = getattr(error, "result", None)
    return None if result is None or result.X is None else result


def _failure_of_islands(error: Exception) -> str:
    if isinstance(error, BrokenExecutor):
        return f"the search ended early: {error}"
    return f"the islands failed: {error!r}"
