"""The defaults and refusals of fleets, tariffs, workloads and objectives."""

import math

import numpy as np
import pytest

from pymoo_gvrppc import GVRPPCWE, EmissionModel, InputError, Instance, Plan, Route, VehicleType
from tests.cases import changed, worked_day, worked_example

INSTANCE = changed(worked_example().instance, ids=["depot", "a", "b", "c"])
VAN, TRUCK = VehicleType("van", 3, count=1), VehicleType("truck", 8, count=1)
KILOGRAMS = EmissionModel(1, 0.1)


def plan_of(problem, **parts):
    return problem.decode(problem.encode(**parts))


def split(problem):
    """The van drives 12 with a load of 3 and two stops, and the truck 10 with a load of 4."""
    return plan_of(problem, routes=[("truck", [3]), ("van", [1, 2])])


def test_the_papers_fleet_is_two_types():
    problem = GVRPPCWE(INSTANCE)
    assert (problem.n_private, problem.carrier_penalty) == (1, 2)
    assert problem.vehicles == (
        VehicleType("private", 5, count=1),
        VehicleType("carrier", 5, fleet="carrier", cost_per_distance=2),
    )
    assert (problem.workload, problem.n_obj, problem.n_ieq_constr) == ("length", 3, 0)


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({}, ["van", "truck"]),
        ({"vehicles": iter([TRUCK])}, ["truck"]),
        ({"n_private": 0}, ["private", "carrier"]),
        ({"carrier_penalty": 2}, ["private", "carrier"]),
    ],
)
def test_which_fleet_wins(options, names):
    problem = GVRPPCWE(changed(INSTANCE, vehicles=[VAN, TRUCK]), **options)
    assert [vehicle.name for vehicle in problem.vehicles] == names
    assert (problem.n_private is None) == (problem.carrier_penalty is None) == ("truck" in names)
    with pytest.raises(AttributeError, match="vehicles"):
        problem.vehicles = (VAN,)


def test_the_papers_fleet_warns_the_caller_of_depots_that_it_leaves_idle():
    with pytest.warns(UserWarning, match="all routes start from depot 'depot'") as caught:
        GVRPPCWE(changed(INSTANCE, demands=[0, 0, 1, 4], n_depots=2))
    assert caught[0].filename == __file__


def test_the_papers_fleet_is_sized_by_the_scarcest_capacity():
    demands = [[0, 0], [2, 9], [1, 9], [4, 9]]
    assert GVRPPCWE(changed(INSTANCE, demands=demands, capacity=(5, 10))).n_private == 2


def test_emission_rates_are_the_types_then_the_problems_then_the_index():
    electric = VehicleType("van", 3, emissions=EmissionModel(0, 0))
    plan = split(GVRPPCWE(INSTANCE, vehicles=[electric, TRUCK], emissions=KILOGRAMS))
    assert [route.emissions for route in plan.routes] == [0, 10 + 0.1 * 20]
    van, truck = EmissionModel.paper(3), EmissionModel.paper(8)
    index = 22 * van.per_distance + 13 * van.per_load_distance + 20 * truck.per_load_distance
    assert split(GVRPPCWE(INSTANCE, vehicles=[VAN, TRUCK])).emissions == pytest.approx(index)


@pytest.mark.parametrize(("given", "rate"), [(None, 4 / 3 + 0.1), (0.5, 0.5), (0, 0)])
def test_an_outsourced_order_emits_from_the_nearest_depot(given, rate):
    distances = [[0, 9, 7], [9, 0, 5], [1, 2, 0]]
    instance = Instance(
        [[0, 0], [0, 0], [2, 9]], distances=distances, n_depots=2, tariffs=[1, 1, 30]
    )
    fleet = [VehicleType("truck", (8, 1)), VehicleType("van", (3, 2))]
    problem = GVRPPCWE(instance, vehicles=fleet, emissions=KILOGRAMS, outsourced_emissions=given)
    assert problem.outsourced_emissions == pytest.approx(rate)
    assert plan_of(problem, outsourced=[2]) == Plan((), 30, pytest.approx(rate * 2 * 5), 0, (2,))


def test_an_infinite_default_for_outsourced_emissions_is_refused_where_it_counts():
    options = {"vehicles": [VehicleType("ant", 1e-300), TRUCK], "emissions": EmissionModel(1e15, 0)}
    assert plan_of(GVRPPCWE(INSTANCE, **options), routes=[("truck", [1, 2, 3])]).emissions < 1e17
    with pytest.raises(InputError, match="default of outsourced_emissions is too large"):
        GVRPPCWE(changed(INSTANCE, tariffs=[1] * 4), **options)


