"""Sets of plans: joining, scaling and thinning them, and making a pymoo `Result`."""

from pymoo_gvrppc.front.front import Front, as_front, origin_of

__all__ = ["Front", "as_front", "origin_of"]
