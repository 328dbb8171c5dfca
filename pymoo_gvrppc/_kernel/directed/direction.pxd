# What a walk minimises: a weighted sum of cost and emissions, plus a charge on each route for
# how far its length lies outside a band. Equity itself is flat for most moves. The charge is a
# sum over routes, so it gives every insertion a slope towards fair lengths.

from libc.math cimport fabs

from ..plans.model cimport Data
from ..plans.objectives cimport Objectives
from ..plans.routes cimport Solution

cdef struct Direction:
    double per_length[2]      # of a carrier route and of a private one
    double per_moment
    double middle             # of the band
    double half_width
    double slope              # charge per unit of length outside the band


cdef inline Direction unbanded(const Data* data, Objectives weights) noexcept nogil:
    cdef Direction direction
    direction.per_length[0] = weights.cost * data.penalty + weights.emissions * data.per_distance
    direction.per_length[1] = weights.cost + weights.emissions * data.per_distance
    direction.per_moment = weights.emissions * data.per_load_distance
    direction.middle = direction.half_width = direction.slope = 0
    return direction


cdef inline double larger(double a, double b) noexcept nogil:
    """In this form compilers emit one instruction, and no branch to mispredict."""
    return a if a > b else b


cdef inline double outside(const Direction* direction, double length) noexcept nogil:
    return larger(fabs(length - direction.middle), direction.half_width) - direction.half_width


cdef inline double total_outside(const Direction* direction, Solution* solution) noexcept nogil:
    cdef double total = 0
    cdef int index
    for index in range(solution.n_routes):
        total += outside(direction, solution.routes[index].length)
    solution.work += solution.n_routes
    return total
