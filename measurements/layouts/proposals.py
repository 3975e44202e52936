"""What an open region likely is. A proposal comes from the cells, and never sets a figure aside."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from measurements.containers.census import Holds, holds, is_text
from measurements.containers.sheet import Area, Sheet, Spot
from measurements.evaluation.traces import FORWARD, REVERSE, Floats
from measurements.layouts.applying.agreement import is_running_sum
from measurements.layouts.applying.columns import bare_numbers
from measurements.layouts.layout import Layout, Table
from measurements.questions import ColumnsLesson, Lesson, Question
from measurements.vocabulary.cells import Cell, is_blank, text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import (
    AXES,
    IGNORED,
    LOADS,
    TRACE,
    UNITS,
    UNNAMED,
    Heading,
    contents,
    read_heading,
)
from measurements.vocabulary.labels import harmless_sort, label_of
from measurements.vocabulary.names import name_meaning
from measurements.vocabulary.units import bare_unit, dimension_of, factor, find_unit, split_unit
from measurements.vocabulary.words import meanings_in
from standards.phrases import Phrase, joined, quoted

# Stands for a unit that only a person can know.
UNKNOWN_UNIT = "UNIT"
ABOUT_THE_SIGN = Phrase("Check the sign: a deviation is actual less nominal, and a correction is its opposite.")
HARMLESS_SORTS = {
    "number": Phrase("a number or a count"),
    "date": Phrase("a date or a time"),
    "climate": Phrase("the climate or a speed"),
    "nominal": Phrase("a nominal size or a setting"),
    "capability": Phrase("a capability index"),
    "instrument": Phrase("of the instrument"),
}

_TELLING_ROWS = 200
_MOST_LINES_ABOVE = 30


def first_cells(cells: Iterable[Cell], most: int = 3) -> str:
    texts = [quoted(text_of(cell), 24) for cell in cells if not is_blank(cell)]
    return Phrase("{}", ", ".join(texts[:most]) + ", …" * (len(texts) > most))


def as_item(heading: Heading) -> str:
    """The heading as --columns and [words] take it, such as `deviation-forward:um`."""
    words = (heading.meaning, heading.direction, heading.run and f"run{heading.run}", "steps" * heading.in_steps)
    unit = find_unit(heading.unit or "")
    spelt = unit.symbol.replace("µ", "u").replace("·", "") if unit else heading.unit
    return ":".join(filter(None, ("-".join(filter(None, words)), spelt)))


def columns_lesson(table: Table, layout: Layout, proposed: Mapping[int, Heading]) -> ColumnsLesson:
    """A lesson that maps the table's known columns, and the proposed ones too."""
    columns, start = {**table.columns, **proposed}, min(table.sheet.filled(table.rows[0]))
    items = ",".join(
        as_item(columns[column]) if column in columns else UNNAMED for column in range(start, max(columns) + 1)
    )
    if table.sheet.turned_from:
        return ColumnsLesson(items, table.titles.get(start), across=True, needs_a_layout=True)
    is_first = table.mapped_by or not any(
        other.section == table.section and other.top < table.top for other in layout.tables
    )
    return ColumnsLesson(items, anchor_of(table.sheet, table.rows[0]), needs_a_layout=not is_first)


def anchor_of(sheet: Sheet, row: int) -> str | None:
    """The heading that stands right above a row."""
    above = (cell for row in (row - 1, row - 2) for cell in sheet.filled(row).values())
    texts = (text_of(cell) for cell in above if is_text(cell))
    return next((text for text in texts if not bare_unit(text) and not any(map(str.isdigit, text))), None)


def titles_above(sheet: Sheet, row: int) -> dict[int, str]:
    """The headings over a first row of data, with the units of a row between."""
    titles = {column: text_of(cell) for column, cell in sheet.filled(row - 1).items()}
    if titles and all(bare_unit(text) or not text.strip("-[]() ") for text in titles.values()):
        if sheet.delimiter == " " and len(titles) != len(sheet.row(row)):
            return {}
        return {
            column: f"{text_of(sheet.cell(row - 2, column))} [{bare_unit(titles.get(column, '')) or '-'}]".strip()
            for column in titles.keys() | sheet.filled(row - 2).keys()
        }
    first = next(iter(titles.values()), "")
    is_field = first.endswith(":") or first.startswith("#") or label_of(first, {}).field
    return titles if len(titles) > 1 and all(map(is_text, titles.values())) and not is_field else {}


