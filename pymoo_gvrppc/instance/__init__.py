"""The data of one routing task, with its checks and its measures of distance."""

from pymoo_gvrppc.instance.instance import Instance

__all__ = ["Instance"]
