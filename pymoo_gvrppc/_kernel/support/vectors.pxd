# The part of the insertion scan that needs C: `vectors.h` says what each of these does.

cdef extern from "vectors.h" nogil:
    const double BLOCKED "GVRPPC_BLOCKED"

    ctypedef struct Rates "gvrppc_rates":
        double full
        double per_moment
        double carry
        double slope
        double offset
        double half_width
        double room

    bint has_vectors "gvrppc_has_vectors"()
    double numbered "gvrppc_numbered"(double score, int place)
    int number_in "gvrppc_number_in"(double score)
    double least_by_fours "gvrppc_least_by_fours"(
        const Rates* rates, const int* stops, const double* distances, const double* loads,
        const double* incoming, const double* outgoing, int size, bint returns,
    )
