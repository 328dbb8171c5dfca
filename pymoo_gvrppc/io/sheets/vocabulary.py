"""The words that tables use, in eight languages. `vocabulary.csv` lists them.

A row gives the spellings of one meaning within a scope; a lower rank is preferred. Spellings of
rank `FALLBACK` and up count only where no other is found, so adding one there cannot change how a
table that already loads is read.
"""

import csv
import re
import unicodedata
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from pymoo_gvrppc.io.sheets.cells import Cell, as_text

FALLBACK = 10
LONGEST_HEADING = 100

_SYMBOLS = {"r$": " brl ", "€": " eur ", "£": " gbp ", "$": " dollar "}
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")


class Term(NamedTuple):
    """What a spelling means. `measure` is "mass" or "volume" where the word itself says so."""

    meaning: str
    rank: int
    measure: str = ""


def squeezed(text: str) -> str:
    """Lower-case letters and digits only, without accents."""
    return re.sub("[^a-z0-9]", "", _folded(text))


def words_of(text: str) -> list[str]:
    """The squeezed words of a heading, with currency signs spelt out and fillers left out."""
    text = _folded(_CAMEL_HUMP.sub(" ", text[:LONGEST_HEADING]))
    for symbol, spelling in _SYMBOLS.items():
        text = text.replace(symbol, spelling)
    words = re.findall(r"[^\W_]+", text)
    return [word for word in words if meaning_of("words", word) != "filler"] or words


@cache
def terms(scope: str) -> dict[str, Term]:
    """The terms of `scope` by their squeezed spellings."""
    text = files(__package__).joinpath("vocabulary.csv").read_text(encoding="utf-8")
    found: dict[str, Term] = {}
    for its_scope, entry, rank, *languages in csv.reader(text.splitlines()):
        if its_scope == scope:
            meaning, _, measure = entry.partition(" ")
            for spelling in " ".join(languages).split():
                found.setdefault(squeezed(spelling), Term(meaning, int(rank), measure))
    return found


def meaning_of(scope: str, spelling: str) -> str:
    """What a squeezed spelling means within `scope`; empty if nothing."""
    term = terms(scope).get(spelling)
    return term.meaning if term else ""


def keyword_in(cell: Cell) -> str:
    """What a cell of a word or two says, such as "depot", "yes" or "carrier"; empty if nothing."""
    return meaning_of("cells", "".join(re.findall(r"[^\W_]", _folded(as_text(cell)[:40]))))


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).casefold().replace("ł", "l")
    return letters if letters.isascii() else re.sub("[\u0300-\u036f]", "", letters)
