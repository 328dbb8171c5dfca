"""The study's report: what was run, the tables and the pictures."""

import os
import platform
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from pymoo_gvrppc.study import pictures, published, tables
from pymoo_gvrppc.study.design import Design
from pymoo_gvrppc.study.machine import processor_name
from pymoo_gvrppc.study.measures import MIN_STABILITY_RUNS
from pymoo_gvrppc.study.runs import Budget, Run, Series

# Relative to the report, in the output folder and beside a page alike.
PICTURE_FOLDER = Path("images", "study")


@dataclass(frozen=True)
class Report:
    """Markdown, and the pictures it links to."""

    text: str
    pictures: list[Path]


def build_report(design: Design, study: Sequence[Series], command: str) -> Report | None:
    """Describe the runs stored so far and draw their pictures; None if there are none."""
    finished = [(series, runs) for series in study if (runs := series.finished())]
    if not finished:
        return None
    small: dict[str, dict[str, list[Run]]] = defaultdict(dict)
    large: dict[str, dict[str, list[Run]]] = defaultdict(dict)
    repeated: dict[str, list[Run]] = {}
    for series, runs in finished:
        table = small if design.is_small(series.instance) else large
        table[series.name][series.variant] = runs[: design.table_runs(series.instance)]
        sample = runs[: design.stability_runs]
        if series.name == design.stability_instance and len(sample) >= MIN_STABILITY_RUNS:
            repeated[series.variant] = sample

    (design.out / PICTURE_FOLDER).mkdir(parents=True, exist_ok=True)
    drawn: list[Path] = []
    parts = [_provenance(study, finished, command), _runs_table(design, finished, small, large)]
    parts += [
        "### Ratio against the joined front",
        tables.ratio_table(small | large, design.variants),
    ]
    limit = published.MAX_SMALL_CUSTOMERS
    if small:
        parts.append(f"### Up to {limit} customers (the paper's Table 2)")
        parts.append(tables.results_table(small, published.SMALL_RUNS))
    if large:
        parts.append(f"### Over {limit} customers (the paper's Table 3)")
        parts.append(tables.results_table(large, published.LARGE_RUNS))
    if repeated:
        name = design.stability_instance
        drawn.append(PICTURE_FOLDER / "stability.png")
        pictures.draw_stability(name, repeated, design.out / drawn[-1])
        parts.append(f"### Stability on {name} (the paper's Table 1)")
        parts += [tables.stability_table(name, repeated), f"![Box plot]({drawn[-1].as_posix()})"]
    parts.append("### Best fronts (the paper's appendix)")
    for name, by_variant in (small | large).items():
        drawn.append(PICTURE_FOLDER / f"front-{name}.png")
        pictures.draw_fronts(name, by_variant, design.out / drawn[-1])
        parts.append(f"![Fronts of {name}]({drawn[-1].as_posix()})")
    return Report("\n\n".join(parts) + "\n", drawn)


def _provenance(
    study: Sequence[Series], finished: list[tuple[Series, list[Run]]], command: str
) -> str:
    n_done, n_asked = sum(len(runs) for _, runs in finished), sum(s.n_runs for s in study)
    minutes = sum(run.seconds for _, runs in finished for run in runs) / 60
    return (
        f"```sh\n{command}\n```\n\n"
        f"{n_done} of the {n_asked} runs asked for are done; their times add up to "
        f"{minutes:.1f} minutes. Reported by pymoo-gvrppc {version('pymoo-gvrppc')} under Python "
        f"{platform.python_version()} on {platform.system()}, {processor_name()}, "
        f"{os.cpu_count()} logical cores."
    )


def _runs_table(
    design: Design,
    finished: list[tuple[Series, list[Run]]],
    small: tables.ByInstance,
    large: tables.ByInstance,
) -> str:
    rows = []
    for variant in design.variants:
        threads = [run.n_threads for s, runs in finished if s.variant == variant for run in runs]
        counts = [[len(own.get(variant, ())) for own in part.values()] for part in (small, large)]
        budget = _in_words(design.budget(variant))
        rows.append([f"`{variant}`", budget, *map(_extent, [threads, *counts])])
    numbers = [
        "Threads a run",
        f"Runs an instance, Table 2 (printed: {published.SMALL_RUNS})",
        f"Runs an instance, Table 3 (printed: {published.LARGE_RUNS})",
    ]
    return tables.markdown_table(["Variant", "Budget of a run"], numbers, rows)


def _extent(counts: list[int]) -> str:
    low, high = min(counts, default=0), max(counts, default=0)
    return str(low) if low == high else f"{low} to {high}"


def _in_words(budget: Budget) -> str:
    if budget is None:
        return "its full default"
    kind, amount = budget
    return f"{amount:g} s" if kind == "time" else f"{amount:g} generations"
