"""What each row of a vehicle table emits: by its class, its fuel or its own figure."""

import difflib
import math
import re
from collections.abc import Sequence

from pymoo_gvrppc.emissions import DIESEL_KG_PER_LITRE, EmissionModel, vehicle_classes
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.fleet_table.fields import Fields
from pymoo_gvrppc.io.request import spelt
from pymoo_gvrppc.io.sheets.cells import as_text
from pymoo_gvrppc.io.sheets.measures import stretch_in, unit_in, unit_named
from pymoo_gvrppc.io.sheets.vocabulary import squeezed, words_of
from pymoo_gvrppc.io.text import quoted

# Kilograms from burning a litre, and from supplying it. All but diesel's first are the figures for
# mineral fuels from the source of the emission classes.
_KG_PER_LITRE = {"diesel": (DIESEL_KG_PER_LITRE, 0.62409), "petrol": (2.33984, 0.60664)}
_OTHER_CONSUMPTION = re.compile(
    r"mpg|gal|kwh|km\W{0,3}(per|pro|por)?\W{0,3}l|100\W?mi", re.IGNORECASE
)


class EmissionColumns:
    """The columns that give emissions. A row fills those of one kind."""

    def __init__(self, fields: Fields, distance_unit: str | None, *, fuel_supply: bool) -> None:
        self._fields, self._fuel_supply = fields, fuel_supply
        roles = ("emission_class", "litres_empty", "litres_full", "consumption", "co2")
        classes, empty, full, average, co2 = found = list(map(fields.take, roles))
        self._given = [column for column in found if column is not None]
        self._km_per_unit = fields.km_per_unit(self._given[0], distance_unit) if self._given else 1
        self._classes = fields.cells(classes)
        self._empty, self._full, self._average = map(self._litres, (empty, full, average))
        self._per_km = self._kg_per_km(co2)
        self._fuels = fields.keywords(
            fields.take("fuel") if self._given else None, (*_KG_PER_LITRE, "electric")
        )

    @property
    def unit(self) -> str | None:
        """What the rates are in, if there are any."""
        if not self._given:
            return None
        if self._fuel_supply:
            return "kg CO2e with fuel supply"
        return "kg CO2e" if any(self._classes) else "kg CO2"

    def rates(self, position: int, mass: float) -> EmissionModel | None:
        """The rates of one row, whose vehicle is full with `mass`."""
        if not self._given:
            if self._fuel_supply:
                raise InputError(
                    f"it has no fuel or emission class; leave out {spelt('fuel_supply')}"
                )
            return None
        litres = [each[position] for each in (self._empty, self._full, self._average)]
        has_litres, has_figure = (
            not all(map(math.isnan, litres)),
            not math.isnan(self._per_km[position]),
        )
        if has_litres + has_figure + (self._classes[position] != "") > 1:
            raise InputError(
                f"{self._fields.header.listing(self._given)} each give its emissions; fill one kind"
            )
        if self._classes[position] != "":
            name = _class_named(as_text(self._classes[position]))
            return EmissionModel.for_vehicle(
                name, mass, fuel_supply=self._fuel_supply, km_per_unit=self._km_per_unit
            )
        if has_figure and not self._fuel_supply:
            return EmissionModel(self._per_km[position] * self._km_per_unit, 0)
        if self._fuels[position] == "electric" and not self._fuel_supply:
            return EmissionModel(0, 0)
        if has_litres and self._fuels[position] != "electric":
            return self._burning(litres, self._fuels[position] or "diesel", mass)
        raise InputError(
            f"its {'fuel supply is' if self._fuel_supply else 'emissions are'} unknown; give its "
            "litres per 100 km or its emission class"
        )

    def _burning(self, litres: Sequence[float], fuel: str, mass: float) -> EmissionModel:
        empty, full, average = litres
        if math.isnan(empty) and math.isnan(full):
            empty = full = average
        elif math.isnan(empty + full):
            raise InputError("its litres must be given both empty and full")
        burnt, supplied = _KG_PER_LITRE[fuel]
        return EmissionModel.from_consumption(
            empty,
            full,
            mass,
            co2_per_litre=burnt + supplied * self._fuel_supply,
            km_per_unit=self._km_per_unit,
        )

    def _litres(self, column: int | None) -> list[float]:
        title = "" if column is None else self._fields.table.title(column)
        is_per_other = "100" not in title and unit_in(title, "length", "time")
        if is_per_other or _OTHER_CONSUMPTION.search(title):
            raise InputError(f"{quoted(title)} is not in litres per 100 km; convert it to that")
        return self._fields.numbers(column, "volume")[0].tolist()

    def _kg_per_km(self, column: int | None) -> list[float]:
        values, mass = self._fields.numbers(column, "mass")
        if column is not None:
            title = self._fields.table.title(column)
            stretch = stretch_in(title)
            units = {unit for unit in map(unit_named, words_of(title)) if unit}
            if mass is None or stretch is None or len(units | {mass}) > 2:
                raise InputError(
                    f"{quoted(title)} must be a mass for a distance, headed like 'CO2 (g/km)'"
                )
            values *= mass.size / stretch
        return values.tolist()


def _class_named(text: str) -> str:
    by_spelling = {squeezed(name): name for name in vehicle_classes()}
    if squeezed(text) not in by_spelling:
        nearest = difflib.get_close_matches(text[:40].lower(), vehicle_classes(), n=1, cutoff=0)[0]
        raise InputError(
            f"{quoted(text)} is no emission class; the classes are "
            f"{', '.join(vehicle_classes())}. The nearest is {nearest}"
        )
    return by_spelling[squeezed(text)]
