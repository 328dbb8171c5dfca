"""What a heading of a vehicle table means. Its unit often decides: "Max km", "Cost per hour"."""

import re
from functools import lru_cache

from pymoo_gvrppc.io.sheets.headings import load_measure, term_for
from pymoo_gvrppc.io.sheets.measures import unit_named
from pymoo_gvrppc.io.sheets.vocabulary import Term, meaning_of, terms, words_of

_COST_PER = {"length": "cost_per_distance", "time": "cost_per_time"}
_LIMIT_ON = {"length": "max_length", "time": "max_duration"}
# "l/100km" is the unit of a consumption, and says nothing of a length or a volume.
_PER_HUNDRED = re.compile(r"100 ?km", re.IGNORECASE)
_PARTS = ("cost", "max", "empty", "full")


@lru_cache(maxsize=4096)
def vehicle_term(heading: str) -> Term | None:
    """The role that `heading` names. A capacity that only names a load, as "Kg", has rank 1."""
    words = words_of(_PER_HUNDRED.sub(" ", heading))
    dimensions = {unit.dimension for unit in map(unit_named, words) if unit}
    meanings = {meaning_of("vehicles", word) for word in words}
    core = [word for word in words if not unit_named(word)]
    subject = [word for word in core if meaning_of("vehicles", word) != "max"]
    is_per_hundred = bool(_PER_HUNDRED.search(heading))
    is_burnt = is_per_hundred or "mpg" in words or "consumption" in meanings
    if is_per_hundred and ("cost" in meanings or "money" in dimensions):
        return Term("cost_per_distance", 0)

    if (is_burnt or "volume" in dimensions or "fuel" in meanings) and (
        state := meanings & {"empty", "full"}
    ):
        return Term(f"litres_{min(state)}", 0)
    if is_burnt and not meanings & {"cost", "co2"}:
        return Term("consumption", 0)
    measured = dimensions - {"money"}
    if len(measured) > 1 and measured & _LIMIT_ON.keys() and "co2" not in meanings:
        return None  # A speed or a rate for a tonne-kilometre is neither a limit nor a cost.
    is_price = (
        "money" in dimensions if not core else meaning_of("vehicles", "".join(core)) == "cost"
    )
    if is_price and (per := dimensions & _COST_PER.keys()):
        return Term(_COST_PER[min(per)], 0)
    priced = ["cost", *core] * ("money" in dimensions)
    for spelling in ("".join(each) for each in (words, core, subject, priced)):
        if (term := terms("vehicles").get(spelling)) and term.meaning not in _PARTS:
            return term
    if not subject and (limited := dimensions & _LIMIT_ON.keys()):
        return Term(_LIMIT_ON[min(limited)], 0)
    order_term = term_for(" ".join(subject))
    is_load = order_term is not None and order_term.meaning == "demand"
    if (
        is_load
        or "capacity" in meanings
        or (not subject and (load_measure(heading) or "units" in dimensions))
    ):
        return Term("capacity", int("capacity" not in meanings))
    return None
