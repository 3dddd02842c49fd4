"""The cell functions in LibreOffice Calc, and running LibreOffice without a window."""
