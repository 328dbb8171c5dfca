"""The size and speed of plans.html, for large fronts of 1,000 customers."""

import statistics
import time
from pathlib import Path
from typing import Any

from pymoo.optimize import minimize

from benchmarks.harness.pages import table
from benchmarks.harness.settings import Settings
from pymoo_gvrppc import GVRPPCWE, ILS, load_front, load_instance, save_front
from pymoo_gvrppc.front import Front
from pymoo_gvrppc.generator import generate_day
from pymoo_gvrppc.visualization import Explorer

PAGE = "page.md"
SECONDS = 20
N_OPENINGS = 3
N_STEPS = 10
CASES = {
    "uniform-1000": lambda: load_instance("uniform-1000"),
    "day-1000": lambda: generate_day(1000, seed=1, n_capacities=2, tariffs=True),
}

# Seconds from a click until the browser has painted the next frame.
_STEP = """async () => {
    const start = performance.now();
    document.getElementById("next").click();
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    return (performance.now() - start) / 1000;
}"""
_PLANS_HELD = "import('data').then((data) => data.plans.length)"
_MARKS = "performance.getEntriesByType('mark').map((mark) => mark.startTime / 1000)"


def expected_seconds(settings: Settings) -> float:
    """The searches, and then writing and opening each page."""
    return len(CASES) * (SECONDS + 40)


def run(settings: Settings) -> str:
    """Write each case's page, open it in headless Chromium and step through its plans."""
    rows = []
    for name in settings.cases(list(CASES)):
        front, path = _front(name, settings), settings.out / f"{name}.html"
        start = time.perf_counter()
        Explorer(front).save(path)
        writing = time.perf_counter() - start
        held, *seconds = _in_browser(path, settings)
        size = f"{path.stat().st_size / 1e6:.1f} MB"
        times = [f"{each:.{1 if each >= 1 else 2}f} s" for each in (writing, *seconds)]
        rows.append([name, f"{held:,} of {len(front.X):,}", size, *times])
    header = ["Case", "Plans held", "Size", "Written in", "Plan shown", "Charts drawn"]
    header += ["CPU to open", "Next plan"]
    return table(header, rows)


def _front(name: str, settings: Settings) -> Front:
    """The front that an earlier run left in the results' folder, or else a new one."""
    seconds = settings.seconds(SECONDS)
    path = settings.out / f"{name}-{seconds:g}s.json"
    if not path.exists():
        problem = GVRPPCWE(CASES[name]())
        save_front(minimize(problem, ILS(n_jobs=1), ("time", seconds), seed=1), path)
    return load_front(path)


def _in_browser(path: Path, settings: Settings) -> list[float]:
    """The number of plans, and the median of each time in the table."""
    from tests.browser.driver import chromium, watched_page  # Other suites need no browser.

    openings, steps = [], []
    with chromium() as browser:
        for _ in range(settings.count(N_OPENINGS)):
            with watched_page(browser, path) as page:
                openings.append([*page.evaluate(_MARKS), _cpu_seconds(page)])
                steps += [page.evaluate(_STEP) for _ in range(settings.count(N_STEPS))]
                held = page.evaluate(_PLANS_HELD)
    return [held, *map(statistics.median, [*zip(*openings, strict=True), steps])]


def _cpu_seconds(page: Any) -> float:
    """What all threads of the page's process have used, which other jobs hardly change."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable")
    metrics = session.send("Performance.getMetrics")["metrics"]
    return next(metric["value"] for metric in metrics if metric["name"] == "ProcessTime")
