"""Which rows of a customer table are depots."""

import re
from collections.abc import Collection, Sequence

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.nodes import IdIndex, told_apart
from pymoo_gvrppc.io.remarks import listed, option
from pymoo_gvrppc.io.request import Request, spelt
from pymoo_gvrppc.io.sheets.cells import Cell, as_text
from pymoo_gvrppc.io.sheets.measures import split_unit
from pymoo_gvrppc.io.sheets.numbers import is_empty
from pymoo_gvrppc.io.sheets.table import Table
from pymoo_gvrppc.io.sheets.vocabulary import keyword_in, meaning_of, words_of
from pymoo_gvrppc.io.table.columns import Columns
from pymoo_gvrppc.io.text import quoted

_DEPOT = re.compile(r"(?<![a-z])d[eé]p[oô]t(?![a-z])", re.IGNORECASE)
_ZERO = re.compile(r"0+([.,]0*)?")


def find_depots(
    columns: Columns, table: Table, demands: Sequence[int], request: Request, homes: Collection[str]
) -> list[int]:
    """The rows that the user names or the vehicles call home, else those that look like depots."""
    signs, index = _Signs(columns, table, demands), IdIndex(told_apart(table.names))
    named = {position for position in map(index.find, homes) if position is not None}
    if request.depot_at is not None:
        if labelled := signs.labelled():
            raise InputError(
                f"{table.rows[labelled[0]].place} is the depot already; remove that row, "
                f"or leave out {spelt('depot_at')}"
            )
        return sorted(named)
    if request.depot is not None:
        chosen = index.find_depot(request.depot)
        depots = [chosen, *sorted(named - {chosen})]
        if others := [table.names[at] for at in signs.labelled() if at not in depots]:
            table.remarks.doubt(
                f"{listed(others)} is labelled depot, but is visited as a customer; remove the "
                f"row, or for several depots leave out {spelt('depot')}"
            )
    elif named:
        depots = sorted(named.union(signs.labelled() or signs.hinted()))
        if signs.first_is_idle and 0 not in depots:
            table.remarks.doubt(
                f"{quoted(table.names[0])} comes first and has no demand, but is visited as a "
                "customer, since no vehicle names it; remove the row, or say depot in a column "
                "headed Type"
            )
    else:
        depots = signs.likeliest(has_fleet=request.vehicles is not None)
    if len(depots) > 1:
        _doubt_assignments(columns, table)
    return depots


def _doubt_assignments(columns: Columns, table: Table) -> None:
    for column in columns.all("depot_flag"):
        if not set(map(keyword_in, columns.sample(column))) <= {"yes", "no", "depot"}:
            table.remarks.doubt(
                f"any depot may serve any order, whatever {quoted(table.title(column))} says; "
                "to bind orders to depots, plan each depot with its own table"
            )


