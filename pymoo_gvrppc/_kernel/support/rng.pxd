# SplitMix64. Its whole state is one word, so each search owns one and pickles it.

from libc.stdint cimport uint64_t

ctypedef uint64_t Rng


cdef inline uint64_t random_bits(Rng* rng) noexcept nogil:
    rng[0] += 0x9E3779B97F4A7C15ULL
    cdef uint64_t bits = rng[0]
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ULL
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL
    return bits ^ (bits >> 31)


cdef inline int below(Rng* rng, int bound) noexcept nogil:
    """Return one of 0..bound-1."""
    return <int>(((random_bits(rng) >> 32) * <uint64_t>bound) >> 32)


cdef inline double uniform(Rng* rng) noexcept nogil:
    """Return a number strictly between 0 and 1."""
    return (<long long>(random_bits(rng) >> 12) + 0.5) / 4503599627370496.0


cdef inline bint chance(Rng* rng, double probability) noexcept nogil:
    return uniform(rng) < probability


cdef inline bint sometimes(Rng* rng, double probability) noexcept nogil:
    """As `chance`, but free for a part of the search that is switched off."""
    return probability > 0 and chance(rng, probability)


cdef inline void shuffle(Rng* rng, int* items, int count) noexcept nogil:
    cdef int i, j
    for i in range(count - 1, 0, -1):
        j = below(rng, i + 1)
        items[i], items[j] = items[j], items[i]
