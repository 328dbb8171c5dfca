"""What a heading of a customer table means, going by its spelling."""

import re
from functools import lru_cache

from pymoo_gvrppc.io.sheets.measures import unit_in, unit_named
from pymoo_gvrppc.io.sheets.vocabulary import (
    FALLBACK,
    Term,
    meaning_of,
    squeezed,
    terms,
    words_of,
)

DEGREES = ("latitude", "longitude")

# Words that qualify a heading without changing its role, as in "Customer ID" and "demandkg".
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
_MEASURES = ("mass", "volume", "pallets", "parcels", "boxes")


@lru_cache(maxsize=4096)
def term_for(heading: str) -> Term | None:
    """The role that `heading` names. Twice the rank, so that a bare spelling can come first."""
    for bracketed in _BRACKETED.findall(heading):  # As in "X (longitude)".
        found = terms("orders").get(squeezed(bracketed))
        if found and found.meaning in DEGREES and found.rank < FALLBACK:
            return found
    bare = "no" if heading == "#" else _BRACKETED.sub("", heading)
    return _usual_term(squeezed(bare)) or _fallback_term(words_of(bare))


def is_fallback(term: Term) -> bool:
    """Whether a term from `term_for` counts only where no usual heading is found."""
    return term.rank >= 2 * FALLBACK


def load_measure(heading: str) -> str:
    """What a heading of a demand or a capacity measures, such as "mass"; empty if it is unclear."""
    if unit := unit_in(heading, *_MEASURES):
        return unit.dimension
    scopes = (terms("orders"), terms("vehicles"))
    words = words_of(heading)
    found = (scope.get(each) for each in ("".join(words), *words) for scope in scopes)
    return next((term.measure for term in (term_for(heading), *found) if term and term.measure), "")


def _usual_term(word: str) -> Term | None:
    prefix = _PREFIX.match(word)
    for qualified, stem in enumerate([word, word[prefix.end() :]] if prefix else [word]):
        for end in range(len(stem), 0, -1):
            term = terms("orders").get(stem[:end])
            if term and term.rank < FALLBACK and (end == len(stem) or _SUFFIX.fullmatch(stem, end)):
                # "Order quantity" beside "Weight" stays a question for the user.
                return term._replace(rank=2 * term.rank + (qualified and term.meaning != "demand"))
    return None


def _fallback_term(words: list[str]) -> Term | None:
    """The role that is left once fillers, then units, then qualifiers are taken away."""
    known = terms("orders")
    no_units = [word for word in words if not unit_named(word)]
    unqualified = [word for word in words if meaning_of("words", word) != "qualifier"]
    core = [word for word in no_units if word in unqualified]
    found = [known.get("".join(each)) for each in (words, no_units, unqualified, core)]
    # Whatever else it says, "Drop-off lat" is a latitude.
    found += [
        term
        for term in map(known.get, words)
        if term and term.meaning in DEGREES and term.rank < FALLBACK
    ]
    if not core and (unit := unit_in(" ".join(words))) and unit.dimension in (*_MEASURES, "units"):
        found.append(Term("demand", 2))
    term = next(filter(None, found), None)
    return term and term._replace(rank=2 * (FALLBACK + term.rank % FALLBACK))
