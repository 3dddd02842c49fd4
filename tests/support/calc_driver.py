"""Works a running LibreOffice as a user would. It runs in LibreOffice's Python: one JSON line in, one out."""

import json
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


class Driver:
    def __init__(self, context):
        create = context.ServiceManager.createInstanceWithContext
        self.desktop = create("com.sun.star.frame.Desktop", context)
        self.dispatcher = create("com.sun.star.frame.DispatchHelper", context)
        self.document = None

    def open(self, url="private:factory/scalc"):
        if self.document is not None:
            self.document.close(True)
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, ())

    def _cells(self, address):
        if self.document.NamedRanges.hasByName(address):
            return self.document.NamedRanges.getByName(address).ReferredCells
        return self.document.Sheets[0].getCellRangeByName(address)

    def type(self, address, text):
        """Enter text as the keyboard does, and return what the cell then shows."""
        self.document.CurrentController.select(self._cells(address))
        entry = (PropertyValue(Name="StringName", Value=text),)
        self.dispatcher.executeDispatch(
            self.document.CurrentController.Frame, ".uno:EnterString", "", 0, entry
        )
        return self.read(address)

    def array(self, formula, height, width):
        """Enter an array formula, read it and clear it."""
        cells = self.document.Sheets[0].getCellRangeByPosition(20, 0, 19 + width, height - 1)
        cells.setArrayFormula(formula)
        shown = self._rows(cells)
        cells.setArrayFormula("")
        return shown

    def write(self, address, rows):
        cells = self._cells(address)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                cell = cells.getCellByPosition(j, i)
                if isinstance(value, (int, float)):
                    cell.Value = value
                elif value is None or value.startswith("="):
                    cell.Formula = value or ""
                else:
                    cell.String = value

    def fill(self, blocks):
        """Write several ranges, and let Calc follow the changes once."""
        self.document.enableAutomaticCalculation(False)
        for address, rows in blocks.items():
            self.write(address, rows)
        self.document.enableAutomaticCalculation(True)

    def recalculate(self):
        self.document.calculateAll()

    def define(self, name, formula):
        self.document.NamedRanges.addNewByName(name, formula, self._cells("A1").CellAddress, 0)

    def read(self, address):
        return self._rows(self._cells(address))

    def sheets(self):
        """Every sheet's rows from A1. An error is None."""
        found = {}
        for sheet in self.document.Sheets:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(False)
            end = cursor.RangeAddress
            found[sheet.Name] = sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow).getDataArray()
        return found

    def values_with(self, changes):
        """With named cells changed for the while, each sheet's (row, column, value). An error is a text."""
        before = {name: self._cells(name).getFormulaArray() for name in changes}
        assert all(len(items) <= len(before[name]) for name, items in changes.items())
        blocks = {name: items + [None] * (len(before[name]) - len(items)) for name, items in changes.items()}
        self.fill({name: [[item] for item in items] for name, items in blocks.items()})
        found = {}
        for title, rows in self.sheets().items():
            at = self.document.Sheets[title].getCellByPosition
            found[title] = [
                (i, j, "#" + at(j, i).getString().lstrip("#") if value is None else value)
                for i, row in enumerate(rows)
                for j, value in enumerate(row)
                if value != ""
            ]
        for name, formulas in before.items():
            self._cells(name).setFormulaArray(formulas)
        return found

    def _rows(self, cells):
        return [
            [
                self._error(cells.getCellByPosition(j, i)) if value is None else value
                for j, value in enumerate(row)
            ]
            for i, row in enumerate(cells.getDataArray())
        ]

    def _error(self, cell):
        assert cell.getError()
        return {"error": cell.String}

    def quit(self):
        try:
            if self.document is not None:
                self.document.close(True)
            self.desktop.terminate()
        except DisposedException:
            return


def main():
    driver = Driver(connect(sys.argv[1]))
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        try:
            answer = {"result": getattr(driver, name)(*arguments)}
        except Exception as error:
            answer = {"failure": repr(error)}
        print(json.dumps(answer), flush=True)
    driver.quit()


if __name__ == "__main__":
    main()
