"""The settings of the directed search."""

from dataclasses import dataclass, replace

from pymoo_gvrppc.problem import GVRPPCWE


@dataclass(frozen=True)
class Tuning:
    """The parts of the search. `benchmarks/ablation.py` measures what each is worth."""

    band_slope: float = 0.5  # charge for leaving the band, as a share of equity's weight
    band_focus: float = 0.2  # share of steps aimed at the longest or the shortest route
    exposed_starts: float = 0.5  # share of walks that start from a ray, not from weights
    lenient_openings: float = 0.1  # share of steps in which a route may open below the band
    long_strings: float = 0.15  # share of ruins with strings of up to 15 stops, not 5
    split_strings: float = 0.3  # share of strings that keep their middle
    blinks: float = 0.01  # chance of overlooking the best place
    reshapes: float = 0.1  # share of ruins that also reverse, cross or hand over a route
    grafts: float = 0.2  # share of late steps that take routes from another plan
    exploring: float = 0.1  # work on Pareto local search for each unit on walks
    most_stretch: float = 30.0  # how many times longer walks may be on a narrow front
    mean_removed: float = 5.5  # stops in one ruin
    sorted_insertions: float = 0.0  # share of steps that insert the hardest customers first
    openings: float = 0.0  # share of ruins that open a route with a random vehicle
    refits: float = 0.0  # share of steps that give each changed route its best idle vehicle
    first_urgency: float = 10.0  # price of leaving a customer unserved, in mean arcs
    urgency_growth: float = 0.002  # of that price, for each step that the customer waits
    urgency_decay: float = 0.8  # of that price, a generation
    hot: float = 1.0  # first and last temperature of a walk for one objective, in mean arcs
    cold: float = 0.02
    near: int = 10  # neighbours whose routes an insertion tries
    recalls: int = 10  # most customers that a ruin takes back from aside
    far_routes: bool = False  # try all routes before opening one
    final_descent: bool = True  # end each walk with a local search on the true objectives
    cost_lane: bool = True  # one lane looks only for the cheapest plan


def is_pursuit(problem: GVRPPCWE) -> bool:
    """Whether the problem has one objective that adds up over routes, which one long walk suits."""
    return problem.objectives in (("cost",), ("emissions",))


def tuning_for(problem: GVRPPCWE) -> Tuning:
    """The settings that suit this problem's objectives and fleet."""
    tuning = Tuning()
    if is_pursuit(problem):
        tuning = replace(tuning, mean_removed=10, long_strings=0.5, sorted_insertions=0.6)
    if problem._spec.has_tariffs or any(vehicle.fixed_cost for vehicle in problem.vehicles):
        tuning = replace(tuning, openings=0.05)
    if len({(vehicle.capacity, vehicle.depot) for vehicle in problem.vehicles}) > 1:
        tuning = replace(tuning, refits=1.0)
    return tuning
