"""From a table of results, ours, a supplier's or a CMM's, to single readings."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from measurements.containers.census import Holds, holds
from measurements.errors import listed, quoted
from measurements.findings import Reading
from measurements.layouts.applying.further_columns import dialect_unit, explain_columns, explain_derived
from measurements.layouts.applying.intake import Intake
from measurements.layouts.applying.labelled import read_labelled_row
from measurements.layouts.applying.row_names import RowName, RowNames, legend_of
from measurements.layouts.applying.tolerances import Tolerance, ToleranceReader, with_tolerance
from measurements.layouts.applying.verdicts import check_row, rejection
from measurements.layouts.applying.widths import well_formed_rows
from measurements.layouts.layout import Table
from measurements.layouts.recognising.result_columns import FURTHER_NAME
from measurements.phrases import Phrase
from measurements.questions import fault_question
from measurements.vocabulary.cells import numeral, text_of
from measurements.vocabulary.figures import read_figure, unit_in
from measurements.vocabulary.headings import IGNORED, LOADS, OWN_TOLERANCE, READINGS, heads_a_load
from measurements.vocabulary.labels import label_of
from measurements.vocabulary.result_headings import LIMITS, SERIAL, sample_or_serial
from measurements.vocabulary.units import bare_unit, dimension_of, factor, find_unit, without_brackets
from measurements.vocabulary.values import CellError, Value
from measurements.vocabulary.verdicts import (
    Mark,
    accepts,
    condemns,
    is_declined,
    is_nothing,
    is_tick,
    verdict_in_column,
)
from measurements.vocabulary.words import meaning_of, meanings, meanings_in

# A nominal under this is a limit rather than a size.
_SMALLEST_SIZE_MM = 1.0
_LONGEST_LEAD_MM = 100
_ROUGHEST_MM = 0.04
_OF_ROUGHNESS = {"mm": "µm", "in": "µin"}


@dataclass(frozen=True)
class _Row:
    index: int
    name: RowName
    tolerance: Tolerance
    part: str | None
    verdict: Mark | None = None


def read_results(table: Table, intake: Intake) -> None:
    sheet = table.sheet
    intake.understand(sheet, table.head, table.span, Phrase("headings"))
    table = replace(table, rows=well_formed_rows(table, intake))
    names, tolerances = RowNames(table, intake.own_words, legend_of(intake.layout)), ToleranceReader(table, intake)
    outer_units = [*intake.units_over(table), *dialect_unit(table, intake)]
    filled: dict[int, Reading] = {}
    empty: list[str] = []
    by_eye: list[str] = []
    for index, part in zip(table.rows, _parts_of_rows(table, intake), strict=True):
        if index in table.labelled:
            read_labelled_row(table, index, part, intake)
            continue
        if _is_left_empty(table, index):
            continue
        name = names.of(index)
        if names.limits_another(name):
            intake.understand(sheet, index, table.having("characteristic", "value"), Phrase("the supplier's limit"))
            continue
        in_name = (
            intake.value(
                sheet, index, max(table.having("characteristic"), default=table.span[0]), None, name.requirement
            )
            if name.requirement
            else None
        )
        row = _Row(index, name, tolerances.of_row(index, in_name), part)
        row = replace(row, verdict=check_row(table, index, name.written, name.naming.forms, part, intake))
        _enter_row(table, row, intake)
        readings = [
            one for column in table.having("value") for one in _read_cell(table, row, column, outer_units, intake)
        ]
        explain_derived(table, index, readings, intake)
        if readings:
            filled[index] = readings[0]
        elif not name.naming.forms or _has_a_word(table, index):
            (by_eye if _has_a_word(table, index) else empty).append(name.written)
    explain_columns(table, filled, intake)
    _note(table, list(filled), empty, by_eye, intake)


def _is_left_empty(table: Table, row: int) -> bool:
    """An id with its unit and its explanation, as most rows of a template are."""
    cells = {column: text_of(cell) for column, cell in table.sheet.filled(row).items() if column in table.span}
    names = [cells.pop(column, "") for column in table.having("characteristic")]
    is_printed = cells.keys() <= set(table.having("unit", "remark")) and not any(
        condemns(text, defects_too=True) for text in cells.values()
    )
    return is_printed and len(names) == 1 and names[0] in meanings("characteristics")


def _parts_of_rows(table: Table, intake: Intake) -> Iterator[str | None]:
    """In a column of serials, one holds for the rows below it."""
    part = table.part
    for row in table.rows:
        for column in table.having(SERIAL)[:1]:
            if text := text_of(table.sheet.cell(row, column)):
                is_serial = table.columns[column].by or label_of(table.titles.get(column, ""), intake.own_words).field
                part = text if is_serial else sample_or_serial(text)
                intake.read(table.sheet, row, column, Phrase(SERIAL))
        yield part


def _enter_row(table: Table, row: _Row, intake: Intake) -> None:
    """All but its values."""
    sheet, taught = table.sheet, row.name.taught
    if taught and taught.meaning == IGNORED:
        intake.set_aside(sheet, row.index, table.span, row.name.word, taught.by, row.part)
    intake.understand(sheet, row.index, table.having(*LIMITS, "fit", "unit"), Phrase("the supplier's limit"))
    # `t5 after rework` is asked about.
    if not (row.name.naming.forms and condemns(row.name.written)):
        intake.understand(sheet, row.index, table.having("characteristic", "symbol"), Phrase("names"))
    intake.understand(sheet, row.index, table.having("method"), Phrase("the method"))


def _read_cell(table: Table, row: _Row, column: int, outer_units: Sequence[str], intake: Intake) -> list[Reading]:
    sheet, cell = table.sheet, table.sheet.cell(row.index, column)
    part = table.columns[column].part or row.part
    if is_nothing(cell) or intake.is_entered(sheet, row.index, column):
        return []
    value = intake.value(sheet, row.index, column, _unit(table, row, column, outer_units))
    if holds(cell) == Holds.WORDS and not any(map(str.isdigit, text_of(cell))) and _is_by_eye(value, row, part, intake):
        return []
    if _states_a_requirement(row, value):
        intake.understand(sheet, row.index, column, Phrase("the supplier's limit"))
        return []
    try:
        _check_order(value, row.tolerance)
        readings = [_reading(table, row, one, bound, intake) for one, bound in _values_in(value)]
    except CellError as fault:
        intake.ask(replace(fault_question(fault), subject=row.name.word), part)
        return []
    intake.read(sheet, row.index, [column, *table.having("length")], Phrase("readings"))
    intake.of(part).readings += readings
    return readings


def _states_a_requirement(row: _Row, value: Value) -> bool:
    """Such as `Nominal torque | 0.3 | ±35 %`, whatever the columns are headed."""
    return text_of(value.cell).startswith("±") and "nominal" in meanings_in(READINGS, row.name.word)


def _check_order(value: Value, tolerance: Tolerance) -> None:
    if re.match(r"[±≤≦]|(?i:max)", value.text()) and re.fullmatch(r"[-+−]?[\d.,]+", tolerance.written):
        raise value.error(
            f"{quoted(value.text())} looks like a limit, and {quoted(tolerance.written)} like a reading",
            "Check that the two columns are not swapped",
        )


def _is_by_eye(value: Value, row: _Row, part: str | None, intake: Intake) -> bool:
    """Words in place of a value. They are a question unless they accept the part, or the row's verdict does."""
    assert value.spot
    text, area = value.text(), value.spot.area
    is_good = accepts(text) or verdict_in_column(text) == "good"
    # To `Cracks found`, the good answer is no.
    if meaning_of("answers", text) and condemns(row.name.written, defects_too=True):
        is_good = is_declined(text)
    is_vouched = (
        row.verdict == "good"
        and not meaning_of("answers", text)
        and not condemns(text, defects_too=True)
        and not (is_tick(text) and not is_good)
    )
    if is_good or (is_vouched and not row.name.naming.forms):
        intake.understand(value.spot.sheet, area.rows, area.columns, Phrase("a check by eye"))
    elif row.name.naming.forms and not verdict_in_column(text):
        return False
    else:
        intake.ask(rejection(value.spot, row.name.written, text, row.name.naming.forms), part)
    return True


