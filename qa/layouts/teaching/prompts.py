"""The questions about a file as a person is asked them, each with the answers that it allows."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from measurements.containers.sheet import Spot
from measurements.layouts.layout import Layout
from measurements.layouts.preview import NotUnderstoodError, first_numbers
from measurements.layouts.proposals import ABOUT_THE_SIGN, UNKNOWN_UNIT
from measurements.questions import ColumnsLesson, Question, WordLesson, full_address
from measurements.vocabulary.headings import IGNORED, OWN_TOLERANCE
from measurements.vocabulary.values import CellError, DecimalMarkError
from qa.layouts.teaching.lessons import DECIMAL_MARKS, Lessons, TableLesson
from qa.layouts.teaching.meanings import plainly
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
    prompts = [_prompt(study, question, parts) for question, parts in study.questions.items()]
    if study.stop is None:
        return prompts
    # Until a table is understood, no other answer can be tried.
    about_tables = [replace(prompt, choices=(), word=None, is_a_stop=True) for prompt in prompts if prompt.table]
    return about_tables or [_about_the_stop(study, study.stop)]


def stop_in_words(study: Study, error: InputError) -> str:
    if isinstance(error, NotUnderstoodError):
        return Phrase("No table of measurements was recognised.")
    return plainly(error.message, study.kind)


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
            Phrase("Please check: {}", plainly(error.fault, study.kind)), spot, choices=_marks(), is_a_stop=True
        )
    table = _table_of(study, spot) if spot else next(filter(None, _first_tables(study)), None)
    text = stop_in_words(study, error)
    if isinstance(error, CellError):
        text = Phrase("Please check: {}", plainly(error.fault, study.kind))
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
    spot = question.spot
    prompt = Prompt(plainly(question.text, study.kind), spot)
    if question.flag:
        return replace(prompt, choices=_for_its_flag(question.flag, parts))
    words = [lesson for lesson in question.lessons if isinstance(lesson, WordLesson)]
    is_a_row = any(OWN_TOLERANCE in lesson.choices for lesson in words)
    label = Phrase("Set aside for these parts" if parts[1:] else "Set aside for this part")
    aside = Choice("aside", label, ForTheseParts("set_aside", full_address(spot), parts))
    layout, row, column = study.layouts[study.index_of(spot.sheet)], spot.area.rows[0], spot.area.columns[0]
    if spot.sheet.hidden.covers(row, column) and spot.sheet.hidden.covers(spot.area.rows[-1], spot.area.columns[-1]):
        return replace(prompt, choices=[aside])
    # A row has a result, which stays undecided until its name is explained.
    prompt = replace(prompt, choices=[] if is_a_row else [aside], proposal=_proposal(question))
    if is_a_row:
        return replace(prompt, word=word_for(study, words[0].word, words[0].choices, is_a_row=True))
    if question.unless_failed or not (question.lessons or _is_open(study, question)):
        return prompt
    in_a_table = layout.table_at(row, column)
    is_labelled = len(words) == 1 and len(spot.area.rows) == len(spot.area.columns) == 1 and not words[0].choices
    table = None if is_labelled and not in_a_table else _table_of(study, spot)
    if table is None and len(words) == 1:
        return replace(prompt, word=word_for(study, words[0].word))
    if table is None and len(found := words_at(study, layout, row, column)) == 1 and not words:
        return replace(prompt, word=found[0] if found[0].choices else None)
    caution = ABOUT_THE_SIGN if ABOUT_THE_SIGN in (question.proposal or "") else ""
    if words and not any(lesson.choices or is_about_one_part(lesson.word) for lesson in words[:1]):
        asked = words[:1] if question.proposal else words
        always = Lessons(words={lesson.word: IGNORED for lesson in asked})
        prompt = replace(prompt, choices=[Choice("always", Phrase("Set aside on this form"), always), aside])
    return replace(prompt, table=table, caution=caution)


def _is_open(study: Study, question: Question) -> bool:
    """Whether it is about figures that were not read, and not about a fault or a word."""
    template = getattr(question.text, "template", "")
    return "not read" in template


def _proposal(question: Question) -> Lessons | None:
    words, tables = {}, []
    for lesson in question.lessons:
        if isinstance(lesson, WordLesson) and lesson.meaning:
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
