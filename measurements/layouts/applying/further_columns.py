"""The columns of a table of results that hold no values: each is understood, set aside, or a question."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from measurements.containers.census import Holds, holds
from measurements.findings import Reading, is_of_a_zone
from measurements.layouts.applying.agreement import says, summaries
from measurements.layouts.applying.columns import last_digit
from measurements.layouts.applying.footers import AGREES
from measurements.layouts.applying.intake import Intake
from measurements.layouts.layout import Table
from measurements.layouts.proposals import HARMLESS_SORTS, first_cells
from measurements.layouts.recognising.result_columns import is_calypso, is_pc_dmis, number_the_rows
from measurements.questions import Question, WordLesson
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.headings import IGNORED, READINGS
from measurements.vocabulary.labels import harmless_sort
from measurements.vocabulary.result_headings import DERIVED, HARMLESS, LIMITS
from measurements.vocabulary.units import split_unit
from measurements.vocabulary.values import CellError, Value
from measurements.vocabulary.words import meanings_in
from standards.phrases import Phrase, quoted


def dialect_unit(table: Table, intake: Intake) -> list[str]:
    units = (table.sheet.column(column, table.rows) for column in table.having("unit"))
    if not is_calypso(table) or any(all(map(text_of, cells)) for cells in units):
        return []
    words = (
        "{} is a {} table, which states no unit. Its figures are shown as {}, angles included; "
        "each is judged against the tolerance in its own row."
    )
    intake.of(table.part).notes.append(Phrase(words, table.sheet.name, "ZEISS Calypso", "mm"))
    return ["mm"]


def explain_derived(table: Table, row: int, readings: Sequence[Reading], intake: Intake) -> None:
    """A mean, a deviation or an excess is understood if it agrees with the row's values."""
    for column in table.having(*DERIVED) if readings else ():
        heading = table.columns[column]
        # Beside one value, a Min or a Max could be a limit or a reading.
        if heading.meaning in ("min", "max") and len(readings) < 2:
            continue
        with suppress(CellError):
            unit = readings[0].value.quantity()[1] or ""
            values = np.array([_in_unit(reading.value, unit) for reading in readings])
            worked_out = _derived(heading.meaning or "", values, readings[0], unit)
            if says(
                intake.value(table.sheet, row, column, heading.unit), worked_out, unit, _rounding(readings, values)
            ):
                intake.understand(table.sheet, row, column, AGREES)


def _rounding(readings: Sequence[Reading], values: np.ndarray) -> float:
    """Half of the values' last digit. A whole number takes the decimals written, as in `20.000` or 20 ±0.01."""
    first = readings[0]
    written = (
        text_of(value.cell)
        for value in (first.value, first.lower, first.upper)
        if value and value.unit == first.value.unit
    )
    decimals = max(len(match[1]) if (match := re.search(r"[.,](\d+)", text)) else 0 for text in written)
    return min(last_digit(values), 10.0**-decimals if values[0] % 1 == 0 else 1.0) / 2


def _in_unit(value: Value, unit: str) -> float:
    return value.number(unit, unit) if unit else value.quantity()[0]


def _derived(meaning: str, values: np.ndarray, reading: Reading, unit: str) -> Iterator[float]:
    if meaning not in ("difference", "excess"):
        yield from summaries([meaning], values)
        return
    nominal, lower, upper = (
        None if value is None else _in_unit(value, unit) for value in (reading.nominal, reading.lower, reading.upper)
    )
    if upper is not None and reading.bonus and is_of_a_zone(reading):
        upper += _in_unit(reading.bonus, unit)
    base = 0.0 if reading.of_size else nominal or 0.0
    for value in (*values.tolist(), float(values.mean())):
        if meaning == "difference":
            middle = (lower + upper) / 2 if reading.of_size and lower is not None and upper is not None else 0.0
            yield from (sign * (value - (middle if nominal is None else nominal)) for sign in (1, -1))
        else:
            over, under = (0.0 if limit is None else value - base - limit for limit in (upper, lower))
            yield from (max(over, 0.0) + min(under, 0.0), max(over, -under, 0.0))


