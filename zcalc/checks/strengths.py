"""The member check as a function of numbers: a design strength, or the utilisation of a beam-column."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from zcalc.calc import Const, Direct, Expr, Num, choose, largest, smallest
from zcalc.calc.prepared import Prepared
from zcalc.checks.analysis_results import forces_of
from zcalc.checks.closed_forms import SIMPLE_SPAN_C1, Diagram, Lengths, member_between
from zcalc.checks.context import Steel
from zcalc.checks.member import STRONGEST, check_member
from zcalc.checks.profile import kind_of, profile_of
from zcalc.checks.steel import in_MPa
from zcalc.checks.web import web_resistance
from zcalc.errors import InputError
from zcalc.sections import Section
from zcalc.standards import OWN
from zcalc.standards.aisc360 import flexure
from zcalc.standards.national_annexes import ANNEXES
from zcalc.standards.units import units_of
from zcalc.units import SYSTEMS

#: The height that stands for no load between the restraints.
_NO_LOAD = -1e13
#: What may be given, with its value where it is not. Lengths are in m or ft, and the height in mm or in.
ARGUMENTS = {
    **dict.fromkeys(("N", "My", "Mz", "L_y", "L_z", "L_T", "L_b", "is_S460"), 0.0),
    "height": _NO_LOAD,
    **dict.fromkeys(("C1", "C_my", "C_mz", "C_mLT"), 1.0),
}
#: A strength is this force over its utilisation. It is so small that no interaction is reached.
_TRACE = 1e-6


class NotCovered(InputError):
    """No clause gives this strength for this section."""


class Basis(NamedTuple):
    """`choice` is an annex for the code "EN", and "LRFD", "ASD" or "nominal" for "AISC"."""

    system: str
    code: str
    choice: str

    def steel(self, section: Any, fy: Num) -> Steel:
        if self.code == "AISC":
            return Steel(section, self.system, self.code, fy, method=self.choice)
        annex = ANNEXES[self.choice]
        return Steel(section, self.system, self.code, fy, annex.gamma_M0, annex.gamma_M1, annex=annex)


def check_strength(fy: float, system: str, advice: str = "") -> None:
    """Call it once the shape is known to be covered, so that a refusal names the first cause."""
    if in_MPa(fy, SYSTEMS[system], advice=advice) > STRONGEST:
        raise InputError(f"fy = {fy:g} is above the {STRONGEST} MPa (101 ksi) that these rules cover{advice}")


@OWN.clause("6.3.2.2", "C_2 of a diagram that is known only by its C_1", confirmed="beam elements")
def _height_factor(C1: Num) -> Expr:
    """Up to 1.35 it is that of a point load on a simple span; from 1.65, that of one between fixed ends."""
    return 0.5 * C1 * largest(1, smallest(2, 1 + (C1 - SIMPLE_SPAN_C1) / 0.3))


class _Calculation(NamedTuple):
    prepared: Prepared
    value: Expr
    is_covered: Expr
    reason: Expr


@cache
def _calculation(kind: str, basis: Basis, force: str, names: tuple[str, ...]) -> _Calculation:
    s = Direct()
    fixed, varying = [s.argument("section"), s.argument("fy")], [s.argument(name) for name in names]
    given = {key: Const(value) for key, value in ARGUMENTS.items()} | dict(zip(names, varying, strict=True))
    acting: dict[str, Num] = {key: given[key] for key in ("N", "My", "Mz")}
    if force:
        acting = {force.lstrip("-"): -_TRACE if force[0] == "-" else _TRACE}
    lever = choose(given["height"] > 0, _height_factor(given["C1"]) * given["height"], 0)
    has_fixity = (given["height"] > _NO_LOAD) & (given["C1"] > SIMPLE_SPAN_C1)
    shape = Diagram(given["C1"], lever, has_fixity, given["C_my"], given["C_mz"], given["C_mLT"])
    lengths = Lengths(given["L_y"], given["L_z"], given["L_T"], given["L_b"])
    p = profile_of(s, fixed[0], basis.system, basis.code, [kind])
    forces, units = forces_of(**acting), units_of(basis.system == "US")
    steel = basis.steel(*fixed)._replace(is_S460=given["is_S460"])
    found = check_member(s, member_between(s, steel, units, p, forces, lengths, shape))
    if all(check.is_requirement for check in s.checks):
        raise NotCovered(f"no clause of this code covers this force on a section of the kind {kind!r}")
    end = s.conclude()
    value: Expr = _TRACE / end.greatest if force else end.greatest
    if basis.choice == "nominal":
        phi = s.by_key.get("phi_v_aisc") if force == "Vz" else None
        value /= flexure.PHI if phi is None else s.applied(phi, flexure.PHI)
    is_beyond = found.second_order_decides if force else Const(0)
    reason = choose(
        end.is_met, "No clause covers this force on this section; use the member sheet", end.governing
    )
    results = (s.work(key, expr) for key, expr in (("value", value), ("is_covered", end.is_met & ~is_beyond)))
    value, is_covered = results
    return _Calculation(Prepared(s.written, fixed, varying), value, is_covered, reason)


def calculate(section: Section, fy: float, basis: Basis, force: str = "", **given: Any) -> Any:
    """The strength under one `force` ("-N", "My", "-My", "Mz", "Vz" or "Vy"), or else the utilisation.

    `given` has any of `ARGUMENTS`, as NumPy numbers or arrays. Outside the clauses' scope it is an error.
    """
    if section.cold_formed:
        raise NotCovered(
            f"{section.name} is cold-formed, which this code leaves out; use ZC_DSM or ZC_STABILITY"
        )
    steps = _calculation(kind_of(section), basis, force, tuple(given))
    check_strength(fy, basis.system)
    found = steps.prepared((section.name, fy), list(given.values()))
    if not np.all(is_covered := found.value(steps.is_covered) == 1):
        reason = np.broadcast_to(np.asarray(found.value(steps.reason), object), np.shape(is_covered))
        raise NotCovered(f"{section.name}: {reason[~np.asarray(is_covered)][0]}")
    return found.value(steps.value)


@cache
def _web(kind: str, basis: Basis, at_end: bool) -> tuple[Prepared, Expr]:
    s = Direct()
    section, fy, bearing = map(s.argument, ("section", "fy", "bearing"))
    p = profile_of(s, section, basis.system, basis.code, [kind])
    found = web_resistance(s, basis.steel(section, fy), p, bearing, 0 if at_end else 2 * p.depth)
    # Both codes' formulas hold in any units, but each gives its force in kN or in kip.
    scale = units_of(basis.code == "AISC").per_force / units_of(basis.system == "US").per_force
    return Prepared(s.written, (section, fy), [bearing]), found * scale


def web(section: Section, fy: float, basis: Basis, at_end: bool, bearing: Any) -> Any:
    """The strength of an unstiffened web under a force on one flange, at the member's end or inside it."""
    if (kind := kind_of(section)) not in ("I", "channel"):
        raise NotCovered(
            f"{section.name}: only the web of an I with equal flanges or of a channel is covered"
        )
    check_strength(fy, basis.system)
    prepared, found = _web(kind, basis, at_end)
    return prepared((section.name, fy), [bearing]).value(found)