def propose_table(layout: Layout, area: Area, conventions: Conventions) -> tuple[str | None, tuple[Lesson, ...]]:
    sheet = layout.sheet
    mapping = guess_mapping(sheet, area.rows, conventions)
    if mapping is None:
        return None, ()
    lesson = ColumnsLesson(mapping, anchor_of(sheet, area.rows.start), needs_a_layout=bool(layout.tables))
    if lesson.needs_a_layout and not lesson.below:
        return None, ()
    asked = "Are its columns {}? Only you can say the unit." if UNKNOWN_UNIT in mapping else "Are its columns {}?"
    proposal = Phrase(asked, mapping)
    caution = ABOUT_THE_SIGN if is_sign_open(sheet, area.rows.start, mapping) else ""
    return joined(" ", (proposal, caution)), (lesson,)


def is_sign_open(sheet: Sheet, row: int, mapping: str) -> bool:
    """Whether the mapping proposes deviations or corrections, though no heading says which they are."""
    said = (read_heading(title, TRACE, {}) for title in titles_above(sheet, row).values())
    is_stated = any(heading and heading.meaning in ("deviation", "correction") for heading in said)
    return not is_stated and bool(re.search("deviation|correction", mapping))


def guess_mapping(sheet: Sheet, rows: range, conventions: Conventions) -> str | None:
    rows = rows[:_TELLING_ROWS]
    titles, filled = titles_above(sheet, rows.start), sheet.filled(rows.start)
    columns = _as_results(sheet, rows, titles) or _as_trace(sheet, rows, titles, conventions)
    if not columns:
        return None
    return ",".join(
        as_item(columns[column]) if column in columns else UNNAMED for column in range(min(filled), max(columns) + 1)
    )


def _as_results(sheet: Sheet, rows: range, titles: Mapping[int, str]) -> dict[int, Heading]:
    """Headings for rows that name a standard characteristic. The last figure is most likely the measured one."""
    for row in rows[:20]:
        cells = sheet.filled(row)
        names = [
            column
            for column, cell in cells.items()
            if is_text(cell) and name_meaning(split_unit(text_of(cell))[0]).forms
        ]
        figures = [column for column, cell in cells.items() if holds(cell) == Holds.FIGURE]
        if names and figures and figures[-1] > names[0]:
            units = {column: Heading("unit") for column, cell in cells.items() if bare_unit(text_of(cell))}
            is_stated = units or split_unit(text_of(cells[names[0]]))[1] or split_unit(text_of(cells[figures[-1]]))[1]
            unit = split_unit(titles.get(figures[-1], ""))[1] or (None if is_stated else UNKNOWN_UNIT)
            return units | {names[0]: Heading("characteristic"), figures[-1]: Heading("value", unit)}
    return {}


def _as_trace(sheet: Sheet, rows: range, titles: Mapping[int, str], conventions: Conventions) -> dict[int, Heading]:
    """Headings for a trace, unless the rows are names. A count 1, 2, 3 is no position; no deviation unit is guessed."""
    numbers: dict[int, Floats] = {}
    for column, cell in sheet.filled(rows.start).items():
        if is_text(cell) and _are_names(set(sheet.column(column, rows)), len(rows)):
            return {}
        found = bare_numbers(sheet, column, rows, conventions) if holds(cell) == Holds.FIGURE else None
        if found is not None and harmless_sort(titles.get(column, "")) in (None, "date", "number"):
            numbers[column] = found
    leftmost = min(numbers, default=None)
    if leftmost is not None and not split_unit(titles.get(leftmost, ""))[1]:
        # From 0, and with one column beside it, it may be a map in steps of 1 mm.
        is_a_count = len(numbers) > 2 or numbers[leftmost][0] == 1
        if is_a_count and (np.diff(numbers[leftmost]) == 1).all():
            del numbers[leftmost]
    known = {
        column: heading
        for column in numbers
        if (heading := read_heading(titles.get(column, ""), TRACE, {})) and heading.meaning
    }
    axis = next((column for column, heading in known.items() if heading.meaning in AXES), None)
    if axis is None:
        axis = next((column for column in numbers if column not in known and _moves_steadily(numbers[column])), None)
    if axis is None:
        return {}
    stated, said = _unit_above(sheet, rows.start), " ".join(_lines_above(sheet, rows.start))
    in_inches = re.search(r"(?i)\binch", said)
    unit = split_unit(titles.get(axis, ""))[1] or stated or ("in" if in_inches else None)
    meaning = known[axis].meaning if axis in known else dimension_of(unit) if dimension_of(unit) in AXES else "position"
    columns = {axis: Heading(meaning, unit if unit and factor(unit, UNITS[meaning or ""]) else UNITS[meaning or ""])}
    for column in (
        column for column in numbers if column != axis and name_meaning(titles.get(column, "")).forms != ("axial_play",)
    ):
        # A controller heads its errors with the name of the axis, such as X1.
        heading = known[column] if column in known and known[column].meaning != meaning else None
        heading = heading or _as_values(titles.get(column, ""), numbers[column], numbers[axis], columns[axis], said)
        columns[column] = replace(
            heading, unit=heading.unit or (stated if heading.meaning not in LOADS else None) or UNKNOWN_UNIT
        )
    return _as_runs(columns, numbers) if contents(TRACE, columns.values()) else {}


