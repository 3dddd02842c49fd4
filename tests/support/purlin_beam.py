"""Finite elements for a continuous purlin and its free flange, independent of zcalc's beam solution."""

import numpy as np
from scipy.linalg import eigh

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)


def _shapes(size):
    """Hermite cubics at the Gauss points: values, slopes and curvatures, each (4 shapes, 4 points)."""
    x = (_POINTS + 1) / 2
    scale = np.array([1, size, 1, size])[:, None]
    cubics = np.array([[2, -3, 0, 1], [1, -2, 1, 0], [-2, 3, 0, 0], [1, -1, 0, 0]], float)
    return [scale * np.array([np.polyval(np.polyder(c, n), x) for c in cubics]) / size**n for n in range(3)]


def _assemble(shape, weights, size):
    """∫ w·shape·shapeᵀ along a row of elements; `weights` is (elements, Gauss points)."""
    matrix = np.zeros((2 * len(weights) + 2,) * 2)
    for i, block in enumerate(np.einsum("ag,bg,eg->eab", shape, shape, weights * _WEIGHTS * size / 2)):
        matrix[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += block
    return matrix


def _free(elements, held_every):
    return [d for d in range(2 * elements + 2) if d % (2 * held_every)]


def analyse(loads, span, per_span=60, stiffness=lambda x: 1.0):
    """x, the sagging moment, EI times the deflection and the reactions, for a uniform load on each span."""
    size, elements = span / per_span, per_span * len(loads)
    x, q = size * np.arange(elements + 1), np.repeat(loads, per_span)
    rigidity = np.array([[stiffness(place + size / 2)] * 4 for place in x[:-1]])
    matrix = _assemble(_shapes(size)[2], rigidity, size)
    forces = np.zeros(len(matrix))
    for i, load in enumerate(q):
        forces[2 * i : 2 * i + 4] += load * size * np.array([1 / 2, size / 12, 1 / 2, -size / 12])
    free, moved = _free(elements, per_span), np.zeros(len(matrix))
    moved[free] = np.linalg.solve(matrix[np.ix_(free, free)], forces[free])
    reactions = (forces - matrix @ moved)[:: 2 * per_span]
    moment = np.maximum(x[:, None] - x[::per_span], 0) @ reactions
    moment -= np.maximum(x[:, None] - x[:-1] - size / 2, 0) @ (q * size)
    return x, moment, moved[::2], reactions


def buckling_length(x, compression, rows, R):
    """l_fz/L_a at the peak compression of a sprung flange, held at rods and supports. x is in spans."""
    spans, per_bay = round(x[-1]), 4 if rows else 10
    size, elements = 1 / per_bay, per_bay * (rows + 1) * spans
    values, slopes, curvatures = _shapes(size)
    ones = np.ones((elements, 4))
    places = size * (np.arange(elements)[:, None] + (_POINTS + 1) / 2) / (rows + 1)
    elastic = _assemble(curvatures, ones, size) + np.pi**4 * R * _assemble(values, ones, size)
    geometric = _assemble(slopes, np.interp(places, x, compression) / compression.max(), size)
    free = np.ix_(*[_free(elements, per_bay)] * 2)
    return np.pi * np.sqrt(eigh(geometric[free], elastic[free], eigvals_only=True)[-1])
