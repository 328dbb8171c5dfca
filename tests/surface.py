"""What a user's program can see of the package, as plain data for `test_promise.py`.

It relies on no internal module, so it describes any release. `data/promise.json` is what
`python -I tests/surface.py` prints where release 0.1.0 is installed.
"""

import argparse
import contextlib
import dataclasses
import errno
import inspect
import io
import json
import pkgutil
import runpy
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import matplotlib
from matplotlib.figure import Figure

import pymoo_gvrppc as package

NAMES = {
    "": "EmissionModel GVRPPCWE ILS InputError Instance Plan Route choose fetch_instance "
    "load_front load_instance save_front",
    ".callbacks": "Checkpoint FrontHistory",
    ".distributed": "minimize_islands",
    ".generator": "generate_instance",
    ".indicators": "HypervolumeRatio NormalizedHypervolume Spacing Spread",
    ".io.cvrplib": "PAPER_INSTANCES",
    ".operators": "ga_operators",
    ".visualization": "Convergence RouteMap TradeOff",
}
# Their default is promised by its effect, which test_promise.py checks, and not by its spelling.
PENALTIES = ("carrier_penalty", "--penalty")
TOWNS = "id,lat,lon,demand\ndepot,50,8,0\nnorth,51,8,2\neast,50,9,2\n"


def positions(names):
    return {name: position for position, name in enumerate(names)}


def signature(function):
    parameters, required = {}, []
    for position, (name, parameter) in enumerate(inspect.signature(function).parameters.items()):
        kind = parameter.kind
        if kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            parameters[kind.description] = {}
            continue
        parameters[name] = {"kind": kind.description}
        if kind is not parameter.KEYWORD_ONLY:
            parameters[name]["position"] = position
        if parameter.default is parameter.empty:
            required.append(name)
        elif name not in PENALTIES:
            parameters[name]["default"] = repr(parameter.default)
    return {"parameters": parameters, "required": required}


def described_class(sample):
    """What pymoo's base classes have is pymoo's to keep, but for our pictures' own `add`."""
    cls = type(sample)
    bases = [base for base in cls.__mro__[:-1] if not base.__module__.startswith("pymoo_gvrppc")]
    with matplotlib.rc_context():  # pymoo's Plot changes the font.
        inherited = set(dir(bases[0]())) - {"add"} if bases else set()
    description = {"bases": [base.__name__ for base in bases], "members": {}}
    if not isinstance(sample, Exception):
        description |= signature(cls)
    if dataclasses.is_dataclass(cls):
        fields = [field.name for field in dataclasses.fields(cls)]
        description["fields"] = positions(name for name in fields if not name.startswith("_"))
    for name in dir(sample):
        if not name.startswith("_") and name not in inherited:
            member = getattr(sample, name)
            description["members"][name] = signature(member) if inspect.isroutine(member) else {}
    return description


def small_problem():
    """Two customers with x and y, and a matrix."""
    distances = [[0, 3, 5], [3, 0, 4], [5, 4, 0]]
    instance = package.Instance([0, 2, 1], 5, coords=[(0, 0), (0, 3), (4, 3)], distances=distances)
    return package.GVRPPCWE(instance, n_private=1)


def names(folder):
    """Every public name. Classes are read from an object, which has the attributes too."""
    problem = small_problem()
    plan = problem.decode(problem.encode(private=[[1]], carrier=[[2]]))
    samples = {type(each): each for each in (problem, problem.instance, problem.emissions)}
    samples |= {type(each): each for each in (plan, plan.routes[0])}
    front = [[1.0, 2.0, 3.0], [3.0, 2.0, 1.0]]
    arguments = {
        "Checkpoint": [folder / "front.json"],
        "HypervolumeRatio": [front],
        "NormalizedHypervolume": [front[0]],
        "RouteMap": [problem],
        "Spread": [front],
    }
    found = {}
    for module, listed in NAMES.items():
        for name in listed.split():
            path = f"pymoo_gvrppc{module}.{name}"
            value = pkgutil.resolve_name(f"pymoo_gvrppc{module}:{name}")
            if inspect.isclass(value):
                sample = samples[value] if value in samples else value(*arguments.get(name, []))
                found[path] = described_class(sample)
            else:
                found[path] = signature(value) if callable(value) else positions(value)
    return found | {"pymoo_gvrppc.__all__": sorted(package.__all__)}


