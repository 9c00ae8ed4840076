"""Reads an STL file back, and measures its triangles."""

import numpy as np


def read_stl(path):
    """The corners of each triangle."""
    facet = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    data = path.read_bytes()
    assert len(data) == 84 + 50 * int.from_bytes(data[80:84], "little")
    return np.frombuffer(data, facet, offset=84)["corners"].astype(float) + 0.0


def _numbered(points):
    """Equal points get one number. A hash of their bits sorts much faster than they do."""
    mixed = np.zeros(len(points), np.uint64)
    for bits in points.view(np.uint64).T:
        mixed = (mixed ^ bits ^ bits >> 29) * np.uint64(0x9E3779B97F4A7C15)
        mixed ^= mixed >> 32
    order = np.argsort(mixed)
    new = (np.diff(points[order], axis=0) != 0).any(axis=1)
    assert (new == (np.diff(mixed[order]) != 0)).all(), "two points have one hash"
    numbers = np.zeros(len(points), np.int64)
    numbers[order[1:]] = np.cumsum(new)
    return numbers


def is_closed(corners):
    """Each edge is run through exactly once in each direction."""
    starts = _numbered(corners.reshape(-1, 3)).reshape(-1, 3)
    ends = np.roll(starts, -1, axis=1)
    forth, back = np.sort((starts << 32 | ends).ravel()), np.sort((ends << 32 | starts).ravel())
    return bool((starts != ends).all() and (np.diff(forth) > 0).all() and (forth == back).all())


def mesh_volume_and_area(corners):
    a, b, c = (corners - corners.mean(axis=(0, 1))).transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    return (a * normals).sum() / 6, np.linalg.norm(normals, axis=1).sum() / 2
