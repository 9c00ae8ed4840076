"""The tables of the standards, and look-ups in them. data/README.md gives the sources."""
