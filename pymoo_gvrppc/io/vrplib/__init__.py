"""Benchmark instances in VRPLIB's format, and in Solomon's."""

from pymoo_gvrppc.io.vrplib.reader import is_vrplib, read_vrplib

__all__ = ["is_vrplib", "read_vrplib"]
