"""A solution in readable form: routes and their figures."""

from dataclasses import dataclass, field
from typing import Literal

OBJECTIVE_NAMES = ("cost", "emissions", "equity")


@dataclass(frozen=True)
class Route:
    """One vehicle's stops in driving order. Stops and `depot` are rows of the instance.

    If it `returns`, its length and duration include the trip home. `load` is the mass it leaves
    with, `start` is when loading begins, and `service_starts` has a time for each stop.
    """

    fleet: Literal["private", "carrier"]
    stops: tuple[int, ...]
    length: float
    load: float
    cost: float
    emissions: float
    vehicle: str = ""  # By default the fleet's name, as in the paper's model.
    depot: int = 0
    # The times follow from the rest, so a route made without them equals its decoded twin.
    duration: float = field(default=0.0, compare=False)
    start: float = field(default=0.0, compare=False)
    service_starts: tuple[float, ...] = field(default=(), compare=False)
    returns: bool | None = None  # By default a private route does.

    def __post_init__(self) -> None:
        vars(self)["vehicle"] = self.vehicle or self.fleet
        if self.returns is None:
            vars(self)["returns"] = self.fleet == "private"


@dataclass(frozen=True)
class Plan:
    """Routes, private ones first, and the three objectives.

    Each customer is in one route, or `outsourced` for its tariff, or `unserved`.
    """

    routes: tuple[Route, ...]
    cost: float
    emissions: float
    equity: float
    outsourced: tuple[int, ...] = ()
    unserved: tuple[int, ...] = ()

    @property
    def private(self) -> tuple[tuple[int, ...], ...]:
        """The stops of each private route."""
        return tuple(route.stops for route in self.routes if route.fleet == "private")

    @property
    def carrier(self) -> tuple[tuple[int, ...], ...]:
        """The stops of each carrier route."""
        return tuple(route.stops for route in self.routes if route.fleet == "carrier")

    def __str__(self) -> str:
        names = ["length", "load", "cost", "emissions"]
        if any(route.start or route.duration not in (0, route.length) for route in self.routes):
            names += ["start", "duration"]
        kind = "fleet" if all(route.vehicle == route.fleet for route in self.routes) else "vehicle"
        width = max([7, *(len(route.vehicle) for route in self.routes)])
        lines = [
            f"cost {self.cost:.7g}, emissions {self.emissions:.7g}, equity {self.equity:.7g}",
            f"route  {kind:<{width}}{''.join(f'{name:>11}' for name in names)}  stops",
        ]
        for number, route in enumerate(self.routes, start=1):
            figures = "".join(f" {getattr(route, name):>10.6g}" for name in names)
            lines.append(f"{number:>5}  {route.vehicle:<{width}}{figures}  {_listed(route.stops)}")
        for name in ("outsourced", "unserved"):
            if stops := getattr(self, name):
                lines.append(f"{name}: {_listed(stops)}")
        return "\n".join(lines)


def _listed(stops: tuple[int, ...]) -> str:
    return " ".join(map(str, stops))
