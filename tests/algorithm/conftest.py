import pytest


@pytest.fixture(autouse=True)
def short_paper_generations(monkeypatch):
    """Where a generation ends makes no difference to the paper's searches."""
    monkeypatch.setattr("pymoo_gvrppc.algorithm.paper._LANE_WORK", 2_500_000)


@pytest.fixture
def short_generations(monkeypatch):
    """Quicker, and more of the directed search's walks span several generations."""
    monkeypatch.setattr("pymoo_gvrppc.algorithm.directed._FIRST_WORK", 400_000)
    monkeypatch.setattr("pymoo_gvrppc.algorithm.directed._WORK_STEP", 50_000)
    monkeypatch.setattr("pymoo_gvrppc.algorithm.directed._PURSUIT_WORK", 1_000_000)
