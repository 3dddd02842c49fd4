"""The Basic module that gives each cell function its plain name in Calc."""

from xml.sax.saxutils import escape

from zcalc.udfs import FUNCTIONS

MODULE = "zcalc"
HEADING = "REM Written by zcalc install libreoffice, and removed by zcalc uninstall libreoffice."

# Loading the component from its file needs no registration, so nothing but these files is installed.
_COMMON = """
Option Compatible
Option Explicit

Private zcalcBridge As Object

Private Function ZcalcAsk(functionName As String, given)
    Dim url As String, factory As Object
    Dim request As New com.sun.star.beans.NamedValue
    If IsNull(zcalcBridge) Then
        url = CreateUnoService("com.sun.star.util.PathSubstitution").getSubstituteVariableValue("$(user)")
        factory = CreateUnoService("com.sun.star.loader.Python").activate( _
            "zcalc.Bridge", "", url & "/zcalc/bridge.py", Nothing)
        zcalcBridge = factory.createInstanceWithContext(GetDefaultContext())
    End If
    request.Name = functionName
    request.Value = given
    ZcalcAsk = zcalcBridge.execute(Array(request))
End Function

Private Function ZcalcTable(rows)
    Dim i As Long, j As Long, row
    Dim table(UBound(rows), UBound(rows(0)))
    For i = 0 To UBound(rows)
        row = rows(i)
        For j = 0 To UBound(row)
            table(i, j) = row(j)
        Next j
    Next i
    ZcalcTable = table
End Function

Private Function ZcalcCall(functionName As String, given)
    REM Basic has no error value that reaches a cell, but Calc shows an array of three dimensions as #VALUE!.
    Dim failure(0, 0, 0), answer
    On Error GoTo failed
    answer = ZcalcAsk(functionName, given)
    If IsArray(answer) Then
        ZcalcCall = ZcalcTable(answer)
    ElseIf IsEmpty(answer) Then
        ZcalcCall = failure
    Else
        ZcalcCall = answer
    End If
    Exit Function
failed:
    If functionName = "ZC_ERRORS" Then
        ZcalcCall = Array("LibreOffice could not load zcalc; run zcalc doctor", Error$)
    Else
        ZcalcCall = failure
    End If
End Function
"""

# With named arguments Basic would drop any surplus ones in silence.
_WRAPPER = """
Function {name}(ParamArray given())
    {name} = ZcalcCall("{name}", given)
End Function
"""


def module_file() -> bytes:
    """The module as LibreOffice stores it in a library's folder."""
    source = HEADING + _COMMON + "".join(_WRAPPER.format(name=name) for name in FUNCTIONS)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<!DOCTYPE script:module PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "module.dtd">\n'
        f'<script:module xmlns:script="http://openoffice.org/2000/script" script:name="{MODULE}" '
        f'script:language="StarBasic">{escape(source)}</script:module>\n'
    ).encode()
