"""The figures that no table and no field has accounted for. Each is explained by its label, or is a question."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from measurements.containers.census import Holds, figures_among_words, is_text
from measurements.containers.sheet import Sheet
from measurements.findings import Description, Reading
from measurements.layouts.applying.agreement import says, summaries
from measurements.layouts.applying.footers import AGREES
from measurements.layouts.applying.intake import Intake
from measurements.layouts.applying.loose_figures import LooseFigure, figures_at, next_cell
from measurements.layouts.applying.open_regions import ask_about_regions, runs_of
from measurements.layouts.proposals import HARMLESS_SORTS
from measurements.layouts.recognising.result_columns import counts_up
from measurements.questions import Question, WordLesson
from measurements.vocabulary.cells import Broken, text_of
from measurements.vocabulary.figures import read_figure, unit_in, with_its_unit
from measurements.vocabulary.headings import BELOW, IGNORED, UNITS, own_heading
from measurements.vocabulary.labels import harmless_sort, label_of, without_numbering
from measurements.vocabulary.names import name_meaning
from measurements.vocabulary.products import CHINESE_STANDARD, read_product
from measurements.vocabulary.requirements import read_requirement
from measurements.vocabulary.result_headings import LIMITS, result_heading
from measurements.vocabulary.units import factor, split_unit
from measurements.vocabulary.values import CellError, Statement
from measurements.vocabulary.verdicts import mark_of
from measurements.vocabulary.words import meanings, meanings_in
from standards.phrases import Phrase, listed, quoted

# A longer run of figures in a column is a table, and no list of labelled values.
_MOST_LABELLED = 200
_ELEMENTS = frozenset({"C", "Si", "Mn", "P", "S", "Cr", "Mo", "Ni", "Cu", "Al", "V", "Ti"})
# Whole, and of four digits or more. It may be written in groups, as `771.6320.04` and `770412 / 20` are.
_LONG_NUMBER = re.compile(r"\d{4,}( ?[ /-] ?\d+)*|\d{1,3}(\s\d{3,})+|\d+(\.\d+){2,}")


def explain_leftovers(intake: Intake) -> None:
    sheet, ledger = intake.layout.sheet, intake.ledger
    taught = own_heading(sheet.title, intake.own_words) if sheet.title and intake.own_words else None
    long_numbers: list[str] = []
    labelled: dict[tuple[int, int], Question] = {}
    for column in sheet.census.columns:
        if taught and taught.meaning == IGNORED:
            intake.set_aside(sheet, ledger.unexplained(column), column, sheet.title or "", taught.by, None)
        for run in runs_of(ledger.unexplained(column)):
            _explain_run(sheet, run, column, intake)
    for column in sheet.census.columns:
        for row in (row for run in runs_of(ledger.unexplained(column)) if len(run) <= _MOST_LABELLED for row in run):
            figures = figures_at(sheet, row, column, intake)
            explained = [_explain(figure, intake, long_numbers) for figure in figures]
            unexplained = [figure for figure, what in zip(figures, explained, strict=True) if not what]
            if figures and not unexplained:
                intake.understand(sheet, row, column, explained[0])
            elif unexplained and unexplained[0].label:
                labelled[row, column] = _question(unexplained[0])
    ask_about_regions(intake, labelled)
    if long_numbers:
        words = "{}: taken for the numbers of documents, and not read: {}."
        intake.of(None).notes.append(Phrase(words, sheet.name, listed(long_numbers)))


def read_titles(intake: Intake) -> None:
    """Records what the titles say that the part is, and whether it was made to China's standard."""
    layout, sheet = intake.layout, intake.layout.sheet
    for row in sheet.census.label_rows[:60]:
        for column, cell in sheet.filled(row).items():
            if isinstance(cell, str) and "17587" in cell and CHINESE_STANDARD.search(cell):
                intake.of(None).statements.append(Statement("standard", intake.value(sheet, row, column)))
            product = isinstance(cell, str) and len(cell) < 100 and read_product(cell, is_labelled=False)
            if product and not layout.table_at(row, column) and not intake.ledger.is_entered(row, column):
                part = layout.part_at(row, range(column, column + 1))
                intake.of(part).descriptions.append(Description(intake.value(sheet, row, column), product))


