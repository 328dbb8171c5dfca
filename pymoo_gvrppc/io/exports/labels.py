"""What a problem's figures are in, for reports and pictures."""

from dataclasses import replace

from pymoo_gvrppc.instance.geography import distance_unit
from pymoo_gvrppc.instance.units import Units
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.fleet import rates_of

EQUITY_MEANINGS = {
    "range": "the largest {} of a route minus the smallest",
    "longest": "the largest {} of a route",
    "std": "the standard deviation of the routes' {}",
}


def uses_index(problem: GVRPPCWE) -> bool:
    """Whether emissions follow the paper's constants, which do not give kilograms."""
    return rates_of(problem.vehicles[0], problem.emissions)._is_index


def units_of(problem: GVRPPCWE) -> Units:
    """The instance's units, as far as they hold for the fleet in force."""
    units = problem.instance.units
    return replace(
        units,
        distance=distance_unit(problem.instance),
        cost=units.cost if problem.n_private is None else None,
        emissions="index" if uses_index(problem) else units.emissions,
    )


def emissions_name(problem: GVRPPCWE) -> str:
    """What to call the emissions in a sentence. An index is not CO2."""
    return "emissions" if uses_index(problem) else "CO2"


def figure_units(problem: GVRPPCWE) -> dict[str, str | None]:
    """The unit of each figure of a plan or a route, or None where it is not known."""
    units = units_of(problem)
    of_route = {
        "length": units.distance,
        "duration": units.time,
        "load": next(iter(units.demands), None),
    }
    return {
        "cost": None if units.cost == "money" else units.cost,
        "emissions": units.emissions,
        "equity": of_route.get(problem.workload),
        **of_route,
    }


def objective_labels(problem: GVRPPCWE) -> list[str]:
    """The names of cost, emissions and equity, with the units that are known."""
    remarks = figure_units(problem)
    measure = problem.equity + f" of {problem.workload}" * (problem.workload != "length")
    remarks["equity"] = ", ".join(filter(None, [measure, remarks["equity"]]))
    return [labelled(name, remarks[name]) for name in OBJECTIVE_NAMES]


def labelled(name: str, unit: str | None) -> str:
    """As in "length (km)"."""
    return f"{name} ({unit})" if unit else name
