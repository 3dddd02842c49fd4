import numpy as np
import pytest

from zcalc import InputError
from zcalc.sections import Midline, parse
from zcalc.sections.midline import MAX_PLATES
from zcalc.sections.polygon import clip, moments

CONSTANTS = ("A", "yc", "zc", "Iy", "Iz", "Iyz", "Iw", "It", "ys", "zs")


def chain(nodes, t=2):
    return [(*p, *q, t) for p, q in zip(nodes, nodes[1:], strict=False)]


def constants(line):
    return [getattr(line, name) for name in CONSTANTS]


def test_channel_matches_the_closed_forms():
    b, h, t = 2.5, 8, 0.075
    line = Midline.from_plates(chain([(b, 0), (0, 0), (0, h), (b, h)], t))
    assert line.ys == pytest.approx(-3 * b**2 / (6 * b + h))
    assert line.Iw == pytest.approx(t * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h))
    assert line.It == pytest.approx((2 * b + h) * t**3 / 3)


def test_sloping_lips_match_an_independent_program():
    nodes = [(-3.03033, 0.5303301), (-2.5, 0), (0, 0), (0, 8), (2.5, 8), (3.03033, 7.46967)]
    line = Midline.from_nodes(nodes, 0.075)
    assert (line.Iy, line.Iz, line.Iyz, line.Iw) == pytest.approx(
        (10.7719, 1.644077, 3.0342, 18.69341), rel=1e-5
    )


def test_omega_is_positive_on_the_web_of_a_z():
    assert (parse("Z200").midline.omega[1] > 0).all()


@pytest.mark.parametrize(
    "web",
    [
        [(0, 0, 0, 400, 8)],
        [(0, 400, 0, 150, 8), (0, 0, 0, 150, 8)],
        [(0, 6, 0, 390, 8)],
        [(0, -30, 0, 430, 8)],
        [(1e-5, 1e-5, 0, 400.001, 8)],
    ],
    ids=["to the mid-lines", "in two pieces", "clear depth", "crossing", "rounded"],
)
def test_monosymmetric_i_however_its_web_is_joined(web):
    line = Midline.from_plates([(-75, 0, 75, 0, 12), *web, (150, 400, -150, 400, 20)])
    bottom, top = 12 * 150**3 / 12, 20 * 300**3 / 12
    assert line.zs == pytest.approx(400 * top / (top + bottom))
    assert line.Iw == pytest.approx(400**2 * top * bottom / (top + bottom))


@pytest.mark.parametrize(
    ("plates", "centre"),
    [
        (chain([(90, 5), (5, 5), (5, 150)]), (5, 5)),
        ([(-50, 80, 70, 80, 10), (0, 0, 0, 75, 6)], (0, 80)),
        ([(-50, 0, 90, 0, 4), (10, -40, -20, 80, 6)], (0, 0)),
        ([(0, 0, 30, 40, 4), (30, 40, 60, 80, 4)], (30, 40)),
        ([(0, 0, 50, 0, 4), (0, 0, -30, 40, 4), (0, 0, -30, -40, 4), (0, 0, 0, 60, 4)], (0, 0)),
    ],
    ids=["angle", "tee", "cross", "flat", "star"],
)
def test_plates_through_one_point_do_not_warp(plates, centre):
    line = Midline.from_plates(plates)
    assert (line.warps, line.Iw, line.omega.any()) == (False, 0, False)
    assert (line.ys, line.zs) == pytest.approx(centre, abs=1e-9)


