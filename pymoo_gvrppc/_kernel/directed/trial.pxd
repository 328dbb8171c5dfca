# A walk that tries another mix of vehicles. Single steps seldom change the mix, since the routes
# must be rebuilt before a change pays. A trial forces one, and bars the way back.

from libc.math cimport INFINITY, pow

from ..local.fleet cimport draw_idle, hand_over
from ..local.recreate cimport reinsert
from ..local.tuning cimport Tuning
from ..plans.objectives cimport summarise
from ..plans.routes cimport commit, roll_back, unroute
from ..plans.solution cimport Route, Solution, is_idle, stop
from ..plans.vehicle cimport Vehicle
from ..support.rng cimport Rng, below, chance
from .walk cimport EVERY_TYPE, Walk

cdef enum:
    MOST_CHANGED = 4  # routes

cdef extern from *:
    const double ONE_MORE "0.3"     # chance of changing another route too
    const double HANDED_OVER "0.6"  # share of those routes that get another vehicle
    const double FROZEN "0.2"       # share of trials that may add no vehicle at all
    const double HEAT "0.4"         # of an ordinary walk's


cdef inline int start_trial(
    Solution* solution, Walk* walk, const Tuning* tuning, Rng* rng
) except -1 nogil:
    """Take the vehicles from a few routes of one type, with or without others in their place."""
    cdef Route* route = solution.routes[below(rng, solution.n_routes)]
    cdef const Vehicle* barred = route.vehicle
    cdef const Vehicle* other = draw_idle(solution, barred, rng)
    cdef int changed = 0
    walk.centre = stop(route, 1 + below(rng, route.size))
    while route != NULL:
        if other != NULL and is_idle(solution, other) and chance(rng, HANDED_OVER):
            hand_over(solution, route, other)
        else:
            unroute(solution, route, 1, route.size)
        changed += 1
        route = NULL
        if changed < MOST_CHANGED and chance(rng, ONE_MORE):
            route = draw_route(solution, barred, rng)
    walk.barred = EVERY_TYPE if chance(rng, FROZEN) else barred.number
    shorten_to_trial(walk, changed * tuning.trial_length, tuning)
    bar(solution, walk)
    reinsert(solution, &walk.direction, tuning, INFINITY, rng)
    if not summarise(solution).feasible:
        roll_back(solution)
        walk.steps = 0
    commit(solution)
    return 0


cdef inline Route* draw_route(Solution* solution, const Vehicle* vehicle, Rng* rng) noexcept nogil:
    """Return a route of this vehicle, or NULL."""
    cdef int index, first = below(rng, solution.n_routes)
    cdef Route* route
    for index in range(solution.n_routes):
        route = solution.routes[(first + index) % solution.n_routes]
        if route.vehicle == vehicle:
            return route
    return NULL


cdef inline void shorten_to_trial(Walk* walk, double share, const Tuning* tuning) noexcept nogil:
    """Most trials lead nowhere, so they are short and cool, and keep the rest of the plan."""
    cdef long long steps = 1 + <long long>(share * walk.steps)
    walk.steepening = pow(walk.steepening, <double>walk.steps / steps)
    walk.steps, walk.grafts_below = steps, 0
    walk.temperature *= HEAT
    walk.cooling = pow(tuning.cold * walk.arc_score / walk.temperature, 1.0 / steps)


cdef inline void bar(Solution* solution, const Walk* walk) noexcept nogil:
    """Withhold the idle vehicles that the walk may not use, until a plan is next loaded."""
    cdef int number
    for number in range(solution.data.n_vehicles):
        if walk.barred == EVERY_TYPE or walk.barred == number:
            solution.idle[number] = 0
