# What a move would do to its routes, without making it.

from .blocks cimport Block, Move, bulk_fits, load_of
from .model cimport Data
from .paths cimport Path, Paths, path_within, paths_between
from .solution cimport Route, totals_of
from .timing cimport duration_after_trade, duration_within
from .vehicle cimport Figures, Totals, figures_of

cdef struct Outcome:      # the two routes after a move; `second` is unused if they are one
    Figures first
    Figures second


cdef inline Outcome price(const Data* data, const Move* move) noexcept nogil:
    if move.first.route == move.second.route:
        return Outcome(price_within(data, move), Figures(0, 0, 0, False, True))
    cdef Paths paths = paths_between(data, move)
    return Outcome(
        price_trade(data, paths.first, move.first, move.second, False),
        price_trade(data, paths.second, move.second, move.first, move.reverse),
    )


cdef inline Figures price_within(const Data* data, const Move* move) noexcept nogil:
    cdef Path path = path_within(data, move)
    cdef Totals totals = totals_of(move.first.route)
    totals.length, totals.moment = path.length, path.moment
    if data.timed:
        totals.duration = duration_within(data, move)
    return figures_of(move.first.route.vehicle, data.workload, totals)


cdef inline Figures price_trade(
    const Data* data, Path path, Block given, Block taken, bint reverse
) noexcept nogil:
    cdef const Route* route = given.route
    cdef Totals totals = Totals(
        route.size - given.size + taken.size,
        path.length,
        route.load - load_of(given) + load_of(taken),
        path.moment,
        duration_after_trade(data, given, taken, reverse) if data.timed else 0,
    )
    cdef Figures figures = figures_of(route.vehicle, data.workload, totals)
    figures.fits &= bulk_fits(data, given, taken)
    return figures


cdef inline bint is_feasible(const Data* data, const Move* move) noexcept nogil:
    cdef Outcome outcome = price(data, move)
    return outcome.first.fits and outcome.second.fits
