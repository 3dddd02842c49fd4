"""What beam elements tell the checks of a member: its forces, critical loads and imperfections."""

from dataclasses import replace

from zcalc.calc import Scope, equals
from zcalc.checks import aisc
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
from zcalc.checks.context import BEAM, COMBINED, CRITICAL, ELEMENTS, SECTION, Member, Steel
from zcalc.checks.elements.cuts import CUTS
from zcalc.checks.profile import profile_from
from zcalc.checks.quantities import Ask, steps
from zcalc.standards.units import units_of


def with_bays(s: Scope, m: Member) -> Member:
    """For a member that may have braces, so that (6.62) is checked in each bay."""
    f = m.forces
    with s.when(
        asks := m.steel.by_en & m.profile.is_I & f.bent_y & (f.compressed | f.bent_z) & m.lateral.tips
    ):
        call = m.call(s, "braced")
        count = s.work("bent_bays", call["count"])
    return replace(m, braced=(s.flag(asks & (count > 1), "has_bays"), call))


def member_of(s: Scope, steel: Steel, ask: Ask) -> Member:
    """As steps. `ask` calls a kernel that returns `analysis.Study(section, beam, units).answer(topic)`."""
    units = units_of(s.flag(equals(steel.system, "US"), "in_us_units"), s)
    s.topic(SECTION)
    profile = profile_from(s, ask(s, "profile"), units.is_us, steel.by_en)
    forces = steps(s, Forces, ask(s, "forces"), units.is_us, ELEMENTS)
    m = Member(steel, units, profile, forces, ask=ask)
    s.topic(CRITICAL)
    with s.when(m.as_column):
        column = m.learn(s, Column, "column", ELEMENTS)
    with s.when(m.as_beam):
        lateral = m.learn(s, Lateral, "lateral", ELEMENTS)
    m = replace(m, column=column, lateral=lateral, joint=m.learn(s, Joint, "joint", ELEMENTS))
    s.topic(BEAM)
    with s.when(steel.by_en):
        gradients = m.learn(s, Gradients, "gradients", "EC3-1-1")
    is_beam = m.as_beam | (profile.is_angle & forces.bent_z)
    with s.when(~steel.by_en & ~profile.is_formed & is_beam & aisc.covers_bending(profile, steel.fy)):
        segments, bays = [], []
        for number, part in enumerate(aisc.segment_parts(s.part("aisc")), 1):
            call = ask(part, f"segment_{number}")
            worst = {key: part.work(f"{key}_worst", call[key]) for key in ("L_b", "C_b", "share")}
            # Where the moment's sign does not matter, the first segment's bays are all of them.
            is_needed = ~profile.even_y | (number == 1)
            applies = part.flag(part.work("is_listed", call["applies"]) & is_needed, "applies")
            segments.append(steps(part, Segment, call, units.is_us, "AISC F1", worst | {"applies": applies}))
            with s.when(applies & ~profile.is_angle):
                bays.append(ask(part, f"bays_{number}"))
    s.topic(COMBINED)
    with s.when(~steel.by_en & forces.compressed):
        amplified = m.learn(s, Amplified, "amplified", "AISC")
    with s.when(~steel.by_en & (profile.is_closed | profile.is_bar | profile.has_stem | profile.is_pair)):
        extent = m.learn(s, Extent, "extent", ELEMENTS)
    with s.when(~steel.by_en & ((profile.is_angle & is_beam) | (profile.is_closed & forces.twisted))):
        call = ask(s, "cuts")
        cuts = [
            Cut(*(s.work(f"cut_{i}_{key}", call[f"{key}_{i}"]) for key in Cut._fields)) for i in range(CUTS)
        ]
    m = replace(m, gradients=gradients, amplified=amplified, extent=extent, cuts=cuts)
    return replace(m, segments=segments, bays=bays)
