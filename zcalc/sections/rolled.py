"""Rolled and welded shapes (I, U, Z, T and L): their limits, outline and mid-line.

The origin is on the bottom face: on the axis of an I or a tee, and at the back of the web otherwise.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from zcalc.sections.joints import Joint
from zcalc.sections.midline import Midline
from zcalc.sections.polygon import Array, rounded

Dims = Mapping[str, float]
Corners = list[tuple[float, float, float]]
#: What is limited, its value, "<" or "≤", what limits it, and the value of that.
Limit = tuple[str, float, str, str, float]


def limits(shape: str, d: Dims) -> Iterator[Limit]:
    """What the dimensions must satisfy for the shape to exist."""
    h, b, r, r2 = d["h"], d["b"], d["r"], d.get("r2", 0.0)
    if shape == "L":
        yield "t", d["t"], "<", "the shorter leg", min(h, b)
        yield "r2", r2, "≤", "t", d["t"]
        yield "r + r2", r + r2, "≤", "the shorter leg less t", min(h, b) - d["t"]
        return
    tw, tf = d["tw"], d["tf"]
    depth, room = ("h", h) if shape == "T" else ("h/2", h / 2)
    yield "tw", tw, "<", "b", b
    yield "tf", tf, "<", depth, room
    # The two fillets of a Z are on opposite faces of the web, so each has all of it.
    yield ("r", r, "≤", "h − 2 tf", h - 2 * tf) if shape == "Z" else ("r", r, "≤", f"{depth} − tf", room - tf)
    if shape in "IT":
        yield "r", r, "≤", "(b − tw)/2", (b - tw) / 2
    else:
        yield "r2", r2, "≤", "tf", tf
        yield "r + r2" if r2 else "r", r + r2, "≤", "b − tw", b - tw


def flange_thickness(d: Dims, y: float) -> float:
    """At a distance y from the back of the web. DIN 1026-1 moves the point where tf holds above h = 300."""
    reference = d["b"] / 2 if d["h"] <= 300 else (d["b"] + d["tw"]) / 2
    return d["tf"] + d.get("slope", 0.0) / 100 * (reference - y)


def outline(shape: str, d: Dims, chords: int) -> Array:
    h, b, r, r2 = d["h"], d["b"], d["r"], d.get("r2", 0.0)
    if shape == "L":
        t = d["t"]
        return rounded([(0, 0, 0), (b, 0, 0), (b, t, r2), (t, t, r), (t, h, r2), (0, h, 0)], chords)
    tw, tf = d["tw"], d["tf"]
    if shape in "IT":
        top: Corners = [(tw / 2, h - tf, r), (b / 2, h - tf, 0), (b / 2, h, 0)]
        half = (_mirrored(top, h) if shape == "I" else [(tw / 2, 0, 0)]) + top
        return rounded(half + [(-y, z, radius) for y, z, radius in reversed(half)], chords)
    top = [(tw, h - flange_thickness(d, tw), r), (b, h - flange_thickness(d, b), r2), (b, h, 0), (0, h, 0)]
    bottom = _mirrored(top, h) if shape == "U" else [(tw - y, h - z, radius) for y, z, radius in top]
    return rounded(bottom + top, chords)


def _mirrored(top: Corners, h: float) -> Corners:
    return [(y, h - z, radius) for y, z, radius in reversed(top)]


def midline(shape: str, d: Dims) -> Midline:
    """Plates from the bottom up. The web of an I or a tee has its clear depth, so no steel counts twice."""
    h, b = d["h"], d["b"]
    if shape == "L":
        e = d["t"] / 2
        return Midline.from_nodes([(b, e), (e, e), (e, h)], d["t"])
    tw, tf = d["tw"], d["tf"]
    low, high = tf / 2, h - tf / 2
    if shape in "UZ":
        nodes = [(b if shape == "U" else tw - b, low), (tw / 2, low), (tw / 2, high), (b, high)]
        return Midline.from_nodes(nodes, [tf, tw, tf])
    foot = tf if shape == "I" else 0.0
    gap = low / (h - tf - foot)
    web, top = (0, foot, 0, h - tf, tw), (-b / 2, high, b / 2, high, tf)
    if shape == "T":
        return Midline.from_plates([web, top], [Joint(0, 1 + gap, 1, 0.5)])
    bottom = (-b / 2, low, b / 2, low, tf)
    return Midline.from_plates([bottom, web, top], [Joint(0, 0.5, 1, -gap), Joint(1, 1 + gap, 2, 0.5)])


def tapered_midline(d: Dims, steps: int = 12) -> Midline:
    """A channel whose flanges thin towards the toe, each as several plates."""
    y = np.linspace(d["tw"] / 2, d["b"], steps + 1)
    t = np.array([flange_thickness(d, value) for value in y])
    mean = (t[:-1] + t[1:]) / 2
    nodes = np.concatenate([np.column_stack([y, t / 2])[::-1], np.column_stack([y, d["h"] - t / 2])])
    return Midline.from_nodes(nodes, [*mean[::-1], d["tw"], *mean])
