"""A day with every part of the model, small enough to work out by hand."""

from math import inf

from pymoo_gvrppc import GVRPPCWE, EmissionModel, Instance, VehicleType

IDS = ["yard", "dock", "bakery", "mill", "school", "farm", "kiosk"]
COORDS = [(0, 0), (10, 0), (0, 3), (4, 3), (10, 5), (-6, 8), (16, 8)]


def small_day(van="van", bike="bike", **changes):
    """The problem of tests/data/front-v2.json. `changes` go to its instance."""
    data = {
        "coords": COORDS,
        "ids": IDS,
        "name": "two yards",
        "n_depots": 2,
        "time_per_distance": 2,
        "service_times": [5, 0, 1, 1, 1, 1, 1],
        "time_windows": [(0, inf), (0, inf), (20, 30), (40, inf), *[(0, inf)] * 3],
        "tariffs": [inf, inf, inf, inf, inf, 7, inf],
    }
    demands = [(0, 0), (0, 0), (2, 1), (1, 1), (4, 1), (3, 1), (1, 1)]
    own = {"fixed_cost": 10, "cost_per_time": 0.5, "shift": (0, 100)}
    hired = {"fleet": "carrier", "depot": 1, "cost_per_distance": 2, "max_stops": 1}
    return GVRPPCWE(
        Instance(demands, **(data | changes)),
        vehicles=[
            VehicleType(van, (5, 2), count=1, emissions=EmissionModel(1, 0.125), **own),
            VehicleType(bike, (4, 1), count=1, emissions=EmissionModel(0.5, 0), **hired),
        ],
        workload="duration",
        outsourced_emissions=0.25,
        objectives=("cost", "equity"),
    )


def cheapest_plan(problem):
    """The van loads at 19, reaches the bakery as it closes, waits at the mill and is home at 51."""
    van, bike = (vehicle.name for vehicle in problem.vehicles)
    routes = [(van, [2, 3]), (bike, [4])]
    return problem.decode(problem.encode(routes=routes, outsourced=[5], unserved=[6]))
