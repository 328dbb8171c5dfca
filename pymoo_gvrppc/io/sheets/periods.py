"""Opening hours and shifts: a start and an end for each row of a table."""

import math
import re
from datetime import date

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.instance.units import clock_time
from pymoo_gvrppc.io.remarks import listed
from pymoo_gvrppc.io.sheets.cells import Cell, as_text
from pymoo_gvrppc.io.sheets.clock import MINUTES_A_DAY, Moment, ends_of, moment_in
from pymoo_gvrppc.io.sheets.measures import Unit, unit_in
from pymoo_gvrppc.io.sheets.numbers import is_empty, is_number
from pymoo_gvrppc.io.sheets.table import Table
from pymoo_gvrppc.io.sheets.vocabulary import keyword_in, squeezed
from pymoo_gvrppc.io.text import quoted

_ZERO_PADDED = re.compile(r"0\d\d\d")
_HOUR = re.compile(r"1?\d|2[0-4]")
_DOTTED = re.compile(r"\d\d?[.,][0-5]\d")
# In "Opens (h)" and "due_min", but not in "Opening hours", the word is a unit.
_UNIT_PLACES = re.compile(r"[(\[]\w+[)\]]|[_ ](?:h|s|sec|seconds|mins?|minutes)\b", re.IGNORECASE)
# A spreadsheet shows a time cell of 24 hours or more as one of these dates.
_EPOCH_DAYS = {"1899-12-30": 0, "1899-12-31": 0, "1900-01-01": 1, "1900-01-02": 2}
# Later "minutes" are rather seconds, time stamps or a spreadsheet's dates.
_LONGEST_HORIZON = 7 * MINUTES_A_DAY


def read_periods(table: Table, start: int | None, end: int | None, what: str) -> Floats:
    """Minutes after midnight, from two columns, from one of them, or from one that holds both."""
    cells = _cells(table, start, end, what)
    moments = [[moment_in(cell) for cell in side] for side in cells]
    periods = _written_times(table, moments)
    bare = [
        [cell if moment is None else "" for cell, moment in zip(*sides, strict=True)]
        for sides in zip(cells, moments, strict=True)
    ]
    is_clock = True
    if texts := [as_text(cell) for side in bare for cell in side if cell != ""]:
        numbers = np.column_stack([_numbers(table, side, what) for side in bare])
        columns = sorted({column for column in (start, end) if column is not None})
        beside_clock = not np.isnan(periods).all()
        minutes, is_clock = _BareNumbers(table, columns, texts, numbers).read(
            beside_clock=beside_clock, as_range=start == end
        )
        periods = np.where(np.isnan(periods), minutes, periods)
    periods = np.where(np.isnan(periods), (0, math.inf), periods)
    if is_clock:
        _pass_midnight(table, periods, what)
    return periods


def _cells(table: Table, start: int | None, end: int | None, what: str) -> list[list[Cell]]:
    def filled(column: int | None) -> list[Cell]:
        cells = [""] * len(table.rows) if column is None else table.cells(column)
        return [
            "" if is_empty(cell) or cell == "24/7" or keyword_in(cell) == "any" else cell
            for cell in cells
        ]

    if start != end:
        return [filled(start), filled(end)]
    sides: list[list[Cell]] = [[], []]
    for position, cell in enumerate(filled(start)):
        if (ends := ("", "") if cell == "" else ends_of(cell)) is None:
            raise InputError(
                f"{table.place(position, what)} must be one period, such as 08:00-12:00, "
                f"not {quoted(cell)}"
            )
        for side, each in zip(sides, ends, strict=True):
            side.append(each)
    return sides


def _numbers(table: Table, cells: list[Cell], what: str) -> Floats:
    for position, cell in enumerate(cells):
        if cell != "" and not is_number(cell):
            raise InputError(
                f"{table.place(position, what)} has {quoted(cell)}, which is no time of day; "
                "write it as 08:00, or leave it blank for any time"
            )
    return table.collect(cells, what, blank=math.nan)()


def _written_times(table: Table, moments: list[list[Moment | None]]) -> Floats:
    """The times that are written as such, counted from the first date's midnight; else NaN."""
    dates = sorted({each.date for side in moments for each in side if each} - {"", *_EPOCH_DAYS})
    days = dict(_EPOCH_DAYS)
    if len(dates) > 1:
        try:
            days |= {
                each: (date.fromisoformat(each) - date.fromisoformat(dates[0])).days
                for each in dates
            }
        except ValueError:
            raise InputError(
                f"the times have several dates, {listed(dates)}; write those as 2025-12-31, "
                "or leave them out"
            ) from None
        table.remarks.doubt(
            f"the times have several dates, {listed(dates)}, and count on from the first; "
            "for one day's plan, keep only that day's rows"
        )
    return np.transpose(
        [
            [
                each.minutes + MINUTES_A_DAY * days.get(each.date, 0) if each else math.nan
                for each in side
            ]
            for side in moments
        ]
    )


