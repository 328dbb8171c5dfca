"""Vehicle tables."""

from pymoo_gvrppc.io.fleet_table.reader import FleetTable

__all__ = ["FleetTable"]
