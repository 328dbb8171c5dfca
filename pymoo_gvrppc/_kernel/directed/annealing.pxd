# A walk anneals one plan in one direction. Its steps are ruin and recreate, or a graft.

from libc.math cimport log

from ..archive.archive cimport add_plan
from ..archive.dominance cimport Grid, is_new
from ..local.descent cimport descend
from ..plans.model cimport LONGEST, Data, neighbours_of
from ..plans.objectives cimport Objectives, Ranking, Summary, rank_routes, summarise
from ..plans.routes cimport Route, Solution, commit, roll_back, stop
from ..support.rng cimport Rng, below, chance, uniform
from .aim cimport good_member
from .direction cimport Direction, total_outside
from .graft cimport graft
from .recreate cimport reinsert
from .ruin cimport remove_strings, reshape
from .tuning cimport Tuning

cdef struct Walk:
    Objectives weights
    Direction direction
    double temperature
    double cooling            # factor a step, on the temperature
    double steepening         # factor a step, on the band's slope
    long long steps           # left
    long long graft_steps     # grafts pull towards known plans, so only the last steps have them
    int centre                # ruins centre on this customer and its neighbours


cdef enum:
    GRAFT_NEIGHBOURS = 10
    GRAFT_SIZE = 400  # a graft reads a whole tour, so beyond this many customers it gets rarer

cdef struct Standing:         # the parts of a plan's score, kept apart as the slope changes
    double weighted
    double outside


cdef inline int anneal(
    Solution* solution, Walk* walk, long long* descents, long long work, const Grid* front,
    Grid* finds, const Tuning* tuning, Rng* rng,
) except -1 nogil:
    """Step until the walk, the `descents` left or the `work` is over. Offer every plan met."""
    cdef Summary found = summarise(solution)
    cdef Standing candidate, current = standing_of(solution, walk, &found)
    while walk.steps > 0 and descents[0] > 0 and solution.work < work and not solution.halted:
        walk.steps -= 1
        descents[0] -= 1
        walk.temperature *= walk.cooling
        walk.direction.slope *= walk.steepening
        shake(solution, walk, front, tuning, rng)
        found = summarise(solution)
        if not found.feasible:
            roll_back(solution)
            continue
        if is_new(front, finds, found.objectives):
            add_plan(finds, solution)
        candidate = standing_of(solution, walk, &found)
        if worsening(walk, current, candidate) < -walk.temperature * log(uniform(rng)):
            commit(solution)
            current = candidate
        else:
            roll_back(solution)
    if walk.steps == 0 and tuning.final_descent:
        descend(solution, walk.weights, rng)
        if is_new(front, finds, summarise(solution).objectives):
            add_plan(finds, solution)
    return 0


cdef inline Standing standing_of(
    Solution* solution, const Walk* walk, const Summary* summary
) noexcept nogil:
    return Standing(
        walk.weights.cost * summary.objectives.cost
        + walk.weights.emissions * summary.objectives.emissions,
        total_outside(&walk.direction, solution),
    )


cdef inline double worsening(const Walk* walk, Standing old, Standing new) noexcept nogil:
    return new.weighted - old.weighted + walk.direction.slope * (new.outside - old.outside)


cdef inline int shake(
    Solution* solution, const Walk* walk, const Grid* front, const Tuning* tuning, Rng* rng
) except -1 nogil:
    cdef int centre = draw_centre(solution, walk, tuning, rng)
    cdef double grafts = tuning.grafts * min(1.0, <double>GRAFT_SIZE / solution.data.n)
    cdef const int* donor
    solution.work += 250
    if walk.steps < walk.graft_steps and chance(rng, grafts):
        donor = good_member(front, walk.weights, rng).tour
        graft(solution, donor, centre, below(rng, GRAFT_NEIGHBOURS))
    else:
        remove_strings(solution, centre, tuning, rng)
        if chance(rng, tuning.reshapes):
            reshape(solution, rng)
    return reinsert(solution, &walk.direction, tuning, rng)


cdef inline int draw_centre(
    Solution* solution, const Walk* walk, const Tuning* tuning, Rng* rng
) noexcept nogil:
    cdef const Data* data = solution.data
    cdef const Route* route
    cdef Ranking ranking
    if walk.weights.equity > 0 and chance(rng, tuning.band_focus):
        ranking = rank_routes(solution)
        route = ranking.longest[0]
        if data.equity != LONGEST and chance(rng, 0.5):
            route = ranking.shortest[0]
        return stop(route, 1 + below(rng, route.size))
    cdef int index = below(rng, data.n_neighbours + 1)
    return walk.centre if index == data.n_neighbours else neighbours_of(data, walk.centre)[index]
