"""What a file's TYPE says about its fleet, its routes and its set's rounding."""

import re
from dataclasses import dataclass

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.io.vrplib.keywords import refuse_unmodelled

_PLAIN = re.compile(r"$|(A?D?C?VRP|GVRPPCWE)\b")
# Prizes, several depots, a mixed fleet, open, asymmetric, limited in distance, capacitated. A
# second C would be the cumulative problem, which has another objective.
_WITH_FLEET = re.compile(r"((?:PC|MD|HF?|FSM|O)*A?D?C?O?)VRP(TW)?(PC)?")
_SYNONYMS = {"CPTP": "PCVRP"}


@dataclass(frozen=True)
class Kind:
    """`has_fleet` is None where the file's content decides. `needs` are sections it must have."""

    has_fleet: bool | None
    rounding: str = "nearest"
    is_open: bool = False
    needs: tuple[str, ...] = ()


def kind_of(type_line: str) -> Kind:
    """Interpret the value of TYPE, which may be empty, or refuse it by name."""
    word = "".join(type_line.upper().split()[:1])[:40]
    if _PLAIN.match(word):
        return Kind(has_fleet=False if word == "CVRP" else None)
    word = re.sub("[-_]", "", word)
    if not (match := _WITH_FLEET.fullmatch(_SYNONYMS.get(word, word))):
        refuse_unmodelled(word)
        raise InputError(
            f"TYPE {quoted(type_line)} is not supported, only CVRP, VRPTW, HFVRP, MDVRP, PCVRP, "
            "OVRP and their blends"
        )
    prefix, windows, prizes = match.groups()
    rounding = "none" if re.search("MD|H|FSM", prefix) else "tenths" if windows else "nearest"
    promised = {"TIME_WINDOW_SECTION": windows, "PRIZE_SECTION": prizes or "PC" in prefix}
    return Kind(True, rounding, "O" in prefix, tuple(filter(promised.get, promised)))
