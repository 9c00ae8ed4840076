"""Workshop drawings and cut outlines. Points are complex numbers, in mm on paper."""
