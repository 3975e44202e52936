"""The questions about a file as a person is asked them, each with the answers that it allows."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from measurements.containers.census import Holds
from measurements.containers.sheet import Spot
from measurements.layouts.applying.sheets import line_about_steps
from measurements.layouts.layout import Layout
from measurements.layouts.preview import NotUnderstoodError, first_numbers
from measurements.layouts.proposals import ABOUT_THE_SIGN, UNKNOWN_UNIT
from measurements.questions import ColumnsLesson, Question, WordLesson, full_address
from measurements.vocabulary.headings import IGNORED, NO_STEPS, OWN_TOLERANCE, PART, READINGS
from measurements.vocabulary.result_headings import may_be_a_code, may_be_a_serial
from measurements.vocabulary.values import CellError, DecimalMarkError
from qa.layouts.teaching.labels import perhaps_values
from qa.layouts.teaching.lessons import DECIMAL_MARKS, Lessons, TableLesson
from qa.layouts.teaching.meanings import with_names
from qa.layouts.teaching.study import Study
from qa.layouts.teaching.tables import Pointed, table_at
from qa.layouts.teaching.words import Word, is_about_one_part, word_for, words_at
from standards.phrases import InputError, Phrase

_NOT_UNDERSTOOD = Phrase("No table of measurements was recognised. What do the columns hold?")


@dataclass(frozen=True)
class ForTheseParts:
    """An answer that goes into no layout: something more for the field `slips`, `set_aside` or `count_hidden`."""

    field: str
    text: str
    parts: Sequence[str | None]


@dataclass(frozen=True)
class Choice:
    key: str
    label: str
    answer: Lessons | ForTheseParts


@dataclass(frozen=True)
class Prompt:
    text: str
    spot: Spot | None = None
    # What one click accepts, and what is to be checked before.
    proposal: Lessons | None = None
    caution: str = ""
    choices: Sequence[Choice] = ()
    # The word, or the table, for which a meaning can be chosen.
    word: Word | None = None
    table: Pointed | None = None
    # Nothing is read until it is answered.
    is_a_stop: bool = False

    @property
    def key(self) -> str:
        """It stays the same while the question does, whatever else is answered."""
        place = self.spot.place if self.spot else ""
        return hashlib.sha256(f"{place} {self.text}".encode(errors="replace")).hexdigest()[:10]


def prompts_of(study: Study) -> list[Prompt]:
    """The questions from the top of the file down. For one that cannot be read, only those about what stops it."""
    in_order = sorted(
        study.questions, key=lambda question: (study.index_of(question.spot.sheet), question.spot.area.rows[0])
    )
    prompts = [_prompt(study, question, study.questions[question]) for question in in_order]
    if study.stop is None:
        return prompts
    # Until a table is understood, no other answer can be tried.
    about_tables = [replace(prompt, choices=(), word=None, is_a_stop=True) for prompt in prompts if prompt.table]
    return about_tables or [_about_the_stop(study, study.stop)]


def stop_in_words(study: Study, error: InputError) -> str:
    if isinstance(error, NotUnderstoodError):
        return Phrase("No table of measurements was recognised.")
    return with_names(error.message, study.kind)


def hidden_aside(study: Study, layout: Layout, row: int, column: int) -> ForTheseParts | None:
    """The answer that leaves out what is hidden here: the whole sheet, row or column, or the one cell."""
    sheet, hidden = layout.sheet, layout.sheet.hidden
    if not hidden.covers(row, column):
        return None
    rows = [0, len(sheet.rows) - 1] if hidden.whole or column in hidden.columns else [row]
    columns = [0, max(sheet.census.columns, default=0)] if hidden.whole or row in hidden.rows else [column]
    return ForTheseParts("set_aside", full_address(sheet.spot(rows, columns)), list(study.case.fields_of) or [None])


def _about_the_stop(study: Study, error: InputError) -> Prompt:
    spot = error.value.spot if isinstance(error, CellError) else None
    if isinstance(error, DecimalMarkError):
        return Prompt(
            Phrase("Please check: {}", with_names(error.fault, study.kind)), spot, choices=_marks(), is_a_stop=True
        )
    table = _table_of(study, spot) if spot else next(filter(None, _first_tables(study)), None)
    text = stop_in_words(study, error)
    if isinstance(error, CellError):
        text = Phrase("Please check: {}", with_names(error.fault, study.kind))
    elif table and isinstance(error, NotUnderstoodError):
        text = _NOT_UNDERSTOOD
    return Prompt(text, spot or (table.spot if table else None), table=table, is_a_stop=True)


def _first_tables(study: Study) -> Iterator[Pointed | None]:
    for layout in study.layouts:
        first = first_numbers(layout.sheet)
        for row in layout.sheet.census.label_rows[:100] if first is None else (first,):
            yield table_at(layout, row, min(layout.sheet.filled(row)))


def _table_of(study: Study, spot: Spot) -> Pointed | None:
    return table_at(study.layouts[study.index_of(spot.sheet)], spot.area.rows[0], spot.area.columns[0])


def _marks() -> list[Choice]:
    return [Choice(mark, label, Lessons(decimal=mark)) for mark, label in DECIMAL_MARKS.items()]


def _prompt(study: Study, question: Question, parts: Sequence[str | None]) -> Prompt:
    spot, area = question.spot, question.spot.area
    prompt = Prompt(with_names(question.text, study.kind), spot)
    if question.flag:
        return replace(prompt, choices=_for_its_flag(question.flag, parts))
    words = [lesson for lesson in question.lessons if isinstance(lesson, WordLesson)]
    label = Phrase("Set aside for these parts" if parts[1:] else "Set aside for this part")
    aside = Choice("aside", label, ForTheseParts("set_aside", full_address(spot), parts))
    is_hidden = all(spot.sheet.hidden.covers(area.rows[end], area.columns[end]) for end in (0, -1))
    if is_hidden:
        return replace(prompt, choices=[aside])
    if not (question.lessons or question.about):
        # A figure may be at fault only because of what it was taken for, or for want of a unit.
        is_a_figure = spot.sheet.census.holds(area.rows[0], area.columns[0]) == Holds.FIGURE
        prompt = replace(prompt, choices=[aside])
        return _with_its_meanings(study, prompt, question, ()) if is_a_figure else prompt
    values = _perhaps_values(study, question, words)
    prompt = replace(prompt, proposal=_proposal(question, values))
    if question.about == "steps":
        return replace(prompt, choices=[_no_steps(study, spot, aside)])
    # A row has a result, which stays undecided until its name is explained.
    if any(OWN_TOLERANCE in lesson.choices for lesson in words):
        return replace(prompt, word=word_for(study, words[0].word, words[0].choices, is_a_row=True))
    words = [lesson for lesson in words if lesson.word not in values]
    caution = ABOUT_THE_SIGN if ABOUT_THE_SIGN in (question.proposal or "") else ""
    return _with_its_meanings(study, replace(prompt, choices=[aside], caution=caution), question, words)


def _with_its_meanings(study: Study, prompt: Prompt, question: Question, words: Sequence[WordLesson]) -> Prompt:
    """The prompt about open figures, with the label or the table for which a meaning can be chosen."""
    spot, area = question.spot, question.spot.area
    layout, row, column = study.layouts[study.index_of(spot.sheet)], area.rows[0], area.columns[0]
    around = layout.table_at(row, column)
    is_in_its_rows = around and around.section != PART and (around.sheet.turned_from or row in around.rows)
    table = _table_of(study, spot) if is_in_its_rows or question.about or len(area.rows) > 1 else None
    if table is None:
        found = words_at(study, layout, row, column)
        found = found if len(found) == 1 else [word_for(study, lesson.word) for lesson in words]
        return replace(prompt, word=found[0] if len(found) == 1 and found[0].choices else None)
    # A proposal may name a second column, which is not the one that is asked about.
    asked = words[:1] if question.proposal else words
    is_of_the_part = any(is_about_one_part(lesson.word) for lesson in asked)
    if asked and not is_of_the_part and not asked[0].choices:
        always = Lessons(words={lesson.word: IGNORED for lesson in asked})
        choices = [Choice("always", Phrase("Set aside on this form"), always), *prompt.choices]
        prompt = replace(prompt, choices=choices)
    return replace(prompt, table=table)


def _no_steps(study: Study, spot: Spot, aside: Choice) -> Choice:
    """The answer that a trace is not in steps: for the form, unless its line has a tick or a value of this part."""
    layout, row = study.layouts[study.index_of(spot.sheet)], spot.area.rows[0]
    line = line_about_steps(layout, row, spot.area.columns[0])
    has_a_field = any(pair.label.field and pair.row == row for pair in layout.pairs)
    has_a_code = any(may_be_a_code(word) and not (word.isdecimal() and len(word) < 4) for word in line.split())
    is_steady = line and not (has_a_field or has_a_code)
    answer = Lessons(words={line: NO_STEPS}) if is_steady else aside.answer
    return replace(aside, label=Phrase("No, they are not steps"), answer=answer)


def _perhaps_values(study: Study, question: Question, words: Sequence[WordLesson]) -> set[str]:
    """The question's words that may be this one part's, so that no single click may make them the form's."""
    area = question.spot.area
    table = study.layouts[study.index_of(question.spot.sheet)].table_at(area.rows[0], area.columns[0])
    titles = list(table.titles.values()) if table else []
    values = perhaps_values(titles, has_names=bool(table and table.section == READINGS))
    return values | {lesson.word for lesson in words if may_be_a_serial(lesson.word)}


def _proposal(question: Question, values: set[str]) -> Lessons | None:
    words, tables = {}, []
    for lesson in question.lessons:
        if isinstance(lesson, WordLesson) and lesson.meaning and lesson.word not in values:
            words[lesson.word] = lesson.meaning
        elif isinstance(lesson, ColumnsLesson) and UNKNOWN_UNIT not in lesson.columns:
            sheet = question.spot.sheet
            title = "" if lesson.below or sheet.page else sheet.title or ""
            tables.append(TableLesson(lesson.columns, lesson.below or "", title, lesson.across))
    return Lessons(words=words, tables=tuple(tables)) if words or tables else None


def _for_its_flag(flag: str, parts: Sequence[str | None]) -> list[Choice]:
    field, _, text = flag.removeprefix("--set ").partition("=")
    labels = {"slips": Phrase("It is a slip on the sheet"), "count_hidden": Phrase("The hidden cells count")}
    return [Choice(field, labels[field], ForTheseParts(field, text, parts))] if field in labels else _marks()
