# What a walk minimises: a weighted sum of cost and emissions, plus a charge on each route for
# how far its workload lies outside a band. Equity itself is flat for most moves. The charge is a
# sum over routes, so it gives every insertion a slope towards fair workloads.

from libc.math cimport fabs

from ..plans.model cimport Objectives
from ..plans.vehicle cimport Figures
from ..support.numbers cimport larger

cdef struct Direction:
    double per_cost
    double per_emission
    double middle             # of the band
    double half_width
    double slope              # charge per unit of workload outside the band


cdef inline Direction unbanded(Objectives weights) noexcept nogil:
    return Direction(weights.cost, weights.emissions, 0, 0, 0)


cdef inline double weighted(
    const Direction* direction, double cost, double emissions
) noexcept nogil:
    return direction.per_cost * cost + direction.per_emission * emissions


cdef inline double outside(const Direction* direction, double workload) noexcept nogil:
    return larger(fabs(workload - direction.middle), direction.half_width) - direction.half_width


cdef inline double charge_on(const Direction* direction, Figures figures) noexcept nogil:
    return direction.slope * outside(direction, figures.workload) if figures.used else 0


cdef inline double score_of(const Direction* direction, Figures figures) noexcept nogil:
    return weighted(direction, figures.cost, figures.emissions) + charge_on(direction, figures)
