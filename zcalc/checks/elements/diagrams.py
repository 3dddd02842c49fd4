"""The codes' factors for the shape of a moment diagram, and their unbraced lengths. N and mm."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, cast

import numpy as np

from zcalc.checks.analysis_results import Amplified, Braced, Gradients
from zcalc.mechanics.plate_coordinates import Array
from zcalc.mechanics.stability import RIGID, Analysis, Beam, Restraint
from zcalc.mechanics.stability.constants import Constants
from zcalc.mechanics.stability.critical import critical_moment, forces_between_forks, uniform_moment
from zcalc.mechanics.stability.statics import MY, MZ
from zcalc.standards import OWN, segments
from zcalc.standards.aisc360 import combined, flexure
from zcalc.standards.en1993_1_1 import buckling, interaction
from zcalc.standards.en1993_1_1.critical import gradient_factor

_NOISE = 1e-6
# The share of a bay's greatest moment below which its load, or its end moment, counts only in proportion.
_SLIGHT = 0.1
# The gain in M_cr at which a restraint that is not a full brace has raised k_c to 1.
_STIFFENED = 0.25
# That of the greatest C_1.
_LEAST_K_C = 2.5**-0.5


class Bay(NamedTuple):
    """A length between restraints, with one moment at its ends and quarter points."""

    start: float
    length: float
    is_free: bool
    moments: Array
    least: float
    most: float
    #: The transverse loads within it, where its diagram is not straight.
    is_straight: bool
    has_points: bool
    has_spread: bool
    #: The greatest moment that those loads cause between simple supports.
    bulge: float
    #: The furthest that any of them acts from the shear centre, on the side from which it twists the bay.
    height: float

    @property
    def peak(self) -> float:
        return max(-self.least, self.most)

    @property
    def ends(self) -> tuple[float, float]:
        """The greater end moment, and the ratio ψ of the other to it."""
        other, greater = sorted(self.moments[[0, -1]].tolist(), key=abs)
        return (greater, other / greater) if abs(greater) > _NOISE * self.peak else (0.0, 1.0)


def full_braces(beam: Beam) -> list[float]:
    """Where both sway and twist are held, supports included."""
    return sorted(set(beam.held_at("v")) & set(beam.held_at("t")))


def bays(analysis: Analysis, force: int, held: list[float]) -> list[Bay]:
    mesh, found = analysis.mesh, []
    nodes = {mesh.node(x) for x in held}
    for first, last in pairwise(sorted({0, len(mesh.h), *nodes})):
        a, b = mesh.x[[first, last]]
        moments = analysis.at(np.linspace(a, b, 5), slice(first, last))[:, force]
        least, most = analysis.peak(force, slice(first, last))
        line = np.interp(mesh.x[first:last], (a, b), moments[[0, -1]])
        bulge = float(np.abs(analysis.ends[first:last, 0, force] - line).max())
        is_free, is_straight = not {first, last} <= nodes, bulge <= _NOISE * max(-least, most)
        loads = [load for load in mesh.loads if (load.down if force == MY else load.right)]
        spread = any(load.end is not None and load.x < b and load.end > a for load in loads)
        points = not spread or any(load.end is None and a < load.x < b for load in loads)
        within = (
            load for load in loads if a < (load.end or load.x) and load.x < (math.inf if is_free else b)
        )
        height = max((abs(load.ez) for load in within if load.down * load.ez > 0), default=0.0)
        found.append(
            Bay(a, b - a, is_free, moments, least, most, bool(is_straight), points, spread, bulge, height)
        )
    return found


def _moment_factor(bay: Bay) -> float:
    M_h, psi = bay.ends
    if bay.is_straight:
        factor = interaction.moment_factor(M_h, psi)
    else:
        ends = bay.moments[[0, -1]]
        turning = [M for M in (bay.least, bay.most) if np.abs(M - ends).min() > _NOISE * bay.peak]
        kinds = [True] * bay.has_spread + [False] * bay.has_points
        spans = (float(bay.moments[2]), *turning)
        factor = max(interaction.moment_factor(M_h, psi, M_s, kind) for M_s in spans for kind in kinds)
    return max(factor, interaction.C_M_SWAY) if bay.is_free else factor


def _governing(found: list[Bay]) -> float:
    """The factor of the bay whose equivalent uniform moment is greatest."""
    return max((_moment_factor(bay) * bay.peak, _moment_factor(bay)) for bay in found)[1]


def _is_other(r: Restraint, braces: list[float]) -> bool:
    return r.motion in ("v", "dv", "t") and (r.x not in braces or r.stiffness < RIGID)


def _has_other_restraints(beam: Beam, braces: list[float]) -> bool:
    return any(_is_other(r, braces) for r in beam.restraints)


def _nearness(analysis: Analysis) -> list[tuple[float, Bay, float]]:
    """For each bent bay between full braces: its moment over its critical one, the bay, and its C_1."""
    found, beam = [], analysis.beam
    for bay in bays(analysis, MY, full_braces(beam)):
        if bay.peak > _NOISE * analysis.greatest(MY):
            C1 = 1.0 if bay.is_free else cast(float, gradient_factor(bay.peak, *bay.moments[1:4].tolist()))
            found.append(
                (bay.peak / (C1 * uniform_moment(beam.section, bay.length, bay.most >= -bay.least)), bay, C1)
            )
    return found


def equivalent(analysis: Analysis, M_cr: float) -> tuple[float, float]:
    """The length of the bay that is nearest to buckling, and M_cr over its value in uniform bending."""
    _, bay, _ = max(_nearness(analysis), key=lambda each: each[0])
    return bay.length, M_cr / uniform_moment(analysis.beam.section, bay.length, bay.most >= -bay.least)


def _correction(bay: Bay, C1: float, least_if_loaded: float) -> float:
    """k_c, which a trace of load or of end moment does not raise to its least for a bay that has both."""
    plain, loaded = (cast(float, buckling.correction_from(C1, least)) for least in (0, least_if_loaded))
    return plain + (loaded - plain) * min(1, min(bay.bulge, abs(bay.ends[0])) / (_SLIGHT * bay.peak))


def _left_by_height(c: Constants, bay: Bay, C1: float) -> float:
    """The share of a bay's own critical moment that the height of its loads leaves."""
    M_0 = uniform_moment(c, bay.length)
    if bay.is_free:
        k = cast(float, segments.tip_stiffness(math.sqrt(c.E * c.Iw / (c.G * c.It)), bay.length, 0))
        u = M_0 * bay.height / (2 * k * c.G * c.It)
    else:
        C2 = 0.5 * C1 * bay.bulge / bay.peak  # as for a point load, which has the greatest
        u = (math.pi / bay.length) ** 2 * c.E * c.Iz * C2 * bay.height / M_0
    return cast(float, segments.with_height(1, u))


