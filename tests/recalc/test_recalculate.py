"""Calculation and saving. Excel's forms are written here from the file format; none came from Excel."""

import io
import sys

import openpyxl
import pytest

from tests.support.packages import SHEET, cells_of, decorate, parts, with_rows, workbook
from zcalc import InputError, udfs
from zcalc.xlsx.recalc import recalculate

pytestmark = pytest.mark.usefixtures("probes")


def calculated(cells, names=(), finish=None):
    result = recalculate(workbook(cells, names, finish))
    return cells_of(result.data), {error.address.removeprefix("S!"): error for error in result.errors}


@pytest.mark.parametrize(
    "name",
    [
        "ZC_PROP",
        "zc_prop",
        "[1]!ZC_PROP",
        "_xludf.ZC_PROP",
        "_xll.ZC_PROP",
        "zcalc.xlam!ZC_PROP",
        r"'C:\Users\O''Neil é\XLSTART\zcalc.xlam'!ZC_PROP",
        "[1]!xlwings_udfs.ZC_PROP",
        "_xldudf_XLWINGS_ZC_PROP",
    ],
)
def test_every_spelling_of_a_call(name):
    book = openpyxl.Workbook()
    book.active.append(["IPE300", f'={name}(A1,"A")/100', '="[1]!ZC_PROP("&B1*0'])
    book.save(stream := io.BytesIO())
    data = recalculate(stream.getvalue()).data
    assert cells_of(data) == {"A1": "IPE300", "B1": udfs.ZC_PROP("IPE300", "A") / 100, "C1": "[1]!ZC_PROP(0"}
    assert cells_of(data, formulas=True) == cells_of(stream.getvalue(), formulas=True)


def test_a_column_of_load_cases():
    cells = {"A1": 10, "A3": 30, "#B1": '=ZC_UTIL("Z200",235,,A1:A3,-2,,,1.1)', "C1": "=MAX(ANCHORARRAY(B1))"}
    values, _ = calculated(cells)
    expected = udfs.ZC_UTIL("Z200", 235, 0, [10, 0, 30], -2, 0, "B", 1.1)
    assert [values[place] for place in ("B1", "B2", "B3", "C1")] == [*expected, max(expected)]


def test_arguments_arrive_as_they_are(probes):
    calculated({"A1": 0, "A3": True, "B1": '=ZC_SEE(A1,,A2,A1:A3,{1,"a"},"",IF(TRUE,A2),)'})
    assert probes == [(0, None, None, [[0], [None], [True]], [[1, "a"]], None, None, None)]


def test_an_error_names_its_cause():
    cells = {"A1": "=B1+1", "B1": "=SUM(C1:C2)", "C1": "=ZC_COUNT(0)", "D1": "=ZC_SEE(1,A1:B1)"}
    values, errors = calculated(cells | {"E1": '=IFERROR(C1,"none")', "#A3": "=ZC_ERRORS()"})
    assert list(errors) == ["C1", "A1", "B1", "D1"]
    assert str(errors["C1"]) == "S!C1: #VALUE! ZC_COUNT: n = 0 must be 1 or more"
    assert str(errors["D1"]) == "S!D1: #VALUE! from S!C1: ZC_COUNT: n = 0 must be 1 or more"
    assert (values["A1"], values["E1"], values["B4"]) == ("#VALUE!", "none", "n = 0 must be 1 or more")


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("MyMacro(1)", "function MYMACRO"),
        ("ZC_CONT(1)", "did you mean ZC_COUNT"),
        ("[2]Loads!A1", "another workbook"),
        ("'[loads.xlsx]Level 1'!A1", "another workbook"),
        ("[2]!fy", "another workbook"),
        ('INDIRECT("[a.xlsx]S!A1")', "another workbook"),
        ("fyy", "not defined"),
        ("A1+1", "circular reference"),
        ("SUM(B1:C1)", "circular reference"),
        ("itself", "refers to itself"),
        ('CELL("filename")', "function CELL"),
        ('TEXT(0.5,"# ?/?")', "format"),
        ('CONVERT(1,"mph","m/s")', "cannot convert"),
        ("PMT(0.05,10,100,,1)", "argument skipped"),
        ("GCD(-1,2)", "formualizer gives #NUM!"),
        ('"1,5"+1', "regional"),
        ("SUMPRODUCT(IF(D1:D3=0,1))", "array formula"),
        ("1+*2", "cannot be read"),
        ("ROUND(1,2,3)+IF(1)", "arguments"),
    ],
)
def test_what_cannot_be_calculated_is_reported_and_never_hidden(formula, reason):
    rows = f"""<row><c><f>IFERROR({formula},0)</f><v>7</v></c>
    <c t="str"><f>IF(ISERROR(A1),"PASS",COUNT(A1))</f><v>PASS</v></c><c><f>1+1</f><v>7</v></c></row>"""
    result = recalculate(with_rows(rows, workbook(names={"itself": "=itself+1"})))
    assert {error.address for error in result.errors if reason in error.reason} == {"S!A1", "S!B1"}
    assert [str(value)[0] for value in cells_of(result.data).values()] == ["#", "#", "2"]


