"""What the checks of every code start from, and the headings under which they print."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from zcalc.calc import Call, Expr, Num, Scope, Step, Words, choose, equals
from zcalc.calc.expr import as_expr
from zcalc.checks.analysis_results import (
    Amplified,
    Column,
    Cut,
    Extent,
    Forces,
    Gradients,
    Joint,
    Lateral,
    Segment,
)
from zcalc.checks.cold_formed.subject import Subject
from zcalc.checks.profile import Profile
from zcalc.checks.quantities import Ask, Group, steps
from zcalc.standards.aisc360 import flexure
from zcalc.standards.national_annexes import RECOMMENDED, Annex
from zcalc.standards.units import Units

HEADINGS = (
    SECTION := "Section and forces",
    CRITICAL := "Elastic critical loads",
    CLASS := "Class of the section",
    LOCAL := "Local and distortional buckling",
    CROSS_SECTION := "Cross-sections",
    CONNECTION := "Net section at the connection",
    SHEAR := "Shear",
    COLUMN := "Buckling in compression",
    BEAM := "Bending and lateral-torsional buckling",
    COMBINED := "Combined actions on the member",
    GENERAL := "General method",
    SECOND_ORDER := "Second-order analysis with an initial imperfection",
    DEFLECTION := "Deflection",
    SCOPE := "Scope",
)
#: The reference of a value that the beam elements give.
ELEMENTS = "Beam elements"


class Connection(NamedTuple):
    """How a brace is joined at its ends. Sizes are in mm or in, and 0 is not given.

    All but the last field are named as a sheet's inputs; `connection.py` lists the texts that they may hold.
    """

    connection: Words = "none"
    connected_leg: Words = "either"
    #: In each line along the member.
    bolts: Num = 2
    bolt_size: Words = "auto"
    bolt_pitch: Num = 0
    bolt_lines: Num = 0
    bolt_edge: Num = 0
    weld_length: Num = 0
    gusset: Num = 0
    truss: Words = "planar"
    fu: Num = 0
    #: Between the two connections, in m or ft; 0 if they are not both held in position.
    length: Num = 0


class Steel(NamedTuple):
    """A check's choices. `system` is "SI" or "US", `code` "EN" or "AISC", `method` "LRFD" or "ASD".

    What is given as a plain text or number is settled, and the steps for its alternatives are not written.
    """

    section: Words
    system: Words
    code: Words
    fy: Num
    gamma_M0: Num = 1
    gamma_M1: Num = 1
    method: Words = "LRFD"
    #: Whether a doubly symmetric I takes EN 1993-1-1 6.3.2.3, rather than the general case.
    as_rolled: Num = 1
    #: Whether to work out what the verdict does not need too, such as a beam's N_b,Rd.
    informs: Num = 0
    #: The national choices, but for the partial factors above.
    annex: Annex = RECOMMENDED
    #: Whether the second-order analysis is a check even where a clause covers the member.
    always_second_order: Num = 0
    #: The spacing of a pair's connectors in mm or in, or 0 if it is not given; and whether they are welded or
    #: pretensioned, rather than snug bolts.
    spacing: Num = 0
    is_slip_free: Num = 0
    connection: Connection = Connection()
    #: Whether the grade is S460, which has its own buckling curves however thick it is.
    is_S460: Num = 0

    @property
    def by_en(self) -> Expr:
        return as_expr(equals(self.code, "EN"))

    @property
    def is_asd(self) -> Expr:
        return as_expr(equals(self.method, "ASD"))

    @property
    def phi(self) -> Expr:
        """AISC's φ or 1/Ω, for yielding and buckling."""
        return choose(self.is_asd, 1 / flexure.OMEGA, flexure.PHI)


class Frame(NamedTuple):
    """What a column's frame changes in the checks of combined forces."""

    #: AISC's P_e1, which takes no sway, over the critical force about y and about z.
    held_y: Num = 1
    held_z: Num = 1
    #: Whether the moments already include what AISC's B_1 would add.
    is_second_order: Num = 0
    #: Whether SN048 is wanted, with both ends held both ways; and the greater ratio of end moments.
    is_simple: Num = 0
    psi: Num = 1


@dataclass(frozen=True)
class Member:
    """A section, its forces and its critical loads. What no force calls for may be left out."""

    steel: Steel
    units: Units
    profile: Profile
    forces: Forces
    column: Column = Column()
    lateral: Lateral = Lateral()
    #: The factors for the shape of the moment diagrams, to EN 1993 and to AISC 360.
    gradients: Gradients = Gradients(1, 1, 1, 1)
    amplified: Amplified = Amplified(1, 1)
    segments: Sequence[Segment] = ()
    #: For each segment, a call that gives its bays' L_b, C_b and share as columns; or none.
    bays: Sequence[Call] = ()
    #: To EN, whether the member has several bent bays; and a call that gives `Braced` as columns.
    braced: tuple[Step, Call] | None = None
    joint: Joint = Joint()
    #: For what no closed form gives: the exact ξ, the finite strips and the second-order analysis.
    ask: Ask | None = None
    #: Where the forces are arrays, the number of their rows.
    count: Num | None = None
    #: The design strength of a tie's net section, or 0 if there is none. `check_member` fills it in.
    net_strength: Num = 0
    extent: Extent = Extent()
    #: To AISC, the sections at which an angle's H2 or a tube's H3 may be greatest.
    cuts: Sequence[Cut] = ()
    frame: Frame = Frame()

    @property
    def informs(self) -> Expr:
        return as_expr(self.steel.informs)

    @property
    def as_column(self) -> Expr:
        return self.forces.compressed | self.informs

    @property
    def as_beam(self) -> Expr:
        return self.forces.bent_y | self.informs

    @property
    def is_loose(self) -> Expr:
        """Whether it is a pair whose connectors are too far apart for EN 1993-1-1 6.4.4."""
        spacing = as_expr(self.steel.spacing)
        return self.profile.is_pair & (spacing > 0) & (spacing > 15 * self.profile.i_part)

    @property
    def fy_MPa(self) -> Expr:
        return self.units.in_MPa(self.steel.fy)

    def call(self, s: Scope, topic: str) -> Call:
        assert self.ask is not None
        return self.ask(s, topic)

    def learn(self, s: Scope, group: type[Group], topic: str, ref: str = "") -> Group:
        return steps(s, group, self.call(s, topic), self.units.is_us, ref)

    def subject(self, code: str) -> Subject:
        """For the finite strips."""
        return Subject(self.steel.section, self.steel.system, code, self.profile.is_held)

    def actions(self, axis: str) -> tuple[Expr, Expr, Expr]:
        """The strips' names for the greatest My or Mz and its reverse, and whether the reverse matters."""
        f, p, name = self.forces, self.profile, f"M{axis}"
        positive, reverses, even = (
            (f.sags, f.reverses_y, p.even_y) if axis == "y" else (f.pulls_right, f.reverses_z, p.even_z)
        )
        return choose(positive, name, f"-{name}"), choose(positive, f"-{name}", name), ~even & reverses


class Resistances(NamedTuple):
    """One code's design strengths. The functions give them again in a table of other lengths."""

    N_b_Rd: Step
    M_b_Rd: Step
    #: Whether the code gives this section an M_b,Rd at all.
    covers_bending: Num
    #: The share of the gross stiffness that local buckling is sure to leave.
    stiffness: Num
    #: From N_cr about y, and the least other.
    force_at: Callable[[Scope, Num, Num], Num]
    #: From M_cr under uniform moment, and the length.
    moment_at: Callable[[Scope, Num, Num], Num]
    #: What a reader must know of these strengths.
    remarks: Words = ""
