"""What every reader returns: the nodes in the file's own order, and how ids are looked up."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.checks import MAX_CUSTOMERS
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.instance.units import Units
from pymoo_gvrppc.io.text import quoted
from pymoo_gvrppc.vehicle import Capacity, VehicleType

NO_CAPACITY = (
    "the file gives no vehicle capacity; list the vehicles with vehicles= / --vehicles, "
    "or set capacity= / --capacity"
)


@dataclass(frozen=True)
class Nodes:
    """A file's content, not yet checked as an instance.

    `depots` are positions in `ids`, and a vehicle's depot is a position in `depots`. `rounding`
    is the file's convention for its own distances. `namings` are the ways in which a matrix may
    label the nodes, by heading, with the ids under ""; nodes with one label are at one place.
    `load_titles` are the headings of the demands.
    """

    ids: list[str]
    depots: list[int]
    demands: Floats
    coords: Floats | None
    metric: str
    distances: Floats | None = None
    capacity: Capacity | None = None
    max_route_length: float | None = None
    name: str = ""
    rounding: str = "none"
    durations: Floats | None = None
    time_per_distance: float = 1.0
    service_times: Floats | None = None
    time_windows: Floats | None = None
    tariffs: Floats | None = None
    vehicles: tuple[VehicleType, ...] | None = None
    units: Units = field(default_factory=Units)
    namings: dict[str, list[str]] = field(default_factory=dict)
    load_titles: tuple[str, ...] = ()

    def with_depot(self, name: str, place: tuple[float, float]) -> "Nodes":
        """These nodes behind a new depot, which is always open."""

        def extended(values: Floats | None, first: float | tuple[float, float]) -> Floats | None:
            return None if values is None else np.insert(values, 0, first, axis=0)

        return replace(
            self,
            ids=[name, *self.ids],
            depots=[0, *(depot + 1 for depot in self.depots)],
            demands=np.insert(self.demands, 0, 0, axis=0),
            coords=extended(self.coords, place),
            service_times=extended(self.service_times, 0),
            time_windows=extended(self.time_windows, (0, math.inf)),
            tariffs=extended(self.tariffs, math.inf),
            namings={heading: [name, *labels] for heading, labels in self.namings.items()},
        )


def check_node_count(count: int) -> None:
    """Stop a reader as soon as it has met too many nodes."""
    if count > MAX_CUSTOMERS + 1:
        raise InputError(f"there are more customers than the limit of {MAX_CUSTOMERS:,}")


def told_apart(labels: Sequence[str]) -> list[str]:
    """Distinct ids: a label's second row becomes "label (2)"."""
    given, uses, ids = set(labels), Counter[str](), []
    for label in labels:
        uses[label] += 1
        while uses[label] > 1 and f"{label} ({uses[label]})" in given:
            uses[label] += 1
        ids.append(label if uses[label] == 1 else f"{label} ({uses[label]})")
    return ids


class IdIndex:
    """Finds an id as written or, where only one fits, in other case or without leading zeros."""

    def __init__(self, ids: Sequence[str]) -> None:
        self._exact = {node_id: position for position, node_id in enumerate(ids)}
        self._loose: dict[str, int | None] = {}
        for position, key in enumerate(map(self._loose_key, ids)):
            self._loose[key] = None if key in self._loose else position

    def __len__(self) -> int:
        return len(self._exact)

    def find(self, label: str) -> int | None:
        """The position of the id that `label` means, if any."""
        if label in self._exact:
            return self._exact[label]
        return self._loose.get(self._loose_key(label))

    def find_depot(self, label: str) -> int:
        """The position of the depot that the user named."""
        position = self.find(label)
        if position is None:
            raise InputError(f"no row has the id {quoted(label)} given as depot= / --depot")
        return position

    @staticmethod
    def _loose_key(label: str) -> str:
        # Spreadsheets turn 007 into 7, and data frames turn 7 into 7.0.
        if whole := re.fullmatch(r"(\d+)(?:[.,]0)?", label):
            return whole[1].lstrip("0") or "0"
        return label.casefold()
