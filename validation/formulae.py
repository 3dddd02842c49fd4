"""The approximate Z formula against Table 2 of Agüero and others, Buildings 2023, 13, 1778."""

from validation import Row
from zcalc import udfs

TITLE = "The approximate Z formula"

SECTION = "Z(h=300,b=100,tw=9.5,tf=15)"
MU = (0.0, 0.2, 0.4, 0.6, 0.8)
TABLE_2 = {
    "Ψ(μ)": (1.161, 1.020, 0.925, 0.863, 0.824),
    "Φ(μ)": (1.000, 0.810, 0.616, 0.419, 0.215),
    "Ψ(−μ)": (1.161, 1.372, 1.698, 2.229, 3.185),
    "Φ(−μ)": (1.000, 1.180, 1.327, 1.376, 1.146),
    "A": (1.000, 0.879, 0.797, 0.744, 0.710),
    "B": (1.000, 1.014, 0.986, 0.937, 0.874),
    "C": (-1.000, -1.182, -1.463, -1.920, -2.744),
    "D": (1.000, 0.906, 0.648, 0.039, -1.402),
}


def _computed(name: str, mu: float) -> float:
    if name in "ABCD":
        return udfs.ZC_ABCD(SECTION, mu, name)
    return (udfs.ZC_PSI if name[0] == "Ψ" else udfs.ZC_PHI)(SECTION, -mu if "−" in name else mu)


def rows() -> list[Row]:
    return [
        Row(f"μ = {mu}", name, "Agüero 2023, Table 2", printed, _computed(name, mu), abs=5e-4)
        for name, column in TABLE_2.items()
        for mu, printed in zip(MU, column, strict=True)
    ]
