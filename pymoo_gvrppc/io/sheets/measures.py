"""Units of measure, as headings and cells name them."""

import re
from typing import NamedTuple

from pymoo_gvrppc.instance.units import KM_PER_UNIT, MINUTES_PER_UNIT
from pymoo_gvrppc.io.sheets.cells import Cell
from pymoo_gvrppc.io.sheets.vocabulary import meaning_of, words_of

_SIZES = {
    "mass": {"kg": 1.0, "g": 0.001, "t": 1000.0, "lb": 0.45359237},
    "volume": {"l": 1.0, "m3": 1000.0, "ft3": 28.316846592},
    "length": KM_PER_UNIT,
    "time": MINUTES_PER_UNIT,
    "money": dict.fromkeys(("EUR", "USD", "GBP", "CHF", "BRL", "PLN", "$"), 1.0),
    **{name: {name: 1.0} for name in ("pallets", "parcels", "boxes", "units")},
}
_AMOUNT_WITH_UNIT = re.compile(r"([^\d.,+-]{0,5})([+-]?[\d.,][\d.,' \xa0\u202f]{0,30})(\D.{0,15})?")
_PER = re.compile(r"(?:/|\b(?:per|por|pro|je|par|al|za)\b) ?(?:100 ?)?(\w+)", re.IGNORECASE)
_LOADS = ("mass", "volume", "pallets", "boxes", "units")


class Unit(NamedTuple):
    """`size` is in the dimension's base unit: kg, litres, km or minutes."""

    name: str
    dimension: str
    size: float


UNITS = {
    name: Unit(name, dimension, size)
    for dimension, sizes in _SIZES.items()
    for name, size in sizes.items()
}


def unit_named(word: str) -> Unit | None:
    """The unit that a squeezed word stands for."""
    return UNITS.get(meaning_of("units", word))


def unit_in(heading: str, *dimensions: str) -> Unit | None:
    """The last unit in `heading` that has one of `dimensions`, or any if none is given."""
    units = filter(None, map(unit_named, reversed(words_of(heading))))
    return next((unit for unit in units if not dimensions or unit.dimension in dimensions), None)


def stretch_in(heading: str) -> float | None:
    """The kilometres that a rate such as "per mile" or "kg/100km" is for."""
    unit = unit_in(heading.replace("100", " "), "length")
    # German and Dutch fold the unit into the word, as in "Kilometerkosten".
    unit = unit or (UNITS["km"] if "ilom" in heading.lower() else None)
    return unit.size * (100 if "100" in heading else 1) if unit else None


def split_rate(heading: str) -> tuple[str, Unit | None]:
    """What a heading such as "€/kg" or "Minutes per pallet" gives, and for which unit of load."""
    return _PER.sub("", heading), unit_in(" ".join(_PER.findall(heading)), *_LOADS)


def split_unit(cell: Cell) -> tuple[Cell, Unit | None]:
    """The number and the unit in a cell such as 120 kg or €9.50. Any other cell stays whole."""
    if isinstance(cell, str) and (match := _AMOUNT_WITH_UNIT.fullmatch(cell)):
        before, number, after = match.groups("")
        words = words_of(f"{before} {after}") if before or after else []
        if len(words) == 1 and (unit := unit_named(words[0])):
            return number.strip(), unit
    return cell, None
