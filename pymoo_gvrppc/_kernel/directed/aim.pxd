# Choosing where on the front a walk starts, and the weights it then follows.

from libc.math cimport INFINITY, log, pow, sqrt

from ..archive.dominance cimport Grid, Member
from ..plans.model cimport Data, Objectives
from ..plans.objectives cimport weigh
from ..support.rng cimport Rng, below, uniform

cdef extern from *:
    const double TINY "1e-100"
    const double REFERENCE "1.1"  # the hypervolume's corner, in spans from the ideal point

cdef enum:
    TOURNAMENT = 12
    WEIGHT_DRAWS = 8


cdef inline Objectives span_of(const Grid* front) noexcept nogil:
    """Return the front's extent, with floors for a front that has none yet."""
    cdef Objectives low = front.ideal, high = front.nadir
    # A large tariff that every plan pays says nothing of how far plans can differ.
    cdef double cost = min(high.cost, front.data.direct_cost) if front.data.has_aside else high.cost
    return Objectives(
        max(high.cost - low.cost, 0.02 * cost, TINY),
        max(high.emissions - low.emissions, 0.002 * high.emissions, TINY),
        max(high.equity - low.equity, 0.1 * front.data.typical_workload, TINY),
    )


cdef inline double exponential(Rng* rng) noexcept nogil:
    return -log(uniform(rng))


cdef inline Objectives draw_weights(const Data* data, Objectives span, Rng* rng) noexcept nogil:
    """Draw weights that sum to 1 over the spans.

    They lean to the edges, and to cost: cheap plans have full vehicles and are the hard ones.
    """
    cdef double cost = data.chosen.cost * pow(exponential(rng), 1.5)
    cdef double emissions = data.chosen.emissions * 0.5 * pow(exponential(rng), 2)
    cdef double equity = data.chosen.equity * 0.8 * pow(exponential(rng), 1.5)
    cdef double total = cost + emissions + equity
    return Objectives(
        cost / total / span.cost, emissions / total / span.emissions, equity / total / span.equity
    )


cdef inline const Member* best_member(const Grid* front, Objectives weights) noexcept nogil:
    cdef double score, least = INFINITY
    cdef int index, best = 0
    for index in range(front.size):
        score = weigh(weights, front.members[index].point)
        if score < least:
            least, best = score, index
    return &front.members[best]


cdef inline const Member* good_member(
    const Grid* front, Objectives weights, Rng* rng
) noexcept nogil:
    """Return the best of a few random members."""
    cdef double score, least = INFINITY
    cdef int _round, index, best = 0
    for _round in range(TOURNAMENT):
        index = below(rng, front.size)
        score = weigh(weights, front.members[index].point)
        if score < least:
            least, best = score, index
    return &front.members[best]


cdef inline double steepness(double span, double chosen, Rng* rng) noexcept nogil:
    """An objective that does not count never ends a ray."""
    return 1 / (span * sqrt(exponential(rng))) if chosen else INFINITY


cdef inline const Member* exposed_member(const Grid* front, Rng* rng) noexcept nogil:
    """Return the member that a random ray from the hypervolume's corner meets last.

    Unlike a weighted sum, this reaches the front's hollows too.
    """
    cdef Objectives span = span_of(front), point
    cdef Objectives corner = Objectives(
        front.ideal.cost + REFERENCE * span.cost,
        front.ideal.emissions + REFERENCE * span.emissions,
        front.ideal.equity + REFERENCE * span.equity,
    )
    cdef double cost = steepness(span.cost, front.data.chosen.cost, rng)
    cdef double emissions = steepness(span.emissions, front.data.chosen.emissions, rng)
    cdef double equity = steepness(span.equity, front.data.chosen.equity, rng)
    cdef double reach, farthest = -INFINITY
    cdef int index, best = 0
    for index in range(front.size):
        point = front.members[index].point
        reach = min(
            cost * (corner.cost - point.cost),
            emissions * (corner.emissions - point.emissions),
            equity * (corner.equity - point.equity),
        )
        if reach > farthest:
            farthest, best = reach, index
    return &front.members[best]


cdef inline Objectives weights_for(
    const Grid* front, const Member* member, Rng* rng
) noexcept nogil:
    """Of a few random weights, return those under which the member is nearest to the best."""
    cdef Objectives span = span_of(front), weights, best = Objectives(0, 0, 0)
    cdef double regret, least = INFINITY
    cdef int _draw
    for _draw in range(WEIGHT_DRAWS):
        weights = draw_weights(front.data, span, rng)
        regret = weigh(weights, member.point) - weigh(weights, best_member(front, weights).point)
        if regret < least:
            least, best = regret, weights
    return best
