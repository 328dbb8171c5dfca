# Operators for pymoo's genetic algorithms.
