"""Reading the columns of a vehicle table by their roles."""

import math
from collections.abc import Collection
from itertools import islice

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.instance.units import KM_PER_UNIT
from pymoo_gvrppc.io.fleet_table.headings import vehicle_term
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.request import spelt
from pymoo_gvrppc.io.sheets.cells import Cell, Row, Sheet, as_text
from pymoo_gvrppc.io.sheets.clock import ends_of
from pymoo_gvrppc.io.sheets.header import Header, Score, ranked_headers, widest_row
from pymoo_gvrppc.io.sheets.headings import DEGREES, term_for
from pymoo_gvrppc.io.sheets.measures import Unit, split_unit
from pymoo_gvrppc.io.sheets.numbers import is_empty, is_number
from pymoo_gvrppc.io.sheets.rows import data_table
from pymoo_gvrppc.io.sheets.totals import drop_total, speaks_of_total
from pymoo_gvrppc.io.sheets.vocabulary import keyword_in
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.vehicle import FLEETS, MAX_VEHICLE_TYPES

_SAMPLE_ROWS = 30


class Fields:
    """A vehicle table whose columns are asked for by role. It remembers those that were."""

    def __init__(self, sheets: list[Sheet], hidden_rows: str | None, remarks: Remarks) -> None:
        self.header = header = _find_header(sheets)
        self.taken: dict[int, str] = {}
        terms = {at: term for at in header.columns if (term := vehicle_term(header.heading(at)))}
        self._roles = {at: terms[at].meaning for at in sorted(terms, key=lambda at: terms[at].rank)}
        sample = list(islice(header.body(), _SAMPLE_ROWS))
        self._recognise_fleet(sample)
        self._recognise_hours(sample)
        names = self.all("name") or [at for at in header.columns[:1] if at not in self._roles]
        numbers = self.all("count", "capacity") or header.columns[1:]
        self.table = table = data_table(header, names, numbers, hidden_rows, remarks)
        # A fleet's total capacity need not be its column's sum, and no vehicle is called Total.
        table.rows = [
            row for row in table.rows if not self._is_total(row, names or header.columns[:1])
        ]
        drop_total(table, numbers, needed=names[:1])
        if not 1 <= len(table.rows) <= MAX_VEHICLE_TYPES:
            raise InputError(
                f"there must be 1 to {MAX_VEHICLE_TYPES} vehicle types, not {len(table.rows)}"
            )
        table.names = self._names(names)
        # The decimal mark that one column shows helps to read the others.
        for column in self._roles:
            table.collect(
                [cell if is_number(cell) else "" for cell in table.cells(column)], "value", blank=0
            )

    def all(self, *roles: str) -> list[int]:
        """The columns with one of `roles`."""
        return [column for column, role in self._roles.items() if role in roles]

    def unexplained(self) -> list[int]:
        """The columns with a heading that means nothing to us."""
        return [at for at in self.header.columns if at not in self._roles and at not in self.taken]

    def take(self, role: str) -> int | None:
        """The column for `role`, if one is filled. Two are refused."""
        found = list(filter(self.table.is_filled, self.all(role)))
        if len(found) > 1:
            raise InputError(
                f"{self.header.row.place}: both {self.header.listing(found[:2])} could be the "
                f"{_spoken(role)}; rename or remove the column that is not"
            )
        self.taken |= dict.fromkeys(found, _spoken(role))
        return found[0] if found else None

    def cells(self, column: int | None) -> list[Cell]:
        """A column with blanks where it says nothing, or "unlimited"."""
        cells = [""] * len(self.table.rows) if column is None else self.table.cells(column)
        return [
            "" if is_empty(cell) or cell == "∞" or keyword_in(cell) == "any" else cell
            for cell in cells
        ]

    def numbers(self, column: int | None, *dimensions: str) -> tuple[Floats, Unit | None]:
        """A column's numbers, NaN where blank, and its unit among `dimensions`."""
        if column is None:
            return np.full(len(self.table.rows), math.nan), None
        unit, what = self.table.unit(column, *dimensions), self.taken[column]
        cells = [split_unit(cell)[0] for cell in self.cells(column)]
        values = self.table.collect(cells, what, blank=math.nan)()
        if (negative := np.flatnonzero(values < 0)).size:
            raise InputError(f"{self.table.place(negative[0], what)} is negative")
        return values, unit

    def counts(self, role: str) -> list[int | None]:
        """The whole numbers in the column for `role`; None where there is no limit."""
        column = self.take(role)
        ticks = list(map(keyword_in, self.cells(column)))
        if role == "count" and set(ticks) <= {"yes", "no"}:  # A row for each vehicle.
            return [int(tick == "yes") for tick in ticks]
        values = self.numbers(column, "units")[0]
        if (broken := np.flatnonzero(values % 1 > 0)).size:
            place = self.table.place(broken[0], _spoken(role))
            raise InputError(f"{place} must be a whole number, not {values[broken[0]]:g}")
        return [None if math.isnan(value) else int(value) for value in values]

    def keywords(self, column: int | None, choices: Collection[str]) -> list[str]:
        """Which of `choices` each cell says; empty where it is blank."""
        cells = self.cells(column)
        for position, cell in enumerate(cells):
            if column is not None and cell != "" and keyword_in(cell) not in choices:
                wanted = " or ".join(choices).replace("private", "own")
                place = self.table.place(position, self.taken[column])
                raise InputError(f"{place} must be {wanted}, not {quoted(cell)}")
        return list(map(keyword_in, cells))

    def km_per_unit(self, column: int, distance_unit: str | None) -> float:
        """The length of a unit of the distances, without which `column` cannot be converted."""
        if distance_unit is None:
            raise InputError(
                f"{quoted(self.table.title(column))} needs the unit of the distances; say whether "
                f"it is km, m or mi, as in {spelt('distance_unit')} km"
            )
        return KM_PER_UNIT[distance_unit]

    def _is_total(self, row: Row, names: list[int]) -> bool:
        label = next((cell for cell in map(row.cell, names) if cell != ""), "")
        if is_total := speaks_of_total(label):
            self.table.remarks.note("Left out", f"the totals in {row.place} of the vehicle table")
        return is_total

    def _recognise_fleet(self, sample: list[Row]) -> None:
        """A column of "own" and "carrier" under any heading, or of ticks under one of those."""
        for column in self.header.columns if not self.all("fleet") else ():
            said = {
                keyword_in(row.cell(column)) for row in sample if not is_empty(row.cell(column))
            }
            is_ticked = keyword_in(self.header.heading(column)) in FLEETS and said <= {"yes", "no"}
            if said and (is_ticked or said.issubset(FLEETS)) and column != self.header.columns[0]:
                self._roles[column] = "fleet"
                return

    def _recognise_hours(self, sample: list[Row]) -> None:
        """Under "Hours" or "Shift", 08:00-16:00 is when a driver works, and 8 is how long."""
        for column in self.all("shift", "max_duration"):
            cells = [row.cell(column) for row in sample if not is_empty(row.cell(column))]
            if any(map(ends_of, cells)):
                self._roles[column] = "shift"
            elif any(map(is_number, cells)):
                self._roles[column] = "max_duration"

    def _names(self, candidates: list[int]) -> list[str]:
        """The first column that names each row, preferring one that tells them apart."""
        rows = self.table.rows
        filled = [at for at in candidates if any(cell != "" for cell in self.table.cells(at))]
        if not filled:
            return [f"vehicle {number}" for number in range(1, len(rows) + 1)]
        column = max(filled, key=lambda at: len(set(self.table.cells(at)) - {""}))
        self.taken[column] = "name"
        names = list(map(as_text, self.table.cells(column)))
        if "" in names:
            raise InputError(f"{rows[names.index('')].place}: the vehicle's name is missing")
        return names


def _spoken(role: str) -> str:
    return role.replace("_", " ")


def _find_header(sheets: list[Sheet]) -> Header:
    found = ranked_headers(sheets, _score, decisive=1)
    if not found:
        header = widest_row(sheets)
        seen = f"; {header.row.place} has {header.listing()}" if header else ""
        raise InputError(f"found no header row that names a vehicle and its capacity{seen}")
    (score, header), *others = found
    for its_score, other in others:
        if its_score == score and other.sheet.title != header.sheet.title:
            raise InputError(
                f"the sheets {quoted(header.sheet.title)} and {quoted(other.sheet.title)} both "
                "hold a vehicle table; hide or remove one"
            )
    return header


def _score(header: Header) -> Score:
    """The orders may share the workbook, and some headings too, but no vehicle has coordinates."""
    headings = [header.heading(column) for column in header.columns]
    roles = {term.meaning for term in map(vehicle_term, headings) if term}
    if len(headings) < 2 or not roles or any(map(is_number, header.row.cells)):
        return ()
    has_places = any(term and term.meaning in ("x", *DEGREES) for term in map(term_for, headings))
    return len(roles) > 1, not has_places, len(roles)
