"""Puts new inputs into one of zcalc's own workbooks, however it has been restyled since."""

from zcalc.calc.results import Results
from zcalc.errors import InputError
from zcalc.workbook.package import Package
from zcalc.workbook.recalc import Recalculation, fill_named
from zcalc.workbook.stores import stores


def refill(data: bytes, results: Results) -> Recalculation:
    """Set the inputs and the stored kernel results by their names, and recalculate. All else is kept."""
    package, sheet = Package(data), results.sheet
    afresh = f"`zcalc fill {sheet.name} FILE -o NEW.xlsx` makes a new workbook from its inputs"
    inputs = {name: step for name, step in sheet.inputs.items() if name in package.names}
    for name, step in sheet.inputs.items():
        if (
            name not in inputs
            and step.table is None
            and name != "paper"
            and results[name] != step.rule.default
        ):
            raise InputError(f"the workbook has no cell named {name}; {afresh}")
    columns = [name for name, step in inputs.items() if step.table is not None]
    if columns:
        room = min(len(package.locate(name)[1]) for name in columns)
        if results.case_count > room:
            raise InputError(
                f"the workbook has rows for {room} load cases, not {results.case_count}; {afresh}"
            )
        results = results.with_spare_rows(room - results.case_count)
    values = {name: results[name] for name in inputs}
    held = {name for name in package.names if name.startswith("zc_store_")}
    if held:
        current = {store.name: store for store in stores(results).values()}
        for name in held:
            rows = package.read(name)
            store = current.get(name)
            if store is None or ([row[0] for row in rows], len(rows[0])) != (store.captions, store.width):
                raise InputError(
                    f"the workbook's stored results are not laid out as this zcalc's are; {afresh}"
                )
            values[name] = store.rows()
    return fill_named(data, values)
