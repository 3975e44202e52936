"""The workbook that an inspector fills in."""

import io
import math
import re
import textwrap
from collections.abc import Mapping, Sequence

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from measurements.vocabulary.values import Statement
from qa.kinds import kind_of
from qa.kinds.ball_screw import BALL_SCREW
from qa.kinds.kind import Kind
from qa.kinds.measuring import how_to_measure
from qa.requests.ranking import rank
from qa.requests.request import Request
from qa.specification.entries import stated
from qa.specification.field_values import Amounts, Parsed, parse
from qa.specification.fields import COMMON_FIELDS, LOT_FIELDS, NOT_IN_FILES, FieldType, field_type, in_order
from qa.specification.spec import Spec
from qa.templates.example import EXAMPLES, Entry, Filling, simulated
from qa.templates.explanations import EXPLANATIONS, GUIDES, HINTS
from qa.templates.picture import add_screw
from reports.language import rendering_in, spoken
from standards.classes import ISO, JIS, class_title, classes_of
from standards.phrases import InputError, Phrase
from standards.runout import OVER_A_LENGTH
from standards.travel import TRAVEL_IDS, default_max_step

# The headings, the names of the sheets and the words in the drop-down lists are the same in every language.
_TRACES = {
    "travel": ("position [mm]", "deviation [µm]", "measured [mm]", "direction", "run"),
    "revolution": ("angle [deg]", "deviation [µm]"),
    "torque": ("position [mm]", "time [s]", "torque [Nm]", "force [N]", "direction"),
}
_READINGS = ("characteristic", "value", "unit", "length [mm]", "nominal", "lower", "upper", "fit", "explanation")
_MAIN_SIZES = ("diameter", "lead", "thread_length", "useful_travel")
_MAIN_FIELDS = ("serial", "designation", "class", "series", "preload_torque", *_MAIN_SIZES)
_PROMPTED = Phrase("Choose a value's cell to see how it is measured.")
_SPARE_ROWS = 10
# In characters, and in points.
_EXPLANATION_WIDTH, _LINE_HEIGHT = 50, 15
_LAST_ROW = 100_000

_INPUT = PatternFill("solid", fgColor="FFFBE6")
_RULE = Border(bottom=Side("thin", color="D9D9D9"))
_GREY = Font("Calibri", 11, color="595959")
_WRAPPED = Alignment(horizontal="left", vertical="top", wrap_text=True)


def template_for(request: Request, *, example: bool) -> bytes:
    spec, flags = request.ranked().spec, [*(request.order.statements if request.order else ()), *request.flags]
    name = spec.text("kind") or ""
    if not example:
        filling = Filling({flag.name: _as_typed(flag) for flag in flags if flag.name not in LOT_FIELDS})
    elif unwanted := [flag for flag in flags if flag.name != "kind"] or ([] if name in EXAMPLES else flags):
        raise InputError(
            "{}: there is no such example. Give --example with the --kind of a screw, a shaft or a bush alone.",
            unwanted[0].value.place,
        )
    else:
        filling = simulated(name)
        spec = rank(stated(filling.fields, str), None, ()).spec
    with rendering_in(request.lang):
        return _workbook(spec, filling)


def _as_typed(statement: Statement) -> str:
    """The value as a text that reads the same in a workbook, whatever its source's units and decimal marks."""
    field = field_type(statement.name)
    if field.form in ("number", "limit", "uncertainty"):
        return _numbers_text(parse(field, statement.value))
    text = parse(field, statement.value) if field.form == "date" else statement.value.text()
    return ILLEGAL_CHARACTERS_RE.sub("", str(text))


def _numbers_text(parsed: Parsed) -> str:
    bounds = parsed.bounds if isinstance(parsed, Amounts) else ((parsed, None),)
    # A fourth decimal keeps 1.125 from reading as a thousand and more.
    texts = (
        re.sub(r"(\.\d{3})$", r"\g<1>0", f"{number:.10g}") + (f" {unit}" if unit else "") for number, unit in bounds
    )
    return "; ".join(texts)


def _workbook(spec: Spec, filling: Filling) -> bytes:
    book, kind = Workbook(), kind_of(spec)
    book.remove(book.worksheets[0])
    book.properties.creator = "screwqa"
    _part_sheet(book.create_sheet("Part"), kind, filling.fields)
    for name in kind.traces:
        _trace_sheet(book.create_sheet(name.title()), name, filling, spec)
    _readings_sheet(book.create_sheet("Readings"), kind, filling.readings, spec)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _part_sheet(sheet: Worksheet, kind: Kind, values: Mapping[str, Entry]) -> None:
    sheet.append(("field", "value", "unit", "explanation"))
    wanted = {*COMMON_FIELDS, *kind.fields, *values}.difference(NOT_IN_FILES)
    for row, field in enumerate((field for field in in_order(values) if field.name in wanted), 2):
        value, explanation = values.get(field.name), spoken(Phrase(EXPLANATIONS.get(field.name, "")))
        sheet.append((field.name, spoken(value) if isinstance(value, str) else value, field.unit or None, explanation))
        sheet.cell(row, 1).font = Font("Calibri", 11, bold=field.name in _MAIN_FIELDS)
        sheet.cell(row, 4).font = _GREY
        for column in range(1, 5):
            sheet.cell(row, column).alignment = _WRAPPED
        cell = sheet.cell(row, 2)
        cell.fill, cell.border = _INPUT, _RULE
        if cell.data_type == "f":
            cell.data_type = "s"  # a text that starts with = stays a text
        # As text, the serial 00123 keeps its zeros.
        cell.number_format = {"text": "@", "date": "yyyy-mm-dd"}.get(field.form, "General")
        if choices := _choices(field, kind):
            _offer(sheet, cell.coordinate, choices, strict=field.form != "class")
    _dress(sheet, [24, 32, 10, 62], GUIDES["part"])


