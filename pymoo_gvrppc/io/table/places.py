"""Where the rows of a customer table are: which columns say so, and what their cells mean."""

import re
from typing import NamedTuple

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.checks import Rows, checked_coords
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.request import spelt
from pymoo_gvrppc.io.sheets.cells import Cell, as_text
from pymoo_gvrppc.io.sheets.headings import DEGREES
from pymoo_gvrppc.io.sheets.measures import unit_in
from pymoo_gvrppc.io.sheets.numbers import is_number
from pymoo_gvrppc.io.sheets.table import Table
from pymoo_gvrppc.io.table.columns import PLANE, Columns
from pymoo_gvrppc.io.text import quoted

_DEGREE = r"[+\-\u2212]?\d{1,3}(?:[.,]\d{1,20})?°?(?: ?[NSEW])?"
_PAIR = re.compile(rf"(POINT ?)?[(\[]? ?({_DEGREE})(?: ?[,;/] {{0,3}}| {{1,3}})({_DEGREE}) ?[)\]]?")
_WITH_HEMISPHERE = re.compile(
    r"(\d{1,3}(?:[.,]\d{1,20})?)[°º]? ?(?:(\d\d?(?:[.,]\d{1,20})?)['\u2032\u2019] ?"
    r"(?:(\d\d?(?:[.,]\d{1,20})?)(?:''|[\"\u2033\u201d]) ?)?)?([NSEW])"
)
_AXIS_NAME = re.compile(r"(?<![a-z])(?:lat|lon|lng)", re.IGNORECASE)
_FIGURE = re.compile(r"\W{0,2}\d")
_HEMISPHERES = {"latitude": {"N": 1, "S": -1}, "longitude": {"E": 1, "W": -1}}


class Axes(NamedTuple):
    """Two roles and their columns, which are the same if one cell holds both numbers.

    Beside a matrix, coordinates under an unusual heading are optional: faults only cost the map.
    """

    roles: tuple[str, str]
    columns: tuple[int, int]
    is_optional: bool = False

    @property
    def by_role(self) -> dict[str, int]:
        """The columns as `columns=` names them."""
        first, second = self.columns
        return (
            {"position": first}
            if first == second
            else dict(zip(self.roles, self.columns, strict=True))
        )


def choose_axes(columns: Columns, remarks: Remarks, *, has_matrix: bool) -> Axes | None:
    """The likeliest pair of coordinates. With a matrix they only serve maps, and may be absent."""
    pairs = _pairs(columns)
    if named := [pair for pair in pairs if any(map(columns.named.get, pair.by_role))]:
        pairs = named
    if not pairs:
        if has_matrix:
            return None
        raise _no_coordinates(columns)
    # A pair that never changes is where the goods come from, as in "Store lat" beside "Drop lat".
    likely = [pair for pair in pairs if _varies(columns, pair)] or pairs
    usual = [pair for pair in likely if not any(map(columns.is_fallback, pair.columns))]
    best, *others = usual or likely
    header = columns.header
    for other in others:
        is_tied = any(
            mine != its and columns.rank(mine) == columns.rank(its)
            for mine, its in zip(best.columns, other.columns, strict=True)
        )
        if is_tied if other.roles == best.roles else not has_matrix:
            raise InputError(
                f"{header.row.place}: distances could come from {_listing(columns, best)} or from "
                f"{_listing(columns, other)}; remove one pair, or name one, "
                f"as in {columns.option(**best.by_role)}"
            )
    rivals = [pair for pair in pairs if pair != best and pair.columns[0] != pair.columns[1]]
    if rivals and not has_matrix:
        remarks.doubt(
            f"the stops are placed by {_listing(columns, best)}, not by "
            f"{_listing(columns, rivals[0])}; confirm that with {columns.option(**best.by_role)}"
        )
    for role, column in best.by_role.items():
        columns.take(role, column)
    return best._replace(is_optional=has_matrix and any(map(columns.is_fallback, best.columns)))


def read_coordinates(columns: Columns, table: Table, axes: Axes) -> Floats | None:
    """Both coordinates of each row, in the order of `axes.roles`."""
    first, second = axes.columns
    try:
        sides = _split(table, first) if first == second else map(table.cells, axes.columns)
        collected = [
            table.collect([_signed(cell, role) for cell in cells], role, small=role in DEGREES)
            for role, cells in zip(axes.roles, sides, strict=True)
        ]
        coords = np.column_stack([values() for values in collected])
        if axes.is_optional and axes.roles == DEGREES:
            checked_coords(coords, "haversine", Rows(table.names, 1))
    except InputError as error:
        if not axes.is_optional:
            raise
        table.remarks.note("No map", str(error))
        for column in axes.columns:
            columns.taken.pop(column, None)
        return None
    return coords


