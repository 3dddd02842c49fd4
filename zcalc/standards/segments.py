"""Lateral-torsional buckling of one segment of a beam, in closed form. Sagging is positive.

zcalc's own rules were fitted to beam elements; docs/beam.md says how far from them each may be.
"""

from typing import NamedTuple

from zcalc.calc import PI, Expr, Num, choose, exp, largest, smallest, sqrt
from zcalc.standards import AISC_360, OWN

_SEEN = "beam elements"
#: A cantilever's critical moment under a uniform load, over that under a tip load, at the least.
UNDER_UNIFORM_LOAD = 1.8


class Moments(NamedTuple):
    """At a segment's ends and quarter points."""

    start: Expr
    A: Expr
    B: Expr
    C: Expr
    end: Expr


@OWN.clause("rule", "C_2 from the moment of the loads that tip the segment", confirmed=_SEEN)
def height_factor(C1: Num, M_f: Num, M_max: Num, is_uniform: Num) -> Expr:
    """`M_f` is their moment at mid-length, were the segment simply supported."""
    return choose(is_uniform, 4 / PI**2, 0.5) * C1 * M_f / M_max


@OWN.clause(
    "rule", "Critical moment of a cantilever that is built in, under a load at its tip", confirmed=_SEEN
)
def built_in(EI_z: Num, GI_t: Num, a: Num, L: Num) -> Expr:
    """With the load at the shear centre. `a` is √(E·I_w/G·I_t)."""
    return (3.95 + 3.52 * PI * a / L) * sqrt(EI_z * GI_t) / L


def _tanh(a: Num, L: Num) -> Expr:
    """Of L/a. A tube's `a` is 0."""
    return 2 / (1 + exp(-2 * L / largest(a, L / 50))) - 1


@OWN.clause("rule", "A free end's stiffness in twist, over G·I_t/L", confirmed=_SEEN)
def tip_stiffness(a: Num, L: Num, is_built_in: Num) -> Expr:
    return choose(is_built_in, 1 / (1 - a / L * _tanh(a, L)), 1 + a / (4 * L))


@OWN.clause("rule", "The same, where an unloaded back span resists the root's warping", confirmed=_SEEN)
def backed_stiffness(a: Num, L: Num, L_back: Num) -> Expr:
    """The back span is a spring of 3·E·I_w/L_back."""
    return 1 / (1 - a**2 / L / (a / _tanh(a, L) + L_back / 3))


@OWN.clause("rule", "A back span whose moment is nearly uniform gives less restraint", confirmed=_SEEN)
def fullness(M_B: Expr, M_max: Num) -> Expr:
    """From its moment at mid-length and the free end's greatest: 0 for a triangle, and 2 at most."""
    return largest(0, smallest(2, 4 * abs(M_B) / M_max - 2))


@OWN.clause("rule", "A free end whose diagram is less than a triangle needs less restraint", confirmed=_SEEN)
def hollowness(M_B: Expr, M_max: Num) -> Expr:
    """From its moment at mid-length: 1 under a load at the tip, and 1.5 under a uniform one."""
    return largest(1, smallest(1.5, 2 - 2 * abs(M_B) / M_max))


@OWN.clause("rule", "A free end that is loaded at its shear centre leans on its back span", confirmed=_SEEN)
def leaning(warping: Num, L: Num, L_back: Num, full: Num, hollow: Num) -> Expr:
    """Its share of M_cr between forks, where `warping` is π²·E·I_w/L² over G·I_t."""
    kept = (0.6 * L / L_back) ** 1.5 * smallest(1, L / L_back) ** full
    return smallest(1, hollow * sqrt((2.5 + warping * kept) / (1 + warping)))


@OWN.clause("rule", "A restraint counts through the length between forks of equal M_cr", confirmed=_SEEN)
def equal_length(EI_z: Num, GI_t: Num, EI_w: Num, M_cr: Num) -> Expr:
    """Under a uniform moment."""
    return PI / M_cr * sqrt(EI_z * GI_t * (1 + sqrt(1 + 4 * EI_w * M_cr**2 / (EI_z * GI_t**2))) / 2)


@OWN.clause("rule", "A back span's restraint falls away as it nears its own buckling", confirmed=_SEEN)
def with_back_span(alone: Num, backed: Num, nearness: Num) -> Expr:
    """A free end's critical moment. The back span buckles when that moment is 1/`nearness`."""
    return largest(alone, backed / (1 + largest(0, backed - alone) * nearness))


@OWN.clause("rule", "The moment at the root of a triangle that holds a cantilever's diagram", confirmed=_SEEN)
def enclosing(M_max: Num, M: Moments, M_f: Num) -> Expr:
    """It exceeds M_max only under a tip moment or loads of both signs. `M_f` is from those that tip it."""
    return largest(M_max, abs(M.A) / 0.75, 2 * abs(M.B), 4 * abs(M.C), 4 * abs(M.end), M_f)


def with_height(M_c: Num, u: Num) -> Expr:
    """A free end's critical moment, where `u` is M_c·z_g over twice its stiffness in twist."""
    return M_c * (sqrt(1 + u**2) - u)


@OWN.clause("rule", "Gradient factor on warping, with the top flange held", confirmed=_SEEN)
def held_gradient(H: Num, M: Moments) -> Expr:
    """`H` is the greatest hogging moment."""
    start, A, _, C, end = (largest(0, -moment) for moment in M)
    return 8 * H / (2 * H + start + 2 * A + 2 * C + end)


@OWN.clause("rule", "Critical hogging moment, with the top flange held and loaded", confirmed=_SEEN)
def held_moment(E: Num, GI_t: Num, I_w: Num, I_z: Num, h: Num, L: Num, gradient: Num) -> Expr:
    return (GI_t + gradient * PI**2 * E * (I_w + I_z * h**2 / 4) / L**2) / h


@OWN.clause("rule", "Uplift below a held flange twists the beam too, by Dunkerley's sum", confirmed=_SEEN)
def lifted_below(M_cr: Num, uniform: Num, share: Num) -> Num:
    """`share` is the uplift's free moment over the hogging moment, times its depth over the section's."""
    return 1 / (1 / M_cr + share / uniform)


@AISC_360.clause("C-F1-5", "C_b with the top flange held, under gravity load", confirmed="the Commentary")
def held_under_gravity(M_a: Expr, M_b: Num, M_mid: Num) -> Expr:
    """`M_a` is the end moment that hogs most. The cap is zcalc's."""
    return smallest(5.67, 3 - 2 * M_b / (3 * M_a) - 8 * M_mid / (3 * (M_a + smallest(M_b, 0))))


@OWN.clause("rule", "C-F1-5 is reduced where both ends hog", confirmed=_SEEN)
def both_ends_hog(is_uniform: Num) -> Expr:
    return choose(is_uniform, 0.8, 0.7)


@AISC_360.clause(
    "Fig. C-F1.5", "C_b with the top flange held, under uniform uplift", confirmed="the Commentary"
)
def held_under_uplift(M_a: Num, M_b: Num, M_mid: Expr) -> Expr:
    """For ends that do not hog. `M_a` is the lesser."""
    return 2 - (M_a + 0.6 * M_b) / M_mid
