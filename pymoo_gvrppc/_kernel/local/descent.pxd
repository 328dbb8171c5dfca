# Local search on a weighted sum of the objectives, over near neighbours.

from ..plans.moves cimport Move, Outcome, apply_move, lengths_fit, objectives_after, price
from ..plans.objectives cimport Objectives, Ranking, Summary, rank_routes, summarise, to_beat, weigh
from ..plans.routes cimport Solution, commit, roll_back
from ..support.rng cimport Rng, below
from .neighbourhood cimport MAX_MOVES, list_moves

cdef enum:
    NEAR = 12


cdef inline int descend(Solution* solution, Objectives weights, Rng* rng) except -1 nogil:
    """Make each customer's best move in turn, until none has one that improves."""
    cdef Move moves[MAX_MOVES]
    cdef Summary after, now = summarise(solution)
    cdef Ranking ranking = rank_routes(solution)
    cdef Outcome outcome
    cdef double bar, best_score, score
    cdef int index, count, best, idle = 0, n = solution.data.n
    cdef int customer = below(rng, n)
    commit(solution)
    while idle < n and not solution.halted:
        customer = customer % n + 1
        idle += 1
        bar = best_score = weigh(weights, to_beat(solution.data, now.objectives))
        best = -1
        count = list_moves(solution, customer, NEAR, moves)
        solution.work += 25 * count
        for index in range(count):
            outcome = price(solution.data, &moves[index])
            score = weigh(
                weights, objectives_after(solution, &now, &ranking, &moves[index], &outcome)
            )
            if score < best_score and lengths_fit(solution.data, &outcome):
                best, best_score = index, score
        if best < 0:
            continue
        apply_move(solution, &moves[best])
        after = summarise(solution)
        # Rounding can misprice a move among huge distances; trusting it could cycle for ever.
        if after.feasible and weigh(weights, after.objectives) < bar:
            commit(solution)
            now, ranking, idle = after, rank_routes(solution), 0
        else:
            roll_back(solution)
    return 0
