"""The workbook that an inspector fills in."""

import io
from collections.abc import Mapping, Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from qa.example import Entry, Rows
from qa.fields import FIELDS, FieldType
from qa.kinds.ball_screw import BALL_SCREW
from standards.classes import ISO, JIS, class_title, classes_of
from standards.travel import TRAVEL_IDS

# Guidance stands beside a table, behind an empty column. It has no colon, which would make it read as a field.
_TRACES = {
    "Travel": (
        ("position [mm]", "deviation [µm]", "measured [mm]", "direction", "run"),
        "One row for each point. Give the nominal position, and either the deviation (measured minus nominal) or the "
        "measured position.\n\nCover the whole useful travel, with a point at least every 100 mm; "
        "short leads and tight "
        "classes ask for more. With 8 points to a lead, the variation in one revolution is judged too.\n\nDirection "
        "and "
        "run may stay empty. A new run then starts where the positions turn back.",
    ),
    "Revolution": (
        ("angle [deg]", "deviation [µm]"),
        "The travel deviation over one full turn of the screw, at least every 45°.\n\nLeave this sheet empty if it was "
        "not measured, or if the travel trace has 8 points to a lead.",
    ),
    "Torque": (
        ("position [mm]", "time [s]", "torque [Nm]", "force [N]", "direction"),
        "The preload drag torque at 100 rpm, without wipers, in both directions. Its sign does not matter.\n\nFill in "
        "position or time, and torque or force. A force needs the lever_arm on the sheet Part.\n\nCover 80 % of the "
        "useful travel, with a point at least every 100 mm.",
    ),
}
_READINGS = ("characteristic", "value", "unit", "length [mm]", "nominal", "lower", "upper", "explanation")
_PART_GUIDE = (
    "Fill in the yellow cells, and leave empty what you do not know. The fields in bold are those that most screws "
    "need.\n\nThen fill in the sheets for what was measured. An empty sheet counts as not measured.\n\nFor an agreed "
    "limit, add a row named like limits.t5, with the limit as its value.\n\nWhere an order file is used, the terms "
    "(from "
    "class downwards) come from the order alone."
)
_READINGS_GUIDE = (
    "Type each reading beside its name, and leave the others empty. For more readings of one characteristic, add rows "
    "of the same name; the worst governs.\n\nFor a size from the drawing, add a row with a name of your own, its unit, "
    "its nominal, and its lower and upper deviation from the nominal, each with its sign."
)
_HINTS = {
    **dict.fromkeys(("t6.1", "t7.1", "t11"), "Give the length over which it was measured."),
    **dict.fromkeys(TRAVEL_IDS, "Only for a figure that is reported without its trace."),
    "torque": "Only for a measured torque that is reported without its trace.",
}
_MAIN_FIELDS = ("serial", "class", "diameter", "lead", "thread_length", "useful_travel", "preload_torque")
_SPARE_ROWS = 10
_LAST_ROW = 100_000

_INPUT = PatternFill("solid", fgColor="FFFBE6")
_RULE = Border(bottom=Side("thin", color="D9D9D9"))
_GREY = Font("Calibri", 11, color="595959")
_WRAPPED = Alignment(horizontal="left", vertical="top", wrap_text=True)


