"""Adapters that offer the cell functions in Excel and LibreOffice."""
