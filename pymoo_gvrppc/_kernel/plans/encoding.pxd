# pymoo's X is a permutation. Value c - 1 is customer c, values n..2n-1 each start a carrier
# route, and values from 2n on each start a private one. Customers before any start form a
# carrier route.

from .model cimport Data, arc
from .routes cimport Solution, assign, clear, commit, fits, has_idle_vehicle, spare
from .tours cimport CUSTOMER_BITS, STARTS_CARRIER, STARTS_PRIVATE


cdef inline int decode(Solution* solution, const int* row, int width) except -1 nogil:
    """Load any permutation as a feasible plan. `width` may be that of another fleet size."""
    cdef int index, size = 0, n = solution.data.n
    cdef int* stops = solution.scratch
    cdef bint private = False
    clear(solution)
    for index in range(width):
        if row[index] < n:
            stops[size] = row[index] + 1
            size += 1
        else:
            add_routes(solution, stops, size, private)
            size, private = 0, row[index] >= 2 * n
    add_routes(solution, stops, size, private)
    commit(solution)
    return 0


cdef inline int add_routes(
    Solution* solution, const int* stops, int size, bint private
) except -1 nogil:
    """Add the longest feasible start of `stops`, and spill the rest into carrier routes."""
    cdef int kept
    private = private and has_idle_vehicle(solution)
    while size > 0:
        kept = feasible_start(solution.data, stops, size, private)
        if kept > 0:
            assign(solution, spare(solution, private), stops, kept)
        stops += kept
        size -= kept
        private = False
    return 0


cdef inline int feasible_start(
    const Data* data, const int* stops, int size, bint private
) noexcept nogil:
    cdef double load = 0, distance = 0
    cdef int index, previous = 0, kept = 0
    for index in range(size):
        load += data.demands[stops[index]]
        distance += arc(data, previous, stops[index])
        previous = stops[index]
        if not fits(data, load, distance):
            break
        # Without the triangle inequality, a later stop may be nearer home by more than its arc.
        if not private or distance + arc(data, previous, 0) <= data.max_length:
            kept = index + 1
    return kept


cdef inline void encode(const Data* data, const int* tour, int* row) noexcept nogil:
    cdef int index, filled = 0, n = data.n
    cdef int carrier = n, private = 2 * n
    for index in range(n):
        if tour[index] & STARTS_PRIVATE:
            row[filled] = private
            private += 1
            filled += 1
        elif tour[index] & STARTS_CARRIER:
            row[filled] = carrier
            carrier += 1
            filled += 1
        row[filled] = (tour[index] & CUSTOMER_BITS) - 1
        filled += 1
    for index in range(carrier, 2 * n):
        row[filled] = index
        filled += 1
    for index in range(private, 2 * n + data.max_private):
        row[filled] = index
        filled += 1
