"""Plan a day with opening hours, two depots, vans, a truck, a carrier and a parcel service."""

from math import inf

import numpy as np
from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, EmissionModel, Instance, VehicleType, choose

HOUR = 60  # Times are minutes after midnight, and distances km.

rng = np.random.default_rng(1)
kg = rng.integers(10, 400, size=24)
opens = rng.choice([8 * HOUR, 12 * HOUR], size=24)
day = Instance(
    demands=[(0, 0), (0, 0), *zip(kg, kg // 150, strict=True)],  # kg and pallets
    coords=[(-10, 0), (15, 5), *rng.uniform(-25, 25, size=(24, 2))],
    ids=["West", "East", *(f"shop {number}" for number in range(1, 25))],
    n_depots=2,
    time_per_distance=HOUR / 40,  # 40 km/h
    service_times=[20, 20, *[10] * 24],  # A depot's is loading.
    time_windows=[*[(6 * HOUR, 19 * HOUR)] * 2, *zip(opens, opens + 4 * HOUR, strict=True)],
    tariffs=[inf, inf, *np.where(kg <= 50, 18, inf)],  # Only small orders can go as parcels.
)
vehicles = [
    VehicleType(
        "van",
        (1200, 4),
        count=2,
        depot=1,
        fixed_cost=40,
        cost_per_distance=0.3,
        cost_per_time=24 / HOUR,
        emissions=EmissionModel.from_consumption(empty=9, full=12, capacity=1200),
        max_duration=8 * HOUR,
    ),
    VehicleType(
        "truck",
        (3000, 10),
        count=1,
        fixed_cost=70,
        cost_per_distance=0.5,
        cost_per_time=27 / HOUR,
        emissions=EmissionModel.from_consumption(empty=16, full=21, capacity=3000),
        shift=(7 * HOUR, 16 * HOUR),
    ),
    VehicleType(
        "haulier",
        (2000, 7),
        fleet="carrier",
        fixed_cost=60,
        cost_per_distance=2.2,
        emissions=EmissionModel.from_consumption(empty=13, full=17, capacity=2000),
    ),
]
problem = GVRPPCWE(day, vehicles=vehicles, workload="duration")
res = minimize(problem, ILS(), ("time", 2), seed=1)


def clock(minutes: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(minutes), HOUR))


for preference in ("cheapest", "greenest"):
    plan = choose(res, preference)
    print(f"The {preference}: cost {plan.cost:.0f}, {plan.emissions:.0f} kg of CO2")
    for route in plan.routes:
        visits = zip(route.service_starts, route.stops, strict=True)
        print(f"  {route.vehicle} loads at {day.ids[route.depot]} from {clock(route.start)}")
        print("   ", ", ".join(f"{clock(time)} {day.ids[stop]}" for time, stop in visits))
    print("  parcels:", ", ".join(day.ids[stop] for stop in plan.outsourced) or "none")
