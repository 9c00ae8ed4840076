"""The views of a part, each on a canvas of its own."""