@OWN.clause("6.3.2.3(2)", "k_c of several bays: each counts by its moment and its nearness", confirmed=None)
def _from_C1(
    analysis: Analysis, nearness: list[tuple[float, Bay, float]], M_cr: float, least_if_loaded: float
) -> float:
    """A bay's k_c is lowered only as far as that bay, by itself, would outlast the member."""
    section, greatest = analysis.beam.section, analysis.greatest(MY)
    found = [(near / _left_by_height(section, bay, C1), bay, C1) for near, bay, C1 in nearness]
    if not found:
        return 1.0
    factor = max(M_cr / greatest, 1 / max(near for near, _, _ in found))
    each = (
        _correction(bay, C1, least_if_loaded) * math.sqrt(min(1, factor * near)) * bay.peak / greatest
        for near, bay, C1 in found
    )
    return max(_LEAST_K_C, *each)


@OWN.clause("rule", "With one flange held, only moment that compresses the other buckles", confirmed=None)
def _free_share(analysis: Analysis) -> float:
    """Of the greatest moment. It has a floor, since uplift below a held flange can twist a beam that sags."""
    least, most = analysis.peak(MY)
    held = (r for r in analysis.beam.restraints if r.motion == "v" and r.x is None and r.stiffness == RIGID)
    free = [-least if r.ez > 0 else most for r in held if r.ez]
    return max(_LEAST_K_C, free[0] / max(-least, most)) if free and (least or most) else 1.0


@OWN.clause("6.3.2.3(2)", "k_c rises to 1 as restraints that are not full braces raise M_cr", confirmed=None)
def _restrained(analysis: Analysis) -> float:
    """How far k_c has risen towards 1."""
    beam, braces = analysis.beam, full_braces(analysis.beam)
    if not _has_other_restraints(beam, braces) or not analysis.greatest(MY):
        return 0.0
    if beam.is_held("v") or beam.is_held("t"):
        return 1.0
    bare = replace(beam, restraints=tuple(r for r in beam.restraints if not _is_other(r, braces)))
    with_them, without = (critical_moment(each.in_bending()) for each in (beam, bare))
    return 1.0 if math.isinf(with_them) else min(1.0, max(0.0, with_them / without - 1) / _STIFFENED)


