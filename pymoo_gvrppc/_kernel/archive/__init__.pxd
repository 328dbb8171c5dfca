# Sets of non-dominated plans.
