"""`zcalc doctor`: what is installed, what is wrong with it, and a trial of the functions in each host."""

import importlib.metadata
import platform
import sys
from collections.abc import Iterator
from pathlib import Path

from zcalc import __version__
from zcalc.hosts.doctor import excel, libreoffice
from zcalc.hosts.doctor.findings import Finding

_PACKAGES = {
    "numpy": "every calculation",
    "scipy": "the linear program",
    "openpyxl": "reading workbooks",
    "XlsxWriter": "writing workbooks",
    "xlwings": "the Excel add-in",
    "pyOpenVBA": "the Excel add-in",
}


def examine(addin_folder: Path | None, profile: Path | None, start: bool) -> Iterator[Finding]:
    """The findings one by one, since a trial takes some seconds. Without `start`, no program is started."""
    yield Finding("ok", f"zcalc {__version__} on {platform.system()} {platform.release()}")
    yield Finding("ok", f"Python {platform.python_version()}, {sys.executable}")
    for package, purpose in _PACKAGES.items():
        try:
            yield Finding("ok", f"{package} {importlib.metadata.version(package)}")
        except importlib.metadata.PackageNotFoundError:
            yield Finding("problem", f"{package} is missing, which {purpose} needs; pip install {package}")
    yield from excel.examine(addin_folder, start)
    yield from libreoffice.examine(profile, start)
