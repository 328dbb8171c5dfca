"""The routing problem as pymoo sees it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pymoo.core.problem import Problem

from pymoo_gvrppc import _core
from pymoo_gvrppc.checks import TOLERANCE, one_of, real_number, whole_number
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.checks import MAX_MAGNITUDE, node_label
from pymoo_gvrppc.plan import OBJECTIVE_NAMES, Plan, Route
from pymoo_gvrppc.problem.encoding import Rows, checked_routes, checked_rows, row_of
from pymoo_gvrppc.problem.exact_front import exact_front

_FIXED = ("instance", "n_private", "carrier_penalty", "emissions", "equity", "max_route_length")
# The methods of pymoo's Problem through which a subclass or a wrapper can change F, G or H.
_EVALUATION = ("evaluate", "do", "_evaluate_vectorized", "_evaluate")


class GVRPPCWE(Problem):
    """Minimise cost, emissions and inequity of routes for a private fleet and a carrier.

    The parameters become read-only attributes, with their defaults resolved.

    Parameters
    ----------
    instance
        Customers, demands, capacity and distances.
    n_private
        Private vehicles. By default, 0.8 x total demand / capacity, rounded down.
    carrier_penalty
        What a unit of distance costs with the carrier, where a private one costs 1.
    emissions
        By default the paper's index, `EmissionModel.paper(instance.capacity)`.
    equity
        "range" (longest minus shortest route), "longest" or "std" of the route lengths.
    max_route_length
        None takes the instance's limit, and `math.inf` lifts it.
    """

    def __init__(
        self,
        instance: Instance,
        *,
        n_private: int | None = None,
        carrier_penalty: float = 2.0,
        emissions: EmissionModel | None = None,
        equity: str = "range",
        max_route_length: float | None = None,
    ) -> None:
        if not isinstance(instance, Instance):
            kind = type(instance).__name__
            raise InputError(f"instance must be an Instance, as load_instance gives, not {kind}")
        if n_private is None:
            n_private = _default_fleet(instance)
        if emissions is None:
            emissions = EmissionModel.paper(instance.capacity)
        elif not isinstance(emissions, EmissionModel):
            raise InputError(f"emissions must be an EmissionModel, not {emissions!r}")
        if max_route_length is None:
            max_route_length = instance.max_route_length or math.inf

        self.instance = instance
        self.n_private = whole_number("n_private", n_private, 0)
        self.carrier_penalty = real_number("carrier_penalty", carrier_penalty)
        self.emissions = emissions
        self.equity = one_of("equity", equity, _core.EQUITY_MEASURES)
        self.max_route_length = real_number("max_route_length", max_route_length, infinite=True)
        self._check_rates()
        self._check_reach()
        self._compiled = _SharedModel()
        n_var = 2 * instance.n_customers + self._usable_private
        super().__init__(n_var=n_var, n_obj=3, xl=0, xu=n_var - 1, vtype=int)

    @property
    def objective_names(self) -> list[str]:
        """The names of F's columns; f1, f2, ... if a subclass or wrapper changed their count."""
        if self.n_obj == len(OBJECTIVE_NAMES):
            return list(OBJECTIVE_NAMES)
        return [f"f{column + 1}" for column in range(self.n_obj)]

    def encode(
        self, private: Iterable[Iterable[int]] = (), carrier: Iterable[Iterable[int]] = ()
    ) -> Rows:
        """Return the row of X for these routes of customer numbers, if they are feasible."""
        n_customers = self.instance.n_customers
        own = checked_routes("private", private, n_customers)
        hired = checked_routes("carrier", carrier, n_customers)
        if len(own) > self.n_private:
            raise InputError(f"{len(own)} private routes exceed the fleet of {self.n_private}")
        row = row_of(own, hired, n_customers, self._usable_private)
        # Decoding keeps exactly the feasible routes, so it is the one judge of feasibility.
        kept = {route[:2] for route in _core.describe(self._model, row)[1]}
        for fleet, routes in (("private", own), ("carrier", hired)):
            for number, stops in enumerate(routes, start=1):
                if (fleet, stops) not in kept:
                    raise InputError(f"{fleet} route {number} {self._fault_of(stops)}")
        return row

    def decode(self, x: ArrayLike) -> Plan:
        """Return the plan that one row of X stands for."""
        rows = checked_rows(x, self.n_var)
        if len(rows) != 1:
            raise InputError(f"decode takes one row of X, not {len(rows)}")
        objectives, figures = _core.describe(self._model, rows[0])
        routes = [Route(*route) for route in figures]
        routes.sort(key=lambda route: (route.fleet != "private", route.stops))
        return Plan(tuple(routes), *objectives)

    def evaluate(self, X: ArrayLike, *args: Any, **kwargs: Any) -> Any:
        """As in pymoo, with an `InputError` for anything but permutations of the right length."""
        rows = checked_rows(X, self.n_var)
        return super().evaluate(rows[0] if np.ndim(X) == 1 else rows, *args, **kwargs)

    def _evaluate(self, X: ArrayLike, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        # Checked again, since pymoo's wrappers call `do` and pass `evaluate` by.
        out["F"] = self._figures(X)

    def _figures(self, X: ArrayLike) -> NDArray[np.float64]:
        """The built-in model's cost, emissions and equity, whatever a subclass makes of them."""
        return _core.evaluate(self._model, checked_rows(X, self.n_var))

    @property
    def _is_builtin(self) -> bool:
        """Whether the compiled model is the whole problem, and so can stand in for `evaluate`."""
        return all(
            getattr(getattr(self, name), "__func__", None) is getattr(GVRPPCWE, name)
            for name in _EVALUATION
        ) and (self.n_obj, self.n_ieq_constr, self.n_eq_constr) == (len(OBJECTIVE_NAMES), 0, 0)

    def _calc_pareto_front(self, *args: Any, **kwargs: Any) -> NDArray[np.float64] | None:
        if not self._is_builtin:
            return None
        return exact_front(*(getattr(self, name) for name in _FIXED))

    @property
    def _usable_private(self) -> int:
        return min(self.n_private, self.instance.n_customers)

    @property
    def _model(self) -> _core.Model:
        return self._compiled.get(self._compile)

    def _is_same_as(self, other: GVRPPCWE) -> bool:
        return all(getattr(self, name) == getattr(other, name) for name in _FIXED)

    def _compile(self) -> _core.Model:
        instance = self.instance
        distances = instance.distances
        return _core.Model(
            distances,
            instance.demands,
            instance.coords,
            symmetric=not instance.has_matrix or _is_symmetric(distances),
            capacity=instance.capacity,
            max_length=self.max_route_length,
            max_private=self._usable_private,
            penalty=self.carrier_penalty,
            per_distance=self.emissions.per_distance,
            per_load_distance=self.emissions.per_load_distance,
            equity=self.equity,
            tolerance=TOLERANCE,
        )

    def _check_rates(self) -> None:
        rates = {
            "carrier_penalty": self.carrier_penalty,
            "emissions.per_distance": self.emissions.per_distance,
            "emissions.per_load_distance": self.emissions.per_load_distance,
        }
        for name, rate in rates.items():
            if rate > MAX_MAGNITUDE:
                raise InputError(f"{name} is too large: the limit is {MAX_MAGNITUDE:g}")

    def _check_reach(self) -> None:
        if self.max_route_length == math.inf:
            return
        from_depot = self.instance.distances[0]
        beyond = np.flatnonzero(from_depot > self.max_route_length * (1 + TOLERANCE))
        if len(beyond):
            others = f" (and so are {len(beyond) - 1} more)" if len(beyond) > 1 else ""
            raise InputError(
                f"{node_label(self.instance.ids, int(beyond[0]))} is out of reach{others}: it lies "
                f"{from_depot[beyond[0]]:.10g} from the depot, and the longest route allowed is "
                f"{self.max_route_length:.10g}"
            )

    def _fault_of(self, stops: tuple[int, ...]) -> str:
        load, capacity = self.instance.demands[list(stops)].sum(), self.instance.capacity
        if load > capacity * (1 + TOLERANCE):
            return f"carries {load:.10g}, more than the capacity of {capacity:.10g}"
        return f"is longer than the limit of {self.max_route_length:.10g}"

    def __setattr__(self, name: str, value: object) -> None:
        if name in _FIXED and name in vars(self):
            raise AttributeError(f"cannot change {name!r}: build a new GVRPPCWE instead")
        super().__setattr__(name, value)


class _SharedModel:
    """The compiled model, built on first use. Copies of a problem share it; pickles drop it."""

    def get(self, compile_model: Callable[[], _core.Model]) -> _core.Model:
        if "model" not in vars(self):
            vars(self).setdefault("model", compile_model())  # Of two threads, the first wins.
        return vars(self)["model"]

    def __deepcopy__(self, memo: dict[int, Any]) -> _SharedModel:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _SharedModel, ()


def _default_fleet(instance: Instance) -> int:
    """Count in the decimals as written: in binary, 0.8 x 2.5 / 0.4 could fall short of 5."""
    total = sum(Fraction(repr(demand)) for demand in instance.demands.tolist())
    return math.floor(Fraction(4, 5) * total / Fraction(repr(instance.capacity)))


def _is_symmetric(matrix: NDArray[np.float64]) -> bool:
    strips = (slice(start, start + 64) for start in range(0, len(matrix), 64))
    return all(np.array_equal(matrix[strip].T, matrix[:, strip]) for strip in strips)
