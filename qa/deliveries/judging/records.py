"""One part of a delivery, judged from its files and from what was typed."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from msgspec.structs import replace as changed

from measurements.vocabulary.words import fold
from qa.certificates.submission import Submission
from qa.deliveries.bench import Bench
from qa.deliveries.journal import ATTACHMENT, Delivery, Upload
from qa.deliveries.judging.files import NO_FAULT_OF_A_FILE, StoredSource, read_group, sources_of
from qa.deliveries.judging.parts import OWNER, Part
from qa.deliveries.judging.terms import DEFAULT, OUR, Terms, as_meant, behind, flags_of, is_a_field
from qa.deliveries.readings import READING, REPORTED, TYPED_NAMES, typed_source
from qa.inspection import inspect_part, read_source
from qa.judging.by_eye import CHECKS, Check
from qa.lots.judged import Judged, explained, judged_part, table_questions, unreadable_part
from qa.lots.serials import BY_IT_ALONE, fails_alone
from qa.requests.request import DefaultUncertainty, read_language, spec_of
from qa.sources import ReadSource, Source
from qa.specification.suppliers import supplier_key
from reports.language import translated
from reports.records.inspection import Follows, Input, Record
from standards.phrases import Phrase, joined
from standards.verdicts import Verdict

# It is followed by the id of a check by eye, whose value is one of the two.
EYE, OK, NOT_OK = "eye.", "ok", "not-ok"


@dataclass(frozen=True)
class Inputs:
    """All that a part's record is made from, and so the key under which it is remembered."""

    reading_key: Hashable
    fields: tuple[tuple[str, str, str], ...]
    defaults: tuple[tuple[str, str], ...]
    files: tuple[StoredSource, ...]
    typed: tuple[Source, ...]
    checks: tuple[Check, ...]
    attachments: tuple[Upload, ...]
    lang: str | None
    follows: Follows | None
    uncertainties: tuple[DefaultUncertainty, ...]


@dataclass(frozen=True)
class Inspected:
    """A part's record without its traces, which `judged` keeps packed; or why there is none."""

    judged: Judged
    outline: Record | None
    # With the typed sources only: the files are loaded when they are needed.
    submission: Submission
    inputs: Inputs
    problem: str = ""

    @property
    def has_failed(self) -> bool:
        return self.judged.part.verdict == Verdict.FAIL

    def whole_submission(self, bench: Bench) -> Submission:
        """All that the register keeps with the part's document."""
        sources = [
            stored.source(tuple(upload.file(bench.connection) for upload in stored.uploads))
            for stored in self.inputs.files
        ]
        enclosures = [upload.file(bench.connection) for upload in self.inputs.attachments]
        return replace(self.submission, sources=[*sources, *self.submission.sources], enclosures=enclosures)


def inspected(bench: Bench, delivery: Delivery, terms: Terms, part: Part) -> Inspected:
    defaults = behind(DEFAULT, delivery.values())
    # A default would also silence the question about a temperature that cannot be read.
    if any("temperature" in share.stated for share in part.shares):
        defaults.pop("temperature", None)
    inputs = Inputs(
        terms.reading_key,
        tuple(terms.with_fields(_own_fields(delivery, part)).fields),
        tuple(sorted(defaults.items())),
        tuple(sources_of(delivery, part)),
        tuple(_typed_sources(delivery, part, terms)),
        tuple(Check(name, part.values[EYE + name] == OK) for name in CHECKS if EYE + name in part.values),
        tuple(attachments_of(delivery, part)),
        terms.submission.lang,
        terms.submission.follows,
        terms.submission.uncertainties,
    )
    whole = recalled(bench, terms, inputs)
    return whole if whole.has_failed else _failed_alone(bench, terms, whole) or whole


def attachments_of(delivery: Delivery, part: Part, *, shared: bool = True) -> list[Upload]:
    """The part's own attachments, and with `shared` those of the whole delivery."""
    return [
        upload
        for upload in delivery.having(ATTACHMENT)
        if upload in part.attachments or (shared and not delivery.value(OWNER, upload.subject))
    ]


