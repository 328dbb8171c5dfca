"""The options of a benchmark run."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")
_SMOKE_SHARE = 0.02


def _option(default: object, help_text: str) -> Any:
    return field(default=default, metadata={"help": help_text})


@dataclass(frozen=True)
class Settings:
    """Each field is a command-line option."""

    workers: int = _option(2, "processes for one-core runs; at most the number of idle cores")
    seeds: int = _option(3, "seeds for every solver in one-core runs")
    two_core_seeds: int = _option(1, "seeds for the runs that take both cores")
    endurance_seconds: int = _option(120, "length of the endurance suite's long run")
    against: str = _option("", "the Python of another build, to run beside this one in convergence")
    out: Path = _option(Path("out/benchmarks"), "folder for the results")  # noqa: RUF009
    update_page: bool = _option(
        False, "also write the results into docs/, and finds into references"
    )
    smoke: bool = _option(False, "tiny budgets and few cases, to check that a suite runs")

    def seconds(self, full: float) -> float:
        """A time budget, cut down in a smoke run."""
        return full * _SMOKE_SHARE if self.smoke else full

    def count(self, full: int) -> int:
        """A number of calls or generations, cut down in a smoke run."""
        return max(2, round(full * _SMOKE_SHARE)) if self.smoke else full

    def cases(self, full: Sequence[T]) -> Sequence[T]:
        """The cases to run: only the first in a smoke run."""
        return full[:1] if self.smoke else full

    def seed_range(self, n_seeds: int) -> Sequence[int]:
        """The seeds from 1 to `n_seeds`."""
        return self.cases(range(1, n_seeds + 1))
