"""The figures that are still open, as questions: one for each region, however many cells it has."""

from collections.abc import Mapping

import numpy as np

from measurements.containers.census import Rows, is_text
from measurements.containers.sheet import Area, Sheet
from measurements.layouts.applying.intake import Intake
from measurements.layouts.proposals import first_cells, propose_table
from measurements.questions import Question, WordLesson, fault_question
from measurements.vocabulary.cells import Broken, text_of
from measurements.vocabulary.labels import label_of
from standards.phrases import Phrase

# With more, the rest of a sheet is one question.
_MOST_QUESTIONS = 40


def runs_of(rows: Rows) -> list[range]:
    """The stretches of rows that follow one another."""
    if not len(rows):
        return []
    cuts = np.flatnonzero(np.diff(rows) > 1)
    starts, ends = rows[np.append(0, cuts + 1)], rows[np.append(cuts, -1)]
    return [range(start, end + 1) for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]


def ask_about_regions(intake: Intake, labelled: Mapping[tuple[int, int], Question]) -> None:
    """Asks about the open figures, region by region. `labelled` has the question for each cell with its own label."""
    sheet, ledger = intake.layout.sheet, intake.ledger
    for area in _regions(intake)[:_MOST_QUESTIONS]:
        cells = [(row, column) for row in area.rows[:_MOST_QUESTIONS] for column in area.columns]
        cells = [cell for cell in cells if sheet.census.figures(cell[1])[cell[0]] and not ledger.is_entered(*cell)]
        is_list = len(area.columns) == 1 or (len(area.rows) == 1 and len(cells) < 4)
        if len(cells) == 1 and isinstance(broken := sheet.cell(*cells[0]), Broken) and cells[0] not in labelled:
            fault = intake.value(sheet, *cells[0]).error(broken.problem, broken.cure)
            intake.ask(fault_question(fault), intake.layout.part_at(area.rows.start, area.columns))
        elif is_list and all(cell in labelled for cell in cells):
            for row, column in cells:
                intake.ask(labelled[row, column], intake.layout.part_at(row, area.columns))
        elif cells:
            _ask_about(area, intake)
    rest = {column: rows for column in sheet.census.columns if len(rows := ledger.unexplained(column))}
    if rest:
        first, last = min(rows[0] for rows in rest.values()), max(rows[-1] for rows in rest.values())
        _ask_about(Area(range(first, last + 1), range(min(rest), max(rest) + 1)), intake)


def _regions(intake: Intake) -> list[Area]:
    """The areas of open figures that touch or are one column apart. Rows with labels of their own stay apart."""
    regions: list[Area] = []
    for column in intake.layout.sheet.census.columns:
        for run in runs_of(intake.ledger.unexplained(column))[: 10 * _MOST_QUESTIONS]:
            near = [region for region in regions if _touches(intake.layout.sheet, region, run, column)]
            spans = (run, *(area.rows for area in near))
            rows = range(min(span.start for span in spans), max(span.stop for span in spans))
            regions = [region for region in regions if region not in near]
            regions.append(
                Area(rows, range(min((region.columns.start for region in near), default=column), column + 1))
            )
    return sorted(regions, key=lambda area: (area.rows.start, area.columns.start))


def _touches(sheet: Sheet, area: Area, run: range, column: int) -> bool:
    overlaps = area.rows.start < run.stop and run.start < area.rows.stop
    is_labelled = column > area.columns.stop and len(run) < 3 and is_text(sheet.cell(run.start, column - 1))
    return overlaps and column <= area.columns.stop + 1 and not is_labelled


def _ask_about(area: Area, intake: Intake) -> None:
    sheet, ledger = intake.layout.sheet, intake.ledger
    columns = range(area.columns.start - 2, area.columns.stop)
    shown = [cell for row in area.rows[:3] for column, cell in sheet.filled(row).items() if column in columns]
    proposal, lessons = propose_table(intake.layout, area, intake.conventions) if len(area.rows) > 1 else (None, ())
    if not lessons:
        titles = [sheet.cell(area.rows.start - 1, column) for column in area.columns if len(ledger.unexplained(column))]
        are_headings = all(is_text(title) and not label_of(text_of(title), {}).field for title in titles)
        lessons = tuple(WordLesson(text_of(title)) for title in titles) if are_headings else ()
    text = Phrase("These figures were not read: {}.", first_cells(shown, 6))
    question = Question(sheet.spot(area.rows, area.columns), text, proposal, lessons, about="figures")
    intake.ask(question, intake.layout.part_at(area.rows.start, area.columns))
