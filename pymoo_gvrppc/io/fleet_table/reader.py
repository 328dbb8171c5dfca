"""Vehicle tables: one row for each type."""

from dataclasses import replace

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.fleet_table.capacities import Capacities
from pymoo_gvrppc.io.fleet_table.emissions import EmissionColumns
from pymoo_gvrppc.io.fleet_table.fields import Fields
from pymoo_gvrppc.io.fleet_table.notes import doubt_fleet, doubt_scale, note_columns
from pymoo_gvrppc.io.fleet_table.rates import TIMED, read_costs, read_limits
from pymoo_gvrppc.io.nodes import IdIndex, Nodes, told_apart
from pymoo_gvrppc.io.remarks import Remarks, listed
from pymoo_gvrppc.io.request import ASK_FOR_TIMES, Request
from pymoo_gvrppc.io.sheets.cells import Sheet, as_text
from pymoo_gvrppc.io.sheets.measures import UNITS
from pymoo_gvrppc.io.sheets.vocabulary import keyword_in
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.vehicle import FLEETS, VehicleType


class FleetTable:
    """Is read in two steps, since it says which of the orders' columns and rows count for what.

    `capacities` and the ids of the `depots` are known at once, and the types only with the orders.
    """

    def __init__(self, sheets: list[Sheet], request: Request, remarks: Remarks) -> None:
        self._request, self._remarks = request, remarks
        self._fields = fields = Fields(sheets, request.hidden_rows, remarks)
        titles, others = (
            {
                column: fields.table.title(column)
                for column in columns
                if fields.table.is_filled(column)
            }
            for columns in (fields.all("capacity"), fields.unexplained())
        )
        self.capacities = Capacities(titles, others)
        self._homes = list(map(as_text, fields.cells(fields.take("depot"))))
        self.depots = set(self._homes) - {""}

    def equip(self, nodes: Nodes, *, is_timed: bool) -> Nodes:
        """`nodes` with this fleet, in their own units."""
        fields, unit = self._fields, nodes.units.distance
        if not is_timed and (hours := list(filter(fields.table.is_filled, fields.all(*TIMED)))):
            raise InputError(
                f"the hours in {fields.header.listing(hours)} need travel times; {ASK_FOR_TIMES}"
            )
        capacities = self._capacities(nodes)
        costs, currency = read_costs(fields, unit, nodes.units.cost)
        emissions = EmissionColumns(fields, unit, fuel_supply=self._request.fuel_supply)
        returns = fields.keywords(fields.take("returns"), ("yes", "no"))
        arguments = {
            **{
                name: values.tolist()
                for name, values in (costs | read_limits(fields, unit)).items()
            },
            "count": fields.counts("count"),
            "max_stops": fields.counts("max_stops"),
            "fleet": self._fleets(),
            "returns": [word == "yes" if word else None for word in returns],
            "depot": self._depots(nodes),
        }
        vehicles = []
        for position, name in enumerate(self._type_names()):
            own = {key: values[position] for key, values in arguments.items()}
            place = fields.table.rows[position].place
            try:
                vehicle = VehicleType(name, capacities[position].tolist(), **own)
            except InputError as error:
                raise InputError(f"{place}: {error}") from None
            try:
                rates = emissions.rates(position, capacities[position, 0])
            except InputError as error:
                raise InputError(f"{place}: vehicle type {quoted(name)}: {error}") from None
            vehicles.append(replace(vehicle, emissions=rates))
        note_columns(fields)
        doubt_fleet(fields, vehicles, nodes, has_costs=bool(costs))
        units = replace(nodes.units, cost=currency, emissions=emissions.unit)
        return replace(nodes, vehicles=tuple(vehicles), capacity=None, units=units)

    def _type_names(self) -> list[str]:
        """Vans at two depots are two types, which a planner may well call the same."""
        names = self._fields.table.names
        return told_apart(
            [
                f"{name} ({home})" if home and names.count(name) > 1 else name
                for name, home in zip(names, self._homes, strict=True)
            ]
        )

    def _capacities(self, nodes: Nodes) -> Floats:
        fields = self._fields
        n_loads = nodes.demands.shape[1]
        labels = nodes.units.demands or ("",) * n_loads
        titles = nodes.load_titles or tuple(label or "demand" for label in labels)
        if labels == ("stops",) and self.capacities.are_all_measured:
            return np.full((len(fields.table.rows), 1), float(len(nodes.ids) - len(nodes.depots)))
        columns = []
        for column, title, label, demands in zip(
            self.capacities.columns_for(titles), titles, labels, nodes.demands.T, strict=True
        ):
            fields.taken[column] = f"capacity for {quoted(title)}"
            values, unit = fields.numbers(column)
            if (blank := np.flatnonzero(np.isnan(values))).size:
                raise InputError(f"{fields.table.place(blank[0], fields.taken[column])} is missing")
            if unit and label in UNITS and "units" not in (label, unit.name):
                if UNITS[label].dimension != unit.dimension:
                    raise InputError(
                        f"{quoted(fields.table.title(column))} is in {unit.name}, but the orders' "
                        f"{quoted(title)} in {label}; give both in one unit"
                    )
                values *= unit.size / UNITS[label].size
            elif bool(unit) != bool(label):
                doubt_scale(fields, column, values, title, demands)
            columns.append(values)
        return np.column_stack(columns)

    def _fleets(self) -> list[str]:
        fields = self._fields
        column = fields.take("fleet")
        ticked = "" if column is None else keyword_in(fields.header.heading(column))
        if ticked not in FLEETS:
            return [word or "private" for word in fields.keywords(column, FLEETS)]
        other = next(fleet for fleet in FLEETS if fleet != ticked)
        words = fields.keywords(column, ("yes", "no", *FLEETS))
        return [word if word in FLEETS else ticked if word == "yes" else other for word in words]

    def _depots(self, nodes: Nodes) -> list[int]:
        table, ids = self._fields.table, [nodes.ids[position] for position in nodes.depots]
        index = IdIndex(ids)
        rows = [index.find(home) if home else 0 for home in self._homes]
        if None in rows:
            position = rows.index(None)
            raise InputError(
                f"{table.place(position, 'depot')}, {quoted(self._homes[position])}, is no row of "
                f"the orders; the depots there are {listed(ids)}"
            )
        homeless = [name for name, home in zip(table.names, self._homes, strict=True) if not home]
        if homeless and len(ids) > 1:
            self._remarks.doubt(
                f"{listed(homeless)} starts from {quoted(ids[0])}, the first of {len(ids)} depots; "
                "give each type its depot's id in a column headed Depot"
            )
        return [row or 0 for row in rows]
