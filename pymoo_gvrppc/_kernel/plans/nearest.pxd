# Each customer's nearest others.

from libc.string cimport memmove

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
        filled = min(filled, count - 1)
        place = count_up_to(gaps, filled, gap)
        memmove(gaps + place + 1, gaps + place, (filled - place) * sizeof(double))
        memmove(nearest + place + 1, nearest + place, (filled - place) * sizeof(int))
        gaps[place], nearest[place] = gap, other
        filled += 1


cdef inline int count_up_to(const double* ordered, int size, double limit) noexcept nogil:
    """Bisect, without a branch on the values, which a processor could not predict."""
    cdef int half, start = 0
    while size > 0:
        half = size // 2
        start += (size - half) * (ordered[start + half] <= limit)
        size = half
    return start
