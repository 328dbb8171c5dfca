# The band, length and temperatures of a walk.
#
# Walks grow longer and hotter with `age`, the work a lane has done in units of about 0.1 s. The
# search for a front thus never needs to know its budget, and a longer run continues a shorter
# one. The numbers were tuned on instances of 50 to 1,000 customers.

from libc.math cimport pow, sqrt

from ..local.direction cimport Direction, unbanded
from ..local.tuning cimport Tuning
from ..plans.model cimport LONGEST, STD, Data, Objectives, cheapest_alone, has_tariff
from ..plans.objectives cimport Summary, only_chosen, summarise
from ..plans.solution cimport Route, Solution, is_aside, stop
from ..plans.tours cimport CUSTOMER_BITS
from ..support.rng cimport Rng, below, uniform
from .walk cimport NO_TYPE, Walk

cdef extern from *:
    const double FIRST_SLOPE "0.6"    # of the final one: a soft band lets the plan reorganise first
    const double COST_HEAT "1.7"      # temperatures are in typical scores of an arc
    const double GRAFT_HEAT "0.27"
    const double YOUNG "0.03"         # the least age

cdef enum:
    STRETCH_STEPS = 200


cdef inline Walk plan_walk(
    Solution* solution, Objectives weights, double age, const Tuning* tuning, Rng* rng
) noexcept nogil:
    """Plan a short walk from the present solution."""
    cdef Summary start = summarise(solution)
    # Where the front is narrow beside the objectives' size, as with real emission rates, only
    # plans very near the optimum count. Fewer, longer and hotter walks find those.
    cdef double narrowness = 1.5 * avoidable_score(solution, &start, weights)
    narrowness = max(1.0, min(narrowness, 80 * age, tuning.most_stretch))
    age = max(age, YOUNG)
    cdef double steps = tuning.walk_length * (solution.data.n_neighbours + 1)
    steps *= pow(age, 0.4) * pow(narrowness, 0.8)
    cdef double hot = tuning.heat * pow(0.35, uniform(rng)) * pow(age, 0.15) * pow(narrowness, 0.3)
    cdef Walk walk = plan(solution, &start, weights, steps, hot, tuning.cold, rng)
    place_band(&walk.direction, solution, &start, age, rng)
    walk.direction.slope = FIRST_SLOPE * tuning.band_slope * weights.equity
    if solution.data.equity == STD:  # each route then holds only its share of the objective
        walk.direction.slope *= 3.0 / max(3, solution.n_routes)
    walk.steepening = pow(FIRST_SLOPE, -1.0 / walk.steps)
    return walk


cdef inline Walk plan_cost_walk(
    Solution* solution, Objectives span, double age, const Tuning* tuning, Rng* rng
) noexcept nogil:
    """Plan a long walk for the cheapest plan, which planners look at first."""
    cdef Summary start = summarise(solution)
    cdef Objectives weights = only_chosen(
        solution.data, Objectives(1 / span.cost, 1e-4 / span.emissions, 0)
    )
    cdef double reach = solution.data.n_neighbours + 1
    # One walk covers a neighbourhood only, so on a large instance many short ones are needed.
    cdef double steps = min(30000 * max(age, YOUNG) * reach / solution.data.n, 2500 * reach)
    return plan(solution, &start, weights, steps, COST_HEAT, tuning.cold, rng)


cdef inline Walk plan_pursuit(Solution* solution, Rng* rng) noexcept nogil:
    """Plan a long walk for cost or emissions alone, which `plan_stretch` steers as it goes."""
    cdef const Data* data = solution.data
    cdef Summary start = summarise(solution)
    cdef bint is_green = data.chosen.emissions and not data.chosen.cost
    is_green &= solution.aside.n_unserved == 0
    cdef Walk walk = plan(solution, &start, Objectives(not is_green, is_green, 0), 0, 1, 1, rng)
    walk.steps, walk.grafts_below = 0, 0  # the front holds only this walk's own best plan
    return walk


