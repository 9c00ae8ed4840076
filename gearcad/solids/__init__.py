"""Solids: their boundary, as a CadQuery solid, and as triangles."""
