"""Seeded random instances of several shapes."""

import math
from dataclasses import replace

import numpy as np

from pymoo_gvrppc.checks import one_of, real_number, whole_number
from pymoo_gvrppc.emissions import EmissionModel
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.checks import MAX_CUSTOMERS
from pymoo_gvrppc.instance.metrics import Floats, distance_matrix
from pymoo_gvrppc.vehicle import VehicleType, capacities_of

__all__ = ["generate_instance"]

_SIDE = 1000
_DEPOTS = {"central": (_SIDE / 2, _SIDE / 2), "corner": (0, 0)}
_CLUSTER_RADIUS = _SIDE / 7
_MAX_DEMAND = 30
_MAX_DETOUR = 0.5

_DAY_SIDE_KM = 60
_MINUTES_PER_KM = 1.5
_DEPOT_HOURS, _CUSTOMER_HOURS = (6 * 60, 20 * 60), (8 * 60, 18 * 60)
_LOADING_MINUTES = 20
_MOST_DEPOTS = 20
# Capacities are kg, cubic metres and pallets. The rates are kg of CO2, of diesel engines that burn
# 9 to 12, 16 to 21 and 13 to 17 litres per 100 km from empty to full.
_VAN = VehicleType(
    "van",
    (1200, 9, 4),
    fixed_cost=40,
    cost_per_distance=0.3,
    cost_per_time=0.4,
    emissions=EmissionModel(0.24, 6.7e-5),
    max_length=200,
    max_duration=8 * 60,
    max_stops=15,
    shift=(7 * 60, 19 * 60),
)
_TRUCK = VehicleType(
    "truck",
    (3000, 22, 10),
    fixed_cost=70,
    cost_per_distance=0.5,
    cost_per_time=0.45,
    emissions=EmissionModel(0.43, 4.5e-5),
    max_duration=9 * 60,
    shift=(6 * 60, 17 * 60),
)
_CARRIER = VehicleType(
    "carrier",
    (2000, 15, 7),
    fleet="carrier",
    fixed_cost=60,
    cost_per_distance=2.2,
    emissions=EmissionModel(0.35, 5.4e-5),
    max_duration=9 * 60,
)


def generate_instance(
    n_customers: int,
    *,
    seed: int,
    layout: str = "uniform",
    depot: str = "central",
    route_size: float = 8,
    asymmetric: bool = False,
    fractional: bool = False,
    name: str | None = None,
) -> Instance:
    """Draw customers with demands from 1 to 30 on a 1000 by 1000 grid. Distances are whole.

    `layout` is "uniform" or "clustered", and `depot` "central" or "corner". A vehicle holds about
    `route_size` average demands. `asymmetric` lengthens each arc by its own 0 to 50%, and
    `fractional` gives the demands two decimals. One seed gives one instance.
    """
    n_customers = whole_number("n_customers", n_customers, 1, MAX_CUSTOMERS)
    route_size = real_number("route_size", route_size)
    depot = one_of("depot", depot, _DEPOTS)
    # Only `random()` is drawn from: its stream is the least likely to change with NumPy's version.
    rng = np.random.default_rng(whole_number("seed", seed, 0))

    coords = np.vstack([_DEPOTS[depot], _spots(n_customers, layout, rng).round()])
    demands = (1 + (_MAX_DEMAND - 1) * rng.random(n_customers)).round(2 if fractional else 0)
    distances = None
    if asymmetric:
        distances = distance_matrix(coords, "euclidean", "none")
        for row in distances:
            row *= 1 + _MAX_DETOUR * rng.random(len(row))
    return Instance(
        np.concatenate([[0], demands]),
        math.ceil(max(demands.max(), min(route_size, MAX_CUSTOMERS) * demands.mean())),
        coords=coords,
        distances=distances,
        rounding="nearest",
        name=f"{layout}-{n_customers}-seed{seed}" if name is None else name,
    )


