# Pareto local search: it fills the front between the plans that walks find.

from libc.math cimport INFINITY, log

from ..archive.archive cimport is_new, offer
from ..archive.dominance cimport Grid
from ..local.neighbourhood cimport MAX_MOVES, MAX_NEAR, list_moves
from ..plans.aside cimport set_aside, take_back
from ..plans.blocks cimport Move
from ..plans.forecast cimport forecast, forecast_work
from ..plans.model cimport Data, Objectives, has_tariff, neighbours_of
from ..plans.moves cimport apply_move
from ..plans.objectives cimport Ranking, Summary, rank_routes, summarise, weigh
from ..plans.pricing cimport is_feasible
from ..plans.routes cimport commit, insert, roll_back, spare, unroute
from ..plans.solution cimport Route, Solution, is_aside, is_idle
from ..support.rng cimport Rng, below, uniform

cdef enum:
    NEAR = 5
    SMALL = 20            # up to this many customers, every other customer counts as near
    MAX_TURNS = 100       # customers examined around one plan
    WANDERING_TURNS = 600

cdef extern from *:
    const double COOLING "0.998"  # a turn


cdef inline int offer_neighbours(
    Solution* solution, const Grid* front, Grid* finds, Objectives weights, double temperature,
    Rng* rng,
) except -1 nogil:
    """Add to `finds` each new plan that lies one move from the committed solution.

    With a `temperature`, wander on by annealing over those moves. Unlike a walk, this weighs
    equity itself, and so finds the stray plans whose workloads happen to be all but equal.
    """
    cdef const Data* data = solution.data
    cdef Move moves[MAX_MOVES]
    cdef Summary now = summarise(solution)
    cdef Ranking ranking = rank_routes(solution)
    cdef Objectives points[MAX_MOVES]
    cdef int turn, index, count, customer, n_open, next_move = 0, first = below(rng, data.n)
    cdef int near = MAX_NEAR if data.n <= SMALL else NEAR, unserved = solution.aside.n_unserved
    cdef double bar = -INFINITY
    # Storing a plan takes O(n), so on a large instance a few finds must do.
    cdef long long enough = solution.work + 2000000
    for turn in range(WANDERING_TURNS if temperature > 0 else min(data.n, <int>MAX_TURNS)):
        customer = data.first + (first + turn) % data.n
        count, n_open = list_moves(solution, customer, near, moves), 0
        forecast(solution, &now, &ranking, moves, count, points)
        solution.work += forecast_work(data) * max(count, 1)  # a turn without moves takes time too
        if temperature > 0:
            bar = weigh(weights, now.objectives) - temperature * log(uniform(rng))
            temperature *= COOLING
        for index in range(count):
            if is_new(front, finds, points[index], unserved) and is_feasible(data, &moves[index]):
                apply_move(solution, &moves[index])
                offer_and_undo(solution, front, finds)
            if weigh(weights, points[index]) < bar and is_feasible(data, &moves[index]):
                n_open += 1
                next_move = index if below(rng, n_open) == 0 else next_move
                solution.work += 30
        for index in range(count_switches(solution, customer, near)):
            if switch(solution, customer, index):
                offer_and_undo(solution, front, finds)
        if solution.work > enough or solution.halted:
            break
        if n_open > 0:
            apply_move(solution, &moves[next_move])
            keep_if_feasible(solution)
            now, ranking = summarise(solution), rank_routes(solution)
    return 0


cdef inline void keep_if_feasible(Solution* solution) noexcept nogil:
    if summarise(solution).feasible:
        commit(solution)
    else:
        roll_back(solution)


cdef inline int offer_and_undo(Solution* solution, const Grid* front, Grid* finds) except -1 nogil:
    offer(front, finds, solution)
    roll_back(solution)
    return 0


cdef inline int count_switches(const Solution* solution, int customer, int near) noexcept nogil:
    """Count the ways between a route and aside: out, or into a new route or beside a neighbour."""
    if not is_aside(solution, customer):
        return has_tariff(solution.data, customer)
    return solution.data.n_vehicles + 2 * min(near, solution.data.n_neighbours)


cdef inline int switch(Solution* solution, int customer, int way) except -1 nogil:
    """Take one of the ways that `count_switches` counts. Return whether it was open."""
    cdef const Data* data = solution.data
    cdef Route* route = solution.route_of[customer]
    cdef int other, after = 0
    if route != NULL:
        unroute(solution, route, solution.position_of[customer], 1)
        solution.n_unrouted = 0
        set_aside(solution, customer)
        return True
    if way >= data.n_vehicles:
        way -= data.n_vehicles
        other = neighbours_of(data, customer)[way // 2]
        route, after = solution.route_of[other], solution.position_of[other] - way % 2
    elif is_idle(solution, &data.vehicles[way]):
        route = spare(solution, &data.vehicles[way])
    if route == NULL:
        return False
    take_back(solution, customer)
    insert(solution, route, after, customer)
    return True


cdef inline int kick(Solution* solution, int count, Rng* rng) except -1 nogil:
    """Make and commit up to `count` random moves, leaving out the infeasible ones."""
    cdef Move moves[MAX_MOVES]
    cdef int _move, customer, listed, ways, drawn
    for _move in range(count):
        customer = solution.data.first + below(rng, solution.data.n)
        listed = list_moves(solution, customer, MAX_NEAR, moves)
        ways = listed + count_switches(solution, customer, MAX_NEAR)
        if ways == 0:
            continue
        drawn = below(rng, ways)
        if drawn < listed:
            apply_move(solution, &moves[drawn])
        else:
            switch(solution, customer, drawn - listed)
        keep_if_feasible(solution)
    return 0
