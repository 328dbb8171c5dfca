"""The routing problem as pymoo sees it."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pymoo.core.problem import Problem

from pymoo_gvrppc import _core
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.plan import Plan, Route
from pymoo_gvrppc.problem.compiling import SharedModel
from pymoo_gvrppc.problem.encoding import Rows, checked_rows
from pymoo_gvrppc.problem.exact_front import exact_front
from pymoo_gvrppc.problem.faults import check_reach, is_surely_in_reach
from pymoo_gvrppc.problem.specification import Specification, specify
from pymoo_gvrppc.problem.tours import Tour, checked_stops, customers_of, row_of, tagged_routes
from pymoo_gvrppc.vehicle import VehicleType

_FIXED = ("instance", "n_private", "carrier_penalty", "emissions", "equity", "max_route_length")
# The methods of pymoo's Problem through which a subclass or a wrapper can change F, G or H.
_EVALUATION = ("evaluate", "do", "_evaluate_vectorized", "_evaluate")


class _Specified:
    """An attribute read from the specification. A subclass may have the name for its own ends."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, problem: GVRPPCWE | None, owner: type) -> Any:
        return self if problem is None else getattr(problem._spec, self.name)


class GVRPPCWE(Problem):
    """Minimise cost, emissions and inequity of routes for a private fleet and a carrier.

    The parameters become read-only attributes, with their defaults resolved.

    Parameters
    ----------
    instance
        Customers, demands, distances and hours.
    n_private, carrier_penalty
        The paper's fleet: so many private vehicles, by default 0.8 x total demand / capacity
        rounded down, and a carrier whose unit of distance costs this much, by default 2.
    emissions
        For vehicles without their own. By default the paper's index.
    equity
        "range" (largest minus smallest), "longest" or "std" of the routes' workloads.
    max_route_length
        For every vehicle. None takes the instance's limit, and `math.inf` lifts it.
    vehicles
        Any other fleet. By default the instance's, if it has one.
    workload
        What equity compares: "length", "duration", "load" or "stops".
    outsourced_emissions
        Of an outsourced order, for each unit of mass and of distance from the nearest depot.
    objectives
        The columns of F: any of "cost", "emissions" and "equity". By default all three.
    allow_unreachable
        Leave a customer whom no vehicle can serve unserved, instead of refusing the problem.
    """

    instance: Instance
    n_private: int | None
    carrier_penalty: float | None
    emissions: EmissionModel | None
    equity: str
    max_route_length: float
    vehicles: tuple[VehicleType, ...] = _Specified()  # type: ignore[assignment]
    workload: str = _Specified()  # type: ignore[assignment]
    outsourced_emissions: float = _Specified()  # type: ignore[assignment]
    objectives: tuple[str, ...] = _Specified()  # type: ignore[assignment]
    allow_unreachable: bool = _Specified()  # type: ignore[assignment]

    def __init__(
        self,
        instance: Instance,
        *,
        n_private: int | None = None,
        carrier_penalty: float | None = None,
        emissions: EmissionModel | None = None,
        equity: str = "range",
        max_route_length: float | None = None,
        vehicles: Iterable[VehicleType] | None = None,
        workload: str = "length",
        outsourced_emissions: float | None = None,
        objectives: Iterable[str] | None = None,
        allow_unreachable: bool = False,
    ) -> None:
        spec = specify(
            *(instance, n_private, carrier_penalty, emissions, equity, max_route_length),
            *(vehicles, workload, outsourced_emissions, objectives, allow_unreachable),
        )
        for name in _FIXED:
            setattr(self, name, getattr(spec, name))
        self._compiled = SharedModel(spec)
        self._may_leave_unserved = False
        self._out_of_reach: list[int] = []
        if not is_surely_in_reach(spec):  # Else the distances can wait for the search.
            self._out_of_reach = self._model.out_of_reach()
            check_reach(spec, self._out_of_reach)
            self._may_leave_unserved = self._model.may_leave_unserved
        n_var = instance.n_customers + sum(map(spec.usable, spec.vehicles))
        n_var += spec.has_tariffs or self._may_leave_unserved
        super().__init__(
            n_var=n_var,
            n_obj=len(spec.objectives),
            n_ieq_constr=int(self._may_leave_unserved),
            xl=0,
            xu=n_var - 1,
            vtype=int,
        )

    @property
    def objective_names(self) -> list[str]:
        """The names of F's columns; f1, f2, ... if a subclass or wrapper changed their count."""
        if self.n_obj == len(self._spec.objectives):
            return list(self._spec.objectives)
        return [f"f{column + 1}" for column in range(self.n_obj)]

    def encode(
        self,
        private: Iterable[Iterable[int]] = (),
        carrier: Iterable[Iterable[int]] = (),
        *,
        routes: Iterable[tuple[str, Iterable[int]]] = (),
        outsourced: Iterable[int] = (),
        unserved: Iterable[int] = (),
    ) -> Rows:
        """Return the row of X for a plan that holds each customer once, if its routes fit.

        `routes` are pairs of a vehicle type's name and stops. Where a fleet has just one type,
        `private` and `carrier` take the stops alone.
        """
        spec = self._spec
        return row_of(
            spec,
            self._model,
            tagged_routes(spec, {"private": private, "carrier": carrier}, routes),
            checked_stops("outsourced", outsourced, customers_of(spec)),
            checked_stops("unserved", unserved, customers_of(spec)),
        )

    def decode(self, x: ArrayLike) -> Plan:
        """Return the plan that one row of X stands for."""
        rows = checked_rows(x, self.n_var)
        if len(rows) != 1:
            raise InputError(f"decode takes one row of X, not {len(rows)}")
        objectives, described, aside = _core.describe(self._model, rows[0])
        routes = [_route(self._spec.table[tag], *rest) for tag, *rest in described]
        routes.sort(key=lambda route: (route.fleet != "private", route.stops))
        tariffs = self.instance.tariffs
        outsourced = [stop for stop in aside if tariffs is not None and tariffs[stop] < np.inf]
        unserved = sorted(set(aside).difference(outsourced))
        return Plan(tuple(routes), *objectives, tuple(outsourced), tuple(unserved))

    def evaluate(self, X: ArrayLike, *args: Any, **kwargs: Any) -> Any:
        """As in pymoo, with an `InputError` for anything but permutations of the right length."""
        rows = checked_rows(X, self.n_var)
        return super().evaluate(rows[0] if np.ndim(X) == 1 else rows, *args, **kwargs)

    def _evaluate(self, X: ArrayLike, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        values, _ = self._measure(X)
        out["F"] = np.ascontiguousarray(values[:, self._spec.columns])
        out["G"] = values[:, 3 : 3 + self._may_leave_unserved]  # A subclass appends its own.

    def _measure(self, X: ArrayLike) -> tuple[NDArray[np.float64], Tour]:
        """Each row's three built-in objectives and number of unserved customers, and its tour."""
        # Checked again, since pymoo's wrappers call `do` and pass `evaluate` by.
        return _core.evaluate(self._model, checked_rows(X, self.n_var))

    def _figures(self, X: ArrayLike) -> NDArray[np.float64]:
        """The built-in model's cost, emissions and equity, whatever a subclass makes of them."""
        return self._measure(X)[0][:, :3]

    def _calc_pareto_front(self, *args: Any, **kwargs: Any) -> NDArray[np.float64] | None:
        return exact_front(self._spec) if self._is_builtin else None

    @property
    def _is_builtin(self) -> bool:
        """Whether the compiled model is the whole problem, and so can stand in for `evaluate`."""
        shape = (len(self._spec.objectives), self._may_leave_unserved, 0)
        return (self.n_obj, self.n_ieq_constr, self.n_eq_constr) == shape and all(
            getattr(getattr(self, name), "__func__", None) is getattr(GVRPPCWE, name)
            for name in _EVALUATION
        )

    @property
    def _spec(self) -> Specification:
        return self._compiled.specification

    @property
    def _model(self) -> _core.Model:
        return self._compiled.get()

    def __setattr__(self, name: str, value: object) -> None:
        is_specified = isinstance(vars(GVRPPCWE).get(name), _Specified)
        if (name in _FIXED and name in vars(self)) or (is_specified and type(self) is GVRPPCWE):
            raise AttributeError(f"cannot change {name!r}: build a new GVRPPCWE instead")
        if is_specified:
            warnings.warn(
                f"setting {name!r} does not change the problem; pass it to GVRPPCWE for that",
                UserWarning,
                stacklevel=2,
            )
        super().__setattr__(name, value)


def _route(vehicle: Any, *values: Any) -> Route:
    stops, length, load, cost, emissions, (duration, start, service_starts) = values
    return Route(
        *(vehicle.fleet, stops, length, load, cost, emissions),
        *(vehicle.name, vehicle.depot, duration, start, service_starts, vehicle.returns),
    )
