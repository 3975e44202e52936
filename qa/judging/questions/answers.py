"""Which questions are still open once the part is judged and a person has answered; and how each can be answered."""

import json
import shlex
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from measurements.findings import Aside, Reading
from measurements.options import Options
from measurements.questions import ANYTHING, ColumnsLesson, Lesson, Question, WordLesson, full_address
from measurements.vocabulary.headings import IGNORED, OWN_TOLERANCE
from measurements.vocabulary.words import squeeze
from qa.judging.evidence.readings import standard_observation
from qa.judging.questions.rows import named
from qa.kinds.kind import Kind
from qa.specification.spec import Spec
from reports.records import inspection as record
from standards.phrases import InputError, Phrase
from standards.verdicts import Verdict

_MOST_ALIKE = 5


@dataclass
class Settled:
    open: list[Question] = field(default_factory=list)
    # Each with where a person answered it.
    aside: dict[Question, str] = field(default_factory=dict)
    # Those that the results make needless.
    moot: list[Question] = field(default_factory=list)


def settle(
    questions: Iterable[Question], results: Sequence[record.Result], spec: Spec, kind: Kind, options: Options
) -> Settled:
    settled = Settled()
    failed = {result.id for result in results if result.verdict == Verdict.FAIL}
    failed |= {ANYTHING} if failed else set()
    waived = (spec.ids("waive") or ()) if spec.rank("waive") > 1 else ()
    for question in questions:
        address = next((aside for aside in options.set_aside if aside.holds(question.spot)), None)
        if failed & set(question.unless_failed) or _is_within(question.unless_within, results, spec, kind):
            settled.moot.append(question)
        elif address and not question.flag and not _is_about_a_result(question):
            settled.aside[question] = address.by
        elif question.subject in waived:
            settled.aside[question] = Phrase("{}", spec.given["waive"].place).plainly("a waiver")
        else:
            settled.open.append(question)
    settled.open = list(_one_for_each_region(settled.open))
    return settled


def _is_about_a_result(question: Question) -> bool:
    """Whether it asks what a row's name means. That row has a result, undecided until the name is explained."""
    return any(isinstance(lesson, WordLesson) and OWN_TOLERANCE in lesson.choices for lesson in question.lessons)


def _one_for_each_region(questions: Sequence[Question]) -> Iterator[Question]:
    """The questions, with the same question about many cells of a column merged into one."""
    alike: dict[object, list[Question]] = {}
    # Both ends of a range have the same fault.
    for question in {(question.spot, question.text): question for question in questions}.values():
        key = (
            question
            if question.flag or question.spot.sheet.is_typed
            else (
                question.spot.sheet,
                question.spot.area.columns,
                getattr(question.text, "template", ""),
                question.lessons,
            )
        )
        alike.setdefault(key, []).append(question)
    for first, *others in alike.values():
        if len(others) < _MOST_ALIKE:
            yield from (first, *others)
        else:
            rows = sorted(question.spot.area.rows[end] for question in (first, *others) for end in (0, -1))
            text = Phrase("{} The first is at {}, and there are {} more.", first.text, first.spot.cells, len(others))
            yield Question(first.spot.sheet.spot(rows, first.spot.area.columns), text, first.proposal, first.lessons)


def _is_within(figures: Sequence[Reading], results: Sequence[record.Result], spec: Spec, kind: Kind) -> bool:
    readings = [named(figure, spec, kind) for figure in figures]
    # Of a size that neither the standard nor the order limits, a further reading could fail nothing.
    if readings and not (readings := [reading for reading in readings if not _is_the_files_own(reading, spec, kind)]):
        return True
    measured = {result.id for result in results if result.value is not None and result.id in kind.characteristics}
    with suppress(InputError):
        return bool(readings) and all(
            reading.name in measured
            and standard_observation(reading, spec, kind, corroborated=True).verdict == Verdict.PASS
            for reading in readings
        )
    return False


def _is_the_files_own(reading: Reading, spec: Spec, kind: Kind) -> bool:
    is_limited = reading.name in kind.characteristics or reading.name in spec.agreed()
    return reading.is_something_else and not is_limited and not reading.requirement


def for_the_record(question: Question, options: Options) -> record.Question:
    sheet = question.spot.sheet
    question = without_what_failed(question, options)
    return record.Question(
        file=sheet.file,
        sheet=sheet.title,
        place=question.spot.cells,
        text=question.text,
        proposal=question.proposal,
        answer=_answer(question),
    )


def aside_for_the_record(aside: Aside) -> record.SetAside:
    return record.SetAside(aside.spot.sheet.file, aside.spot.sheet.title, aside.spot.cells, aside.what, aside.by)


def without_what_failed(question: Question, options: Options) -> Question:
    """The question, less its proposal and lessons if those are in force already and so have not helped."""
    taught = {
        word for words in (options.own_words, *(layout.own_words for layout in options.layouts)) for word in words
    }
    mappings = {
        mapping.text
        for mapping in (*options.mappings, *(mapping for layout in options.layouts for mapping in layout.mappings))
    }

    def is_in_force(lesson: Lesson) -> bool:
        return squeeze(lesson.word) in taught if isinstance(lesson, WordLesson) else lesson.columns in mappings

    has_failed = question.lessons and all(map(is_in_force, question.lessons))
    return replace(question, proposal=None, lessons=()) if has_failed else question


def word_line(lesson: WordLesson) -> str:
    return f"{toml_text(lesson.word)} = {toml_text(lesson.meaning or next(iter(lesson.choices), IGNORED))}"


def toml_text(text: str) -> str:
    return json.dumps(" ".join(text.split()), ensure_ascii=False)


def _answer(question: Question) -> str:
    """How to answer the question: the exact flag, or the line for an order or a layout."""
    if question.flag:
        return Phrase("{}", question.flag)
    if question.spot.sheet.is_typed:
        return Phrase("correct what was typed")
    lesson = next(iter(question.lessons), None)
    if isinstance(lesson, ColumnsLesson):
        if lesson.needs_a_layout:
            return Phrase(
                "in a layout, which screwqa read --write-layout writes: {}", f"columns = {toml_text(lesson.columns)}"
            )
        sheet = question.spot.sheet
        name = "".join("?" if sign in "[]*=" else sign for sign in sheet.title or sheet.file)
        return Phrase("{}", f"--columns {_for_a_shell(f'{name}={lesson.columns}')}")
    words = [lesson for lesson in question.lessons if isinstance(lesson, WordLesson)]
    if not words:
        address = _for_a_shell(f"set_aside={full_address(question.spot)}")
        return Phrase("if it does not speak against the part: {}", f"--set {address}")
    lines = "  ".join(map(word_line, words))
    if not words[0].meaning and words[0].choices == (OWN_TOLERANCE,):
        said = (
            "under [words] in the order or a layout, give its id, such as t5; or, if the standard has no such test: {}"
        )
        return Phrase(said, lines)
    if words[0].meaning:
        return Phrase("under [words] in the order or a layout: {}", lines)
    if others := words[0].choices[1:]:
        choices = ", ".join(map(toml_text, (*others, IGNORED)))
        return Phrase("under [words] in the order or a layout: {}, or one of {}", lines, choices)
    return Phrase("under [words] in the order or a layout, give its meaning, or set it aside: {}", lines)


def _for_a_shell(text: str) -> str:
    """The text quoted for a shell: in double quotes, which serve Windows too, unless bash would expand it, as `!`."""
    if shlex.quote(text) == text:
        return text
    return shlex.quote(text) if any(sign in text for sign in '"$`\\!') else f'"{text}"'
