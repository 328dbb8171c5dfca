# A row of the vehicle table, and what a route's totals come to when that vehicle drives it.

from .bulk cimport Bulk
from .hours cimport Hours

cdef enum:
    MAX_VEHICLES = 500

cdef enum Workload:
    LENGTH
    DURATION
    LOAD
    STOPS

cdef struct Vehicle:
    int number            # its row
    int count             # at most one for each customer
    bint unlimited
    int depot
    bint returns
    double fixed_cost
    double per_distance
    double per_time
    double emits          # for a unit of distance
    double emits_per_load
    int max_stops
    double capacity       # this and the limits below include the tolerance
    Bulk bulk
    double max_length
    double max_duration   # below LATE
    double first_start
    Hours start           # loading, within the depot's window and the shift
    Hours end

cdef struct Totals:
    int size
    double length         # with the trip home, if the vehicle returns
    double load
    double moment         # sum of demand x distance driven before its delivery
    double duration       # 0 unless hours matter

cdef struct Figures:
    double cost
    double emissions
    double workload
    bint used             # the route has stops
    bint fits


cdef inline double workload_of(Workload workload, Totals totals) noexcept nogil:
    if workload == LENGTH:
        return totals.length
    if workload == DURATION:
        return totals.duration
    return totals.load if workload == LOAD else totals.size


cdef inline double cost_of(const Vehicle* vehicle, Totals totals) noexcept nogil:
    """The route must have stops."""
    return (
        vehicle.fixed_cost
        + vehicle.per_distance * totals.length
        + vehicle.per_time * totals.duration
    )


cdef inline double emissions_of(
    const Vehicle* vehicle, double length, double moment
) noexcept nogil:
    return vehicle.emits * length + vehicle.emits_per_load * moment


cdef inline bint is_within(const Vehicle* vehicle, Totals totals) noexcept nogil:
    """The caller checks the bulk."""
    return (
        totals.load <= vehicle.capacity and totals.length <= vehicle.max_length
        and totals.duration <= vehicle.max_duration and totals.size <= vehicle.max_stops
    )


cdef inline Figures figures_of(
    const Vehicle* vehicle, Workload workload, Totals totals
) noexcept nogil:
    if totals.size == 0:
        return Figures(0, 0, 0, False, True)
    return Figures(
        cost_of(vehicle, totals),
        emissions_of(vehicle, totals.length, totals.moment),
        workload_of(workload, totals),
        True,
        is_within(vehicle, totals),
    )
