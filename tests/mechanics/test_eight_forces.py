"""Shear and torsion by the plate method, and first yield by von Mises. N and mm."""

import numpy as np
import pytest

from tests.support.proof import awkward_loads, eight_force_loads
from tests.support.von_mises import elastic_shear, free_shear
from zcalc import InputError
from zcalc.mechanics import elastic, plastic, shear
from zcalc.sections import Midline, parse

FY = 235.0
TAU = FY / np.sqrt(3)
H, B, TW, TF = 300, 120, 8, 12
I, U, Z, T = (f"{shape}(h={H},b={B},tw={TW},tf={TF})" for shape in "IUZT")
L = f"L(h={H},b={B},t={TF})"
SECTIONS = [I, U, Z, T, L]
HF, HW, BW = H - TF, H - 2 * TF, B - TW / 2


def load(**forces):
    return np.array([forces.get(name, 0.0) for name in shear.EIGHT_FORCES])


def xi(name, factors=shear.load_factors, **forces):
    return factors(parse(name).midline, FY, load(**forces))[0]


def torque(*plates):
    """The St Venant torque at which the first of these (l, t) is fully plastic."""
    stiffness = sum(l * t**3 for l, t in plates)
    return min(TAU * t**2 * (2 * l - t) / 4 * stiffness / (l * t**3) for l, t in plates)


@pytest.mark.parametrize("name", [*SECTIONS, "Z200x70x20x2"])
def test_without_shear_and_torque_it_is_the_plain_factor(name):
    line = parse(name).midline
    loads = awkward_loads(line, FY, 90, np.random.default_rng(1))
    found = shear.solve(line, FY, np.hstack([loads, 0 * loads]))
    assert (found.xi == plastic.load_factors(line, FY, loads)).all()
    assert found.elastic == pytest.approx(elastic.elastic_factors(line, FY, loads), rel=1e-6)
    assert not found.r.any()


@pytest.mark.parametrize(
    ("name", "force", "expected"),
    [
        (I, "Vy", 2 * B * TF * TAU),
        (I, "Vz", HW * TW * TAU),
        (I, "Tw", B * TF * TAU * HF),
        (I, "Tt", torque((B, TF), (HW, TW), (B, TF))),
        (Z, "Vy", 2 * BW * TF * TAU),
        (Z, "Vz", HF * TW * TAU),
        (Z, "Tw", BW * TF * TAU * HF),
        (Z, "Tt", torque((BW, TF), (HF, TW), (BW, TF))),
        (U, "Vy", 2 * BW * TF * TAU),
        (U, "Vz", HF * TW * TAU),
        (U, "Tw", BW * TF * TAU * HF),
        (T, "Vy", B * TF * TAU),
        (T, "Vz", HF * TW * TAU),
        (T, "Tt", torque((B, TF), (HF, TW))),
        (L, "Vy", (B - TF / 2) * TF * TAU),
        (L, "Vz", (H - TF / 2) * TF * TAU),
        (L, "Tt", torque((B - TF / 2, TF), (H - TF / 2, TF))),
    ],
)
def test_each_force_alone(name, force, expected):
    assert xi(name, **{force: 1}) == pytest.approx(expected)
    assert xi(name, **{force: -1e9}) == pytest.approx(expected / 1e9)


def test_shear_in_the_plane_of_a_channels_web_leaves_its_flanges_idle():
    """The web lies to the right of the shear centre, so an upward shear in it turns anticlockwise."""
    e = 3 * BW**2 * TF / (6 * BW * TF + HF * TW)
    line = parse(U).midline
    assert shear.plate_shears(line, load(Vz=1, Tw=e))[0] == pytest.approx([0, 1, 0], abs=1e-12)
    assert np.abs(shear.plate_shears(line, load(Vz=1))[0]) == pytest.approx([e / HF, 1, e / HF])


