"""A web page to choose a plan on. Python computes every figure, and `page/` shows them."""

from pymoo_gvrppc.visualization.explorer.explorer import Explorer

__all__ = ["Explorer"]
