"""The settings of the directed search."""

from dataclasses import dataclass, replace

from pymoo_gvrppc.problem import GVRPPCWE
from pymoo_gvrppc.vehicle import capacities_of


@dataclass(frozen=True)
class Tuning:
    """The defaults suit the paper's model. `benchmarks/ablation.py` measures their worth."""

    band_slope: float = 0.6  # charge for leaving the band, as a share of equity's weight
    band_focus: float = 0.25  # share of steps aimed at the longest or the shortest route
    exposed_starts: float = 0.85  # share of walks that start from a ray, not from weights
    walk_length: float = 5.0  # steps for each customer, before age and narrowness add more
    heat: float = 0.8  # a walk's first temperature at most, in typical scores of an arc
    cold: float = 0.06  # its last one
    most_stretch: float = 30.0  # the narrowness beyond which walks grow no further
    cost_lane: bool = True  # one lane looks only for the cheapest plan
    exploring: float = 0.04  # work on Pareto local search for each unit on walks
    wandering: float = 0.08  # its first temperature at most, as a share of the front's extent
    sketching: float = 0.2  # share of the budget that goes to the sketch
    grafts: float = 0.27  # share of cool steps that take routes from another plan

    mean_removed: float = 5.5  # stops in one ruin, with ten stops a route
    longest_string: float = 7.0  # stops that a ruin takes from one route at most
    split_strings: float = 0.5  # share of strings that keep their middle
    reshapes: float = 0.35  # share of ruins that also reverse, cross or hand over a route
    near: int = 12  # neighbours whose routes an insertion tries
    sorted_insertions: float = 0.8  # share of steps that insert the hardest customers first
    hope: float = 0.5  # a step is given up once it is this many arcs from being accepted

    openings: float = 0.0  # share of ruins that open a route with a random vehicle
    closings: float = 0.0  # share of ruins that empty a whole route
    refits: bool = False  # give each changed route its best idle vehicle
    trials: float = 0.0  # share of walks that force another mix of vehicles
    trial_length: float = 0.1  # of an ordinary walk's, for each route that a trial changes


def is_pursuit(problem: GVRPPCWE) -> bool:
    """Whether there is one objective that adds up over routes, which one long walk suits."""
    return problem._spec.objectives in (("cost",), ("emissions",))


def tuning_for(problem: GVRPPCWE, is_sketch: bool = False) -> Tuning:
    """The settings that suit this problem's fleet and objectives."""
    tuning = _with_ruins_for(problem)
    has_fixed_costs = any(vehicle.fixed_cost for vehicle in problem._spec.vehicles)
    if has_fixed_costs or problem._spec.has_tariffs:  # No single stop pays for a route.
        tuning = replace(tuning, openings=0.05 if is_pursuit(problem) else 0.02, closings=0.03)
    if has_fixed_costs or len({(each.capacity, each.depot) for each in problem._spec.vehicles}) > 1:
        tuning = replace(tuning, refits=True, trials=0.45, heat=1.1, exploring=0.02)
    if is_sketch:  # It needs a few good plans more than a full front.
        tuning = replace(tuning, sketching=0.35, walk_length=7)
    if is_pursuit(problem):  # One long walk is hot enough to change the routes' courses.
        tuning = replace(tuning, sketching=0)
    if is_pursuit(problem) and tuning.trials > 0:
        tuning = replace(
            tuning, trials=1.0, trial_length=0.3, heat=0.55, cold=0.03, cost_lane=False
        )
    return tuning


def _with_ruins_for(problem: GVRPPCWE) -> Tuning:
    near = 16 if problem._spec.is_timed else Tuning.near  # Windows close most places.
    if is_pursuit(problem):
        return Tuning(mean_removed=8, longest_string=10, near=near)
    if problem._spec.is_timed:
        return Tuning(mean_removed=6.5, near=near)
    scale = _stops_a_route(problem) ** 0.3 / 2  # Long routes need larger ruins to trade loads.
    return Tuning(
        mean_removed=scale * Tuning.mean_removed, longest_string=scale * Tuning.longest_string
    )


def _stops_a_route(problem: GVRPPCWE) -> float:
    """About how many stops the largest vehicle holds, kept to the range that was tuned on."""
    demands = problem.instance.demands.reshape(len(problem.instance.ids), -1)[:, 0]
    largest = max(capacities_of(vehicle.capacity)[0] for vehicle in problem._spec.vehicles)
    mean = demands.sum() / problem.instance.n_customers
    return float(min(max(largest / mean, 5), 40)) if mean > 0 else 40
