"""How distance and load turn into emissions."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from pymoo_gvrppc.checks import flag, one_of, real_number
from pymoo_gvrppc.errors import InputError

# The constants of the paper's equation (4), as printed.
_ALPHA = 0.1581 / 1000 / 2
_GAMMA_TIMES_CAPACITY = 0.001581 * 20 / 2
_CO2_PER_GALLON = 8.70645
DIESEL_KG_PER_LITRE = 2.68


@dataclass(frozen=True)
class EmissionModel:
    """An arc emits its length times `per_distance + per_load_distance * load on board`."""

    per_distance: float
    per_load_distance: float

    def __post_init__(self) -> None:
        for name in ("per_distance", "per_load_distance"):
            object.__setattr__(self, name, real_number(name, getattr(self, name), zero=True))

    @classmethod
    def paper(cls, capacity: float) -> EmissionModel:
        """The paper's constants. They give an index, not kilograms."""
        gamma = _GAMMA_TIMES_CAPACITY / real_number("capacity", capacity)
        return cls(_ALPHA * _CO2_PER_GALLON, gamma * _CO2_PER_GALLON)

    @property
    def _is_index(self) -> bool:
        """Whether these are the paper's constants, for any capacity."""
        return self.per_distance == _ALPHA * _CO2_PER_GALLON

    @classmethod
    def from_consumption(
        cls,
        empty: float,
        full: float,
        capacity: float,
        *,
        co2_per_litre: float = DIESEL_KG_PER_LITRE,
        km_per_unit: float = 1.0,
    ) -> EmissionModel:
        """Kilograms of CO2 from the litres per 100 km that a vehicle burns empty and full.

        `co2_per_litre` defaults to diesel's; `km_per_unit` is the instance's distance unit.
        """
        empty = real_number("empty consumption", empty, zero=True)
        full = real_number("full consumption", full, zero=True)
        if full < empty:
            raise InputError(f"full consumption ({full:g}) is below empty consumption ({empty:g})")
        scale = real_number("co2_per_litre", co2_per_litre)
        scale *= real_number("km_per_unit", km_per_unit) / 100
        return cls(empty * scale, (full - empty) * scale / real_number("capacity", capacity))

    @classmethod
    def for_vehicle(
        cls, name: str, capacity: float, *, fuel_supply: bool = False, km_per_unit: float = 1.0
    ) -> EmissionModel:
        """Kilograms of CO2e for a class of van or lorry, such as "rigid-7.5-17t".

        The factors are the UK government's for 2025 (DESNZ, Open Government Licence v3.0). They
        count the tailpipe and, with `fuel_supply`, making and delivering the fuel. A lorry is
        fully laden at `capacity`; a van emits the same whatever its load.
        """
        factors = vehicle_classes()[one_of("the emission class", name, vehicle_classes())]
        empty, full = factors["empty"], factors["full"]
        if flag("fuel_supply", fuel_supply):
            empty, full = empty + factors["supply_empty"], full + factors["supply_full"]
        scale = real_number("km_per_unit", km_per_unit)
        return cls(empty * scale, (full - empty) * scale / real_number("capacity", capacity))


@cache
def vehicle_classes() -> dict[str, dict[str, float]]:
    """Each class's kg of CO2e a km, empty and full, at the tailpipe and in the fuel's supply."""
    text = files("pymoo_gvrppc").joinpath("emission-classes.csv").read_text(encoding="utf-8")
    rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return {
        row["class"]: {key: float(value) for key, value in row.items() if key != "class"}
        for row in rows
    }
