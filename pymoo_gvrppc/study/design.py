"""Which runs a study consists of."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.cvrplib import PAPER_INSTANCES, fetch_instance
from pymoo_gvrppc.io.loading import load_instance
from pymoo_gvrppc.problem.exact_front import content_digest
from pymoo_gvrppc.study import published
from pymoo_gvrppc.study.runs import Budget, Series


@dataclass(frozen=True)
class Design:
    """The command's options that decide what is run and where it is kept."""

    instances: Sequence[str]
    variants: Sequence[str]
    small_runs: int
    large_runs: int
    stability_runs: int
    stability_instance: str
    directed_seconds: float | None
    generations: int | None
    out: Path

    def series(self) -> list[Series]:
        """One for each instance and variant. All instances are read now, to fail early."""
        study = []
        for name, instance in self._named_instances().items():
            n_runs = self.table_runs(instance)
            if name == self.stability_instance:
                n_runs = max(n_runs, self.stability_runs)
            # Content and budget are in the path, so that resuming never mixes unlike runs.
            home = self.out / "runs" / f"{name}-{content_digest(instance)[:8]}"
            for variant in self.variants:
                budget = self.budget(variant)
                folder = home / "-".join(map(str, (variant, *(budget or ()))))
                study.append(Series(name, instance, variant, budget, n_runs, folder))
        return study

    def budget(self, variant: str) -> Budget:
        if variant == "directed" and self.directed_seconds is not None:
            return "time", self.directed_seconds
        return None if self.generations is None else ("n_gen", self.generations)

    def table_runs(self, instance: Instance) -> int:
        return self.small_runs if self.is_small(instance) else self.large_runs

    @staticmethod
    def is_small(instance: Instance) -> bool:
        return instance.n_customers <= published.MAX_SMALL_CUSTOMERS

    def _named_instances(self) -> dict[str, Instance]:
        instances = {}
        for source in self.instances:
            name = short_name(source)
            if name in instances:
                raise InputError(f"two of the instances are called {name}")
            read = fetch_instance if source in PAPER_INSTANCES else load_instance
            instances[name] = read(source)
        return instances


def short_name(source: str) -> str:
    """An instance's name in characters that are plain in file names, Markdown and plots."""
    return re.sub(r"[^\w.-]", "-", Path(source).stem)
