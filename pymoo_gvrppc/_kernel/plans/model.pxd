# The problem as the kernel sees it. Read-only, so threads share it.

from ..support.checks cimport require

cdef enum Equity:
    RANGE
    LONGEST
    STD

cdef struct Data:
    int n                     # customers are 1..n, the depot is 0
    int max_private
    Equity equity
    double tolerance          # relative
    double capacity           # tolerance included
    double max_length         # tolerance included; infinite without a limit
    double penalty
    double per_distance
    double per_load_distance
    double typical_distance   # the scale on which an equity near zero is compared
    double direct_moment      # load-distance if every customer were served directly
    bint symmetric
    const double* demands
    const double* outgoing    # row i: distances from i
    const double* coords      # two a node, or NULL
    # Set by Model.prepare_search:
    const double* incoming    # row i: distances to i
    const int* neighbours     # row i: other customers, nearest first
    int n_neighbours


cdef inline const double* distances_from(const Data* data, int node) noexcept nogil:
    require(0 <= node <= data.n, "node out of range")
    return data.outgoing + <size_t>node * (data.n + 1)


cdef inline const double* distances_to(const Data* data, int node) noexcept nogil:
    require(0 <= node <= data.n and data.incoming != NULL, "node out of range")
    return data.incoming + <size_t>node * (data.n + 1)


cdef inline double arc(const Data* data, int origin, int destination) noexcept nogil:
    require(0 <= destination <= data.n, "node out of range")
    return distances_from(data, origin)[destination]


cdef inline const int* neighbours_of(const Data* data, int customer) noexcept nogil:
    require(1 <= customer <= data.n and data.neighbours != NULL, "customer out of range")
    return data.neighbours + <size_t>customer * data.n_neighbours


cdef inline double cost_rate(const Data* data, bint private) noexcept nogil:
    return 1.0 if private else data.penalty
