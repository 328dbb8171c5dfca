"""Writing a plan in the format that a file's name asks for, and drawing a front."""

from pathlib import Path
from typing import Any

import matplotlib

from pymoo_gvrppc.front import Front
from pymoo_gvrppc.instance import Instance
from pymoo_gvrppc.instance.geography import is_geographic
from pymoo_gvrppc.io.atomic import replacing
from pymoo_gvrppc.io.exports.csv_tables import write_routes_csv
from pymoo_gvrppc.io.exports.geojson import write_geojson
from pymoo_gvrppc.io.exports.solution_file import write_solution

_PICTURES = (".png", ".svg", ".pdf")
_SUFFIXES = (".csv", ".geojson", ".sol", *_PICTURES, ".html")


def obstacle(path: Path, instance: Instance) -> str | None:
    """Why a plan of `instance` cannot be exported to `path`, or None if it can."""
    suffix = path.suffix.lower()
    if suffix not in _SUFFIXES:
        return f"the name must end in one of {', '.join(_SUFFIXES)}"
    if suffix == ".geojson" and not is_geographic(instance):
        return "GeoJSON needs latitudes and longitudes, and the input had none"
    if suffix in _PICTURES and instance.coords is None:
        return "a map needs coordinates, and the input had only distances"
    return None


def export_plan(path: Path, front: Front, row: int) -> None:
    """Write or draw one plan of `front`. A page holds the others too, and opens at this one."""
    problem, plan = front.problem, front.problem.decode(front.X[row])
    match path.suffix.lower():
        case ".csv":
            write_routes_csv(path, problem, plan, row + 1)
        case ".geojson":
            write_geojson(path, problem, plan)
        case ".sol":
            write_solution(path, plan)
        case ".html":
            _visualization().Explorer(front, plan=row + 1).save(path)
        case _:
            picture = _visualization().RouteMap(problem, title=problem.instance.name)
            _save(picture.add(plan, label=f"plan {row + 1}"), path)


def draw_front(path: Path, front: Front, rows: dict[str, int]) -> None:
    """Draw the trade-off, with the plans in `rows` marked."""
    picture = _visualization().TradeOff(title=front.problem.instance.name).add(front)
    for row in dict.fromkeys(rows.values()) if len(front.X) > 1 else ():
        names = ", ".join(name for name in rows if rows[name] == row)
        picture.add(front.problem.decode(front.X[row]), label=f"{names}: plan {row + 1}")
    _save(picture, path)


def _visualization() -> Any:
    """The module of pictures, loaded late because pyplot is slow to import."""
    matplotlib.use("Agg")  # Files only, whatever display or backend the user has.
    from pymoo_gvrppc import visualization

    return visualization


def _save(picture: Any, path: Path) -> None:
    with replacing(path) as draft:
        picture.save(draft, dpi=150)
