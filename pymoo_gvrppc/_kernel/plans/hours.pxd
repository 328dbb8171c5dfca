# The hours of a stretch of stops. Two stretches join in O(1), after Vidal et al. (2013).

from ..support.numbers cimport larger, smaller

cdef extern from *:
    const double LATE "1e100"  # the duration of a stretch that misses a window; no limit admits it

cdef struct Hours:
    double duration       # the least, from the start of the first service to the end of the last
    double earliest       # the first start that gives this duration
    double latest         # the last start that keeps every window


cdef inline double ready_at(Hours hours) noexcept nogil:
    """Return the first moment at which the stretch can be over."""
    return hours.earliest + hours.duration


cdef inline Hours join_hours(Hours first, double travel, Hours second, double slack) noexcept nogil:
    """`slack` is 1 plus the relative tolerance."""
    cdef double offset = first.duration + travel
    cdef double wait = larger(second.earliest - offset - first.latest, 0)
    cdef bint is_late = first.earliest + offset > second.latest * slack
    return Hours(
        LATE if is_late else offset + wait + second.duration,
        larger(second.earliest - offset, first.earliest) - wait,
        smaller(second.latest - offset, first.latest),
    )
