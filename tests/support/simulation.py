"""Brute-force cutting: a tool is rolled past the blank, and what it never reaches is the gear.

Nothing here comes from gearcad. Each function gives the signed distance in mm of points from the
true surface, positive outside the material.
"""

import numpy as np
from scipy.optimize import brentq
from scipy.spatial import KDTree


def deepest_cut(distance_to_tool, count, reach, steps=500):
    """For each point, the least distance to the tool over all its positions."""
    positions = np.linspace(-reach, reach, steps)
    coarse = distance_to_tool(np.tile(positions, (count, 1)))
    dips = (coarse <= np.roll(coarse, 1, 1)) & (coarse <= np.roll(coarse, -1, 1))
    least = np.full(count, np.inf)
    # An undercut point is passed twice, so several dips are followed.
    for column in np.argsort(np.where(dips, coarse, np.inf), axis=1)[:, :3].T:
        centre, width = positions[column], positions[1] - positions[0]
        for _ in range(5):
            tried = centre[:, None] + np.linspace(-width, width, 13)
            distances = distance_to_tool(tried)
            centre, width = tried[np.arange(count), distances.argmin(axis=1)], width / 6
        least = np.minimum(least, distances.min(axis=1))
    return least


def _fold(value, period):
    """The distance from the nearest multiple of the period."""
    return np.abs((value + period / 2) % period - period / 2)


def rack_tooth_distance(across, depth, *, alpha, dedendum, radius):
    """From a basic rack's tool tooth, in modules: off its middle, and beyond its datum line."""
    flank = (across - np.pi / 4) * np.cos(alpha) + depth * np.sin(alpha)
    centre_depth = dedendum - radius
    centre = np.pi / 4 - centre_depth * np.tan(alpha) - radius / np.cos(alpha)
    du, dv = across - centre, depth - centre_depth
    on_rounding = (du > 0) & (dv * np.cos(alpha) > du * np.sin(alpha))
    return np.where(on_rounding, np.hypot(du, dv) - radius, np.maximum(flank, depth - dedendum))


def hobbed(points, *, m, z, tip, x=0, alpha=20, beta=0, dedendum=1.25, radius=0.38):
    """`beta` is negative for a left hand. The hob is a rack with oblique teeth."""
    alpha, beta = np.radians([alpha, beta])
    pitch = z * m / np.cos(beta) / 2
    r, angle = np.hypot(*points.T[:2]), np.arctan2(points[:, 1], points[:, 0])

    def distance(turn):
        along = r[:, None] * np.sin(turn) - pitch * (turn - angle[:, None])
        normal = (along * np.cos(beta) - points[:, 2:] * np.sin(beta)) / m
        depth = (pitch - r[:, None] * np.cos(turn)) / m + x
        across = _fold(normal - np.pi / 2, np.pi)
        return m * rack_tooth_distance(across, depth, alpha=alpha, dedendum=dedendum, radius=radius)

    reach = np.arccos(max((pitch + m * (x - dedendum)) / tip, 0)) + 0.05
    return np.maximum(r - tip, -deepest_cut(distance, len(points), reach))


def _unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


class Tool:
    """Half a tool tooth as a dense curve: flank, rounding and tip.

    `flank(t)` rises to the tip for t from 0 to 1; `height` grows that way, and `land(point)`
    runs along the tip.
    """

    def __init__(self, flank, height, tip, rounding, land, spherical=False):
        def normal(t):
            tangent = flank(t + 1e-7) - flank(t - 1e-7)
            return _unit(np.cross(flank(t) if spherical else [0, 0, 1], tangent))

        def centre(t):
            return flank(t) - rounding * normal(t)

        def tip_normal(point):
            steps = 1e-6 * np.eye(3)
            return _unit(np.stack([height(point + s) - height(point - s) for s in steps], -1))

        def short(t):
            middle = centre(np.array([t]))
            return (height(middle + rounding * tip_normal(middle)) - tip)[0]

        end = np.array([brentq(short, 0.02, 1)])
        t, share = np.linspace(1e-4, end[0], 6000), np.linspace(0, 1, 1500)[:, None]
        arc = _unit((1 - share) * normal(end) + share * tip_normal(centre(end)))
        corner = centre(end) + rounding * arc
        top = land(corner[-1])
        self.points = np.vstack([flank(t), corner, top])
        self.points = _unit(self.points) if spherical else self.points
        self.normals = np.vstack([normal(t), arc, tip_normal(top)])
        self.tree = KDTree(self.points, leafsize=64, balanced_tree=False)
        self.spacing = np.linalg.norm(np.diff(self.points, axis=0), axis=1).max()

    def distance(self, points):
        far, index = self.tree.query(points, eps=1e-3)
        across = ((points - self.points[index]) * self.normals[index]).sum(axis=-1)
        return np.where(far**2 - across**2 < (20 * self.spacing) ** 2, across, far)


