# What every search shares: the savings plan, local search and the lane that runs them.
