"""The process that evaluates cell functions for LibreOffice. It ends when its input does."""

import json
import math
import os
import sys
from typing import Any

from zcalc.hosts.libreoffice.skipped import FormulasNeeded, call_as_written
from zcalc.udfs import FUNCTIONS
from zcalc.udfs.registry import FAILURES


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """{"value": …}, with None for a failed call; or {"formulas": …} to be asked again with the formulas."""
    name = request["name"]
    if name not in FUNCTIONS:
        FAILURES.append((f"{name}(…)", "this zcalc has no such function; run zcalc install libreoffice"))
        return {"value": None}
    try:
        result = call_as_written(FUNCTIONS[name], _from_cells(request["arguments"]), request.get("formulas"))
    except FormulasNeeded:
        return {"formulas": "needed"}
    except Exception:  # ZC_ERRORS has the reason; a failed call costs one cell and not the worker
        return {"value": None}
    value = _to_cells(result)
    return {"value": [value] if isinstance(value, list) and not isinstance(value[0], list) else value}


def _from_cells(value: Any) -> Any:
    """Basic passes whole numbers as integers, and an error inside an array as NaN."""
    if isinstance(value, list):
        return [_from_cells(item) for item in value]
    if isinstance(value, int | float):
        return float(value) if math.isfinite(value) else "#VALUE!"
    return value or None


def _to_cells(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_to_cells(item) for item in value] or None
    return "" if value is None else value if isinstance(value, str) else float(value)


def main() -> None:
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as answers:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a solver prints must not pass for an answer
        answers.write(b"\n")
        for line in sys.stdin.buffer:
            answers.write(json.dumps(answer(json.loads(line))).encode() + b"\n")
            answers.flush()


if __name__ == "__main__":
    main()
