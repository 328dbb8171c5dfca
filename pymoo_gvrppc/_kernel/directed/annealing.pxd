# A walk anneals one plan in one direction. Its steps are ruin and recreate, or a graft.
#
# Where it runs out of vehicles, a walk may leave customers unserved at a price. The price of
# each grows while it waits, until others make way for it.

from libc.math cimport log

from ..archive.archive cimport offer
from ..archive.dominance cimport Grid
from ..local.direction cimport Direction, total_outside, weighted
from ..local.fleet cimport refit
from ..local.recreate cimport reinsert
from ..local.tuning cimport Tuning
from ..plans.model cimport LONGEST, Data, Objectives, neighbours_of
from ..plans.objectives cimport Ranking, Summary, rank_routes, summarise
from ..plans.routes cimport commit, roll_back
from ..plans.solution cimport Route, Solution, stop
from ..support.numbers cimport larger, smaller
from ..support.rng cimport Rng, below, chance, uniform
from .aim cimport good_member
from .graft cimport graft
from .ruin cimport ruin

cdef enum:
    GRAFT_NEIGHBOURS = 10
    GRAFT_SIZE = 400  # a graft reads a whole tour, so beyond this many customers it gets rarer

cdef enum:
    NO_TYPE = -1
    EVERY_TYPE = -2

cdef extern from *:
    const double LEAST_URGENCY "4.0"
    const double MOST_URGENCY "1e12"     # above any tariff
    const double KEPT_URGENCY "300.0"    # the most that outlasts a generation once all are served
    const double URGENCY_GROWTH "0.002"   # for each step that a customer waits
    const double URGENCY_DECAY "0.8"      # factor a generation

cdef struct Walk:
    Objectives weights
    Direction direction
    double arc_score          # the mean score of an arc, which sets the scale of the rest
    double temperature
    double cooling            # factor a step, on the temperature
    double steepening         # factor a step, on the band's slope
    long long steps           # left
    long long graft_steps     # grafts pull towards known plans, so only the last steps have them
    int barred                # the vehicle type of which no more may be used
    int centre                # ruins centre on this customer and its neighbours

cdef struct Walker:           # what a lane brings to each of its walks
    Solution* solution
    const Grid* front
    Grid* finds
    const Tuning* tuning
    Rng* rng
    double* urgency           # by customer: the price of leaving it unserved, in arc scores

cdef struct Standing:         # the parts of a plan's score, kept apart as their weights change
    double weighted
    double outside
    double urgency


cdef inline int anneal(
    Walker walker, Walk* walk, long long* descents, long long work
) except -1 nogil:
    """Step until the walk, the `descents` left or the `work` is over. Offer every plan met."""
    cdef Solution* solution = walker.solution
    cdef Summary found = summarise(solution)
    cdef Standing candidate, current = standing_of(walker, walk, &found)
    while walk.steps > 0 and descents[0] > 0 and solution.work < work and not solution.halted:
        walk.steps -= 1
        descents[0] -= 1
        walk.temperature *= walk.cooling
        walk.direction.slope *= walk.steepening
        if solution.aside.n_unserved > 0:
            current.urgency = urge(walker, 1 + URGENCY_GROWTH)
        shake(walker, walk)
        found = summarise(solution)
        if not found.feasible:
            roll_back(solution)
            continue
        offer(walker.front, walker.finds, solution, &found)
        candidate = standing_of(walker, walk, &found)
        if accepts(worsening(walk, current, candidate), walk.temperature, uniform(walker.rng)):
            commit(solution)
            current = candidate
        else:
            roll_back(solution)
    return 0


cdef inline bint accepts(double worsening, double temperature, double draw) noexcept nogil:
    return worsening <= 0 or worsening < -temperature * log(draw)


cdef inline void relax(Walker walker, double least) noexcept nogil:
    """Let the prices of leaving customers unserved fall back, but not below `least`."""
    cdef double most = KEPT_URGENCY if walker.front.unserved == 0 else MOST_URGENCY
    cdef int row
    for row in range(walker.solution.data.size):
        walker.urgency[row] = larger(smaller(walker.urgency[row] * URGENCY_DECAY, most), least)


cdef inline double urge(Walker walker, double growth) noexcept nogil:
    """Raise the prices of the unserved customers by a factor, and return their sum."""
    cdef double total = 0
    cdef double* urgency
    cdef int index
    for index in range(walker.solution.aside.n_unserved):
        urgency = &walker.urgency[walker.solution.aside.unserved[index]]
        urgency[0] = smaller(urgency[0] * growth, MOST_URGENCY)
        total += urgency[0]
        walker.solution.work += 2
    return total


cdef inline Standing standing_of(
    Walker walker, const Walk* walk, const Summary* summary
) noexcept nogil:
    return Standing(
        weighted(&walk.direction, summary.objectives.cost, summary.objectives.emissions),
        total_outside(&walk.direction, walker.solution) if walk.direction.slope > 0 else 0,
        urge(walker, 1),
    )


cdef inline double worsening(const Walk* walk, Standing old, Standing new) noexcept nogil:
    return (
        new.weighted - old.weighted
        + walk.direction.slope * (new.outside - old.outside)
        + walk.arc_score * (new.urgency - old.urgency)
    )


cdef inline int shake(Walker walker, const Walk* walk) except -1 nogil:
    cdef Solution* solution = walker.solution
    cdef const Tuning* tuning = walker.tuning
    cdef int index, centre = draw_centre(solution, walk, tuning, walker.rng)
    cdef double grafts = tuning.grafts * min(1.0, <double>GRAFT_SIZE / solution.data.n)
    cdef const int* donor
    solution.work += 250
    if walk.steps < walk.graft_steps and chance(walker.rng, grafts):
        donor = good_member(walker.front, walk.weights, walker.rng).tour
        graft(solution, donor, centre, below(walker.rng, GRAFT_NEIGHBOURS))
    else:
        ruin(solution, centre, tuning, walker.rng)
    reinsert(solution, &walk.direction, tuning, walker.rng)
    if tuning.refits:
        for index in range(solution.n_saved):
            if solution.journal[index].route.size > 0:
                refit(solution, solution.journal[index].route, &walk.direction)
    return 0


cdef inline int draw_centre(
    Solution* solution, const Walk* walk, const Tuning* tuning, Rng* rng
) noexcept nogil:
    cdef const Data* data = solution.data
    cdef const Route* route
    cdef Ranking ranking
    if solution.aside.n_unserved > 0 and chance(rng, 0.3):
        return solution.aside.unserved[below(rng, solution.aside.n_unserved)]
    if walk.weights.equity > 0 and solution.n_routes > 0 and chance(rng, tuning.band_focus):
        ranking = rank_routes(solution)
        route = ranking.longest[0]
        if data.equity != LONGEST and chance(rng, 0.5):
            route = ranking.shortest[0]
        return stop(route, 1 + below(rng, route.size))
    cdef int index = below(rng, data.n_neighbours + 1)
    return walk.centre if index == data.n_neighbours else neighbours_of(data, walk.centre)[index]
