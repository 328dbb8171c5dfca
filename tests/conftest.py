import os
import signal
from pathlib import Path

import pytest

from pymoo_gvrppc import GVRPPCWE, load_instance

pytest.register_assert_rewrite("tests.cases")
collect_ignore = ["browser"]  # Unless it is named, as by `make test-browser`.


@pytest.fixture(scope="session", autouse=True)
def hear_ctrl_c():
    """A shell's background job ignores SIGINT, and the tests that send one would never end."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def demo_problem():
    return GVRPPCWE(load_instance("demo"))


@pytest.fixture(scope="session")
def cvrplib():
    """The folder of CVRPLIB files. They are not ours to ship, so tests skip without them."""
    folder = os.environ.get("GVRPPC_DATA")
    if not folder or not list(Path(folder).glob("*.vrp")):
        pytest.skip("GVRPPC_DATA names no folder of CVRPLIB files")
    return Path(folder)
