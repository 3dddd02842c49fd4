"""Small workbooks for tests, and edits that give them the forms that other programs save."""

import io
import zipfile

import openpyxl
import xlsxwriter

SHEET = "xl/worksheets/sheet1.xml"


def workbook(cells=(), names=(), finish=None):
    """One sheet, S. A formula under a range's address is an array formula; one after "#" spills."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet("S")
        for place, value in dict(cells).items():
            if place.startswith("#"):
                sheet.write_dynamic_array_formula(place[1:], value)
            elif ":" in place:
                sheet.write_array_formula(place, value)
            else:
                sheet.write(place, value)
        for name, formula in dict(names).items():
            book.define_name(name, formula)
        if finish:
            finish(book, sheet)
    return stream.getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(contents):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return stream.getvalue()


def edited(data, part, old, new):
    contents = parts(data)
    assert old.encode() in contents[part]
    return packed(contents | {part: contents[part].replace(old.encode(), new.encode())})


def with_rows(rows, data=None):
    """A workbook whose first sheet holds exactly this XML."""
    return edited(data or workbook(), SHEET, "<sheetData/>", f"<sheetData>{rows}</sheetData>")


def with_part(data, part, kind, content):
    """Add a part that the workbook links to, under the id `kind`."""
    schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = f'<Relationship Id="{kind}" Type="{schema}/{kind}" Target="{part}"/></Relationships>'
    media = f"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"
    entry = f'<Override PartName="/xl/{part}" ContentType="{media}"/></Types>'
    data = edited(data, "xl/_rels/workbook.xml.rels", "</Relationships>", link)
    return packed(parts(edited(data, "[Content_Types].xml", "</Types>", entry)) | {f"xl/{part}": content})


def cells_of(data, formulas=False):
    """What openpyxl reads on the first sheet, by address."""
    sheet = openpyxl.load_workbook(io.BytesIO(data), data_only=not formulas).worksheets[0]
    found = {cell.coordinate: cell.value for row in sheet.iter_rows() for cell in row}
    return {place: getattr(value, "text", value) for place, value in found.items() if value is not None}


def decorate(book, sheet):
    """A logo, a header logo, a text box, a chart, a sparkline, rich text, a comment and a validation."""
    from PIL import Image

    logo = io.BytesIO()
    Image.new("RGB", (8, 8), "navy").save(logo, "png")
    sheet.insert_image("H1", "logo.png", {"image_data": logo})
    sheet.set_header("&L&G", {"image_left": "head.png", "image_data_left": logo})
    sheet.insert_textbox("H4", "Checked & approved")
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "=S!$A$1:$A$3"})
    sheet.insert_chart("H12", chart)
    sheet.add_sparkline("G1", {"range": "S!A1:A3"})
    sheet.write_rich_string("F1", "f", book.add_format({"font_script": 2}), "y")
    sheet.write_comment("F2", "nominal")
    sheet.data_validation("F3", {"validate": "list", "source": ["a", "b"]})
