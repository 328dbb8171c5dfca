"""Everything that defines a problem, with its defaults resolved. It knows no pymoo."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pymoo_gvrppc import _core
from pymoo_gvrppc.checks import MAX_MAGNITUDE, amount, flag, one_of, real_number, whole_number
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.problem import fleet
from pymoo_gvrppc.vehicle import VehicleType, capacities_of, checked_fleet


@dataclass(frozen=True)
class Specification:
    """The fields are `GVRPPCWE`'s attributes."""

    instance: Instance
    n_private: int | None
    carrier_penalty: float | None
    emissions: EmissionModel | None
    equity: str
    max_route_length: float
    vehicles: tuple[VehicleType, ...]
    workload: str
    outsourced_emissions: float
    objectives: tuple[str, ...]
    allow_unreachable: bool

    @cached_property
    def table(self) -> tuple[VehicleType, ...]:
        """The types in the kernel's order: unlimited ones first, then by capacity."""

        def rank(vehicle: VehicleType) -> tuple[bool, float]:
            return vehicle.count is not None, capacities_of(vehicle.capacity)[0]

        return tuple(sorted(self.vehicles, key=rank))

    @cached_property
    def columns(self) -> list[int]:
        """Which of cost, emissions and equity are the columns of F."""
        return [OBJECTIVE_NAMES.index(name) for name in self.objectives]

    @cached_property
    def has_tariffs(self) -> bool:
        """Whether any order can be outsourced."""
        tariffs = self.instance.tariffs
        return tariffs is not None and bool(np.isfinite(tariffs[self.instance.n_depots :]).any())

    @cached_property
    def has_windows(self) -> bool:
        """Whether any row opens late or closes."""
        windows = self.instance.time_windows
        return windows is not None and bool((windows != (0, math.inf)).any())

    @cached_property
    def is_timed(self) -> bool:
        """Whether hours bear on what is feasible, or on an objective."""
        return (
            self.has_windows
            or self.workload == "duration"
            or any(
                (each.cost_per_time, each.max_duration, *each.shift) != (0, math.inf, 0, math.inf)
                for each in self.vehicles
            )
        )

    def usable(self, vehicle: VehicleType) -> int:
        """How many routes of this type a plan can have."""
        n_customers = self.instance.n_customers
        return n_customers if vehicle.count is None else min(vehicle.count, n_customers)

    def beyond_the_paper(self) -> list[str]:
        """The parts of this problem that the paper does not model."""
        features = {
            "vehicle types": self.n_private is None,
            "several depots": self.instance.n_depots > 1,
            "several capacities": self.instance.demands.ndim > 1,
            "time windows": self.has_windows,
            "tariffs": self.has_tariffs,
            f"workload={self.workload!r}": self.workload != "length",
            f"objectives={self.objectives!r}": self.objectives != OBJECTIVE_NAMES,
        }
        return [name for name, is_present in features.items() if is_present]


def specify(
    instance: Instance,
    n_private: int | None,
    carrier_penalty: float | None,
    emissions: EmissionModel | None,
    equity: str,
    max_route_length: float | None,
    vehicles: Iterable[VehicleType] | None,
    workload: str,
    outsourced_emissions: float | None,
    objectives: Iterable[str] | None,
    allow_unreachable: bool,
) -> Specification:
    """Check `GVRPPCWE`'s arguments, and fill in what they leave open."""
    if not isinstance(instance, Instance):
        kind = type(instance).__name__
        raise InputError(f"instance must be an Instance, as load_instance gives, not {kind}")
    if not isinstance(emissions, EmissionModel | None):
        raise InputError(f"emissions must be an EmissionModel, not {emissions!r}")
    asks_for_paper_fleet = n_private is not None or carrier_penalty is not None
    if vehicles is not None:
        if asks_for_paper_fleet:
            raise InputError(
                "n_private and carrier_penalty cannot go with vehicles, which say the whole fleet"
            )
        vehicles = checked_fleet(vehicles, instance.n_depots, instance._demand_columns.shape[1])
    elif instance.vehicles is not None and not asks_for_paper_fleet:
        vehicles = instance.vehicles
    else:
        n_private = fleet.default_n_private(instance) if n_private is None else n_private
        n_private = whole_number("n_private", n_private, 0)
        carrier_penalty = fleet.DEFAULT_PENALTY if carrier_penalty is None else carrier_penalty
        carrier_penalty = amount("carrier_penalty", carrier_penalty)
        vehicles = fleet.paper_fleet(instance, n_private, carrier_penalty)
        emissions = fleet.rates_of(vehicles[0], emissions)
    fleet.check_rates(vehicles, emissions)
    if max_route_length is None:
        max_route_length = instance.max_route_length or math.inf
    if outsourced_emissions is None:
        outsourced_emissions = fleet.default_outsourced_rate(vehicles, emissions)
        if outsourced_emissions == MAX_MAGNITUDE and instance.tariffs is not None:
            raise InputError(
                "the default of outsourced_emissions is too large, as a vehicle type emits so much "
                f"for its capacity: the limit is {MAX_MAGNITUDE:g}"
            )
    else:
        outsourced_emissions = amount("outsourced_emissions", outsourced_emissions, zero=True)
    return Specification(
        instance,
        n_private,
        carrier_penalty,
        emissions,
        one_of("equity", equity, _core.EQUITY_MEASURES),
        real_number("max_route_length", max_route_length, infinite=True),
        vehicles,
        one_of("workload", workload, _core.WORKLOADS),
        outsourced_emissions,
        _checked_objectives(objectives),
        flag("allow_unreachable", allow_unreachable),
    )


def _checked_objectives(objectives: Iterable[str] | None) -> tuple[str, ...]:
    if objectives is None:
        return OBJECTIVE_NAMES
    is_one = isinstance(objectives, str) or not isinstance(objectives, Iterable)
    names = [objectives] if is_one else objectives
    chosen = {one_of("each of the objectives", name, OBJECTIVE_NAMES) for name in names}
    if not chosen:
        raise InputError(f"objectives must hold at least one of {', '.join(OBJECTIVE_NAMES)}")
    return tuple(name for name in OBJECTIVE_NAMES if name in chosen)
