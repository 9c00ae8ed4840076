"""A design as text, HTML and JSON."""
