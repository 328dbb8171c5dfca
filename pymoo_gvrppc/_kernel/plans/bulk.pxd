# The measures of a load beyond its mass, such as volume and pallets. Unused ones are 0.

cdef enum:
    N_BULK = 3

cdef struct Bulk:
    double amounts[N_BULK]


cdef inline Bulk no_bulk() noexcept nogil:
    cdef Bulk bulk
    cdef int measure
    for measure in range(N_BULK):
        bulk.amounts[measure] = 0
    return bulk


cdef inline Bulk plus(Bulk first, Bulk second) noexcept nogil:
    cdef int measure
    for measure in range(N_BULK):
        first.amounts[measure] += second.amounts[measure]
    return first


cdef inline Bulk minus(Bulk first, Bulk second) noexcept nogil:
    cdef int measure
    for measure in range(N_BULK):
        first.amounts[measure] -= second.amounts[measure]
    return first


cdef inline bint holds(Bulk capacity, Bulk bulk) noexcept nogil:
    cdef bint fits = True
    cdef int measure
    for measure in range(N_BULK):
        fits &= bulk.amounts[measure] <= capacity.amounts[measure]
    return fits
