"""Markdown for results, and its place in the docs."""

import os
import platform
from collections.abc import Iterable, Sequence
from dataclasses import fields
from importlib.metadata import version
from pathlib import Path

from benchmarks.harness.settings import Settings
from pymoo_gvrppc.study.machine import processor_name

DOCS = Path(__file__).parents[2] / "docs"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def paragraphs(*parts: str) -> str:
    """Blocks of Markdown, a blank line apart."""
    return "\n\n".join(parts)


def provenance(suite: str, settings: Settings) -> str:
    """The command that repeats a suite's run, and what it ran on."""
    words = ["python -m benchmarks", suite]
    for option in fields(settings):
        value = getattr(settings, option.name)
        if value != option.default and option.name not in ("out", "update_page", "against"):
            flag = "--" + option.name.replace("_", "-")
            words.append(flag if value is True else f"{flag} {value}")
    return (
        f"Measured by `{' '.join(words)}` on {processor_name()}, {os.cpu_count()} cores, "
        f"{platform.system()}, Python {platform.python_version()}, pymoo {version('pymoo')}."
    )


def replace_section(page: str, suite: str, text: str) -> None:
    """Put `text` between the suite's markers on a page of the docs."""
    path = DOCS / page
    begin, end = f"<!-- begin {suite} -->", f"<!-- end {suite} -->"
    before, _, rest = path.read_text(encoding="utf-8").partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        raise SystemExit(f"{path} lacks the markers {begin} and {end}")
    path.write_text(f"{before}{begin}\n{text}{end}{after}", encoding="utf-8")
