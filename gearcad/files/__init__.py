"""Every export format, each file written whole."""
