"""Writing a plan as GeoJSON (RFC 7946), for web maps and GIS programs."""

import json
import os
from typing import Any

from pymoo_gvrppc.instance.geography import latitudes_and_longitudes
from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.io.exports.antimeridian import cut_at_antimeridian
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.io.exports.visits import added_columns, has_hours, orders_aside, route_visits
from pymoo_gvrppc.plan import Plan
from pymoo_gvrppc.problem import GVRPPCWE


def write_geojson(path: str | os.PathLike[str], problem: GVRPPCWE, plan: Plan) -> None:
    """Write a line for each route, and a point for each depot and each customer."""
    instance, added = problem.instance, added_columns(problem)
    positions = latitudes_and_longitudes(instance)[:, ::-1].tolist()  # Longitude comes first.
    of_route = ["length", "load", "cost", "emissions", *["start", "duration"] * has_hours(problem)]
    of_line = [name for name in added if name in ("vehicle", "depot") or name.startswith("load")]
    of_stop = ["fleet", "stop", "id", "demand", *(n for n in added if not n.startswith("load"))]
    lines = []
    points = [
        _feature("Point", positions[depot], kind="depot", id=instance.ids[depot])
        for depot in range(instance.n_depots)
    ]
    for number, route in enumerate(plan.routes, start=1):
        (_, start), *visits = route_visits(problem, route)
        facts = {name: getattr(route, name) for name in ("fleet", *of_route)}
        facts |= {name: start[name] for name in of_line}
        parts = cut_at_antimeridian([positions[node] for node in driven_nodes(route)])
        shape, track = ("LineString", parts[0]) if len(parts) == 1 else ("MultiLineString", parts)
        lines.append(_feature(shape, track, kind="route", route=number, **facts))
        for node, visit in visits[: len(route.stops)]:
            facts = {name: visit[name] for name in of_stop}
            points.append(
                _feature("Point", positions[node], kind="customer", route=number, **facts)
            )
    for kind, node, order in orders_aside(problem, plan):
        if kind == "outsourced" and instance.tariffs is not None:
            order["tariff"] = instance.tariffs[node]
        points.append(_feature("Point", positions[node], kind=kind, **order))
    features = ",\n".join(lines + points)
    write_text(path, ['{"type": "FeatureCollection", "features": [\n', features, "\n]}\n"])


def _feature(shape: str, coordinates: list[Any], **properties: Any) -> str:
    geometry = {"type": shape, "coordinates": coordinates}
    return json.dumps({"type": "Feature", "properties": properties, "geometry": geometry})
