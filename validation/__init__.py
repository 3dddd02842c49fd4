"""Reference values beside zcalc's. The tests assert every row; `python -m validation` tabulates them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """One comparison. It holds when the difference is within `rel` of the expected value, or within `abs`."""

    case: str
    quantity: str
    source: str
    expected: float
    computed: float
    rel: float = 0.0
    abs: float = 0.0

    @property
    def holds(self) -> bool:
        return abs(self.computed - self.expected) <= max(self.rel * abs(self.expected), self.abs)
