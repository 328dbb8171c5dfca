"""The VRPLIB (TSPLIB) instance format, with PyVRP's keywords and some of our own."""

import math
import re
import warnings
from dataclasses import replace

import numpy as np

from pymoo_gvrppc.errors import InputError, InputWarning
from pymoo_gvrppc.instance.checks import check_customer_count
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.nodes import IdIndex, Nodes
from pymoo_gvrppc.io.vrplib import values
from pymoo_gvrppc.io.vrplib.edges import METRICS, matrix_in, weight_type_of
from pymoo_gvrppc.io.vrplib.fleet import header_value, read_fleet
from pymoo_gvrppc.io.vrplib.keywords import HEADERS, VEHICLE_KEYS
from pymoo_gvrppc.io.vrplib.kind import Kind, kind_of
from pymoo_gvrppc.io.vrplib.limits import limits_of, service_times_of, windows_for
from pymoo_gvrppc.io.vrplib.solomon import is_solomon, parse_solomon
from pymoo_gvrppc.io.vrplib.syntax import VrplibFile, agreed_numbers, at_line, parse
from pymoo_gvrppc.vehicle import Capacity

_HEAD = 20_000
_SIGNATURE = re.compile(
    r"(?:^|[\r\n])[ \t]*(?:(?:NODE_COORD|DEMAND|EDGE_WEIGHT)_SECTION|EDGE_WEIGHT_TYPE)\b",
    re.IGNORECASE,
)
_READ_WITHOUT_FLEET = {"CAPACITY", "VEHICLES_MAX_DISTANCE", "VEHICLES_MAX_DURATION"}


def is_vrplib(text: str) -> bool:
    """Whether `text` begins like a benchmark file, whatever the file is called."""
    return bool(_SIGNATURE.search(text[:_HEAD])) or is_solomon(text[:_HEAD])


def read_vrplib(text: str, depot: str | None, capacity: Capacity | None) -> Nodes:
    """The nodes in order of their numbers, which become their ids.

    `depot` and `capacity` replace the file's, where it has just one.
    """
    file = parse_solomon(text) if is_solomon(text[:_HEAD]) else parse(text)
    kind = kind_of(file.text("TYPE"))
    numbers = _node_numbers(file, kind)
    columns = {
        section: np.array([rows[node] for node in numbers])
        for section, rows in file.node_rows.items()
    }
    nodes = _places(file, kind, numbers, columns, depot)
    has_fleet = _has_fleet(file, kind, nodes)
    _check_unread_lines(file, has_fleet)
    limits = limits_of(file)
    if not has_fleet:
        nodes = replace(nodes, capacity=header_value(file, "CAPACITY"))
    else:
        depots = sorted(file.depots) or [numbers[nodes.depots[0]]]
        fleet = read_fleet(file, depots, capacity, limits.duration, is_open=kind.is_open)
        shared = {vehicle.capacity for vehicle in fleet}
        nodes = replace(nodes, vehicles=fleet, capacity=shared.pop() if len(shared) == 1 else None)
    nodes = _with_hours(file, nodes, columns, math.inf if has_fleet else limits.duration)
    return replace(nodes, max_route_length=limits.length)


def _node_numbers(file: VrplibFile, kind: Kind) -> list[int]:
    if "DEMAND_SECTION" not in file.node_rows:
        raise InputError("the demands are missing: there is no DEMAND_SECTION with rows")
    numbers = agreed_numbers(
        file.node_rows, "node", "DIMENSION", file.value("DIMENSION", values.whole)
    )
    check_customer_count(len(numbers) - 1)
    for section in kind.needs:
        if section not in file.node_rows:
            raise InputError(f"its TYPE needs a {section}, and there is none")
    return numbers


