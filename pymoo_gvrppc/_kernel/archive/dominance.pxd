# A grid over cost and equity that answers "is this point dominated?" in about O(1).
#
# `lowest` holds, for each cell, the least emissions of any point in it or in a cell that is
# no worse on both axes. One look at the diagonal neighbour settles most questions. The rest
# walk along the point's own row and column, and stop where `lowest` rules out a dominator.

from libc.math cimport INFINITY, sqrt

from ..plans.model cimport Data, Objectives
from ..plans.objectives cimport slack_of
from ..support.checks cimport require
from ..support.memory cimport resize

cdef struct Member:
    Objectives point      # 0 for what does not count
    int* tour             # NULL once dropped
    int next              # the next member in the same cell, or -1
    bint explored         # its neighbours have been offered

cdef struct Grid:
    const Data* data
    Member* members
    int size
    int room              # members allocated
    int purged_size       # the size after the last purge
    int unserved          # customers that each member leaves unserved
    Objectives ceiling    # that a member may not exceed, once all are served
    bint straight         # no member has a detour
    int side              # cells are 1..side on each axis; row and column 0 stay empty
    int* heads            # each cell's first member, or -1
    double* lowest
    Objectives ideal      # the bounds when the grid was built
    Objectives nadir
    double cost_scale
    double equity_scale


cdef inline int band(const Grid* grid, double offset) noexcept nogil:
    return 1 + <int>min(<double>(grid.side - 1), max(0.0, offset))


cdef inline int row_of(const Grid* grid, double cost) noexcept nogil:
    return band(grid, (cost - grid.ideal.cost) * grid.cost_scale)


cdef inline int column_of(const Grid* grid, double equity) noexcept nogil:
    return band(grid, (equity - grid.ideal.equity) * grid.equity_scale)


cdef inline int cell(const Grid* grid, int row, int column) noexcept nogil:
    require(0 <= row <= grid.side and 0 <= column <= grid.side, "cell out of range")
    return row * (grid.side + 1) + column


cdef inline double lowest_beyond(const Grid* grid, Objectives point) noexcept nogil:
    """Return the least emissions in the cells that are better on both axes."""
    return grid.lowest[cell(grid, row_of(grid, point.cost) - 1, column_of(grid, point.equity) - 1)]


cdef inline bint covers(const Grid* grid, Objectives point) noexcept nogil:
    """Say whether a member is at least as good on every objective, within the tolerance."""
    return lowest_beyond(grid, point) <= point.emissions or has_dominator(grid, point, -1)


cdef inline bint is_redundant(const Grid* grid, int member) noexcept nogil:
    """As `covers`, for a member. Of two equal members, the one asked about last stays."""
    cdef Objectives point = grid.members[member].point
    return (
        lowest_beyond(grid, point) < point.emissions - 2 * slack_of(grid.data, point).emissions
        or has_dominator(grid, point, member)
    )


cdef enum:
    MAX_SIDE = 160  # keeps the grid within a core's second-level cache


cdef inline int rebuild(Grid* grid) except -1 nogil:
    """Fit the grid to the present members, and index them."""
    cdef int side = min(<int>MAX_SIDE, 16 + <int>(2 * sqrt(grid.size)))
    cdef int member, row, column, here, cells = (side + 1) * (side + 1)
    if side > grid.side:
        grid.heads = <int*>resize(grid.heads, cells, sizeof(int))
        grid.lowest = <double*>resize(grid.lowest, cells, sizeof(double))
    grid.side = side
    measure_bounds(grid)
    for here in range(cells):
        grid.heads[here] = -1
        grid.lowest[here] = INFINITY
    for member in range(grid.size):
        here = link(grid, member)
        grid.lowest[here] = min(grid.lowest[here], grid.members[member].point.emissions)
    cdef double running
    for row in range(1, side + 1):
        running = INFINITY
        for column in range(1, side + 1):
            here = cell(grid, row, column)
            running = min(running, grid.lowest[here])
            grid.lowest[here] = min(running, grid.lowest[here - side - 1])
    return 0


cdef inline void measure_bounds(Grid* grid) noexcept nogil:
    cdef Objectives point, low = Objectives(0, 0, 0), high = low
    cdef int member
    if grid.size > 0:
        low = high = grid.members[0].point
    for member in range(1, grid.size):
        point = grid.members[member].point
        low.cost, high.cost = min(low.cost, point.cost), max(high.cost, point.cost)
        low.equity, high.equity = min(low.equity, point.equity), max(high.equity, point.equity)
        low.emissions = min(low.emissions, point.emissions)
        high.emissions = max(high.emissions, point.emissions)
    grid.ideal, grid.nadir = low, high
    grid.cost_scale = cells_per_unit(grid, high.cost - low.cost)
    grid.equity_scale = cells_per_unit(grid, high.equity - low.equity)


cdef inline double cells_per_unit(const Grid* grid, double span) noexcept nogil:
    return grid.side / span if span > 1e-200 else 0


cdef inline int link(Grid* grid, int member) noexcept nogil:
    cdef Objectives point = grid.members[member].point
    cdef int here = cell(grid, row_of(grid, point.cost), column_of(grid, point.equity))
    grid.members[member].next = grid.heads[here]
    grid.heads[here] = member
    return here


cdef inline void index_member(Grid* grid, int member) noexcept nogil:
    cdef double emissions = grid.members[member].point.emissions
    cdef int here = link(grid, member), row, column
    cdef int first_column = here % (grid.side + 1)
    for row in range(here // (grid.side + 1), grid.side + 1):
        if grid.lowest[cell(grid, row, first_column)] <= emissions:
            break
        for column in range(first_column, grid.side + 1):
            if grid.lowest[cell(grid, row, column)] <= emissions:
                break
            grid.lowest[cell(grid, row, column)] = emissions


cdef inline bint has_dominator(const Grid* grid, Objectives point, int excluded) noexcept nogil:
    cdef Objectives slack = slack_of(grid.data, point)
    cdef double cost = point.cost + slack.cost, equity = point.equity + slack.equity
    cdef double emissions = point.emissions + slack.emissions
    cdef int row = row_of(grid, cost), last_column = column_of(grid, equity), here, index
    cdef const Member* member
    while grid.lowest[cell(grid, row, last_column)] <= emissions:
        here = cell(grid, row, last_column)
        while grid.lowest[here] <= emissions:
            index = grid.heads[here]
            while index >= 0:
                member = &grid.members[index]
                if (
                    (member.point.cost <= cost)
                    & (member.point.emissions <= emissions)
                    & (member.point.equity <= equity)
                    and index != excluded
                    and member.tour != NULL
                ):
                    return True
                index = member.next
            here -= 1
        row -= 1
    return False
