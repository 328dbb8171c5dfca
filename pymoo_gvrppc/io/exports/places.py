"""Where a route goes, as the exports need it."""

from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import is_geographic, latitudes_and_longitudes
from pymoo_gvrppc.instance.metrics import Floats
from pymoo_gvrppc.plan import Route


def driven_nodes(route: Route) -> list[int]:
    """The nodes that `route` passes: its depot, its stops, and the depot again if it returns."""
    return [route.depot, *route.stops, *[route.depot] * bool(route.returns)]


def place_columns(instance: Instance) -> dict[str, Floats]:
    """The nodes' coordinates by the names of their axes, if there are any."""
    if is_geographic(instance):
        latitudes, longitudes = latitudes_and_longitudes(instance).T
        return {"latitude": latitudes, "longitude": longitudes}
    return {} if instance.coords is None else dict(zip("xy", instance.coords.T, strict=True))
