"""What a problem's figures are in, for reports and pictures."""

from dataclasses import replace

from pymoo_gvrppc.instance.geography import distance_unit
from pymoo_gvrppc.instance.units import Units
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.fleet import rates_of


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


def objective_labels(problem: GVRPPCWE) -> list[str]:
    """The names of cost, emissions and equity, with the units that are known."""
    units = units_of(problem)
    of_workload = {
        "length": units.distance,
        "duration": units.time,
        "load": next(iter(units.demands), None),
    }
    measure = problem.equity + f" of {problem.workload}" * (problem.workload != "length")
    remarks = {
        "cost": None if units.cost == "money" else units.cost,
        "emissions": units.emissions,
        "equity": ", ".join(filter(None, [measure, of_workload.get(problem.workload)])),
    }
    return [f"{name} ({remark})" if remark else name for name, remark in remarks.items()]
