"""Schedules worked out by hand, which hold the kernel and the oracle alike."""

import math

import pytest

from pymoo_gvrppc import GVRPPCWE, InputError, Instance, VehicleType
from tests import oracle
from tests.cases import worked_day

ALWAYS = (0, math.inf)


def errand(depot=ALWAYS, first=ALWAYS, second=ALWAYS, **van):
    """Loading takes 5, the legs 10, 20 and 30 home, and the two services 1 and 2: 68 in all."""
    instance = Instance(
        [0, 1, 1],
        distances=[[0, 1, 1], [1, 0, 1], [1, 1, 0]],
        durations=[[0, 10, 9], [9, 0, 20], [30, 9, 0]],
        service_times=[5, 1, 2],
        time_windows=[depot, first, second],
        tariffs=[0, 99, 99],
    )
    return GVRPPCWE(instance, vehicles=[VehicleType("van", 2, **van)])


def test_worked_day():
    problem = worked_day()
    x = problem.encode(routes=[("van", [1, 2])], outsourced=[3])
    plan = problem.decode(x)
    (route,) = plan.routes
    assert (route.vehicle, route.fleet, route.depot) == ("van", "private", 0)
    assert (route.start, route.service_starts, route.duration) == (44, (60, 90), 61)
    assert (route.length, route.load, route.cost) == (12, 3, 62.5)
    assert (plan.outsourced, plan.unserved) == ((3,), ())
    F, G = problem.evaluate(x)
    assert (*F, *G) == pytest.approx([87.5, 31.3, 0, 0])
    assert oracle.figures(problem, [("van", (1, 2))]) == pytest.approx(F)
    assert [line.split() for line in str(plan).splitlines()[1:]] == [
        ["route", "vehicle", "length", "load", "cost", "emissions", "start", "duration", "stops"],
        ["1", "van", "12", "3", "62.5", "13.3", "44", "61", "1", "2"],
        ["outsourced:", "3"],
    ]


@pytest.mark.parametrize(
    ("hours", "duration", "start", "service_starts"),
    [
        ({}, 68, 0, (15, 36)),
        ({"returns": False}, 38, 0, (15, 36)),
        ({"depot": (7, 75)}, 68, 7, (22, 43)),
        ({"depot": (7, 99), "shift": (9, 77), "max_duration": 68}, 68, 9, (24, 45)),
        ({"first": (15, 15), "second": (0, 36)}, 68, 0, (15, 36)),
        ({"second": (100, 200)}, 68, 64, (79, 100)),  # the earliest start with no wait
        ({"first": (0, 40), "second": (100, 200)}, 107, 25, (40, 100)),
        ({"depot": (0, 3), "second": (100, 200), "returns": False}, 99, 3, (18, 100)),
    ],
)
def test_schedule(hours, duration, start, service_starts):
    problem = errand(**hours)
    (route,) = problem.decode(problem.encode(private=[[1, 2]])).routes
    expected = (duration, start, service_starts)
    assert (route.duration, route.start, route.service_starts) == expected
    assert oracle.measure(problem, "van", (1, 2)).schedule == expected


@pytest.mark.parametrize(
    ("hours", "fault"),
    [
        ({"first": (0, 14)}, "customer 1 closes at 14, and it is there at 15"),
        ({"first": (50, 60), "second": (0, 70)}, "customer 2 closes at 70, and it is there at 71"),
        ({"depot": (0, 67)}, r"the depot \(0\) closes at 67, and it is there at 68"),
        ({"depot": (0, 3), "shift": (4, 99), "returns": False}, "the depot .* closes at 3"),
        ({"shift": (0, 67)}, "ends too late: at 68, and the shift at 67"),
        ({"shift": (0, 37), "returns": False}, "ends too late: at 38"),
        ({"max_duration": 67}, "limit of 67 on its duration"),
        ({"first": (0, 40), "second": (100, 200), "max_duration": 106}, "limit of 106"),
    ],
)
def test_a_route_out_of_hours_is_refused_with_the_reason(hours, fault):
    problem = errand(**hours)
    assert not oracle.measure(problem, "van", (1, 2)).fits
    with pytest.raises(InputError, match=f"van route 1 .*{fault}"):
        problem.encode(private=[[1, 2]])


def test_decimal_times_meet_a_window_exactly():
    windows = [ALWAYS, ALWAYS, (0, 0.3)]
    distances = [[0, 0.1, 0.3], [0.1, 0, 0.2], [0.3, 0.2, 0]]
    problem = GVRPPCWE(Instance([0, 1, 1], 2, distances=distances, time_windows=windows))
    assert problem.decode(problem.encode(carrier=[[1, 2]])).carrier == ((1, 2),)
