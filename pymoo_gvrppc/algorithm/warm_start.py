"""Turning what `initial=` takes into rows of X for the problem at hand."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from pymoo.core.population import Population
from pymoo.core.result import Result

from pymoo_gvrppc import _core
from pymoo_gvrppc.algorithm.tuning import Tuning
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.front import Front, as_front
from pymoo_gvrppc.instance.checks import MAX_CUSTOMERS, MAX_DEPOTS
from pymoo_gvrppc.plan import Plan
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.encoding import Rows, checked_rows
from pymoo_gvrppc.problem.tours import (
    ASIDE,
    Tour,
    checked_stops,
    join_tour,
    stops_of,
    tags_of,
    with_tags,
)

_ANY_VEHICLE = ASIDE + 1


@dataclass(frozen=True)
class _BareRows:
    """Rows of X, which do not say what problem they were made for."""

    X: Rows

    def check_fit(self, problem: GVRPPCWE) -> None:
        n_customers, width = problem.instance.n_customers, self.X.shape[1]
        # Under the paper's model, only the last markers depend on the size of the fleet.
        is_paper = problem.n_private is not None and not (
            problem._spec.has_tariffs or problem._may_leave_unserved
        )
        if width != problem.n_var and not (is_paper and 2 <= width / n_customers <= 3):
            raise InputError(
                f"initial rows of {width} entries do not encode {n_customers} customers and this "
                "fleet; pass the result or its plans instead"
            )

    def rows_for(self, problem: GVRPPCWE) -> Rows:
        return self.X


@dataclass(frozen=True)
class _KnownPlans:
    """Tours whose tags are places in `names`. Any problem with as many customers can take them."""

    tours: Tour
    names: tuple[str, ...]

    def check_fit(self, problem: GVRPPCWE) -> None:
        served, wanted = self.tours.shape[1], problem.instance.n_customers
        if served != wanted:
            raise InputError(f"initial plans serve {served} customers; the problem has {wanted}")

    def rows_for(self, problem: GVRPPCWE) -> Rows:
        """Routes keep the vehicle of their name if they can. What does not fit is repaired."""
        own = {vehicle.name: tag for tag, vehicle in enumerate(problem._spec.table)}
        tags = np.full(ASIDE + 2, -1)  # The last entry is for the tag -1.
        tags[: len(self.names)] = [own.get(name, _ANY_VEHICLE) for name in self.names]
        tags[ASIDE] = ASIDE
        stops = stops_of(self.tours)
        stops += problem.instance.n_depots - stops.min()
        breeder = _core.Breeder(problem._model, 0, asdict(Tuning()))
        return breeder.adopt(with_tags(stops, tags[tags_of(self.tours)]))


Start = _BareRows | _KnownPlans
_SOURCES = (Plan, Front, Result, Population, _BareRows, _KnownPlans)


def starts_of(initial: Any) -> list[Start]:
    """Return the plans in batches, each of which can `check_fit` and give `rows_for` a problem."""
    if initial is None:
        return []
    if isinstance(initial, _BareRows | _KnownPlans):
        return [initial]
    if isinstance(initial, Front | Result):
        front = as_front(initial)
        names = tuple(vehicle.name for vehicle in front.problem._spec.table)
        return [_KnownPlans(front.problem._measure(front.X)[1], names)] if len(front.X) else []
    if isinstance(initial, Plan):
        return [_known_plan(initial)]
    if isinstance(initial, Population):
        initial = list(initial.get("X"))
    if isinstance(initial, list | tuple) and (
        not initial
        or any(isinstance(item, _SOURCES) or getattr(item, "ndim", 0) == 2 for item in initial)
    ):
        return [batch for item in initial for batch in starts_of(item)]
    try:
        return [_BareRows(checked_rows(initial))]
    except InputError as error:
        raise InputError(f"initial takes X rows, plans, a result or a front: {error}") from None


def _known_plan(plan: Plan) -> _KnownPlans:
    names = tuple(dict.fromkeys(route.vehicle for route in plan.routes))
    if len(names) > ASIDE:
        raise InputError(f"an initial plan names more than {ASIDE} vehicle types")
    parts = [(names.index(route.vehicle), route.stops) for route in plan.routes]
    parts += [(ASIDE, (stop,)) for stop in (*plan.outsourced, *plan.unserved)]
    rows = range(1, MAX_DEPOTS + MAX_CUSTOMERS)
    parts = [(tag, checked_stops("an initial plan", stops, rows)) for tag, stops in parts if stops]
    if not parts:
        raise InputError("an initial plan has no customers")
    stops = [stop for _, each in parts for stop in each]
    return _KnownPlans(join_tour(parts, range(min(stops), max(stops) + 1))[None], names)
