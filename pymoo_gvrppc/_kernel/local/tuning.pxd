# The directed search's settings. `algorithm/tuning.py` holds their values and meanings.

cdef struct Tuning:
    double band_slope
    double band_focus
    double exposed_starts
    double walk_length
    double heat
    double cold
    double most_stretch
    bint cost_lane
    double exploring
    double wandering
    double grafts

    double mean_removed
    double longest_string
    double split_strings
    double reshapes
    int near
    double sorted_insertions
    double hope

    double openings
    double closings
    bint refits
    double trials
    double trial_length