def test_order_direction_splitting_and_turning_change_nothing():
    rng = np.random.default_rng(2)
    plates = np.array(
        chain([(60, 20), (60, 0), (0, 0), (0, 200), (-40, 230)])
        + [(0, 80, 35, 90, 3), (-20, 150, 25, 150, 5)]
    )
    whole = Midline.from_plates(plates)
    for _ in range(20):
        cut = plates[:, :2] + rng.uniform(0.1, 0.9, (len(plates), 1)) * (plates[:, 2:4] - plates[:, :2])
        halves = [
            np.hstack([plates[:, :2], cut, plates[:, 4:]]),
            np.hstack([plates[:, 2:4], cut, plates[:, 4:]]),
        ]
        pieces = rng.permutation(np.vstack(halves))
        assert constants(Midline.from_plates(pieces)) == pytest.approx(constants(whole))
        turn = np.exp(1j * rng.uniform(0, 7))
        pieces[:, :4] = (np.ascontiguousarray(pieces[:, :4]).view(complex) * turn + 500).view(float)
        turned = Midline.from_plates(pieces)
        assert turned.Iw == pytest.approx(whole.Iw)
        assert complex(turned.ys, turned.zs) == pytest.approx(complex(whole.ys, whole.zs) * turn + 500)


@pytest.mark.parametrize(
    "text", ["IPE300", "UPE240", "T(h=99,b=80,tw=5,tf=9)", "C200x70x20x2", "16ZS4.5/7x0.25"]
)
def test_the_joints_of_a_named_shape_are_found_from_its_plates(text):
    line = parse(text).midline
    assert constants(Midline.from_plates(line.plates)) == pytest.approx(constants(line), rel=1e-9, abs=1e-6)


BOX = [(0, 0), (100, 0), (100, 60), (0, 60), (0, 0)]


@pytest.mark.parametrize(
    ("plates", "reason"),
    [
        (chain(BOX), "plates 1, 2, 3, 4 form a closed cell"),
        (chain([(0, 0), (99, 0), (50, 80), (0, 0)]), "closed cell"),
        ([(-9, z, 99, z, 4) for z in (0, 50)] + [(y, -9, y, 70, 4) for y in (0, 60)], "closed cell"),
        ([(-9, z, 99, z, 4) for z in (0, 50)] + [(y, 2, y, 48, 4) for y in (0, 60)], "closed cell"),
        ([(0, 0, 100, 0, 4), (0, 10, 0, 90, 4)], "plate 2 is disconnected"),
        ([(0, 0, 100, 0, 4), (101, 0, 150, 0, 4)], "disconnected"),
        ([(0, 0, 100, 0, 4), (100, 0, 0, 0, 4)], "plates 1 and 2 overlap"),
        ([(0, 0, 100, 0, 4), (50, 1, 150, 1, 4)], "overlap"),
        ([(0, 0, 100, 0, 4), (0, 0, 0, 0, 4)], "plate 2 has no length"),
        ([(0, 0, 100, 0, 0)], "t = 0"),
        ([(0, 0, 100, 0)], "five numbers"),
        ([], "five numbers"),
        (chain([(i, i % 2) for i in range(MAX_PLATES + 2)]), "the limit is 200"),
    ],
)
def test_refusals(plates, reason):
    with pytest.raises(InputError, match=reason):
        Midline.from_plates(plates)


def test_slit_tube_of_the_most_plates_matches_the_closed_form():
    turn = np.linspace(0.002, 2 * np.pi - 0.002, MAX_PLATES + 1)
    line = Midline.from_plates(chain(list(zip(100 * np.cos(turn), 100 * np.sin(turn), strict=True))))
    assert line.ys == pytest.approx(-200, rel=1e-3)
    assert line.Iw == pytest.approx(2 * np.pi * 2 * 100**5 * (np.pi**2 / 3 - 2), rel=0.01)


def test_clipping_splits_a_polygon_even_into_several_pieces():
    outline = parse("U(h=200,b=80,tw=10,tf=12)").outline
    toes = moments(clip(outline, (1, 0), 30))
    assert (toes.A, toes.yc, toes.Iz) == pytest.approx((1200, 55, 24 * 50**3 / 12))
    assert pytest.approx(24 * 70) == moments(clip(outline, (1, 0), 10)).A
    assert moments(clip(outline, (0, 1), 201)).A == 0
    halves = [moments(clip(outline, (sign, 2 * sign), 150 * sign)).A for sign in (1, -1)]
    assert sum(halves) == pytest.approx(moments(outline).A)
