"""A file read as far as it can be, with the questions that an inspection of its parts would ask."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from measurements.containers.files import File, sheets_of_all
from measurements.containers.sheet import Sheet, Spot
from measurements.findings import Findings
from measurements.layouts.layout import Layout
from measurements.layouts.ledger import Ledger
from measurements.layouts.preview import NotUnderstoodError
from measurements.layouts.stored import layout_for
from measurements.options import StoredLayout
from measurements.questions import Address, Question
from measurements.reader import Read, layouts_of, read_files, words_in_force
from measurements.vocabulary.headings import REVOLUTION, TORQUE, TRAVEL, OwnWords
from qa.certificates.submission import Submission
from qa.inspection import Outcome, outcome_of
from qa.judging.questions.answers import without_what_failed
from qa.kinds import DEFAULT_KIND, KINDS
from qa.kinds.kind import Kind
from qa.requests.request import Request
from qa.sources import ReadSource, Source, findings_of
from reports.records.inspection import Result
from standards.phrases import InputError

# The traces that a result may come from, the likeliest first.
_TRACES = dict.fromkeys(("e", "vu", "v300", "e300"), (TRAVEL,)) | {"v2pi": (REVOLUTION, TRAVEL), "torque": (TORQUE,)}


@dataclass(frozen=True)
class Case:
    """One file, or a Q-DAS description with its values, and all that says how it is read and judged."""

    files: Sequence[File]
    submission: Submission
    # The fields of each part, in place of the submission's. A file of one part has it under None.
    fields_of: Mapping[str | None, Sequence[tuple[str, str, str]]] = field(default_factory=dict)
    # What else was measured on each part, before this file and behind it. It may settle a question, or raise one.
    others_of: Mapping[str | None, tuple[Sequence[ReadSource], Sequence[ReadSource]]] = field(default_factory=dict)
    is_a_lot: bool = False

    def request(self, part: str | None = None) -> Request:
        return replace(self.submission, fields=self.fields_of.get(part, self.submission.fields)).request()


@dataclass(frozen=True)
class Found:
    """A result, and the cells from which it was read."""

    part: str | None
    result: Result
    spots: Sequence[Spot]


@dataclass(frozen=True)
class Study:
    case: Case
    request: Request
    layouts: Sequence[Layout]
    ledgers: Sequence[Ledger] = ()
    # Why it cannot be read; and why what was read cannot be judged.
    stop: InputError | None = None
    unjudged: InputError | None = None
    # Each open question, with the parts of which it is asked.
    questions: Mapping[Question, Sequence[str | None]] = field(default_factory=dict)
    # The cells that a person has set aside for a part, and those whose question the results make needless.
    aside: Sequence[Spot] = ()
    moot: Sequence[Spot] = ()
    found: Sequence[Found] = ()
    kind: Kind = KINDS[DEFAULT_KIND]

    @property
    def sheets(self) -> list[Sheet]:
        return [layout.sheet for layout in self.layouts]

    @cached_property
    def taught_by(self) -> StoredLayout | None:
        return layout_for(self.sheets, self.request.options.layouts)

    @cached_property
    def own_words(self) -> OwnWords:
        return words_in_force(self.request.options, self.taught_by)

    def index_of(self, sheet: Sheet) -> int:
        """The sheet's place among those of the file. It may be from another reading of that file."""
        names = [(other.file, other.title, other.page) for other in self.sheets]
        return self.sheets.index(sheet) if sheet in self.sheets else names.index((sheet.file, sheet.title, sheet.page))


def study_of(case: Case) -> Study:
    """Raises InputError only where there are no cells to show, as of a damaged file, or the order is at fault."""
    request = case.request()
    try:
        read = read_files(case.files, request.options)
    except InputError as error:
        return Study(case, request, _unread_layouts(case, request), stop=error)
    study = Study(case, request, read.layouts, read.ledgers)
    try:
        read.check_understood()
    except NotUnderstoodError as error:
        study = replace(study, stop=error)
    return _judged(study, read)


def _unread_layouts(case: Case, request: Request) -> list[Layout]:
    try:
        return layouts_of(case.files, request.options)
    except InputError:
        return [Layout(sheet) for _, sheets, _ in sheets_of_all(case.files) for sheet in sheets]


def _judged(study: Study, read: Read) -> Study:
    """The study with the questions and the results of each part, as far as they are in this file."""
    names, reads = {file.name for file in study.case.files}, {read.options.set_aside: read}
    asked: dict[object, tuple[Question, list[str | None]]] = {}
    aside: list[Spot] = []
    moot: list[Spot] = []
    found: list[Found] = []
    for part, findings in read.parts(is_a_lot=study.case.is_a_lot).findings.items():
        questions = findings.questions
        try:
            whole, outcome = _outcome(study.case, part, read, reads)
        except InputError as error:
            study = replace(study, unjudged=error)
        else:
            questions, study = outcome.settled.open, replace(study, kind=outcome.judged.kind)
            aside += (question.spot for question in outcome.settled.aside if question.spot.sheet.file in names)
            moot += (question.spot for question in outcome.settled.moot if question.spot.sheet.file in names)
            found += _found(part, whole, outcome, names)
        for question in (question for question in questions if question.spot.sheet.file in names):
            offered = without_what_failed(question, read.in_force)
            asked.setdefault((question.spot.place, question.text), (offered, []))[1].append(part)
    return replace(study, questions=dict(asked.values()), aside=aside, moot=moot, found=found)


def _outcome(
    case: Case, part: str | None, read: Read, reads: dict[tuple[Address, ...], Read]
) -> tuple[Findings, Outcome]:
    """A part's findings and judgement. `reads` keeps the file as read without the hidden cells that are set aside."""
    request = case.request(part)
    if (addresses := request.options.set_aside) and any(layout.sheet.hidden for layout in read.layouts):
        reads[addresses] = read = reads.get(addresses) or read_files(case.files, request.options)
    source = ReadSource(Source(tuple(case.files), part, case.is_a_lot), read)
    before, behind = case.others_of.get(part, ((), ()))
    findings, seen = findings_of([*before, source, *behind])
    return findings, outcome_of(findings, seen, request)


def _found(part: str | None, findings: Findings, outcome: Outcome, names: set[str]) -> Iterator[Found]:
    for result in outcome.judged.results:
        spots = [reading.value.spot for reading in outcome.judged.readings if reading.name == result.id]
        if result.value is not None and not result.reported:
            traces = next(filter(None, map(findings.of_kind, _TRACES.get(result.id, ()))), [])
            spots = [*(series.spot for series in traces), *spots]
        if here := [spot for spot in spots if spot and spot.sheet.file in names]:
            yield Found(part, result, here)
