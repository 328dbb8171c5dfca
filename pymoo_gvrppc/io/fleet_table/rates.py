"""The costs and limits in a vehicle table, in the units of the distances and in minutes."""

import math

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.fleet_table.fields import Fields
from pymoo_gvrppc.io.remarks import listed
from pymoo_gvrppc.io.sheets.measures import UNITS, stretch_in, unit_in
from pymoo_gvrppc.io.sheets.periods import read_periods

COSTS = ("fixed_cost", "cost_per_distance", "cost_per_time")
TIMED = ("cost_per_time", "max_duration", "shift", "shift_start", "shift_end")


def read_costs(
    fields: Fields, distance_unit: str | None, currency: str | None
) -> tuple[dict[str, Floats], str | None]:
    """The arguments of `VehicleType` for each row, and their unit. `currency` is the tariffs'."""
    columns = {role: column for role in COSTS if (column := fields.take(role)) is not None}
    if not columns:
        return {}, None
    costs = {role: np.zeros(len(fields.table.rows)) for role in COSTS}
    currencies = {currency}
    for role, column in columns.items():
        values, unit = fields.numbers(column, "money")
        costs[role] = np.nan_to_num(values) / _rate_base(fields, role, column, distance_unit)
        currencies.add(unit.name if unit else None)
    if len(named := sorted(filter(None, currencies - {"$"}))) > 1:
        raise InputError(f"the costs and tariffs are in {' and '.join(named)}; convert them to one")
    if (free := np.flatnonzero(sum(costs.values()) == 0)).size:
        fields.table.remarks.doubt(
            f"{listed([fields.table.names[at] for at in free.tolist()])} costs nothing to use; "
            f"fill in its {fields.header.listing(list(columns.values()))}"
        )
    return costs, next(iter(named), "$" if "$" in currencies else "money")


def read_limits(fields: Fields, distance_unit: str | None) -> dict[str, Floats]:
    """The arguments of `VehicleType` for each row that limit its routes' length and hours."""
    limits = {}
    if (column := fields.take("max_length")) is not None:
        lengths, unit = fields.numbers(column, "length")
        scale = unit.size / fields.km_per_unit(column, distance_unit) if unit else 1
        limits["max_length"] = np.nan_to_num(lengths * scale, nan=math.inf)
    if (column := fields.take("max_duration")) is not None:
        limits["max_duration"] = _durations(fields, column)
    start, end = fields.take("shift_start"), fields.take("shift_end")
    if start is None and end is None:
        start = end = fields.take("shift")
    if start is not None or end is not None:
        limits["shift"] = read_periods(fields.table, start, end, "shift")
    return limits


def _rate_base(fields: Fields, role: str, column: int, distance_unit: str | None) -> float:
    """How many units of distance, or minutes, the rate in `column` pays for."""
    title = fields.table.title(column)
    if role == "cost_per_time":
        return (unit_in(title, "time") or UNITS["h"]).size
    if role != "cost_per_distance":
        return 1
    if (stretch := stretch_in(title)) is None:
        return 100 if "100" in title else 1
    return stretch / fields.km_per_unit(column, distance_unit)


def _durations(fields: Fields, column: int) -> Floats:
    table = fields.table
    unit = unit_in(table.title(column), "time")
    minutes = table.minutes(fields.cells(column), "longest duration", unit)
    if unit is None and (minutes <= 24).any():
        table.remarks.doubt(
            f"{fields.header.listing([column])} is read as minutes, but looks like hours; "
            "put (h) or (min) in its heading"
        )
    return np.nan_to_num(minutes, nan=math.inf)