def _values_in(value: Value) -> Iterator[tuple[Value, str | None]]:
    """Each with its bound, if it is one. A range is two readings."""
    figure = read_figure(value.cell) if isinstance(value.cell, str) else None
    values = (
        [replace(value, cell=text) for text in figure.numbers]
        if figure and figure.numbers != (value.cell,)
        else [value]
    )
    if figure and figure.form == "around":
        (middle, own), (reach, unit) = (one.quantity() for one in values)
        scale = factor(unit or "", own or "") if unit != own else 1.0
        if scale is None:
            raise value.error(f"{quoted(value.text())} has two units", "Give the least and the greatest value")
        values = [
            replace(value, cell=middle + sign * reach * scale, unit=unit if not middle else own) for sign in (-1, 1)
        ]
    for one in values:
        one.quantity()
        yield one, figure.form if figure and figure.form in ("at_most", "at_least") else None


def _unit(table: Table, row: _Row, column: int, outer_units: Sequence[str]) -> str | None:
    """The nearest governs. But a torque does not take the µm that head its column."""
    beside = (text_of(table.sheet.spread(row.index, at)) for at in table.having("unit"))
    own = [bare_unit(text) or text for text in beside if not is_nothing(text)]
    units = [*own, row.name.unit, table.columns[column].unit, row.tolerance.unit, *row.name.outer_units, *outer_units]
    stated = [unit for unit in units if unit]
    if row.name.naming.forms == ("torque",) and not own:
        stated = [unit for unit in stated if dimension_of(unit) in LOADS] or stated
    elif row.tolerance.unit and stated and not own and dimension_of(row.tolerance.unit) != dimension_of(stated[0]):
        return row.name.unit or row.tolerance.unit
    if stated and not own and not row.name.unit and "roughness" in meanings_in("parts", row.name.word):
        return (
            _OF_ROUGHNESS.get(getattr(find_unit(stated[0]), "symbol", ""), stated[0])
            if _is_too_rough(table, row, column, stated[0])
            else stated[0]
        )
    return next(iter(stated), None) or _unit_of_the_other_sizes(table, row, column)


