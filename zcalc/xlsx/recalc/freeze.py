"""Replacing ZC_ calls by their results, for a reader who does not have zcalc.

A cell that is nothing but a call becomes a value. A call within a larger formula becomes
IF(its arguments are unchanged, its result, NA()), so the rest stays live and cannot mix old and new.
"""

import re
from collections.abc import Callable
from contextlib import suppress

from zcalc.xlsx import Name, Package
from zcalc.xlsx.address import column_letters, quoted
from zcalc.xlsx.archive import links_of
from zcalc.xlsx.markup import escape
from zcalc.xlsx.recalc.cell_functions import own_name
from zcalc.xlsx.recalc.evaluator import Calculation, Scope
from zcalc.xlsx.recalc.grid import Job
from zcalc.xlsx.recalc.syntax import Node, parse
from zcalc.xlsx.recalc.values import CLASSIC_ERRORS, Fault, Ref, Unknown, Value, each, flat

# Excel's limits on a formula and on a text within one.
_LONGEST_FORMULA = 8192
_LONGEST_TEXT = 255

_CATCH_ERRORS = ("IFERROR", "IFNA", "ISERROR", "ISERR", "ISNA", "ISNUMBER", "ISTEXT", "COUNT", "AGGREGATE")
_CALL = re.compile(r"ZC_\w+\(", re.IGNORECASE)
_SPILL = re.compile(r"ANCHORARRAY\(|[\w$]#", re.IGNORECASE)


class _NoConstant(Exception):
    """No constant in a formula can stand for the call."""


def freeze_calls(calculation: Calculation) -> dict[Job, str | None]:
    """The new formula of each cell that changes, or None where it becomes a value. Names are rewritten."""
    package, jobs = calculation.package, list(calculation.grid.jobs.values())
    formulas: dict[Job, str | None] = {}
    names: dict[Name, str] = {}
    for job in jobs:
        if _CALL.search(job.source) and not calculation.grid.is_unknown(job):
            try:
                scope = Scope(calculation, job, job, parse(job.text), job.kind != "plain")
                if any(map(own_name, scope.tree.walk())):
                    formulas[job] = None if _is_bare_call(scope.tree) else _guarded(scope, job.text)
            except _NoConstant:
                formulas[job] = None
            except (Unknown, RecursionError):
                continue  # it stays as it is, and is listed among the errors
    for name in package.all_names:
        if _CALL.search(name.formula) and package.sheet_names:
            with suppress(Unknown, RecursionError):
                names[name] = _frozen_name(calculation, name, formulas)
    values = {job for job, formula in formulas.items() if formula is None}
    _announce(calculation, len(values), len(formulas) - len(values) + len(names))
    for job in jobs:
        text = formulas.get(job, job.text)
        if text and (fixed := _without_spills(_origin(calculation, job), text, values)) != text:
            formulas[job] = fixed
    for name in package.all_names if values else ():
        text = _without_spills(_origin(calculation, None, name), names.get(name, name.formula), values)
        if text != name.formula:
            names[name] = text
    _write_names(package, names)
    _drop_column_formulas(calculation)
    return formulas


def _announce(calculation: Calculation, values: int, guarded: int) -> None:
    if values:
        note = f"frozen as values, which no longer follow their inputs: {values} formula(s)"
        calculation.notes[note] = None
    if guarded:
        note = f"still live, with #N/A for a frozen call once its arguments change: {guarded} formula(s)"
        calculation.notes[note] = None


def _is_bare_call(node: Node) -> bool:
    while len(node.children) == 1 and (node.kind == "group" or node.value == "SINGLE"):
        node = node.children[0]
    return own_name(node) is not None


def _origin(calculation: Calculation, job: Job | None, name: Name | None = None) -> Scope:
    """The scope of a cell, or that of a name as it is saved: seen from A1."""
    if job is None:
        package = calculation.package
        sheet = package.find_sheet((name and name.scope) or "") or package.sheet_names[0]
        job = Job.at(sheet, 1, 1)
    return Scope(calculation, job, name or job, parse("0"), True)


def _frozen_name(calculation: Calculation, name: Name, formulas: dict[Job, str | None]) -> str:
    users = set(calculation.users[name])
    scope = _origin(calculation, None, name).inside(name)
    try:
        return _guarded(scope, name.formula)
    except _NoConstant:
        formulas.update(dict.fromkeys(users))
        return "NA()"


def _rewritten(text: str, node: Node, replacement: Callable[[Node], str | None]) -> str:
    if (new := replacement(node)) is not None:
        return new
    pieces, position = [], node.start
    for child in node.children:
        pieces += [text[position : child.start], _rewritten(text, child, replacement)]
        position = child.end
    return "".join(pieces) + text[position : node.end]


