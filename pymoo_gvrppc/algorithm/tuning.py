"""The settings of the directed search."""

from dataclasses import dataclass, replace

from pymoo_gvrppc.problem import GVRPPCWE


@dataclass(frozen=True)
class Tuning:
    """The defaults suit the paper's model. `benchmarks/ablation.py` measures their worth."""

    band_slope: float = 0.5  # charge for leaving the band, as a share of equity's weight
    band_focus: float = 0.2  # share of steps aimed at the longest or the shortest route
    exposed_starts: float = 0.5  # share of walks that start from a ray, not from weights
    heat: float = 0.8  # a walk's first temperature at most, in mean scores of an arc
    cold: float = 0.06  # its last one
    most_stretch: float = 30.0  # how many times longer walks may be on a narrow front
    final_descent: bool = True  # end each walk with a local search on the true objectives
    cost_lane: bool = True  # one lane looks only for the cheapest plan
    exploring: float = 0.1  # work on Pareto local search for each unit on walks
    grafts: float = 0.2  # share of late steps that take routes from another plan

    mean_removed: float = 5.5  # stops in one ruin
    long_strings: float = 0.15  # share of ruins with strings of up to 15 stops, not 5
    split_strings: float = 0.3  # share of strings that keep their middle
    reshapes: float = 0.1  # share of ruins that also reverse, cross or hand over a route
    near: int = 10  # neighbours whose routes an insertion tries
    sorted_insertions: float = 0.0  # share of steps that insert the hardest customers first
    lenient_openings: float = 0.1  # share of steps in which a route may open below the band
    blinks: float = 0.01  # chance of overlooking the best place

    openings: float = 0.0  # share of ruins that open a route with a random vehicle
    closings: float = 0.0  # share of ruins that empty a whole route
    refits: bool = False  # give each changed route its best idle vehicle
    trials: float = 0.0  # share of walks that force another mix of vehicles
    trial_length: float = 0.1  # of an ordinary walk's, for each route that a trial changes


def is_pursuit(problem: GVRPPCWE) -> bool:
    """Whether there is one objective that adds up over routes, which one long walk suits."""
    return problem._spec.objectives in (("cost",), ("emissions",))


def tuning_for(problem: GVRPPCWE) -> Tuning:
    """The settings that suit this problem's fleet and objectives."""
    tuning = Tuning()
    if problem._spec.beyond_the_paper():  # Such fronts are narrow, and their moves dear to price.
        tuning = replace(tuning, mean_removed=9, long_strings=0.4, sorted_insertions=0.8)
        tuning = replace(tuning, heat=0.5, cold=0.025, final_descent=False, exploring=0.05)
    has_fixed_costs = any(vehicle.fixed_cost for vehicle in problem._spec.vehicles)
    if has_fixed_costs or problem._spec.has_tariffs:  # No single stop pays for a route.
        tuning = replace(tuning, openings=0.05, closings=0.03)
    if has_fixed_costs or len({(each.capacity, each.depot) for each in problem._spec.vehicles}) > 1:
        tuning = replace(tuning, refits=True, trials=0.6, reshapes=0.2)
        tuning = replace(tuning, band_slope=0.7, exposed_starts=0.7, cost_lane=False)
    if is_pursuit(problem) and tuning.trials > 0:
        tuning = replace(tuning, trials=1.0, trial_length=0.3, exploring=0.01)
    return tuning
