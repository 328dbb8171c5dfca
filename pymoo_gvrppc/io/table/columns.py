"""Which column of a customer table is which, going by the usual spellings of headers."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import islice

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.sheets.cells import Row, Sheet, as_text
from pymoo_gvrppc.io.text import quoted

_MAX_TITLE_ROWS = 50

# Each role's spellings in order of preference. Two columns from one group are ambiguous.
_SPELLINGS = {
    "id": (
        "id identifier",
        "no nr num number nummer numero kundennr kundennummer",
        "code ref reference key",
        "customer cust client node stop site location store shop point kunde cliente klant",
        "name label nom nombre naam",
    ),
    "demand": (
        "demand demands demande demanda bedarf nachfrage domanda vraag",
        "quantity qty load weight volume pallets parcels packages boxes cases "
        "menge gewicht quantite poids cantidad peso",
        "q amount size units kg tonnes",
    ),
    "x": ("x", "easting east rechtswert"),
    "y": ("y", "northing north hochwert"),
    "latitude": ("latitude lat breite breitengrad latitud latitudine breedtegraad",),
    "longitude": (
        "longitude lon long lng lange laenge langengrad longitud longitudine lengtegraad",
    ),
    "kind": ("type kind role category typ art tipo",),
    "depot flag": ("depot isdepot",),
}
_ROLES = {
    spelling: (role, rank)
    for role, groups in _SPELLINGS.items()
    for rank, group in enumerate(groups)
    for spelling in group.split()
}
# Words that qualify a header without changing its role, as in "Customer ID" and "demand_kg".
_PREFIX = re.compile(
    "customer|cust|client|node|stop|site|location|store|shop|point|order|delivery|daily|total|"
    "gps|geo|coordinate|coord|position|pos"
)
_SUFFIX = re.compile(
    "(?:in)?(?:coordinates?|coords?|koordinate|position|pos|degrees?|deg|dd|wgs84|km|m|mi|miles|"
    "met(?:er|re)s|kgs?|t|tons?|tonnes?|lbs?|l|lit(?:er|re)s|m3|units|pcs|pieces|pallets?|boxes|"
    "cases|parcels|qty|quantity)"
)
_BRACKETED = re.compile(r"[(\[{][^)\]}]*[)\]}]?")


@dataclass(frozen=True)
class Header:
    """A table's header row and, for each role, its columns with their rank, best first."""

    row: Row
    columns: dict[str, list[tuple[int, int]]]

    def all(self, *roles: str) -> list[int]:
        """Every column that has one of `roles`."""
        return [column for role in roles for _, column in self.columns.get(role, [])]

    def only(self, role: str) -> int:
        """The column for `role`; two that fit equally well are refused."""
        (best_rank, best), *others = self.columns[role]
        if others and others[0][0] == best_rank:
            first, second = (quoted(self.row.cells[column]) for column in (best, others[0][1]))
            raise InputError(
                f"{self.row.place}: both {first} and {second} could be the {role}; "
                "rename or remove the column that is not"
            )
        return best

    @property
    def axes(self) -> list[tuple[str, str]]:
        """The complete pairs of coordinate roles, the geographic one first."""
        pairs = [("latitude", "longitude"), ("x", "y")]
        return [pair for pair in pairs if all(role in self.columns for role in pair)]

    @property
    def completeness(self) -> tuple[bool, bool, int]:
        """Orders candidate rows: a title may hold a header's word, but not as many."""
        return "demand" in self.columns, bool(self.axes), len(self.columns)


def find_header(sheet: Sheet) -> Header | None:
    """The row near the top that looks most like a header, if any names two known columns."""
    best = None
    try:
        for row in islice(sheet.rows(), _MAX_TITLE_ROWS):
            header = _as_header(row)
            if len(header.columns) > 1 and (not best or header.completeness > best.completeness):
                best = header
    except InputError:
        # Under a wrong delimiter quotes look misplaced. Under the right one, reading the rows
        # meets the same fault and reports it.
        if best is None and not sheet.delimiter:
            raise
    return best


def _as_header(row: Row) -> Header:
    columns: dict[str, list[tuple[int, int]]] = {}
    for column, cell in enumerate(row.cells):
        if cell != "" and (found := _role(as_text(cell)[:100])):
            columns.setdefault(found[0], []).append((found[1], column))
    return Header(row, {role: sorted(ranked) for role, ranked in columns.items()})


def _role(heading: str) -> tuple[str, int] | None:
    """The role that `heading` names and its rank; a bare spelling outranks a qualified one."""
    if heading == "#":
        heading = "no"
    for bracketed in _BRACKETED.findall(heading):  # As in "X (longitude)".
        found = _ROLES.get(_squeezed(bracketed))
        if found and found[0] in ("latitude", "longitude"):
            return found
    word = _squeezed(_BRACKETED.sub("", heading))
    prefix = _PREFIX.match(word)
    for qualified, stem in enumerate([word, word[prefix.end() :]] if prefix else [word]):
        for end in range(len(stem), 0, -1):
            if stem[:end] in _ROLES and (end == len(stem) or _SUFFIX.fullmatch(stem, end)):
                role, rank = _ROLES[stem[:end]]
                # "Order quantity" beside "Weight" stays a question for the user.
                return role, 2 * rank + (qualified and role != "demand")
    return None


def _squeezed(text: str) -> str:
    """Lower-case letters and digits only, without accents."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", text).casefold())
