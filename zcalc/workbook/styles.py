"""The look of a page. A style is a text of the words below, such as "result right digits3"."""

from typing import Any

FONT: dict[str, Any] = {"font_name": "Arial", "font_size": 8}
#: The workbook's own font sets the unit of column widths. This one has the 7 pixels that XlsxWriter assumes.
DEFAULT_FONT = {"font_name": "Arial", "font_size": 9.5}

COLOURS = {"black": "#000000", "grey": "#808080", "blue": "#1F4E9E", "green": "#2E7031", "red": "#C00000"}

_LINE = "#A6A6A6"
_BOX = {"border": 1, "border_color": "#595959"}
_ON_COLOUR = {"bold": True, "font_color": "#FFFFFF", "align": "center"}
_WORDS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 12},
    "large": {"bold": True, "font_size": 9},
    "heading": {"bold": True, "font_size": 9, "valign": "bottom"},
    "bar": {"bg_color": "#404040"},
    "head": {"bold": True, "bg_color": "#E7E6E6"},
    "small": {"font_size": 7},
    "faint": {"font_color": "#595959"},
    "bold": {"bold": True},
    "link": {"font_color": COLOURS["blue"], "underline": 1},
    "wrap": {"text_wrap": True},
    "shrink": {"shrink": True},
    "top": {"valign": "top"},
    "left": {"align": "left"},
    "centre": {"align": "center"},
    "right": {"align": "right"},
    "ruled": {"top": 1, "top_color": "#D9D9D9"},
    "grid": {"border": 1, "border_color": _LINE},
    "box": _BOX,
    "input": {"bg_color": "#FFF9C4", **_BOX},
    "dropdown": {"bg_color": "#D6E6F7", **_BOX},
    "result": {"bg_color": "#E5F2DC"},
    "verdict": {"bg_color": "#FBD9B5", "bold": True, "align": "center", **_BOX},
    "warning": {"bold": True, **_BOX},
    "left_ribbon": {"bg_color": COLOURS["blue"], **_ON_COLOUR},
    "right_ribbon": {"bg_color": COLOURS["green"], **_ON_COLOUR},
    "left_ink": {"font_color": COLOURS["blue"]},
    "right_ink": {"font_color": COLOURS["green"]},
    "typed": {"num_format": "@"},
    "percent": {"num_format": '+0.0" %";-0.0" %";0.0" %"'},
    **{f"digits{n}": {"num_format": "0." + "0" * n if n else "0"} for n in range(13)},
    "tiny": {"num_format": "0.00E+00"},
    "huge": {"num_format": "0.000E+00"},
    "alarm": {"bold": True, "font_color": COLOURS["red"]},
}

# About four significant figures: the word for a number whose size is up to each bound.
_MAGNITUDES = (
    (1e-9, "digits0"),
    (1e-3, "tiny"),
    (0.1, "digits4"),
    (10, "digits3"),
    (100, "digits2"),
    (1000, "digits1"),
    (1e6, "digits0"),
    (1e300, "huge"),
)


def _when(criteria: str, word: str, **limits: Any) -> dict[str, Any]:
    return {"type": "cell", "criteria": criteria, "format": word, "stop_if_true": True, **limits}


#: Words whose look follows the cell's value, with their conditional formats.
CONDITIONS = {
    "auto": [_when("between", word, minimum=-bound, maximum=bound) for bound, word in _MAGNITUDES],
    "ratio": [_when("between", "alarm", minimum=1 + 1e-12, maximum=1e300)],
    "judged": [_when("==", "alarm", value=f'"{word}"') for word in ("FAIL", "NOT MET", "NO RESULT")],
    "status": [{"type": "text", "criteria": "begins with", "value": "!", "format": "alarm"}],
}


def properties(style: str) -> dict[str, Any]:
    """The XlsxWriter format of a style. Later words win."""
    return {k: v for word in style.split() if word not in CONDITIONS for k, v in _WORDS[word].items()}


def number_style(value: Any, digits: int | None = None) -> str:
    """So many decimals, or else a format that follows the number's size."""
    if digits is not None:
        return f"digits{digits}"
    size = abs(value) if isinstance(value, float) and value == value else 1
    return "auto " + next((word for bound, word in _MAGNITUDES if size <= bound), "huge")
