# What the routes in the journal have changed. The time for this does not grow with the plan.

from libc.math cimport INFINITY

from ..local.direction cimport Direction, charge_on, weighted
from ..plans.model cimport LONGEST, RANGE, STD, Data, Objectives
from ..plans.objectives cimport Summary
from ..plans.solution cimport Solution, figures_of_route, route_fits
from ..plans.vehicle cimport Figures
from ..support.numbers cimport larger, smaller

cdef struct Step:
    Summary after             # without the mean; unless it `is_exact`, the equity may be worse
    double dearer             # the rise in weighted cost and emissions
    double charge             # that the band lays on the changed routes
    double old_charge
    bint is_exact             # the longest and the shortest route are known
    bint idle                 # all figures are as they were


cdef inline Step step_of(
    Solution* solution, const Direction* direction, const Summary* committed
) noexcept nogil:
    cdef const Data* data = solution.data
    cdef double cost = solution.aside.sums.tariff - solution.aside.saved_sums.tariff
    cdef double emissions = solution.aside.sums.emissions - solution.aside.saved_sums.emissions
    cdef double charge = 0, old_charge = 0, longest = 0, shortest = INFINITY
    cdef bint keeps_longest = True, keeps_shortest = True, feasible = True
    cdef bint idle = solution.aside.n_toggled == 0
    cdef Figures new, old
    cdef int entry
    for entry in range(solution.n_saved):
        old = solution.journal[entry].figures
        new = figures_of_route(data, solution.journal[entry].route)
        feasible &= route_fits(data, solution.journal[entry].route)
        cost += new.cost - old.cost
        emissions += new.emissions - old.emissions
        charge += charge_on(direction, new)
        old_charge += charge_on(direction, old)
        longest = larger(longest, new.workload)
        shortest = smaller(shortest, new.workload if new.used else INFINITY)
        keeps_longest &= old.workload != committed.longest
        keeps_shortest &= old.workload != committed.shortest
        idle &= (new.cost == old.cost) & (new.emissions == old.emissions)
        idle &= new.workload == old.workload
    solution.work += 12 * solution.n_saved
    cdef bint is_exact = data.equity != STD and keeps_longest and keeps_shortest
    longest = larger(longest, committed.longest if keeps_longest else 0)
    shortest = smaller(shortest, committed.shortest if keeps_shortest else INFINITY)
    cdef double equity = larger(longest - shortest, 0) if data.equity == RANGE else 0
    cdef Objectives point = Objectives(
        committed.objectives.cost + cost,
        committed.objectives.emissions + emissions,
        longest if data.equity == LONGEST else equity,
    )
    cdef Summary after = Summary(point, feasible, shortest, longest, 0, 0)
    return Step(after, weighted(direction, cost, emissions), charge, old_charge, is_exact, idle)
