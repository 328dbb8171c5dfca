"""The routing problem as pymoo sees it, and the permutations that encode its plans."""

from pymoo_gvrppc.problem.gvrppcwe import GVRPPCWE

__all__ = ["GVRPPCWE"]
