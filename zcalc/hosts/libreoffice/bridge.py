"""The component through which the Basic wrappers reach zcalc's worker process.

This file is copied into the user's profile and runs in LibreOffice's own Python, which may be as old as 3.8
and has neither zcalc nor NumPy. Where LibreOffice cannot load it, it runs as a program instead.
Each request and each answer is one line of JSON.
"""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.bridge import XInstanceProvider
from com.sun.star.lang import XEventListener
from com.sun.star.sheet.CellFlags import FORMULA
from com.sun.star.task import XJob

# LibreOffice sets these for its own Python and libraries.
_FOREIGN_VARIABLES = ("PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH")


class NoAnswer(Exception):
    pass


class TooSlow(NoAnswer):
    pass


class Worker:
    def __init__(self) -> None:
        settings = json.loads(Path(__file__).with_name("settings.json").read_text(encoding="utf-8"))
        self.time_limit = settings["time_limit"]
        self.log = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        self.process: Any = subprocess.Popen(
            settings["command"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            env={name: value for name, value in os.environ.items() if name not in _FOREIGN_VARIABLES},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def ask(self, request: dict[str, Any]) -> dict[str, Any]:
        lines: list[bytes] = []

        def exchange() -> None:
            with contextlib.suppress(OSError):
                self.process.stdin.write(json.dumps(request).encode() + b"\n")
                self.process.stdin.flush()
                # A start-up script of the user's Python may print before the worker takes over the pipe.
                lines.append(next((line for line in self.process.stdout if line.startswith(b'{"')), b""))

        thread = threading.Thread(target=exchange, daemon=True)
        thread.start()
        thread.join(self.time_limit)
        if lines and lines[0].endswith(b"\n"):
            return json.loads(lines[0])
        late = thread.is_alive()
        self.process.kill()
        self.process.wait()
        if late:
            raise TooSlow(f"it was stopped after {self.time_limit:g} s")
        self.log.seek(0)
        said = self.log.read().decode(errors="replace").strip().rpartition("\n")[2]
        raise NoAnswer(said or f"it ended with status {self.process.returncode}")


class Bridge(unohelper.Base, XJob):
    # Basic forgets its variables whenever a macro is edited, so the class keeps these.
    worker: Worker | None = None
    trouble: tuple[str, str] | None = None

    def __init__(self, context: Any = None) -> None:
        """LibreOffice passes its context here only in its own process, so each request brings it."""

    def execute(self, arguments: Any) -> Any:
        """A number, a text or a tuple of rows; None for a failed call."""
        name, value = arguments[0].Name, None
        request = {"name": name, "arguments": arguments[0].Value}
        try:
            answer = self._ask(request)
            if "formulas" in answer:
                answer = self._ask({**request, "formulas": self._formulas(name, arguments[1].Value)})
            value = answer.get("value")
        except (NoAnswer, OSError, ValueError) as error:
            Bridge.trouble = (f"{name}(…)", f"Python did not answer ({error}); run zcalc doctor")
        if name == "ZC_ERRORS" and Bridge.trouble:
            value = [Bridge.trouble, *(row for row in value or () if row[1])]
        return tuple(map(tuple, value)) if isinstance(value, list) else value

    def _ask(self, request: dict[str, Any], retry: bool = True) -> dict[str, Any]:
        """A worker that has died is replaced, and the call is made once more."""
        try:
            Bridge.worker = Bridge.worker or Worker()
            return Bridge.worker.ask(request)
        except NoAnswer as error:
            Bridge.worker = None
            if not retry or isinstance(error, TooSlow):
                raise
        return self._ask(request, retry=False)

    def _formulas(self, name: str, context: Any) -> list[str]:
        """The formulas that mention a function, in the cells and names of every open spreadsheet."""
        found = []
        everything = context.getValueByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
        documents = everything.createEnumeration()
        while documents.hasMoreElements():
            document = documents.nextElement()
            if not document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
                continue
            sheets = list(document.Sheets)
            for owner in (document, *sheets):
                found += [named.Content for named in owner.NamedRanges]
            for sheet in sheets:
                for cells in sheet.queryContentCells(FORMULA):
                    found += [formula for row in cells.getFormulaArray() for formula in row]
        return [formula for formula in found if name in formula.upper()]


class Server(unohelper.Base, XInstanceProvider, XEventListener):
    """Offers the component to one LibreOffice through a pipe, and ends when that does."""

    def __init__(self) -> None:
        self.ended = threading.Event()

    def getInstance(self, name: str) -> Bridge:
        return Bridge()

    def disposing(self, event: Any) -> None:
        self.ended.set()

    def serve(self, pipe: str) -> None:
        make = uno.getComponentContext().ServiceManager.createInstance
        acceptor = make("com.sun.star.connection.Acceptor")
        patience = threading.Timer(30, acceptor.stopAccepting)
        patience.start()
        connection = acceptor.accept(f"pipe,name={pipe}")
        patience.cancel()
        acceptor.stopAccepting()
        if connection is not None:
            link = make("com.sun.star.bridge.BridgeFactory").createBridge("", "urp", connection, self)
            link.addEventListener(self)
            self.ended.wait()


if __name__ == "__main__":
    Server().serve(sys.argv[1])

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Bridge, "zcalc.Bridge", ())