def _tabulated(analysis: Analysis) -> float | None:
    """Table 6.6 has k_c for one unbraced span under one kind of load."""
    beam = analysis.beam
    if beam.length not in beam.held_at("w") or any(r.x not in (0, beam.length) for r in beam.restraints):
        return None
    (bay,) = bays(analysis, MY, [0.0, beam.length])
    places = {(load.x, load.end) for load in beam.loads if load.down}
    if not places:
        return buckling.linear_correction(bay.ends[1]) if bay.is_straight else None
    if beam.start.My or beam.end.My or len(places) > 1:
        return None
    uniform, central = buckling.K_C[len(beam.held_at("dw"))]
    return {(0, beam.length): uniform, (beam.length / 2, None): central}.get(places.pop())


def gradients(analysis: Analysis, M_cr: float) -> Gradients:
    supports, braces = analysis.beam.held_at("w"), full_braces(analysis.beam)
    # A brace on one flange shortens the buckling length, so the diagram between such braces counts too.
    every = analysis.beam.held_at("v")
    lateral = [braces] + [every] * (every != braces)
    C_mz, C_mLT = (max(_governing(bays(analysis, force, held)) for held in lateral) for force in (MZ, MY))
    # The bay that is nearest to buckling may have a smaller moment and a fuller diagram.
    if nearness := _nearness(analysis):
        C_mLT = max(C_mLT, _moment_factor(max(nearness, key=lambda each: each[0])[1]))
    # A k_c of a moment's share gives it about the resistance that it would have by itself.
    risen, limit = _restrained(analysis), _free_share(analysis)
    loaded, plain = (_from_C1(analysis, nearness, M_cr, least) for least in (buckling.K_C_LOADED, 0))
    k_c, k_c_C1 = (k + (limit - k) * risen for k in (_tabulated(analysis) or loaded, plain))
    return Gradients(k_c, _governing(bays(analysis, MY, supports)), C_mz, C_mLT, k_c_C1)


@OWN.clause("6.3.3", "(6.62) in each bay, with the member's critical loads or all its own", confirmed=None)
def braced(analysis: Analysis, M_cr: float, count: int) -> list[Braced]:
    """The bent bays between full braces. Beyond `count`, the least stressed make one as bad as any."""
    beam, greatest, risen = analysis.beam, analysis.greatest(MY), _restrained(analysis)
    parts, found = bays(analysis, MY, beam.held_at("v")), []
    for near, bay, C1 in _nearness(analysis):
        # A free end has no critical moment of its own, for it leans on the length behind it.
        M_own = 0 if bay.is_free else bay.peak / near * _left_by_height(beam.section, bay, C1)
        N_own = min(forces_between_forks(beam.section, *[bay.length] * 3)[1:])
        k_c = (k + (1 - k) * risen for k in (_correction(bay, C1, at) for at in (buckling.K_C_LOADED, 0)))
        within = [part for part in parts if 0 < part.start + part.length / 2 - bay.start < bay.length]
        share, C_mLT = bay.peak / greatest, max(_moment_factor(bay), _governing(within))
        found.append([share, *k_c, C_mLT, bay.length, max(M_own, share * M_cr), M_own, N_own])
    found.sort(key=lambda row: -row[0] * max(1, M_cr / row[5]))
    if len(found) > count:
        rest = np.array(found[count - 1 :])
        found[count - 1 :] = [[*rest[:, :5].max(axis=0), *rest[:, 5:].min(axis=0)]]
    return list(map(Braced._make, found))


def can_part(analysis: Analysis) -> bool:
    """Whether every bay lies between forks and is among those that `braced` gives."""
    every = bays(analysis, MY, full_braces(analysis.beam))
    return all(not bay.is_free and bay.peak > _NOISE * analysis.greatest(MY) for bay in every)


def amplified(analysis: Analysis) -> Amplified:
    def greatest(force: int, held: list[float]) -> float:
        found = bays(analysis, force, held)
        return max(
            combined.moment_factor(b.ends[1] if b.is_straight and not b.is_free else None) for b in found
        )

    return Amplified(greatest(MY, analysis.beam.held_at("w")), greatest(MZ, full_braces(analysis.beam)))


class Unbraced(NamedTuple):
    """The fields of a `Segment` that describe its length, and whether its top flange is compressed."""

    L_b: float
    C_b: float
    k_height: float
    L_equal: float
    equal_share: float
    share: float
    peak_share: float
    sagging: bool


