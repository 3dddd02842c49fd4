"""The function reference: `python -m zcalc.hosts.reference > docs/functions.md`."""

import re
import sys

from zcalc.udfs import FUNCTIONS
from zcalc.udfs.registry import CellFunction

_INTRODUCTION = """\
# Cell functions

<!-- Made by `python -m zcalc.hosts.reference > docs/functions.md`. Edit the docstrings instead. -->

[Spreadsheets](spreadsheets.md) says how to get these functions into Excel or LibreOffice. Each is also an
ordinary Python function with the same arguments:

```python
from zcalc.udfs import ZC_XI

ZC_XI("Z200", 235, 0, 30, -8, 0.4)  # 1.3996
```

- An argument in square brackets may be left out, skipped or blank.
- Bad input gives `#VALUE!` in a cell, and `ZC_ERRORS()` then gives the reason. In Python it raises
  `zcalc.InputError`. An error value in any argument is bad input.
- In Python, a range is a list, a list of rows or a NumPy array, and a blank is `None`.

| `units` | Length | Stress | Force | Moment | Bimoment |
|---|---|---|---|---|---|
| `"SI"` | mm | MPa | kN | kNm | kNm² |
| `"US"` | in | ksi | kip | kip-ft | kip-ft² |

## Index

| Function | Returns |
|---|---|
"""


def markdown() -> str:
    index = "".join(
        f"| [`{name}`](#{name.lower()}) | {_cell(_first_sentence(function.help))} |\n"
        for name, function in FUNCTIONS.items()
    )
    return "\n".join([_INTRODUCTION + index, *map(_entry, FUNCTIONS.values())])


def _entry(function: CellFunction) -> str:
    shown = [
        f"{a.name}…" if a.repeated else f"[{a.name}]" if a.optional else a.name for a in function.arguments
    ]
    blocks = [
        f"## {function.name}",
        f"`{function.name}({', '.join(shown)})`",
        function.help,
        function.details,
    ]
    if function.arguments:
        rows = (f"| `{argument.name}` | {_cell(argument.help)} |" for argument in function.arguments)
        blocks.append("\n".join(["| Argument | Meaning |", "|---|---|", *rows]))
    blocks.append(f"Example: `{function.example}`")
    return "\n\n".join(filter(None, blocks)) + "\n"


def _first_sentence(text: str) -> str:
    return re.split(r"(?<=\.) (?=[A-Z\"])", text, maxsplit=1)[0]


def _cell(text: str) -> str:
    return text.replace("|", r"\|")


if __name__ == "__main__":
    sys.stdout.buffer.write(markdown().encode())
