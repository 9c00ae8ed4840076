"""Declares, reads and checks the keys of a design."""
