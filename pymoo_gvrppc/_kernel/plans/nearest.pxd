# Each customer's nearest others.

from .model cimport Data, row_from, row_to


cdef inline void list_nearest(
    const Data* data, int customer, int* nearest, double* gaps
) noexcept nogil:
    """Keep the `n_neighbours` nearest in order, by insertion: few of n candidates get that far."""
    cdef const double* away = row_from(data, data.distances, customer)
    cdef const double* back = row_to(data, data.distances, customer)
    cdef int step, other, place, filled = 0, count = data.n_neighbours
    cdef double gap
    for step in range(1, 2 * data.n):
        # Outwards from the customer's own row: a sorted file then offers the nearest first.
        other = customer + step // 2 + 1 if step & 1 else customer - step // 2
        if not data.first <= other < data.size:
            continue
        gap = away[other] + back[other]
        if filled == count and gap >= gaps[count - 1]:
            continue
        filled = min(filled + 1, count)
        place = filled - 1
        while place > 0 and gaps[place - 1] > gap:
            gaps[place], nearest[place] = gaps[place - 1], nearest[place - 1]
            place -= 1
        gaps[place], nearest[place] = gap, other