@pytest.mark.parametrize(
    ("workload", "van", "truck"),
    [("length", 12, 10), ("duration", 12 + 4, 10 + 21), ("load", 3, 4), ("stops", 2, 1)],
)
def test_workloads(workload, van, truck):
    instance = changed(INSTANCE, service_times=[1, 1, 2, 20])
    gap = abs(van - truck)
    for equity, value in {"range": gap, "std": gap / 2, "longest": max(van, truck)}.items():
        problem = GVRPPCWE(instance, vehicles=[VAN, TRUCK], workload=workload, equity=equity)
        assert split(problem).equity == value


@pytest.mark.parametrize(
    ("objectives", "columns"),
    [
        (["equity", "cost"], {"cost": 22, "equity": 7}),
        (("emissions",), {"emissions": 20.3}),
        ("cost", {"cost": 22}),
    ],
)
def test_f_has_the_chosen_columns_in_a_fixed_order_and_a_plan_has_all(objectives, columns):
    problem = worked_example(objectives=objectives)
    x = problem.encode([[1, 2]], [[3]])
    assert problem.objective_names == list(problem.objectives) == list(columns)
    assert problem.evaluate(x) == pytest.approx(list(columns.values()))
    assert problem.decode(x) == worked_example().decode(x)


@pytest.mark.parametrize(
    ("vehicles", "tariffs", "n_constraints"),
    [
        ([TRUCK], None, 1),
        ([VehicleType("truck", 8, count=99)], None, 1),
        ([VehicleType("truck", 8)], None, 0),
        ([TRUCK], [math.inf, 1, 1, 1], 0),
        ([TRUCK], [1, 1, math.inf, 1], 1),
        ([VehicleType("van", 3), TRUCK], None, 1),
        ([VehicleType("van", 3)], [math.inf, math.inf, math.inf, 1], 0),
        ([VehicleType("van", 8, max_length=9), TRUCK], None, 1),
    ],
)
def test_a_constraint_is_declared_only_where_the_fleet_may_fall_short(
    vehicles, tariffs, n_constraints
):
    problem = GVRPPCWE(changed(INSTANCE, tariffs=tariffs), vehicles=vehicles)
    assert (problem.n_ieq_constr, problem.n_eq_constr) == (n_constraints, 0)


def test_g_counts_the_unserved():
    problem = worked_day()
    x = problem.encode(outsourced=[3], unserved=[2, 1])
    assert problem.evaluate(x)[1].tolist() == [2]
    assert str(problem.decode(x)).endswith("outsourced: 3\nunserved: 1 2")