class _BareNumbers:
    """Times such as 0800, 8.30, 480 or 0.25, which only their whole columns can explain."""

    def __init__(self, table: Table, columns: list[int], texts: list[str], numbers: Floats) -> None:
        self._remarks, self._texts, self._numbers = table.remarks, texts, numbers
        self._titles = list(map(table.title, columns))
        self._subject = f"bare numbers in {table.header.listing(columns)}"
        self._given = numbers[~np.isnan(numbers)]

    def read(self, *, beside_clock: bool, as_range: bool) -> tuple[Floats, bool]:
        """The minutes, and whether they come from a clock, which starts again at midnight."""
        numbers, given = self._numbers, self._given
        unit = self._stated_unit()
        is_padded = any(map(_ZERO_PADDED.fullmatch, self._texts))
        if is_padded or "hhmm" in squeezed(" ".join(self._titles)):
            # Where others are padded like 0830, a 9 is an hour: nine minutes would be 0009.
            hours = [int(text) for text in self._texts if is_padded and _HOUR.fullmatch(text)]
            numbers = np.where(np.isin(numbers, hours), 100 * numbers, numbers)
            return self._hours_and_minutes(numbers, "as 0830 for 08:30"), True
        if unit and unit.name != "h":
            return numbers * unit.size, False
        if given.max() < 2 and (given % 1).any():
            self._note("fractions of a day, as spreadsheets keep times")
            return np.round(numbers * MINUTES_A_DAY * 60) / 60, True
        decimals = [text for text in self._texts if not text.isdecimal()]
        if not unit and given.max() <= 24 and decimals and all(map(_DOTTED.fullmatch, decimals)):
            return self._hours_and_minutes(np.round(100 * numbers), "as 8.30 for 08:30"), True
        if (unit and given.max() <= 48) or ((beside_clock or as_range) and given.max() <= 24):
            self._note("hours, as 8.5 for 08:30")
            self._doubt_decimal_hours()
            return numbers * 60, True
        self._note("minutes after midnight")
        self._doubt_minutes(beside_clock)
        return numbers, beside_clock

    def _stated_unit(self) -> Unit | None:
        found = (unit_in(" ".join(_UNIT_PLACES.findall(title)), "time") for title in self._titles)
        if len(units := set(filter(None, found))) > 1:
            raise InputError(f"the {self._subject} are in different units; write them as 08:30")
        return next(iter(units), None)

    def _hours_and_minutes(self, numbers: Floats, example: str) -> Floats:
        hours, minutes = np.divmod(numbers, 100)
        if (wrong := numbers[(minutes >= 60) | (hours > 48) | (numbers % 1 > 0)]).size:
            raise InputError(
                f"the {self._subject} are clock times, {example}, but {wrong[0]:g} is none; "
                "write them all as 08:30"
            )
        self._note(f"clock times, {example}")
        return 60 * hours + minutes

    def _note(self, meaning: str) -> None:
        self._remarks.note("Times", f"{self._subject} are {meaning}")

    def _doubt_decimal_hours(self) -> None:
        """A spreadsheet keeps 8.30 as 8.3, and nobody opens at 08:18."""
        quarters = self._given[np.isin(np.round(self._given % 1, 4), (0.15, 0.3, 0.45))]
        if quarters.size:
            self._remarks.doubt(
                f"the {self._subject} are read as decimal hours, so {quarters[0]:g} is "
                f"{clock_time(60 * quarters[0])}; write them as 08:30"
            )

    def _doubt_minutes(self, beside_clock: bool) -> None:
        latest, last_digits = self._given.max(), self._given % 100
        is_round = np.isin(last_digits, (0, 15, 30, 45, 59)).all()
        is_next_day = latest > MINUTES_A_DAY and last_digits.max() < 60
        if latest > _LONGEST_HORIZON:
            self._remarks.doubt(
                f"the {self._subject} are read as minutes, so {latest:.10g} is "
                f"{latest / MINUTES_A_DAY:,.0f} days away; write them as 08:00, or put (s) or "
                "(min) in the heading"
            )
        elif (
            beside_clock
            or 0 < latest <= 24
            or (600 <= latest <= 2400 and (is_round or is_next_day))
        ):
            self._remarks.doubt(
                f"the {self._subject} look like clock times, but are read as minutes after "
                f"midnight, so {latest:g} is {clock_time(latest)}; write them as 08:00, or put "
                "(min), (h) or (hhmm) in the heading"
            )


def _pass_midnight(table: Table, periods: Floats, what: str) -> None:
    starts, ends = periods.T
    ends[ends == 0] = MINUTES_A_DAY
    late = np.flatnonzero(ends < starts)
    if late.size:
        first, names = late[0], [table.names[at] for at in late.tolist()]
        table.remarks.doubt(
            f"{table.rows[first].place}: the {what} of {listed(names)} "
            f"passes midnight: from {clock_time(starts[first])} to {clock_time(ends[first])} the "
            f"next day. To confirm it, write the end as {clock_time(ends[first] + MINUTES_A_DAY)}"
        )
        ends[late] += MINUTES_A_DAY