def generate_day(
    n_customers: int,
    *,
    seed: int,
    layout: str = "uniform",
    n_depots: int = 1,
    n_capacities: int = 1,
    tariffs: bool = False,
    name: str | None = None,
) -> Instance:
    """Draw a day of deliveries in a square of 60 km, in km, minutes after midnight and kg of CO2.

    Each depot has vans, and the first has trucks and an unlimited carrier too, so everyone can be
    served. Up to three capacities count kg, cubic metres and pallets. With `tariffs`, a parcel
    service takes the lighter orders. One seed gives the same customers under all these options.
    """
    n_customers = whole_number("n_customers", n_customers, 1, MAX_CUSTOMERS)
    n_depots = whole_number("n_depots", n_depots, 1, _MOST_DEPOTS)
    n_capacities = whole_number("n_capacities", n_capacities, 1, 3)
    rng = np.random.default_rng(whole_number("seed", seed, 0))

    spots = _spots(n_customers, layout, rng) * _DAY_SIDE_KM / _SIDE
    size, bulk, width, onset = rng.random((4, n_customers))
    kg = (10 * 50**size).round()  # From 10 to 500, and most orders are small.
    demands = np.column_stack([kg, (kg * (0.004 + 0.006 * bulk)).round(2), kg // 200])
    hours = np.array([2, 4, 4, 10, 10])[(5 * width).astype(int)]
    opens = _CUSTOMER_HOURS[0] + 60 * np.floor(onset * (11 - hours))
    prices = np.where(kg <= 70, (14 + 0.4 * kg).round(1), np.inf)

    angles = 2 * np.pi * np.arange(n_depots) / n_depots
    ring = np.column_stack([np.cos(angles), np.sin(angles)]) * (n_depots > 1)
    return Instance(
        np.vstack([np.zeros((n_depots, 3)), demands])[:, :n_capacities],
        coords=np.vstack([_DAY_SIDE_KM * (0.5 + ring / 4), spots]).round(2),
        name=f"day-{layout}-{n_customers}-seed{seed}" if name is None else name,
        n_depots=n_depots,
        time_per_distance=_MINUTES_PER_KM,
        service_times=[*[_LOADING_MINUTES] * n_depots, *(5 + kg // 30)],
        time_windows=[*[_DEPOT_HOURS] * n_depots, *zip(opens, opens + 60 * hours, strict=True)],
        tariffs=[*[np.inf] * n_depots, *prices] if tariffs else None,
        vehicles=_day_fleet(n_customers, n_depots, n_capacities),
    )


def _day_fleet(n_customers: int, n_depots: int, n_capacities: int) -> list[VehicleType]:
    """Private vehicles for most of the orders, so that the carrier is a real choice."""
    n_vans = math.ceil(n_customers / (20 * n_depots))
    vans = [
        replace(_VAN, name=f"van-{depot + 1}" if n_depots > 1 else "van", count=n_vans, depot=depot)
        for depot in range(n_depots)
    ]
    fleet = [*vans, replace(_TRUCK, count=math.ceil(n_customers / 50)), _CARRIER]
    return [replace(each, capacity=capacities_of(each.capacity)[:n_capacities]) for each in fleet]


def _spots(n_customers: int, layout: str, rng: np.random.Generator) -> Floats:
    if one_of("layout", layout, ("uniform", "clustered")) == "uniform":
        return _SIDE * rng.random((n_customers, 2))
    n_clusters = 2 + math.isqrt(n_customers) // 2
    centres = _CLUSTER_RADIUS + (_SIDE - 2 * _CLUSTER_RADIUS) * rng.random((n_clusters, 2))
    # The difference of two uniform draws is densest at the centre and stays inside the grid.
    offsets = _CLUSTER_RADIUS * (rng.random((n_customers, 2)) - rng.random((n_customers, 2)))
    return centres[np.arange(n_customers) % n_clusters] + offsets