def test_a_data_table_is_reported():
    rows = '<row><c><f t="dataTable" ref="A1:B1" r1="D1"/><v>1</v></c><c><v>2</v></c></row>'
    assert cells_of(recalculate(with_rows(rows)).data) == {"A1": "#N/A", "B1": "#N/A"}


def test_shared_formulas():
    master = '<f t="shared" ref="B1:C2" si="0">A1*$A$1+LEN("A1")+LOG10(100)</f>'
    child = '<c><f t="shared" si="0"/><v>0</v></c>'
    data = with_rows(f"<row><c><v>3</v></c><c>{master}</c>{child}</row><row><c><v>5</v></c>{child * 2}</row>")
    result = recalculate(data).data
    assert cells_of(result) == {"A1": 3, "B1": 13, "C1": 43, "A2": 5, "B2": 19, "C2": 61}
    assert master.encode() in parts(result)[SHEET]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("SUM($A$1:A1)", [3, 8, 15]),
        ("SUM(A$2:A1)", [8, 5, 12]),
        ("SUM(A:A)+ROW(A1)", [16, 17, 18]),
        ('INDIRECT("A1")+A1', [6, 8, 10]),
        ("beside+S!A1", [6, 10, 14]),
        ("_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.x,_xlpm.x*A1),_xlpm.f(2))", [6, 10, 14]),
    ],
)
def test_a_shared_formula_moves_only_its_own_relative_references(formula, expected):
    rows = _shared_down(formula, (3, 5, 7))
    values = cells_of(recalculate(with_rows(rows, workbook(names={"beside": "=S!$A1"}))).data)
    assert [values[f"B{row}"] for row in (1, 2, 3)] == expected


def test_a_frozen_shared_formula_guards_its_own_row():
    rows = _shared_down("IF(A1&gt;9,ZC_COUNT(A1),2*A1)", (1, 1))
    sheet = openpyxl.load_workbook(io.BytesIO(recalculate(with_rows(rows), freeze=True).data)).active
    assert sheet["B2"].value == sheet["B1"].value.replace("A1", "A2")
    assert "(A2)=1" in sheet["B2"].value


def _shared_down(formula, numbers):
    master = f'<f t="shared" ref="B1:B{len(numbers)}" si="0">{formula}</f>'
    formulas = [master, *['<f t="shared" si="0"/>'] * (len(numbers) - 1)]
    return "".join(f"<row><c><v>{n}</v></c><c>{f}</c></row>" for n, f in zip(numbers, formulas, strict=True))


def test_array_formulas_keep_their_size():
    values, errors = calculated(
        {"A1:A3": "{=ZC_COUNT(2)}", "B1:C2": "{=ZC_COUNT(3)*10}", "D1": "=ZC_COUNT(3)"}
    )
    assert values == {"A1": 1, "A2": 2, "A3": "#N/A", "B1": 10, "C1": 10, "B2": 20, "C2": 20, "D1": 1}
    assert list(errors) == ["A3"]


@pytest.mark.parametrize("count", [1, 2, 5])
def test_a_spill_grows_and_shrinks(count):
    cells = {"A1": "=SUM(C2:C9)", "#B1": "=_xlfn.ANCHORARRAY(C1)*2", "#C1:C3": f"=ZC_COUNT({count})"}
    result = recalculate(workbook(cells))
    spilled = {f"{column}{n}": n * k for column, k in (("B", 2), ("C", 1)) for n in range(1, count + 1)}
    assert cells_of(result.data) == {"A1": sum(range(2, count + 1)), **spilled}
    sheet = openpyxl.load_workbook(io.BytesIO(result.data)).active
    assert sheet["C1"].value.ref == ("C1" if count == 1 else f"C1:C{count}")
    assert parts(result.data)[SHEET].count(b'cm="1"') == 2
    assert parts(recalculate(result.data).data) == parts(result.data)


