"""Telling a last row of totals from a customer or a vehicle that is called Total."""

import math
from collections.abc import Sequence

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.sheets.cells import Cell, as_text
from pymoo_gvrppc.io.sheets.measures import split_unit
from pymoo_gvrppc.io.sheets.numbers import NumberColumn, is_empty, is_number
from pymoo_gvrppc.io.sheets.table import Table
from pymoo_gvrppc.io.sheets.vocabulary import keyword_in, words_of

_ROUNDED_TOTAL = 1e-3


def speaks_of_total(cell: Cell) -> bool:
    """Whether a cell is a word for a total or begins with one, as "Total (12 orders)" does."""
    return "total" in map(keyword_in, (cell, *words_of(as_text(cell))[:1]))


def drop_total(table: Table, summed: Sequence[int], needed: Sequence[int]) -> None:
    """Remove a last row of totals, in which one of the columns `summed` has to add up.

    Every other row fills the columns `needed`, so a gap there backs a less certain label.
    """
    if len(table.rows) > 1 and _ends_with_total(table, summed, needed):
        table.remarks.note("Left out", f"the totals in {table.rows.pop().place}")


def _ends_with_total(table: Table, summed: Sequence[int], needed: Sequence[int]) -> bool:
    last = table.rows[-1]
    has_gap = any(is_empty(last.cell(column)) for column in needed)
    filled = [column for column, cell in enumerate(last.cells) if not is_empty(cell)]
    words = [last.cell(at) for at in filled if not is_number(split_unit(last.cell(at))[0])]
    if not words:
        return has_gap and bool(filled) and all(_adds_up(table, column) for column in filled)
    if not any(speaks_of_total(word) if has_gap else keyword_in(word) == "total" for word in words):
        return False
    has_sum = any(_adds_up(table, column) for column in summed or filled)
    return has_sum or (not summed and (has_gap or len(filled) == 1))


def _adds_up(table: Table, column: int) -> bool:
    numbers = NumberColumn()
    try:
        for cell in table.cells(column):
            numbers.append(0.0 if is_empty(cell) else split_unit(cell)[0], "")
        *parts, total = numbers.values(table.header.sheet.delimiter).tolist()
    except InputError:
        return False  # Reading the column meets the same fault, and names its place.
    return math.isclose(sum(parts), total, rel_tol=_ROUNDED_TOTAL)
