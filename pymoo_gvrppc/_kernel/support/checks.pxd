# The kernel works on raw pointers, which Cython's own bounds checks do not see.
# `require` stands in for them, and compiles to nothing outside the checked build.


cdef extern from "Python.h":
    const bint CHECKED "GVRPPC_CHECKED"
    void Py_FatalError(const char* message) nogil


cdef inline void require(bint condition, const char* message) noexcept nogil:
    if CHECKED and not condition:
        Py_FatalError(message)
