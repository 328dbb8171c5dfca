# The addresses of NumPy arrays. Typed memoryviews would add a quarter to the build's time.


cdef inline void* address(array, str dtype) except NULL:
    """The caller keeps the array alive, and within its shape."""
    if array.dtype != dtype or not array.flags.c_contiguous:
        raise ValueError(f"expected a contiguous array of {dtype}")
    return <void*><size_t>array.ctypes.data


cdef inline int* integers(array) except NULL:
    return <int*>address(array, "int32")


cdef inline double* floats(array) except NULL:
    return <double*>address(array, "float64")


cdef struct Rows:
    int* values
    Py_ssize_t count
    int width


cdef inline Rows rows_in(array) except *:
    cdef Rows rows
    rows.values = integers(array)
    rows.count, rows.width = array.shape
    return rows


cdef inline int* row_at(Rows rows, Py_ssize_t row) noexcept nogil:
    return rows.values + row * rows.width
