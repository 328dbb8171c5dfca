"""Each order's share of a plan's emissions. The shares add up to the plan's total."""

from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.plan import Route
from pymoo_gvrppc.problem import GVRPPCWE


def route_shares(instance: Instance, route: Route) -> list[float]:
    """A share for each stop, in proportion to its mass times its direct distance from the depot.

    Unlike the distance driven, that does not depend on where in the round an order comes.
    """
    masses, distances = instance._demand_columns, instance.distances
    weights = [masses.item(stop, 0) * distances.item(route.depot, stop) for stop in route.stops]
    if not any(weights):
        weights = [1.0] * len(weights)
    total = sum(weights)
    return [route.emissions * (weight / total) for weight in weights]


def outsourced_share(problem: GVRPPCWE, stop: int) -> float:
    """What the model counts for an order that goes by its tariff."""
    instance = problem.instance
    direct = float(instance.distances[: instance.n_depots, stop].min())
    return problem._spec.outsourced_emissions * instance._demand_columns.item(stop, 0) * direct
