"""A mirrored pair of Zs with rigid braces at the third points: the stress increase and the brace forces.

Sideways and in twist each Z is a continuous beam of three equal spans. St Venant torsion is neglected.
"""

from typing import Any

import numpy as np

from zcalc.calc import Scope, Term, all_of, choose, equals, is_blank, kernel, largest, smallest
from zcalc.design.floor.shapes import LOAD_LINES, Z_SHAPES, formed_data, section_data
from zcalc.sections import parse
from zcalc.units import INCH

#: The reactions of three equal spans, as shares of one span's load.
_BRACE, _END = 1.1, 0.4


def _load_offset(load_line: Term, bf: Term, t: Term) -> Term:
    return choose(equals(load_line, "web"), 0, (bf - t) / 2)


def _moments(q: Term, L: Term, z: Term) -> tuple[Term, Term]:
    """At z from a support: the moment of the simple span, and what the braces take from it."""
    return q * z * (L - z) / 2, _BRACE * q * L / 3 * smallest(z, L / 3)


def _stress(M: Term, M3: Term, e: Term, point: tuple[Term, Term, Term], section: Any) -> Term:
    """Compression is positive. The point is x and y from the centroid, and the sectorial coordinate."""
    (x, y, w), (Ix, Iy, Ixy, Cw) = point, (section[key] for key in ("Ix", "Iy", "Ixy", "Cw"))
    return M * y / Ix + M3 * (e * w / Cw - Ixy / Ix * (x * Ix - y * Ixy) / (Ix * Iy - Ixy**2))


@kernel("floor.pair")
def peak_place(section: str, load_line: str) -> dict[str, Any]:
    """Where the stress is highest, along the beam and on its faces. Neither span nor load moves the place."""
    data = {**section_data(section), **formed_data(section)}
    line, t = parse(section).midline, data["tw"]
    x, y = (line.y + line.yc) / INCH - data["xc"], (line.z + line.zc) / INCH - data["yc"]
    along = np.diff(x + 1j * y)
    faces = np.concatenate([x + 1j * y + side * 0.5j * t * along / abs(along) for side in (1, -1)]).ravel()
    w = np.tile(line.omega.ravel() / INCH**2, 2)
    e = _load_offset(load_line, data["bf"], t) - data["xc"] - data["xs"]
    z = np.linspace(0, 0.5, 61)[:, None]
    M, taken = _moments(1, 1, z)
    stress = _stress(M, M - taken, e, (faces.real, faces.imag, w), data)
    top = data["d"] - data["yc"]
    excess = np.maximum(stress / top, -stress / max(top, data["yc"]))
    i, j = np.unravel_index(excess.argmax(), excess.shape)
    return {"z": float(z[i, 0]), "x": float(faces[j].real), "y": float(faces[j].imag), "w": float(w[j])}


def braced_pair(side: Scope, bay: Scope) -> None:
    """No other bracing of a Z is covered, nor an edge beam, whose partner carries more load."""
    side.topic("Limits of the method")
    thirds = equals(side["braces"], 2)
    paired = all_of(thirds, is_blank(bay["overhang"]))
    side.require("pair", "Zs paired, braced at third points", "Mechanics", paired)
    with side.when(thirds):
        _forces(side, bay)


def _forces(side: Scope, bay: Scope) -> None:
    section, load_line, L, d, k = side["section"], bay["load_line"], bay["span"], side["d"], side["k_xy"]

    def step(key: str, symbol: str, description: str, unit: str, expr: Term) -> Term:
        return side.step(key, symbol, description, unit, "Mechanics", expr)

    side.topic("Pair of Zs braced at the third points")
    q = step(
        "w_pair",
        "q",
        "Greater load on the bare steel",
        "kip/ft",
        largest(side["wu_erection"], side["wu_wet"]),
    )
    x_load = step("x_load", "x_q", "Load from the web", "in", _load_offset(load_line, side["bf"], side["tw"]))
    e = step(
        "eccentricity", "e", "Load from the shear centre", "in", x_load - (side["centroid_x"] + side["xs"])
    )

    place = side.call("peak", peak_place, section, load_line, over={section: Z_SHAPES, load_line: LOAD_LINES})
    share = step("peak_share", "ζ", "Highest stress: share of the span", "", place["z"])
    x = step("peak_x", "x_σ", "Its place beside the centroid", "in", place["x"])
    y = step("peak_y", "y_σ", "Its place above the centroid", "in", place["y"])
    w = step("peak_w", "ω_σ", "Its sectorial coordinate", "in²", place["w"])
    z = step("peak_z", "z_σ", "Its distance from a support", "ft", share * L)
    M, taken = _moments(q, L, z)
    M = step("peak_M", "M", "Moment there", "kip-ft", M)
    M3 = step("peak_M3", "M_3", "The same for three spans", "kip-ft", M - taken)
    stress = step("peak_stress", "σ", "Highest stress", "ksi", 12 * _stress(M, M3, e, (x, y, w), side))
    Sc = side["S_top"]
    held = choose(stress > 0, stress * Sc, -stress * smallest(Sc, side["S_bottom"]))
    step("stress_increase", "k_σ", "Stress increase over M/S", "", largest(1, held / (12 * q * L**2 / 8)))

    load = step("third_load", "W_3", "Load on a third of the span", "kip", q * L / 3)
    R = step("brace_R", "R", "Sideways force at a brace", "kip", _BRACE * k * load)
    T = step("brace_T", "T", "Torque at a brace", "kip-in", _BRACE * e * load)
    step("end_R", "R_end", "Sideways force at an end", "kip", _END * k * load)
    step("end_T", "T_end", "Torque at an end", "kip-in", _END * e * load)
    eta = step("eta", "η", "Height of the shear centre over d", "", (side["yc"] + side["ys"]) / d)
    for level, number, force, rule in (
        ("top", 1, R * eta + T / d, k / 2 + e / d),
        ("bottom", 2, R * (1 - eta) - T / d, k / 2 - e / d),
    ):
        force = step(f"P_{level}", f"P_{level}", f"Force at the {level} flange", "kip", force)
        rule = side.step(
            *(f"P_{level}_AISI", f"P_L{number}", "The same by AISI's rule", "kip", "AISI C2.2.1"),
            1.5 * load * rule,
            unconfirmed=True,
        )
        design = largest(abs(force), abs(rule))
        side.step(
            f"brace_{level}",
            f"P_u,{level}",
            f"Brace force, {level} flange",
            "kip",
            "",
            design,
            unconfirmed=True,
        )