@pytest.mark.parametrize("obstacle", ["mine", "=4+4"])
def test_a_spill_overwrites_nothing(obstacle):
    values, errors = calculated({"#A1:A2": "=ZC_COUNT(3)", "A3": obstacle})
    assert values == {"A1": "#VALUE!", "A3": 8 if obstacle[0] == "=" else obstacle}
    assert "#SPILL! the 3 × 1 result cannot spill: A3 is not empty" in str(errors["A1"])


def test_one_value_is_taken_from_the_same_row():
    cells = {"A1": 1, "A2": 2, "B2": "=loads*10", "#C2": "=_xlfn.SINGLE(loads)+SINGLE(ZC_COUNT(3))"}
    result = recalculate(
        workbook(cells | {"D2": "=ZC_SEE(loads*2)", "B3": "=loads"}, {"loads": "=S!$A$1:$A$2"})
    )
    assert [cells_of(result.data)[place] for place in ("B2", "C2", "B3")] == [20, 3, "#VALUE!"]
    assert result.notes == ["S!D2: ZC_SEE gets one cell of A1:A2, not all; make it an array formula"]


def test_names_that_hold_formulas():
    names = {
        "series": "=[1]!ZC_COUNT(S!$A$1)",
        "above": "=S!A1048576",
        "twice": "=_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)",
    }
    values, _ = calculated({"A1": 3, "A2": "=above+SUM(series)", "A3": "=twice(above)"}, names)
    assert values == {"A1": 3, "A2": 9, "A3": 18}


def loads_table(_, sheet):
    columns = [{"header": "N [kN]"}, {"header": "M"}, {"header": "sum", "formula": "=[@M]+ZC_SEE([@M])"}]
    sheet.add_table(
        "A1:C4", {"name": "Loads", "data": [[1, 10], [2, 20]], "columns": columns, "total_row": 1}
    )


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("SUM(Loads[sum])", 32),
        ("SUM(Loads[[N '[kN']]:[M]])", 33),
        ("SUM(Loads)+SUM(Loads[])", 130),
        ("Loads[[#Headers],[M]]&ROWS(Loads[#All])&ROWS(Loads[[#Data],[#Totals]])", "M43"),
        ("Loads[nothing]", "#REF!"),
        ("_xlfn.LET(_xlpm.a,B2:B3,_xlpm.b,2,SUM(_xlpm.a*_xlpm.b))", 60),
        ("SUM(_xlfn.MAP(A2:A3,_xlfn.LAMBDA(_xlpm.n,SUM(ZC_COUNT(_xlpm.n)))))", 4),
        (
            "CONCAT(BYROW(A2:B3,LAMBDA(r,SUM(r))),BYCOL(A2:B3,LAMBDA(c,MAX(c))),LAMBDA(x,x+1)(1))",
            "1122" + "2202",
        ),
        (
            'XLOOKUP(2,A2:A3,B2:B3)&XLOOKUP(3,A2:A3,B2:B3,"-")&XLOOKUP(1.5,A2:A3,B2:B3,,-1)&XMATCH(20,B2:B3)',
            "20-102",
        ),
        ("CONCAT(_xlfn._xlws.FILTER(A2:B3,A2:A3>1),SORT(B2:B3,1,-1),UNIQUE({1;1;2}))", "220" + "2010" + "12"),
        ("CONCAT(SEQUENCE(2,2),VSTACK(A2,B2),HSTACK(A2:A3,B2:B3))", "1234" + "110" + "110220"),
        ("SUM(INDEX(B2:B3,{2,2,1}))", 50),
        ('1E+25&" "&1.5E-30&" "&1E15&" "&-0', "1E+25 1.5E-30 1000000000000000 0"),
        ('IF(MATCH("2",A2:A3,0),1)', "#N/A"),
        ("CONCAT(TAKE(A2:B3,-1),DROP(A2:B3,1,1),CHOOSECOLS(A2:B3,2),CHOOSEROWS(A2:B3,1))", "220201020110"),
        ("CONCAT(TAKE(A2:B3,,1),TAKE(A2:B3,1,9),SEQUENCE(,2),SORT(A2:A3,,-1))", "12" + "110" + "12" + "21"),
        ('CONCAT(IFNA(VSTACK(A2:B2,3),"-"),IFNA(HSTACK(A2:A3,3),"-"))', "1103-" + "132-"),
        ("MAX(FILTER(B2:B3,1/(A2:A3-2)))", "#DIV/0!"),
        ("CONCAT(SORTBY(A2:A3,B2:B3,-1))", "21"),
        ('CONCAT(XLOOKUP(2,A2:A3,A2:B3),XLOOKUP("m",A1:B1,A2:B3),XLOOKUP({2,1},A2:A3,B2:B3))', "22010202010"),
        (
            'XMATCH(3,{9,4,1,4},1)&XMATCH(3,{9,4,1,4},1,-1)&XMATCH("a*",{"ab","a*"})&XMATCH("a*",{"ab"},2)',
            "2421",
        ),
        ('MATCH("Z~*",{"Za","Z*"},0)&MATCH(1,{TRUE,1},0)&COUNTIF(A1:A3,"*")', "221"),
        ('IFNA(MATCH(REPT("*a",40)&"b",{"' + "a" * 200 + '"},0),"none")', "none"),
        # From the definitions: 0.45359237 kg × 9.80665 m/s², and that on a square of 25.4 mm.
        ('ROUND(CONVERT(1,"lbf","N"),6)&" "&ROUND(CONVERT(1,"psi","kPa"),6)', "4.448222 6.894757"),
        ("+".join(["A2"] * 2000), 2000),
    ],
    ids=lambda value: str(value)[:30],
)
def test_formulas_that_libreoffice_7_cannot_check(formula, expected):
    assert calculated({"#F1": f"={formula}"}, finish=loads_table)[0]["F1"] == expected


