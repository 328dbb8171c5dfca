"""The iterated local search as a pymoo algorithm, and the control of its compiled lanes."""

from pymoo_gvrppc.algorithm.ils import ILS

__all__ = ["ILS"]
