# Allocation that fails as a MemoryError, with or without the GIL.

from libc.stdlib cimport calloc, realloc
from libc.string cimport memset


cdef inline void* allocate(size_t count, size_t size) except NULL nogil:
    """Return zeroed memory for `count` items."""
    cdef void* memory = calloc(count + 1, size)
    if memory == NULL:
        with gil:
            raise MemoryError()
    return memory


cdef inline void* resize(void* memory, size_t count, size_t size) except NULL nogil:
    """Return `memory` with room for `count` items. On failure it stays valid."""
    cdef void* resized = realloc(memory, (count + 1) * size)
    if resized == NULL:
        with gil:
            raise MemoryError()
    return resized


cdef inline void* widen(void* memory, size_t old, size_t count, size_t size) except NULL nogil:
    """As `resize`, with zeros after the `old` items."""
    cdef char* widened = <char*>resize(memory, count, size)
    memset(widened + old * size, 0, (count - old) * size)
    return widened