def explain_columns(table: Table, read: Mapping[int, Reading], intake: Intake) -> None:
    """Accounts for the figures in the further columns. `read` has a reading of each row that gave one."""
    sheet = table.sheet
    for column in table.span:
        heading, title = table.columns.get(column), table.titles.get(column, "")
        meaning = heading.meaning if heading else None
        cells = dict(zip(table.rows, sheet.column(column, table.rows), strict=True))
        rows = [
            row
            for row, cell in cells.items()
            if cell != "" and holds(cell) == Holds.FIGURE and not intake.is_entered(sheet, row, column)
        ]
        if heading and meaning == IGNORED:
            intake.set_aside(sheet, table.rows, column, title, heading.by, table.part)
        elif not rows or meaning in ("value", "remark", "length"):
            continue
        elif is_calypso(table) or (is_pc_dmis(table) and (meaning in ("min", "max") or title == "DEVANG")):
            intake.understand(sheet, rows, column, Phrase("no result, in this format"))
        elif meaning in (HARMLESS, "symbol", "characteristic", "method"):
            is_counting = number_the_rows(table, column, [cells[row] for row in rows])
            sorts = {row: "number" if is_counting else harmless_sort(title, cells[row]) for row in rows}
            if is_counting:
                # The titles of sections are numbered too.
                between = (row for row in range(table.head.stop, table.rows[-1]) if row not in cells)
                sorts |= {
                    row: "number" for row in between if re.fullmatch(r"\d\d?\.?", text_of(sheet.cell(row, column)))
                }
            for row, sort in sorts.items():
                if sort:
                    intake.understand(sheet, row, column, HARMLESS_SORTS[sort])
        else:
            question = _question(table, column, rows)
            if meaning in ("min", "max") and all(row in read for row in rows):
                question = replace(question, unless_within=_as_readings(table, column, rows, read, intake))
            intake.ask(question, table.part, sheet, rows, column)


def _as_readings(
    table: Table, column: int, rows: Sequence[int], read: Mapping[int, Reading], intake: Intake
) -> tuple[Reading, ...]:
    """A Min or Max column as readings. If they would pass, it does not matter whether they are limits or readings."""
    units = {row: table.columns[column].unit or read[row].value.unit for row in rows}
    return tuple(replace(read[row], value=intake.value(table.sheet, row, column, units[row])) for row in rows)


def _question(table: Table, column: int, rows: Sequence[int]) -> Question:
    title, meaning = table.titles.get(column, ""), getattr(table.columns.get(column), "meaning", None)
    spot, cells = table.sheet.spot(rows, column), first_cells(table.sheet.column(column, rows))
    if not title or list(table.titles.values()).count(title) > 1:
        words = (
            "A row with no name was not read: {}."
            if table.sheet.turned_from
            else "A column with no heading was not read: {}."
        )
        return Question(spot, Phrase(words, cells), about="figures")
    name = quoted(title, 40)
    if meaning in ("min", "max"):
        return Question(
            spot, Phrase("{} could hold limits or readings: {}.", name, cells), lessons=(WordLesson(title),)
        )
    if meaning in DERIVED:
        return Question(
            spot,
            Phrase("{} does not agree with the values that were read: {}.", name, cells),
            lessons=(WordLesson(title),),
        )
    # Limits stand before the values. Where no column is known to hold those, the last one of figures is the likely one.
    later = (
        index
        for index in table.span
        if index > column and index not in table.columns and not _are_alike(title, table.titles.get(index, ""))
    )
    is_last = not any(holds(table.sheet.cell(row, column)) == Holds.FIGURE for column in later for row in rows)
    is_a_limit = bool(meanings_in(READINGS, title) & {*LIMITS})
    is_likely = not is_a_limit and (column > min(table.having("value")) if table.having("value") else is_last)
    text = Phrase("The column {} was not read: {}.", name, cells)
    if not is_likely or table.sheet.turned_from:
        return Question(spot, text, lessons=(WordLesson(split_unit(title)[0]),))
    return Question(
        spot, text, Phrase("Does {} hold measured values?", name), (WordLesson(split_unit(title)[0], "value"),)
    )


def _are_alike(first: str, second: str) -> bool:
    """Whether two headings differ only in a number, as those of repeated readings do."""
    return re.sub(r"\d", "", first) == re.sub(r"\d", "", second)