def plane_unit(table: Table, axes: Axes, given: str | None) -> str | None:
    """The unit that the user gave, else the one that both x and y state in their headings."""
    if axes.roles != PLANE:
        return given
    units = (unit_in(table.title(column), "length") for column in axes.columns)
    first, second = (unit.name if unit else None for unit in units)
    if len(names := sorted(set(filter(None, (first, second, given))))) > 1:
        table.remarks.doubt(
            f"{table.header.listing(axes.columns)} are not converted, though both "
            f"{' and '.join(names)} are given as their unit; make the headings and "
            f"{spelt('distance_unit')} agree"
        )
    return given or (first if first == second else None)


def _pairs(columns: Columns) -> list[Axes]:
    """Every reading, those in degrees first. A column without a partner shares the best one."""
    pairs = []
    for roles in (DEGREES, PLANE):
        firsts, seconds = (_likely(columns, role) for role in roles)
        if firsts and seconds:
            count = max(len(firsts), len(seconds))
            firsts, seconds = (each + each[:1] * (count - len(each)) for each in (firsts, seconds))
            pairs += [Axes(roles, pair) for pair in zip(firsts, seconds, strict=True)]
    return pairs + [
        Axes(DEGREES, (column, column))
        for column in columns.all("position")
        if "position" in columns.named or columns.mostly(column, _pair_in)
    ]


def _likely(columns: Columns, role: str) -> list[int]:
    """The columns for `role` that begin with a digit, unlike "Long name"; else the usual ones."""
    found = columns.all(role)
    numeric = [at for at in found if columns.mostly(at, lambda cell: _FIGURE.match(as_text(cell)))]
    return numeric or [column for column in found if not columns.is_fallback(column)]


def _varies(columns: Columns, axes: Axes) -> bool:
    return any(len(set(columns.sample(column))) > 1 for column in axes.columns)


def _listing(columns: Columns, axes: Axes) -> str:
    return columns.header.listing(list(axes.by_role.values()))


def _no_coordinates(columns: Columns) -> InputError:
    header = columns.header
    advice = f"Give distances with {spelt('matrix')}"
    pasted = [column for column in header.columns if columns.mostly(column, _pair_in)]
    known = {role: found[0] for role in (*DEGREES, *PLANE) if (found := columns.all(role))}
    numeric = list(filter(columns.holds_numbers, columns.unexplained()))
    is_small = all(
        columns.mostly(at, lambda cell: re.fullmatch(r"-?\d{1,3}[.,]\d+", as_text(cell)))
        for at in numeric[-2:]
    )
    roles = DEGREES if known.keys() & DEGREES or (is_small and not known) else PLANE
    missing = [role for role in roles if role not in known]
    if pasted:
        advice += f", or name their column, as in {columns.option(position=pasted[0])}"
    elif 0 < len(missing) <= len(numeric):
        guess = dict(zip(missing, numeric[-len(missing) :], strict=True))
        advice += f", or name their columns, as in {columns.option(**guess)}"
    return InputError(
        f"{header.row.place}: without {spelt('matrix')} the table needs the columns x and y or "
        f"latitude and longitude; the header has {header.listing()}. {advice}"
    )


def _pair_in(cell: Cell) -> re.Match[str] | None:
    """A cell such as 48,70 is one number, and not two whole degrees."""
    return None if is_number(cell) else _PAIR.fullmatch(as_text(cell))


def _split(table: Table, column: int) -> list[list[Cell]]:
    """Latitudes and longitudes from cells that hold both."""
    title = table.title(column)
    named_first = _AXIS_NAME.search(title)
    longitude_first = named_first is not None and named_first[0].lower() != "lat"
    if not named_first and any(as_text(cell).startswith("[") for cell in table.cells(column)):
        table.remarks.doubt(
            f"{quoted(title)} is read with the latitude first, though GeoJSON has it second; "
            "put (lat, lon) or (lon, lat) in the heading"
        )
    pairs = []
    for position, cell in enumerate(table.cells(column)):
        if not (match := _pair_in(cell)):
            raise InputError(
                f"{table.place(position, 'position')} must be a latitude and a longitude, such as "
                f"48.70, 9.10, not {quoted(cell)}"
            )
        is_well_known_text, first, second = match.groups()
        is_swapped = longitude_first or is_well_known_text or first.endswith(("E", "W"))
        pairs.append((second, first) if is_swapped else (first, second))
    return [list(side) for side in zip(*pairs, strict=True)]


def _signed(cell: Cell, role: str) -> Cell:
    """Degrees from 23.5° S or 23°30'00"S. Any other cell stays as it is."""
    match = isinstance(cell, str) and _WITH_HEMISPHERE.fullmatch(cell)
    if not match or match[4] not in _HEMISPHERES.get(role, ()):
        return cell
    degrees, minutes, seconds = (float(part.replace(",", ".")) for part in match.groups("0")[:3])
    return _HEMISPHERES[role][match[4]] * (degrees + minutes / 60 + seconds / 3600)
