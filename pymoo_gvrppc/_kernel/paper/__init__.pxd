# The published algorithm.
