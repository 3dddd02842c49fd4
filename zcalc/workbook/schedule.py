"""A schedule's calculation package: a cover, a summary, and each member's pages."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from zcalc.calc import Results


class Outcome(NamedTuple):
    """What a summary says of one section."""

    section: str
    governing: str
    utilisation: float | None
    verdict: str

    def texts(self) -> list[str]:
        return [self.section, self.governing, ratio_text(self.utilisation), self.verdict]


def ratio_text(ratio: float | None) -> str:
    """Three decimals, and never 1.000 for a ratio that fails."""
    if ratio is None or not math.isfinite(ratio):
        return "–"
    return f"{max(ratio, 1.001) if ratio > 1 else ratio:.3f}"


def outcomes(results: Results) -> list[Outcome]:
    """One for each side of the sheet."""
    found = []
    for verdict in results.sheet.verdicts:
        section, governing, utilisation = (
            results[verdict.scope.prefix + key] for key in ("section", "governing", "utilisation")
        )
        if results.sheet.cases is not None and (case := results["governing_case"]):
            governing = f"{governing} ({case})"
        found.append(Outcome(section or "–", governing or "–", utilisation, results[verdict.name]))
    return found
