"""The sheets of an xls workbook.

Through xlrd, because calamine shows an error cell as an empty one and xls has no XML in which to find it.
"""

import io
from typing import Any

import xlrd

from measurements.containers.sheet import MOST_COLUMNS, Area, Sheet
from measurements.containers.workbooks.number_formats import parse_format
from measurements.containers.workbooks.surveys import LEAST_CHARACTERS, LEAST_POINTS, Look, Survey, as_sheet, error_cell
from measurements.vocabulary.cells import Cell

_TWIPS_PER_POINT = 20
_WIDTH_PER_CHARACTER = 256
_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)


def xls_sheets(content: bytes, file: str) -> list[Sheet]:
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    struck_fonts = {number for number, font in enumerate(book.font_list) if font.struck_out}
    codes = {key: entry.format_str or "" for key, entry in book.format_map.items()}
    looks = {}
    for number, style in enumerate(book.xf_list):
        look = Look(style.font_index in struck_fonts, parse_format(codes.get(style.format_key, "")))
        if look.matters:
            looks[number] = look
    sheets = []
    for sheet in book.sheets():
        survey = _survey(sheet, file, struck_fonts)
        sheets.append(as_sheet(_rows(sheet, looks, survey), survey, "xls"))
    return sheets


def _rows(sheet: Any, looks: dict[int, Look], survey: Survey) -> list[list[Cell]]:
    """The values, without the cells at the edges that have only a style. Notes the looks of the others."""
    rows = []
    for row, cells in enumerate(sheet.get_rows()):
        while cells and cells[-1].ctype in _EMPTY:
            cells.pop()
        rows.append([_value(cell, sheet.book.datemode) for cell in cells])
        for column, cell in enumerate(cells):
            if cell.xf_index in looks:
                survey.note((row, column), looks[cell.xf_index])
    while rows and not rows[-1]:
        rows.pop()
    return rows


def _value(cell: Any, datemode: int) -> Cell:
    value: Cell = cell.value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(value, ""))
    if cell.ctype == xlrd.XL_CELL_DATE:
        value = xlrd.xldate_as_datetime(value, datemode)
    return bool(value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else value


def _survey(sheet: Any, file: str, struck_fonts: set[int]) -> Survey:
    survey = Survey(file, sheet.name, hidden=sheet.visibility != 0)
    survey.merged = [Area(range(top, below), range(left, beyond)) for top, below, left, beyond in sheet.merged_cells]
    survey.comments = {cell: note.text for cell, note in sheet.cell_note_map.items()}
    survey.hidden_rows = [range(row, row + 1) for row in range(sheet.nrows) if _row_is_hidden(sheet, row)]
    columns = (column for column in range(MOST_COLUMNS) if _column_is_hidden(sheet, column))
    survey.hidden_columns = [range(column, column + 1) for column in columns]
    for cell, runs in sheet.rich_text_runlist_map.items():
        length = len(str(sheet.cell_value(*cell)))
        if any(font in struck_fonts and start < length for start, font in runs):
            survey.struck.add(cell)
    return survey


def _row_is_hidden(sheet: Any, row: int) -> bool:
    entry = sheet.rowinfo_map.get(row)
    if entry is None:
        return bool(sheet.default_row_hidden)
    # A height that nobody set is worked out when the sheet is opened, and some writers store 0 for it.
    return bool(entry.hidden or (entry.height_mismatch and entry.height < LEAST_POINTS * _TWIPS_PER_POINT))


def _column_is_hidden(sheet: Any, column: int) -> bool:
    entry = sheet.colinfo_map.get(column)
    if entry is None:
        return bool(sheet.standardwidth == 0)
    return bool(entry.hidden or entry.width < LEAST_CHARACTERS * _WIDTH_PER_CHARACTER)
