"""The paper's budget as a termination, and what any termination allows a generation."""

import inspect
import math
import time
import warnings
from collections.abc import Iterator
from typing import Any

from pymoo.core.termination import TerminateIfAny, Termination
from pymoo.termination.collection import TerminationCollection
from pymoo.termination.default import DefaultTermination
from pymoo.termination.max_eval import MaximumFunctionCallTermination
from pymoo.termination.max_gen import MaximumGenerationTermination
from pymoo.termination.max_time import TimeBasedTermination

from pymoo_gvrppc.algorithm.search import UNLIMITED, Limits
from pymoo_gvrppc.checks import real_number

_GENERATION_SECONDS = 0.05
_GENERATION_DESCENTS = 7000
_BUDGETS = (TimeBasedTermination, MaximumFunctionCallTermination, MaximumGenerationTermination)
_PYMOO_CAP = inspect.signature(DefaultTermination).parameters["n_max_evals"].default


class PaperBudget(Termination):
    """Ends when every search has made its outer iterations."""

    def __init__(self, iterations: int) -> None:
        super().__init__()
        self.iterations = iterations

    def _update(self, algorithm: Any) -> float:
        search = algorithm._search
        return search.iterations / (self.iterations * len(search.lanes))


def check_budgets(termination: Termination) -> None:
    """Refuse the budgets with which pymoo would divide by zero or never stop."""
    for criterion in _sufficient(termination):
        for name in ("max_time", "n_max_evals", "n_max_gen"):
            if (budget := getattr(criterion, name, None)) is not None:
                real_number("the termination's budget", budget, infinite=True)


def limits_of(algorithm: Any, n_threads: int, share: float) -> Limits:
    """pymoo checks budgets only between generations; these limits end one in time.

    The run will be stopped when it has used `share` of its budget.
    """
    deadline, descents, iterations = math.inf, UNLIMITED, UNLIMITED
    for criterion in _sufficient(algorithm.termination):
        if isinstance(criterion, TimeBasedTermination):
            deadline = min(deadline, algorithm.start_time + criterion.max_time)
        elif isinstance(criterion, MaximumFunctionCallTermination) and criterion.n_max_evals:
            left = min(descents, criterion.n_max_evals - algorithm.evaluator.n_eval)
            descents = max(1, math.ceil(left))
        elif isinstance(criterion, PaperBudget):
            iterations = criterion.iterations
    budgets = [(0.0, math.inf), *_budgets(algorithm)]
    spent, generations = max(each[0] for each in budgets), min(each[1] for each in budgets)
    is_budget = all(isinstance(each, _BUDGETS) for each in _sufficient(algorithm.termination))
    limits = Limits(n_threads, deadline, descents, iterations, spent, generations, is_budget)
    return limits.for_share(share)


def _budgets(algorithm: Any) -> Iterator[tuple[float, float]]:
    """For each budget, the share that is spent and about how many generations it is worth."""
    for criterion in _sufficient(algorithm.termination):
        if isinstance(criterion, TimeBasedTermination):
            seconds = time.time() - algorithm.start_time
            yield seconds / criterion.max_time, criterion.max_time / _GENERATION_SECONDS
        elif isinstance(criterion, MaximumFunctionCallTermination) and criterion.n_max_evals:
            budget = criterion.n_max_evals
            yield algorithm.evaluator.n_eval / budget, budget / _GENERATION_DESCENTS
        elif isinstance(criterion, MaximumGenerationTermination) and criterion.n_max_gen:
            searching = max(criterion.n_max_gen - 1, 1)  # The first only constructs.
            yield (algorithm.n_gen - 2) / searching, searching


def warn_of_overrun(algorithm: Any, limits: Limits) -> None:
    """Say if the first plan came after the deadline."""
    if time.time() > limits.deadline:
        warnings.warn(
            f"the time limit of {limits.deadline - algorithm.start_time:.3g} s was too short: the "
            f"first plan took {time.time() - algorithm.start_time:.3g} s, and no search followed",
            RuntimeWarning,
            stacklevel=2,
        )


def warn_of_early_cap(algorithm: Any) -> None:
    """Say if pymoo's default cap, which is meant for far dearer evaluations, ended the run."""
    termination = algorithm.termination
    if (
        isinstance(termination, DefaultTermination)
        and termination.max_evals.n_max_evals == _PYMOO_CAP
        and termination.max_evals.has_terminated()
    ):
        warnings.warn(
            f"{type(termination).__name__} ended the run at its cap of {_PYMOO_CAP:,} evaluations, "
            "before the front had settled: ILS counts every small step as one. Pass "
            "n_max_evals=None to lift the cap, or give no termination for ILS's own budget.",
            UserWarning,
            stacklevel=2,
        )


def _sufficient(termination: Termination) -> Iterator[Termination]:
    """Yield the criteria that each end the run alone."""
    if isinstance(termination, TerminationCollection):
        parts = termination.terminations
    elif isinstance(termination, TerminateIfAny | DefaultTermination):
        parts = termination.criteria
    else:
        yield termination
        return
    for part in parts:
        yield from _sufficient(part)
