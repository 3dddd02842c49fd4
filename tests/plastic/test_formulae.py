"""The papers' formulae. Table 2 of the Z paper is in validation/formulae.py."""

import math

import numpy as np
import pytest

from zcalc import InputError
from zcalc.design.plastic import error_map
from zcalc.udfs import ZC_ABCD, ZC_PHI, ZC_PROP, ZC_PSI, ZC_XI

Z = "Z(h=300,b=100,tw=9.5,tf=15)"
# The mid-line model of IPE300 at 235 MPa, in kNm and kNm².
WEB, FLANGE = 7.1 * 278.6**2 / 4, 10.7 * 150**2 / 4
MY, MZ, B = 235e-6 * (WEB + 150 * 10.7 * 289.3), 235e-6 * 2 * FLANGE, 235e-9 * FLANGE * 289.3
RHO = 235e-6 * WEB / MY


def at(method, m_y, m_z, m_w):
    return ZC_XI("IPE300", 235, 0, m_y * MY, m_z * MZ, m_w * B, method)


@pytest.mark.parametrize(
    ("method", "point"),
    [
        ("linear", (0.5, -0.2, 0.3)),
        ("Strel'bickaja", (RHO + 0.6 * (1 - RHO), 0, 0.64)),
        ("strelbickaja", (RHO / 2, 0, 1)),
        ("Baláž", (0.8, 0, 0.36)),
        ("balaz", (-0.8, 0, -0.36)),
        ("Mirambell", (0.8, 0, 0.36 * 1.25 / 1.5)),
        ("variant 4", (RHO + 0.6 * (1 - RHO), 0, 0.64)),
        ("variant4", (0.1, 0.3, 0.7)),
        ("formula", (RHO + math.sqrt(0.5) * (1 - RHO), 0.5, 0)),
    ],
)
def test_a_point_on_each_formula_has_the_factor_one(method, point):
    assert at(method, *point) == pytest.approx(1, rel=1e-7)
    assert at(method, *np.divide(point, 1000)) == pytest.approx(1000, rel=1e-7)


def test_variant_4_with_all_three_forces():
    # At m_z = 0.5, c = 0 and w = 1.
    e, delta = 4 * (RHO - 0.1), RHO + 0.2
    m_y = delta + 0.5 * (math.sqrt(0.5) * (1 - RHO) + RHO - delta)
    m_w = 0.5 * (1 - 0.5 ** (1.1 + e)) ** (1 / (2 + e))
    assert at("variant 4", m_y, 0.5, m_w) == pytest.approx(1, rel=1e-7)


@pytest.mark.parametrize("seed", range(10))
def test_the_z_formula_stops_on_a_side_of_its_rhombus(seed):
    ratios = np.random.default_rng(seed).normal(size=3)
    moduli = [ZC_PROP(Z, name, "SI", "midline") for name in ("Wpl_y_max", "Wpl_z", "Wpl_w")]
    xi = ZC_XI(Z, 235, 0, *(ratios * moduli * [235e-6, 235e-6, 235e-9]), "formula")

    def margin(factor):
        mu, m_z, m_w = factor * ratios
        a, b, c, d = ZC_ABCD(Z, mu)
        return min(a * m_z + b, c * m_z + d) - abs(m_w)

    assert margin(xi) == pytest.approx(0, abs=1e-8)
    assert all(margin(share * xi) > 0 for share in np.linspace(0, 0.999, 50))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ZC_XI(Z, 235, 1, 30, 0, 0, "formula"), "only for N = 0"),
        (lambda: ZC_XI("IPE300", 235, [0, 5], 30, 0, 0, "linear"), "N is not 0 in case 2"),
        (lambda: ZC_XI("IPE300", 235, 0, 30, 1, 0, "Balaz"), "only for Mz = 0"),
        (lambda: ZC_XI(Z, 235, 0, 30, 0, 0, "linear"), "for I-sections"),
        (lambda: ZC_XI("UPE200", 235, 0, 30, 0, 0, "formula"), "only an I-section, or a Z"),
        (lambda: ZC_XI("Z200x70x20x2", 235, 0, 3, 0, 0, "formula"), "no lips"),
        (lambda: ZC_PSI("Z(h=300,b=60,tw=10,tf=10)", 0.2), "range of 0.50 to 1.15"),
        (lambda: ZC_PSI("Z30", 0.2), "range of 0.50 to 1.15"),
        (lambda: ZC_PHI(Z, [0.5, -1.01]), "mu = -1.01"),
        (lambda: ZC_ABCD("IPE300", 0.2), "needs a Z"),
    ],
)
def test_outside_a_formula_is_an_error(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_map_finds_the_z_formula_9_percent_unsafe():
    over, under = error_map.errors(error_map.SECTIONS["Z formula"][0])
    assert over.max() == pytest.approx(9.3, abs=0.05)
    mu_at_the_formulas_limit = error_map.MU[over.argmax()] * (1 + over.max() / 100)
    assert mu_at_the_formulas_limit == pytest.approx(0.57, abs=0.01)
    assert -12.5 < under.min() < 0