@pytest.mark.parametrize("name", [*SECTIONS, "PLATES(-60,20,0,0,5; 0,0,30,200,3; 30,200,110,170,8)"])
def test_the_plate_shears_are_in_equilibrium_about_the_shear_centre(name):
    line = parse(name).midline
    loads = eight_force_loads(line, FY, 20, np.random.default_rng(2))
    y1, z1, y2, z2, _ = line.plates.T
    V = shear.plate_shears(line, loads) / line.length
    moment = V @ ((y1 - line.ys) * (z2 - z1) - (z1 - line.zs) * (y2 - y1))
    assert np.c_[V @ (y2 - y1), V @ (z2 - z1), moment] == pytest.approx(loads[:, [4, 5, 7]], abs=1e-3)


@pytest.mark.parametrize("v", [1e-4, 0.3, 0.9, 0.9999])
def test_bending_with_shear_weakens_the_web_alone(v):
    My = FY * (B * TF * HF + np.sqrt(1 - v * v) * TW * HW**2 / 4)
    found = shear.solve(parse(I).midline, FY, load(My=My, Vz=v * HW * TW * TAU))
    assert found.xi == pytest.approx([1], rel=1e-6)
    assert found.r[0] == pytest.approx([0, v, 0], abs=1e-6)


def test_a_web_used_up_by_shear_caps_the_factor():
    assert xi(I, My=0.5 * FY * B * TF * HF, Vz=HW * TW * TAU) == pytest.approx(1, rel=1e-6)


def test_shear_and_torque_in_one_plate_follow_the_parabola():
    v = 0.6
    assert xi("PLATES(0,0,0,200,10)", Vz=v * 2000 * TAU, Tt=(1 - v * v) * torque((200, 10))) == pytest.approx(
        1
    )


@pytest.mark.parametrize("name", SECTIONS)
def test_invariants(name):
    line, rng = parse(name).midline, np.random.default_rng(3)
    loads = eight_force_loads(line, FY, 900, rng)
    loads[:600, :4] = awkward_loads(line, FY, 600, rng)
    found = shear.solve(line, FY, loads)
    for k in (1e-6, -1, 1e6):
        assert shear.load_factors(line, FY, k * loads) * abs(k) / found.xi == pytest.approx(1, rel=2e-6)
    assert (found.xi <= plastic.load_factors(line, FY, loads[:, :4]) * (1 + 1e-6)).all()
    assert (found.elastic <= found.xi).all()
    # The weakened plates just carry ξ times the load, unless shear has used one up.
    weakened = found.r.max(axis=1) < 0.99
    again = plastic.solve(line, FY, loads[weakened, :4], np.sqrt(1 - found.r[weakened] ** 2))
    assert again.lower / found.xi[weakened] == pytest.approx(1, rel=2e-6)


@pytest.mark.parametrize("name", SECTIONS)
def test_the_element_models_themselves(name):
    line = parse(name).midline
    case = load(N=-2e5, My=4e7, Mz=5e6, B=4e8 * line.warps)
    exact = plastic.load_factors(line, FY, case[:4])[0]
    assert free_shear(line, FY, case) == pytest.approx(exact, rel=1e-3)
    assert elastic_shear(line, FY, case + load(Vz=1e-3)) == pytest.approx(exact, rel=1e-3)
    sand_heap = TAU * line.t**2 @ (3 * line.length - line.t) / 6
    assert free_shear(line, FY, load(Tt=1)) == pytest.approx(sand_heap, rel=1e-4)


@pytest.mark.parametrize("name", SECTIONS)
def test_the_plate_method_never_exceeds_the_von_mises_limit(name):
    """Its stresses are admissible in the element model, whose mesh costs it up to 0.1 %."""
    line = parse(name).midline
    loads = eight_force_loads(line, FY, 40, np.random.default_rng(4))
    ratio = shear.load_factors(line, FY, loads) / [free_shear(line, FY, case) for case in loads]
    assert ratio.max() <= 1.001
    # A regression bound on what uniform shear and the elastic division of Tt give away.
    assert ratio.min() >= 0.68


