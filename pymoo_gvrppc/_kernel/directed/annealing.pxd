# A walk anneals one plan in one direction. Its steps are ruin and recreate, or a graft.

from libc.math cimport INFINITY, log

from ..archive.archive cimport add_plan, is_new, offer
from ..local.fleet cimport refit
from ..local.recreate cimport reinsert
from ..local.tuning cimport Tuning
from ..plans.detours cimport straighten
from ..plans.model cimport LONGEST, Data, neighbours_of
from ..plans.objectives cimport Summary, summarise
from ..plans.routes cimport commit, roll_back
from ..plans.solution cimport Route, Solution, stop
from ..support.rng cimport Rng, below, chance, sometimes, uniform
from .aim cimport good_member
from .graft cimport graft, read_donor
from .ruin cimport ruin
from .step cimport Step, step_of
from .walk cimport URGENCY_GROWTH, Walk, Walker, urge

cdef enum:
    GRAFT_SIZE = 400    # a donor's tour is read whole, so beyond this size grafts get rarer
    GRAFTS_A_DONOR = 3
    GRAFT_ROUTES = 4
    FOCUS_DRAWS = 32
    # Storing and straightening a plan take time that grows with it. After a burst of so much work,
    # they get no more than a share of it.
    BURST = 200000
    SHARE = 3
    CACHED_SIZE = 3000  # plans that are stored beyond this size crowd the search out of the cache


cdef inline int anneal(
    Walker* walker, Walk* walk, long long* descents, long long work
) except -1 nogil:
    """Step until the walk, the `descents` left or the `work` is over. Offer the plans met."""
    cdef Solution* solution = walker.solution
    cdef Summary now = summarise(solution)
    cdef double threshold
    walker.grafts_left = 0
    while walk.steps > 0 and descents[0] > 0 and solution.work < work and not solution.halted:
        walk.steps -= 1
        descents[0] -= 1
        walk.temperature *= walk.cooling
        walk.direction.slope *= walk.steepening
        walk.urgency = urge(walker, 1 + URGENCY_GROWTH)
        threshold = -walk.temperature * log(uniform(walker.rng))
        shake(walker, walk)
        if rebuild(walker, walk, &now, threshold) and judge(walker, walk, &now, threshold):
            commit(solution)
        else:
            roll_back(solution)
    return 0


cdef inline int shake(Walker* walker, const Walk* walk) except -1 nogil:
    cdef Solution* solution = walker.solution
    cdef int centre = draw_centre(solution, walk, walker.tuning, walker.rng)
    cdef double grafts = walker.tuning.grafts * min(1.0, <double>GRAFT_SIZE / solution.data.n)
    cdef const int* tour
    solution.work += 150
    if walk.temperature < walk.grafts_below and chance(walker.rng, grafts):
        if walker.grafts_left == 0:
            tour = good_member(walker.front, walk.weights, walker.rng).tour
            read_donor(solution, &walker.donor, tour)
            walker.grafts_left = GRAFTS_A_DONOR
        walker.grafts_left -= 1
        if graft(solution, &walker.donor, centre, 1 + below(walker.rng, GRAFT_ROUTES), walker.rng):
            return 0
    return ruin(solution, centre, &walk.direction, walker.tuning, walker.rng)


cdef inline int rebuild(
    Walker* walker, const Walk* walk, const Summary* now, double threshold
) except -1 nogil:
    """Return False, with the plan unfinished, once it is far from the `threshold` of worsening."""
    cdef Solution* solution = walker.solution
    cdef const Tuning* tuning = walker.tuning
    cdef double allowance = INFINITY
    cdef Step ruined
    cdef int index
    if not tuning.refits and walk.urgency == 0:  # either could still make up for any loss
        ruined = step_of(solution, &walk.direction, now)
        allowance = threshold + tuning.hope * walk.arc_score + ruined.old_charge - ruined.dearer
    if not reinsert(solution, &walk.direction, tuning, allowance, walker.rng):
        return False
    for index in range(solution.n_saved if tuning.refits else 0):
        if solution.journal[index].route.size > 0:
            refit(solution, solution.journal[index].route, &walk.direction)
    return True


cdef inline int judge(
    Walker* walker, const Walk* walk, Summary* now, double threshold
) except -1 nogil:
    """Store the changed plan if it is new, and return whether the walk goes on from it."""
    cdef Solution* solution = walker.solution
    cdef Step step = step_of(solution, &walk.direction, now)
    cdef int unserved = solution.aside.n_unserved
    if not step.after.feasible or step.idle:
        return step.after.feasible and not walker.front.straight  # undone, a route stays trusted
    cdef bint has_time = solution.n_held == solution.data.n and solution.work >= walker.next_offer
    cdef bint is_wanted = has_time and is_new(
        walker.front, walker.finds, step.after.objectives, unserved
    )
    if not is_wanted and worsening(walker, walk, step) > threshold:
        return False
    cdef long long spent = -solution.work
    if walker.front.straight and has_time and straighten(solution):
        step = step_of(solution, &walk.direction, now)
    spent += solution.work
    cdef Summary found = step.after if step.is_exact else summarise(solution)
    if is_wanted and not solution.halted and is_new(
        walker.front, walker.finds, found.objectives, unserved
    ):
        add_plan(walker.finds, solution)
        spent += <long long>solution.data.n * solution.data.n // CACHED_SIZE
    put_off_offers(walker, spent)
    if worsening(walker, walk, step) > threshold:
        return False
    now[0] = found
    return True


cdef inline void put_off_offers(Walker* walker, long long spent) noexcept nogil:
    walker.next_offer = max(walker.next_offer, walker.solution.work - BURST) + SHARE * spent


cdef inline int offer_last(Walker* walker, const Walk* walk) except -1 nogil:
    """Offer the plan at which the walk has ended or, if there is time, paused."""
    cdef Solution* solution = walker.solution
    cdef long long before = solution.work
    if walk.steps == 0 or solution.work >= walker.next_offer:
        offer(walker.front, walker.finds, solution)
        commit(solution)
        put_off_offers(walker, solution.work - before)
    return 0


cdef inline double worsening(Walker* walker, const Walk* walk, Step step) noexcept nogil:
    cdef double urgency = urge(walker, 1) - walk.urgency
    return step.dearer + (step.charge - step.old_charge) + walk.arc_score * urgency


cdef inline int draw_centre(
    Solution* solution, const Walk* walk, const Tuning* tuning, Rng* rng
) noexcept nogil:
    cdef const Data* data = solution.data
    cdef const Route* route
    if solution.aside.n_unserved > 0 and chance(rng, 0.3):
        return solution.aside.unserved[below(rng, solution.aside.n_unserved)]
    if walk.weights.equity > 0 and solution.n_routes > 0 and sometimes(rng, tuning.band_focus):
        route = extreme_route(solution, data.equity == LONGEST or chance(rng, 0.5), rng)
        return stop(route, 1 + below(rng, route.size))
    cdef int index = below(rng, data.n_neighbours + 1)
    return walk.centre if index == data.n_neighbours else neighbours_of(data, walk.centre)[index]


cdef inline const Route* extreme_route(Solution* solution, bint longest, Rng* rng) noexcept nogil:
    """Return the route with the most work or the least, of a few dozen at most."""
    cdef int count = min(solution.n_routes, <int>FOCUS_DRAWS)
    cdef Route** routes = solution.routes + below(rng, solution.n_routes - count + 1)
    cdef const Route* best = routes[0]
    cdef const Route* route
    cdef double sign = 1 if longest else -1
    for route in routes[1:count]:
        best = route if sign * route.workload > sign * best.workload else best
    solution.work += count
    return best
