"""Tooth curves and outlines in space, as arrays."""