def _trace_sheet(sheet: Worksheet, name: str, filling: Filling, spec: Spec) -> None:
    headings, guide = _TRACES[name], list(GUIDES[name])
    if name == "travel" and spec.number("lead") and spec.text("class"):
        step = spec.number("max_step") or default_max_step(spec.number("lead"), spec.text("class"))
        guide[1] = Phrase(
            "Cover the whole useful travel, with a point at least every {:g} mm.", math.floor(10 * step) / 10
        )
    sheet.append(headings)
    for row in filling.traces.get(name, ()):
        sheet.append(list(row))
    _dress(sheet, [16] * len(headings), [Phrase("SIMULATED DATA.")] * (name in filling.traces) + guide)
    for column, heading in enumerate(headings, 1):
        letter = get_column_letter(column)
        sheet.column_dimensions[letter].fill, sheet.column_dimensions[letter].border = _INPUT, _RULE
        if heading == "direction":
            _offer(sheet, f"{letter}2:{letter}{_LAST_ROW}", ("forward", "reverse"))


def _readings_sheet(sheet: Worksheet, kind: Kind, values: Mapping[str, Sequence[float]], spec: Spec) -> None:
    if kind.name == BALL_SCREW.name:
        add_screw(sheet, spec)
        sheet.append(())
    sheet.append(_READINGS)
    first = sheet.max_row + 1
    characteristics = sorted(
        kind.characteristics.values(), key=lambda characteristic: characteristic.id in (*TRAVEL_IDS, "torque")
    )
    rows = [
        (characteristic, value)
        for characteristic in characteristics
        for value in values.get(characteristic.id) or (None,)
    ]
    for characteristic, value in rows:
        title = Phrase("Preload drag torque") if characteristic.id == "torque" else Phrase(characteristic.title)
        explanation = spoken(Phrase("{}. {}", title, Phrase(HINTS.get(characteristic.id, "")))).rstrip()
        sheet.append(
            (
                characteristic.id,
                value,
                "Nm" if characteristic.id == "torque" else characteristic.unit,
                *[None] * 5,
                explanation,
            )
        )
    for row, (characteristic, _) in enumerate(rows, first):
        # Under a picture, LibreOffice does not fit the rows to their texts.
        lines = textwrap.wrap(str(sheet.cell(row, len(_READINGS)).value), _EXPLANATION_WIDTH)
        sheet.row_dimensions[row].height = _LINE_HEIGHT * len(lines)
        _prompt(sheet, f"B{row}", how_to_measure(characteristic.id, spec.text("standard")))
    for row in range(first, first + len(rows) + _SPARE_ROWS):
        sheet.cell(row, len(_READINGS)).font, sheet.cell(row, len(_READINGS)).alignment = _GREY, _WRAPPED
        wanted = (2, 4) if sheet.cell(row, 1).value in OVER_A_LENGTH else (2,)
        for column in wanted if row < first + len(rows) else range(1, len(_READINGS)):
            sheet.cell(row, column).fill, sheet.cell(row, column).border = _INPUT, _RULE
    if characteristics:
        _offer(sheet, f"A{first}:A{_LAST_ROW}", [characteristic.id for characteristic in characteristics], strict=False)
    _offer(sheet, f"C{first}:C{_LAST_ROW}", ("µm", "mm", "in", "µin", "Nm", "Ncm", "HRC"), strict=False)
    _dress(
        sheet,
        [18, 10, 8, 13, 9, 8, 8, 6, _EXPLANATION_WIDTH],
        [*GUIDES["readings"], *[_PROMPTED] * bool(rows)],
        first - 1,
    )


def _choices(field: FieldType, kind: Kind) -> Sequence[str]:
    if field.form != "class":
        return field.choices
    if "standard" not in kind.fields:
        return list(kind.classes)
    jis = [class_title(JIS, grade) for grade in classes_of(JIS) if field.name != "runout_class"]
    return [*classes_of(ISO), *jis]


def _offer(sheet: Worksheet, cells: str, choices: Sequence[str], *, strict: bool = True) -> None:
    """A drop-down list. One that is not strict takes other entries too."""
    choice = DataValidation(type="list", formula1=f'"{",".join(choices)}"', allow_blank=True, showErrorMessage=strict)
    choice.add(cells)
    sheet.add_data_validation(choice)


def _prompt(sheet: Worksheet, cell: str, text: str) -> None:
    """A text that shows while the cell is chosen. It is in no cell, so the reader spends no time on it."""
    title = spoken(Phrase("How to measure"))
    sheet.add_data_validation(DataValidation(sqref=cell, showInputMessage=True, promptTitle=title, prompt=spoken(text)))


def _dress(sheet: Worksheet, widths: Sequence[int], guide: Sequence[str], heading_row: int = 1) -> None:
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.cell(heading_row, column).font = Font("Calibri", 11, bold=True, color="FFFFFF")
        sheet.cell(heading_row, column).fill = PatternFill("solid", fgColor="1F3A5F")
    gap, side = (get_column_letter(len(widths) + offset) for offset in (1, 2))
    sheet.column_dimensions[gap].width, sheet.column_dimensions[side].width = 2, 42
    beside = f"{side}{heading_row + 1}"
    sheet.merge_cells(f"{beside}:{side}{heading_row + 19}")
    sheet[beside] = "\n\n".join(spoken(Phrase(text)) for text in guide)
    sheet[beside].alignment, sheet[beside].font = _WRAPPED, _GREY
    # A picture that stayed in sight would leave a small screen few rows.
    sheet.freeze_panes = "A2" if heading_row == 1 else None
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
