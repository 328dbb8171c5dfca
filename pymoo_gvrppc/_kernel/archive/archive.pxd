# The Pareto archive. Adding is cheap because it evicts nobody: a dominated member can only
# refuse what its dominator would refuse too. `purge` evicts in bulk.

from libc.stdlib cimport free

from ..plans.routes cimport Solution
from ..plans.tours cimport pack
from ..support.memory cimport resize
from .dominance cimport Grid, Member, index_member, is_redundant, rebuild


cdef inline int add_plan(Grid* grid, Solution* solution) except -1 nogil:
    """Store a feasible solution that the caller found uncovered."""
    cdef Member member
    reserve_members(grid, grid.size + 1)
    member.tour = <int*>resize(NULL, grid.data.n, sizeof(int))
    member.point = pack(solution, member.tour)
    member.next, member.explored = -1, False
    append_member(grid, member)
    solution.work += 300
    if grid.size > 2 * grid.purged_size + 16:
        solution.work += 100 * grid.size
        purge(grid)
    return 0


cdef inline int reserve_members(Grid* grid, int size) except -1 nogil:
    if size > grid.room:
        grid.members = <Member*>resize(grid.members, 2 * size, sizeof(Member))
        grid.room = 2 * size
    return 0


cdef inline void append_member(Grid* grid, Member member) noexcept nogil:
    """Take over the member's tour. Room must be reserved."""
    grid.members[grid.size] = member
    index_member(grid, grid.size)
    grid.size += 1


cdef inline int purge(Grid* grid) except -1 nogil:
    cdef int member
    if grid.size == grid.purged_size:
        return 0
    for member in range(grid.size - 1, -1, -1):
        if is_redundant(grid, member):
            free(grid.members[member].tour)
            grid.members[member].tour = NULL
    return close_gaps(grid)


cdef inline int close_gaps(Grid* grid) except -1 nogil:
    cdef int member, kept = 0
    for member in range(grid.size):
        if grid.members[member].tour != NULL:
            grid.members[kept] = grid.members[member]
            kept += 1
    grid.size = grid.purged_size = kept
    return rebuild(grid)
