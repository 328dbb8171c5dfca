# Taking a plan apart around one customer, after Christiaens and Vanden Berghe's SISR.

from ..local.direction cimport Direction
from ..local.tuning cimport Tuning
from ..plans.model cimport Data, has_tariff, neighbours_of
from ..plans.routes cimport recall, unroute
from ..plans.solution cimport Route, Solution, is_aside
from ..support.rng cimport Rng, below, chance, sometimes, uniform
from .reshape cimport close_route, open_route, reshape

cdef extern from *:
    const double FEWEST_STRINGS "1.8"  # rounded down after a random addition, so rarely one

cdef enum:
    REACH = 50         # neighbours of the centre; routes beyond them have nothing to trade with it
    NEAR_RECALLS = 10  # the most customers taken back from aside around the centre
    FAR_RECALLS = 3    # unserved customers who get another try wherever the ruin is


cdef inline int ruin(
    Solution* solution, int centre, const Direction* direction, const Tuning* tuning, Rng* rng
) except -1 nogil:
    """The solution must be committed."""
    cdef int _recall
    remove_strings(solution, centre, tuning, rng)
    for _recall in range(min(solution.aside.n_unserved, <int>FAR_RECALLS)):
        recall(solution, solution.aside.unserved[below(rng, solution.aside.n_unserved)])
    if chance(rng, tuning.reshapes) and solution.n_saved > 0:
        reshape(solution, direction, rng)
    if sometimes(rng, tuning.closings) and solution.n_saved > 0:
        close_route(solution, rng)
    if sometimes(rng, tuning.openings):
        open_route(solution, rng)
    return 0


cdef inline void remove_strings(
    Solution* solution, int centre, const Tuning* tuning, Rng* rng
) noexcept nogil:
    """Unroute a string of stops from each of a few routes near `centre`, and those aside there."""
    cdef const Data* data = solution.data
    cdef double longest = <double>solution.n_held / max(1, solution.n_routes)
    longest = min(longest, tuning.longest_string)
    cdef double spread = 4 * tuning.mean_removed / (1 + longest) + 1 - 2 * FEWEST_STRINGS
    cdef int strings = <int>(FEWEST_STRINGS + uniform(rng) * max(1.0, spread))
    cdef int recalls = 1 + below(rng, NEAR_RECALLS) if data.has_aside else solution.aside.n_unserved
    cdef int size, kept, index = 0, customer = centre
    cdef Route* route
    solution.stamp += 1
    while True:
        route = solution.route_of[customer]
        if route == NULL:
            if recalls > 0 and is_aside(solution, customer):
                recall(solution, customer)
                recalls -= 1
                strings -= recalls == 0 and has_tariff(data, customer) and chance(rng, 0.5)
        elif route.seen != solution.stamp:
            route.seen = solution.stamp
            size = min(route.size, <int>(1 + uniform(rng) * min(<double>route.size, longest)))
            kept = 0
            if 1 < size < route.size and chance(rng, tuning.split_strings):
                kept = 1 + below(rng, route.size - size)
            remove_string(solution, customer, size, kept, rng)
            strings -= 1
        if strings == 0 or index == min(data.n_neighbours, <int>REACH):
            break
        customer = neighbours_of(data, centre)[index]
        index += 1
    solution.work += 3 * index


cdef inline void remove_string(
    Solution* solution, int customer, int size, int kept, Rng* rng
) noexcept nogil:
    """Unroute `size` stops of a string around the customer, leaving `kept` in its middle."""
    cdef Route* route = solution.route_of[customer]
    cdef int position = solution.position_of[customer], span = size + kept, part = 0
    cdef int earliest = max(1, position + 1 - span), latest = min(position, route.size + 1 - span)
    cdef int start = earliest + below(rng, latest - earliest + 1)
    if kept > 0:
        part = 1 + below(rng, size - 1)
        unroute(solution, route, start + span - part, part)
    unroute(solution, route, start, size - part)
