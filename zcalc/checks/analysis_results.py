"""What an analysis tells the checks: beam elements on the member sheet, and closed forms elsewhere.

Nothing here depends on the yield strength or a partial factor, so a standalone workbook can follow those.
"""

from dataclasses import dataclass
from typing import NamedTuple

from zcalc.calc import Num, equals
from zcalc.calc.expr import as_expr
from zcalc.checks.profile import Profile
from zcalc.checks.quantities import YES, Flag, flag, quantity

#: The most bays that one `Segment`, or a table of `Braced` lengths, tells apart.
BAYS = 6


@dataclass(frozen=True)
class Forces:
    """The greatest first-order forces, as magnitudes."""

    compressed: Flag = flag("in compression", "not in compression")
    stretched: Flag = flag("in tension")
    bent_y: Flag = flag()
    bent_z: Flag = flag()
    sheared_z: Flag = flag()
    sheared_y: Flag = flag()
    twisted: Flag = flag("with torsion", "no torsion")
    #: Whether the greatest My and Mz are positive, and whether the other sign occurs too.
    sags: Flag = flag()
    pulls_right: Flag = flag()
    reverses_y: Flag = flag()
    reverses_z: Flag = flag()
    N_Ed: Num = quantity("N_Ed", "Axial force", "force", load=1)
    My_Ed: Num = quantity("M_y,Ed", "Greatest moment about y", "moment", load=1)
    Mz_Ed: Num = quantity("M_z,Ed", "Greatest moment about z", "moment", load=1)
    Vz_Ed: Num = quantity("V_z,Ed", "Greatest shear along z", "force", load=1)
    Vy_Ed: Num = quantity("V_y,Ed", "Greatest shear along y", "force", load=1)
    B_Ed: Num = quantity("B_Ed", "Greatest bimoment", "bimoment", load=1)
    T_Ed: Num = quantity("T_Ed", "Greatest torque", "moment", load=1, given="twisted")
    sigma_torsion: Num = quantity(
        "σ_T", "Von Mises stress of the torsion alone", "stress", load=1, given="twisted"
    )
    k_MV: Num = quantity("k_MV", "How far the peaks of moment and shear coincide, from 0 to 1")
    twist: Num = quantity("θ", "Greatest twist, first order", "rad", load=1)
    delta: Num = quantity("δ_d", "Deflection at the loads' line, under design loads", "length", load=1)
    L_delta: Num = quantity("L_δ", "Its span, or twice its overhang", "length")

    @property
    def axial(self) -> Flag:
        return self.compressed | self.stretched

    @property
    def bent(self) -> Flag:
        """By a moment or a torque."""
        return self.bent_y | self.bent_z | self.twisted

    @property
    def sideways(self) -> Flag:
        return self.bent_z | self.twisted


def forces_of(N: Num = 0, My: Num = 0, Mz: Num = 0, Vz: Num = 0, Vy: Num = 0) -> Forces:
    """Those at one section, with their signs. Checks of a force that is left out are not written."""
    N, My, Mz, Vz, Vy = map(as_expr, (N, My, Mz, Vz, Vy))
    return Forces(
        compressed=N < 0,
        stretched=N > 0,
        bent_y=~equals(My, 0),
        bent_z=~equals(Mz, 0),
        sheared_z=~equals(Vz, 0),
        sheared_y=~equals(Vy, 0),
        sags=My >= 0,
        pulls_right=Mz >= 0,
        N_Ed=abs(N),
        My_Ed=abs(My),
        Mz_Ed=abs(Mz),
        Vz_Ed=abs(Vz),
        Vy_Ed=abs(Vy),
        k_MV=1,
    )


@dataclass(frozen=True)
class Exact:
    sigma_plastic: Num = quantity("σ_pl", "Strength needed, by the exact ξ", "stress", load=1)


@dataclass(frozen=True)
class FirstYield:
    sigma_elastic: Num = quantity("σ_el", "Greatest von Mises stress", "stress", load=1)


@dataclass(frozen=True)
class Stresses:
    """The greatest normal stress, and the forces there."""

    sigma_normal: Num = quantity("σ_x", "Greatest normal stress", "stress", load=1)
    sheared_share: Num = quantity("k_V", "Share of that stress where shear is over half its greatest")
    N_peak: Num = quantity("N", "Axial force where the normal stress is greatest", "force", load=1)
    My_peak: Num = quantity("M_y", "Moment there", "moment", load=1)
    Mz_peak: Num = quantity("M_z", "Moment there", "moment", load=1)
    B_peak: Num = quantity("B", "Bimoment there", "bimoment", load=1)


@dataclass(frozen=True)
class Slenderness:
    """The least ε that each class needs: under the member's forces, and for its two resistances."""

    epsilon_1: Num = quantity("ε_1", "Least ε for class 1: the worst c/t over its limit")
    epsilon_2: Num = quantity("ε_2", "Least ε for class 2")
    epsilon_3: Num = quantity("ε_3", "Least ε for class 3")
    epsilon_M_1: Num = quantity("ε_M,1", "Least ε for class 1 under M_y")
    epsilon_M_2: Num = quantity("ε_M,2", "Least ε for class 2 under M_y")
    epsilon_M_3: Num = quantity("ε_M,3", "Least ε for class 3 under M_y")
    ratio_1: Num = quantity("c/t", "Slenderness of the part that decides class 1")
    ratio_2: Num = quantity("c/t", "Slenderness of the part that decides class 2")
    ratio_3: Num = quantity("c/t", "Slenderness of the part that decides class 3")
    epsilon_N: Num = quantity("ε_N", "Least ε for class 3 under compression")


