"""The columns of a customer table that only some problems use: hours, service and tariffs."""

import math
import re
from dataclasses import replace

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.request import ASK_FOR_TIMES, spelt
from pymoo_gvrppc.io.sheets.cells import Cell
from pymoo_gvrppc.io.sheets.clock import ends_of, moment_in
from pymoo_gvrppc.io.sheets.headings import load_measure
from pymoo_gvrppc.io.sheets.measures import split_rate, unit_in
from pymoo_gvrppc.io.sheets.numbers import is_number
from pymoo_gvrppc.io.sheets.periods import read_periods
from pymoo_gvrppc.io.sheets.table import Table
from pymoo_gvrppc.io.table.columns import Columns
from pymoo_gvrppc.io.text import quoted

_HOURS = ("opens", "closes", "window", "service_time")
_MINUTES_AND_SECONDS = re.compile(r"(?<![:\w])m(?:m|in)?:s", re.IGNORECASE)
_PLAUSIBLE_SERVICE_MINUTES = (1, 180)


def with_extras(
    nodes: Nodes, columns: Columns, table: Table, *, is_timed: bool, has_fleet: bool
) -> Nodes:
    """Add what can be used, and warn of what cannot."""
    if is_timed:
        nodes = _with_service(_with_windows(nodes, columns, table), columns, table)
    elif any(map(columns.named.get, _HOURS)):
        raise InputError(f"hours are named, but there are no travel times; {ASK_FOR_TIMES}")
    if has_fleet or columns.named.get("tariff"):
        nodes = _with_tariffs(nodes, columns, table)
    _doubt_unread(columns, table, is_timed)
    _doubt_rates(columns, table)
    return nodes


def _take(columns: Columns, table: Table, role: str) -> int | None:
    column = columns.best(role, [at for at in columns.all(role) if table.is_filled(at)])
    if column is not None:
        columns.take(role, column)
    return column


def _with_windows(nodes: Nodes, columns: Columns, table: Table) -> Nodes:
    has_ends = any(map(table.is_filled, columns.all("opens", "closes")))
    names_ends = columns.named.get("opens") or columns.named.get("closes")
    if columns.named.get("window") or not has_ends:
        opens = closes = _take(columns, table, "window")
    else:
        opens, closes = (_take(columns, table, role) for role in ("opens", "closes"))
        lone = opens if closes is None else closes if opens is None else None
        if names_ends and lone is not None and columns.mostly(lone, ends_of):
            opens = closes = lone
    if opens is None and closes is None:
        return nodes
    try:
        return replace(nodes, time_windows=read_periods(table, opens, closes, "time window"))
    except InputError as error:
        roles = {
            role: None for at in (opens, closes) if at is not None for role in columns.taken[at]
        }
        raise InputError(
            f"{error}. To plan without these hours, say {columns.option(**roles)}"
        ) from None


def _with_service(nodes: Nodes, columns: Columns, table: Table) -> Nodes:
    if "service_time" not in columns.named and not any(
        columns.mostly(at, lambda cell: str(cell).lstrip("+-.,")[:1].isdigit())
        for at in columns.all("service_time")
    ):
        return nodes  # "Service" may as well head words such as "express".
    if (column := _take(columns, table, "service_time")) is None:
        return nodes
    title, cells = table.title(column), table.cells(column)
    if _MINUTES_AND_SECONDS.search(title):
        cells = [f"0:{cell:0>5}" if str(cell).count(":") == 1 else cell for cell in cells]
    unit = unit_in(title, "time")
    minutes = np.nan_to_num(table.minutes(cells, "service time", unit))
    # A figure speaks for itself if it has a unit, or all of hours, minutes and seconds.
    is_open = [str(cell).count(":") == 1 or (unit is None and is_number(cell)) for cell in cells]
    _doubt_service(minutes[np.array(is_open) & (minutes > 0)], title, table)
    return replace(nodes, service_times=minutes)


def _doubt_service(minutes: Floats, title: str, table: Table) -> None:
    shortest, longest = _PLAUSIBLE_SERVICE_MINUTES
    if minutes.size and not shortest <= (usual := np.median(minutes)) <= longest:
        table.remarks.doubt(
            f"by {quoted(title)}, a stop usually takes {usual:.3g} minutes; put (s), (min), (h) "
            "or (mm:ss) in the heading, or write the times as 0:10:00"
        )


def _with_tariffs(nodes: Nodes, columns: Columns, table: Table) -> Nodes:
    if (column := _take(columns, table, "tariff")) is None:
        return nodes
    currency = table.unit(column, "money")
    tariffs = table.amounts(column, "tariff", blank=math.inf)()
    free = np.setdiff1d(np.flatnonzero(tariffs == 0), nodes.depots)
    if free.size:
        table.remarks.doubt(
            f"{table.place(free[0], 'tariff')} is 0, so that order is outsourced for nothing; "
            "where no carrier takes an order, leave the cell blank"
        )
    units = replace(nodes.units, cost=currency.name if currency else None)
    return replace(nodes, tariffs=tariffs, units=units)


def _doubt_rates(columns: Columns, table: Table) -> None:
    for column, roles in columns.taken.items():
        subject, unit = split_rate(title := table.title(column))
        # In "Weight / kg" the stroke only sets off the demand's own unit.
        if unit and not ("demand" in roles and load_measure(subject) in ("", unit.dimension)):
            table.remarks.doubt(
                f"{quoted(title)} is read as the figure for the whole order, and is not "
                f"multiplied by its {unit.name}; add a column that is, and name it with "
                f"{spelt('columns')}"
            )


def _doubt_unread(columns: Columns, table: Table, is_timed: bool) -> None:
    def unread(*roles: str) -> list[int]:
        found = columns.all(*(role for role in roles if role not in columns.named))
        return sorted(at for at in found if at not in columns.taken and table.is_filled(at))

    parts = []
    timetables = [at for at in columns.unexplained() if columns.mostly(at, _tells_the_time)]
    if hours := sorted(unread(*_HOURS) + timetables * columns.named.keys().isdisjoint(_HOURS)):
        advice = (
            f"name those to use with {spelt('columns')}"
            if is_timed
            else f"for travel times, {ASK_FOR_TIMES}"
        )
        parts.append(f"the hours in {columns.header.listing(hours)} ({advice})")
    if tariffs := unread("tariff"):
        advice = f"add {spelt('vehicles')}, or {columns.option(tariff=tariffs[0])}"
        parts.append(f"the tariffs in {columns.header.listing(tariffs)} ({advice})")
    if pickups := [] if "demand" in columns.named else unread("pickup"):
        advice = f"only deliveries are planned; name them with {spelt('columns')} to confirm that"
        parts.append(f"the pickups in {columns.header.listing(pickups)} ({advice})")
    if parts:
        table.remarks.doubt(f"the plans ignore {', and '.join(parts)}")


def _tells_the_time(cell: Cell) -> bool:
    """Whether a cell is a time of day or a period. With a date it is rather a record's stamp."""
    moments = [moment_in(end) for end in ends_of(cell) or (cell,) if end != ""]
    return ":" in str(cell) and all(moment and not moment.date for moment in moments)
