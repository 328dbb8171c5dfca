"""Draw the pictures of the README and the docs, from the bundled orders and vehicles."""

import tempfile
from pathlib import Path

from pymoo.optimize import minimize

from pymoo_gvrppc import GVRPPCWE, ILS, choose, load_instance
from pymoo_gvrppc.shortlist import PREFERENCES
from pymoo_gvrppc.visualization import Explorer, RouteMap, TradeOff

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"


def main() -> None:
    instance = load_instance("orders", vehicles="vehicles", speed=50, road_factor=1.3)
    problem = GVRPPCWE(instance, workload="duration")
    res = minimize(problem, ILS(n_jobs=1), ("time", 5), seed=1)
    IMAGES.mkdir(parents=True, exist_ok=True)

    front = TradeOff().add(res)
    for name in PREFERENCES:
        front.add(choose(res, name), label=name)
    front.save(IMAGES / "front.png")
    RouteMap(problem).add(choose(res), label="compromise").save(IMAGES / "routes.png")
    _photograph(Explorer(res), IMAGES / "page.png")


def _photograph(explorer: Explorer, picture: Path) -> None:
    from tests.browser.driver import chromium, watched_page  # The suites need no browser.

    window = {"viewport": {"width": 1366, "height": 860}}
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        path = Path(folder, "plans.html")
        explorer.save(path)
        with watched_page(browser, path, window) as page:
            page.get_by_role("button", name="+10%").click()
            page.locator("#front .trace").nth(2).wait_for()  # The plans left out have turned grey.
            page.screenshot(path=picture)


if __name__ == "__main__":
    main()
