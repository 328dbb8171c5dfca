# Checks, memory and random numbers.
