"""The Basic module that gives each cell function its plain name in Calc."""

from xml.sax.saxutils import escape

from zcalc.udfs import FUNCTIONS

MODULE = "zcalc"
HEADING = "REM Written by zcalc install libreoffice, and removed by zcalc uninstall libreoffice."

# Loading the component from its file needs no registration, so nothing but these files is installed.
_COMMON = """
Option Compatible
Option Explicit

REM Only Global variables last from one call to the next.
Global zcalcBridge As Object
Global zcalcGaveUp As Boolean

Private Function ZcalcPlace(variable As String) As String
    ZcalcPlace = CreateUnoService("com.sun.star.util.PathSubstitution").getSubstituteVariableValue(variable)
End Function

Private Function ZcalcIsMisled() As Boolean
    REM A Linux distribution's LibreOffice takes its Python library from the first python3 on PATH. If that
    REM is in a virtual environment, loading any Python component fails, and can crash the program.
    Dim folder
    If Left(ZcalcPlace("$(inst)"), 12) <> "file:///usr/" Then Exit Function
    For Each folder In Split(Environ("PATH"), ":")
        If Left(folder, 1) = "/" Then
            If FileExists(folder & "/python3") Then
                ZcalcIsMisled = folder <> "/usr/bin" And folder <> "/bin"
                Exit Function
            End If
        End If
    Next folder
End Function

Private Function ZcalcOutside(url As String) As Object
    Dim pipe As String, attempt As Integer, resolver As Object, found As Object
    Randomize
    pipe = "zcalc" & GetSystemTicks() & "n" & CLng(Rnd() * 1000000000)
    Shell("/usr/bin/python3", 0, "-I " & Chr(34) & ConvertFromURL(url) & Chr(34) & " " & pipe)
    resolver = CreateUnoService("com.sun.star.bridge.UnoUrlResolver")
    On Error Resume Next
    For attempt = 1 To 200
        found = resolver.resolve("uno:pipe,name=" & pipe & ";urp;zcalc.Bridge")
        If Not IsNull(found) Then Exit For
        Shell("/bin/sleep", 0, "0.05", True)
    Next attempt
    zcalcGaveUp = IsNull(found)
    ZcalcOutside = found
End Function

Private Function ZcalcAsk(functionName As String, given)
    Dim url As String, factory As Object, bridge As Object
    Dim request As New com.sun.star.beans.NamedValue, office As New com.sun.star.beans.NamedValue
    If IsNull(zcalcBridge) And Not zcalcGaveUp Then
        url = ZcalcPlace("$(user)") & "/zcalc/bridge.py"
        If ZcalcIsMisled() Then
            zcalcBridge = ZcalcOutside(url)
        Else
            factory = CreateUnoService("com.sun.star.loader.Python")
            factory = factory.activate("zcalc.Bridge", "", url, Nothing)
            zcalcBridge = factory.createInstanceWithContext(GetDefaultContext())
        End If
    End If
    request.Name = functionName
    request.Value = given
    office.Value = GetDefaultContext()
    REM A bridge that fails is forgotten, so that the next call makes another.
    bridge = zcalcBridge
    zcalcBridge = Nothing
    ZcalcAsk = bridge.execute(Array(request, office))
    zcalcBridge = bridge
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