def _guarded(scope: Scope, text: str) -> str:
    tree = scope.tree
    numbers = {node: number for number, node in enumerate(filter(own_name, tree.walk()))}
    catching = (node for node in tree.walk() if node.kind == "call" and node.value in _CATCH_ERRORS)
    if any(part in numbers for node in catching for part in node.walk()):
        raise _NoConstant  # the formula would turn the guard's #N/A into a plausible number

    def replacement(node: Node) -> str | None:
        if node not in numbers:
            return None
        calls = scope.calculation.calls[scope.owner, numbers[node]]
        if not calls:  # a branch that was not taken may be taken later
            try:
                scope.evaluate(node)
            except Unknown:
                raise _NoConstant from None
        if not calls or calls[0] is None or any(call != calls[0] for call in calls):
            raise _NoConstant
        arguments, result = calls[0]
        if any(isinstance(value, Fault) for argument in arguments for value in flat(argument)):
            return _constant(result)
        tests = [
            _unchanged(_rewritten(text, child, replacement), value)
            for child, value in zip(node.children, arguments, strict=True)
            if any(part.kind in ("area", "name", "table", "call") for part in child.walk())
        ]
        return f"IF(AND({','.join(tests)}),{_constant(result)},NA())" if tests else f"({_constant(result)})"

    formula = _rewritten(text, tree, replacement)
    if len(formula) > _LONGEST_FORMULA:
        raise _NoConstant
    return formula


def _unchanged(source: str, value: Value) -> str:
    """Another program may calculate the last digits of an argument differently, or read only 15."""
    numbers = [item for item in flat(value) if isinstance(item, float)]
    if any(float(f"{number:.12g}") != number for number in numbers):
        if not all(isinstance(item, float | None) for item in flat(value)):
            raise _NoConstant
        known = _constant(each(lambda item: item or 0.0, [value]))
        return f"SUMPRODUCT(--(ABS(({source})-{known})>{1e-12 * max(map(abs, numbers)):.0E}))=0"
    if isinstance(value, list):
        return f"SUMPRODUCT(--(({source})<>{_constant(value)}))=0"
    return f"({source})={_constant(value)}"


def _constant(value: Value) -> str:
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(_constant, row)) for row in value) + "}"
    if isinstance(value, Fault):
        return value.code if value.code in CLASSIC_ERRORS else "#VALUE!"
    if isinstance(value, bool | float):
        return repr(value).upper().removesuffix(".0")
    if len(value or "") > _LONGEST_TEXT or re.search("[\x00-\x08\x0b-\x1f]", value or ""):
        raise _NoConstant
    return '"' + (value or "").replace('"', '""') + '"'


def _without_spills(scope: Scope, text: str, values: set[Job]) -> str:
    """B2# means nothing once B2 holds a value, so it becomes the range that B2 filled."""

    def replacement(node: Node) -> str | None:
        ref = scope.evaluate(node) if node.kind == "call" and node.value == "ANCHORARRAY" else None
        if not isinstance(ref, Ref) or scope.grid.jobs.get((ref.sheet, *ref.area[:2])) not in values:
            return None
        top, left, bottom, right = ref.area
        return f"{quoted(ref.sheet)}!${column_letters(left)}${top}:${column_letters(right)}${bottom}"

    with suppress(Unknown, RecursionError):
        return _rewritten(text, parse(text), replacement) if _SPILL.search(text) else text
    return text


def _write_names(package: Package, formulas: dict[Name, str]) -> None:
    names = iter(package.all_names)

    def rewrite(match: re.Match[str]) -> str:
        name = next(names, None)
        return match[1] + escape(formulas[name]) if name in formulas else match[0]

    if formulas:
        pattern = r"""(<(?:\w+:)?definedName\s(?:"[^"]*"|'[^']*'|[^>"'])*>)[^<]*"""
        archive = package.archive
        archive.write(archive.main, re.sub(pattern, rewrite, archive.text(archive.main)).encode())


def _drop_column_formulas(calculation: Calculation) -> None:
    """A table keeps the formula of a column for rows that are added later."""
    archive = calculation.package.archive
    pattern = r"<((?:\w+:)?(?:calculatedColumn|totalsRow)Formula)\b[^>]*>[^<]*ZC_\w+\([^<]*</\1>"
    for table in calculation.tables.values():
        text, count = re.subn(pattern, "", archive.text(table.part), flags=re.IGNORECASE)
        if count:
            archive.write(table.part, text.encode())


def finish_freezing(package: Package) -> list[str]:
    """Drop the link to the add-in, which would raise a prompt, and tell where a call is left."""
    archive = package.archive
    formula = re.compile(r"<(?:\w+:)?(?:f|formula[12]?|definedName|\w+Formula)(?:\s[^>]*)?(?<!/)>([^<]*)<")
    parts = {package.sheet(name).part: name for name in package.sheet_names}
    texts = {
        part: "\n".join(formula.findall(package.sheet(name).to_bytes().decode()))
        for part, name in parts.items()
    }
    left = [
        f"{parts[part]}: a ZC_ call is left in a conditional format, a validation or an error cell"
        for part, text in texts.items()
        if _CALL.search(re.sub(r'"[^"]*"', "", text))
    ]
    links = archive.related(archive.main, "externalLink")
    others = [part for part in archive if part.endswith(".xml") and part not in parts and links]
    used = [*texts.values(), *(text for part in others for text in formula.findall(archive.text(part)))]
    targets = [archive.text(links_of(part)) if links_of(part) in archive else "" for part in links.values()]
    only_add_ins = all(re.search(r"\.xlam?[\"']", text, re.IGNORECASE) for text in targets)
    if links and only_add_ins and not any(re.search(r"\[[1-9][0-9]*\]", text) for text in used):
        for link, part in links.items():
            archive.remove(archive.main, link, part)
        pattern = r"<((?:\w+:)?externalReferences)>.*?</\1>"
        archive.write(archive.main, re.sub(pattern, "", archive.text(archive.main), flags=re.DOTALL).encode())
    return left
