"""Write the bundled instances again: `python instances/regenerate.py`."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from pymoo_gvrppc.generator import generate_day, generate_instance
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.units import clock_time
from pymoo_gvrppc.io.vrplib.keywords import VEHICLE_KEYS
from pymoo_gvrppc.vehicle import VehicleType

_RECIPES: dict[str, dict[str, Any]] = {
    "tiny": {"n_customers": 8, "seed": 1, "route_size": 3},
    "demo": {"n_customers": 40, "seed": 2, "route_size": 7},
    "asymmetric-30": {"n_customers": 30, "seed": 3, "asymmetric": True},
    "fractional-60": {"n_customers": 60, "seed": 4, "fractional": True},
    "clustered-100": {"n_customers": 100, "seed": 5, "layout": "clustered", "route_size": 10},
    "corner-200": {"n_customers": 200, "seed": 6, "depot": "corner", "route_size": 15},
    "uniform-1000": {"n_customers": 1000, "seed": 7, "route_size": 20},
}
_DAY: dict[str, Any] = {"seed": 9, "n_depots": 2, "n_capacities": 2, "tariffs": True}
# The sample spreadsheet's grid covers about 45 by 45 km of the German countryside.
_SOUTH_WEST = np.array([51.75, 7.30])
_DEGREES_PER_UNIT = np.array([0.00041, 0.00066])
_DEGREES_PER_KM = np.array([0.009, 0.0146])
_KG_PER_UNIT = 10
_VEHICLES = """\
Vehicle,Count,Kg,Pallets,Fixed cost (EUR),Cost per km,Cost per hour,Emission class,Max hours,Fleet
Electric van,1,800,2,55,0.15,24,van-class-3-electric,8,own
Diesel van,2,1200,3,35,0.32,24,van-class-3-diesel,8,own
Truck,1,3000,8,60,0.55,28,rigid-3.5-7.5t,9,own
Haulier,,3000,8,70,1.90,0,rigid-3.5-7.5t,,carrier
"""


def vrplib_text(instance: Instance) -> str:
    """A generated instance in VRPLIB form, with nodes numbered from 1."""
    assert instance.coords is not None
    lines = [
        f"NAME : {instance.name}",
        "COMMENT : Random data from pymoo_gvrppc.generator",
        f"TYPE : {'CVRP' if instance.vehicles is None else 'MDHFVRPTW'}",
        f"DIMENSION : {len(instance.ids)}",
    ]
    if instance.vehicles is None:
        lines += [f"CAPACITY : {instance.capacity:g}"]
    else:
        lines += [f"DURATION_PER_DISTANCE : {instance.time_per_distance:g}"]
    if instance.has_matrix:
        lines += ["EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX"]
        lines += ["DISPLAY_DATA_TYPE : TWOD_DISPLAY", "EDGE_WEIGHT_SECTION"]
        lines += [" ".join(f"{distance:g}" for distance in row) for row in instance.distances]
        lines += _section("DISPLAY_DATA", instance.coords)
    else:
        lines += ["EDGE_WEIGHT_TYPE : EUC_2D", *_section("NODE_COORD", instance.coords)]
    lines += _section("DEMAND", instance.demands)
    lines += _section("SERVICE_TIME", instance.service_times)
    lines += _section("TIME_WINDOW", instance.time_windows)
    lines += _section("PRIZE", instance.tariffs)
    lines += _fleet_sections(instance.vehicles) if instance.vehicles else []
    depots = map(str, range(1, instance.n_depots + 1))
    return "\n".join([*lines, "DEPOT_SECTION", *depots, "-1", "EOF", ""])


def _fleet_sections(vehicles: Sequence[VehicleType]) -> list[str]:
    rows = [
        vars(vehicle)
        | {
            "depot": vehicle.depot + 1,
            "returns": "yes" if vehicle.returns else "no",
            "emissions": list(vars(vehicle.emissions).values()),
            "count": "inf" if vehicle.count is None else vehicle.count,
            "max_stops": vehicle.max_stops or "inf",
        }
        for vehicle in vehicles
    ]
    return [
        line
        for key, (field, _) in VEHICLE_KEYS.items()
        for line in _section(key, [row[field] for row in rows])
    ]


def _section(key: str, rows: Iterable[Any] | None) -> list[str]:
    if rows is None:
        return []
    texts = (
        row if isinstance(row, str) else " ".join(map("{:g}".format, np.ravel(row))) for row in rows
    )
    return [f"{key}_SECTION", *(f"{number} {text}" for number, text in enumerate(texts, start=1))]


def spreadsheet_text(instance: Instance) -> str:
    """A generated instance as a planner's customer list, with places on the globe."""
    assert instance.coords is not None
    lines = ["ID,Latitude,Longitude,Demand (kg)"]
    for node, (latitude, longitude) in enumerate(_SOUTH_WEST + instance.coords * _DEGREES_PER_UNIT):
        label = f"C{node:03}" if node else "Depot"
        weight = instance.demands[node] * _KG_PER_UNIT
        lines.append(f"{label},{latitude:.5f},{longitude:.5f},{weight:g}")
    return "\n".join([*lines, ""])


def orders_text(day: Instance) -> str:
    """A generated day's orders as a planner's spreadsheet, with hours and parcel prices."""
    lines = ["Customer,Latitude,Longitude,Kg,Pallets,Opens,Closes,Service (min),Parcel price (EUR)"]
    for node, (latitude, longitude) in enumerate(_SOUTH_WEST + day.coords * _DEGREES_PER_KM):
        kg, _, pallets = day.demands[node]
        cells = [f"Shop {node:02}" if node else "Depot", f"{latitude:.5f}", f"{longitude:.5f}"]
        cells += [f"{kg:g}", f"{pallets:g}"] if node else ["", ""]
        cells += [*map(clock_time, day.time_windows[node]), f"{day.service_times[node]:g}"]
        cells += [f"{day.tariffs[node]:.2f}" if day.tariffs[node] < np.inf else ""]
        lines.append(",".join(cells))
    return "\n".join([*lines, ""])


def bundled_files() -> dict[str, str]:
    """The text of every bundled file, by file name."""
    files = {
        f"{name}.vrp": vrplib_text(generate_instance(name=name, **recipe))
        for name, recipe in _RECIPES.items()
    }
    files["day.vrp"] = vrplib_text(generate_day(40, name="day", **_DAY))
    files["deliveries.csv"] = spreadsheet_text(generate_instance(30, seed=8))
    files["orders.csv"] = orders_text(generate_day(30, seed=10, n_capacities=3, tariffs=True))
    files["vehicles.csv"] = _VEHICLES
    return files


if __name__ == "__main__":
    for file_name, text in bundled_files().items():
        Path(__file__).with_name(file_name).write_text(text, encoding="ascii", newline="\n")
