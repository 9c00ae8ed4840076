"""Every number of a design, and its findings. Angles are radians inside, degrees in results."""
