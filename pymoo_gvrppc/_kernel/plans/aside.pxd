# Setting customers aside, for a tariff or unserved, and taking them back.

from ..support.checks cimport require
from .model cimport Parcel, has_tariff
from .solution cimport Aside, Solution, is_aside

cdef enum:
    ROUTED = 1
    LEFT = 2


cdef inline void set_aside(Solution* solution, int customer) noexcept nogil:
    """The customer must be in no route."""
    require(not is_aside(solution, customer), "set aside twice")
    note(solution, customer, ROUTED)
    enter(solution, customer)


cdef inline void take_back(Solution* solution, int customer) noexcept nogil:
    """The caller must give the customer a place again."""
    require(is_aside(solution, customer), "not aside")
    note(solution, customer, LEFT)
    leave(solution, customer)


cdef inline void note(Solution* solution, int customer, char state) noexcept nogil:
    cdef Aside* aside = &solution.aside
    if not aside.was[customer]:
        aside.was[customer] = state
        aside.toggled[aside.n_toggled] = customer
        aside.n_toggled += 1
    solution.work += 10


cdef inline void enter(Solution* solution, int customer) noexcept nogil:
    cdef Aside* aside = &solution.aside
    solution.route_of[customer] = NULL
    solution.position_of[customer] = -1 - aside.n_unserved  # so that `leave` need not search
    if has_tariff(solution.data, customer):
        aside.sums.tariff += solution.data.parcels[customer].tariff
        aside.sums.emissions += solution.data.parcels[customer].emissions
    else:
        aside.unserved[aside.n_unserved] = customer
        aside.n_unserved += 1


cdef inline void leave(Solution* solution, int customer) noexcept nogil:
    cdef Aside* aside = &solution.aside
    cdef int last
    if has_tariff(solution.data, customer):
        aside.sums.tariff -= solution.data.parcels[customer].tariff
        aside.sums.emissions -= solution.data.parcels[customer].emissions
    else:
        aside.n_unserved -= 1
        last = aside.unserved[aside.n_unserved]
        aside.unserved[-1 - solution.position_of[customer]] = last
        solution.position_of[last] = solution.position_of[customer]
    solution.position_of[customer] = 0


cdef inline void commit_aside(Aside* aside) noexcept nogil:
    cdef int index
    for index in range(aside.n_toggled):
        aside.was[aside.toggled[index]] = 0
    aside.n_toggled = 0
    aside.saved_sums = aside.sums


cdef inline void roll_back_aside(Solution* solution) noexcept nogil:
    """The routes are rolled back after this, and claim their own customers."""
    cdef Aside* aside = &solution.aside
    cdef int index, customer
    for index in range(aside.n_toggled):
        customer = aside.toggled[index]
        if aside.was[customer] == LEFT and not is_aside(solution, customer):
            enter(solution, customer)
        elif aside.was[customer] == ROUTED and is_aside(solution, customer):
            leave(solution, customer)
    aside.sums = aside.saved_sums  # free of rounding


cdef inline void clear_aside(Aside* aside) noexcept nogil:
    aside.sums = aside.saved_sums = Parcel(0, 0)
    aside.n_unserved = 0
