"""Many designs, checked first and built in parallel."""