def merged(group: list[Unbraced]) -> Unbraced:
    """A bay that is at least as bad as each of these."""
    return max(group, key=lambda u: u.share / u.C_b)._replace(L_b=max(u.L_b for u in group))


def rivals(group: list[Unbraced], count: int) -> list[Unbraced]:
    """Those that govern at some yield strength. Beyond `count`, the nearest in length are merged."""
    found: list[Unbraced] = []
    for u in sorted(group, key=lambda u: (-round(u.share / u.C_b, 9), -u.L_b)):
        if not found or u.L_b > found[-1].L_b * (1 + 1e-9):
            found.append(u)
    while len(found) > count:
        i = min(range(len(found) - 1), key=lambda i: found[i + 1].L_b / found[i].L_b)
        found[i : i + 2] = [merged(found[i : i + 2])]
    return found


def unbraced(analysis: Analysis, M_cr: float, is_even: bool, has_stem: bool) -> list[list[Unbraced]]:
    """One or two groups of bays, of which one governs to AISC 360 whatever the yield strength.

    A brace on one flange counts where that flange is compressed all along. Any other restraint counts through
    the length at which uniform moment buckles at M_cr. A section that `has_stem` has no C_b.
    """
    beam, (least, most) = analysis.beam, analysis.peak(MY)
    peak, braces = max(-least, most), full_braces(beam)
    signs = {sagging: M / peak for sagging, M in ((True, most), (False, -least)) if _NOISE * peak < M}
    signs = dict(sorted(signs.items(), key=lambda item: -item[1]))
    if is_even:
        signs = {next(iter(signs)): 1.0}
    partial = _has_other_restraints(beam, braces)
    if math.isinf(M_cr) or (partial and not is_even):
        lengths = {sag: _like_length(beam, M_cr * m, sag) for sag, m in signs.items()}
        return [[Unbraced(lengths[sag], 1, 1, 0, 1, m, m, sag)] for sag, m in signs.items()]
    side = (most > _NOISE * peak) - (-least > _NOISE * peak)
    held = (r for r in beam.restraints if r.motion == "v" and r.stiffness == RIGID and r.ez * side > 0)
    faces = {r.x for r in held if r.x is not None} - {*braces}
    braces = sorted({*braces, *faces})
    found = []
    for bay in bays(analysis, MY, braces):
        if bay.peak > _NOISE * peak:
            reverses = not is_even and min(bay.most, -bay.least) > _NOISE * peak
            quarters = np.abs(bay.moments[1:4]).tolist()
            is_uniform = bay.is_free or reverses or has_stem
            C_b = 1.0 if is_uniform else cast(float, flexure.gradient_factor(bay.peak, *quarters))
            for sagging, whole in signs.items():
                M = bay.peak if is_even else bay.most if sagging else -bay.least
                found += [Unbraced(bay.length, C_b, 1, 0, 1, M / peak, whole, sagging)] * (_NOISE * peak < M)
    elastic = min(u.C_b * uniform_moment(beam.section, u.L_b, u.sagging) / u.share for u in found)
    k_height = min(1.0, M_cr / (elastic if faces else _at_shear_centre(analysis, M_cr)))
    free = _free_share(analysis)
    L_equal = _like_length(beam, M_cr * free, True) if partial else 0.0
    if is_even:
        first, *longer = rivals(found, len(found))
        groups = [[first], longer]
    else:
        groups = [[u for u in found if u.sagging == sagging] for sagging in signs]
    return [
        [u._replace(k_height=k_height, L_equal=L_equal, equal_share=free) for u in group]
        for group in groups
        if group
    ]


def _at_shear_centre(analysis: Analysis, M_cr: float) -> float:
    """M_cr with no load on the side from which it would help the member to twist."""
    beam = analysis.beam
    loads = tuple(load._replace(ez=0.0) if load.down * load.ez > 0 else load for load in beam.loads)
    return M_cr if loads == beam.loads else min(critical_moment(replace(beam, loads=loads)), 1e3 * M_cr)


def _like_length(beam: Beam, moment: float, sagging: bool) -> float:
    """The length between forks that buckles under this uniform moment; 0 if none does."""
    short, long = 1.0, 1e7
    if uniform_moment(beam.section, short, sagging) < moment:
        return 0.0
    for _ in range(40):
        trial = math.sqrt(short * long)
        short, long = (
            (trial, long) if uniform_moment(beam.section, trial, sagging) > moment else (short, trial)
        )
    return long
