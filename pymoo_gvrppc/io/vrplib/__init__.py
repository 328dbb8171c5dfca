"""Benchmark instances in VRPLIB"s format."""

from pymoo_gvrppc.io.vrplib.reader import is_vrplib, read_vrplib

__all__ = ["is_vrplib", "read_vrplib"]
