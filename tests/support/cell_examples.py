"""Each cell function's example as Python arguments, and the comparison of a host's cells with Python."""

import ast
import re

import pytest

from zcalc import InputError
from zcalc.udfs import FUNCTIONS

#: Stands for a true spreadsheet error, where a host's answer is compared with Python's.
ERROR = {"error": "#VALUE!"}


def example_arguments(name):
    def as_python(match):
        text = match[0]
        if text.startswith('"'):
            return repr(text[1:-1].replace('""', '"'))
        return {"{": "[[", "}": "]]", ";": "],["}.get(text, ",None")

    source = re.sub(r'"(?:[^"]|"")*"|[{};]|,(?=\s*[,)])', as_python, FUNCTIONS[name].example[1:])
    call = ast.parse(source, mode="eval").body
    assert call.func.id == name
    return [_floats(ast.literal_eval(argument)) for argument in call.args]


def _floats(value):
    if isinstance(value, list):
        return [_floats(item) for item in value]
    return float(value) if isinstance(value, int) else value


def padded(name):
    """The example's arguments, with a blank for each one that it leaves out."""
    given = example_arguments(name)
    return given + [None] * (sum(not a.repeated for a in FUNCTIONS[name].arguments) - len(given))


def in_python(name, *arguments):
    """What the cells should show, as rows."""
    try:
        return rows(FUNCTIONS[name].call(*arguments))
    except InputError:
        return [[ERROR]]


def rows(value):
    if not isinstance(value, list | tuple):
        value = [value]
    if not isinstance(value[0], list | tuple):
        value = [value]
    return [["" if cell is None else cell for cell in row] for row in value]


def same_cells(expected):
    return [
        [pytest.approx(cell, rel=1e-12, abs=1e-300) if isinstance(cell, float) else cell for cell in row]
        for row in expected
    ]
