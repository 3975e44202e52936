"""The further columns of a trace's table. Each is understood, set aside, or a question with a proposal."""

from collections.abc import Iterator, Sequence

import numpy as np

from measurements.evaluation.traces import Floats
from measurements.layouts.applying.agreement import across, is_running_sum, is_same
from measurements.layouts.applying.columns import bare_numbers, last_digit
from measurements.layouts.applying.intake import Intake
from measurements.layouts.applying.runs import Column
from measurements.layouts.applying.verdicts import check_verdicts
from measurements.layouts.layout import Table
from measurements.layouts.proposals import HARMLESS_SORTS, as_item, columns_lesson, first_cells
from measurements.layouts.recognising.result_columns import counts_up
from measurements.questions import Lesson, Question, WordLesson
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.headings import AXES, IGNORED, LOADS, UNITS, Heading
from measurements.vocabulary.labels import harmless_sort
from measurements.vocabulary.result_headings import LIMITS, VERDICTS, result_heading
from measurements.vocabulary.units import bare_unit, dimension_of, factor, find_unit, split_unit
from measurements.vocabulary.words import meanings_in, scan
from standards.phrases import Phrase, quoted

_LEADS_MM = (0.5, 100)


def explain_side_columns(table: Table, read: Sequence[Column], intake: Intake) -> None:
    sheet, taken = (
        table.sheet,
        {read_column.column for read_column in read} | set(table.having("direction", "run", "serial")),
    )
    unknown: dict[int, Floats | None] = {}
    for column in (column for column in table.span if column not in taken):
        title, heading = table.titles.get(column, ""), table.columns.get(column)
        said = result_heading(title, intake.own_words)
        if said and said.meaning in VERDICTS and not _has_figures(table, column, intake):
            check_verdicts(table, column, said.meaning, intake)
        elif heading and heading.meaning == IGNORED:
            intake.set_aside(sheet, [*table.rows, *table.footers], column, title, heading.by, table.part)
        elif _qualifies_values(table, column, read):
            unknown[column] = None
        elif _has_figures(table, column, intake):
            numbers = bare_numbers(sheet, column, table.rows, intake.conventions)
            if what := _understood_as(table, column, numbers, read, said):
                intake.understand(sheet, [*table.rows, *table.footers] if table.footers else table.rows, column, what)
            else:
                unknown[column] = numbers
    _ask_about(table, unknown, read, intake)


def _qualifies_values(table: Table, column: int, read: Sequence[Column]) -> bool:
    """Whether the column holds signs, or other units than those used, and so changes what the values mean."""
    if not table.sheet.census.texts.get(column) or table.mapped_by:
        return False
    texts = {text_of(cell) for cell in set(table.sheet.column(column, table.rows))} - {""}
    used = {find_unit(read_column.unit) for read_column in read if read_column.unit}
    units = [bare_unit(text) or "" for text in texts]
    has_other_units = any(dimension_of(unit) in ("length", *LOADS) and find_unit(unit) not in used for unit in units)
    return (bool(texts & set("-−–")) and "+" in texts) or (all(units) and has_other_units)


def _has_figures(table: Table, column: int, intake: Intake) -> bool:
    """Whether the column has figures: in half its rows, if it may hold remarks. A lone one is asked about alone."""
    figures = table.sheet.census.figures(column)[table.rows[0] : table.rows[-1] + 1]
    is_headed = column in table.titles and not meanings_in("readings", table.titles[column]) & {"remark", "method"}
    return bool(figures.any()) and (is_headed or 2 * int(figures.sum()) >= len(table.rows))


def _understood_as(
    table: Table, column: int, numbers: Floats | None, read: Sequence[Column], said: Heading | None
) -> str:
    title, first_rows = table.titles.get(column, ""), table.rows[:50]
    unit, cells = split_unit(title)[1], table.sheet.column(column, first_rows)
    is_time = getattr(table.columns.get(column), "meaning", "") == "time"
    every = cells if numbers is not None else dict.fromkeys(table.sheet.column(column, table.rows))
    sorts = {"date" if is_time else harmless_sort(title, cell) for cell in every if cell != ""}
    is_whole = numbers is None or last_digit(numbers) == 1
    if None not in sorts and sorts and (sorts != {"number"} or (is_whole and _is_orderly(numbers))):
        return HARMLESS_SORTS[min(filter(None, sorts))]
    if numbers is None:
        return ""
    if not unit and counts_up(cells) and _is_orderly(numbers) and (column < read[0].column or not title):
        return HARMLESS_SORTS["number"] if column < read[0].column else ""
    x = read[0].numbers
    is_of_turns = [word.meanings for word in scan("parts", title)] == [{"revolution"}] and len(title.split()) == 1
    if is_of_turns and not unit and _counts_turns(x, numbers):
        return HARMLESS_SORTS["number"]
    if said and said.meaning in LIMITS and said.meaning != "nominal" and _is_straight(x, np.abs(numbers)):
        return Phrase("the supplier's limit")
    return Phrase("worked out from what was read") if _agrees(numbers, unit, read) else ""


def _is_orderly(numbers: Floats | None) -> bool:
    """Whether the numbers behave like a count, which stays, goes up or down by one, or starts again."""
    steps = np.diff(numbers[~np.isnan(numbers)]) if numbers is not None else np.zeros(0)
    return bool(np.count_nonzero(np.abs(steps) > 1) <= len(steps) / 5) or len(set(steps.tolist())) == 1


