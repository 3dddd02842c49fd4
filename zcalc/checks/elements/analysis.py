"""The analysis of one member, by topic, as the kernels of any sheet answer for it."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from zcalc.calc import Direct
from zcalc.calc.kernel import Outputs
from zcalc.checks.analysis_results import (
    BAYS,
    Braced,
    Column,
    Cut,
    Exact,
    Extent,
    FirstYield,
    Forces,
    Gradients,
    Joint,
    Lateral,
    Segment,
    Slenderness,
    Stresses,
)
from zcalc.checks.elements import diagrams
from zcalc.checks.elements.cuts import worst_sections
from zcalc.checks.elements.imperfections import Ladder
from zcalc.checks.eurocode.buckling import column_curve
from zcalc.checks.profile import Profile, compressed_side, measured
from zcalc.checks.quantities import outputs
from zcalc.mechanics.face import face_factors
from zcalc.mechanics.plate_coordinates import Array
from zcalc.mechanics.required_strength import worst_rows
from zcalc.mechanics.stability import Beam, Couple, Load, analyse, constants_of, critical
from zcalc.mechanics.stability.beam import released
from zcalc.mechanics.stability.constants import level
from zcalc.mechanics.stability.critical import column_forces, forces_between_forks, out_of_plane
from zcalc.mechanics.stability.statics import MY, MZ, TT, TW, VY, VZ, Analysis, B
from zcalc.sections import Section
from zcalc.standards.en1993_1_1.classification import deciding_parts, least_epsilons
from zcalc.standards.en1993_1_1.interaction import C_M_SWAY
from zcalc.units import SYSTEMS

#: Picks the bimoment and the two torques out of a row of forces.
TORSION = np.isin(range(8), (B, TT, TW))
CODES = ("EN", "AISC")
# Another moment counts from this share of the greatest, and for the class from the larger share.
_NOISE, _CLASSIFIED = 1e-6, 0.02


class Study:
    """One member. Its `beam` is in N and mm, with the section's `stiffness`; answers are in `units`.

    Where buckling lengths stand for restraints, `lengths` are those about y, about z and for twist, and
    `stand_in` is the member that buckles sideways and takes the bow.
    """

    def __init__(
        self,
        section: Section,
        beam: Beam,
        units: str,
        lengths: tuple[float, ...] = (),
        stand_in: Beam | None = None,
    ) -> None:
        self.section, self.beam, self.system = section, beam, SYSTEMS[units]
        self.lengths, self._stand_in = lengths, stand_in
        self.is_held = beam.is_held("v") and beam.is_held("t")
        self.is_simple = beam.held_at("w") == [0, beam.length]
        self._found: dict[str, Any] = {}

    def answer(self, topic: str, load: float = 1.0) -> Outputs:
        """For one of TOPICS, under `load` times the member's loads."""
        if topic == "bows":
            sizes = {"factor": load, "twist": 1.0, "bow": self.system.length}
            columns = self.ladder.columns.items()
            return {key: value / sizes.get(key.split("_")[-1], self.system.stress) for key, value in columns}
        if topic == "cuts":
            units = self.system.forces[[MY, MZ, VZ, VY, TT]]
            cuts = enumerate((worst_sections(self.profile, self.rows) * load / units).tolist())
            return {
                f"{key}_{i}": force for i, cut in cuts for key, force in zip(Cut._fields, cut, strict=True)
            }
        if topic in ("bays_1", "bays_2"):
            groups = self.unbraced if self.profile.even_y else [self.unbraced[topic == "bays_2"]]
            bays = diagrams.rivals([u for group in groups for u in group], BAYS)
            L_b, C_b, share = np.array([(u.L_b, u.C_b, u.share) for u in (bays * BAYS)[:BAYS]]).T
            return {"L_b": L_b / self.system.length, "C_b": C_b, "share": share}
        if topic == "braced":
            each = diagrams.braced(self.bending, self.M_cr, BAYS)
            one = self.system
            units = np.array(Braced(1, 1, 1, 1, one.span, one.moment, one.moment, one.force))
            table = zip(Braced._fields, (np.array((each * BAYS)[:BAYS]) / units).T, strict=True)
            return dict(table) | {"count": len(each), "can_part": float(diagrams.can_part(self.bending))}
        if topic not in self._found:
            self._found[topic] = TOPICS[topic](self)
        return outputs(self._found[topic], self.system, load)

    @cached_property
    def profile(self) -> Profile:
        return measured(
            self.section,
            self.system.name,
            self.beam.section,
            self.is_held,
            (self._stand_in or self.beam).is_held("t"),
        )

    @cached_property
    def analysis(self) -> Analysis:
        return analyse(self.beam)

    @cached_property
    def buckling(self) -> Analysis:
        return self.analysis if self._stand_in is None else analyse(self._stand_in)

    @cached_property
    def column(self) -> tuple[float, float, float]:
        """The critical forces about y, about z, and with twist."""
        if self.lengths:
            return forces_between_forks(self.beam.section, *self.lengths)
        return column_forces(self.beam.in_compression())

    @cached_property
    def bending(self) -> Analysis:
        """Under My alone; if there is none, under the load for which M_cr is then quoted."""
        beam = self.buckling.beam
        if self.section.shape == "2U":  # which buckle laterally as two single channels
            assert self.section.part is not None
            one = constants_of(self.section.part)
            beam = replace(beam, section=replace(beam.section, Iz=2 * one.Iz, Iw=2 * one.Iw))
        if self.buckling.greatest(MY):
            bent = beam.in_bending()
            found = self.buckling if bent == self.buckling.beam else analyse(bent)
            if found.greatest(MY):
                return found
        bare = replace(beam.in_compression(), N=0.0)
        if self.is_simple:
            free = released(beam.restraints, "dw", 0.0, beam.length)
            return analyse(replace(bare, restraints=free, start=Couple(1.0), end=Couple(1.0)))
        return analyse(replace(bare, loads=(Load(1.0, 0.0, beam.length, ez=level(self.section, "top")),)))

    @cached_property
    def M_cr(self) -> float:
        return critical(self.bending).factor * self.bending.greatest(MY)

    @cached_property
    def rows(self) -> Array:
        """The eight forces at many sections."""
        rows = self.analysis.sampled()
        rows[np.abs(rows) < 1e-9 * np.abs(rows).max(axis=0)] = 0
        return rows

    @cached_property
    def normal(self) -> Array:
        return 1 / face_factors(self.section, 1.0, self.rows[:, :4])

    @cached_property
    def ladder(self) -> Ladder:
        y, z = (Direct().value(column_curve(self.profile, axis, self.profile.t_f, 0)) for axis in "yz")
        return Ladder(self.section, self.profile, self.buckling, (y, z))

    @cached_property
    def unbraced(self) -> list[list[diagrams.Unbraced]]:
        has_stem = self.section.shape in ("T", "2L")
        return diagrams.unbraced(self.bending, self.M_cr, bool(self.profile.even_y), has_stem)


