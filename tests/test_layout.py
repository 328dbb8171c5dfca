"""Imports point down the layers of docs/architecture.md, and never round in a circle."""

import ast
import graphlib
import re
from pathlib import Path

import pymoo_gvrppc

ROOT = Path(pymoo_gvrppc.__file__).parent
LAYERS = [
    {"errors", "checks", "_core"},
    {"emissions", "plan"},
    {"vehicle"},
    {"instance"},
    {"problem", "generator"},
    {"front"},
    {"algorithm", "decision", "indicators", "io"},
    {"operators", "callbacks", "shortlist"},
    {"distributed", "visualization"},
    {"cli", "study"},
    {"__main__"},
]
KERNEL_LAYERS = [
    {"support"},
    {"plans"},
    {"archive"},
    {"local"},
    {"paper", "directed"},
    {"genetic", "testing"},
]


def python_imports():
    files = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in ROOT.rglob("*.py")
        if path != ROOT / "__init__.py" and path.parent.name != "instances"
    }
    graph = {module: set() for module in files}
    for module, path in files.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("pymoo_gvrppc"):
                for alias in node.names:
                    name = f"{node.module}.{alias.name}".removeprefix("pymoo_gvrppc.")
                    graph[module].add(name if name in (*files, "_core") else name.rsplit(".", 1)[0])
    return graph


def upward(pairs, layers):
    """The pairs of importer and imported folder that do not point down."""
    height = {name: level for level, layer in enumerate(layers) for name in layer}
    return {
        (user, used)
        for user, used in pairs
        if user != used and height[used] >= height[user] and height[used] > 0
    }


def test_python_imports_point_down():
    pairs = {
        (module.split(".")[0], used.split(".")[0])
        for module, imported in python_imports().items()
        for used in imported
    }
    assert ("cli", "io") in pairs
    assert upward(pairs, LAYERS) == set()


def test_python_imports_form_no_circle():
    order = list(graphlib.TopologicalSorter(python_imports()).static_order())
    assert order.index("errors") < order.index("cli.solve")


def test_kernel_cimports_point_down():
    sources = Path(__file__).parents[1] / "pymoo_gvrppc" / "_kernel"
    pairs = {
        (path.parent.name, used)
        for path in sources.glob("*/*.px?")
        for used in re.findall(
            r"^from (?:\._kernel)?\.\.?(\w+)\.\w+ cimport", path.read_text(), re.M
        )
    }
    assert ("paper", "plans") in pairs
    assert upward(pairs, KERNEL_LAYERS) == set()
