"""Seeded designs from the whole stated range, which lean on its edges."""
