"""One part of a delivery, judged from its files and from what was typed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from msgspec.structs import replace as changed

from measurements.options import Options
from qa.certificates.submission import Submission
from qa.deliveries.bench import Bench
from qa.deliveries.journal import ATTACHMENT, Delivery, Upload
from qa.deliveries.judging.files import read_group
from qa.deliveries.judging.parts import Part, Share
from qa.deliveries.judging.terms import DEFAULT, OUR, Terms, as_meant, behind, flags_of, is_a_field
from qa.deliveries.readings import READING, REPORTED, TYPED_NAMES, typed_source
from qa.inspection import inspect_part, read_source
from qa.judging.by_eye import CHECKS, Check
from qa.lots.judged import Judged, explained, judged_part, table_questions, unreadable_part
from qa.register.contents import DamageError
from qa.requests.request import read_language
from qa.sources import ReadSource, Source
from qa.specification.suppliers import supplier_key
from reports.language import translated
from reports.records.inspection import Input, Record

# It is followed by the id of a check by eye, whose value is one of the two.
EYE, OK, NOT_OK = "eye.", "ok", "not-ok"


@dataclass(frozen=True)
class Inspected:
    """A part's record without its traces, which `judged` keeps packed; or why there is none."""

    judged: Judged
    outline: Record | None
    # With the typed sources only: the files are loaded when they are needed.
    submission: Submission
    problem: str = ""


@dataclass(frozen=True)
class _Inputs:
    """All that a part's record is made from, and so the key under which it is remembered."""

    terms: object
    fields: tuple[tuple[str, str, str], ...]
    defaults: tuple[tuple[str, str], ...]
    # Each share with whose it is and its instrument.
    files: tuple[tuple[tuple[Upload, ...], str | None, bool, str, str], ...]
    typed: tuple[Source, ...]
    checks: tuple[Check, ...]
    attachments: tuple[Upload, ...]
    lang: str | None


def inspected(bench: Bench, delivery: Delivery, terms: Terms, part: Part) -> Inspected:
    submission = replace(
        terms.with_fields(_own_fields(delivery, part)),
        sources=tuple(_typed_sources(delivery, part, terms)),
        checks=tuple(Check(name, part.values[EYE + name] == OK) for name in CHECKS if EYE + name in part.values),
    )
    inputs = _Inputs(
        terms.reading_key,
        tuple(submission.fields),
        tuple(sorted(behind(DEFAULT, delivery.values()).items())),
        tuple((share.uploads, share.rows_of, share.is_a_lot, *whose(delivery, share)) for share in _readable(part)),
        tuple(submission.sources),
        tuple(submission.checks),
        tuple(attachments_of(delivery, part)),
        submission.lang,
    )
    return bench.memories.others.recall(inputs, partial(_inspect, bench, terms, submission, inputs))


def whole_submission(bench: Bench, delivery: Delivery, part: Part, found: Inspected) -> Submission:
    """All that the register keeps with the part's document."""
    sources = [
        Source(
            tuple(upload.file(bench.connection) for upload in share.uploads),
            share.rows_of,
            share.is_a_lot,
            *whose(delivery, share),
        )
        for share in _readable(part)
    ]
    enclosures = [upload.file(bench.connection) for upload in attachments_of(delivery, part)]
    return replace(found.submission, sources=[*sources, *found.submission.sources], enclosures=enclosures)


def attachments_of(delivery: Delivery, part: Part, *, shared: bool = True) -> list[Upload]:
    """The part's own attachments, and with `shared` those of the whole delivery."""
    owners = (part.key, "") if shared else (part.key,)
    return [upload for upload in delivery.having(ATTACHMENT) if delivery.value("part", upload.subject) in owners]


def whose(delivery: Delivery, share: Share) -> tuple[str, str]:
    """Whose measurement a file is, and its instrument, as far as a person has said. The file may say it too."""
    said = delivery.values(share.upload.subject)
    usual = "" if "measured_by" in share.stated else delivery.value("files_measured_by")
    return said.get("measured_by", usual), said.get("instrument", "")


def _readable(part: Part) -> list[Share]:
    return [share for share in part.shares if not share.fault]


def _own_fields(delivery: Delivery, part: Part) -> dict[str, str]:
    """What outranks the part's files. An empty text takes the delivery's field of that name away."""
    fields = {name: text for name, text in part.values.items() if is_a_field(name)}
    if part.serial and not delivery.value("serial") and {share.serial for share in part.shares} - {""} != {part.serial}:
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


def _inspect(bench: Bench, terms: Terms, submission: Submission, inputs: _Inputs) -> Inspected:
    names = [uploads[-1].name for uploads, *_ in inputs.files] or [file.name for file in submission.files]
    name, rows_of = ", ".join(names), next((share[1] for share in inputs.files if share[1]), None)
    try:
        request, sources = submission.request(), []
        for uploads, *about in inputs.files:
            files, read = read_group(bench, uploads, terms, submission)
            sources.append(ReadSource(Source(files, *about), read))  # type: ignore[arg-type]
        # What was typed needs no layout, and the supplier's columns and decimal mark are not its own.
        plain = replace(request, options=Options(decimal_mark="."))
        sources += [read_source(source, plain) for source in inputs.typed]
        record = inspect_part(sources, request, inputs.checks)
        if lacking := {key: text for key, text in inputs.defaults if key not in record.spec}:
            submission = replace(submission, fields=[*submission.fields, *flags_of(lacking)])
            record = inspect_part(sources, submission.request(), inputs.checks)
    except DamageError:
        raise
    except Exception as error:  # whatever goes wrong with one part is that part's result
        return Inspected(unreadable_part(name, explained(error)), None, submission, explained(error))
    record = changed(record, attachments=tuple(Input(upload.name, upload.sha256) for upload in inputs.attachments))
    of_the_table = table_questions(record, sources)
    outline = changed(record, travel=None, revolution=None, torque=None)
    judged = judged_part(record, name, rows_of, of_the_table, keeps_record=True)
    return Inspected(judged, outline, submission)
