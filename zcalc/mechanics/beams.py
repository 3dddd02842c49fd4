"""A prismatic beam continuous over equal spans, by the three-moment equation.

Everything is dimensionless: moments are over q·L² or P·L and are positive when sagging, and a position is
a fraction of its span. Spans and supports count from 0.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


@cache
def _flexibility(spans: int) -> Array:
    """The moment at each support for a unit kink at each support, times L/EI. The ends are pinned."""
    inner = spans - 1
    result = np.zeros((spans + 1, spans + 1))
    if inner:
        result[1:-1, 1:-1] = -6 * np.linalg.inv(4 * np.eye(inner) + np.eye(inner, k=1) + np.eye(inner, k=-1))
    result.flags.writeable = False
    return result


def support_moments(spans: int) -> Array:
    """(supports, spans): the moment at each support under a uniform load on each span alone."""
    kinks = _flexibility(spans)
    return (kinks[:, :-1] + kinks[:, 1:]) / 24


def point_support_moments(spans: int, span: int, positions: ArrayLike) -> Array:
    """(supports, positions): the moment at each support under a point load on one span."""
    kinks, x = _flexibility(spans), np.asarray(positions, float)
    return (
        np.outer(kinks[:, span], x * (1 - x) * (2 - x)) + np.outer(kinks[:, span + 1], x * (1 - x**2))
    ) / 6


def moments(spans: int, span: int, position: float) -> Array:
    """The moment at one point under a uniform load on each span alone."""
    supports = support_moments(spans)
    result = (1 - position) * supports[span] + position * supports[span + 1]
    result[span] += position * (1 - position) / 2
    return result


def added_reaction(at_supports: Array, support: int) -> Array:
    """What the support moments (the first axis) add to the simple spans' reaction at an inner support."""
    return at_supports[support - 1] - 2 * at_supports[support] + at_supports[support + 1]
