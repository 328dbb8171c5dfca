"""Distance matrices."""

from pymoo_gvrppc.io.matrix.reader import read_matrix

__all__ = ["read_matrix"]
