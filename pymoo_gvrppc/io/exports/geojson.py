"""Writing a plan as GeoJSON (RFC 7946), for web maps and GIS programs."""

import json
import os
from typing import Any

from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import latitudes_and_longitudes
from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.io.exports.places import driven_nodes
from pymoo_gvrppc.plan import Plan


def write_geojson(path: str | os.PathLike[str], instance: Instance, plan: Plan) -> None:
    """Write a line for each route, and a point for the depot and each customer."""
    positions = latitudes_and_longitudes(instance)[:, ::-1].tolist()  # Longitude comes first.
    lines = []
    points = [_feature("Point", positions[0], kind="depot", id=instance.ids[0])]
    for number, route in enumerate(plan.routes, start=1):
        whose = {"route": number, "fleet": route.fleet}
        figures = {name: getattr(route, name) for name in ("length", "load", "cost", "emissions")}
        track = [positions[node] for node in driven_nodes(route)]
        lines.append(_feature("LineString", track, kind="route", **whose, **figures))
        for stop, node in enumerate(route.stops, start=1):
            visit = {"stop": stop, "id": instance.ids[node], "demand": instance.demands[node]}
            points.append(_feature("Point", positions[node], kind="customer", **whose, **visit))
    features = ",\n".join(lines + points)
    write_text(path, ['{"type": "FeatureCollection", "features": [\n', features, "\n]}\n"])


def _feature(shape: str, coordinates: list[Any], **properties: Any) -> str:
    geometry = {"type": shape, "coordinates": coordinates}
    return json.dumps({"type": "Feature", "properties": properties, "geometry": geometry})
