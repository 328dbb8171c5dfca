# The state of a walk, and of the lane that makes it.
#
# Where it runs out of vehicles, a walk may leave customers unserved at a price. The price of
# each grows while it waits, until others make way for it.

from ..archive.dominance cimport Grid
from ..local.direction cimport Direction
from ..local.tuning cimport Tuning
from ..plans.model cimport Objectives
from ..plans.solution cimport Solution
from ..support.numbers cimport larger, smaller
from ..support.rng cimport Rng
from .graft cimport Donor

cdef enum:
    NO_TYPE = -1
    EVERY_TYPE = -2

cdef extern from *:
    const double LEAST_URGENCY "4.0"
    const double MOST_URGENCY "1e12"     # above any tariff
    const double KEPT_URGENCY "300.0"    # the most that outlasts a generation once all are served
    const double URGENCY_GROWTH "0.002"  # for each step that a customer waits
    const double URGENCY_DECAY "0.8"     # factor a generation

cdef struct Walk:
    Objectives weights
    Direction direction
    double arc_score          # the mean score of an arc, which sets the scale of the rest
    double temperature
    double grafts_below       # a temperature: a hot plan would only fall back to a known one
    double cooling            # factor a step, on the temperature
    double steepening         # factor a step, on the band's slope
    double urgency            # summed over the unserved customers, before this step
    long long steps           # left
    int barred                # the vehicle type of which no more may be used
    int centre                # ruins centre on this customer and its neighbours

cdef struct Walker:           # what a lane brings to each of its walks
    Solution* solution
    const Grid* front
    Grid* finds
    const Tuning* tuning
    Rng* rng
    double* urgency           # by customer: the price of leaving it unserved, in arc scores
    long long next_offer      # the work before which no plan is stored or straightened
    Donor donor
    int grafts_left           # from that donor


cdef inline void relax(Walker* walker, double least) noexcept nogil:
    """Let the prices of leaving customers unserved fall back, but not below `least`."""
    cdef double most = KEPT_URGENCY if walker.front.unserved == 0 else MOST_URGENCY
    cdef int row
    for row in range(walker.solution.data.size):
        walker.urgency[row] = larger(smaller(walker.urgency[row] * URGENCY_DECAY, most), least)


cdef inline double urge(Walker* walker, double growth) noexcept nogil:
    """Raise the prices of the unserved customers by a factor, and return their sum."""
    cdef double total = 0
    cdef double* urgency
    cdef int index
    for index in range(walker.solution.aside.n_unserved):
        urgency = &walker.urgency[walker.solution.aside.unserved[index]]
        urgency[0] = smaller(urgency[0] * growth, MOST_URGENCY)
        total += urgency[0]
        walker.solution.work += 2
    return total
