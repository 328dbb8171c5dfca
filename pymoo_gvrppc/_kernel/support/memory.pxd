# Allocation that fails as a MemoryError, with or without the GIL.

from libc.stdlib cimport calloc, realloc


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
