"""What an instance's numbers are in."""

from collections.abc import Mapping
from dataclasses import dataclass, fields

from pymoo_gvrppc.checks import one_of
from pymoo_gvrppc.errors import InputError

KM_PER_UNIT = {"km": 1.0, "m": 0.001, "mi": 1.609344}
MINUTES_PER_UNIT = {"min": 1.0, "s": 1 / 60, "h": 60.0}


@dataclass(frozen=True)
class Units:
    """Labels for reports. Each is None or empty where it is not known.

    `time` is "min" where times are minutes after midnight. `cost` is a currency or "money", at the
    rates of the instance's vehicles. `demands` has a label for each column.
    """

    distance: str | None = None
    time: str | None = None
    cost: str | None = None
    emissions: str | None = None
    demands: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name, choices in (("distance", KM_PER_UNIT), ("time", ("min",))):
            if getattr(self, name) is not None:
                one_of(f"the unit of {name}", getattr(self, name), choices)
        if not isinstance(self.demands, list | tuple):
            raise InputError(f"the units of the demands must be a list, not {self.demands!r}")
        vars(self)["demands"] = tuple(self.demands)
        optional = (label for label in (self.cost, self.emissions) if label is not None)
        for label in (*optional, *self.demands):
            if not isinstance(label, str):
                raise InputError(f"a unit must be text, not {label!r}")

    def moment(self, time: float) -> str:
        """A point in time: on the clock if that is what times mean, else as a number."""
        return clock_time(time) if self.time else f"{time:.10g}"


def checked_units(units: object) -> Units:
    """Return `units`, which may be a mapping of its fields or None, as `Units`."""
    if isinstance(units, Units):
        return units
    if not isinstance(units, Mapping | None):
        raise InputError(f"units must be a mapping like {{'distance': 'km'}}, not {units!r}")
    names = [field.name for field in fields(Units)]
    return Units(
        **{one_of("a key of units", key, names): unit for key, unit in (units or {}).items()}
    )


def clock_time(minutes: float) -> str:
    """As 08:30, to the nearest minute. The next day goes on from 24:00, as timetables do."""
    hours, rest = divmod(int(minutes + 0.5), 60)
    return f"{hours:02}:{rest:02}"
