"""What the workbooks are built of. Every text is stored as text."""

import io
from collections.abc import Iterable, Sequence
from typing import cast

from openpyxl import Workbook
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.legend import Legend
from openpyxl.chart.title import Title
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from reports import wording
from reports.records.plots import Curve
from reports.renderers.workbook import KEYWORD
from standards.phrases import Phrase

BLUE, ORANGE, BLACK, RED, VIOLET, AMBER = "173A66", "D98A2B", "1A1A1A", "A61C1C", "5B2A86", "8A5A00"
_LONGEST_CELL = 32_767
# openpyxl compares each new style with those that it has, which is slow in a long sheet.
_OF_TEXT, _OF_FIGURES = Alignment(wrap_text=True, vertical="top"), Alignment(vertical="top")

Value = str | float | None
# Its name, its points, its colour, and whether it is dashed.
Line = tuple[str, Curve, str, bool]


def new_book(software: str) -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator, book.properties.keywords = software, KEYWORD
    return book


def saved(book: Workbook) -> bytes:
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def add_rows(book: Workbook, title: str, rows: Iterable[Iterable[Value]], widths: Sequence[int]) -> Worksheet:
    """The first row is the heading."""
    sheet = _sheet(book, title)
    for number, row in enumerate(rows, 1):
        _put(sheet, number, row)
    _dress(sheet, widths)
    return sheet


def add_traces(book: Workbook, title: str, lines: Iterable[Line], x_title: str, y_title: str) -> None:
    """The chart stands on the left, over empty columns. Each line has two columns of its own."""
    sheet, chart, first = _sheet(book, title), ScatterChart(), 3
    chart.scatterStyle, chart.width, chart.height = "line", 24, 12
    for index, (name, curve, colour, dashed) in enumerate(lines):
        column, last = first + 2 * index, len(curve.x) + 1
        _put(sheet, 1, (Phrase(x_title), name), column)
        for row, point in enumerate(zip(curve.x, curve.y, strict=True), 2):
            _put(sheet, row, point, column)
        series = Series(
            Reference(sheet, column + 1, 1, column + 1, last),
            Reference(sheet, column, 2, column, last),
            title_from_data=True,
        )
        series.smooth, series.marker.symbol = False, "none"
        line = series.graphicalProperties.line
        line.solidFill, line.width, line.dashStyle = colour, 12_700, "dash" if dashed else "solid"
        chart.series.append(series)
    for axis, words in ((chart.x_axis, x_title), (chart.y_axis, y_title)):
        axis.title, axis.delete, axis.tickLblPos = wording.printable(Phrase(words)), False, "low"
        cast(Title, axis.title).overlay = False
    chart.legend = Legend(legendPos="b", overlay=False)
    _put(sheet, 1, [Phrase("{}. A dense trace is thinned, with its peaks kept.", Phrase(y_title))])
    sheet.add_chart(chart, "A3")
    _dress(sheet, (125, 2, *[14] * (2 * len(chart.series))))


def _sheet(book: Workbook, title: str) -> Worksheet:
    sheet: Worksheet = book.create_sheet(wording.printable(Phrase(title))[:31])
    return sheet


def _put(sheet: Worksheet, row: int, values: Iterable[Value], column: int = 1) -> None:
    for offset, value in enumerate(values):
        cell = sheet.cell(row, column + offset)
        if isinstance(value, str):
            cell.value = wording.printable(value)[:_LONGEST_CELL] or None
            # A text that starts with = stays a text, also after Enter is pressed in its cell.
            cell.data_type, cell.quotePrefix = "s" if cell.value else "n", str(cell.value).startswith(tuple("=+-@"))
            cell.alignment = _OF_TEXT
        else:
            cell.value, cell.alignment = value, _OF_FIGURES
            cell.number_format = "0.0###" if isinstance(value, float) else "General"


def _dress(sheet: Worksheet, widths: Sequence[int]) -> None:
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.cell(1, column).font = Font(bold=True, color="FFFFFF")
        sheet.cell(1, column).fill = PatternFill("solid", fgColor=BLUE)
    sheet.freeze_panes = "A2"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
