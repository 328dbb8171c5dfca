# Pareto local search: it fills the front between the plans that walks find.

from ..archive.archive cimport add_plan
from ..archive.dominance cimport Grid, is_new
from ..local.neighbourhood cimport MAX_MOVES, MAX_NEAR, list_moves
from ..plans.moves cimport Move, Outcome, apply_move, lengths_fit, objectives_after, price
from ..plans.objectives cimport Objectives, Ranking, Summary, rank_routes, summarise
from ..plans.routes cimport Solution, commit, roll_back
from ..support.rng cimport Rng, below

cdef enum:
    NEAR = 5
    SMALL = 20            # up to this many customers, every other customer counts as near
    MAX_CUSTOMERS = 100   # examined in one plan


cdef inline int offer_neighbours(
    Solution* solution, const Grid* front, Grid* finds, Rng* rng
) except -1 nogil:
    """Add to `finds` each new plan that lies one move from the committed solution."""
    cdef Move moves[MAX_MOVES]
    cdef Summary now = summarise(solution), found
    cdef Ranking ranking = rank_routes(solution)
    cdef Outcome outcome
    cdef Objectives predicted
    cdef int _turn, index, count, n = solution.data.n, customer = below(rng, n)
    # Storing a plan takes O(n), so on a large instance a few finds must do.
    cdef long long enough = solution.work + 2000000
    for _turn in range(min(n, <int>MAX_CUSTOMERS)):
        customer = customer % n + 1
        count = list_moves(solution, customer, MAX_NEAR if n <= SMALL else NEAR, moves)
        solution.work += 25 * count
        for index in range(count):
            outcome = price(solution.data, &moves[index])
            predicted = objectives_after(solution, &now, &ranking, &moves[index], &outcome)
            if is_new(front, finds, predicted) and lengths_fit(solution.data, &outcome):
                apply_move(solution, &moves[index])
                found = summarise(solution)
                if found.feasible and is_new(front, finds, found.objectives):
                    add_plan(finds, solution)
                roll_back(solution)
        if solution.work > enough:
            break
    return 0


cdef inline int kick(Solution* solution, int count, Rng* rng) except -1 nogil:
    """Make and commit up to `count` random moves, leaving out the infeasible ones."""
    cdef Move moves[MAX_MOVES]
    cdef int _move, listed
    for _move in range(count):
        listed = list_moves(solution, 1 + below(rng, solution.data.n), MAX_NEAR, moves)
        if listed == 0:
            continue
        apply_move(solution, &moves[below(rng, listed)])
        if summarise(solution).feasible:
            commit(solution)
        else:
            roll_back(solution)
    return 0
