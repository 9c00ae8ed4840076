"""A shaded picture of a design's solids, drawn without a graphics card."""

import io
from contextlib import suppress
from functools import cache
from math import cos, radians, sin

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from gearcad.calc.results import Design, parts_of
from gearcad.errors import DesignError
from gearcad.solids.mesh import mesh_of
from gearcad.solids.trial import building
from gearcad.teeth.pieces import Array, norms
from gearcad.teeth.placing import colour, moved, placements

Indices = NDArray[np.int64]
FINER = 2  # pixels are drawn this much smaller, and averaged
LIGHT = np.array([-0.35, 0.5, 0.79])


def _camera(azimuth: float, elevation: float) -> Array:
    """Columns: right, up, and towards the eye."""
    a, e = radians(azimuth), radians(elevation)
    right, back = [-sin(a), cos(a), 0], [cos(e) * cos(a), cos(e) * sin(a), sin(e)]
    return np.array([right, np.cross(back, right), back]).T


def _runs(starts: Array, ends: Array) -> tuple[Indices, Indices]:
    """The whole numbers in each range, and which range each is from."""
    first = np.ceil(starts).astype(np.int64)
    counts = np.maximum(np.ceil(ends).astype(np.int64) - first, 0)
    which = np.repeat(np.arange(len(counts)), counts)
    return first[which] + np.arange(len(which)) - (np.cumsum(counts) - counts)[which], which


def _nearest(corners: Array, normals: Array, width: int, height: int) -> tuple[Indices, Array]:
    """For each pixel the triangle nearest the eye, or -1, and its depth."""
    y, triangle = _runs(corners[..., 1].min(axis=1), corners[..., 1].max(axis=1))
    start = corners[triangle]
    step = np.roll(start, 1, axis=1) - start
    share = (y[:, None] - start[..., 1]) / np.where(step[..., 1] == 0, np.nan, step[..., 1])
    crossings, crosses = start[..., 0] + share * step[..., 0], (share >= 0) & (share <= 1)
    left = np.where(crosses, crossings, width).min(axis=1)
    x, line = _runs(left, np.where(crosses, crossings, 0).max(axis=1))
    y, triangle = y[line], triangle[line]
    origin, normal = corners[triangle, 0], normals[triangle]
    rise = (x - origin[:, 0]) * normal[:, 0] + (y - origin[:, 1]) * normal[:, 1]
    depth, pixel = origin[:, 2] - rise / normal[:, 2], y * width + x
    depths, shown = np.full(width * height, -1e9), np.full(width * height, -1)
    np.maximum.at(depths, pixel, depth)
    front = depth == depths[pixel]
    shown[pixel[front]] = triangle[front]
    return shown.reshape(height, width), depths.reshape(height, width)


def _paint(design: Design, width: int, height: int) -> Array:
    camera = _camera(*parts_of(design)[-1].keys.shape.eye)
    mesh = cache(lambda part: mesh_of(part, part.keys.module * min(part.keys.teeth / width, 1) / 4))
    with building(design):
        placed = [(moved(mesh(p).vertices, at) @ camera, p) for _, p, at in placements(design)]
    corners = np.concatenate([points[mesh(part).triangles] for points, part in placed])
    colours = np.concatenate([np.tile(colour(p), (len(mesh(p).triangles), 1)) for _, p in placed])
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    scale = 0.94 * min(width / (high - low)[0], height / (high - low)[1])
    corners = (corners - (low + high) / 2) * scale + np.array([width / 2, height / 2, 0])
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.maximum(norms(normals), 1e-300)[:, None]
    facing = normals[:, 2] > 1e-6
    normals, colours = normals[facing], colours[facing]
    shown, depths = _nearest(corners[facing], normals, width, height)
    shades = colours * (0.5 + 0.6 * np.maximum(normals @ LIGHT, 0))[:, None]
    image: Array = np.vstack([np.minimum(shades, 1), np.ones(3)])[shown]
    # A line where the surface bends sharply or steps back.
    bends = np.vstack([normals, np.zeros(3)])[shown]
    edges = np.zeros(shown.shape, bool)
    for axis in (0, 1):
        turn = np.einsum("ijk,ijk->ij", bends, np.roll(bends, 1, axis))
        edges |= (turn < 0.8) | (np.abs(depths - np.roll(depths, 1, axis)) > 8)
    image[edges & (shown >= 0)] *= 0.55
    return image[::-1]


def portrait(design: Design, width: int = 160, height: int = 120) -> bytes:
    """A PNG. It stays white where a part is too large to mesh."""
    pixels = np.ones((FINER * height, FINER * width, 3))
    with suppress(DesignError):
        pixels = _paint(design, FINER * width, FINER * height)
    buffer = io.BytesIO()
    Image.fromarray((255 * pixels).astype(np.uint8)).reduce(FINER).save(buffer, "png")
    return buffer.getvalue()