def _plane(radius, angle):
    return np.stack([radius * np.cos(angle), radius * np.sin(angle), 0 * angle], axis=-1)


def shaped(points, *, m, z, tip, cutter, x=0, cutter_x=0, alpha=20, beta=0, radius=0.38):
    """A ring, whose shift has the ISO sign. `tip` is the radius of its tips."""
    alpha, beta = np.radians([alpha, beta])
    alpha_t = np.arctan(np.tan(alpha) / np.cos(beta))
    pitch, base = z * m / np.cos(beta) / 2, cutter * m / np.cos(beta) / 2 * np.cos(alpha_t)
    involute = np.tan(alpha_t) - alpha_t
    wanted = involute + 2 * np.tan(alpha) * (x + cutter_x) / (cutter - z)
    working = brentq(lambda a: np.tan(a) - a - wanted, 0.01, 1.4)
    apart = base * (z / cutter - 1) / np.cos(working)
    cutter_tip = pitch + m * (1.25 - x) - apart
    start = (np.pi / 2 + 2 * cutter_x * np.tan(alpha)) / cutter + involute
    last = 1.05 * np.sqrt((cutter_tip / base) ** 2 - 1)
    tool = Tool(
        lambda t: _plane(base * np.hypot(1, t * last), start - t * last + np.arctan(t * last)),
        lambda p: np.hypot(p[..., 0], p[..., 1]),
        cutter_tip,
        max(radius, 1e-6) * m,
        lambda p: _plane(cutter_tip, np.linspace(np.arctan2(p[1], p[0]), 0, 1000)),
    )
    r = np.hypot(*points.T[:2])
    angle = np.arctan2(points[:, 1], points[:, 0]) - points[:, 2] * np.tan(beta) / pitch

    def distance(turn):
        seen = r[:, None] * np.exp(1j * turn) - apart
        cutter_turn = (turn - angle[:, None] + np.pi / z) * z / cutter
        across = _fold(np.angle(seen) - cutter_turn, 2 * np.pi / cutter)
        return tool.distance(_plane(np.abs(seen), across))

    reach = np.arccos((tip**2 + apart**2 - cutter_tip**2) / (2 * tip * apart)) + 0.02
    return np.maximum(tip - r, -deepest_cut(distance, len(points), reach, 200))


def _sphere(polar, azimuth):
    return np.stack(
        [
            np.sin(polar) * np.cos(azimuth),
            np.sin(polar) * np.sin(azimuth),
            np.cos(polar) + 0 * azimuth,
        ],
        axis=-1,
    )


def about_z(points, angle):
    flat = (points[..., 0] + 1j * points[..., 1]) * np.exp(1j * angle)
    return np.stack([flat.real, flat.imag, points[..., 2] + 0 * angle], axis=-1)


def _polar(points):
    return np.arctan2(np.hypot(points[..., 0], points[..., 1]), points[..., 2])


