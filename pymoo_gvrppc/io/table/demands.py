"""Which columns of a customer table hold what the vehicles carry."""

from collections.abc import Sequence

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.fleet_table.capacities import Capacities
from pymoo_gvrppc.io.remarks import Remarks, listed
from pymoo_gvrppc.io.request import spelt
from pymoo_gvrppc.io.sheets.cells import Cell, as_text
from pymoo_gvrppc.io.sheets.measures import split_unit, unit_in, unit_named
from pymoo_gvrppc.io.sheets.numbers import is_empty
from pymoo_gvrppc.io.sheets.table import Amounts, Table
from pymoo_gvrppc.io.sheets.vocabulary import squeezed
from pymoo_gvrppc.io.table.columns import Columns
from pymoo_gvrppc.io.text import quoted


def demand_columns(columns: Columns, capacities: Capacities | None, remarks: Remarks) -> list[int]:
    """The columns that the user named, else those that the vehicles have room for, else one."""
    is_named = columns.named.get("demand")
    chosen = columns.all("demand") if is_named else _guess(columns, capacities, remarks)
    for column in chosen:
        columns.take("demand", column)
    return chosen


def collect_demands(table: Table, demands: Sequence[int], depots: Sequence[int]) -> list[Amounts]:
    """A depot's demand may be left blank, and so may any but the first that is nil."""
    collected = []
    for column in demands:
        cells = [split_unit(cell)[0] for cell in table.cells(column)]
        for position in depots if column == demands[0] else range(len(cells)):
            if is_empty(cells[position]):
                cells[position] = 0.0
        collected.append(table.collect(cells, "demand"))
    return collected


def doubt_column_of_units(columns: Columns, table: Table, demands: Sequence[int]) -> None:
    """Warn where the column after a demand gives each row its own unit, as kg here and t there."""
    for column in demands:
        words = {squeezed(as_text(cell)) for cell in table.cells(column + 1) if not is_empty(cell)}
        names = sorted({unit.name for unit in map(unit_named, words) if unit})
        # S, M and L are sizes, not seconds, metres and litres.
        if len(names) > 1 and any(len(name) > 1 for name in names):
            table.remarks.doubt(
                f"{quoted(table.title(column))} is added up as it stands, though "
                f"{quoted(table.title(column + 1))} has {listed(names)}; write it all in one unit"
            )


def _guess(columns: Columns, capacities: Capacities | None, remarks: Remarks) -> list[int]:
    candidates = _candidates(columns)
    loads = [column for column in candidates if not _is_money(columns, column)]
    others = list(filter(columns.holds_numbers, columns.unexplained()))
    chosen = capacities.matching(columns.header, loads, others) if capacities else []
    if not chosen:
        best = columns.best("demand", loads or candidates)
        if best is None:
            raise _no_demand(columns, others)
        chosen = [best]
    header = columns.header
    if _is_money(columns, chosen[0]):
        remarks.doubt(
            f"{header.listing(chosen)} is taken as the demand, but looks like money; count 1 a "
            f"stop with {spelt('unit_demand')}, or confirm it with "
            f"{columns.option(demand=chosen[0])}"
        )
    elif rivals := [column for column in loads if column not in chosen and columns.sample(column)]:
        remarks.doubt(
            f"{header.listing(chosen)} is taken as the demand, and {header.listing(rivals)} is "
            f"left out; name what the capacity limits, as in {columns.option(demand=rivals[0])}"
        )
    return chosen


def _candidates(columns: Columns) -> list[int]:
    """Text under a heading such as "Size" is no demand, unless no column has numbers."""
    return list(filter(columns.holds_numbers, columns.all("demand"))) or columns.all("demand")


def _is_money(columns: Columns, column: int) -> bool:
    def has_currency(cell: Cell) -> bool:
        unit = split_unit(cell)[1]
        return unit is not None and unit.dimension == "money"

    heading = columns.header.heading(column)
    return unit_in(heading, "money") is not None or columns.mostly(column, has_currency)


def _no_demand(columns: Columns, numeric: Sequence[int]) -> InputError:
    def is_unlikely(column: int) -> tuple[bool, bool]:
        """Coordinates have long decimals, and a depot's demand is 0."""
        cells = list(map(as_text, columns.sample(column)))
        return columns.mostly(column, lambda cell: not as_text(cell).isdecimal()), "0" not in cells

    advice = f"Count 1 a stop with {spelt('unit_demand')}"
    if numeric:
        guess = min(reversed(numeric), key=is_unlikely)
        advice += f", or name the column, as in {columns.option(demand=guess)}"
    return InputError(
        f"{columns.header.row.place}: no column is called demand, quantity, weight or the like; "
        f"the header has {columns.header.listing()}. {advice}"
    )
