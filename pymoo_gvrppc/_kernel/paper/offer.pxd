# What trading a block changes in cost, which in the paper's model follows from four arcs.
# An offer holds all that does not depend on the place, so that a scan repeats little.

from ..plans.blocks cimport Block
from ..plans.model cimport Data, row_from, row_to
from ..plans.solution cimport Route, stop
from ..support.checks cimport require

cdef struct Offer:
    const double* from_previous  # rows of distances: around the hole that the block leaves,
    const double* to_next
    const double* to_first       # and to and from the block itself
    const double* from_last
    double source_rate
    double next_rate             # 0 where the hole ends an open route
    double target_rate
    double change                # so far as it is the same at every place


cdef inline double rate_onward(Block block) noexcept nogil:
    """Return the cost per distance of the arc that leaves the block."""
    cdef const Route* route = block.route
    if block.start + block.size > route.size and not route.vehicle.returns:
        return 0
    return route.vehicle.per_distance


cdef inline Offer offer_of(
    const Data* data, Block block, const Route* target, bint for_nothing
) noexcept nogil:
    cdef const Route* source = block.route
    cdef int start = block.start, end = start + block.size - 1, next = source.stops[end + 1]
    cdef Offer offer = Offer(
        row_from(data, data.distances, stop(source, start - 1)),
        row_to(data, data.distances, next),
        row_to(data, data.distances, stop(source, start)),
        row_from(data, data.distances, stop(source, end)),
        source.vehicle.per_distance,
        rate_onward(block),
        target.vehicle.per_distance,
        target.vehicle.per_distance * (source.distances[end] - source.distances[start])
        - source.vehicle.per_distance * (source.distances[end + 1] - source.distances[start - 1]),
    )
    if for_nothing:
        offer.change += offer.next_rate * offer.from_previous[next]
    return offer


cdef inline double change_in_cost(const Offer* offer, Block taken) noexcept nogil:
    """Price the offer against a block of its target. It rounds otherwise than a forecast."""
    require(1 <= taken.start <= taken.route.size + 1 - taken.size, "block out of range")
    cdef const int* stops = taken.route.stops + taken.start
    cdef const double* distances = taken.route.distances + taken.start
    cdef int size = taken.size
    cdef double change = (
        offer.change + rate_onward(taken) * offer.from_last[stops[size]]
        + offer.target_rate * (offer.to_first[stops[-1]] - (distances[size] - distances[-1]))
    )
    if size == 0:
        return change
    return (
        change + offer.next_rate * offer.to_next[stops[size - 1]]
        + offer.source_rate * (offer.from_previous[stops[0]] + (distances[size - 1] - distances[0]))
    )