class _Signs:
    """Weighs the signs of a depot: a label, a type, no demand, a name, and coming first."""

    def __init__(self, columns: Columns, table: Table, demands: Sequence[int]) -> None:
        self._columns, self._table = columns, table
        self._has_demands = bool(demands)
        self._idle = [
            position
            for position, row in enumerate(table.rows)
            if all(_is_nothing(row.cell(column)) for column in demands)
        ]
        self.first_is_idle = self._has_demands and self._idle[:1] == [0]

    def labelled(self) -> list[int]:
        """The rows whose id or type is the very word, or that are ticked as depots."""
        table, columns = self._table, self._columns
        found = _being_the_word(table.names)
        for column in (*columns.all("id", "kind"), *columns.headed_as("id")):
            found |= _being_the_word(table.cells(column))
        for column in columns.all("depot_flag"):
            ticked = self._saying(column, "yes") | _being_the_word(table.cells(column))
            # Otherwise the column says which depot serves each customer.
            if len(ticked) == 1 or ticked.issubset(self._idle):
                found |= ticked
        return sorted(found)

    def hinted(self) -> list[int]:
        """The rows without demand whose type or name speaks of a depot."""
        mentioned = self._mentioning_the_word()
        for column in self._columns.all("kind") if not mentioned else ():
            # A type that rows with a demand have too is a kind of customer.
            if (typed := self._saying(column, "depot")) and typed.issubset(self._idle):
                return sorted(typed)
        return mentioned or [
            position
            for position in self._idle
            if any(meaning_of("cells", word) == "depot" for word in self._name_words(position))
            and (self._has_demands or keyword_in(self._table.names[position]) == "depot")
        ]

    def likeliest(self, *, has_fleet: bool) -> list[int]:
        """The labelled rows, else the hinted ones, else a first row without demand."""
        if labelled := self.labelled():
            return labelled
        hinted, table, first_is_idle = self.hinted(), self._table, self.first_is_idle
        if not hinted and not first_is_idle:
            reason = " and the first has a demand" * self._has_demands
            raise InputError(
                f"which row is the depot? None is labelled depot{reason}. Name its id with "
                f"{spelt('depot')} or, if it has no row, give its coordinates with "
                f"{spelt('depot_at')} LATITUDE LONGITUDE (or X Y)"
            )
        if hinted in ([], [0]) and first_is_idle:
            return [0]
        is_mentioned = bool(self._mentioning_the_word())
        includes_first = hinted[0] == 0 and (is_mentioned or has_fleet)
        outranks_first = self._is_typed(hinted[0]) and self._is_like_customers(0)
        if not first_is_idle or includes_first or outranks_first:
            return self._guessed(hinted)
        rival = next(filter(None, hinted))
        first, other = (f"{quoted(table.names[at])} ({table.rows[at].place})" for at in (0, rival))
        doubt = f"both {first} and {other} look like the depot"
        advice = (
            "for several, say depot in a column headed Type, or else name one, "
            f"as in {option('depot', table.names[rival])}"
        )
        if is_mentioned:
            raise InputError(f"{doubt}; {advice}")
        table.remarks.doubt(f"{doubt}, and the first is taken; {advice}")
        return [0]

    def _is_like_customers(self, position: int) -> bool:
        """Whether a row has the same type as one with a demand."""
        idle = set(self._idle)
        return any(
            cell == cells[position] != "" and at not in idle
            for cells in map(self._table.cells, self._columns.all("kind"))
            for at, cell in enumerate(cells)
        )

    def _guessed(self, hinted: list[int]) -> list[int]:
        """Without demands to go by, a name such as "Tool Depot" may well be a customer's."""
        if not self._has_demands and not self._is_typed(hinted[0]):
            names = [self._table.names[position] for position in hinted]
            self._table.remarks.doubt(
                f"only its name makes {listed(names)} a depot; name the right one, "
                f"as in {option('depot', names[0])}"
            )
        return hinted

    def _saying(self, column: int, keyword: str) -> set[int]:
        cells = self._table.cells(column)
        return {position for position, cell in enumerate(cells) if keyword_in(cell) == keyword}

    def _is_typed(self, position: int) -> bool:
        row = self._table.rows[position]
        return any(keyword_in(row.cell(at)) == "depot" for at in self._columns.all("kind"))

    def _mentioning_the_word(self) -> list[int]:
        """A name like "Main depot" is a hint only: with a demand it is a customer of that name."""
        rows = self._table.rows
        return [at for at in self._idle if any(_DEPOT.search(as_text(c)) for c in rows[at].cells)]

    def _name_words(self, position: int) -> list[str]:
        row = self._table.rows[position]
        names = [self._table.names[position], *map(row.cell, self._columns.all("id"))]
        return [word for name in names for word in words_of(as_text(name))]


def _being_the_word(cells: Sequence[Cell]) -> set[int]:
    return {position for position, cell in enumerate(cells) if _DEPOT.fullmatch(as_text(cell))}


def _is_nothing(cell: Cell) -> bool:
    return is_empty(cell) or bool(_ZERO.fullmatch(as_text(split_unit(cell)[0])))
