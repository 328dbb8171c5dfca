import numpy as np
import pytest
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.quiver import Quiver

from pymoo_gvrppc import GVRPPCWE, InputError, Instance, VehicleType
from pymoo_gvrppc.generator import generate_instance
from pymoo_gvrppc.visualization import RouteMap
from tests.small_day import cheapest_plan, small_day

COORDS = [(0, 0), (0, 3), (4, 3), (-5, 0)]


def small_case(coords=COORDS, **options):
    problem = GVRPPCWE(Instance([0, 2, 1, 4], 5, coords=coords, **options), n_private=1)
    return problem, problem.decode(problem.encode(private=[[1, 2]], carrier=[[3]]))


def drawn(problem, plan):
    return RouteMap(problem).add(plan).get_axes()


def artists(ax, kind):
    return [artist for artist in ax.collections if isinstance(artist, kind)]


def key_rows(ax):
    return [" ".join(text.get_text().split()) for text in ax.get_legend().get_texts()]


def marked(ax, marker):
    (line,) = (line for line in ax.lines if line.get_marker() == marker)
    return line.get_xydata().tolist()


def test_private_routes_are_solid_loops_and_carrier_routes_dashed_and_open():
    private, carrier = artists(drawn(*small_case()), LineCollection)
    assert private.get_segments()[0].tolist() == [[0, 0], [0, 3], [4, 3], [0, 0]]
    assert carrier.get_segments()[0].tolist() == [[0, 0], [-5, 0]]
    assert [lines.get_linestyle()[0][1] is None for lines in (private, carrier)] == [True, False]


def test_arrows_point_the_way_the_vehicle_drives():
    private, carrier = artists(drawn(*small_case()), Quiver)
    np.testing.assert_allclose([private.U, private.V], [[0, 1, -0.8], [1, 0, -0.6]])
    assert (carrier.X[0], carrier.U[0]) == (-2.5, -1)


def test_the_key_gives_each_length_and_load():
    assert key_rows(drawn(*small_case())) == [
        "route length load",
        "1 private 12 3",
        "2 carrier 5 4",
    ]


def test_known_units_are_shown():
    problem = small_day(units={"distance": "mi", "time": "min", "cost": "$", "demands": ["t"]})
    ax = drawn(problem, cheapest_plan(problem))
    assert (ax.get_xlabel(), key_rows(ax)[0]) == (
        "x (mi)",
        "route length (mi) load (t) duration (min)",
    )
    assert ax.get_title("left").startswith(
        "cost 55 $, emissions 23.62, equity 21 min (lower is fairer)"
    )


def test_north_is_up_and_a_degree_of_longitude_is_shorter():
    ax = drawn(*small_case([(60, 10), (61, 10), (59, 12), (60, 8)], metric="haversine"))
    assert artists(ax, LineCollection)[0].get_segments()[0][:2].tolist() == [[10, 60], [10, 61]]
    assert (ax.get_xlabel(), ax.get_aspect()) == ("longitude (°)", pytest.approx(2))


def test_a_region_across_the_date_line_stays_in_one_piece():
    ax = drawn(*small_case([(0, 179), (1, -179), (2, 179), (0, 178)], metric="haversine"))
    assert artists(ax, LineCollection)[0].get_segments()[0][1].tolist() == [181, 1]
    assert ax.xaxis.get_major_formatter()(181) == "\N{MINUS SIGN}179"


def test_ids_and_labels_are_drawn_as_written(tmp_path):
    problem, plan = small_case(ids=["depot", "$a^$", "007", "a name that is far too long"])
    plot = RouteMap(problem, title="$b^$").add(plan, label="$c^$").save(tmp_path / "map.png")
    assert {"$a^$", "007", "a name that i…"} <= {text.get_text() for text in plot.ax.texts}
    assert plot.ax.get_title("left").startswith("$c^$: cost 22,")


@pytest.mark.filterwarnings("error")
def test_customers_at_the_depot_get_no_arrows(tmp_path):
    problem, plan = small_case([(1, 1)] * 4)
    assert not artists(RouteMap(problem).add(plan).save(tmp_path / "map.png").ax, Quiver)


