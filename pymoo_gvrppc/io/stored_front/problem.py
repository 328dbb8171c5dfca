"""The `parameters` of a stored front, which make a problem of its `instance`."""

import warnings
from typing import Any

from pymoo_gvrppc.checks import MAX_MAGNITUDE, real_number, whole_number
from pymoo_gvrppc.io.stored_front.fleet import fleet_member, rates_member, read_fleet, read_rates
from pymoo_gvrppc.io.stored_front.instance import instance_member, instance_version, read_instance
from pymoo_gvrppc.io.stored_front.json_text import infinity_for_null, member, null_for_infinity
from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.problem.fleet import default_outsourced_rate


def version_for(problem: GVRPPCWE) -> int:
    """The first version that holds all of `problem`, so that the most readers can open it."""
    default_rate = default_outsourced_rate(problem._spec.vehicles, problem.emissions)
    if problem._spec.beyond_the_paper() or problem._spec.outsourced_emissions != default_rate:
        return 2
    if problem._out_of_reach:
        return 2
    return instance_version(problem.instance)


def problem_members(problem: GVRPPCWE, version: int) -> dict[str, Any]:
    """Describe `problem` for `object_text`."""
    parameters: dict[str, Any] = {
        "n_private": problem.n_private,
        "carrier_penalty": problem.carrier_penalty,
        "emissions": rates_member(problem.emissions),
        "equity": problem.equity,
        "max_route_length": null_for_infinity(problem.max_route_length),
    }
    if version > 1:
        rate = problem._spec.outsourced_emissions
        parameters |= {
            "vehicles": fleet_member(problem._spec.vehicles if problem.n_private is None else None),
            "workload": problem._spec.workload,
            # Only the default can be so large, and as an argument it would be refused.
            "outsourced_emissions": rate if rate <= MAX_MAGNITUDE else None,
            "objectives": problem._spec.objectives,
        }
        if problem._out_of_reach:
            parameters["allow_unreachable"] = True
    return {"parameters": parameters, "instance": instance_member(problem.instance, version)}


def read_problem(document: dict[str, Any], version: int) -> GVRPPCWE:
    """Rebuild the problem. Its constructor checks the values."""
    instance = read_instance(member(document, "instance", dict), version)
    stored = member(document, "parameters", dict)
    arguments = {
        **{name: member(stored, name) for name in ("n_private", "carrier_penalty", "equity")},
        "emissions": read_rates(stored),
        "max_route_length": infinity_for_null(member(stored, "max_route_length")),
    }
    if version > 1:
        arguments |= {
            **{name: member(stored, name) for name in ("workload", "outsourced_emissions")},
            "vehicles": read_fleet(stored),
            "objectives": member(stored, "objectives", list),
            "allow_unreachable": stored.get("allow_unreachable", False),
        }
    if arguments.get("vehicles") is None:  # The constructor would take defaults for nulls.
        whole_number("n_private", arguments["n_private"], 0)
        real_number("carrier_penalty", arguments["carrier_penalty"])
        member(stored, "emissions", dict)
    with warnings.catch_warnings():
        # Advice on the arguments was for whoever chose them.
        warnings.simplefilter("ignore", UserWarning)
        return GVRPPCWE(instance, **arguments)
