"""`front.json`: a front with all that is needed to use it. docs/outputs.md defines the format."""

from pymoo_gvrppc.io.stored_front.document import load_front, save_front

__all__ = ["load_front", "save_front"]
