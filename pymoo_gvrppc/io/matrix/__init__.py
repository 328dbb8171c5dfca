"""Matrices of distances and travel times."""

from pymoo_gvrppc.io.matrix.reader import MatrixFile

__all__ = ["MatrixFile"]