def _own_fields(delivery: Delivery, part: Part) -> dict[str, str]:
    """What outranks the part's files. An empty text takes the delivery's field of that name away."""
    fields = {name: text for name, text in part.values.items() if is_a_field(name)}
    if part.serial and {fold(share.serial) for share in part.shares if share.serial} != {fold(part.serial)}:
        fields["serial"] = part.serial
    # Another spelling of the supplier's name is no disagreement.
    named = {supplier_key(share.stated["supplier"]) for share in part.shares if "supplier" in share.stated}
    return ({"supplier": ""} if named == {supplier_key(delivery.value("supplier"))} else {}) | fields


def _typed_sources(delivery: Delivery, part: Part, terms: Terms) -> Iterator[Source]:
    ours = {name: as_meant(name, text) for name, text in sorted(behind(OUR, delivery.values()).items())}
    facts: Mapping[str, Mapping[str, str]] = {READING: ours, REPORTED: {}}
    for prefix, name in TYPED_NAMES.items():
        title = translated(name, read_language(terms.submission.lang or "en"))
        if source := typed_source(prefix, title, part.values, facts[prefix]):
            yield source


def _failed_alone(bench: Bench, terms: Terms, whole: Inspected) -> Inspected | None:
    """The part by that file of its serial which fails alone, if one does. As in a lot, no other file can lift it."""
    inputs = whole.inputs
    rivals = [stored for stored in inputs.files if stored.has_a_serial]
    for rival in rivals if rivals[1:] else ():
        files = tuple(stored for stored in inputs.files if stored is rival or not stored.has_a_serial)
        alone = recalled(bench, terms, replace(inputs, files=files, defaults=(), typed=(), checks=(), attachments=()))
        if alone.has_failed and fails_alone(alone.judged, whole.judged, spec_of(alone.submission.request())):
            with_the_rest = recalled(bench, terms, replace(inputs, files=files))
            kept = with_the_rest if with_the_rest.has_failed else alone
            reason = joined(" ", (kept.judged.part.reason, Phrase(BY_IT_ALONE, alone.judged.part.name)))
            judged = replace(kept.judged, part=changed(kept.judged.part, reason=reason))
            return replace(kept, judged=judged, problem=whole.problem)
    return None


def recalled(bench: Bench, terms: Terms, inputs: Inputs) -> Inspected:
    """The part as judged from these inputs, which is remembered."""
    return bench.memories.others.recall(inputs, partial(_inspect, bench, terms, inputs))


def _inspect(bench: Bench, terms: Terms, inputs: Inputs) -> Inspected:
    submission = replace(terms.submission, fields=inputs.fields, sources=inputs.typed, checks=inputs.checks)
    names = [stored.uploads[-1].name for stored in inputs.files] or [file.name for file in submission.files]
    name, rows_of = ", ".join(names), next((stored.rows_of for stored in inputs.files if stored.rows_of), None)
    try:
        request, sources = submission.request(), []
        for stored in inputs.files:
            files, read = read_group(bench, stored.uploads, terms, submission)
            sources.append(ReadSource(stored.source(files), read))
        sources += [read_source(source, request) for source in inputs.typed]
        record = inspect_part(sources, request, inputs.checks)
        if lacking := {key: text for key, text in inputs.defaults if key not in record.spec}:
            submission = replace(submission, fields=[*submission.fields, *flags_of(lacking)])
            record = inspect_part(sources, submission.request(), inputs.checks)
    except NO_FAULT_OF_A_FILE:
        raise
    except Exception as error:  # whatever goes wrong with one part is that part's result
        return Inspected(unreadable_part(name, explained(error)), None, submission, inputs, explained(error))
    record = changed(record, attachments=tuple(Input(upload.name, upload.sha256) for upload in inputs.attachments))
    record = changed(record, follows=inputs.follows)
    judged = judged_part(record, name, rows_of, table_questions(record, sources), keeps_record=True)
    return Inspected(judged, changed(record, travel=None, revolution=None, torque=None), submission, inputs)
