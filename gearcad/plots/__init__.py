"""The plots of `gearcad calc --plot`."""