def _forces(study: Study) -> Forces:
    analysis, N, most = study.analysis, study.beam.N, np.abs(study.rows).max(axis=0)
    (hogging, sagging), (left, right) = analysis.peak(MY), analysis.peak(MZ)
    My, Mz = analysis.greatest(MY), analysis.greatest(MZ)
    if study.profile.is_held:
        Mz = most[VY] = 0.0  # what the restraint causes is in the restrained moduli
    x = np.linspace(analysis.mesh.x[:-1], analysis.mesh.x[1:], 5).T.ravel()
    v, w, twist = analysis.mesh.values(analysis.d, x).T
    spans = np.array(sorted({0.0, study.beam.length, *study.beam.held_at("w")}))
    lengths = np.diff(spans) * [
        1 if {*ends} <= {*study.beam.held_at("w")} else 2 for ends in zip(spans, spans[1:], strict=False)
    ]
    reach = lengths[np.searchsorted(spans, x).clip(1, len(lengths)) - 1]
    # A load that is off the shear centre moves further, as the section twists.
    lines = {(load.ey * bool(load.down), load.ez * bool(load.right)) for load in study.beam.loads} | {(0, 0)}
    moved = np.max([np.hypot(v + ez * twist, w - ey * twist) for ey, ez in lines], axis=0)
    worst = int((moved / reach).argmax())
    twisted = bool(most[[B, TT, TW]].any())
    return Forces(
        compressed=N < 0,
        stretched=N > 0,
        bent_y=My > 0,
        bent_z=Mz > 0,
        sheared_z=most[VZ] > 0,
        sheared_y=most[VY] > 0,
        twisted=twisted,
        sags=sagging >= -hogging,
        pulls_right=right >= -left,
        reverses_y=min(sagging, -hogging) > _NOISE * My,
        reverses_z=min(right, -left) > _NOISE * Mz > 0,
        N_Ed=abs(N),
        My_Ed=My,
        Mz_Ed=Mz,
        Vz_Ed=most[VZ],
        Vy_Ed=most[VY],
        B_Ed=analysis.greatest(B),
        T_Ed=np.abs(study.rows[:, TT] + study.rows[:, TW]).max(),
        sigma_torsion=worst_rows(study.section, (study.rows * TORSION)[None], False)[0].max()
        if twisted
        else 0,
        k_MV=math.sqrt(
            max(((study.rows[:, [MY, VZ]] / (My or 1, most[VZ] or 1)) ** 2).sum(axis=1).max() - 1, 0)
        ),
        twist=np.abs(twist).max() * twisted,
        delta=moved[worst],
        L_delta=reach[worst],
    )


