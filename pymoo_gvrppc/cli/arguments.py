"""The options of `gvrppc solve` and `gvrppc show`."""

import argparse
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any, NoReturn

from pymoo_gvrppc._core import WORKLOADS
from pymoo_gvrppc.cli import console, values
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.instance.units import KM_PER_UNIT, MINUTES_PER_UNIT
from pymoo_gvrppc.io.exports.labels import EQUITY_MEANINGS
from pymoo_gvrppc.io.request import HIDDEN_ROWS, ROLES
from pymoo_gvrppc.plan import OBJECTIVE_NAMES
from pymoo_gvrppc.shortlist import PREFERENCES


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when a similar option is added.
        super().__init__(allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")

    def print_help(self, file: Any = None) -> None:
        console.say(*self.format_help().splitlines())


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """Read the command line, or raise `InputError`."""
    parser = _Parser(
        prog="gvrppc",
        description="Plan routes for a private fleet and a common carrier, trading off cost, "
        "emissions and equity.",
        epilog="Try: gvrppc solve demo",
    )
    parser.add_argument("--version", action="version", version=version("pymoo-gvrppc"))
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    summary = "find plans for a customer file"
    solve = commands.add_parser("solve", help=summary, description=summary)
    for add_group in (_add_input, _add_table, _add_travel, _add_model, _add_search, _add_output):
        add_group(solve)

    summary = "print, draw and export one plan of a saved front"
    _add_show(commands.add_parser("show", help=summary, description=summary))
    return parser.parse_args(argv)


# fmt: off
def _add_input(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("input").add_argument
    add("file", metavar="FILE", type=values.filled,
        help="a customer table (csv, tsv, txt, xlsx), a VRPLIB or Solomon file, or a bundled "
        "name: demo, day, orders")
    add("--capacity", metavar="Q", type=values.capacities,
        help="what one vehicle carries, as 1200/6 for two demands; a table needs this or "
        "--vehicles")
    add("--vehicles", metavar="FILE", type=values.path,
        help="a table with a row for each type: count, capacities, costs, fuel, depot, shift")
    add("--matrix", metavar="FILE", type=values.path,
        help="distances as a grid, a from/to list or a routing service's JSON "
        "(default: from the coordinates)")
    add("--depot", metavar="ID",
        help="the depot's id (default: the row labelled depot, or a first row with no demand)")
    add("--rounding", choices=("auto", "nearest", "none", "tenths"), default="auto",
        help="of distances (default: auto, which follows a VRPLIB file's TYPE if its coordinates "
        "are whole, and rounds nothing else)")


def _add_table(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading a table").add_argument
    add("--column", metavar="ROLE=HEADING", type=values.column, action="append", default=[],
        help=f"the column for one of {', '.join(ROLES)}; may be repeated")
    add("--sheet", metavar="NAME", help="the workbook's sheet with the orders")
    add("--depot-at", metavar=("LAT|X", "LON|Y"), nargs=2, type=values.coordinate,
        help="the coordinates of a depot that has no row")
    add("--unit-demand", action="store_true",
        help="count 1 for each stop, so that a capacity is a number of stops")
    add("--hidden-rows", choices=HIDDEN_ROWS,
        help="of a workbook (default: keep them, with a warning)")


def _add_travel(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "roads and hours", "A table's hours are read once there are travel times."
    ).add_argument
    add("--speed", metavar="KM/H", type=values.number(), help="the mean speed of all vehicles")
    add("--durations", metavar="FILE", type=values.path,
        help="travel times, in any layout that --matrix takes (default: those in the matrix's "
        "file, if it has any)")
    add("--duration-unit", choices=tuple(MINUTES_PER_UNIT),
        help="of the travel times, where their file does not say (default: min)")
    add("--service-time", metavar="MINUTES", type=values.number(zero=True),
        help="the time spent at every customer (default: the table's own, else 0)")
    add("--road-factor", metavar="F", type=values.number(), default=1.0,
        help="how much longer roads are than straight lines, such as 1.3 (default: 1)")


def _add_model(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "model", "A file's own fleet is used unless --private or --penalty is given."
    ).add_argument
    add("--private", metavar="K", type=values.count(0),
        help="your own vehicles (default: 80%% of total demand over capacity, rounded down)")
    add("--penalty", metavar="P", type=values.number(),
        help="the carrier's cost for a unit of distance, where yours is 1 (default: 2)")
    add("--no-carrier", action="store_true",
        help="use only your own vehicles: --private of them, or any number")
    add("--fuel", metavar=("EMPTY", "FULL"), nargs=2, type=values.number(zero=True),
        help="litres of diesel per 100 km; makes emissions kg of CO2 instead of an index")
    add("--fuel-supply", action="store_true",
        help="count making and delivering the fuel in the emissions of --vehicles")
    add("--distance-unit", choices=tuple(KM_PER_UNIT),
        help="of x/y coordinates or a matrix; fuel, speed and rates need it for those")
    add("--equity", choices=tuple(EQUITY_MEANINGS), default="range",
        help="how the routes' workloads are compared (default: range)")
    add("--workload", choices=tuple(WORKLOADS), default="length",
        help="what equity compares (default: length)")
    add("--objectives", metavar="NAMES", type=values.objectives, nargs="+", action="extend",
        help="any of cost, emissions and equity, as in cost,emissions (default: all three)")
    add("--max-route-length", metavar="L", type=values.number(infinite=True),
        help="the longest route allowed; inf lifts a limit set in the file")


def _add_search(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("search").add_argument
    add("--time", metavar="SECONDS", type=values.number(),
        help="how long to search (default: a fixed amount of work, repeatable with --seed)")
    add("--seed", metavar="N", type=values.count(0),
        help="the random seed (default: a new one, which is printed and saved)")
    add("--jobs", metavar="N", type=values.jobs, default=-1,
        help="threads to use (default: one a core)")
    add("--variant", choices=("directed", "paper"), default="directed",
        help="our search, or the published one (default: directed)")
    add("--islands", metavar="N", type=values.count(1),
        help="run N independent searches and merge their fronts")
    add("--scheduler", metavar="ADDRESS", type=values.filled,
        help="run the islands on this Dask cluster (default: one for each worker thread)")
    add("--within", metavar="LIMIT", type=values.limit, action="append", default=[],
        help="search only for plans this near the best, as in cost=5%%; may be repeated")
    add("--detours", action="store_true",
        help="allow routes that are longer than they need be, to make workloads more even")


def _add_output(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("output")
    group.add_argument("--out", metavar="DIR", type=values.path,
                       help="the folder for results (default: a new one named after FILE)")
    group.add_argument("--save-every", metavar="SECONDS", type=values.number(zero=True),
                       help="how often front.json is saved during the search "
                       "(default: 10, more above 2,000 customers)")
    add = group.add_mutually_exclusive_group().add_argument
    add("--overwrite", action="store_true", help="replace the results in DIR")
    add("--resume", action="store_true", help="continue from the front saved in DIR")


def _add_show(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("front", metavar="FRONT", type=values.path,
                        help="a front.json, or the folder that holds it")
    pick = parser.add_mutually_exclusive_group().add_argument
    pick("--plan", metavar="N", type=values.count(1), help="the plan's number in front.csv")
    pick("--prefer", metavar="NAME", choices=(*PREFERENCES, *OBJECTIVE_NAMES),
         help=f"{', '.join(PREFERENCES)} (the default)")
    pick("--weights", metavar=("COST", "EMISSIONS", "EQUITY"), nargs=3,
         type=values.number(zero=True), help="what each objective counts in the compromise")
    add = parser.add_argument
    add("--within", metavar="LIMIT", type=values.limit, action="append", default=[],
        help="only plans this near the best, as in cost=5%%; may be repeated")
    add("--export", metavar="FILE", type=values.path, action="append", default=[],
        help="write the plan as .csv, .geojson or .sol, draw it as .png, .svg or .pdf, or open "
        "a page of all plans at it, as .html; may be repeated")
    add("--overwrite", action="store_true", help="replace exported files that exist")
# fmt: on