def _places(
    file: VrplibFile, kind: Kind, numbers: list[int], columns: dict[str, Floats], depot: str | None
) -> Nodes:
    """The nodes with their orders and distances."""
    ids, weight_type = list(map(str, numbers)), weight_type_of(file)
    depots = _depots(file, numbers, depot)
    coords, distances = columns.get("NODE_COORD_SECTION"), None
    if weight_type == "EXPLICIT":
        coords = columns.get("DISPLAY_DATA_SECTION", coords)
        distances = matrix_in(file, "EDGE_WEIGHT_SECTION", len(ids))
    is_exact = weight_type in ("EXPLICIT", "EXACT_2D") or coords is None or np.any(coords % 1)
    tariffs = None
    if (prizes := columns.get("PRIZE_SECTION")) is not None:
        # As in PyVRP, a customer without a prize must be visited.
        tariffs = np.where(prizes[:, 0] == 0, np.inf, prizes[:, 0])
    return Nodes(
        ids=ids,
        depots=depots,
        demands=columns["DEMAND_SECTION"],
        coords=coords,
        metric=METRICS[weight_type],
        distances=distances,
        name=file.text("NAME"),
        rounding="none" if is_exact else kind.rounding,
        tariffs=tariffs,
        time_windows=columns.get("TIME_WINDOW_SECTION"),
    )


def _depots(file: VrplibFile, numbers: list[int], depot: str | None) -> list[int]:
    if depot is not None:
        if len(file.depots) > 1:
            raise InputError(
                f"depot= / --depot names one depot, but DEPOT_SECTION lists {len(file.depots)}"
            )
        return [IdIndex(list(map(str, numbers))).find_depot(depot)]
    if unknown := file.depots.difference(numbers):
        raise InputError(f"DEPOT_SECTION names node {min(unknown)}, which does not exist")
    return [place for place, number in enumerate(numbers) if number in file.depots] or [0]


def _has_fleet(file: VrplibFile, kind: Kind, nodes: Nodes) -> bool:
    """Where TYPE leaves it open, a file has a fleet if it holds more than a CVRP."""
    needs = [
        *file.vehicle_rows,
        *(key for key in file.header if key in VEHICLE_KEYS and key.endswith(("_DEPOT", "_COST"))),
        *["a DEPOT_SECTION of several depots"] * (len(nodes.depots) > 1),
    ]
    has_duration = "VEHICLES_MAX_DURATION" in file.header
    has_windows = nodes.time_windows is not None
    if kind.has_fleet is None:
        extras = (has_duration, has_windows, nodes.tariffs is not None, nodes.demands.shape[1] > 1)
        return bool(needs) or any(extras)
    if not kind.has_fleet and has_windows and limits_of(file).duration < math.inf:
        needs.append("a limit on duration beside time windows")
    if not kind.has_fleet and needs:
        raise InputError(
            f"{needs[0]} needs a fleet, which TYPE CVRP never defines; write TYPE : HFVRP"
        )
    return kind.has_fleet


def _check_unread_lines(file: VrplibFile, has_fleet: bool) -> None:
    read = HEADERS if has_fleet else HEADERS - VEHICLE_KEYS.keys() | _READ_WITHOUT_FLEET
    unread = [key for key in file.header if key not in read]
    for key in unread:
        if has_fleet and key.startswith("VEHICLE"):
            with at_line(file.header[key][0]):
                raise InputError(f"{key} is not supported")
    if unread:
        warnings.warn(
            f"these lines of the file are ignored: {', '.join(unread)}", InputWarning, stacklevel=2
        )


def _with_hours(
    file: VrplibFile, nodes: Nodes, columns: dict[str, Floats], duration: float
) -> Nodes:
    """Add travel and service times. `duration` is a limit that no vehicle type carries."""
    if "EDGE_DURATION_SECTION" in file.matrices:
        if "DURATION_PER_DISTANCE" in file.header:
            raise InputError(
                "DURATION_PER_DISTANCE and EDGE_DURATION_SECTION are both given; keep one"
            )
        nodes = replace(nodes, durations=matrix_in(file, "EDGE_DURATION_SECTION", len(nodes.ids)))
    elif (pace := file.value("DURATION_PER_DISTANCE", values.rate)) is not None:
        nodes = replace(nodes, time_per_distance=pace)
    elif nodes.vehicles is None and nodes.time_windows is None and duration == math.inf:
        return nodes  # A plain CVRP, in which service times change nothing.
    is_depot = np.isin(np.arange(len(nodes.ids)), nodes.depots)
    listed = columns.get("SERVICE_TIME_SECTION")
    service_times = service_times_of(file, None if listed is None else listed[:, 0], is_depot)
    if duration < math.inf:
        windows = windows_for(duration, service_times, is_depot, nodes.ids)
        nodes = replace(nodes, time_windows=windows)
    return replace(nodes, service_times=service_times)
