"""Prints the VBA wrappers that xlwings' own generator makes for `zcalc.udfs`.

It runs as a process of its own, because it changes xlwings so that the generator loads on any system.
"""

import sys
from importlib import import_module
from types import SimpleNamespace
from unittest.mock import MagicMock

from zcalc import udfs
from zcalc.udfs.registry import offer_to_xlwings


def main() -> None:
    # No engine is needed, and the one for Windows ends windowless Excel processes when Python exits.
    engines = dict.fromkeys(("xlwings._xlwindows", "xlwings._xlmac"))
    unused = {name: MagicMock() for name in ("pythoncom", "pywintypes", "win32com", "win32com.client")}
    sys.modules.update({**engines, **unused})  # type: ignore[dict-item]
    generator = import_module("xlwings.udfs")
    for function in udfs.FUNCTIONS.values():
        offer_to_xlwings(function, generator.xlfunc, generator.xlarg)
    # For a name that ends in .xlam the wrappers would hand over the active workbook, which zcalc never needs.
    generator.generate_vba_wrapper(udfs.__name__, udfs, sys.stdout, SimpleNamespace(Name="zcalc.xlsm"))


if __name__ == "__main__":
    main()
