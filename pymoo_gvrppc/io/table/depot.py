"""Which row of a customer table is the depot, when the user has not said."""

import re

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.sheets.cells import Row, as_text
from pymoo_gvrppc.io.sheets.numbers import is_empty
from pymoo_gvrppc.io.table.columns import Header
from pymoo_gvrppc.io.text import quoted

_DEPOT = re.compile(r"(?<![a-z])d[eé]p[oô]t(?![a-z])", re.IGNORECASE)
_ZERO = re.compile(r"0+([.,]0*)?")
_YES = {"1", "x", "y", "yes", "true", "depot"}
_ASK = "name the depot's id with depot= / --depot"


def find_depot(header: Header, rows: list[Row], ids: list[str]) -> int:
    """The row labelled depot, else the only one that has no demand and is first or says depot."""
    candidates = [
        position
        for position, row in enumerate(rows)
        if _DEPOT.fullmatch(ids[position]) or _is_labelled(header, row)
    ]
    if not candidates:
        # "Main depot" is a hint only: with a demand it is a customer of that name.
        demand = header.only("demand")
        candidates = [
            position
            for position, row in enumerate(rows)
            if (is_empty(row.cell(demand)) or _ZERO.fullmatch(as_text(row.cell(demand))))
            and (position == 0 or any(_DEPOT.search(as_text(cell)) for cell in row.cells))
        ]
    if not candidates:
        raise InputError(
            f"which row is the depot? None is labelled depot and the first has a demand; {_ASK}"
        )
    if len(candidates) > 1:
        first, second = (f"{quoted(ids[each])} ({rows[each].place})" for each in candidates[:2])
        raise InputError(
            f"both {first} and {second} look like the depot, and several depots are not "
            f"supported; {_ASK}"
        )
    return candidates[0]


def _is_labelled(header: Header, row: Row) -> bool:
    labels = (as_text(row.cell(column)) for column in header.all("id", "kind"))
    flags = (as_text(row.cell(column)).lower() for column in header.all("depot flag"))
    return any(map(_DEPOT.fullmatch, labels)) or not _YES.isdisjoint(flags)
