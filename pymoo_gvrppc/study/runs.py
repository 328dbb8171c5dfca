"""One run of the study: what it is, doing it, and keeping it on disk."""

from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile

import numpy as np
from pymoo.optimize import minimize

from pymoo_gvrppc.algorithm import ILS
from pymoo_gvrppc.front.objective_space import Points
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.atomic import replacing
from pymoo_gvrppc.problem import GVRPPCWE

# A pymoo termination, or None for the variant's own budget.
Budget = tuple[str, float] | None


@dataclass(frozen=True)
class Run:
    """The front that one seed gave, and what it took."""

    F: Points
    seconds: float
    n_threads: int


@dataclass(frozen=True)
class Series:
    """The runs of one variant on one instance, with seeds 1 to `n_runs`, stored in `folder`."""

    name: str
    instance: Instance
    variant: str
    budget: Budget
    n_runs: int
    folder: Path

    def perform(self, seed: int, n_threads: int) -> None:
        """Do one run and store it."""
        algorithm = ILS(self.variant, n_jobs=n_threads)
        result = minimize(GVRPPCWE(self.instance), algorithm, self.budget, seed=seed)
        self.folder.mkdir(parents=True, exist_ok=True)
        with replacing(self._path(seed)) as draft:
            np.savez(draft, F=result.F, seconds=result.exec_time, n_threads=n_threads)

    def stored(self, seed: int) -> Run | None:
        """The stored run, or None if it is missing or damaged and so has to be done."""
        try:
            with self._path(seed).open("rb") as file, np.load(file) as arrays:
                return Run(arrays["F"], float(arrays["seconds"]), int(arrays["n_threads"]))
        except (FileNotFoundError, BadZipFile, EOFError, KeyError, ValueError):
            return None

    def finished(self) -> list[Run]:
        """The stored runs, by seed."""
        runs = map(self.stored, range(1, self.n_runs + 1))
        return [run for run in runs if run is not None]

    def _path(self, seed: int) -> Path:
        return self.folder / f"seed-{seed}.npz"
