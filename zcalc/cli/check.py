"""`zcalc check`: one section under a table of load cases."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from zcalc.cli import common
from zcalc.design import load_sheet

if TYPE_CHECKING:
    from zcalc.calc import Results
    from zcalc.inputs.values import Given

_OVERALL = ("section", "fy", "gamma_M0", "utilisation", "governing", "governing_case", "verdict")
_PER_CASE = ("xi", "xi_elastic", "section_class", "xi_design", "u_case", "case_verdict")
_CASES_SHOWN = 40
_SIGNS_TRIED = 1000  # that takes up to 128 solves a case


def register(commands: Any) -> None:
    parser = common.add_command(commands, "check", "check a section under a table of load cases")
    parser.add_argument("section", metavar="SECTION", help="such as Z200, IPE300 or W16X26")
    parser.add_argument("inputs", type=Path, metavar="LOADS", help="a .csv, .tsv or .xlsx table")
    parser.add_argument("--fy", required=True, help='the yield strength in MPa or ksi, or as in "50 ksi"')
    parser.add_argument(
        "--gamma-M0", "--gamma_M0", "--gamma-m0", dest="gamma_M0", metavar="FACTOR", help="the partial factor"
    )
    parser.add_argument("--units", type=str.upper, choices=("SI", "US"), help="default: the section's own")
    common.add_output(parser, "a .csv table of results, or an .xlsx, .xlsm or .pdf sheet")
    common.add_live(parser)
    parser.add_argument("--json", action="store_true", help="print one object, with a list for each column")
    parser.add_argument(
        "--all", action="store_true", help=f"list every case, not only the worst {_CASES_SHOWN}"
    )
    common.add_input_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from zcalc.design.plastic.units import units_of
    from zcalc.inputs.headers import FORCES

    common.require_suffix(args.output, (".csv", ".xlsx", ".xlsm", ".pdf"))
    flags = {name: getattr(args, name) for name in ("section", "fy", "gamma_M0", "units")}
    args.set = [*args.set, *(f"{name}={value}" for name, value in flags.items() if value is not None)]
    sheet = load_sheet("plastic")
    with common.progress() as show:
        show(f"reading {args.inputs}")
        given = common.read_given(sheet, args)
        results = sheet.evaluate(given.values)
        show(f"solving {results.case_count:,} load cases")
        forces = [name for name in FORCES if name in given.values]
        values = {name: results[name] for name in (*_OVERALL, "case", *forces, *_PER_CASE)}
        values["units"] = units_of(given.values)
        if args.output is not None:
            show(f"writing {args.output}")
            _write(results, values, forces, args)
    common.print_notes(given.notes)
    if args.json:
        common.print_json(values | _reading(given))
    else:
        _print(results, values, forces, args)
    return 0 if results.passed else 1


def _reading(given: Given) -> dict[str, list[str]]:
    if given.loads is None:
        return {}
    loads = given.loads
    return {"columns_read": loads.read, "columns_ignored": loads.ignored, "forces_absent": loads.absent}


def _write(results: Results, values: dict[str, Any], forces: list[str], args: argparse.Namespace) -> None:
    from zcalc.inputs.column_units import force_unit

    if args.output.suffix.lower() == ".csv":
        header = ["case", *(f"{name} [{force_unit(name, values['units'])}]" for name in forces), *_PER_CASE]
        rows = zip(*(values[name] for name in ("case", *forces, *_PER_CASE)), strict=True)
        common.write_csv(args.output, [header, *rows])
    else:
        from zcalc.workbook.output import write

        write(results, args.output, live=args.live)


def _print(results: Results, values: dict[str, Any], forces: list[str], args: argparse.Namespace) -> None:
    from zcalc.design.plastic.units import unit_of
    from zcalc.workbook.schedule import outcomes, ratio_text, remarks_of

    system, count = values["units"], results.case_count
    strength = f"fy = {values['fy']:g} {unit_of('fy', system)}, gamma_M0 = {values['gamma_M0']:g}"
    print(f"{values['section']}, {strength}")
    order = list(range(count))
    if count > _CASES_SHOWN and not args.all:
        order.sort(key=lambda i: (values["case_verdict"][i] == "PASS", -(values["u_case"][i] or 0)))
        del order[_CASES_SHOWN:]
        print(
            f"the worst {_CASES_SHOWN} of {count:,} load cases; --all, --json or -o FILE.csv gives them all"
        )
    rows = [
        ["case", *forces, "xi", "xi_elastic", "class", "utilisation", "verdict"],
        ["", *(unit_of(name, system) for name in forces), "", "", "", "", ""],
    ]
    for i in order:
        xi, xi_elastic, section_class = (values[name][i] for name in _PER_CASE[:3])
        rows.append(
            [
                (values["case"][i] or str(i + 1))[:40],
                *(f"{values[name][i] or 0:.6g}" for name in forces),
                *("–" if factor is None else f"{factor:.3f}" for factor in (xi, xi_elastic)),
                "–" if section_class is None else f"{section_class:g}",
                ratio_text(values["u_case"][i]),
                str(values["case_verdict"][i]),
            ]
        )
    common.print_table(rows, right=range(1, len(forces) + 5))
    _, governing, utilisation, verdict = outcomes(results)[0].texts()
    failing = count - values["case_verdict"].count("PASS")
    print(common.printable(f"{verdict}: utilisation {utilisation}, {governing}"))
    if failing:
        print(f"{failing:,} of {count:,} load case(s) do not pass")
    skipped = (
        f"Other signs of the forces are tried for up to {_SIGNS_TRIED:,} cases; `zcalc fill` tries them all."
    )
    common.print_paragraph(remarks_of(results) if count <= _SIGNS_TRIED else skipped)
    if args.output is not None:
        print(f"wrote {args.output}")
