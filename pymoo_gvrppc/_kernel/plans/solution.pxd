# A plan under search: its routes, the customers set aside, and a journal to undo changes.

from ..support.checks cimport require
from .bulk cimport Bulk, holds
from .hours cimport Hours
from .model cimport Data, Parcel
from .vehicle cimport Figures, Totals, Vehicle, figures_of, is_within

cdef enum:
    OVERHANG = 4          # entries past the last stop that the insertion scan may read

cdef struct Backward:     # as a route's distances and moments, with every arc driven the other way
    double distance
    double moment

cdef struct Route:        # the arrays hold totals from the depot up to and including each stop
    const Vehicle* vehicle
    int* stops            # 1..size are customers, and the depot stands before and after them
    double* distances     # after the last stop: the route's length
    double* loads
    double* moments
    Backward* backward    # on asymmetric data, and only up to `n_backward`: few steps need it
    int n_backward
    Bulk* bulks           # where there are further capacities
    Hours* ahead          # where hours matter
    Hours* behind         # entry i: of the last i + 1 stops alone, so that any vehicle may use it
    int size
    int room              # stops allocated
    double length
    double load
    double moment
    double duration
    double workload
    double space          # mass that it can still take; negative if it can take no more stops
    int gap               # the position at which stops were last unrouted
    int lost              # stops that a graft takes from it
    int rank              # place in Solution.routes
    int examined          # a bit for each operator that has found nothing here
    bint saved            # already in the journal
    long long seen        # equals Solution.stamp once met in the current scan

cdef struct SavedRoute:
    Route* route
    const Vehicle* vehicle
    int* stops
    int size
    int examined
    Figures figures

cdef struct Aside:        # the customers who go by tariff or, having none, are unserved
    Parcel sums           # over those with a tariff
    int* unserved
    int n_unserved
    Parcel saved_sums     # as of the last commit
    int* toggled          # customers who were set aside or taken back since then
    int n_toggled
    char* was             # by customer: ROUTED or LEFT at the last commit if toggled, else 0

cdef struct Solution:
    const Data* data
    int n_held            # customers: all, unless this is a part of a plan
    Route* slots          # n and one for each vehicle type, so that each always has a spare
    Route** routes        # the slots, those in use first
    int n_routes
    int* idle             # by vehicle type
    Route** route_of      # by customer; NULL while unrouted or aside
    int* position_of      # negative exactly for those aside; 0 for those not held
    int* unrouted         # customers waiting to be inserted
    int n_unrouted
    Aside aside
    SavedRoute* journal   # routes as they were at the last commit
    int n_saved
    int* saved_stops
    int n_saved_stops
    int* scratch          # room for two numbers a row and four more; no call need preserve it
    long long stamp
    long long work        # effort so far, in about nanoseconds; a clock that seeds can repeat
    volatile bint halted  # set from another thread to end the search early


cdef inline double load_up_to(const Route* route, int position) noexcept nogil:
    require(0 <= position <= route.size, "position out of range")
    return route.loads[position]


cdef inline int stop(const Route* route, int position) noexcept nogil:
    require(0 <= position <= route.size, "position out of range")
    return route.stops[position]


cdef inline Hours hours_from(const Route* route, int position) noexcept nogil:
    """Return the hours of the stops from `position` to the last."""
    require(1 <= position <= route.size, "position out of range")
    return route.behind[route.size - position]


cdef inline Totals totals_of(const Route* route) noexcept nogil:
    return Totals(route.size, route.length, route.load, route.moment, route.duration)


cdef inline Figures figures_of_route(const Data* data, const Route* route) noexcept nogil:
    return figures_of(route.vehicle, data.workload, totals_of(route))


cdef inline bint route_fits(const Data* data, const Route* route) noexcept nogil:
    return (
        is_within(route.vehicle, totals_of(route))
        and (not data.bulky or holds(route.vehicle.bulk, route.bulks[route.size]))
    )


cdef inline bint is_idle(const Solution* solution, const Vehicle* vehicle) noexcept nogil:
    return solution.idle[vehicle.number] > 0


cdef inline bint is_aside(const Solution* solution, int customer) noexcept nogil:
    return solution.position_of[customer] < 0