@pytest.mark.parametrize("name", SECTIONS)
def test_the_plate_method_is_the_less_safe_if_shear_stress_may_not_redistribute(name):
    line = parse(name).midline
    loads = eight_force_loads(line, FY, 20, np.random.default_rng(5))
    found = shear.solve(line, FY, loads)
    elements = np.array([elastic_shear(line, FY, case) for case in loads])
    assert (found.elastic <= elements * 1.001).all()
    excess = found.xi / elements - 1
    assert excess[found.r.max(axis=1) <= 0.5].max() < 0.05  # a regression bound
    assert excess.max() > 0.1


def test_first_yield_in_shear_follows_the_textbook():
    line = parse(I).midline
    S = B * TF * HF / 2 + TW * HW**2 / 8
    assert xi(I, shear.elastic_factors, Vz=1) == pytest.approx(min(line.Iy / S, HW) * TW * TAU)
    assert xi(I, shear.elastic_factors, Vy=1) == pytest.approx(2 * B * TF * TAU / 1.5)
    assert xi(I, shear.elastic_factors, Tw=1) == pytest.approx(B * TF * TAU * HF / 1.5)
    assert xi(I, shear.elastic_factors, Tt=1) == pytest.approx(TAU * line.It / TF)
    # At the flange tips: σ from Mz and τ from Tt, each √½ of its own limit.
    both = {"Mz": FY * line.Iz / (B / 2), "Tt": TAU * line.It / TF}
    assert xi(I, shear.elastic_factors, **both) == pytest.approx(np.sqrt(0.5))


def test_first_yield_of_a_lipped_channel_in_shear():
    line = Midline.from_nodes([(70, 20), (70, 0), (0, 0), (0, 200), (70, 200), (70, 180)], 2)
    S = 2 * (20 * 90 + 70 * 100 + 100 * 50)
    assert shear.elastic_factors(line, FY, load(Vz=1)) == pytest.approx([TAU * 2 * line.Iy / S])


def test_first_yield_does_not_depend_on_how_the_plates_are_given():
    whole = "PLATES(-50,0,90,0,12; 0,0,0,300,6; -80,300,40,300,9)"
    pieces = "PLATES(0,300,0,110,6; 0,0,-50,0,12; 40,300,0,300,9; 0,0,90,0,12; 0,0,0,110,6; -80,300,0,300,9)"
    loads = eight_force_loads(parse(whole).midline, FY, 60, np.random.default_rng(6))
    first, second = (shear.elastic_factors(parse(name).midline, FY, loads) for name in (whole, pieces))
    assert second == pytest.approx(first, rel=1e-6)


def test_no_load_has_no_factor():
    found = shear.solve(parse(I).midline, FY, [load(), load(Vz=1e5)])
    assert np.isinf([found.xi, found.elastic]).tolist() == [[True, False]] * 2
    assert not found.r[0].any()


@pytest.mark.parametrize(
    ("name", "factors", "forces", "message"),
    [
        (L, shear.load_factors, {"Tw": 1e6}, "Tw must be 0.*does not warp"),
        (
            "PLATES(0,0,50,0,5; 0,0,-50,0,5; 0,0,0,50,5; 0,0,0,-50,5)",
            shear.elastic_factors,
            {"Tw": 1},
            "Tw must",
        ),
        ("PLATES(0,0,0,200,10)", shear.load_factors, {"Vy": 1}, "Vy cannot be carried"),
        ("Z200x70x20x2", shear.load_factors, {"Tt": 1}, "must be 0 for a section of 29 plates"),
    ],
)
def test_what_the_method_cannot_take_is_refused(name, factors, forces, message):
    with pytest.raises(InputError, match=message):
        xi(name, factors, **forces)
