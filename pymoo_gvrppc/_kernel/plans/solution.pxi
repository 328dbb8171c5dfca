# The memory of a plan under search.

from libc.stdlib cimport free

from ._kernel.plans.routes cimport clear, reserve
from ._kernel.plans.solution cimport Route, SavedRoute, Solution
from ._kernel.support.memory cimport allocate


cdef class Workspace:
    """The owner of one `Solution`."""

    cdef readonly Model model
    cdef Solution solution

    def __cinit__(self, Model model not None, *args, **kwargs):
        cdef Solution* solution = &self.solution
        cdef int slot, rows = model.data.size, slots = model.data.n + model.data.n_vehicles
        self.model = model
        solution.data = &model.data
        solution.routes = <Route**>allocate(slots, sizeof(Route*))
        solution.idle = <int*>allocate(model.data.n_vehicles, sizeof(int))
        solution.route_of = <Route**>allocate(rows, sizeof(Route*))
        solution.position_of = <int*>allocate(rows, sizeof(int))
        solution.unrouted = <int*>allocate(rows, sizeof(int))
        solution.aside.unserved = <int*>allocate(rows, sizeof(int))
        solution.aside.toggled = <int*>allocate(rows, sizeof(int))
        solution.aside.was = <char*>allocate(rows, sizeof(char))
        solution.journal = <SavedRoute*>allocate(slots, sizeof(SavedRoute))
        solution.saved_stops = <int*>allocate(rows, sizeof(int))
        solution.scratch = <int*>allocate(2 * rows + 4, sizeof(int))
        solution.slots = <Route*>allocate(slots, sizeof(Route))
        for slot in range(slots):
            reserve(solution.data, &solution.slots[slot], 0)
        clear(solution)

    def __dealloc__(self):
        cdef Solution* solution = &self.solution
        cdef Route* route = solution.slots
        # The model may be gone already. The slots end in a zeroed one.
        while route != NULL and route.stops != NULL:
            free(route.stops)
            free(route.distances)
            free(route.loads)
            free(route.moments)
            free(route.backward)
            free(route.bulks)
            free(route.ahead)
            free(route.behind)
            route += 1
        free(solution.slots)
        free(solution.routes)
        free(solution.idle)
        free(solution.route_of)
        free(solution.position_of)
        free(solution.unrouted)
        free(solution.aside.unserved)
        free(solution.aside.toggled)
        free(solution.aside.was)
        free(solution.journal)
        free(solution.saved_stops)
        free(solution.scratch)
