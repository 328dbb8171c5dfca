"""The study's command line."""

import argparse
import math
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from pymoo_gvrppc.checks import real_number, whole_number
from pymoo_gvrppc.errors import InputError
from pymoo_gvrppc.io.atomic import write_text
from pymoo_gvrppc.io.cvrplib import PAPER_INSTANCES
from pymoo_gvrppc.study import page, published
from pymoo_gvrppc.study.design import Design, short_name
from pymoo_gvrppc.study.report import build_report
from pymoo_gvrppc.study.schedule import complete

_PROGRAM = "python -m pymoo_gvrppc.study"
_VARIANTS = ("paper", "directed")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the study and return the exit status."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    options = _parser().parse_args(arguments)
    try:
        _study(options, f"{_PROGRAM} {shlex.join(arguments)}".strip())
    except (InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted. Finished runs are kept; repeat the command to go on.", file=sys.stderr)
        return 130
    return 0


def _study(options: argparse.Namespace, command: str) -> None:
    design = _design(options)
    n_workers = whole_number("--workers", options.workers, 1)
    minutes = real_number("--minutes", options.minutes, zero=True, infinite=True)
    if options.update_page:
        page.split_page(options.update_page)  # Refuse a page without markers before the long part.
    study = design.series()
    design.out.mkdir(parents=True, exist_ok=True)

    complete(study, n_workers, 60 * minutes)

    report = build_report(design, study, command)
    if report is None:
        raise InputError(f"{design.out} holds no finished run of this study to report")
    path = design.out / "report.md"
    write_text(path, ["# The paper's study\n\n", report.text])
    print(f"Wrote {path}")
    if options.update_page:
        page.update_page(options.update_page, report, design.out)
        print(f"Updated {options.update_page}")


def _design(options: argparse.Namespace) -> Design:
    seconds, generations = options.directed_seconds, options.generations
    repeated = short_name(options.stability_instance or published.STABILITY_INSTANCE)
    if options.stability_instance and repeated not in map(short_name, options.instances):
        raise InputError(f"--stability-instance {repeated} is not among --instances")
    return Design(
        instances=options.instances,
        variants=list(dict.fromkeys(options.variants)),
        small_runs=whole_number("--small-runs", options.small_runs, 1),
        large_runs=whole_number("--large-runs", options.large_runs, 1),
        stability_runs=whole_number("--stability-runs", options.stability_runs, 0),
        stability_instance=repeated,
        directed_seconds=None if seconds is None else real_number("--directed-seconds", seconds),
        generations=None if generations is None else whole_number("--generations", generations, 1),
        out=options.out,
    )


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=_PROGRAM,
        description="Redo the paper's Tables 1 to 3, its box plot and its front plots. "
        "Finished runs are kept, so repeating the command resumes it.",
    )
    add = parser.add_argument
    add("--variants", nargs="+", choices=_VARIANTS, default=_VARIANTS, help="default: both")
    add(
        "--instances",
        nargs="+",
        default=PAPER_INSTANCES,
        metavar="NAME",
        help="instances of the paper, bundled ones or VRPLIB files (default: the paper's 22)",
    )
    for option, default, meaning in (
        ("--small-runs", published.SMALL_RUNS, "runs on each instance of up to 50 customers"),
        ("--large-runs", published.LARGE_RUNS, "runs on each larger instance"),
        ("--stability-runs", published.STABILITY_RUNS, "runs of the stability study"),
        ("--workers", 1, "runs at a time, in processes that share the cores"),
    ):
        add(option, type=int, default=default, metavar="N", help=f"{meaning} (default: {default})")
    add(
        "--stability-instance",
        metavar="NAME",
        help=f"one of --instances (default: {published.STABILITY_INSTANCE}, if it is among them)",
    )
    add(
        "--directed-seconds",
        type=float,
        metavar="S",
        help="the time of each directed run (default: that variant's own budget)",
    )
    add("--generations", type=int, metavar="N", help="end untimed runs after N generations")
    add(
        "--minutes",
        type=float,
        default=math.inf,
        metavar="M",
        help="start no run after M minutes, then report the finished ones",
    )
    add("--out", type=Path, default=Path("out", "study"), metavar="DIR", help="default: out/study")
    add(
        "--update-page",
        type=Path,
        metavar="PATH",
        help=f"also put the report between {page.BEGIN} and {page.END} in this Markdown file, "
        "and the pictures in images/study beside it",
    )
    return parser
