"""The codes' own strengths: EN 1993-1-1 and AISC 360, by the checks that every sheet uses."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from zcalc.checks import strengths
from zcalc.errors import InputError
from zcalc.mechanics.properties import property_value
from zcalc.mechanics.stability.constants import level
from zcalc.sections import Section, names, parse
from zcalc.udfs.arguments import Value, option, single, text
from zcalc.udfs.code_arguments import (
    for_each,
    force_along,
    is_given,
    lengths_of,
    member_check,
    ranged,
    shape_of,
    steel_of,
    web_check,
)
from zcalc.udfs.registry import cell_function
from zcalc.udfs.steel import STEEL_HELP, system_of

_COMMON = {
    "section": 'The section, such as "IPE300" or "W18X50", or a range of them.',
    **dict.fromkeys(("fy", "Fy"), STEEL_HELP["fy"]),
    "annex": '"recommended" (the default), "UK" or "DE".',
    "method": '"LRFD" (the default), "ASD" or "nominal".',
    "units": STEEL_HELP["units"],
}
_LENGTH = "in m or ft; 0 is fully braced."
_HEIGHT = (
    'The height above the shear centre of a load between the restraints, in mm or in, or "top" or "centre". '
    "Blank is no such load."
)


def _under_load(
    check: Callable[..., Any], section: Value, fy: Value, units: Value, height: Value, **given: Any
) -> Any:
    """`height` is numbers, or the name of a level."""
    if not is_given(height) or np.size(height) > 1 or not isinstance(single("height", height), str):
        return for_each(check, section, fy, units, **given, height=("height", height))
    face = option("height", height, ("top", "centre", "center", "bottom"))

    def on_face(parsed: Section, strength: float, system: str, **rest: Any) -> Any:
        above = np.float64(level(parsed, face) / system_of(parsed, system).length)
        return check(parsed, strength, system, height=above, **rest)

    return for_each(on_face, section, fy, units, **given)


@cell_function(
    '=ZC_EN_MB("UB457x191x82","S355",6,1.13,"UK")',
    **_COMMON,
    L=f"The length between restraints, {_LENGTH}",
    C1="The factor for the shape of the moment diagram. Blank is 1, for uniform moment.",
    axis='"y" (the default), "z", or "-y" for hogging where the flanges differ.',
    height=_HEIGHT,
)
def ZC_EN_MB(
    section: Value,
    fy: Value,
    L: Value,
    C1: Value = None,
    annex: Value = None,
    axis: Value = None,
    height: Value = None,
    units: Value = None,
) -> Any:
    """M_b,Rd to EN 1993-1-1, in kNm or kip-ft: the resistance in bending, with lateral-torsional buckling.

    k_c is 1/√C1, as in the Blue Book. With a height, a C1 above 1.35 stands for fixed ends, for which the
    recommended values keep k_c at 0.91. C2 is C1/2, and up to twice that for fixed ends, which is on the safe
    side. A load below the shear centre is taken as at it. Unequal flanges take C1 = 1.
    """
    check = member_check("EN", annex, force_along(axis, {"y": "My", "z": "Mz", "-y": "-My", "-z": "-Mz"}))
    return _under_load(check, section, fy, units, height, L_b=("L", L), C1=("C1", C1))


@cell_function(
    '=ZC_EN_NB("UC254x254x73","S275",5)',
    **_COMMON,
    Lcr_y=f"The buckling length about y, {_LENGTH}",
    Lcr_z="The buckling length about z. Blank is Lcr_y.",
    Lcr_T="The length between restraints to twist. Blank is Lcr_z.",
)
def ZC_EN_NB(
    section: Value,
    fy: Value,
    Lcr_y: Value,
    Lcr_z: Value = None,
    annex: Value = None,
    Lcr_T: Value = None,
    units: Value = None,
) -> Any:
    """N_b,Rd to EN 1993-1-1, in kN or kip: the resistance in compression, the least of all modes.

    The force acts at the centroid, and the packs of a pair are close enough for it to act as one member.
    """
    return for_each(
        member_check("EN", annex, "-N"),
        section,
        fy,
        units,
        **lengths_of("Lcr_y Lcr_z Lcr_T", Lcr_y, Lcr_z, Lcr_T),
    )


@cell_function('=ZC_EN_V("IPE300","S355")', **_COMMON, axis='"z", along the web (the default), or "y".')
def ZC_EN_V(section: Value, fy: Value, annex: Value = None, axis: Value = None, units: Value = None) -> Any:
    """V_Rd to EN 1993-1-1, in kN or kip: the resistance in shear, with buckling of the web."""
    return for_each(member_check("EN", annex, force_along(axis, {"z": "Vz", "y": "Vy"})), section, fy, units)


_BEARING = {
    "bearing": "The stiff length of bearing, in mm or in.",
    "position": '"end" (the default) for a bearing flush with the end, or "inner" for one more than the '
    "depth from it.",
}


@cell_function('=ZC_EN_WEB("UB533x210x92","S275",50)', **_COMMON, **_BEARING)
def ZC_EN_WEB(
    section: Value,
    fy: Value,
    bearing: Value,
    position: Value = None,
    annex: Value = None,
    units: Value = None,
) -> Any:
    """F_Rd to EN 1993-1-5 section 6, in kN or kip: an unstiffened web under a force on one flange.

    Both flanges are held sideways there. The interaction with bending (7.2) is not checked.
    """
    return for_each(web_check("EN", annex, position), section, fy, units, bearing=("bearing", bearing))


_AXIAL = "The axial force in kN or kip. TENSION is positive, so give compression a minus sign."


@cell_function(
    '=ZC_EN_NM("HEB200","S355",-600,60,5,4)',
    **_COMMON,
    N=_AXIAL,
    Cm_LT="C_mLT of Table B.3. Blank is 1.",
    My="The greatest moment about y, in kNm or kip-ft.",
    Mz="The greatest moment about z.",
    Lcr_y=f"The buckling length about y, {_LENGTH}",
    Lcr_z="The buckling length about z. Blank is Lcr_y.",
    L="The length between restraints to twist, and for lateral-torsional buckling. Blank is Lcr_z.",
    C1="The factor on the critical moment. Blank is 1.",
    Cm_y="C_my of Table B.3. Blank is 1.",
    Cm_z="C_mz of Table B.3. Blank is 1.",
    height=_HEIGHT,
)
def ZC_EN_NM(
    section: Value,
    fy: Value,
    N: Value,
    My: Value,
    Mz: Value,
    Lcr_y: Value,
    Lcr_z: Value = None,
    L: Value = None,
    C1: Value = None,
    annex: Value = None,
    Cm_y: Value = None,
    Cm_z: Value = None,
    Cm_LT: Value = None,
    height: Value = None,
    units: Value = None,
) -> Any:
    """The utilisation of a beam-column to EN 1993-1-1: its cross-section, and its buckling by Annex B.

    Tension is positive, and a tie is taken on its gross area. Shear is not checked. C1 and the height act as
    in ZC_EN_MB.
    """
    given = lengths_of("Lcr_y Lcr_z L", Lcr_y, Lcr_z, L) | {"N": ("N", N), "My": ("My", My), "Mz": ("Mz", Mz)}
    given |= {"C1": ("C1", C1), "C_my": ("Cm_y", Cm_y), "C_mz": ("Cm_z", Cm_z), "C_mLT": ("Cm_LT", Cm_LT)}
    return _under_load(member_check("EN", annex), section, fy, units, height, L_b=given["L_T"], **given)


@cell_function(
    '=ZC_AISC_MN("W18X50",50,11.67,1.01)',
    **_COMMON,
    Lb=f"The unbraced length, {_LENGTH}",
    Cb="The factor of (F1-1). Blank is 1.",
    axis='"x" (the default), "y", or "-x" for a tee or a pair of angles with its stem in compression.',
)
def ZC_AISC_MN(
    section: Value,
    Fy: Value,
    Lb: Value,
    Cb: Value = None,
    method: Value = None,
    axis: Value = None,
    units: Value = None,
) -> Any:
    """φMn, Mn/Ω or Mn to AISC 360-16 Chapter F, in kip-ft or kNm. The load is at the shear centre."""
    check = member_check("AISC", method, force_along(axis, {"x": "My", "y": "Mz", "-x": "-My", "-y": "-Mz"}))
    return for_each(check, section, Fy, units, L_b=("Lb", Lb), C1=("Cb", Cb))


@cell_function(
    '=ZC_AISC_PN("W14X132",50,30)',
    **_COMMON,
    Lcx=f"The effective length about x, {_LENGTH}",
    Lcy="The effective length about y. Blank is Lcx.",
    Lcz="The effective length for twist. Blank is Lcy.",
)
def ZC_AISC_PN(
    section: Value,
    Fy: Value,
    Lcx: Value,
    Lcy: Value = None,
    method: Value = None,
    Lcz: Value = None,
    units: Value = None,
) -> Any:
    """φPn, Pn/Ω or Pn to AISC 360-16 Chapter E, in kip or kN: the least of all modes.

    The force acts at the centroid. A pair's connectors are snug bolts, as far apart as E6 allows.
    """
    return for_each(
        member_check("AISC", method, "-N"), section, Fy, units, **lengths_of("Lcx Lcy Lcz", Lcx, Lcy, Lcz)
    )


@cell_function('=ZC_AISC_VN("W24X62",50)', **_COMMON, axis='"x", with bending about x (the default), or "y".')
def ZC_AISC_VN(
    section: Value, Fy: Value, method: Value = None, axis: Value = None, units: Value = None
) -> Any:
    """φVn, Vn/Ω or Vn to AISC 360-16 Chapter G, in kip or kN."""
    return for_each(
        member_check("AISC", method, force_along(axis, {"x": "Vz", "y": "Vy"})), section, Fy, units
    )


@cell_function('=ZC_AISC_RN("W18X50",50,3.25)', **_COMMON, **_BEARING)
def ZC_AISC_RN(
    section: Value,
    Fy: Value,
    bearing: Value,
    position: Value = None,
    method: Value = None,
    units: Value = None,
) -> Any:
    """φRn, Rn/Ω or Rn to AISC 360-16 J10, in kip or kN: the lesser of web yielding and web crippling.

    The force is on one flange, and both flanges are held sideways there.
    """
    return for_each(web_check("AISC", method, position), section, Fy, units, bearing=("bearing", bearing))


@cell_function(
    '=ZC_AISC_H1("W14X99",50,-400,250,80,14)',
    **_COMMON,
    P=_AXIAL,
    Mx="The greatest moment about x, in kip-ft or kNm, with its second-order effects.",
    My="The greatest moment about y, likewise.",
    Lcx=f"The effective length about x, {_LENGTH}",
    Lcy="The effective length about y. Blank is Lcx.",
    Lb="The unbraced length, for twist too. Blank is Lcy.",
    Cb="The factor of (F1-1). Blank is 1.",
)
def ZC_AISC_H1(
    section: Value,
    Fy: Value,
    P: Value,
    Mx: Value,
    My: Value,
    Lcx: Value,
    Lcy: Value = None,
    Lb: Value = None,
    Cb: Value = None,
    method: Value = None,
    units: Value = None,
) -> Any:
    """The utilisation of a beam-column to AISC 360-16 Chapter H, from required strengths as in Table 6-2.

    Tension is positive, and a tie is taken on its gross area. The moments are not amplified by B1,
    unless a single angle has both. Shear is not checked.
    """
    given = lengths_of("Lcx Lcy Lb", Lcx, Lcy, Lb) | {"N": ("P", P), "My": ("Mx", Mx), "Mz": ("My", My)}
    check = partial(member_check("AISC", method), C_my=np.float64(0), C_mz=np.float64(0))
    return for_each(check, section, Fy, units, L_b=given["L_T"], C1=("Cb", Cb), **given)


@lru_cache(maxsize=64)
def _by_mass(family: str) -> list[Section]:
    return sorted(map(parse, names(family)), key=lambda s: (property_value(s, "mass", "SI"), s.dims["h"]))


@cell_function(
    '=ZC_LIGHTEST("IPE","S355",215)',
    **_COMMON,
    family='A catalogue, such as "IPE", "UB", "W" or "HSS".',
    M="The design moment about the major axis, in kNm or kip-ft.",
    V="The design shear, in kN or kip. Blank is 0.",
    I="The least second moment of area, in mm⁴ or in⁴. Blank is 0.",
    L=f"The unbraced length, {_LENGTH} Blank is 0.",
    C1="C1 or Cb. Blank is 1.",
    choice='The annex for a European family, or "LRFD" or "ASD" for an American one.',
    depth="The greatest depth, in mm or in.",
)
def ZC_LIGHTEST(
    family: Value,
    fy: Value,
    M: Value,
    V: Value = None,
    I: Value = None,
    L: Value = None,
    C1: Value = None,
    choice: Value = None,
    depth: Value = None,
) -> Any:
    """The lightest section of a family that has this strength in bending and shear, and this stiffness.

    An American family is checked to AISC 360, and any other to EN 1993-1-1. Each strength is taken alone, so
    check their interaction where a high shear acts with the moment. The section's own weight is not added.
    Of two that weigh the same, the shallower is given.
    """
    sections, grade = _by_mass(text("family", family)), single("fy", fy)
    system = system_of(sections[0], None)
    code = "AISC" if sections[0].published or system.name == "US" else "EN"
    bending, shear = (member_check(code, choice, force) for force in ("My", "Vz"))
    wanted = {"M": M, "V": V, "I": I, "L": L, "C1": C1, "depth": depth}
    arrays = [
        ranged(key, name, value, blank)
        for (name, value), key, blank in zip(
            wanted.items(), ("M", "V", "I", "L_b", "C1", "h"), (None, 0, 0, 0, 1, 1e6), strict=True
        )
    ]
    shape_of(*arrays)
    _, strength, units = steel_of(sections[0].name, grade, None)
    strengths.check_strength(strength, units, "; the units are those of the family")

    def has_all(each: Section, M: float, V: float, I: float, L: float, C1: float, depth: float) -> bool:
        if each.dims["h"] > depth * system.length * (1 + 1e-9):
            return False
        if property_value(each, "Iy", "SI") < I * system.size["inertia"] * (1 - 1e-9):
            return False
        steel = steel_of(each.name, grade, None)
        if property_value(each, "Wpl_y_max", "SI") * steel[1] * system.stress < abs(M) * system.moment:
            return False
        signed = bending if M >= 0 else member_check(code, choice, "-My")
        return bool(
            signed(*steel, L_b=np.float64(L), C1=np.float64(C1)) >= abs(M) and shear(*steel) >= abs(V)
        )

    def lightest(*values: float) -> str:
        reason = ""
        for each in sections:
            try:
                if has_all(each, *values):
                    return each.name
            except strengths.NotCovered as error:
                reason = f". {error}"
        raise InputError(f"no section of the family {text('family', family)} has all that is asked{reason}")

    return np.vectorize(lightest, [object])(*arrays).tolist()