def _crown_flank(form, cone, alpha, rolling):
    """The generating gear's flank by a parameter that is 0 on its pitch cone, at azimuth 0."""

    def straight(s):
        down = np.array([np.cos(cone), 0, -np.sin(cone)])
        heading = np.cos(alpha) * down + np.sin(alpha) * np.array([0, -1, 0])
        return np.cos(s)[:, None] * _sphere(cone, 0.0) + np.sin(s)[:, None] * heading

    def involute(s):
        # A point of a great circle that rolls on the base cone, which lies alpha off the equator.
        arc = np.arcsin(np.clip(np.sin(s) / np.sin(alpha), -1, 1))
        lag = np.arctan2(np.sin(arc) * np.cos(alpha), np.cos(arc))
        return _sphere(np.pi / 2 + s, lag - arc / np.cos(alpha))

    def cycloid(s):
        # A point of a cone that rolls on the crown's plane, on one side or the other.
        spin = np.abs(s) / np.sin(rolling)
        rise = np.sign(s) * np.sin(rolling) * np.cos(rolling) * (1 - np.cos(spin))
        forward = 1 - np.sin(rolling) ** 2 * (1 - np.cos(spin))
        point = np.stack([forward, np.sign(s) * np.sin(rolling) * np.sin(spin), -rise], axis=-1)
        return about_z(point, -s)

    return {"involute": involute, "cycloid": cycloid}.get(form, straight)


class _Planer:
    """A generating gear that rolls with a bevel gear."""

    def __init__(self, *, m, z, delta, form, x=0, alpha=20, radius=0.38, rolling=None):
        rolling = np.radians(rolling or 0.4 * delta)
        alpha, delta = np.radians([alpha, delta])
        self.outer = outer = z * m / (2 * np.sin(delta))
        dedendum = np.arctan(m * (1.25 - x) / outer)
        self.cone = cone = np.pi / 2 - dedendum if form == "pseudo-octoid" else np.pi / 2
        self.ratio, self.shaft = np.sin(cone) / np.sin(delta), delta + cone
        half_gap = (np.pi / 2 - 2 * x * np.tan(alpha)) / z / self.ratio
        flank = _crown_flank(form, cone, alpha, rolling)
        span = {"involute": 0.999 * alpha, "cycloid": 0.9 * np.pi * np.sin(rolling)}.get(form, 1.0)
        high = min(span, (9 if form == "cycloid" else 1.6) * dedendum)
        low = min(span, (9 if form == "cycloid" else 2.5) * m / outer)
        self.tool = Tool(
            lambda t: about_z(flank(t * (low + high) - low), half_gap + 0 * t),
            _polar,
            cone + dedendum,
            np.tan(max(radius, 1e-5) * m / outer),
            lambda p: _sphere(cone + dedendum, np.linspace(np.arctan2(p[1], p[0]), 0, 1000)),
            spherical=True,
        )
        self.reach = min(5 * m / outer * self.ratio, 1.5) * (1.6 if form == "cycloid" else 1)

    def other_frame(self, points):
        """From the gear's frame to the tool's, or back."""
        u, v, w = np.moveaxis(points, -1, 0)
        sine, cosine = np.sin(self.shaft), np.cos(self.shaft)
        return np.stack([w * sine - u * cosine, v, u * sine + w * cosine], axis=-1)


def planed(points, **machine):
    """A bevel gear's flanks and root. `points` are seen from the apex, the axis along +Z."""
    planer, z, polar = _Planer(**machine), machine["z"], _polar(points)[:, None]
    from_gap = _fold(np.arctan2(points[:, 1], points[:, 0]) - np.pi / z, 2 * np.pi / z)[:, None]

    def distance(turn):
        seen = about_z(planer.other_frame(_sphere(polar, turn)), (from_gap - turn) / planer.ratio)
        seen[..., 1] = np.abs(seen[..., 1])
        return planer.tool.distance(seen)

    return -deepest_cut(distance, len(points), planer.reach, 200) * np.linalg.norm(points, axis=1)


def bevel_contacts(**machine):
    """The points of the gear that the last third of the tool's flank generates."""
    planer = _Planer(**machine)
    points, normals = planer.tool.points[4000:6000:20], planer.tool.normals[4000:6000:20]
    # A point cuts when its normal great circle passes through the pitch line.
    poles = np.cross(points, normals) * np.sign(np.cross(points, normals)[:, 1:2])
    turn = np.arctan2(poles[:, 0], poles[:, 1])
    on_gear = about_z(planer.other_frame(about_z(points, turn)), -turn * planer.ratio)
    return planer.outer * about_z(on_gear, np.pi / machine["z"])