def _are_names(texts: set[Cell], row_count: int) -> bool:
    """Whether most rows have a text of their own, and not all of those are numbered as P1, P2 are."""
    return len(texts) > row_count / 2 and not all(any(map(str.isdigit, text_of(text))) for text in texts)


def _lines_above(sheet: Sheet, row: int) -> list[str]:
    """The lines of text above the headings, if the table is the first thing on its sheet."""
    rows = range(row - bool(titles_above(sheet, row))) if row < _MOST_LINES_ABOVE else ()
    return [" ".join(map(text_of, sheet.filled(row).values())) for row in rows if sheet.filled(row)]


def _unit_above(sheet: Sheet, row: int) -> str | None:
    """The unit of all its figures, where a controller's table starts as `BEGIN X1.COM MM` does."""
    begun = re.match(r"BEGIN\s+\S+\s+(MM|INCH)\b", next(iter(_lines_above(sheet, row)), ""))
    return {"MM": "mm", "INCH": "in"}[begun[1]] if begun else None


def _moves_steadily(numbers: Floats) -> bool:
    steps = np.diff(numbers[~np.isnan(numbers)])
    turns = np.count_nonzero(steps[1:] * steps[:-1] <= 0)
    return bool(steps.any() and turns <= len(steps) / 4)


def _as_values(title: str, numbers: Floats, x: Floats, axis: Heading, said: str) -> Heading:
    """A heading for a column of values; `said` is the text above. With a factor in the title, no unit is guessed."""
    unit = None if re.search(r"[×*x]\s?\d", title) else split_unit(title)[1]
    direction = min(meanings_in("directions", title), default=None)
    if dimension_of(unit) in LOADS:
        return Heading(dimension_of(unit), unit, direction)
    # Measured positions keep within a hundredth of the travel.
    if np.nanmax(np.abs(numbers - x), initial=0) <= np.nanmax(np.abs(x), initial=0) / 100:
        return Heading("measured", unit or axis.unit, direction)
    meaning = "correction" if meanings_in("corrections", f"{title} {said}") else "deviation"
    return Heading(meaning, unit, direction, in_steps="steps" in meanings_in("parts", f"{title} {said}"))


def _as_runs(columns: dict[int, Heading], numbers: Mapping[int, Floats]) -> dict[int, Heading]:
    """The headings, with two alike as the directions and more as runs, unless one is the running sum of another."""
    found = dict(columns)
    for column, heading in columns.items():
        same: Sequence[int] = [other for other in columns if columns[other] == heading]
        if len(same) > 1:
            is_steps = any(is_running_sum(numbers[other], numbers[column]) for other in same if other != column)
            found[column] = replace(heading, run=str(same.index(column) + 1), in_steps=is_steps)
            has_steps = is_steps or any(
                is_running_sum(numbers[column], numbers[other]) for other in same if other != column
            )
            # Controllers keep one column for each direction.
            if len(same) == 2 and not (has_steps or heading.direction or heading.run):
                found[column] = replace(heading, direction=(FORWARD, REVERSE)[same.index(column)])
    return {column: heading for column, heading in found.items() if heading.meaning != IGNORED}


def steps_question(spot: Spot, text: str, table: Table, layout: Layout) -> Question:
    steps = {
        column: replace(table.columns[column], in_steps=True) for column in table.having("deviation", "correction")
    }
    if not steps:
        return Question(spot, text)
    proposal = Phrase("Is each value the error of one interval, so that they are to be summed?")
    return Question(spot, text, proposal, (columns_lesson(table, layout, steps),), about="steps")