def test_an_unchecked_function_is_announced():
    result = recalculate(workbook({"A1": "=GCD(12,18)"}))
    assert cells_of(result.data) == {"A1": 6}
    assert result.notes[0].startswith("GCD is calculated by formualizer")


def test_a_nearest_match_in_an_unsorted_list_is_announced():
    cells = {"A1": 3, "A2": 1, "A3": 2, "B1": "=VLOOKUP(2,A1:A3,1)", "B2": "=LOOKUP(1E99,A1:A3)"}
    (note,) = recalculate(workbook(cells)).notes
    assert note.startswith("S!B1: VLOOKUP looks for the nearest value in a list that is not sorted")


def test_a_spill_of_a_whole_column_costs_only_its_cell():
    values, errors = calculated({"A1": 1, "#B1": "=A:A*2", "C1": "=SUM(A:A)"})
    assert values == {"A1": 1, "B1": "#N/A", "C1": 1}
    assert "whole column" in errors["B1"].reason


def test_a_picture_in_a_cell_is_no_error():
    logo = '<c r="A1" t="e" vm="1"><v>#VALUE!</v></c>'
    result = recalculate(with_rows(f'<row>{logo}<c t="e"><v>#N/A</v></c><c><f>1+1</f></c></row>'))
    assert [error.address for error in result.errors] == ["S!B1"]
    reading = with_rows(f"<row>{logo}<c><f>ISERROR(A1)</f></c></row>")
    assert "picture" in recalculate(reading).errors[0].reason
    assert logo.encode() in parts(result.data)[SHEET]


def test_subtotals_skip_hidden_rows_and_each_other():
    cells = {"A1": 1, "A2": 2, "A3": "=SUBTOTAL(109,A1:A2)", "A4": "=SUBTOTAL(109,A1:A3)"}
    values, _ = calculated(cells, finish=lambda _, sheet: sheet.set_row(0, None, None, {"hidden": True}))
    assert (values["A3"], values["A4"]) == (2, 2)


def test_a_long_chain_in_the_worst_order():
    cells = {f"A{row}": f"=SUM(A{row + 1},1)" for row in range(1, 1501)}
    assert calculated(cells)[0]["A1"] == 1500


def test_a_lookup_sees_values_that_are_calculated_later():
    cells = {"A1": "=MATCH(1,C1:C1,0)", "A2": "=SUMIF(C1:C2,2,D1)", "C1": 1, "C2": "=A1+1", "D2": "=C2*4"}
    assert calculated(cells)[0]["A2"] == 8


def test_every_other_part_keeps_its_bytes():
    data = workbook({"A1": 2, "A2": "=ZC_SEE(A1)", "A3": '="a<"&A1'}, finish=decorate)
    before, after = parts(data), parts(recalculate(data).data)
    assert [name for name in before if before[name] != after[name]] == [SHEET]
    assert list(before) == list(after)
    assert before[SHEET].split(b"</sheetData>")[1] == after[SHEET].split(b"</sheetData>")[1]


def test_without_formualizer(monkeypatch):
    monkeypatch.setitem(sys.modules, "formualizer", None)
    with pytest.raises(InputError, match="needs the package formualizer.*Windows on ARM"):
        recalculate(workbook({"A1": "=1+1"}))