@dataclass(frozen=True)
class Column:
    sways: Flag = flag("", "held sideways")
    twists: Flag = flag("twist is free", "twist is held")
    N_cr_y: Num = quantity("N_cr,y", "Critical force, flexural about y", "force", main=True)
    N_cr_z: Num = quantity("N_cr,z", "Critical force, flexural about z", "force", given="sways", main=True)
    N_cr_T: Num = quantity("N_cr,TF", "Critical force, with twist", "force", given="twists", main=True)
    N_cr: Num = quantity("N_cr", "Least critical force", "force")


@dataclass(frozen=True)
class Lateral:
    """With no My, Mcr is for uniform sagging, or for a uniform load on top if an end is free."""

    tips: Flag = flag("", "the restraints prevent lateral-torsional buckling")
    M_cr: Num = quantity(
        "M_cr", "Critical moment: the greatest M_y at buckling", "moment", given="tips", main=True
    )
    L_cr: Num = quantity(
        "L", "The length between full braces that is nearest to buckling", "span", given="tips"
    )
    C_1: Num = quantity(
        "C_1", "Equivalent factor: M_cr over that of this length in uniform bending", given="tips"
    )


@dataclass(frozen=True)
class Joint:
    """Critical factors on all the loads together."""

    buckles: Flag = flag("", "these loads cannot buckle the member")
    leaves_plane: Flag = flag()
    alpha_cr: Num = quantity("α_cr", "Critical factor on all the loads", load=-1, given="buckles", main=True)
    alpha_op: Num = quantity("α_cr,op", "Critical factor out of the plane", load=-1, given="leaves_plane")


@dataclass(frozen=True)
class Gradients:
    """EN 1993-1-1's factors for the shapes of the moment diagrams."""

    k_c: Num = quantity("k_c", "Diagram correction (Table 6.6)")
    C_my: Num = quantity("C_my", "Moment factor between supports, Table B.3")
    C_mz: Num = quantity("C_mz", "Moment factor for M_z between braces, Table B.3")
    C_mLT: Num = quantity("C_mLT", "Moment factor for M_y between braces, Table B.3")
    k_c_C1: Num = quantity("k_c", "Diagram correction, 1/√C_1")


class Braced(NamedTuple):
    """One length between full braces, for (6.62)."""

    #: Its greatest moment over the member's.
    share: Num
    k_c: Num
    k_c_C1: Num
    C_mLT: Num
    length: Num
    #: Its greatest moment when the member buckles, or `M_own` if that is greater.
    M_cr: Num
    #: Its critical loads between forks.
    M_own: Num
    N_own: Num


@dataclass(frozen=True)
class Amplified:
    """AISC 360's factors for the same."""

    Cm_major: Num = quantity("C_m,y", "Moment factor about y, Appendix 8")
    Cm_minor: Num = quantity("C_m,z", "Moment factor about z, Appendix 8")


@dataclass(frozen=True)
class Segment:
    """An unbraced length that may govern to AISC 360, with the flange that is compressed in it.

    From beam elements, L_b, C_b and the share are the worst of several bays, which `Member.bays` lists.
    """

    applies: Flag = flag()
    L_b: Num = quantity("L_b", "Unbraced length, or one of equal M_cr", "length", given="applies", main=True)
    C_b: Num = quantity("C_b", "Moment gradient, (F1-1)", given="applies", main=True)
    k_height: Num = quantity(
        "k_h", "M_cr over that with the load at the shear centre", given="applies", main=True
    )
    L_equal: Num = quantity(
        "L_e", "Length of equal M_cr, with every restraint; 0 if not used", "length", given="applies"
    )
    equal_share: Num = quantity("m_e", "The moment that buckles it over the member's", given="applies")
    share: Num = quantity("m_b", "Its greatest moment over the member's", given="applies")
    peak_share: Num = quantity("m_c", "The same, anywhere that this flange is compressed", given="applies")
    Sxc: Num = quantity("S_xc", "Modulus to the compression flange", "modulus", given="applies")
    Sxt: Num = quantity("S_xt", "Modulus to the tension flange", "modulus", given="applies")
    h_c: Num = quantity("h_c", "Twice the depth of web in elastic compression", "length", given="applies")
    h_p: Num = quantity("h_p", "Twice that in plastic compression", "length", given="applies")
    b_fc: Num = quantity("b_fc", "Width of the compression flange", "length", given="applies")
    t_fc: Num = quantity("t_fc", "Its thickness", "length", given="applies")
    flange_share: Num = quantity("I_yc/I_y", "Its share of the lateral stiffness", given="applies")
    sags: Flag = flag("the flange is compressed", "the stem is compressed", given="applies")


def unbraced_length(p: Profile, L_b: Num, C_b: Num, k_height: Num = 1, sags: Flag = YES) -> Segment:
    """Of any section but an I with unequal flanges, where the greatest moment lies within it."""
    h = p.web_ratio * p.t_w
    return Segment(YES, L_b, C_b, k_height, 0, 1, 1, 1, p.W_el_y, p.W_el_y, h, h, p.width, p.t_f, 0.5, sags)


@dataclass(frozen=True)
class Extent:
    """Lengths for AISC's rules on tubes and bars. A member of unknown length, 0, is taken as a long one."""

    L_member: Num = quantity("L", "Length of the member", "length")
    L_upright: Num = quantity("L_v", "Longest length between vertical supports", "length")


class Cut(NamedTuple):
    """The first-order forces at one section, with their signs."""

    My: Num = 0
    Mz: Num = 0
    Vz: Num = 0
    Vy: Num = 0
    T: Num = 0
