# The Pareto archive. Adding is cheap because it evicts nobody: a dominated member can only
# refuse what its dominator would refuse too. `purge` evicts in bulk.

from libc.stdlib cimport free

from ..plans.detours cimport straighten
from ..plans.model cimport Data, Objectives
from ..plans.objectives cimport Summary, only_chosen, summarise
from ..plans.solution cimport Solution
from ..plans.tours cimport pack
from ..support.memory cimport resize
from .dominance cimport Grid, Member, covers, index_member, is_redundant, rebuild


cdef inline Objectives as_kept(const Data* data, Objectives point, int unserved) noexcept nogil:
    """Return what the archive compares. Of plans that leave some out, only cost counts."""
    return Objectives(point.cost, 0, 0) if unserved > 0 else only_chosen(data, point)


cdef inline bint admits(const Grid* grid, Objectives point, int unserved) noexcept nogil:
    """Say whether a plan belongs in the archive. Serving more customers comes before all else."""
    if unserved != grid.unserved:
        return unserved < grid.unserved or grid.size == 0
    return not covers(grid, point) and (unserved > 0 or is_under(point, grid.ceiling))


cdef inline bint is_under(Objectives point, Objectives ceiling) noexcept nogil:
    return (
        (point.cost <= ceiling.cost) & (point.emissions <= ceiling.emissions)
        & (point.equity <= ceiling.equity)
    )


cdef inline bint is_new(
    const Grid* front, const Grid* finds, Objectives point, int unserved
) noexcept nogil:
    point = as_kept(front.data, point, unserved)
    return admits(front, point, unserved) and admits(finds, point, unserved)


cdef inline int offer(const Grid* front, Grid* finds, Solution* solution) except -1 nogil:
    """Add the solution to `finds` if it is feasible, and new to both archives.

    If the front takes no detours, they are removed first.
    """
    cdef Summary found = summarise(solution)
    if found.feasible and front.straight and straighten(solution):
        found = summarise(solution)
    if front.straight and solution.halted:
        return 0
    if found.feasible and is_new(front, finds, found.objectives, solution.aside.n_unserved):
        add_plan(finds, solution)
    return 0


cdef inline int add_plan(Grid* grid, Solution* solution) except -1 nogil:
    """Store a feasible solution that the archive admits."""
    cdef Member member
    set_unserved(grid, solution.aside.n_unserved)
    reserve_members(grid, grid.size + 1)
    member.tour = <int*>resize(NULL, grid.data.n, sizeof(int))
    member.point = as_kept(grid.data, pack(solution, member.tour), grid.unserved)
    member.next, member.explored = -1, False
    append_member(grid, member)
    solution.work += 300
    if grid.size > 2 * grid.purged_size + 16:
        solution.work += 100 * grid.size
        purge(grid)
    return 0


cdef inline int set_unserved(Grid* grid, int unserved) except -1 nogil:
    """Prepare for a member that leaves so many unserved, by dropping those that leave more."""
    cdef int member
    if unserved == grid.unserved:
        return 0
    for member in range(grid.size):
        drop(grid, member)
    grid.unserved = unserved
    return close_gaps(grid)


cdef inline void drop(Grid* grid, int member) noexcept nogil:
    """Leave a gap, for `close_gaps`."""
    free(grid.members[member].tour)
    grid.members[member].tour = NULL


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
            drop(grid, member)
    return close_gaps(grid)


cdef inline int close_gaps(Grid* grid) except -1 nogil:
    cdef int member, kept = 0
    for member in range(grid.size):
        if grid.members[member].tour != NULL:
            grid.members[kept] = grid.members[member]
            kept += 1
    grid.size = grid.purged_size = kept
    return rebuild(grid)
