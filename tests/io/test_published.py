"""Published instances, from the folder that GVRPPC_BENCHMARKS names. They are not ours to ship."""

import os
from pathlib import Path

import pytest

from benchmarks.harness.published import best_known, published_plan, published_problem
from pymoo_gvrppc import load_instance
from tests.io.samples import VRPLIB, edited, write

FOLDER = os.environ.get("GVRPPC_BENCHMARKS")


def found(pattern):
    """The matching files as parameters. Without any, pytest skips the test."""
    paths = sorted(Path(FOLDER).rglob(pattern)) if FOLDER else []
    return [pytest.param(path, id=path.stem) for path in paths]


@pytest.mark.parametrize("solution", found("*.sol"))
def test_a_solution_has_its_published_cost(solution):
    (path,) = set(solution.parent.glob(f"{solution.stem}.*")) - {solution}
    problem = published_problem(path)
    # Whole distances and tenths are exact. Other costs were rounded, in all or arc by arc.
    is_exact = problem.instance.has_matrix or problem.instance.rounding == "tenths"
    expected = pytest.approx(best_known(path), rel=1e-12 if is_exact else 2e-5)
    assert published_plan(problem, path).cost == expected


@pytest.mark.parametrize("path", found("open/*.vrp"))
def test_open_routes_have_a_cost_for_a_limited_fleet(path):
    problem = published_problem(path)
    (vehicle,) = problem.vehicles
    assert (vehicle.returns, problem.instance.rounding) == (False, "none")
    assert problem.instance.demands.sum() <= vehicle.count * vehicle.capacity
    assert best_known(path) > 0


@pytest.mark.parametrize("path", found("C101.txt"))
def test_solomons_layout_agrees_with_its_sister_in_vrplib(path):
    ours, sister = load_instance(path), load_instance(path.with_name("C104.vrp"))
    assert ours.vehicles == sister.vehicles
    for field in ("distances", "demands", "service_times"):
        assert (getattr(ours, field) == getattr(sister, field)).all()


@pytest.mark.parametrize(
    ("kind", "printed", "cost"),
    [("CVRPTW", "Cost 22", 22), ("HFVRP", "Cost: 0.22", 22), ("HFVRP", "Cost: 22000", 22)],
)
def test_a_printed_cost_comes_in_our_units(tmp_path, kind, printed, cost):
    path = write(tmp_path, "a.vrp", edited(VRPLIB, "CVRP", kind))
    assert best_known(path) is None
    write(tmp_path, "a.sol", f"Route #1: 1 2\nRoute #2: 3\n{printed}\n")
    assert best_known(path) == pytest.approx(cost)