def _stresses(study: Study) -> Stresses:
    rows, normal = study.rows, study.normal
    shears = np.abs(rows[:, [VY, VZ]])
    sheared = (shears > 0.49 * shears.max(axis=0)).any(axis=1)
    share = normal[sheared].max(initial=0) / (normal.max() or 1)
    return Stresses(normal.max(), share, *rows[normal.argmax(), :4])


@lru_cache(maxsize=512)
def least_epsilons_alone(section: Section) -> Array:
    """The least ε of each class in compression, sagging and hogging."""
    return least_epsilons(section, [[-1, 0, 0, 0], [0, 1, 0, 0], [0, -1, 0, 0]])


def _slenderness(study: Study) -> Slenderness:
    """A member has the class of its most stressed section, or of a section where a moment peaks."""
    rows, p = study.rows[:, :4], study.profile
    chosen, stresses = {int(study.normal.argmax())}, rows[:, [MY, MZ]] / np.array([p.W_el_y, p.W_el_z])
    for column, is_even in zip(stresses.T, (p.even_y, p.even_z), strict=True):
        peaks = [np.abs(column).argmax()] if is_even else [column.argmin(), column.argmax()]
        chosen |= {int(i) for i in peaks if abs(column[i]) > _CLASSIFIED * np.abs(stresses).max()}
    compression, bending, hogging = least_epsilons_alone(study.section)
    if not rows[:, MY].any() and not study.is_simple:
        bending = np.maximum(bending, hogging)
    cases = rows[sorted(chosen)] if rows.any() else np.array([[0.0, 1, 0, 0]])
    needed, ratios = deciding_parts(study.section, cases)
    worst = (needed.argmax(axis=0), range(3))
    own = needed[worst] if rows.any() else bending
    return Slenderness(*[*own, *(own if rows[:, MY].any() else bending), *ratios[worst], compression[2]])


def _lateral(study: Study) -> Lateral:
    buckles = study.M_cr < math.inf
    return Lateral(buckles, study.M_cr, *(diagrams.equivalent(study.bending, study.M_cr) if buckles else ()))


def _column(study: Study) -> Column:
    y, z, twisting = study.column
    return Column(z < math.inf, twisting < math.inf, y, z, twisting, min(y, z, twisting))


def _joint(study: Study) -> Joint:
    if study.lengths and study.beam.N < 0:
        # Dunkerley's sum, which is on the safe side.
        bent = 1 / critical(analyse(replace(study.buckling.beam, N=0.0))).factor
        sums = (bent - study.beam.N / min(forces) for forces in (study.column, study.column[1:]))
        every, lateral = (1 / total if total else math.inf for total in sums)
    else:
        every = critical(study.buckling).factor
        lateral = out_of_plane(study.buckling) if study.beam.N < 0 else every
    return Joint(every < math.inf, lateral < math.inf, every, lateral)


def _gradients(study: Study) -> Gradients:
    found = diagrams.gradients(study.analysis if study.rows[:, [MY, MZ]].any() else study.bending, study.M_cr)
    if study.lengths and study.lengths[2] != study.beam.length:
        found = replace(
            found, k_c=1.0, k_c_C1=1.0, C_mLT=diagrams.gradients(study.buckling, study.M_cr).C_mLT
        )
    # A buckling length above the member's own marks a sway mode.
    for key, length in zip(("C_my", "C_mz"), study.lengths, strict=False):
        if length > 1.01 * study.beam.length:
            found = replace(found, **{key: max(getattr(found, key), C_M_SWAY)})
    return found


def _segment(number: int) -> Callable[[Study], Segment]:
    def answer(study: Study) -> Segment:
        if number >= len(study.unbraced):
            return Segment()
        found = diagrams.merged(study.unbraced[number])
        return Segment(True, *found[:-1], **compressed_side(study.section, found.sagging), sags=found.sagging)

    return answer


TOPICS: dict[str, Callable[[Study], object]] = {
    "profile": lambda study: study.profile,
    "forces": _forces,
    "stresses": _stresses,
    "plastic": lambda study: Exact(worst_rows(study.section, study.rows[None], True)[0].max()),
    "elastic": lambda study: FirstYield(worst_rows(study.section, study.rows[None], False)[0].max()),
    "slenderness": _slenderness,
    "column": _column,
    "lateral": _lateral,
    "joint": _joint,
    "gradients": _gradients,
    "amplified": lambda study: diagrams.amplified(study.analysis),
    "plates": lambda study: study.profile,
    "extent": lambda study: Extent(
        study.beam.length,
        max(bay.length for bay in diagrams.bays(study.analysis, MZ, study.beam.held_at("w"))),
    ),
    "segment_1": _segment(0),
    "segment_2": _segment(1),
}
