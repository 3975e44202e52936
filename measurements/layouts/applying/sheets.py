"""Applying a layout to its sheet. When this is done, every figure has an entry in the ledger."""

from collections.abc import Iterator, Sequence
from operator import itemgetter
from unicodedata import category

from measurements.findings import Aside
from measurements.layouts.applying.checks_by_eye import check_answers
from measurements.layouts.applying.intake import Intake, Shares
from measurements.layouts.applying.labelled import read_pairs
from measurements.layouts.applying.leftovers import explain_leftovers, read_titles
from measurements.layouts.applying.results import read_results
from measurements.layouts.applying.traces import read_traces
from measurements.layouts.applying.verdicts import check_file_name, check_texts
from measurements.layouts.layout import Layout, Table
from measurements.layouts.ledger import Ledger
from measurements.layouts.proposals import steps_question
from measurements.questions import Question
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import NO_STEPS, READINGS, TRACE, TRAVEL, OwnWords, contents
from measurements.vocabulary.labels import label_of
from measurements.vocabulary.units import units_in
from measurements.vocabulary.words import meanings_in, squeeze
from standards.phrases import Phrase, quoted


def apply_layouts(
    layouts: Sequence[Layout], own_words: OwnWords, conventions: Conventions, shares: Shares
) -> list[Ledger]:
    """The ledgers of one file's sheets. All tables are read first: a figure may sum up those of another sheet."""
    intakes: list[Intake] = []
    for layout in layouts:
        carried = [(-1, unit) for _, unit in intakes[-1].unit_lines[-1:]] if intakes and layout.sheet.page else []
        stated = (pair for pair in layout.pairs if pair.label.sort == "units")
        lines = [(pair.row, unit) for pair in stated for unit in units_in(text_of(pair.cell))]
        unit_lines = sorted([*carried, *lines], key=itemgetter(0))
        intake = Intake(layout, Ledger(layout.sheet), own_words, conventions, shares, unit_lines)
        for table in layout.tables:
            if table.section == TRACE:
                read_traces(table, intake)
            elif table.section == READINGS:
                read_results(table, intake)
        intakes.append(intake)
    travels = [table for layout in layouts for table in layout.tables if _may_be_steps(table)]
    for intake in intakes:
        for question in _about_steps(intake, travels) if travels else ():
            intake.ask(question, travels[0].part, intake.layout.sheet)
        read_pairs(intake)
        read_titles(intake)
        check_texts(intake)
        check_answers(intake)
        if not intake.ledger.is_complete:
            explain_leftovers(intake)
    if intakes:
        check_file_name(intakes[0])
    return [intake.ledger for intake in intakes]


def _may_be_steps(table: Table) -> bool:
    is_travel = table.section == TRACE and TRAVEL in contents(TRACE, table.columns.values()) and bool(table.rows)
    return is_travel and not any(heading.in_steps for heading in table.columns.values())


def _about_steps(intake: Intake, travels: Sequence[Table]) -> Iterator[Question]:
    """A question for each text that speaks of steps. Steps that were judged as deviations would pass any screw."""
    layout, sheet = intake.layout, intake.layout.sheet
    table = next((table for table in travels if table in layout.tables), travels[0])
    if not any("steps" in meanings_in("parts", text) for texts in sheet.census.texts.values() for text in texts):
        return
    of_instruments = {(pair.row, pair.columns[0]) for pair in layout.pairs if pair.label.field == "instrument"}
    for row in sheet.census.label_rows:
        for column, cell in sheet.filled(row).items():
            speaks_of_steps = isinstance(cell, str) and "steps" in meanings_in("parts", cell)
            if not speaks_of_steps or (row, column) in of_instruments:
                continue
            text = text_of(cell)
            inside = layout.table_at(row, column)
            if inside and (inside.section == READINGS or _is_explained(inside, row, column, intake)):
                continue
            line = line_about_steps(layout, row, column)
            taught = intake.own_words.get(squeeze(line)) if line else None
            if taught and taught.meaning == NO_STEPS:
                intake.of(table.part).aside.append(Aside(sheet.spot(row, column), text, taught.by))
            elif label_of(text, intake.own_words).field is None:
                said = Phrase("The file says {}: its trace may be given as steps.", quoted(text))
                holder = layout if table in layout.tables else Layout(table.sheet)
                yield steps_question(sheet.spot(row, column), said, table, holder)


def line_about_steps(layout: Layout, row: int, column: int) -> str:
    """The cell's whole row, and the cell below unless that is a table's: a `yes` or a cross may stand in any of them.

    Empty where one has a sign such as a tick, by which no word of a layout can be told from another.
    """
    sheet = layout.sheet
    below = "" if layout.table_at(row + 1, column) else sheet.cell(row + 1, column)
    texts = [text for cell in (*sheet.filled(row).values(), below) if (text := text_of(cell))]
    has_a_sign = any(not squeeze(text) or any(category(sign) in ("So", "Sm") for sign in text) for text in texts)
    return "" if has_a_sign else " | ".join(texts)


def _is_explained(table: Table, row: int, column: int, intake: Intake) -> bool:
    """Whether the cell heads a column not read as the trace. Such a one agrees with it, or is a question already."""
    if table.section != TRACE:
        return False
    index = row - table.sheet.turned_from[1] if table.sheet.turned_from else column
    read = [use for findings in intake.shares.values() for use in findings.uses if use.sheet == table.sheet.title]
    return not any(column.place == table.sheet.column_text(index) for use in read for column in use.columns)