def test_each_plan_or_row_gets_a_panel():
    problem, plan = small_case()
    row = problem.encode(private=[], carrier=[[1], [2], [3]])
    panels = RouteMap(problem).add(plan).add(row).get_axes()
    assert [len(key_rows(ax)) for ax in panels] == [3, 4]


def test_too_many_routes_to_list_are_summed_up_by_fleet(tmp_path):
    problem = GVRPPCWE(generate_instance(200, seed=1))
    pairs = [[stop, stop + 1] for stop in range(1, 200, 2)]
    row = problem.encode(private=pairs[:3], carrier=pairs[3:])
    ax = RouteMap(problem).add(row).save(tmp_path / "map.png").ax
    private, carrier, _ = key_rows(ax)
    assert private.startswith("private routes: 3 length")
    assert carrier.startswith("carrier routes: 97 length")
    assert sum(len(arrows.U) for arrows in artists(ax, Quiver)) == 100


def test_a_full_day_shows_its_depots_vehicles_and_the_customers_in_no_route(tmp_path):
    problem = small_day(bike="$a^$\nb")
    ax = RouteMap(problem).add(cheapest_plan(problem)).save(tmp_path / "map.png").ax
    assert [marked(ax, marker) for marker in "*DX"] == [[[0, 0], [10, 0]], [[-6, 8]], [[16, 8]]]
    assert artists(ax, LineCollection)[1].get_segments()[0].tolist() == [[10, 0], [10, 5]]
    assert key_rows(ax) == [
        "route length load duration",
        "1 van 12 3 32",
        "2 $a^$ b 5 4 11",
        "outsourced: 1",
        "unserved: 1",
    ]
    assert {"yard", "dock"} <= {text.get_text() for text in ax.texts}
    assert ax.get_title("left").endswith("1 unserved")


def test_it_is_the_vehicle_and_not_its_fleet_that_returns():
    fleet = [VehicleType("a", 5, returns=False), VehicleType("b", 5, fleet="carrier", returns=True)]
    problem = GVRPPCWE(small_case()[0].instance, vehicles=fleet)
    ax = drawn(problem, problem.encode(private=[[1, 2]], carrier=[[3]]))
    assert [lines.get_segments()[0][-1].tolist() for lines in artists(ax, LineCollection)] == [
        [4, 3],
        [0, 0],
    ]
    _, squares, _ = artists(ax, PathCollection)
    assert squares.get_offsets().tolist() == [[4, 3]]


def test_a_plan_without_routes_is_drawn(tmp_path):
    problem = small_day(tariffs=[1] * 7)
    ax = RouteMap(problem).add(problem.encode(outsourced=range(2, 7))).save(tmp_path / "a.png").ax
    assert key_rows(ax) == ["outsourced: 5", "depot"]


@pytest.mark.parametrize(
    ("n_types", "groups"), [(2, ["t0 routes: 31", "t1 routes: 31"]), (7, ["private routes: 62"])]
)
def test_many_routes_are_summed_up_by_type_while_the_shades_last(n_types, groups):
    fleet = [VehicleType(f"t{number}", 1e6) for number in range(n_types)]
    problem = GVRPPCWE(generate_instance(62, seed=1), vehicles=fleet)
    row = problem.encode(routes=[(f"t{stop % n_types}", [stop]) for stop in range(1, 63)])
    assert [text.split(" length")[0] for text in key_rows(drawn(problem, row))[:-1]] == groups


def test_an_instance_without_coordinates_is_refused():
    with pytest.raises(InputError, match="needs coordinates"):
        RouteMap(GVRPPCWE(Instance([0, 1], 1, distances=[[0, 1], [1, 0]])))


def test_what_is_not_one_plan_of_the_problem_is_refused():
    problem, plan = small_case()
    with pytest.raises(InputError, match="does not serve this problem's 8 customers"):
        RouteMap(GVRPPCWE(generate_instance(8, seed=1))).add(plan)
    with pytest.raises(InputError, match="one plan"):
        RouteMap(problem).add(np.zeros((2, problem.n_var)))
    with pytest.raises(InputError, match="not Instance"):
        RouteMap(problem.instance)
