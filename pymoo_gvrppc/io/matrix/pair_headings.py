"""Which columns of a from/to list hold the stops, the distances and the times."""

from pymoo_gvrppc.io.matrix.entries import DIMENSIONS
from pymoo_gvrppc.io.remarks import Remarks
from pymoo_gvrppc.io.sheets.header import Header
from pymoo_gvrppc.io.sheets.measures import unit_in, unit_named
from pymoo_gvrppc.io.sheets.vocabulary import Term, meaning_of, words_of
from pymoo_gvrppc.io.text import quoted

_COORDINATES = ("x", "y", "latitude", "longitude")


def roles_in(header: Header) -> dict[str, int]:
    """The likeliest column for each role. A lone column of unknown kind is the "value"."""
    roles: dict[str, int] = {}
    for column, term in _terms(header).items():
        roles.setdefault(term.meaning, column)
    others = [column for column in header.columns if column not in roles.values()]
    if len(others) == 1 and not roles.keys() & DIMENSIONS.keys():
        roles["value"] = others[0]
    return roles


def remark_on_columns(header: Header, taken: dict[str, int], remarks: Remarks) -> None:
    """Say which columns were read, and warn where another would have fitted as well."""
    terms = _terms(header)
    for role, column in taken.items():
        heading = quoted(header.heading(column))
        remarks.note("Matrix", f"{role}: {heading}")
        rivals = [at for at, term in terms.items() if at != column and term == terms.get(column)]
        if rivals and role in DIMENSIONS:
            remarks.doubt(
                f"{heading} is taken as the {role}, and {header.listing(rivals)} is left out; "
                "remove or rename the column that is not meant"
            )
    if left_out := [column for column in header.columns if column not in taken.values()]:
        remarks.note("Left out", f"{header.listing(left_out)} of the from/to list")


def _terms(header: Header) -> dict[int, Term]:
    """The columns with a known heading, the likeliest first."""
    found = [(at, term) for at in header.columns if (term := _term(header.heading(at)))]
    return dict(sorted(found, key=lambda pair: pair[1].rank))


def _term(heading: str) -> Term | None:
    """A known heading comes first, then a bare unit, then a known word or unit among others."""
    words = words_of(heading)
    core = [word for word in words if not unit_named(word)]
    by_unit = [kind for kind, dimension in DIMENSIONS.items() if unit_in(heading, dimension)]
    if len(by_unit) > 1 or any(map(_rules_out, words)):
        return None
    whole = meaning_of("pairs", "".join(core))
    # With a unit, "Heure de départ" names no stop.
    ranked = [whole * (whole in DIMENSIONS or core == words), "".join(by_unit) * (not core)]
    ranked += [meaning_of("pairs", word) for word in (*core[:1], *core[-1:])]
    ranked += by_unit
    return next((Term(role, min(rank, 2)) for rank, role in enumerate(ranked) if role), None)


def _rules_out(word: str) -> bool:
    """Whether a word makes a heading such as "Cost per km" or "From lat" none of ours."""
    return meaning_of("pairs", word) == "other" or meaning_of("orders", word) in _COORDINATES
