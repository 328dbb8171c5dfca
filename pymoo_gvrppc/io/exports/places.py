"""Where a route goes, as the exports need it."""

from pymoo_gvrppc.plan import Route


def driven_nodes(route: Route) -> list[int]:
    """The nodes that `route` passes: its depot, its stops, and the depot again if it returns."""
    return [route.depot, *route.stops, *[route.depot] * bool(route.returns)]
