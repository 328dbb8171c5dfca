# The paper's random variable neighbourhood search (Algorithm 3).

from ..plans.blocks cimport Move
from ..plans.moves cimport apply_move
from ..plans.objectives cimport Summary, summarise, to_beat
from ..plans.solution cimport Solution
from ..support.rng cimport Rng, below
from .inter cimport N_INTER, InterOperator, find_dominating_move
from .intra cimport N_INTRA, IntraOperator, improve_routes

cdef struct Pool:  # the operators not yet found fruitless
    int kinds[N_INTER]
    int size


cdef inline void fill(Pool* pool, int size) noexcept nogil:
    cdef int kind
    for kind in range(size):
        pool.kinds[kind] = kind
    pool.size = size


cdef inline void drop(Pool* pool, int index) noexcept nogil:
    pool.size -= 1
    pool.kinds[index] = pool.kinds[pool.size]


cdef inline int rvns(Solution* solution, Rng* rng) except -1 nogil:
    """Descend until no inter-route move improves all three objectives. Nothing is committed."""
    cdef Summary now = summarise(solution)
    cdef Pool pool
    cdef Move move
    cdef double bar
    cdef int index
    fill(&pool, N_INTER)
    while pool.size > 0 and not solution.halted:
        index = below(rng, pool.size)
        if not find_dominating_move(solution, &now, <InterOperator>pool.kinds[index], &move):
            drop(&pool, index)
            continue
        bar = to_beat(solution.data, now.objectives).cost
        apply_move(solution, &move)
        shorten_routes(solution, rng)
        now = summarise(solution)
        if now.objectives.cost >= bar:  # mispriced among huge distances; going on could cycle
            break
        fill(&pool, N_INTER)
    return 0


cdef inline int shorten_routes(Solution* solution, Rng* rng) except -1 nogil:
    cdef Pool pool
    cdef int index
    fill(&pool, N_INTRA)
    while pool.size > 0 and not solution.halted:
        index = below(rng, pool.size)
        if not improve_routes(solution, <IntraOperator>pool.kinds[index]):
            drop(&pool, index)
    return 0
