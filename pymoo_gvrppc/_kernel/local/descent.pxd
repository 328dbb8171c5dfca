# Local search on a weighted sum of the objectives, over near neighbours.

from ..plans.blocks cimport Move
from ..plans.forecast cimport forecast, forecast_work
from ..plans.model cimport Objectives
from ..plans.moves cimport apply_move
from ..plans.objectives cimport Ranking, Summary, rank_routes, summarise, to_beat, weigh
from ..plans.pricing cimport is_feasible
from ..plans.routes cimport commit, roll_back
from ..plans.solution cimport Solution
from ..support.rng cimport Rng, below
from .neighbourhood cimport MAX_MOVES, list_moves

cdef enum:
    NEAR = 12


cdef inline int descend(Solution* solution, Objectives weights, Rng* rng) except -1 nogil:
    """Make each customer's best move in turn, until none has one that improves."""
    cdef Move moves[MAX_MOVES]
    cdef Summary after, now = summarise(solution)
    cdef Ranking ranking = rank_routes(solution)
    cdef Objectives points[MAX_MOVES]
    cdef double bar, best_score, score
    cdef int index, count, best, idle = 0, n = solution.data.n
    cdef int turn = below(rng, n)
    commit(solution)
    while idle < n and not solution.halted:
        idle += 1
        bar = best_score = weigh(weights, to_beat(solution.data, now.objectives))
        best = -1
        count = list_moves(solution, solution.data.first + turn, NEAR, moves)
        turn = (turn + 1) % n
        forecast(solution, &now, &ranking, moves, count, points)
        solution.work += forecast_work(solution.data) * count
        for index in range(count):
            score = weigh(weights, points[index])
            if score < best_score and is_feasible(solution.data, &moves[index]):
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
