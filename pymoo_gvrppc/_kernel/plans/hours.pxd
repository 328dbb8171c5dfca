# The hours of a stretch of stops. Started at time t, no later than `latest`, it is over at
# max(t + busy, ready). So two stretches join in O(1), as in Vidal et al. (2013).

from ..support.numbers cimport larger, smaller

cdef extern from *:
    const double LATE "1e100"  # for a stretch that misses a window; no limit admits its duration

cdef struct Hours:
    double busy           # driving and serving, without the waits
    double ready          # the first moment at which it can be over, or LATE
    double latest         # the last start that keeps every window


cdef inline double duration_of(Hours hours) noexcept nogil:
    """Return the least time from start to end."""
    return larger(hours.busy, hours.ready - hours.latest)


cdef inline Hours join_hours(Hours first, double travel, Hours second, double slack) noexcept nogil:
    """`slack` is 1 plus the relative tolerance."""
    cdef double arrival = first.ready + travel
    cdef double ready = LATE if arrival > second.latest * slack else second.ready
    return Hours(
        first.busy + travel + second.busy,
        larger(arrival + second.busy, ready),
        smaller(first.latest, second.latest - first.busy - travel),
    )