@pytest.mark.parametrize(
    ("data", "truck", "message"),
    [
        ({}, {"capacity": 3.5}, "'c' is out of reach.*'van'.*too heavy.*'truck'.*too heavy"),
        ({}, {"max_length": 9}, "'c' is out of reach.*'truck'.*too far"),
        ({}, {"max_duration": 9}, "'c' is out of reach.*'truck'.*limit of 9 on its duration"),
        ({}, {"shift": (5, 14)}, "'c' is out of reach.*'truck'.*ends too late"),
        ({"max_route_length": 9}, {"max_length": 99}, r"'b' is out of reach \(and .* 1 more"),
        ({"time_windows": [(0, 99), (0, 2), (0, 99), (0, 99)]}, {}, "'a' closes at 2.* there at 3"),
    ],
)
def test_a_customer_out_of_reach_is_refused_unless_it_has_a_tariff(data, truck, message):
    fleet = [VAN, VehicleType(**{"name": "truck", "capacity": 8, **truck})]
    with pytest.raises(InputError, match=message):
        GVRPPCWE(changed(INSTANCE, **data), vehicles=fleet)
    problem = GVRPPCWE(changed(INSTANCE, **data, tariffs=[0, 1, 2, 4]), vehicles=fleet)
    assert plan_of(problem, outsourced=[1, 2, 3]).cost == 7


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vehicles": [TRUCK], "n_private": 1}, "cannot go with vehicles"),
        ({"vehicles": [TRUCK], "carrier_penalty": 2}, "cannot go with vehicles"),
        ({}, "no one capacity"),
        ({"vehicles": [TRUCK, TRUCK]}, "have the name 'truck'"),
        ({"vehicles": [VehicleType("van", 8, depot=1)]}, "'van' has the unknown depot 1"),
        ({"vehicles": [VehicleType("van", (8, 8))]}, "'van' needs a capacity for each column"),
        (
            {"vehicles": [VehicleType("van", 3, emissions=KILOGRAMS), TRUCK]},
            "'van' has emission rates, but 'truck' has only the paper's index",
        ),
        (
            {
                "vehicles": [VehicleType("van", 3, emissions=EmissionModel.paper(3)), TRUCK],
                "emissions": KILOGRAMS,
            },
            "'truck' has emission rates, but 'van' has only the paper's index",
        ),
        (
            {"vehicles": [VehicleType("van", 8, emissions=EmissionModel(1e300, 0))]},
            "'van': emissions.per_distance is too large",
        ),
        ({"vehicles": [TRUCK], "workload": "time"}, "workload must be one of"),
        ({"vehicles": [TRUCK], "objectives": []}, "objectives must hold at least one"),
        ({"vehicles": [TRUCK], "objectives": ["cost", "co2"]}, "objectives must be .* not 'co2'"),
        ({"vehicles": [TRUCK], "outsourced_emissions": math.nan}, "outsourced_emissions must be"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(InputError, match=message):
        GVRPPCWE(changed(INSTANCE, capacity=None), **options)


@pytest.fixture(scope="module")
def two_depots():
    instance = Instance(
        [[0, 0], [0, 0], [1, 2], [1, 2], [1, 0], [3, 0]],
        coords=[(x, 0) for x in range(6)],
        n_depots=2,
        tariffs=[math.inf] * 4 + [9, math.inf],
    )
    fleet = [
        VehicleType("hired", (2, 9), fleet="carrier", max_stops=1),
        VehicleType("van", (3, 3), count=1, depot=1),
        VehicleType("spare", (9, 9), count=0),
    ]
    return GVRPPCWE(instance, vehicles=fleet)


def test_private_and_carrier_go_by_fleet(two_depots):
    plan = plan_of(two_depots, carrier=[[3], [2]], routes=[("van", np.array([5]))], outsourced=[4])
    assert (plan.private, plan.carrier, plan.outsourced) == (((5,),), ((2,), (3,)), (4,))
    assert [(route.vehicle, route.depot, route.length) for route in plan.routes] == [
        ("van", 1, 8),
        ("hired", 0, 2),
        ("hired", 0, 3),
    ]


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"routes": [("lorry", [2])]}, "vehicle must be one of .* not 'lorry'"),
        ({"routes": [[2, 3, 4]]}, "list of pairs"),
        ({"routes": [("van", 2)]}, "van route 1 must be a list of customers"),
        ({"routes": [("van", [1, 2])]}, "van route 1 must be at least 2"),
        ({"routes": [("van", [2]), ("van", [3])]}, "2 van routes exceed the fleet of 1"),
        ({"routes": [("spare", [2, 3, 4, 5])]}, "exceed the fleet of 0"),
        ({"routes": [("van", [2, 3, 4])], "unserved": [5]}, "too large in column 2"),
        ({"carrier": [[2, 3], [4]], "unserved": [5]}, "hired route 1 has 2 stops"),
        ({"private": [[2]]}, "exactly one private vehicle type, and the problem has 2"),
        ({"carrier": [[2], [3]], "outsourced": [4]}, "customer 5 is visited 0 times"),
        ({"carrier": [[2], [3], [4]], "outsourced": [4, 5]}, "customer 4 is visited 2 times"),
        ({"carrier": [[2], [3]], "outsourced": [4, 5]}, "customer 5 has no tariff"),
        ({"carrier": [[2], [3]], "unserved": [4, 5]}, "customer 4 has a tariff"),
        ({"carrier": [[2], [4]], "unserved": [3, 5]}, "3 cannot be unserved: 'hired' can take it"),
        ({"outsourced": 4}, "outsourced must be a list of customers"),
    ],
)
def test_encode_refuses(two_depots, parts, message):
    with pytest.raises(InputError, match=message):
        two_depots.encode(**parts)


def test_plans_made_without_the_new_fields():
    route = Route("carrier", (3,), 5, 4, 10, 7)
    assert (route.vehicle, route.depot, route.returns) == ("carrier", 0, False)
    plan = Plan((route,), 10, 7, 0)
    assert (plan.outsourced, plan.unserved) == ((), ())
