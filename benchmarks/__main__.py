"""Run benchmark suites and write their results as Markdown.

A suite is a module of this package with `expected_seconds(settings)` and `run(settings)`, which
returns Markdown. Its results belong on docs/benchmarks.md, unless it names another `PAGE`.
"""

import argparse
import importlib
import os
import pkgutil
from dataclasses import fields
from types import ModuleType

import benchmarks
from benchmarks.harness.pages import provenance, replace_section
from benchmarks.harness.settings import Settings


def find_suites() -> dict[str, ModuleType]:
    """The suites by name."""
    names = [entry.name for entry in pkgutil.iter_modules(benchmarks.__path__)]
    modules = {
        name: importlib.import_module(f"benchmarks.{name}") for name in names if name != "__main__"
    }
    return {name: module for name, module in modules.items() if hasattr(module, "expected_seconds")}


def positive(text: str) -> int:
    """A whole number from 1 up."""
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def make_parser(suites: dict[str, ModuleType]) -> argparse.ArgumentParser:
    """A parser with one option for each field of `Settings`."""
    summaries = [f"  {name:<12}{suite.__doc__.splitlines()[0]}" for name, suite in suites.items()]
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        epilog="\n".join(["suites:", *summaries]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("suites", nargs="+", choices=suites, metavar="SUITE")
    parser.add_argument("--estimate", action="store_true", help="only print expected durations")
    for option in fields(Settings):
        flag, text = "--" + option.name.replace("_", "-"), option.metadata["help"]
        if option.type is bool:
            parser.add_argument(flag, action="store_true", help=text)
        else:
            kind = positive if option.type is int else option.type
            text += " (default: %(default)s)"
            parser.add_argument(flag, type=kind, default=option.default, help=text)
    return parser


def main() -> None:
    """Run the suites named on the command line."""
    suites = find_suites()
    parser = make_parser(suites)
    options = vars(parser.parse_args())
    names, estimate_only = options.pop("suites"), options.pop("estimate")
    settings = Settings(**options)
    if settings.smoke and settings.update_page:
        parser.error("the figures of a --smoke run mean nothing, so it cannot --update-page")
    if not settings.smoke:
        for name in names:
            print(f"{name}: about {suites[name].expected_seconds(settings) / 60:.1f} min")
    if estimate_only:
        return

    # Inherited by the worker processes, where BLAS threads would be a second core.
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    settings.out.mkdir(parents=True, exist_ok=True)
    for name in names:
        print(f"\n## {name}\n", flush=True)
        text = f"{suites[name].run(settings)}\n\n{provenance(name, settings)}\n"
        print(text, flush=True)
        (settings.out / f"{name}.md").write_text(text, encoding="utf-8")
        if settings.update_page and (page := getattr(suites[name], "PAGE", "benchmarks.md")):
            replace_section(page, name, text)


if __name__ == "__main__":
    main()