def _explain_run(sheet: Sheet, run: range, column: int, intake: Intake) -> None:
    """Accounts for figures that stand under one another, where their heading or their numbering explains them."""
    if {(run.start - 1, column), (run.start, column)} & intake.layout.placed.keys():
        return
    cells, above = sheet.column(column, run[:_MOST_LABELLED]), sheet.cell(run.start - 1, column)
    is_headed = is_text(above) and not any(
        sheet.census.holds(run.start - 1, column) == Holds.FIGURE for column in sheet.census.columns
    )
    title = text_of(above) if is_headed and len(sheet.filled(run.start - 1)) > 1 else ""
    taught = own_heading(text_of(above), intake.own_words) if is_text(above) and intake.own_words else None
    is_first = all(min(sheet.filled(row)) == column and len(sheet.filled(row)) > 1 for row in run[:_MOST_LABELLED])
    is_numbering = is_first and not split_unit(title)[1] and (counts_up(cells) or _numbers_a_row(sheet, run, column))
    if taught and taught.meaning == IGNORED:
        part = intake.layout.part_at(run.start, range(column, column + 1))
        intake.set_aside(sheet, run, column, text_of(above), taught.by, part)
    elif is_numbering and is_text(next_cell(sheet, run.start, column)):
        intake.understand(sheet, run, column, HARMLESS_SORTS["number"])
    elif len(run) == 1 and title.rstrip(" %") in _ELEMENTS and _is_an_analysis(sheet, run.start):
        intake.understand(sheet, run, column, Phrase("the steel's analysis"))
    elif title and len(run) > 1:
        sort, *others = {harmless_sort(title, cell) for cell in cells}
        if sort and not others:
            intake.understand(sheet, run, column, HARMLESS_SORTS[sort])


def _is_an_analysis(sheet: Sheet, row: int) -> bool:
    """Whether the row is a steel's analysis, under symbols of elements. One with limits is left to a person."""
    symbols = {text_of(cell).rstrip(" %") for cell in sheet.filled(row - 1).values()} & _ELEMENTS
    is_plain = not any(re.search(r"[<≤±~–]|\d ?-", text_of(cell)) for cell in sheet.row(row))
    return {"C", "Si", "Mn"} <= symbols and is_plain


def _numbers_a_row(sheet: Sheet, run: range, column: int) -> bool:
    """Whether the figures go on with the numbering above them, as a row that is no result may under a table."""
    cells = sheet.column(column, range(max(run.start - 3, 0), run.stop))
    above = [cell for cell in cells if cell != "" and not is_text(cell)]
    texts = [text_of(cell) for cell in above[-len(run) - 1 :]]
    return len(texts) > 1 and all(text.isdigit() for text in texts) and int(texts[1]) - int(texts[0]) == 1


def _explain(figure: LooseFigure, intake: Intake, long_numbers: list[str]) -> str:
    """What the figure is; nothing if that is not known. One that a person has named is read or set aside here."""
    sheet, value, label = intake.layout.sheet, figure.value, figure.label
    assert value.spot
    row, column, text = value.spot.area.rows[0], value.spot.area.columns[0], text_of(value.cell)
    part = intake.layout.part_at(row, range(column, column + 1))
    taught = own_heading(label, intake.own_words) if label and intake.own_words else None
    # A label that has its value below it says nothing of any other figure.
    if taught and taught.stands == BELOW and (row, column) not in intake.layout.placed:
        taught = None
    is_alone = len(list(figures_among_words(text_of(sheet.cell(row, column))))) < 2
    if taught and taught.meaning == IGNORED:
        intake.set_aside(sheet, row, column if is_alone else (), label, taught.by, part)
        return label
    if taught and taught.meaning in meanings("characteristics"):
        readings = _as_readings(figure, taught.meaning, taught.unit)
    else:
        readings = _with_its_limit(figure)
    if readings:
        intake.of(part).readings += readings
        intake.read(sheet, row, column if is_alone else (), Phrase("readings"))
        return Phrase("readings")
    if what := _understood_as(figure, intake):
        return what
    is_outside = not intake.layout.table_at(row, column) and (label or len(sheet.filled(row)) == 1)
    if _LONG_NUMBER.fullmatch(text) and not value.unit and is_outside and _is_unknown(label):
        long_numbers.append(Phrase("{} ({})", text, value.spot.cells or value.place))
        return HARMLESS_SORTS["number"]
    return ""


def _with_its_limit(figure: LooseFigure) -> list[Reading]:
    """The readings in a cell that has its limit too, as `Run-out | 0.027 mm (max 0.050)`: the first figure."""
    naming, both = name_meaning(figure.label), re.fullmatch(r"([^()]+?) ?\(([^()]+)\)", text_of(figure.value.cell))
    limit = read_requirement(both[2]) if both else None
    if not (both and limit and limit.upper and naming.forms and naming.is_standard_topic and unit_in(both[1])):
        return []
    readings = _as_readings(replace(figure, value=replace(figure.value, cell=both[1])), naming.forms[0])
    return [replace(reading, forms=naming.forms, requirement=both[2]) for reading in readings]


def _is_unknown(label: str) -> bool:
    is_measured = "size" in meanings_in("parts", label) and "value" in meanings_in("readings", label)
    return not (name_meaning(label).is_standard_topic or meanings_in("summary", label) or "±" in label or is_measured)


