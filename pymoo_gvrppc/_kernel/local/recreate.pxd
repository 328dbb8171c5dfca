# Greedy reinsertion of the unrouted customers.

from libc.math cimport INFINITY
from libc.string cimport memset

from ..plans.aside cimport LEFT, set_aside, take_back
from ..plans.model cimport Data, Objectives, Parcel, alone_with, arc, has_tariff
from ..plans.routes cimport commit, insert, recall, roll_back, spare
from ..plans.solution cimport Route, Solution, route_fits
from ..plans.vehicle cimport Figures
from ..support.rng cimport Rng, below, shuffle, sometimes
from .direction cimport Direction, outside, score_of, weighted
from .hosts cimport MAX_HOSTS, list_hosts, list_with_room
from .insertion cimport Place, scan
from .tuning cimport Tuning

cdef enum:
    BATCH = 8         # insertions that share one list of routes, as a ruin's customers lie together
    MAX_SORTED = 64


cdef inline int reinsert(
    Solution* solution, const Direction* direction, const Tuning* tuning, double allowance, Rng* rng
) except -1 nogil:
    """Put each customer at its best place: in a changed, near or new route, or aside.

    Give up, and return False, once that has raised the weighted cost by more than the `allowance`.
    """
    cdef Route* hosts[MAX_HOSTS + BATCH]
    cdef Place best
    cdef int customer, n_hosts = 0, turn = 0
    put_in_order(solution, tuning, rng)
    while solution.n_unrouted > 0:
        if allowance < 0:
            return False
        if turn % BATCH == 0:
            n_hosts = list_hosts(solution, tuning.near, hosts)
        turn += 1
        solution.n_unrouted -= 1
        customer = solution.unrouted[solution.n_unrouted]
        best = best_place(solution, hosts, n_hosts, direction, customer)
        if best.route != NULL:
            allowance -= direction.slope * outside(direction, best.route.workload)
        put(solution, customer, best)
        if solution.route_of[customer] != NULL:
            allowance += direction.slope * outside(direction, solution.route_of[customer].workload)
        allowance -= best.score if best.score < INFINITY else 0
        hosts[n_hosts] = solution.route_of[customer]
        n_hosts += best.vehicle != NULL
    return True


cdef inline Place best_place(
    Solution* solution, Route** hosts, int n_hosts, const Direction* direction, int customer
) noexcept nogil:
    """With no place at all, the score is infinite and the customer goes unserved."""
    cdef Route* roomy[MAX_HOSTS]
    cdef Place best = Place(INFINITY, NULL, 0, NULL)
    cdef Objectives floor = solution.data.floors[customer]
    cdef int count = list_with_room(solution, hosts, n_hosts, customer, roomy)
    scan(solution, roomy, count, direction, customer, &best)
    if best.score > weighted(direction, floor.cost, floor.emissions):
        try_alone(solution, direction, customer, &best)
    if best.score == INFINITY:
        count = list_with_room(solution, solution.routes, solution.n_routes, customer, roomy)
        scan(solution, roomy, count, direction, customer, &best)
    return best


cdef inline int put(Solution* solution, int customer, Place place) except -1 nogil:
    if place.vehicle != NULL:
        place.route = spare(solution, place.vehicle)
    if place.route != NULL:
        return insert(solution, place.route, place.after, customer)
    set_aside(solution, customer)
    return 0


cdef inline int place_cheaply(Solution* solution, int customer) except -1 nogil:
    """Give a customer who is aside its cheapest place in a committed solution, and commit."""
    cdef Direction direction = Direction(1, 0, 0, 0, 0)
    cdef Place best = Place(INFINITY, NULL, 0, NULL)
    cdef Tuning plain
    cdef Rng rng = 0
    memset(&plain, 0, sizeof(Tuning))
    plain.near = MAX_HOSTS
    recall(solution, customer)
    reinsert(solution, &direction, &plain, INFINITY, &rng)
    cdef const Route* route = solution.route_of[customer]
    if route != NULL and not route_fits(solution.data, route):
        roll_back(solution)  # the scan was misled by rounding, which a route alone never is
        take_back(solution, customer)
        try_alone(solution, &direction, customer, &best)
        put(solution, customer, best)
    commit(solution)
    return 0


cdef inline void put_in_order(Solution* solution, const Tuning* tuning, Rng* rng) noexcept nogil:
    """Shuffle the unrouted customers. Sometimes the hardest to place then go first."""
    cdef const Data* data = solution.data
    cdef double hardness[MAX_SORTED]
    cdef int* customers = solution.unrouted
    cdef int index, place, customer, kind
    cdef double value
    shuffle(rng, customers, solution.n_unrouted)
    if solution.n_unrouted > MAX_SORTED or not sometimes(rng, tuning.sorted_insertions):
        return
    kind = below(rng, 5 if data.timed else 3)
    for index in range(solution.n_unrouted):
        customer = customers[index]
        if solution.aside.was[customer] == LEFT and not has_tariff(data, customer):
            value = INFINITY
        elif kind < 2:
            value = data.demands[customer]
        elif kind == 2:
            value = arc(data, 0, customer)
        else:
            value = data.hours[customer].ready - data.hours[customer].latest
        place = index
        while place > 0 and hardness[place - 1] > value:
            hardness[place], customers[place] = hardness[place - 1], customers[place - 1]
            place -= 1
        hardness[place], customers[place] = value, customer
    solution.work += 15 * solution.n_unrouted


cdef inline void try_alone(
    Solution* solution, const Direction* direction, int customer, Place* best
) noexcept nogil:
    """Improve on `best` with the tariff or a new route."""
    cdef const Data* data = solution.data
    cdef const Figures* alone = alone_with(data, customer)
    cdef Parcel parcel = data.parcels[customer]
    cdef double score
    cdef int number
    if parcel.tariff < INFINITY:
        score = weighted(direction, parcel.tariff, parcel.emissions)
        if score < best.score:
            best[0] = Place(score, NULL, 0, NULL)
    for number in range(data.n_vehicles):
        if solution.idle[number] > 0 and alone[number].fits:
            score = score_of(direction, alone[number])
            if score < best.score:
                best[0] = Place(score, NULL, 0, &data.vehicles[number])
    solution.work += 3 * data.n_vehicles
