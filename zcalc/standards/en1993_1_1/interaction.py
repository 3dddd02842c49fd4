"""Section 6.3.3 with Annex B: a doubly symmetric I or a tube in bending and compression."""

from typing import Any, NamedTuple

import numpy as np

from zcalc.calc import Expr, Num, Scope, Step, all_of, choose, largest, smallest
from zcalc.standards import EN_1993_1_1

_SEEN = "steelsnakes and Metku"
#: Table B.3's factor for a member that buckles by sway.
C_M_SWAY = 0.9


class Axis(NamedTuple):
    """About one axis: N and M over their buckling resistances, the slenderness, and C_m."""

    n: Num
    m: Num
    slender: Num
    C_m: Num


class Factors(NamedTuple):
    k_yy: Step
    k_yz: Step
    k_zy: Step
    k_zz: Num


@EN_1993_1_1.clause("Table B.3", "Moment factor of a straight diagram", confirmed=_SEEN)
def end_moment_factor(psi: Num) -> Expr:
    return largest(0.4, 0.6 + 0.4 * psi)


@EN_1993_1_1.clause("Table B.3", "Equivalent uniform moment factor", confirmed=_SEEN)
def moment_factor(M_h: float, psi: float, M_s: float | None = None, uniform: bool = True) -> float:
    """M_h is the greater end moment and ψM_h the other. M_s is the span's, under a uniform or point load."""
    if M_s is None or not (M_h or M_s):
        return float(np.asarray(end_moment_factor(psi)))
    return float(loaded_moment_factor(M_h, psi, M_s, uniform))


def loaded_moment_factor(M_h: Any, psi: Any, M_s: Any, uniform: Any) -> Any:
    """The same with a span moment, on numbers or arrays. With no moment at all it is 1."""
    in_span, reverse = np.abs(M_s) > np.abs(M_h), np.minimum(psi, 0)
    greater, lesser = np.where(in_span, M_s, M_h), np.where(in_span, M_h, M_s)
    alpha = np.divide(lesser, greater, out=np.ones(greater.shape), where=greater != 0)
    alpha_h = alpha * np.where(alpha < 0, 1 + 2 * reverse, 1)
    by_span = np.where(uniform, 0.95 + 0.05 * alpha_h, 0.9 + 0.1 * alpha_h)
    opposed = np.where(uniform, 0.1 * (1 - reverse), -0.2 * reverse) - 0.8 * alpha
    return np.where(in_span, by_span, np.maximum(0.4, np.where(alpha >= 0, 0.2 + 0.8 * alpha, opposed)))


def _direct(axis: Axis, is_plastic: Num, plastic: Num) -> Num:
    return axis.C_m * (1 + choose(is_plastic, plastic, 0.6 * smallest(axis.slender, 1)) * axis.n)


def sideways(z: Axis, is_plastic: Num, is_closed: Num = 0) -> Num:
    """k_zz of Table B.1."""
    growth = choose(is_closed, smallest(z.slender - 0.2, 0.8), smallest(2 * z.slender - 0.6, 1.4))
    return _direct(z, is_plastic, growth)


def free_to_twist(z: Axis, C_mLT: Num, is_plastic: Num) -> Expr:
    """k_zy of Table B.2."""
    free = 1 - choose(is_plastic, 0.1, 0.05) * smallest(z.slender, 1) * z.n / (C_mLT - 0.25)
    return choose(all_of(is_plastic, z.slender < 0.4), smallest(0.6 + z.slender, free), free)


@EN_1993_1_1.clause("Tables B.1, B.2", "Interaction factors", confirmed=_SEEN)
def factors(
    s: Scope,
    y: Axis,
    z: Axis,
    C_mLT: Num,
    is_plastic: Num,
    twist_held: Num,
    is_closed: Num = 0,
    bay: Axis | None = None,
) -> Factors:
    """`bay` stands for `z` in k_zy, where one bay of several is checked."""

    def let(expr: Num, axes: str) -> Step:
        return s.let(expr, f"k_{axes}", f"k_{axes}", "Interaction factor", digits=3)

    k_yy = let(_direct(y, is_plastic, smallest(y.slender - 0.2, 0.8)), "yy")
    k_zz = let(sideways(z, is_plastic, is_closed), "zz")
    k_yz = let(choose(is_plastic, 0.6 * k_zz, k_zz), "yz")
    k_zy = choose(twist_held, choose(is_plastic, 0.6, 0.8) * k_yy, free_to_twist(bay or z, C_mLT, is_plastic))
    return Factors(k_yy, k_yz, let(k_zy, "zy"), k_zz)


@EN_1993_1_1.clause("(6.61)", "Bending and compression, buckling about y", confirmed=_SEEN)
def about_y(y: Axis, z: Axis, k: Factors) -> Num:
    return y.n + k.k_yy * y.m + k.k_yz * z.m


@EN_1993_1_1.clause("(6.62)", "Bending and compression, buckling about z", confirmed=_SEEN)
def about_z(y: Axis, z: Axis, k: Factors) -> Num:
    return z.n + k.k_zy * y.m + k.k_zz * z.m
