"""The load factor, shear and torsion, and the member, against an independent program and closed forms."""

import csv
from collections.abc import Iterator
from math import cosh, sqrt, tanh
from pathlib import Path

from validation import Row
from zcalc.udfs import ZC_MEMBER, ZC_PROP, ZC_XI, ZC_XI8

TITLE = "Plastic load factor, shear, torsion and bimoment"

_LP = "an independent linear program, 12,000 elements"
_CLOSED = "closed form"
_FY = 235.0


def rows() -> Iterator[Row]:
    yield from _linear_program()
    yield from _z_moduli()
    yield from _solid_outline()
    yield from _shear_and_torsion()
    yield from _bimoments()


def reference_cases() -> Iterator[tuple[str, list[float], float, float]]:
    """The section; fy, N, My, Mz and B in MPa, kN, kNm and kNm²; ξ and the elastic factor, good to 2e-6."""
    with (Path(__file__).parent / "data" / "plastic_lp.csv").open(encoding="utf-8") as file:
        for section, *cells in list(csv.reader(file))[1:]:
            *given, xi, elastic = map(float, cells)
            yield section, given, xi, elastic


def _linear_program() -> Iterator[Row]:
    for section, given, xi, elastic in reference_cases():
        forces = zip(("N", "My", "Mz", "B"), given[1:], strict=True)
        case = ", ".join([section, *(f"{name} = {value:g}" for name, value in forces if value)])
        yield Row(case, "ξ, Method B", _LP, xi, ZC_XI(section, *given), 1e-5)
        yield Row(case, "ξ, Method A", _LP, xi, ZC_XI(section, *given, "A"), 2e-4)
        yield Row(
            case, "elastic factor", "an independent program", elastic, ZC_XI(section, *given, "elastic"), 1e-5
        )


def _z_moduli() -> Iterator[Row]:
    """One Z for each branch of the closed forms: α below 1/4, below 1/2, and above it."""
    for h, b, tw, tf in ((300, 60, 12, 6), (300, 100, 10, 10), (200, 80, 10, 13)):
        section, b_w, h_f = f"Z(h={h},b={b},tw={tw},tf={tf})", b - tw / 2, h - tf
        A_f, A_w = b_w * tf, h_f * tw
        alpha = A_f / A_w
        minor = (1 + 1 / (2 * alpha) - 1 / (16 * alpha**2)) / 2 if alpha > 1 / 4 else 1
        x = max(0, 1 / 2 - 1 / (4 * alpha))
        for force, quantity, expected in (
            ("My", "M_pl,y, kNm", (1 / 4 + (sqrt(2) - 1) * alpha) * h_f * A_w * _FY / 1e6),
            ("Mz", "M_pl,z, kNm", minor * b_w * A_f * _FY / 1e6),
            ("Bw", "B_pl, kNm²", (1 / 2 - x**2) * b_w * h_f * A_f * _FY / 1e9),
        ):
            yield Row(
                f"{section}, 235 MPa", quantity, _CLOSED, expected, ZC_XI(section, _FY, **{force: 1}), 1e-6
            )


def _solid_outline() -> Iterator[Row]:
    for method, quantity, source, expected, rel in (
        ("solid", "Wpl_y by Method A on the outline, cm³", "catalogue", 628.4, 0.002),
        ("B", "Wpl_y by Method B on the mid-line, cm³", _CLOSED, 602.098, 1e-6),
    ):
        yield Row(
            "IPE300", quantity, source, expected, ZC_XI("IPE300", _FY, 0, 1, method=method) * 1e3 / _FY, rel
        )


def _shear_and_torsion() -> Iterator[Row]:
    h, b, tw, tf, tau = 300, 150, 7.1, 10.7, _FY / sqrt(3)
    hw = h - 2 * tf
    flange_share = b * tf**3 / (2 * b * tf**3 + hw * tw**3)
    for force, quantity, expected in (
        ("Vy", "V_pl,y, kN", 2 * b * tf * tau / 1e3),
        ("Vz", "V_pl,z, kN", hw * tw * tau / 1e3),
        ("Tt", "T_pl,t, kNm", tau * tf**2 * (2 * b - tf) / 4 / flange_share / 1e6),
        ("Tw", "T_pl,w, kNm", b * tf * tau * (h - tf) / 1e6),
    ):
        yield Row("IPE300, 235 MPa", quantity, _CLOSED, expected, ZC_XI8("IPE300", _FY, **{force: 1}), 1e-6)


def _bimoments() -> Iterator[Row]:
    """10 kN/m or 10 kN, 100 mm from the shear centre: a torque of 1 kNm/m or 1 kNm."""
    lam = 1e3 * sqrt(81 * ZC_PROP("IPE300", "It") / (210 * ZC_PROP("IPE300", "Iw")))
    for L in (0.05, 6, 600):
        for case, supports, loads, expected in (
            ("forks, uniform torque", "fork", (10, 100), (1 - 1 / cosh(lam * L / 2)) / lam**2),
            ("forks, mid-span torque", "fork", (0, 0, 10, L / 2, 100), tanh(lam * L / 2) / (2 * lam)),
            ("cantilever, end torque", "cantilever", (0, 0, 10, L, 100), tanh(lam * L) / lam),
        ):
            peak = max(abs(row[4]) for row in ZC_MEMBER("IPE300", L, supports, *loads))
            yield Row(f"IPE300, {L:g} m, {case}", "peak B, kNm²", _CLOSED, expected, peak, 1e-9)