cdef inline void plan_stretch(
    Solution* solution, Walk* walk, double temperature, const int* tour, Rng* rng
) noexcept nogil:
    """Set the next few steps of a long walk: at one temperature, in one region."""
    walk.steps = STRETCH_STEPS
    walk.temperature = temperature * walk.arc_score
    walk.centre = tour[below(rng, solution.n_held)] & CUSTOMER_BITS


cdef inline Walk plan(
    Solution* solution, const Summary* start, Objectives weights, double steps, double hot,
    double cold, Rng* rng,
) noexcept nogil:
    cdef Walk walk
    walk.weights = weights
    walk.direction = unbanded(weights)
    walk.steps = 1 + <long long>steps
    walk.centre = solution.data.first + below(rng, solution.data.n)
    # A step seldom changes the long arcs to and from a far depot, so they count less.
    walk.arc_score = avoidable_score(solution, start, weights) * sqrt(inner_share(solution))
    walk.arc_score /= solution.data.n + solution.n_routes
    if walk.arc_score <= 0:  # all is free, or unserved
        walk.arc_score = 1e-100
    walk.temperature = hot * walk.arc_score
    walk.grafts_below = GRAFT_HEAT * walk.arc_score
    walk.cooling = pow(cold / hot, 1.0 / walk.steps)
    walk.steepening = 1
    walk.barred = NO_TYPE
    walk.urgency = 0
    return walk


cdef inline double inner_share(const Solution* solution) noexcept nogil:
    """Return the mean length of an arc between customers, over that of all arcs."""
    cdef double inner = 0, whole = 0
    cdef int stops = 0
    cdef Route* route
    for route in solution.routes[:solution.n_routes]:
        inner += route.distances[route.size] - route.distances[1]
        whole += route.length
        stops += route.size
    if inner <= 0:
        return 1
    inner, whole = inner / (stops - solution.n_routes), whole / (stops + solution.n_routes)
    return min(max(inner / whole, 0.05), 1.0)


cdef inline double avoidable_score(
    const Solution* solution, const Summary* start, Objectives weights
) noexcept nogil:
    """Return the weighted sum without the parts that no order of stops changes."""
    cdef const Data* data = solution.data
    cdef double emissions = start.objectives.emissions - data.least_emissions
    return (
        weights.cost * max(start.objectives.cost - standing_cost(solution), 0.0)
        + weights.emissions * max(emissions, 0.0)
        + weights.equity * 0.02 * start.mean * solution.n_routes
    )


cdef inline double standing_cost(const Solution* solution) noexcept nogil:
    """Return the cost of the vehicles themselves, of their time at stops, and of tariffs beyond
    what a stop in a route might cost.
    """
    cdef const Data* data = solution.data
    cdef Route* route
    cdef double cost = 0
    cdef int index, position
    for index in range(data.first, data.size if data.has_aside else 0):
        if is_aside(solution, index) and has_tariff(data, index):
            cost += max(data.parcels[index].tariff - 0.2 * cheapest_alone(data, index), 0.0)
    for index in range(solution.n_routes):
        route = solution.routes[index]
        cost += route.vehicle.fixed_cost
        for position in range(route.size + 1 if route.vehicle.per_time > 0 else 0):
            cost += route.vehicle.per_time * data.hours[stop(route, position)].busy
    return cost


cdef inline void place_band(
    Direction* direction, Solution* solution, const Summary* start, double age, Rng* rng
) noexcept nogil:
    """Lay the band over the present workloads, narrower and off centre."""
    # Long strides first reach the fair end, and short ones later refine the front.
    cdef double squeeze = min(1.0, max(0.4, 0.5 * pow(age, -0.2)))
    cdef double width = (start.longest - start.shortest) * (1 - squeeze * uniform(rng))
    direction.middle = (start.longest + start.shortest) / 2
    if solution.data.equity == STD:
        direction.middle, width = start.mean, 2 * start.objectives.equity * uniform(rng)
    cdef double shift = 0.25 * (width + 0.1 * start.mean) * (2 * uniform(rng) - 1)
    direction.middle += shift
    direction.half_width = width / 2
    if solution.data.equity == LONGEST:  # no route is too short
        direction.half_width = start.longest * (1.02 - 0.2 * uniform(rng) * uniform(rng))
        direction.middle = 0
