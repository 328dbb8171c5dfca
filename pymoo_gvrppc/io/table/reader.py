"""Customer tables: one row for each depot and each order."""

from dataclasses import replace

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.checks import check_customer_count
from pymoo_gvrppc.instance.units import Units
from pymoo_gvrppc.io.fleet_table import FleetTable
from pymoo_gvrppc.io.nodes import Nodes, told_apart
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.request import Request, spelt
from pymoo_gvrppc.io.sheets.cells import Sheet
from pymoo_gvrppc.io.sheets.headings import DEGREES
from pymoo_gvrppc.io.sheets.rows import data_table
from pymoo_gvrppc.io.sheets.table import Table
from pymoo_gvrppc.io.sheets.totals import drop_total
from pymoo_gvrppc.io.table.columns import Columns, find_header
from pymoo_gvrppc.io.table.demands import collect_demands, demand_columns, doubt_column_of_units
from pymoo_gvrppc.io.table.depot import find_depots
from pymoo_gvrppc.io.table.extras import with_extras
from pymoo_gvrppc.io.table.ids import choose_id_column, labels_in, namings_of
from pymoo_gvrppc.io.table.notes import note_columns
from pymoo_gvrppc.io.table.places import Axes, choose_axes, plane_unit, read_coordinates
from pymoo_gvrppc.io.table.plausibility import doubt_places

_ADDED_DEPOT = "Depot"


def read_table(
    sheets: list[Sheet],
    request: Request,
    fleet: FleetTable | None,
    remarks: Remarks,
    *,
    is_timed: bool,
) -> Nodes:
    """The nodes in row order. Hours are read if there are travel times, as `is_timed` says."""
    has_matrix = request.matrix is not None
    header = find_header(
        sheets, request.columns, needs_demand=not request.unit_demand, needs_places=not has_matrix
    )
    columns = Columns(header, request.columns)
    demands = (
        []
        if request.unit_demand
        else demand_columns(columns, fleet.capacities if fleet else None, remarks)
    )
    axes = choose_axes(columns, remarks, has_matrix=has_matrix)
    table = _rows(columns, demands, axes, request, remarks)

    nodes = _nodes(columns, table, demands, axes, request, fleet)
    nodes = with_extras(nodes, columns, table, is_timed=is_timed, has_fleet=fleet is not None)
    if request.depot_at is not None:
        if nodes.coords is None:
            raise InputError(
                f"the table has no coordinates; give the depot a row, not {spelt('depot_at')}"
            )
        nodes = nodes.with_depot(_ADDED_DEPOT, request.depot_at)
    labels, nodes = nodes.ids, replace(nodes, ids=told_apart(nodes.ids))
    check_customer_count(len(nodes.ids) - len(nodes.depots))

    if axes is not None and not has_matrix:
        units = replace(nodes.units, distance=plane_unit(table, axes, request.distance_unit))
        nodes = replace(nodes, units=units)
        doubt_places(nodes, columns, axes, remarks)
    note_columns(columns, demands, nodes, labels, remarks)
    return nodes


def _rows(
    columns: Columns, demands: list[int], axes: Axes | None, request: Request, remarks: Remarks
) -> Table:
    """The rows that are depots or orders. One with an id alone is refused later, not skipped."""
    coordinates = list(axes.columns) if axes and not axes.is_optional else []
    numbers = [*demands, *coordinates]
    labels = [column for column in columns.all("id") if not columns.is_fallback(column)]
    if not labels and not (coordinates and all(map(columns.has_usual_heading, numbers))):
        labels = columns.all("id") or [0]
    table = data_table(columns.header, labels, numbers, request.hidden_rows, remarks)
    n_added = request.depot_at is not None
    if len(table.rows) + n_added > 2:
        drop_total(table, _loads(columns, demands)[:1], needed=coordinates or labels[:1])
    check_customer_count(len(table.rows) + n_added - 1)
    return table


def _loads(columns: Columns, demands: list[int]) -> list[int]:
    """Even where each stop counts 1, a column of demands shows the depot and the totals."""
    return demands or list(filter(columns.holds_numbers, columns.all("demand")))[:1]


def _nodes(
    columns: Columns,
    table: Table,
    demands: list[int],
    axes: Axes | None,
    request: Request,
    fleet: FleetTable | None,
) -> Nodes:
    """The rows with their demands and places, under ids that may still repeat."""
    id_column = choose_id_column(columns, table)
    table.names = labels_in(table, id_column)
    namings = namings_of(columns, table, id_column, axes.columns if axes else ())
    depots = find_depots(
        columns, table, _loads(columns, demands), request, fleet.depots if fleet else ()
    )
    units = tuple(unit.name if unit else "" for unit in map(table.unit, demands))
    doubt_column_of_units(columns, table, demands)
    # Demands are settled after the coordinates, whose decimal mark may explain theirs.
    amounts = collect_demands(table, demands, depots)
    coords = None if axes is None else read_coordinates(columns, table, axes)
    in_degrees = axes is not None and coords is not None and axes.roles == DEGREES
    is_customer = ~np.isin(np.arange(len(table.rows)), depots)
    return Nodes(
        ids=list(table.names),
        depots=depots,
        demands=np.column_stack([each() for each in amounts] or [is_customer.astype(float)]),
        coords=coords,
        metric="haversine" if in_degrees else "euclidean",
        units=Units(demands=units or ("stops",)),
        namings=namings,
        load_titles=tuple(map(table.header.heading, demands)),
    )
