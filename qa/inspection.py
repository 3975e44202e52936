"""One inspection: file, then measurements, then judgement, then record."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from msgspec.structs import replace as changed

from measurements.containers.files import File, load
from measurements.findings import Aside, Findings, TableUse
from measurements.reader import read_files
from measurements.typed import read_typed
from measurements.vocabulary.headings import TRAVEL
from measurements.vocabulary.words import squeeze
from qa.judging.by_eye import Check, check_result
from qa.judging.cautions import cautions, small_compensation, terms_from_the_files
from qa.judging.conditions import conditions_text
from qa.judging.departures import departures
from qa.judging.evidence.observation import Measurement
from qa.judging.other_terms import other_table_length
from qa.judging.questions.answers import Settled, aside_for_the_record, for_the_record, settle
from qa.judging.questions.hidden import hidden_failures, without_hidden_passes
from qa.judging.questions.wrong_part import (
    Mismatch,
    is_a_slip,
    mismatches,
    other_parts,
    other_sizes,
    slip_notes,
    wrong_part_questions,
)
from qa.judging.supplier_terms import disputes, looser_tolerances, suppliers_readings, with_supplier_terms
from qa.judging.verdict import verdict_of
from qa.judging.weighing import Judgement, judge_findings
from qa.requests.request import Request, spec_of
from qa.sources import Reader, ReadSource, Source, findings_of
from qa.specification.fields import in_order
from qa.specification.spec import Spec
from qa.version import SOFTWARE
from reports.language import in_language
from reports.records.inspection import ColumnRead, Input, Record, Result, TableRead
from standards.phrases import InputError, Phrase, joined, listed, quoted


class SeveralPartsError(InputError):
    """The files of what was to be one part hold several."""


@dataclass(frozen=True)
class Outcome:
    judged: Judgement
    settled: Settled
    # Where the file names another part, and a person has said that it is a slip.
    slips: Sequence[Mismatch]
    # A note on the results that fail only by hidden cells, if any do.
    unseen: Sequence[str]


def read_source(source: Source, request: Request, reader: Reader = read_files) -> ReadSource:
    """The source with its files read. If they hold several parts and it names none, the request's serial must."""
    if source.is_typed:
        source = replace(source, files=tuple(replace(file, is_typed=True) for file in source.files))
    read = read_typed(source.files) if source.is_typed else reader(source.files, request.options)
    read.check_understood()
    if source.rows_of is None:
        source = replace(source, rows_of=_the_one(list(read.parts().findings), source.files, request))
    return ReadSource(source, read)


def inspect_part(
    sources: Sequence[ReadSource], request: Request, checks: Sequence[Check] = (), enclosures: Sequence[File] = ()
) -> Record:
    findings, seen = findings_of(sources)
    outcome = outcome_of(findings, seen, request)
    typed = [file.name for source in sources if source.source.is_typed for file in source.source.files]
    layouts = {layout.file.sha256: layout for source in sources for layout in source.read.taught_by}.values()
    in_force = replace(request.options, layouts=tuple(layouts))
    judged, settled, order = outcome.judged, outcome.settled, request.order
    spec, kind, evidence, results = judged.spec.as_entered(typed), judged.kind, judged.evidence, judged.results
    traced = [judged.measurements[series.spot.sheet.file].spec for series in findings.of_kind(TRAVEL)]
    seen_by_eye = tuple(map(check_result, checks))
    verdict, reason = verdict_of(results, len(settled.open), seen_by_eye)
    beside = (
        *outcome.unseen,
        *disputes(results),
        *slip_notes(outcome.slips),
        *terms_from_the_files(spec, request, judged.statements),
        *cautions(spec, kind, evidence, results),
        *small_compensation(judged.spec, request, judged.statements),
    )
    notes = (
        *judged.ranked.notes,
        *evidence.notes,
        *other_table_length(judged.spec, kind, results),
        *looser_tolerances(results, suppliers_readings(judged.readings, judged.measurements), spec),
        *findings.notes,
        *_idle_uncertainties(spec, results),
        *(order.notes if order else ()),
    )
    aside = [*findings.aside, *(Aside(question.spot, question.text, by) for question, by in settled.aside.items())]
    fields = in_order(spec.given)
    record = Record(
        format=1,
        lang=request.lang,
        verdict=verdict,
        reason=joined(" ", (reason, *beside)),
        best_class=evidence.best_class,
        item=kind.title,
        basis=kind.basis(spec),
        edition=kind.edition(spec),
        spec=spec.stored(fields),
        fields=spec.shown(fields),
        differences=spec.differences,
        departures=tuple(departures(judged.spec, kind, results, traced)),
        results=(*results, *seen_by_eye),
        questions=tuple(for_the_record(question, in_force) for question in settled.open),
        set_aside=tuple(map(aside_for_the_record, aside)),
        notes=tuple(dict.fromkeys(notes)),
        inputs=tuple(_inputs([source.source for source in sources], findings, judged.measurements)),
        order=_input(order.file) if order else None,
        layouts=tuple(_input(layout.file) for layout in layouts),
        attachments=tuple(map(_input, enclosures)),
        software=SOFTWARE,
        travel=evidence.travel,
        revolution=evidence.revolution,
        torque=evidence.torque,
    )
    return in_language(record, request.lang)


