import contextlib

import pytest

from pymoo_gvrppc.visualization import Explorer
from tests.browser.driver import LAPTOP, chromium, watched_page


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def open_page(browser, tmp_path):
    """Open a front's page, which must end the test without a console error or a request."""
    with contextlib.ExitStack() as pages:

        def open_page(front, device=LAPTOP, **options):
            Explorer(front, **options).save(tmp_path / "plans.html")
            return pages.enter_context(watched_page(browser, tmp_path / "plans.html", device))

        yield open_page
