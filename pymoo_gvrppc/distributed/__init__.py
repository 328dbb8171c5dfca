"""Independent searches on many cores or machines, merged into one front."""

from pymoo_gvrppc.distributed.minimize import minimize_islands

__all__ = ["minimize_islands"]