def _understood_as(figure: LooseFigure, intake: Intake) -> str:
    label, value = figure.label, figure.value
    text, sheet = text_of(value.cell), intake.layout.sheet
    if isinstance(value.cell, Broken):
        return ""
    if label_of(label, intake.own_words).field not in (None, "remarks") and figure.is_first and _is_in_its_cell(figure):
        return Phrase("fields")
    sort = harmless_sort(label, value.cell, value.unit)
    if sort and (figure.is_first or sort != "number" or label_of(label, {}).field):
        return HARMLESS_SORTS[sort]
    # How many were rejected is asked about with the verdicts.
    if mark_of(label) and text.isdigit() and figure.is_first and not value.unit:
        return HARMLESS_SORTS["number"]
    # A printout numbers its sections between rows of stars.
    if _is_a_page_number(text, label, sheet) or re.fullmatch(r"\*{3,} ?\d{1,3} ?\*{3,}", text):
        return HARMLESS_SORTS["number"]
    heading, form = result_heading(label, intake.own_words), getattr(read_figure(text), "form", "")
    is_limit = heading and heading.meaning in LIMITS and heading.meaning != "nominal"
    # A torque's variation is reported as ±60 % too. Only a word such as `allowed` makes that a limit.
    is_a_band = text.startswith("±") and (not text.endswith("%") or "limit" in meanings_in("parts", label))
    is_signed = (form == "at_most" and not text.startswith("<")) or is_a_band
    if (is_limit and figure.is_first) or (is_signed and name_meaning(split_unit(label)[0]).forms):
        return Phrase("the supplier's limit")
    return AGREES if _sums_up(figure, intake) else ""


def _is_a_page_number(text: str, label: str, sheet: Sheet) -> bool:
    """Whether the text is a page number, such as `- 2 -` or `2/3`."""
    page = re.fullmatch(r"-? ?(\d\d?) ?(?:/ ?(\d\d?)|-)?", text)
    if not page or (label and not text.endswith("-")):
        return False
    return int(page[1]) == sheet.page or bool(page[2] and int(page[1]) <= int(page[2]) <= 9)


def _is_in_its_cell(figure: LooseFigure) -> bool:
    """Whether the label stands in the figure's own cell, as one of several pairs that were read together."""
    spot = figure.value.spot
    return spot is not None and figure.label in text_of(spot.sheet.cell(spot.area.rows[0], spot.area.columns[0]))


def _sums_up(figure: LooseFigure, intake: Intake) -> bool:
    sorts = meanings_in("summary", figure.label)
    return bool(sorts) and any(
        says(replace(figure.value, unit=figure.value.unit or unit), summaries(sorts, values), unit)
        for values, unit in _what_was_read(intake)
    )


def _what_was_read(intake: Intake) -> Iterator[tuple[np.ndarray, str]]:
    for findings in intake.shares.values():
        for series in findings.series:
            runs = [trace.y for trace in series.traces]
            yield from ((values, UNITS[series.quantity]) for values in (*runs, np.concatenate(runs)))
        by_name: dict[tuple[str, str], list[float]] = {}
        for reading in findings.readings:
            number, unit = reading.value.quantity()
            by_name.setdefault((reading.name, unit or ""), []).append(number)
        yield from ((np.array(values), unit) for (_, unit), values in by_name.items() if len(values) > 1)


def _as_readings(figure: LooseFigure, name: str, unit: str | None = None) -> list[Reading]:
    value = replace(figure.value, unit=figure.value.unit or unit)
    found = read_figure(value.cell) if isinstance(value.cell, str) else None
    cells = found.numbers if found and found.form in ("plain", "several") else [value.cell]
    values = [replace(value, cell=cell) for cell in cells]
    try:
        return [Reading(name, stated, written=figure.label, forms=(name,)) for stated in values if stated.quantity()]
    except CellError:
        return []


def _question(figure: LooseFigure) -> Question:
    value, word = figure.value, without_numbering(split_unit(figure.label)[0])
    assert value.spot
    shown = with_its_unit(value.cell, value.unit)
    if meanings_in("summary", figure.label) and not name_meaning(word).forms:
        text = Phrase("{} is {}, which does not agree with what was read.", quoted(figure.label, 40), quoted(shown, 40))
        return Question(value.spot, text, lessons=(WordLesson(word),))
    text = Phrase("{} is {}, and was not read.", quoted(figure.label, 60), quoted(shown, 40))
    naming = name_meaning(word)
    name = next(iter(naming.forms or (naming.fitting[0] if len(naming.fitting) == 1 else ())), None)
    unit = unit_in(text_of(value.cell)) or value.unit or ""
    is_fitting = name and figure.is_first and factor(unit, "Nm" if name == "torque" else "mm")
    readings = _as_readings(figure, name or "") if is_fitting else []
    if not readings:
        return Question(value.spot, text, lessons=(WordLesson(word),), subject=name or word)
    within = tuple(replace(reading, forms=naming.forms) for reading in readings if naming.forms)
    proposal, subject = Phrase("Is it a reading of {}?", name), name if naming.forms else word
    return Question(value.spot, text, proposal, (WordLesson(word, name),), subject=subject, unless_within=within)