def _is_too_rough(table: Table, row: _Row, column: int, unit: str) -> bool:
    """A roughness of 0.4 under `All dimensions in mm` is in µm."""
    number = numeral(text_of(table.sheet.cell(row.index, column)))
    return number is not None and min(number.values.values()) * (factor(unit, "mm") or 0) > _ROUGHEST_MM


def _unit_of_the_other_sizes(table: Table, row: _Row, column: int) -> str | None:
    """A size is compared with its own nominal, so that no unit could make it pass. It takes that of the others."""
    if row.tolerance.fit and row.tolerance.nominal:
        return "mm"  # ISO 286 knows no other
    is_a_size = row.tolerance.nominal or row.tolerance.of_size
    if (
        not is_a_size
        or row.name.naming.is_standard_topic
        or row.name.naming.forms
        or "size" not in meanings_in("parts", row.name.word)
    ):
        return None
    units = {unit_in(text_of(cell)) for cell in table.sheet.column(column, table.rows)}
    sizes = [unit for unit in units if unit and (factor(unit, "mm") or 0) >= 1]
    return sizes[0] if len(sizes) == 1 else None


def _reading(table: Table, row: _Row, value: Value, bound: str | None, intake: Intake) -> Reading:
    name, naming = row.name, row.name.naming
    lengths = [intake.value(table.sheet, row.index, at, table.columns[at].unit) for at in table.having("length")]
    reading = Reading(
        name.word if name.unit else name.written,
        value,
        next((one for one in lengths if not is_nothing(one.cell)), None),
    )
    reading = with_tolerance(replace(reading, written=name.word, verdict=row.verdict), row.tolerance)
    if bound in ("at_most", "at_least"):
        reading = replace(reading, bound="at_most" if bound == "at_most" else "at_least")
    unit = unit_in(text_of(value.cell)) or value.unit
    dimension = dimension_of(unit)
    size, forms = _nominal_size(reading), naming.forms
    if (
        not forms
        and dimension == "torque"
        and meanings_in("parts", name.word) & {"preload"}
        and not naming.is_standard_topic
    ):
        forms = ("torque",)
    if not forms and dimension in LOADS and heads_a_load(f"{without_brackets(name.word)[0]} [{unit}]"):
        forms = ("torque",)
    # `Permissible deviation`, with nothing to compare it to, may be the limit itself.
    if "limit" in meanings_in("parts", name.word) and not row.tolerance.written and not name.taught:
        forms = ()
    # `M8 t10`, with its nominal, is a thread's depth.
    if forms and not (size and naming.is_standard_topic and not name.taught):
        reading = replace(reading, name=forms[0], forms=forms)
        if (forms[0] in ("e", "vu") or dimension == "force") and (stretch := _stretch(reading, name.written)):
            reading = replace(reading, length=stretch)
    return replace(
        reading, fitting=naming.fitting, is_something_else=_is_something_else(reading, name, size, dimension)
    )