def outcome_of(findings: Findings, seen: Findings | None, request: Request) -> Outcome:
    """A part's judgement and its questions. `seen` are the findings without what is hidden, where anything is."""
    judged = judge_findings(findings, request)
    spec, kind = judged.spec, judged.kind
    results = with_supplier_terms(judged.results, suppliers_readings(judged.readings, judged.measurements))
    found = [
        *mismatches(judged.statements, findings.descriptions, spec, kind),
        *other_sizes(judged.readings, spec, kind),
        *other_parts(findings, spec),
    ]
    said = spec.ids("slips") or ()
    questions = [*wrong_part_questions(found, said), *findings.questions, *judged.questions]
    unseen: list[str] = []
    if seen is not None and not spec.answer("count_hidden"):
        as_seen = judge_findings(seen, request).results
        results, about_hidden = without_hidden_passes(results, as_seen, findings)
        questions += about_hidden
        unseen += hidden_failures(results, as_seen, findings)
    slips = [mismatch for mismatch in found if is_a_slip(mismatch, said)]
    judged = replace(judged, results=results, spec=spec if slips else spec.without("slips"))
    return Outcome(judged, settle(questions, results, spec, kind, request.options), slips, unseen)


def _the_one(parts: Sequence[str | None], files: Sequence[File], request: Request) -> str | None:
    """The part to inspect: the only one, or that of the given serial. Several parts are never judged as one."""
    serial = squeeze(spec_of(request).text("serial") or "") if parts[1:] else ""
    for part in parts:
        if part is None or squeeze(part) == serial:
            return part
    cure = Phrase("Give their file or folder to screwqa lot, or name the one to inspect with --set serial=...").plainly(
        "Receive them as a delivery of several parts."
    )
    if serial:
        cure = Phrase("None is {}. {}", quoted(spec_of(request).text("serial")), cure)
    names = listed(map(quoted, parts), 3)
    raise SeveralPartsError("{}: these are the measurements of several parts ({}). {}", files[-1].name, names, cure)


def _idle_uncertainties(spec: Spec, results: Sequence[Result]) -> Iterator[str]:
    if idle := sorted(spec.uncertainties().keys() - {result.id for result in results}):
        yield Phrase("An uncertainty is given for {}, but there is no result of that name.", listed(idle))


def load_files(paths: Sequence[Path], names: Sequence[str] = ()) -> list[File]:
    if not paths:
        raise InputError(Phrase("No measurement file is named. Give one or more."))
    return told_apart(load(path, name) for path, name in zip(paths, names or [""] * len(paths), strict=True))


def told_apart(given: Iterable[File]) -> list[File]:
    files: list[File] = []
    for file in given:
        if any(file.content == other.content for other in files):
            raise InputError("{}: this file, or a copy of it, is named twice. Name it once.", file.name)
        # forward/data.csv and reverse/data.csv must be told apart in the record.
        taken = any(file.name == other.name for other in files)
        files.append(replace(file, name=f"{file.name} ({len(files) + 1})") if taken else file)
    return files


def _input(file: File, uses: Sequence[TableUse] = ()) -> Input:
    def table(use: TableUse) -> TableRead:
        columns = tuple(ColumnRead(column.place, column.title, column.meaning, column.unit) for column in use.columns)
        return TableRead(use.content, use.sheet, use.form, use.rows, use.count, columns)

    return Input(file.name, file.sha256, tuple(map(table, uses)))


def _inputs(sources: Sequence[Source], findings: Findings, measurements: Mapping[str, Measurement]) -> Iterator[Input]:
    are_several = len(set(measurements.values())) > 1
    for source, file in [(holder, file) for holder in sources for file in holder.files]:
        uses = [use for use in findings.uses if use.file == file.name and not source.is_typed]
        measurement = measurements.get(file.name)
        yield changed(
            _input(file, uses),
            measured_by=measurement.measured_by if measurement else source.measured_by,
            instrument=measurement.instrument if measurement else source.instrument,
            conditions=conditions_text(measurement) if measurement and are_several else "",
            typed=source.is_typed,
        )
