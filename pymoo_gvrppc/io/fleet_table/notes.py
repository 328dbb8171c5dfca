"""Saying how a vehicle table was read, and where that may not be what was meant."""

from collections.abc import Sequence

import numpy as np

from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.fleet_table.fields import Fields
from pymoo_gvrppc.io.nodes import Nodes
from pymoo_gvrppc.io.remarks import listed
from pymoo_gvrppc.io.sheets.cells import as_text
from pymoo_gvrppc.io.sheets.headings import term_for
from pymoo_gvrppc.io.sheets.numbers import is_empty
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.vehicle import VehicleType

# Kilograms taken for tonnes make a vehicle hold more than so many days' orders, or usual orders.
_MOST_DAYS = 20
_MOST_ORDERS = 500


def note_columns(fields: Fields) -> None:
    """Note which column was taken for what, and warn of figures that were left out."""
    header, remarks = fields.header, fields.table.remarks
    for column, role in sorted(fields.taken.items()):
        remarks.note("Vehicle table", f"{role}: {quoted(header.heading(column))}")
    if left_out := [column for column in header.columns if column not in fields.taken]:
        remarks.note("Left out", f"{header.listing(left_out)} of the vehicle table")
    if figures := [
        at for at in left_out if any(as_text(cell)[:1].isdigit() for cell in fields.cells(at))
    ]:
        remarks.doubt(
            f"the plans ignore the figures in {header.listing(figures)}; head a capacity as "
            "the orders' column is, and a cost or limit like 'Cost per km' or 'Max hours'"
        )


def doubt_scale(
    fields: Fields, column: int, capacities: Floats, title: str, demands: Floats
) -> None:
    """Where only one table names the unit, warn if the figures speak against sharing it."""
    loads, largest = demands[demands > 0], capacities.max()
    if loads.size and not (
        loads.min() <= largest <= max(_MOST_DAYS * loads.sum(), _MOST_ORDERS * np.median(loads))
    ):
        fields.table.remarks.doubt(
            f"{quoted(fields.table.title(column))}, at most {largest:g}, is taken to be in the "
            f"unit of the orders' {quoted(title)}, which total {loads.sum():g}; put the unit in "
            "both headings, as in (kg) or (t)"
        )


def doubt_fleet(
    fields: Fields, vehicles: Sequence[VehicleType], nodes: Nodes, *, has_costs: bool
) -> None:
    """Warn of counts and costs that the table leaves open."""
    if doubt := _doubt_about_counts(fields, vehicles):
        fields.table.remarks.doubt(doubt)
    if nodes.tariffs is not None and not has_costs:
        fields.table.remarks.doubt(
            "the vehicles have no costs, so tariffs are weighed against 1 for a unit of "
            "distance; add a column such as 'Cost per km'"
        )


def _doubt_about_counts(fields: Fields, vehicles: Sequence[VehicleType]) -> str | None:
    own = [position for position, each in enumerate(vehicles) if each.fleet == "private"]
    if own and not fields.all("count"):
        return (
            "no column is headed Count, so there is any number of each type; add one, with "
            "blanks where that is meant"
        )
    counts = [each.count for each in vehicles]
    first = counts[0] or 1
    is_series = len(counts) > 1 and counts == list(range(first, first + len(counts)))
    for column in fields.all("count"):
        heading, cells = fields.header.heading(column), fields.table.cells(column)
        if dashed := [vehicles[at].name for at in own if cells[at] != "" and is_empty(cells[at])]:
            return (
                f"{listed(dashed)} has no figure in {quoted(heading)}, so there is any number "
                "of it; write 0 for none, or 'unlimited'"
            )
        if is_series and (term := term_for(heading)) and term.meaning == "id":
            return (
                f"{quoted(heading)} is read as how many there are of each type, but seems to "
                "number the vehicles; head it Count or ID"
            )
    return None
