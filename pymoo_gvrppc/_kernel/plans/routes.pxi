# The memory of a plan under search.

from libc.stdlib cimport free

from ._kernel.plans.routes cimport Route, SavedRoute, Solution, clear, reserve
from ._kernel.support.memory cimport allocate


cdef class Workspace:
    """The owner of one `Solution`."""

    cdef readonly Model model
    cdef Solution solution

    def __cinit__(self, Model model not None, *args, **kwargs):
        cdef Solution* solution = &self.solution
        cdef int slot, count = model.data.n + 2
        self.model = model
        solution.data = &model.data
        solution.routes = <Route**>allocate(count, sizeof(Route*))
        solution.route_of = <Route**>allocate(count, sizeof(Route*))
        solution.position_of = <int*>allocate(count, sizeof(int))
        solution.unrouted = <int*>allocate(count, sizeof(int))
        solution.journal = <SavedRoute*>allocate(count, sizeof(SavedRoute))
        solution.saved_stops = <int*>allocate(count, sizeof(int))
        solution.scratch = <int*>allocate(2 * count, sizeof(int))
        solution.slots = <Route*>allocate(count, sizeof(Route))
        for slot in range(count):
            reserve(&solution.slots[slot], 0)
        clear(solution)

    def __dealloc__(self):
        cdef Solution* solution = &self.solution
        cdef Route* route = solution.slots
        # The model may be gone already. The slots end in a zeroed one.
        while route != NULL and route.stops != NULL:
            free(route.stops)
            free(route.visits)
            route += 1
        free(solution.slots)
        free(solution.routes)
        free(solution.route_of)
        free(solution.position_of)
        free(solution.unrouted)
        free(solution.journal)
        free(solution.saved_stops)
        free(solution.scratch)