def template_bytes(content: Mapping[str, Rows]) -> bytes:
    """`content` has rows to fill in, by sheet."""
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "screwqa"
    _part_sheet(book.create_sheet("Part"), {str(name): value for name, value in content.get("Part", ())})
    for name, (headings, guide) in _TRACES.items():
        sheet = book.create_sheet(name)
        sheet.append(headings)
        for row in content.get(name, ()):
            sheet.append(list(row))
        _dress(sheet, [16] * len(headings), ("SIMULATED DATA.\n\n" if content else "") + guide)
        for column in range(1, len(headings) + 1):
            sheet.column_dimensions[get_column_letter(column)].fill = _INPUT
            sheet.column_dimensions[get_column_letter(column)].border = _RULE
        if "direction" in headings:
            letter = get_column_letter(headings.index("direction") + 1)
            _offer(sheet, f"{letter}2:{letter}{_LAST_ROW}", ("forward", "reverse"))
    _readings_sheet(book.create_sheet("Readings"), {str(name): value for name, value in content.get("Readings", ())})
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _part_sheet(sheet: Worksheet, values: Mapping[str, Entry]) -> None:
    sheet.append(("field", "value", "unit", "explanation"))
    for row, field in enumerate(FIELDS.values(), 2):
        sheet.append((field.name, values.get(field.name), field.unit or None, field.explanation))
        sheet.cell(row, 1).font = Font("Calibri", 11, bold=field.name in _MAIN_FIELDS)
        sheet.cell(row, 4).font = _GREY
        for column in range(1, 5):
            sheet.cell(row, column).alignment = _WRAPPED
        cell = sheet.cell(row, 2)
        cell.fill, cell.border = _INPUT, _RULE
        # As text, the serial 00123 keeps its zeros.
        cell.number_format = {"text": "@", "date": "yyyy-mm-dd"}.get(field.form, "General")
        if choices := _choices(field):
            _offer(sheet, cell.coordinate, choices, strict=field.form != "class")
    _dress(sheet, [24, 32, 10, 62], _PART_GUIDE)


def _readings_sheet(sheet: Worksheet, values: Mapping[str, Entry]) -> None:
    sheet.append(_READINGS)
    characteristics = sorted(BALL_SCREW.characteristics.values(), key=lambda one: one.id in (*TRAVEL_IDS, "torque"))
    for one in characteristics:
        explanation = f"{one.title.removesuffix(', from Tp0')}. {_HINTS.get(one.id, '')}".rstrip()
        sheet.append((one.id, values.get(one.id), "Nm" if one.id == "torque" else one.unit, *[None] * 4, explanation))
    last = len(characteristics) + 1
    for row in range(2, last + _SPARE_ROWS + 1):
        sheet.cell(row, len(_READINGS)).font, sheet.cell(row, len(_READINGS)).alignment = _GREY, _WRAPPED
        wanted = (2, 4) if sheet.cell(row, 1).value in ("t6.1", "t7.1", "t11") else (2,)
        for column in wanted if row <= last else range(1, len(_READINGS)):
            sheet.cell(row, column).fill, sheet.cell(row, column).border = _INPUT, _RULE
    _offer(sheet, f"A2:A{_LAST_ROW}", [one.id for one in characteristics], strict=False)
    _offer(sheet, f"C2:C{_LAST_ROW}", ("µm", "mm", "in", "Nm", "Ncm"), strict=False)
    _dress(sheet, [16, 10, 8, 13, 10, 10, 10, 50], _READINGS_GUIDE)


def _choices(field: FieldType) -> Sequence[str]:
    if field.form != "class":
        return field.choices
    jis = [class_title(JIS, grade) for grade in classes_of(JIS)]
    return [*classes_of(ISO), *(() if field.name == "runout_class" else jis)]


def _offer(sheet: Worksheet, cells: str, choices: Sequence[str], *, strict: bool = True) -> None:
    """A drop-down list. One that is not strict takes other entries too."""
    choice = DataValidation(type="list", formula1=f'"{",".join(choices)}"', allow_blank=True, showErrorMessage=strict)
    choice.add(cells)
    sheet.add_data_validation(choice)


def _dress(sheet: Worksheet, widths: Sequence[int], guide: str) -> None:
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.cell(1, column).font = Font("Calibri", 11, bold=True, color="FFFFFF")
        sheet.cell(1, column).fill = PatternFill("solid", fgColor="1F3A5F")
    gap, side = (get_column_letter(len(widths) + offset) for offset in (1, 2))
    sheet.column_dimensions[gap].width, sheet.column_dimensions[side].width = 2, 42
    sheet.merge_cells(f"{side}2:{side}20")
    sheet[f"{side}2"] = guide
    sheet[f"{side}2"].alignment, sheet[f"{side}2"].font = _WRAPPED, _GREY
    sheet.freeze_panes = "A2"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
