"""The iterated local search as a pymoo algorithm."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.population import Population
from pymoo.core.result import Result
from pymoo.core.termination import Termination
from pymoo.termination.max_gen import MaximumGenerationTermination

from pymoo_gvrppc.algorithm.directed import N_LANES, DirectedSearch, default_generations
from pymoo_gvrppc.algorithm.display import CopyableDisplay, FrontOutput
from pymoo_gvrppc.algorithm.paper import N_SEARCHES, PaperSearch, PaperSettings
from pymoo_gvrppc.algorithm.search import Limits, Search
from pymoo_gvrppc.algorithm.termination import (
    PaperBudget,
    check_budgets,
    limits_of,
    warn_of_early_cap,
    warn_of_overrun,
)
from pymoo_gvrppc.algorithm.threads import available_cores
from pymoo_gvrppc.algorithm.tuning import Tuning, tuning_for
from pymoo_gvrppc.algorithm.warm_start import Start, starts_of
from pymoo_gvrppc.checks import flag, one_of, whole_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.front.merging import empty_front, front_of_archive, members_of, objectives_of
from pymoo_gvrppc.front.results import population_of, result_of, warn_if_infeasible
from pymoo_gvrppc.front.thinning import extremes
from pymoo_gvrppc.front.window import Wanted, checked_within
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.encoding import checked_rows

_PYMOO_KEYWORDS = frozenset(inspect.signature(Algorithm).parameters) - {"kwargs"}
_INFILL_SIZE = 10
_MOST_SEARCHES = 1024
_CACHED = ("_front", "opt", "pop")
_OWN_RULES = (
    "{} has objectives or constraints of its own, but only the built-in model steers ILS. The "
    "result holds the best of its plans by your definitions. To search by them, go on with "
    "NSGA2(**ga_operators(initial=result))."
)


class ILS(Algorithm):
    """Multi-objective iterated local search for `GVRPPCWE`.

    Parameters
    ----------
    variant
        "directed", the stronger search, or "paper", the published algorithm.
    n_jobs
        Threads; -1 for every core. It changes the speed and not the result.
    max_front
        The most plans to return (at least 3), or None for all.
    initial
        Plans to start from: X rows, `Plan`s, a result or a loaded front, of any fleet.
    n_searches
        Searches side by side, and so the most threads that help: 8, or 2 in the paper variant.
    depth_factor, max_beta, perturbation_factor
        For the paper variant only. By default 4 (2 above 50 customers), 20 and 0.5.
    within
        Search and return only plans this near the best value found, as in `{"cost": 0.05}`.
        Limits apply in the order cost, emissions, equity, each to the plans left.
    detours
        False returns only plans in which no route could be made shorter or quicker, at no loss,
        by moving one stop or reversing one stretch.
    **kwargs
        pymoo's own, such as `callback` and `termination`.
    """

    archive: Any
    display: Any

    def __init__(
        self,
        variant: str = "directed",
        *,
        n_jobs: int = -1,
        max_front: int | None = 2000,
        initial: Any = None,
        n_searches: int | None = None,
        depth_factor: int | None = None,
        max_beta: int | None = None,
        perturbation_factor: float | None = None,
        within: Mapping[str, float] | None = None,
        detours: bool = True,
        **kwargs: Any,
    ) -> None:
        _refuse_unknown("ILS", kwargs, _PYMOO_KEYWORDS)
        super().__init__(**{"output": FrontOutput(), **kwargs})
        self.variant = one_of("variant", variant, ("directed", "paper"))
        self.n_jobs = whole_number("n_jobs", n_jobs, -1)
        if self.n_jobs == 0:
            raise InputError("n_jobs must be a number of threads or -1 for every core, not 0")
        self.max_front = None if max_front is None else whole_number("max_front", max_front, 3)
        self.within = checked_within({} if within is None else within)
        self.detours = flag("detours", detours)
        settings: dict[str, Any] = {
            "depth_factor": depth_factor,
            "max_beta": max_beta,
            "perturbation_factor": perturbation_factor,
        }
        given = {name: value for name, value in settings.items() if value is not None}
        if given and variant != "paper":
            raise InputError(f"{', '.join(given)} applies only to ILS(variant='paper')")
        if variant == "paper" and (self.within or not self.detours):
            option = "within" if self.within else "detours=False"
            raise InputError(f"the paper's algorithm has no {option}; use the directed one")
        if n_searches is None:
            n_searches = N_SEARCHES if variant == "paper" else N_LANES
        self.n_searches = whole_number("n_searches", n_searches, 1, _MOST_SEARCHES)
        self._settings = PaperSettings(**given)
        self._tuning: Tuning | None = None
        self._budget_share = 1.0  # An island's round ends early.
        self.initial = initial
        self._search: Search[Any] | None = None
        self._has_warned = False

    @property
    def initial(self) -> list[Start]:
        """The plans to start from, in batches."""
        return self._initial

    @initial.setter
    def initial(self, plans: Any) -> None:
        self._initial = starts_of(plans)

    def setup(
        self, problem: GVRPPCWE, verbose: bool = False, progress: bool = False, **kwargs: Any
    ) -> ILS:
        """As in pymoo, with a termination and a display that suit this search."""
        if not isinstance(problem, GVRPPCWE):
            raise InputError(f"ILS solves a GVRPPCWE problem, not {type(problem).__name__}")
        if self._search is not None and problem._spec != self._search.problem._spec:
            raise InputError(
                "this ILS has searched another problem; make a new one, with initial= its result"
            )
        _refuse_unknown("minimize", kwargs, _PYMOO_KEYWORDS | {"pf"})
        if self.variant == "paper" and (features := problem._spec.beyond_the_paper()):
            raise InputError(
                f"the paper's algorithm does not model {', '.join(features)}; use the directed one"
            )
        self.within = checked_within(self.within, problem.objective_names)
        for start in self._initial:
            start.check_fit(problem)
        # pymoo would store an explicit None over its defaults, and then call it.
        kwargs = {name: value for name, value in kwargs.items() if value is not None}
        if self.termination is None:
            kwargs.setdefault("termination", self._default_termination(problem))
        has_display = kwargs.get("display", self.display) is not None
        if isinstance(seed := kwargs.get("seed", self.seed), Real):
            whole_number("seed", seed, 0)
        super().setup(problem, **kwargs)
        check_budgets(self.termination)
        self._warn_of_own_rules(problem)
        if not has_display:
            self.display = CopyableDisplay(self.output, progress, verbose or self.verbose)
        return self

    def run(self) -> Result:
        """Search until the termination. A `KeyboardInterrupt` carries the front as `.result`."""
        try:
            return super().run()
        except KeyboardInterrupt as interrupt:
            self._set_optimum()
            result = self.result()
            result.algorithm = self
            interrupt.result = result  # type: ignore[attr-defined]
            raise
        finally:
            if self.display is not None:
                self.display.finalize()

    def next(self) -> None:
        """Run one generation, without building the population that `advance` returns."""
        infills = self.infill()
        self.evaluator.eval(self.problem, infills, algorithm=self)
        self._end_generation(infills)

    def advance(self, infills: Population | None = None, **kwargs: Any) -> Population | Result:
        """End a generation. Plans of the caller's own among `infills` join the search."""
        if self._search is None:
            raise InputError("call ask() before the first tell()")
        if infills is not None and len(infills):
            self._search.add(checked_rows(infills.get("X"), self.problem.n_var))
        self._end_generation(infills)
        return self.opt if self.has_next() else self.result()

    def result(self) -> Result:
        """Return the front so far: non-dominated, free of duplicates and sorted by cost."""
        result = result_of(self._front, self.start_time, self.return_least_infeasible)
        if self.archive is not None and result.pop is not None:
            # The extremes come again, as an archive that overflows may drop plans at random.
            self.archive = self.archive.add(result.pop).add(result.pop[extremes(self._front.F)])
        if result.pop is not None and not self.has_next():
            warn_if_infeasible(self._front, self.return_least_infeasible)
        result.archive, result.data, result.history = self.archive, self.data, self.history
        return result

    @cached_property
    def opt(self) -> Population:
        """The front so far. It is built on demand, as that takes a good part of a generation."""
        return population_of(self._front)

    @cached_property
    def pop(self) -> Population:
        """The same as `opt`."""
        return self.opt

    def _default_termination(self, problem: GVRPPCWE) -> Termination:
        n_customers = problem.instance.n_customers
        if self.variant == "paper":
            return PaperBudget(self._settings.iterations(n_customers))
        return MaximumGenerationTermination(default_generations(n_customers))

    def _initialize_infill(self) -> Population:
        # Built here and not in setup, so that time limits and Ctrl-C cover the distances too.
        if self._search is None:
            self._search, self._initial = self._new_search(), []
        limits = self._limits()
        if len(self._search.archive):
            self._search.start(limits)
        else:  # A construction that is cut short gives no plan that anyone would drive.
            self._search.start(replace(limits, deadline=math.inf))
        warn_of_overrun(self, limits)
        return self._sample(self._search)

    def _new_search(self) -> Search[Any]:
        search: Search[Any]
        seeds = self.random_state.integers(2**63, size=self.n_searches).tolist()
        if self.variant == "paper":
            search = PaperSearch(self.problem, seeds, self._settings)
        else:
            tuning = self._tuning or tuning_for(self.problem)
            search = DirectedSearch(self.problem, seeds, self._wanted, self.detours, tuning)
        for start in self._initial:
            search.add(start.rows_for(self.problem))
        return search

    def _infill(self) -> Population:
        assert self._search is not None
        self._search.advance(self._limits())
        return self._sample(self._search)

    @property
    def _wanted(self) -> Wanted:
        return Wanted(self.max_front, self.within)

    def _limits(self) -> Limits:
        return limits_of(
            self, available_cores() if self.n_jobs == -1 else self.n_jobs, self._budget_share
        )

    def _sample(self, search: Search[Any]) -> Population:
        """Count the generation's descents, and return the extreme plans and a few of the newest."""
        self._set_optimum()
        self.evaluator.n_eval = search.descents
        points = objectives_of(self.problem, search.archive)
        if len(points) == 0:
            return Population.empty()
        members = np.arange(len(points))[3 - _INFILL_SIZE :]
        members = np.union1d(members, extremes(points))
        return population_of(members_of(self.problem, search.archive, members))

    def _end_generation(self, infills: Population | None) -> None:
        self.off = infills
        self.is_initialized = True
        if self.archive is not None and infills is not None and len(infills):
            self.archive = self.archive.add(infills)
        self._post_advance()
        if not self.has_next():
            warn_of_early_cap(self)
            self.finalize()

    def _warn_of_own_rules(self, problem: GVRPPCWE) -> None:
        """Copies made after this warning, such as islands, do not repeat it."""
        if not problem._is_builtin and not self._has_warned:
            self._has_warned = True
            warnings.warn(_OWN_RULES.format(type(problem).__name__), UserWarning, stacklevel=4)

    def _set_optimum(self) -> None:
        for name in _CACHED:
            self.__dict__.pop(name, None)

    @cached_property
    def _front(self) -> Front:
        if self._search is None:
            return empty_front(self.problem)
        return front_of_archive(self.problem, self._search.archive, self._wanted)

    def __getstate__(self) -> dict[str, Any]:
        derived = _CACHED if self._search is not None else ()
        return {name: value for name, value in vars(self).items() if name not in derived}


def _refuse_unknown(function: str, keywords: Collection[str], known: Collection[str]) -> None:
    for keyword in keywords:
        if keyword not in known:
            raise InputError(f"{function} has no keyword {keyword!r}")
