# The directed search's settings. `algorithm/directed.py` holds their values and meanings.


cdef struct Tuning:
    double band_slope
    double band_focus
    double exposed_starts
    double lenient_openings
    double long_strings
    double split_strings
    double blinks
    double reshapes
    double grafts
    double exploring
    double most_stretch
    double mean_removed
    double sorted_insertions
    double openings
    double refits
    double first_urgency
    double urgency_growth
    double urgency_decay
    double hot
    double cold
    int near
    int recalls
    bint far_routes
    bint final_descent
    bint cost_lane
