"""`zcalc select floor`: the lightest floor beams that pass."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from zcalc.cli.common import (
    given_values,
    print_defaults,
    print_json,
    print_notes,
    print_table,
    require_selection,
    sheet_command,
)

if TYPE_CHECKING:
    from zcalc.design.floor.selection import Candidate

_HEADER = ["Section", "plf", "Depth, in", "Studs", "Camber, in", "Utilisation", "Governing check"]
_TITLES = {"W": "W-shapes", "ZS": "ZS sections"}


def register(commands: Any) -> None:
    parser = sheet_command(
        commands, "select", "floor", "list the lightest W-shapes and ZS sections that pass"
    )
    parser.add_argument(
        "--count", type=int, default=5, metavar="N", help="how many of each to list (default: 5)"
    )
    parser.add_argument("--max-depth", type=float, metavar="INCHES", help="leave out deeper sections")
    parser.add_argument("--json", action="store_true", help="print the lists W and ZS as one object")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from zcalc.design import load_sheet
    from zcalc.design.floor.beam import EXTRAPOLATION, SLIP
    from zcalc.design.floor.selection import candidates, evaluate_bay
    from zcalc.design.floor.vibration import PARTITIONS

    require_selection(args, "in")
    bay = evaluate_bay(given_values(load_sheet("floor"), args))
    if bay.value(bay.sheet["needs_partitions"]):
        print_notes([f"damping = {bay['damping']:g}. {PARTITIONS}"])
    tried = candidates(bay, args.max_depth)
    chosen = {family: [c for c in found if c.passes][: args.count] for family, found in tried.items()}
    if args.json:
        lists = {family: [c._asdict() for c in found] for family, found in chosen.items()}
        print_json({**lists, "ZS_basis": EXTRAPOLATION})
    else:
        for family, found in chosen.items():
            _print_family(_TITLES[family], found, tried[family])
        if not all(c.slip_adequate for found in chosen.values() for c in found):
            print(f"* For this beam, {SLIP}")
        print(EXTRAPOLATION)
        print_defaults(bay, but={"paper"})
    return 0 if any(chosen.values()) else 1


def _print_family(title: str, found: list[Candidate], tried: list[Candidate]) -> None:
    if found:
        print(f"Lightest {title} that pass")
        print_table([_HEADER, *map(_row, found)], right=range(1, 6))
    elif tried:
        nearest = min(tried, key=lambda c: c.utilisation or float("inf"))
        print(
            f"No {title} pass. The least utilised is {nearest.section}, which fails on: {nearest.governing}"
        )
    else:
        print(f"No {title} are so shallow.")
    print()


def _row(c: Candidate) -> list[str]:
    studs = f"{c.studs:g} × {c.stud_diameter:g} in{'' if c.slip_adequate else ' *'}"
    return [
        c.section,
        f"{c.weight:.1f}",
        f"{c.depth:g}",
        studs,
        f"{c.camber:g}",
        f"{c.utilisation:.3f}",
        c.governing,
    ]