def _is_straight(x: Floats, y: Floats) -> bool:
    known = ~np.isnan(x) & ~np.isnan(y)
    if np.count_nonzero(known) < 3 or not np.ptp(x[known]):
        return True
    return bool(np.abs(np.polyval(np.polyfit(x[known], y[known], 1), x[known]) - y[known]).max() <= last_digit(y))


def _counts_turns(x: Floats, turns: Floats) -> bool:
    """Whether the numbers count turns: they rise evenly with the travel, by a lead that a screw can have."""
    spans = [float(np.nanmax(column, initial=-np.inf) - np.nanmin(column, initial=np.inf)) for column in (x, turns)]
    return _is_straight(x, turns) and spans[1] > 0 and _LEADS_MM[0] <= spans[0] / spans[1] <= _LEADS_MM[1]


def _agrees(numbers: Floats, unit: str | None, read: Sequence[Column]) -> bool:
    for meaning in dict.fromkeys(read_column.meaning for read_column in read):
        alike, kept_in = [read_column for read_column in read if read_column.meaning == meaning], UNITS[meaning]
        digit = max(column.digit for column in alike)
        scales = [factor(unit, kept_in)] if unit else [alike[0].scale, factor("µm", kept_in), factor("mm", kept_in)]
        # Rounded more coarsely, anything would agree.
        for scale in (scale for scale in scales if scale and last_digit(numbers) * scale <= 10 * digit):
            is_finer = last_digit(numbers) * scale < digit and meaning not in AXES
            if any(is_same(numbers, column.numbers / scale, digit / 2 / scale * is_finer) for column in alike):
                return True
            worked_out = (
                () if meaning in AXES else _worked_out(meaning, [column.numbers for column in alike], read[0].numbers)
            )
            if any(is_same(numbers, column / scale, digit / scale) for column in worked_out) and len(numbers) > 2:
                return True
    return False


def _worked_out(meaning: str, runs: list[Floats], x: Floats) -> Iterator[Floats]:
    yield from across(runs)
    if meaning == "measured":
        yield from (sign * (run - x) for run in runs for sign in (1, -1))
    if meaning == "deviation":
        yield from (run + 1000 * x for run in runs)


def _ask_about(table: Table, unknown: dict[int, Floats | None], read: Sequence[Column], intake: Intake) -> None:
    proposed: dict[int, Heading] = {}
    for column, numbers in unknown.items():
        proposed |= _proposed(table, column, numbers, read, len(read) + len(proposed) - 1)
    titles = list(table.titles.values())
    is_by_words = not table.mapped_by and all(
        titles.count(table.titles.get(column, "")) == 1 for column in (*unknown, *proposed)
    )
    for column in unknown:
        title, heading = table.titles.get(column, ""), proposed.get(column)
        lessons: tuple[Lesson, ...] = ()
        if is_by_words:
            named = [index for index in proposed if index == column or index not in unknown]
            lessons = tuple(WordLesson(table.titles[column], as_item(proposed[column])) for column in named) or (
                WordLesson(title),
            )
        elif heading:
            lessons = (columns_lesson(table, intake.layout, proposed),)
        name = quoted(title, 40) if title else table.sheet.column_text(column)
        cells = first_cells(table.sheet.column(column, table.rows[:20]))
        text = (
            Phrase("The column {} was not read: {}.", name, cells)
            if title
            else Phrase("A column with no heading was not read: {}.", cells)
        )
        question = Question(
            table.sheet.spot(table.rows, column),
            text,
            _in_words(name, heading) if heading else None,
            lessons,
            about="figures",
        )
        intake.ask(question, table.part, table.sheet, [*table.rows, *table.footers], column)


def _proposed(
    table: Table, column: int, numbers: Floats | None, read: Sequence[Column], runs: int
) -> dict[int, Heading]:
    """The column's likely heading. If it is the running sum of another, also a heading of steps for that one."""
    title, axis = table.titles.get(column, ""), read[0]
    unit = split_unit(title)[1]
    load = dimension_of(unit)
    like = next(
        (
            read_column
            for read_column in read
            if read_column.meaning not in AXES and (not unit or factor(unit, UNITS[read_column.meaning]))
        ),
        None,
    )
    if load in LOADS and like is None and axis.meaning != "angle":
        return {column: Heading(load, unit)}
    if numbers is None or like is None or not (unit or like.unit):
        return {}
    unit = unit or like.unit
    if is_running_sum(numbers * (factor(unit or "", UNITS[like.meaning]) or 1), like.numbers):
        return {
            column: Heading(like.meaning, unit),
            like.column: Heading(like.meaning, like.unit, run="1", in_steps=True),
        }
    follows = (
        np.nanmax(np.abs(numbers - axis.numbers / axis.scale), initial=0) <= np.nanmax(np.abs(numbers), initial=0) / 100
    )
    meaning = "measured" if follows else "deviation" if like.meaning == "measured" else like.meaning
    if follows or meaning != like.meaning:
        unit = split_unit(title)[1] or (axis.unit if follows else None)
    direction = min(meanings_in("directions", title), default=None)
    is_taken = any(heading.direction == direction for heading in table.columns.values() if heading.meaning not in AXES)
    return {column: Heading(meaning, unit, direction, str(runs + 1) if is_taken else None)} if unit else {}


def _in_words(name: str, heading: Heading) -> str:
    what = Phrase(heading.meaning or "")
    if heading.direction and not heading.run:
        return Phrase("Is {} the {} ({}), in {}?", name, what, Phrase(heading.direction), heading.unit)
    if heading.run:
        return Phrase("Is {} the {} of a further run, in {}?", name, what, heading.unit)
    return Phrase("Is {} the {}, in {}?", name, what, heading.unit)
