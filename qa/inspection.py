"""One inspection: file, then measurements, then judgement, then record."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from measurements.containers.files import File, load
from measurements.errors import InputError, listed
from measurements.findings import Findings, TableUse
from measurements.reader import read_files
from measurements.vocabulary.values import Statement
from measurements.vocabulary.words import field_name
from qa.cautions import cautions, terms_from_the_files
from qa.departures import departures
from qa.evidence.gather import gather
from qa.fields import LOT_FIELDS, in_order
from qa.judgement import judge
from qa.kinds import kind_of
from qa.request import Request
from qa.spec import Spec
from qa.verdict import verdict_of
from qa.version import SOFTWARE
from reports.language import in_language
from reports.record import ColumnRead, Input, Record, Result, TableRead
from standards.phrases import Phrase, joined


def inspect_files(files: Sequence[File], request: Request) -> Record:
    return inspect_findings(files, read_files(files, request.options), request)


def inspect_findings(files: Sequence[File], findings: Findings, request: Request) -> Record:
    order, statements = request.order, [*findings.statements, *_stated_fits(findings)]
    ranked = request.ranked(statements)
    spec, kind = ranked.spec.without(*LOT_FIELDS), kind_of(ranked.spec)

    evidence, drawing = gather(spec, findings, kind)
    results = judge(spec, kind, evidence, drawing)
    verdict, reason = verdict_of(results)

    slips = (*terms_from_the_files(spec, request, statements), *cautions(spec, kind, evidence, results))
    fields = in_order(spec.given)
    notes = (
        *ranked.notes,
        *evidence.notes,
        *findings.notes,
        *_idle_uncertainties(spec, results),
        *(order.notes if order else ()),
    )
    record = Record(
        format=1,
        lang=request.lang,
        verdict=verdict,
        reason=joined(" ", (reason, *slips)),
        best_class=evidence.best_class,
        item=kind.title,
        basis=kind.basis(spec),
        edition=kind.edition(spec),
        spec=spec.stored(fields),
        fields=spec.shown(fields),
        differences=ranked.differences,
        departures=tuple(departures(spec, kind, results)),
        results=results,
        notes=tuple(dict.fromkeys(notes)),
        inputs=tuple(_input(file, [use for use in findings.uses if use.file == file.name]) for file in files),
        order=_input(order.file, ()) if order else None,
        software=SOFTWARE,
        travel=evidence.travel,
        revolution=evidence.revolution,
        torque=evidence.torque,
    )
    return in_language(record, request.lang)


def _idle_uncertainties(spec: Spec, results: Sequence[Result]) -> list[str]:
    idle = sorted(spec.uncertainties().keys() - {result.id for result in results})
    return (
        [Phrase("An uncertainty is given for {}, but there is no result of that name.", listed(idle))] if idle else []
    )


def _stated_fits(findings: Findings) -> list[Statement]:
    """The fit beside the reading of a part's own diameter is the file's word on the field `fit`."""
    diameters = (one for one in findings.readings if one.name == "outer_diameter" or field_name(one.name) == "diameter")
    return [Statement("fit", one.fit) for one in diameters if one.fit]


def load_files(paths: Sequence[Path], names: Sequence[str] = ()) -> list[File]:
    if not paths:
        raise InputError("No measurement file is named. Give one or more.")
    return told_apart(load(path, name) for path, name in zip(paths, names or [""] * len(paths), strict=True))


def told_apart(given: Iterable[File]) -> list[File]:
    files: list[File] = []
    for file in given:
        if any(file.content == other.content for other in files):
            raise InputError(f"{file.name}: this file, or a copy of it, is named twice. Name it once.")
        # forward/data.csv and reverse/data.csv must be told apart in the record.
        taken = any(file.name == other.name for other in files)
        files.append(replace(file, name=f"{file.name} ({len(files) + 1})") if taken else file)
    return files


def _input(file: File, uses: Sequence[TableUse]) -> Input:
    def table(use: TableUse) -> TableRead:
        columns = tuple(ColumnRead(column.place, column.title, column.meaning, column.unit) for column in use.columns)
        return TableRead(use.content, use.sheet, use.form, use.rows, use.count, columns)

    return Input(file.name, file.sha256, tuple(map(table, uses)))
