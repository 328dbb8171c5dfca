"""From a request to an instance: each file is read in its turn, and they are joined."""

import math
import os
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import numpy as np

from pymoo_gvrppc.errors import InputError, needing_memory
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.instance.units import Units
from pymoo_gvrppc.io.fleet_table import FleetTable
from pymoo_gvrppc.io.nodes import NO_CAPACITY, Nodes
from pymoo_gvrppc.io.remarks import Remarks, listed
from pymoo_gvrppc.io.request import ASK_FOR_TIMES, Request, spelt
from pymoo_gvrppc.io.sheets.clock import MINUTES_A_DAY
from pymoo_gvrppc.io.sheets.source import opened, sheets_of
from pymoo_gvrppc.io.table import read_table
from pymoo_gvrppc.io.travel import Travel
from pymoo_gvrppc.io.vrplib import is_vrplib, read_vrplib
from pymoo_gvrppc.io.vrplib.rounding import usual_rounding

_ONLY_FOR_TABLES = ("columns", "sheet", "depot_at", "unit_demand")


def read_instance(request: Request) -> tuple[Instance, Remarks]:
    """The instance, and what there is to say about how it was read."""
    remarks = Remarks()
    with remarks.about(request.source):
        path = locate(request.source)
    travel, fleet = Travel(request, remarks), None
    if request.vehicles is not None:
        with remarks.about(request.vehicles), opened(locate(request.vehicles)) as (_, content):
            fleet = FleetTable(sheets_of(content), request, remarks)
    with remarks.about(path):
        nodes = _read_nodes(path, request, fleet, remarks, is_timed=travel.is_timed)
    nodes = travel.apply(nodes)
    if fleet is not None and request.vehicles is not None:
        with remarks.about(request.vehicles):
            nodes = fleet.equip(nodes, is_timed=travel.is_timed)
    if request.service_time is not None:
        if not travel.is_timed:
            raise InputError(f"a service time needs travel times too; {ASK_FOR_TIMES}")
        nodes = _with_service_time(nodes, request.service_time, remarks)
    with remarks.about(path):
        nodes = _with_night_windows(nodes, remarks)
    matrices = [each for each in (nodes.distances, nodes.durations) if each is not None]
    with (
        remarks.about(path, *dict.fromkeys(filter(None, (request.matrix, request.durations)))),
        needing_memory(2 * sum(each.nbytes for each in matrices), "the instance's matrices"),
    ):
        return _build(nodes, request, nodes.name or path.stem), remarks


def locate(path: Path) -> Path:
    """The user's own file if there is one, else the bundled instance of that name."""
    if os.path.exists(path) and not os.path.isdir(path):
        return path
    bundled = {
        file.stem: file
        for file in sorted(Path(str(files("pymoo_gvrppc.instances"))).iterdir())
        if file.suffix in (".vrp", ".csv")
    }
    if str(path) in bundled:
        return bundled[str(path)]
    fault = "this is a folder, not a file" if os.path.isdir(path) else "no such file"
    raise InputError(f"{fault}; the bundled instances are {', '.join(bundled)}")


def _read_nodes(
    path: Path, request: Request, fleet: FleetTable | None, remarks: Remarks, *, is_timed: bool
) -> Nodes:
    with opened(path) as (data, content):
        if not (isinstance(content, str) and (path.suffix.lower() == ".vrp" or is_vrplib(content))):
            sheets = sheets_of(content, request.sheet)
            return read_table(sheets, request, fleet, remarks, is_timed=is_timed)
        for name in _ONLY_FOR_TABLES:
            if getattr(request, name):
                raise InputError(f"this is no table; leave out {spelt(name)}")
        nodes = read_vrplib(content, request.depot, request.capacity)
    if request.rounding == "auto" and request.matrix is None:
        nodes = replace(nodes, rounding=usual_rounding(data, nodes, remarks))
    has_rates = any(vehicle.emissions for vehicle in nodes.vehicles or ())
    return replace(nodes, units=Units(emissions="kg CO2" if has_rates else None))


def _with_service_time(nodes: Nodes, minutes: float, remarks: Remarks) -> Nodes:
    """Give every customer the same service time. The depots keep their loading."""
    service_times = np.full(len(nodes.ids), minutes)
    service_times[nodes.depots] = 0
    if nodes.service_times is not None:
        service_times[nodes.depots] = nodes.service_times[nodes.depots]
        remarks.note("Times", f"the customers' own service times give way to {minutes:g} min")
    return replace(nodes, service_times=service_times)


def _with_night_windows(nodes: Nodes, remarks: Remarks) -> Nodes:
    """Where the work runs past midnight, a window that is over before it begins is tomorrow's."""
    if nodes.time_windows is None or nodes.units.time is None:
        return nodes
    windows = nodes.time_windows.copy()
    at_depots = windows[nodes.depots]
    shifts = np.array([each.shift for each in nodes.vehicles or ()] or [(0, math.inf)])
    begin = max(at_depots[:, 0].min(), shifts[:, 0].min())
    end = min(at_depots[:, 1].max(), shifts[:, 1].max())
    early = np.setdiff1d(np.flatnonzero(windows[:, 1] < begin), nodes.depots)
    if not (MINUTES_A_DAY < end < math.inf and early.size):
        return nodes
    remarks.doubt(
        f"the work passes midnight, so the window of {listed([nodes.ids[at] for at in early])} "
        "is taken to be on the next day; write 02:00 as 26:00 to confirm that"
    )
    windows[early] += MINUTES_A_DAY
    return replace(nodes, time_windows=windows)


def _build(nodes: Nodes, request: Request, name: str) -> Instance:
    """The instance with the depots moved to the first rows and the customers in their own order."""
    capacity = request.capacity or nodes.capacity
    if capacity is None and nodes.vehicles is None:
        raise InputError(NO_CAPACITY)
    if nodes.coords is None and nodes.distances is None:
        raise InputError("there are neither coordinates (NODE_COORD_SECTION) nor distances")
    positions = np.arange(len(nodes.ids))
    order = np.concatenate([nodes.depots, np.delete(positions, nodes.depots)])

    def rows(array: Floats | None) -> Floats | None:
        return None if array is None else array[order]

    def square(matrix: Floats | None) -> Floats | None:
        if matrix is None or np.array_equal(order, positions):
            return matrix
        return matrix[np.ix_(order, order)]

    return Instance(
        nodes.demands[order],
        capacity,
        coords=rows(nodes.coords),
        distances=square(nodes.distances),
        metric=nodes.metric,
        rounding=nodes.rounding if request.rounding == "auto" else request.rounding,
        max_route_length=nodes.max_route_length,
        ids=[nodes.ids[position] for position in order],
        name=name,
        n_depots=len(nodes.depots),
        durations=square(nodes.durations),
        time_per_distance=nodes.time_per_distance,
        service_times=rows(nodes.service_times),
        time_windows=rows(nodes.time_windows),
        tariffs=rows(nodes.tariffs),
        vehicles=nodes.vehicles,
        road_factor=request.road_factor,
        units=nodes.units,
    )