def run(module, *arguments):
    """Do `python -m module` in this process, with empty files for pictures. Give its exit code."""
    with (
        mock.patch.object(sys, "argv", [module, *map(str, arguments)]),
        mock.patch.object(Figure, "savefig", lambda _, path, **__: Path(path).touch()),
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        try:
            runpy.run_module(module, run_name="__main__")
        except SystemExit as stop:
            return stop.code or 0
    return 0


def parser_of(module):
    stop = mock.patch.object(
        argparse.ArgumentParser, "parse_args", autospec=True, side_effect=SystemExit
    )
    with stop as parse_args:
        run(module)
    return parse_args.call_args.args[0]


def described_parser(parser):
    """Operands go by position, since a user never writes their names."""
    arguments, required = {}, []
    operands = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        for name in action.option_strings or [f"operand {operands.index(action)}"]:
            argument = arguments[name] = {"values": 1 if action.nargs is None else action.nargs}
            if action.choices is not None:
                argument["choices"] = list(action.choices)
            if isinstance(action, argparse._AppendAction):
                argument["repeats"] = True
            if name not in PENALTIES and action.default != argparse.SUPPRESS:
                argument["default"] = spelt(action.default)
            if action.required:
                required.append(name)
    return {"arguments": arguments, "required": required}


def spelt(default):
    if isinstance(default, list | tuple):
        return " ".join(default) or None
    if isinstance(default, Path):
        return default.as_posix()
    return None if default is None else str(default)


def flags(_):
    gvrppc = parser_of("pymoo_gvrppc")
    (commands,) = (action.choices for action in gvrppc._actions if not action.option_strings)
    return {
        "gvrppc": described_parser(gvrppc),
        **{f"gvrppc {name}": described_parser(parser) for name, parser in commands.items()},
        "study": described_parser(parser_of("pymoo_gvrppc.study")),
    }


def solve(folder, out, *options):
    """Solve two towns that each fill a vehicle."""
    table = folder / "towns.csv"
    table.write_text(TOWNS)
    quickly = ("--capacity", 2, "--time", 0.01, "--jobs", 1)
    return run("pymoo_gvrppc", "solve", table, *quickly, "--out", folder / out, *options)


def saved_front(folder):
    problem, path = small_problem(), folder / "saved.json"
    X = problem.encode(private=[[1]], carrier=[[2]])[None]
    package.save_front(SimpleNamespace(problem=problem, X=X, F=problem.evaluate(X)), path)
    return path


def exit_codes(folder):
    front = saved_front(folder)
    trial = ("--instances", "tiny", "--variants", "paper", "--small-runs", 1, "--generations", 1)
    commands = {
        "gvrppc solve": lambda out, *more: solve(folder, out, *more),
        "gvrppc show": lambda out, *more: run(
            "pymoo_gvrppc", "show", front, "--export", folder / f"{out}.csv", *more
        ),
        "study": lambda out, *more: run("pymoo_gvrppc.study", *trial, "--out", folder / out, *more),
    }
    bad_input = {"gvrppc solve": "--depot", "gvrppc show": "--plan", "study": "--instances"}
    mishaps = {"full disk": OSError(errno.ENOSPC, "No space"), "Ctrl-C": KeyboardInterrupt}
    codes = {}
    for name, command in commands.items():
        codes[name] = {
            "done": command(name),
            "unknown flag": command(f"{name} flag", "--no-such-flag"),
            "bad input": command(f"{name} input", bad_input[name], 99),
        }
        for mishap, error in mishaps.items():
            with mock.patch("os.fsync", side_effect=error):
                codes[name][mishap] = command(f"{name} {mishap}")
    return codes


def columns(path):
    return positions(path.read_text(encoding="utf-8-sig").splitlines()[0].split(","))


def members(value):
    """The members of a JSON value and their types. An array is read from its first item."""
    if isinstance(value, dict):
        return {name: members(member) for name, member in value.items()}
    if isinstance(value, list):
        return {"array of": members(value[0])}
    return {str: "string", int: "number", float: "number", bool: "boolean"}.get(type(value))


def outputs(folder):
    solve(folder, "out")
    out, front = folder / "out", saved_front(folder)
    routes, solution = folder / "plan.csv", folder / "plan.sol"
    run("pymoo_gvrppc", "show", front, "--export", routes, "--export", solution)
    features = json.loads((out / "routes.geojson").read_text(encoding="utf-8"))["features"]
    by_kind = {feature["properties"]["kind"]: feature for feature in features}
    document = json.loads(front.read_text(encoding="utf-8"))
    lines = solution.read_text().splitlines()
    return {
        "files": sorted(path.name for path in out.iterdir()),
        "front.csv": columns(out / "front.csv"),
        "routes.csv, on a globe": columns(out / "routes.csv"),
        "routes.csv, on a plane": columns(routes),
        "routes.geojson": {kind: members(by_kind[kind]) for kind in sorted(by_kind)},
        ".sol": positions(line.rpartition(" ")[0] for line in lines),
        "front.json": members(document) | {name: document[name] for name in ("format", "version")},
        "load_front": [name for name in dir(package.load_front(front)) if not name.startswith("_")],
    }


PARTS = {"names": names, "flags": flags, "exit codes": exit_codes, "outputs": outputs}


def as_json(value, indent=""):
    """JSON with each innermost object on one line."""
    if not isinstance(value, dict) or not any(isinstance(each, dict) for each in value.values()):
        return json.dumps(value)
    inner = indent + "  "
    lines = [f"{inner}{json.dumps(name)}: {as_json(each, inner)}" for name, each in value.items()]
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(as_json({part: describe(Path(scratch)) for part, describe in PARTS.items()}))
