import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import pytest

from pymoo_gvrppc import GVRPPCWE
from pymoo_gvrppc.distributed import island
from pymoo_gvrppc.generator import generate_instance


@pytest.fixture(scope="module")
def problem():
    return GVRPPCWE(generate_instance(30, seed=3))


@pytest.fixture(scope="package")
def processes():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        yield pool


@pytest.fixture
def short_legs(monkeypatch):
    """End a leg after every generation."""
    monkeypatch.setattr(island, "SHORTEST_LEG", 0)
    monkeypatch.setattr(island, "LONGEST_LEG", 0)
