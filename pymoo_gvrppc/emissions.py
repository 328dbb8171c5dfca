"""How distance and load turn into emissions."""

from __future__ import annotations

from dataclasses import dataclass

from pymoo_gvrppc.checks import real_number
from pymoo_gvrppc.errors import InputError

# The constants of the paper's equation (4), as printed.
_ALPHA = 0.1581 / 1000 / 2
_GAMMA_TIMES_CAPACITY = 0.001581 * 20 / 2
_CO2_PER_GALLON = 8.70645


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
        co2_per_litre: float = 2.68,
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
