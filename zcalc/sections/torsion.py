"""The St Venant constant of a solid section."""

import math

from zcalc.sections.section import Section

# The junction terms are El Darwish and Johnston's fits. They are used for these tw/tf, and a fillet counts
# up to this r/tf, which takes in every catalogue shape.
_WEB_RATIOS = (0.2, 1.0)
_LARGEST_FILLET = 2.0


def torsion_constant(section: Section) -> float:
    """In mm⁴: Σ l t³/3 for sheet and plates; with the ends, junctions and fillets for rolled shapes."""
    if section.cold_formed or section.shape == "PLATES":
        return section.midline.It
    d, shape = section.dims, section.shape
    tw, tf = (d["t"], d["t"]) if shape == "L" else (d["tw"], d["tf"])
    flanges = 1 if shape in "TL" else 2
    depth = d["h"] - flanges * tf
    # A stem has one free end, so it is half of a rectangle twice as long.
    web = _rectangle(2 * depth, tw) / 2 if flanges == 1 else depth * tw * min(tw, depth) ** 2 / 3
    return web + flanges * (_rectangle(d["b"], tf) + _junction(shape in "IT", tw, tf, d["r"]))


def _rectangle(a: float, b: float) -> float:
    short, long = sorted((a, b))
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


def _junction(tee: bool, tw: float, tf: float, r: float) -> float:
    """a D⁴, with D the largest circle that fits where web and flange meet."""
    r = min(r, _LARGEST_FILLET * tf)
    u, v = tw / tf, r / tf
    if not _WEB_RATIOS[0] <= u <= _WEB_RATIOS[1]:
        return 0.0
    if tee:
        a = -0.042 + 0.2204 * u + 0.1355 * v - 0.0865 * u * v - 0.0725 * u**2
        circle = ((tf + r) ** 2 + (r + tw / 4) * tw) / (2 * r + tf)
    else:
        a = -0.0908 + 0.2621 * u + 0.1231 * v - 0.0752 * u * v - 0.0945 * u**2
        circle = 2 * (3 * r + tw + tf - math.sqrt(2 * (2 * r + tw) * (2 * r + tf)))
    return max(a, 0.0) * circle**4
