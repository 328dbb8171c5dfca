"""Joining the files under `page/` and plotly's script into one HTML document."""

import base64
import json
from functools import cache
from importlib.resources import files
from string import Template

_STYLES = ("layout", "controls", "charts", "routes", "sheets")


@cache
def frame() -> tuple[str, str]:
    """The document before its data, and after it."""
    page = files(__package__) / "page"
    # An import map lets the scripts stay ordinary modules, with no bundler.
    modules = {
        script.name.removesuffix(".js"): "data:text/javascript;base64,"
        + base64.b64encode(script.read_bytes()).decode()
        for script in (page / "scripts").iterdir()
        if script.name.endswith(".js")
    }
    parts = {
        "styles": "\n".join(
            (page / "styles" / f"{name}.css").read_text(encoding="utf-8") for name in _STYLES
        ),
        "modules": json.dumps({"imports": modules}, sort_keys=True),
        "plotly": _plotly_script(),
    }
    before, after = (page / "index.html").read_text(encoding="utf-8").split("$data")
    return Template(before).substitute(parts), Template(after).substitute(parts)


def _plotly_script() -> str:
    from plotly.offline import get_plotlyjs  # Only a page needs it, and it is slow to import.

    return get_plotlyjs()
