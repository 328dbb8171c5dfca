# The directed search's settings. `algorithm/tuning.py` holds their values and meanings.

cdef struct Tuning:
    double band_slope
    double band_focus
    double exposed_starts
    double heat
    double cold
    double most_stretch
    bint final_descent
    bint cost_lane
    double exploring
    double grafts

    double mean_removed
    double long_strings
    double split_strings
    double reshapes
    int near
    double sorted_insertions
    double lenient_openings
    double blinks

    double openings
    double closings
    bint refits
    double trials
    double trial_length
