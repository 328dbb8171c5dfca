"""`load_instance`: from any supported file to an `Instance`."""

import os
from collections.abc import Mapping, Sequence

from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.io.reading import read_instance
from pymoo_gvrppc.io.request import Request

__all__ = ["load_instance"]

_File = str | os.PathLike[str]


def load_instance(
    source: _File,
    *,
    capacity: float | Sequence[float] | None = None,
    matrix: _File | None = None,
    depot: str | int | None = None,
    rounding: str = "auto",
    columns: Mapping[str, str | Sequence[str] | None] | None = None,
    vehicles: _File | None = None,
    durations: _File | None = None,
    speed: float | None = None,
    distance_unit: str | None = None,
    sheet: str | None = None,
    depot_at: tuple[float, float] | None = None,
    unit_demand: bool = False,
    service_time: float | None = None,
    road_factor: float = 1.0,
    duration_unit: str | None = None,
    hidden_rows: str | None = None,
    fuel_supply: bool = False,
) -> Instance:
    """Read a customer table (CSV, txt, xlsx), a VRPLIB or Solomon file, or a bundled instance.

    What cannot be used raises `InputError`, and a doubt about what can is an `InputWarning`.

    Parameters
    ----------
    source
        A path, or a bundled instance's name such as "demo". The network is never used.
    capacity
        What one vehicle carries, for each column of the demands. A table needs it or `vehicles`.
        It replaces a VRPLIB file's own, unless that file's vehicles differ in theirs.
    matrix
        A file of distances, used instead of those in `source`: a grid, a from/to list or a routing
        service's JSON. Travel times that it holds too are used unless others are given.
    depot
        The depot's id, where the file does not make it clear.
    rounding
        "nearest", "tenths", "none", or "auto": the convention of a VRPLIB file's set or TYPE.
    columns
        Headings by role, as in {"demand": "Peso"} or {"demand": ["Kg", "Pallets"]}. The roles are
        id, demand, x, y, latitude, longitude, position, opens, closes, window, service_time and
        tariff. None for a heading leaves the role out.
    vehicles
        A table with a row for each type of vehicle. With it, the orders' tariffs are read.
    durations, speed
        A file of travel times, or km/h. With either, the orders' hours are read, as minutes after
        midnight.
    distance_unit
        "km", "m" or "mi": that of x and y or of a matrix, where the file does not say.
    sheet
        The title of the workbook's sheet that holds the orders.
    depot_at
        The (latitude, longitude) or (x, y) of a depot that has no row.
    unit_demand
        Count 1 for each stop, so that a capacity is a number of stops.
    service_time
        The minutes spent at every customer.
    road_factor
        How much longer roads are than the distances between coordinates, such as 1.3.
    duration_unit
        "min", "s" or "h": that of `durations`, where the file does not say. By default minutes.
    hidden_rows
        "keep" or "skip" a sheet's hidden rows. By default they are kept, with a warning.
    fuel_supply
        Count making and delivering the fuel in the emissions of `vehicles`.
    """
    instance, remarks = read_instance(Request(**locals()))
    remarks.warn(stacklevel=2)
    return instance
