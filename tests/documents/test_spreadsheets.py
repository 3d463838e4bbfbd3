"""The tables that are written."""

import io

import openpyxl

from graphoan.documents.spreadsheets import spreadsheet_csv, workbook
from graphoan.documents.worksheets import Sheet
from graphoan.language.messages import Language


def test_text_stays_text_in_what_is_written():
    lines = [["name", "value"], ["=1+1", -0.5], ["#N/A\x07", float("nan")]]
    assert spreadsheet_csv(lines, Language("uk")) == "\ufeffname;value\r\n'=1+1;-0,5\r\n#N/A ;\r\n"
    sheet = openpyxl.load_workbook(io.BytesIO(workbook({"a/b": Sheet(lines, {(1, 1): "FFC7CE"})}))).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [("=1+1", "s"), ("#N/A ", "s")]
    assert (sheet.title, sheet["A1"].font.b, sheet["B2"].value, sheet["B3"].value) == ("a-b", True, -0.5, None)
    assert sheet["B2"].fill.fgColor.rgb.endswith("FFC7CE") and sheet.freeze_panes == "B2"
