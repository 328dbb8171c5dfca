"""Which sheet and row hold a customer table's header, and which column is which."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import islice

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.remarks import column_option, option
from pymoo_gvrppc.io.sheets.cells import Cell, Sheet
from pymoo_gvrppc.io.sheets.header import Header, Score, ranked_headers, widest_row
from pymoo_gvrppc.io.sheets.headings import DEGREES, is_fallback, term_for
from pymoo_gvrppc.io.sheets.measures import split_unit
from pymoo_gvrppc.io.sheets.numbers import is_empty, is_number
from pymoo_gvrppc.io.sheets.vocabulary import Term
from pymoo_gvrppc.io.text import quoted

PLANE = ("x", "y")

_SAMPLE_ROWS = 200
# The parts of a score that say whether a table can be read. The rest only count known headings.
_DECISIVE = 4
_EXPECTED = "id, x and y or latitude and longitude, and demand"

Named = Mapping[str, tuple[str, ...]]


class Columns:
    """The columns that may have each role, and those that have been taken for one.

    A role that the user named has just the columns named, and those have no other role.
    """

    def __init__(self, header: Header, named: Named) -> None:
        self.header, self.named = header, named
        self.taken: dict[int, list[str]] = {}
        self._chosen = {role: [self._find(role, name) for name in named[role]] for role in named}
        claimed = {column for columns in self._chosen.values() for column in columns}
        self._terms = {at: term for at, term in _terms(header).items() if at not in claimed}
        self._free = [column for column in header.columns if column not in claimed]
        self._sample = list(islice(header.body(), _SAMPLE_ROWS))

    def all(self, *roles: str) -> list[int]:
        """Every column that may have one of `roles`, the likeliest for each first."""
        return [column for role in roles for column in self._chosen.get(role, self.headed_as(role))]

    def headed_as(self, role: str) -> list[int]:
        """The columns whose headings speak for `role`, even if the user named another."""
        return sorted(
            (at for at, term in self._terms.items() if term.meaning == role), key=self.rank
        )

    def rank(self, column: int) -> int:
        """Lower is likelier, and a column that the user named is the likeliest."""
        return self._terms[column].rank if column in self._terms else -1

    def is_fallback(self, column: int) -> bool:
        """Whether the column has its role by a heading of second choice."""
        return column in self._terms and is_fallback(self._terms[column])

    def has_usual_heading(self, column: int) -> bool:
        """Whether the column has a role by a heading of first choice."""
        return column in self._terms and not self.is_fallback(column)

    def best(self, role: str, candidates: list[int] | None = None) -> int | None:
        """The likeliest of the columns for `role`. Two that fit equally well are refused."""
        if not (found := self.all(role) if candidates is None else candidates):
            return None
        best, *others = found
        if others and self.rank(others[0]) == self.rank(best):
            raise InputError(
                f"{self.header.row.place}: both {self.header.listing([best, others[0]])} could be "
                f"the {role.replace('_', ' ')}; name one, as in {self.option(**{role: best})}"
            )
        return best

    def take(self, role: str, column: int) -> None:
        """Record that `column` is read as `role`."""
        self.taken.setdefault(column, []).append(role)

    def sample(self, column: int) -> list[Cell]:
        """The first filled cells of a column."""
        return [row.cell(column) for row in self._sample if not is_empty(row.cell(column))]

    def mostly(self, column: int, test: Callable[[Cell], object]) -> bool:
        """Whether `test` holds for at least half of the column's first filled cells."""
        cells = self.sample(column)
        return 2 * sum(bool(test(cell)) for cell in cells) >= len(cells) > 0

    def holds_numbers(self, column: int) -> bool:
        """Whether the column is one of numbers, which may have units."""
        return self.mostly(column, lambda cell: is_number(split_unit(cell)[0]))

    def unexplained(self) -> list[int]:
        """The columns with a heading that means nothing to us."""
        return [at for at in self._free if at not in self._terms and at not in self.taken]

    def option(self, **columns: int | None) -> str:
        """The option that gives each role its column, or none."""
        return column_option(
            **{role: at if at is None else self.header.name_for(at) for role, at in columns.items()}
        )

    def _find(self, role: str, name: str) -> int:
        header = self.header
        found = header.find(name)
        if len(found) == 1:
            return found[0]
        fault = "several columns are" if found else "no column is"
        nearest = header.name_for(found[0] if found else header.nearest(name))
        raise InputError(
            f"{header.row.place}: {fault} headed {quoted(name)}; the header has "
            f"{header.listing()}. Name one, as in {column_option(**{role: nearest})}"
        )


def find_header(
    sheets: list[Sheet], named: Named, *, needs_demand: bool, needs_places: bool
) -> Header:
    """The row that looks most like the header: a title may hold its words, but not as many."""
    found = ranked_headers(sheets, partial(_score, named, needs_demand, needs_places), _DECISIVE)
    if not found:
        header = widest_row(sheets)
        if header and len(header.columns) > 1 and not any(map(is_number, header.row.cells)):
            return header
        seen = f"; {header.row.place} has {header.listing()}" if header else ""
        raise InputError(f"found no header row that names the columns {_EXPECTED}{seen}")
    (score, header), *others = found
    for its_score, other in others:
        if (
            score[0]
            and its_score[:_DECISIVE] == score[:_DECISIVE]
            and other.sheet.title != header.sheet.title
        ):
            raise InputError(
                f"the sheets {quoted(header.sheet.title)} and {quoted(other.sheet.title)} both "
                f"hold a customer table; name one, as in {option('sheet', header.sheet.title)}"
            )
    return header


def _terms(header: Header) -> dict[int, Term]:
    found = {column: term_for(header.heading(column)) for column in header.columns}
    return {column: term for column, term in found.items() if term}


def _score(named: Named, needs_demand: bool, needs_places: bool, header: Header) -> Score:
    def has_places(roles: set[str]) -> bool:
        return "position" in roles or roles.issuperset(DEGREES) or roles.issuperset(PLANE)

    def suffices(roles: set[str]) -> bool:
        return ("demand" in roles or not needs_demand) and (has_places(roles) or not needs_places)

    terms = _terms(header).values()
    chosen = {role for role, names in named.items() if any(map(header.find, names))}
    roles = chosen | {term.meaning for term in terms}
    usual = chosen | {term.meaning for term in terms if not is_fallback(term)}
    is_lone = len(roles) == 1 and (len(header.row.cells) > 1 or not needs_demand)
    if len(roles) < 2 and not (
        is_lone and suffices(roles) and not any(map(is_number, header.row.cells))
    ):
        return ()
    return suffices(roles), len(chosen), suffices(usual), has_places(roles), len(usual), len(roles)
