"""Steel section properties, plastic resistance and design sheets for spreadsheets."""

from zcalc.errors import InputError

__version__ = "0.4.0"
__all__ = ["InputError", "__version__"]
