"""What the user asks to have read: the arguments of `load_instance`, checked."""

import math
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from pymoo_gvrppc.checks import amount, flag, one_of
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.metrics import ROUNDINGS
from pymoo_gvrppc.instance.units import KM_PER_UNIT, MINUTES_PER_UNIT
from pymoo_gvrppc.io.sheets.cells import as_text, trimmed
from pymoo_gvrppc.vehicle import MAX_CAPACITIES, Capacity, checked_capacity

ROLES = (
    *("id", "demand", "x", "y", "latitude", "longitude", "position"),
    *("opens", "closes", "window", "service_time", "tariff"),
)
HIDDEN_ROWS = ("keep", "skip")
ASK_FOR_TIMES = "add speed= / --speed in km/h, or a matrix of them with durations= / --durations"


@dataclass(frozen=True)
class Request:
    """`columns` holds the headings named for a role, and none for a role that is left out."""

    source: Path
    capacity: Capacity | None
    matrix: Path | None
    depot: str | None
    rounding: str
    columns: dict[str, tuple[str, ...]]
    vehicles: Path | None
    durations: Path | None
    speed: float | None
    distance_unit: str | None
    sheet: str | None
    depot_at: tuple[float, float] | None
    unit_demand: bool
    service_time: float | None
    road_factor: float
    duration_unit: str | None
    hidden_rows: str | None
    fuel_supply: bool

    def __post_init__(self) -> None:
        checks = {
            **dict.fromkeys(("matrix", "vehicles", "durations"), _path),
            **dict.fromkeys(("depot", "sheet"), _label),
            "capacity": lambda _, value: checked_capacity(value),
            "speed": amount,
            "service_time": lambda name, value: amount(name, value, zero=True),
            "depot_at": _point,
            "distance_unit": lambda name, value: one_of(name, value, KM_PER_UNIT),
            "duration_unit": lambda name, value: one_of(name, value, MINUTES_PER_UNIT),
            "hidden_rows": lambda name, value: one_of(name, value, HIDDEN_ROWS),
        }
        values: dict[str, Any] = vars(self)
        for name, check in checks.items():
            if values[name] is not None:
                values[name] = check(name, values[name])
        values["source"] = _path("source", self.source)
        values["columns"] = _columns(self.columns)
        one_of("rounding", self.rounding, ("auto", *ROUNDINGS))
        flag("unit_demand", self.unit_demand)
        flag("fuel_supply", self.fuel_supply)
        self._check_combinations()

    def _check_combinations(self) -> None:
        for first, second, reason in (
            ("speed", "durations", "both give the travel times"),
            ("depot", "depot_at", "both give the depot"),
            ("vehicles", "capacity", "the vehicle table gives each capacity"),
        ):
            if getattr(self, first) is not None and getattr(self, second) is not None:
                raise InputError(f"{reason}; give {spelt(first)} or {spelt(second)}, not both")
        if self.unit_demand and self.columns.get("demand"):
            raise InputError(f"a column is named for the demand; leave out {spelt('unit_demand')}")
        if self.fuel_supply and self.vehicles is None:
            raise InputError(f"{spelt('fuel_supply')} is for a table given as {spelt('vehicles')}")
        if self.duration_unit and self.durations is None and self.matrix is None:
            raise InputError(
                f"{spelt('duration_unit')} is for a file given as {spelt('durations')}"
            )


def spelt(name: str) -> str:
    """An argument as Python and the command spell it."""
    return f"{name}= / --{'column' if name == 'columns' else name.replace('_', '-')}"


def _path(name: str, value: object) -> Path:
    if not isinstance(value, str | os.PathLike) or "\0" in str(value):
        raise InputError(f"{name} must be a path, not {type(value).__name__}")
    return Path(os.path.expanduser(value))


def _label(name: str, value: object) -> str:
    if not isinstance(value, str | Integral):
        raise InputError(
            f"{name} must be {'an id' if name == 'depot' else 'a name'}, not {value!r}"
        )
    return as_text(trimmed(str(value)))


def _point(name: str, value: Any) -> tuple[float, float]:
    pair = value.tolist() if isinstance(value, np.ndarray) else value
    if isinstance(pair, list | tuple) and len(pair) == 2:
        with suppress(TypeError, InputError):
            first, second = (
                math.copysign(amount(name, abs(each), zero=True), each) for each in pair
            )
            return first, second
    raise InputError(f"{name} must be (latitude, longitude) or (x, y), not {value!r}")


def _columns(columns: object) -> dict[str, tuple[str, ...]]:
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns must be a mapping like {{'demand': 'Peso'}}, not {columns!r}")
    checked = {}
    for role, given in (columns or {}).items():
        one_of("a column's role", role, ROLES)
        names = [] if given is None else [given] if isinstance(given, str) else given
        if not isinstance(names, Sequence) or not all(isinstance(name, str) for name in names):
            raise InputError(f"the column for {role} must be given by its heading, not {given!r}")
        if len(names) > (most := MAX_CAPACITIES if role == "demand" else 1):
            raise InputError(f"{len(names)} columns are named for {role}, and the limit is {most}")
        checked[role] = tuple(names)
    return checked