def _stretch(reading: Reading, name: str) -> Value | None:
    """The length in `Deviation over 500 mm`, or the lever arm in `Torque as a force at 100 mm`."""
    lengths = re.findall(r"(?<![\d.,±])(\d{2,5})\s?mm(?![a-z])", name)
    return replace(reading.value, cell=float(lengths[0]), unit="mm") if len(lengths) == 1 else None


def _nominal_size(reading: Reading) -> float | None:
    """In mm, where the row is of a size."""
    stated = reading.nominal or (reading.lower if reading.of_size else None)
    with suppress(CellError):
        size = abs(stated.number("mm")) if stated else 0.0
        if size >= _SMALLEST_SIZE_MM and abs(abs(reading.value.number("mm")) - size) < size / 2:
            return size
    return None


def _is_something_else(reading: Reading, name: RowName, size: float | None, dimension: str | None) -> bool:
    """Only then may the row go by its own tolerance."""
    if name.naming.is_other_topic or (name.taught and name.taught.meaning == OWN_TOLERANCE):
        return True
    if size:
        field = label_of(name.word, {}).field
        is_travel = bool(meanings_in("parts", name.word) & {"travel", "useful_travel", "runout", "play"})
        return not is_travel or field == "useful_travel" or (field in ("lead", "pitch") and size <= _LONGEST_LEAD_MM)
    has_unit = bool(unit_in(text_of(reading.value.cell)) or reading.value.unit)
    is_a_load = dimension == "force" and "size" not in meanings_in("parts", name.word)
    return (
        has_unit
        and dimension not in ("length", "torque", "share")
        and not is_a_load
        and not name.naming.is_standard_topic
    )


def _has_a_word(table: Table, row: int) -> bool:
    return any(not is_nothing(table.sheet.cell(row, column)) for column in table.having("value", "verdict", "accepted"))


def _note(table: Table, filled: Sequence[int], empty: Sequence[str], by_eye: Sequence[str], intake: Intake) -> None:
    notes, parts = intake.of(table.part).notes, {table.columns[column].part for column in table.having("value")}
    shown = [
        at
        for at, heading in table.columns.items()
        if heading.meaning in meanings(READINGS) and heading.meaning != FURTHER_NAME
    ]
    for part in parts if filled else ():
        units = {at: table.columns[at].unit or "" for at in shown if table.columns[at].part in (None, part)}
        intake.note_use(table, READINGS, filled, units, part or table.part)
    if filled and empty:
        notes.append(
            Phrase(
                "{}: rows with no value, skipped: {}{}.", table.sheet.name, len(empty), Phrase(" ({})", listed(empty))
            )
        )
    if by_eye:
        notes.append(Phrase("{}: no number, and so not judged: {}.", table.sheet.name, listed(by_eye)))
