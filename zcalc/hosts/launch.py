"""Starting one of zcalc's modules in another process of this Python."""

import sys
from pathlib import Path

import zcalc

_START = "import runpy, sys; sys.path.append(sys.argv[1]); runpy.run_module(sys.argv[2], run_name='__main__')"


def python_command(module: str) -> list[str]:
    """-P keeps the working folder off the path: a file that lies beside a workbook must not be imported."""
    return [sys.executable, "-P", "-c", _START, str(Path(zcalc.__file__).parents[1]), module]
