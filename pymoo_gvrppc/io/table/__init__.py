"""Customer tables."""

from pymoo_gvrppc.io.table.reader import read_table

__all__ = ["read_table"]
