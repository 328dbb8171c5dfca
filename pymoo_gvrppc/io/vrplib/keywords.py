"""The keywords that are read, and those that ask for what the model lacks."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.io.vrplib import values
from pymoo_gvrppc.vehicle import MAX_CAPACITIES


@dataclass(frozen=True)
class Layout:
    """The values that a keyword gives for one node or vehicle."""

    names: tuple[str, ...]
    convert: Callable[[str, str], Any] = values.number
    per_capacity: bool = False
    is_text: bool = False

    def read(self, tokens: list[str], owner: str) -> tuple[Any, ...]:
        """Convert `tokens`, or refuse them as those of `owner`."""
        names = self.names
        if self.is_text and tokens:
            tokens = [" ".join(tokens)]
        if self.per_capacity and tokens:
            if len(tokens) > MAX_CAPACITIES:
                raise InputError(f"{owner} has more than {MAX_CAPACITIES} values for {names[0]}")
            names *= len(tokens)
        if len(tokens) < len(names):
            raise InputError(f"the {names[len(tokens)]} of {owner} is missing")
        if len(tokens) > len(names):
            raise InputError(f"{owner} has more values than its {' and '.join(names)}")
        return tuple(
            self.convert(token, f"the {name} of {owner}")
            for name, token in zip(names, tokens, strict=True)
        )


NODE_SECTIONS = {
    "NODE_COORD_SECTION": Layout(("x coordinate", "y coordinate")),
    "DISPLAY_DATA_SECTION": Layout(("x coordinate", "y coordinate")),
    "DEMAND_SECTION": Layout(("demand",), per_capacity=True),
    "SERVICE_TIME_SECTION": Layout(("service time",)),
    "TIME_WINDOW_SECTION": Layout(("opening time", "closing time"), values.bound),
    "PRIZE_SECTION": Layout(("prize",), values.bound),
}
# Each is a header line for all vehicles or, with _SECTION, has a row for each. It comes with the
# argument of VehicleType that it gives.
VEHICLE_KEYS = {
    "CAPACITY": ("capacity", Layout(("capacity",), per_capacity=True)),
    "VEHICLES_DEPOT": ("depot", Layout(("depot",), values.whole)),
    "VEHICLES_FIXED_COST": ("fixed_cost", Layout(("fixed cost",), values.rate)),
    "VEHICLES_UNIT_DISTANCE_COST": ("cost_per_distance", Layout(("distance cost",), values.rate)),
    "VEHICLES_MAX_DISTANCE": ("max_length", Layout(("length limit",), values.bound)),
    "VEHICLES_MAX_DURATION": ("max_duration", Layout(("duration limit",), values.bound)),
    # The rest are this package's own.
    "VEHICLES_NAME": ("name", Layout(("name",), lambda text, _: text, is_text=True)),
    "VEHICLES_COUNT": ("count", Layout(("count",), values.whole_bound)),
    "VEHICLES_FLEET": ("fleet", Layout(("fleet",), lambda text, _: text.lower())),
    "VEHICLES_RETURNS": ("returns", Layout(("return",), values.yes_or_no)),
    "VEHICLES_UNIT_DURATION_COST": ("cost_per_time", Layout(("duration cost",), values.rate)),
    "VEHICLES_EMISSIONS": ("emissions", Layout(("rate by distance", "rate by load"), values.rate)),
    "VEHICLES_MAX_STOPS": ("max_stops", Layout(("limit on stops",), values.whole_bound)),
    "VEHICLES_SHIFT": ("shift", Layout(("shift's start", "shift's end"), values.bound)),
}
VEHICLE_SECTIONS = {f"{key}_SECTION": layout for key, (_, layout) in VEHICLE_KEYS.items()}
MATRIX_SECTIONS = {"EDGE_WEIGHT_SECTION": "a distance", "EDGE_DURATION_SECTION": "a duration"}
SECTIONS = {*NODE_SECTIONS, *VEHICLE_SECTIONS, *MATRIX_SECTIONS, "DEPOT_SECTION"}
HEADERS = {
    *("NAME", "TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"),
    *("DISTANCE", "SERVICE_TIME", "DURATION_PER_DISTANCE", "VEHICLES", *VEHICLE_KEYS),
}
SYNONYMS = {"MAX_DISTANCE": "VEHICLES_MAX_DISTANCE", "TIME_WINDOWS_SECTION": "TIME_WINDOW_SECTION"}
# Header lines that have no bearing on the problem. SCALE is the precision of another solver.
REMARK = re.compile(r"COMMENT|DISPLAY_DATA_TYPE|NODE_COORD_TYPE|SCALE|(BEST|OPTIM)\w*")

# Patterns of unknown keywords and TYPE values, and the feature that each stands for.
_NOT_MODELLED = {
    r"BACKHAUL|LINEHAUL_SECTION|VRPM?B": "pickups (backhauls)",
    r"PICK_?UP|VRPM?S?PD|PDP|PDTSP": "pickups",
    r"RELOAD|^MT\w*VRP|VRP\w*MT": "second trips (reloading)",
    r"RELEASE_TIME": "release times",
    r"ALLOWED_CLIENTS_SECTION": "site dependencies",
    r"^SD\w*VRP": "site dependencies or split deliveries",
    r"EXCLUSIVE_GROUP_SECTION|^GVRP$": "a choice among groups of customers",
}
# Unknown header lines that must not be passed over: they speak of hours or costs.
_BINDING = re.compile(
    r"TIME_?WINDOW|DURATION|MAX_TIME|FIXED_COST|UNIT_DISTANCE_COST|PRIZE|VEHICLES_DEPOT"
)


def refuse_unmodelled(word: str) -> None:
    """Refuse a keyword or TYPE that stands for a known feature outside the model."""
    for pattern, feature in _NOT_MODELLED.items():
        if re.search(pattern, word):
            raise InputError(f"{quoted(word)} asks for {feature}, which the model does not have")


def check_unknown(key: str) -> None:
    """Refuse a keyword that is not read, if it is sure to change the problem."""
    refuse_unmodelled(key)
    if key.endswith("_SECTION") or _BINDING.search(key):
        raise InputError(f"{key} is not supported")
