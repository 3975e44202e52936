"""Judging the parts of a lot, on all cores. Whatever goes wrong with one part is that part's result."""

import multiprocessing
import os
import signal
import zlib
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass

import msgspec
import numpy as np

from measurements.evaluation.likeness import Fine, fine_structure
from measurements.evaluation.thinning import peaks
from measurements.parts import has_no_serial
from measurements.reader import read_files
from qa import sources
from qa.certificates.submission import Submission
from qa.inspection import inspect_part, load_files
from qa.lots.folder import Source
from qa.sources import ReadSource
from qa.tuning import tune_process
from reports import render_pdf
from reports.language import translated
from reports.records.inspection import Question, Record
from reports.records.lot import UNREADABLE, LotPart, Measured
from reports.records.plots import Curve, TravelPlot
from reports.wording import aside_text, difference_text, is_prominent
from standards.phrases import InputError, Phrase

IDENTITY = ("supplier", "part_number", "designation", "lot", "purchase_order", "customer", "decision_rule")
_TRACE_POINTS = 150
# Fewer sources than this are judged before a second process would have started.
_FEWEST_FOR_A_POOL = 12


@dataclass(frozen=True)
class Job:
    """What is the same for every part. The submission has no files yet."""

    submission: Submission
    wants_pdf: bool
    wants_record: bool


@dataclass(frozen=True)
class Judged:
    """What a lot keeps of one judged part: small enough for thousands to be kept, once the PDF is taken off."""

    part: LotPart
    source: Source
    hashes: tuple[str, ...] = ()
    # The serial of its rows, where the file holds several parts.
    rows_of: str | None = None
    identity: tuple[tuple[str, str], ...] = ()
    departures: tuple[str, ...] = ()
    # What its own report says besides the results: where the sources disagree, and its notes.
    differences: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    # About the table that holds it with other parts.
    table_questions: tuple[Question, ...] = ()
    fine: Fine | None = None
    packed_record: bytes = b""
    pdf: bytes = b""

    def record(self) -> Record:
        return Record.from_json(zlib.decompress(self.packed_record))


def judge_sources(sources: Sequence[Source], job: Job) -> Iterator[list[Judged]]:
    """The judged parts of each source, in the order of the sources."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else min(os.cpu_count() or 1, 61)
    if cores < 2 or len(sources) < _FEWEST_FOR_A_POOL:
        yield from (judge_source(source, job) for source in sources)
        return
    done = 0
    while done < len(sources):
        try:
            for judged in _pooled(sources[done:], job, min(cores, len(sources))):
                done += 1
                yield judged
        except BrokenProcessPool:
            # A process died, perhaps for want of memory. Tried alone, the next part shows whether it was the cause.
            try:
                yield from _pooled(sources[done : done + 1], job, 1)
            except BrokenProcessPool:
                yield [
                    _unreadable(sources[done], Phrase("The process that read it died. Inspect it alone to see why."))
                ]
            done += 1


def judge_source(source: Source, job: Job) -> list[Judged]:
    if not source.paths:
        reason = Phrase(
            "{}: the folder holds no measurement file. Put the part's files into it, or remove it.", source.name
        )
        return [_unreadable(source, reason)]
    try:
        files, request = load_files(source.paths, source.names), job.submission.request()
        read = read_files(files, request.options)
        read.check_understood()
        parts = read.parts(is_a_lot=source.is_the_lot)
    except Exception as error:
        return [_unreadable(source, _explained(error))]
    common = {
        (question.spot.sheet.title, translated(question.spot.cells, request.lang)) for question in parts.questions
    }
    found = []
    for part in parts.findings:
        try:
            record = inspect_part([ReadSource(sources.Source(tuple(files), part, source.is_the_lot), read)], request)
            of_the_table = [question for question in record.questions if (question.sheet, question.place) in common]
            found.append(_judged(source, part, record, job, of_the_table))
        except Exception as error:
            found.append(_unreadable(source, _explained(error), part))
    return found


def _pooled(sources: Sequence[Source], job: Job, processes: int) -> Iterator[list[Judged]]:
    """Each source's parts, judged by a pool that keeps only a few ahead, so that their PDFs do not pile up."""
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(processes, context, _start_worker)
    ahead: deque[Future[list[Judged]]] = deque()
    try:
        for source in sources:
            ahead.append(pool.submit(judge_source, source, job))
            if len(ahead) > 4 * processes:
                yield ahead.popleft().result()
        while ahead:
            yield ahead.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent
    tune_process()


def _explained(error: Exception) -> str:
    if isinstance(error, InputError):
        return error.message
    return Phrase("Internal error, and no verdict on the part: {}", repr(error))


def _unreadable(source: Source, reason: str, serial: str | None = None) -> Judged:
    return Judged(LotPart(serial=serial or "", name=source.name, verdict=UNREADABLE, reason=reason), source)


def _judged(source: Source, rows_of: str | None, record: Record, job: Job, of_the_table: Sequence[Question]) -> Judged:
    shown = filter(is_prominent, record.results)
    part = LotPart(
        serial=str(record.spec.get("serial", "")),
        name=f"{source.name}, {rows_of}" if rows_of and has_no_serial(rows_of) else source.name,
        verdict=record.verdict.value,
        reason=record.reason,
        date=str(record.spec.get("date", "")),
        best_class=record.best_class,
        results=tuple(
            Measured(result.id, result.value, result.unit, result.lower, result.upper, result.used, result.verdict)
            for result in shown
            if result.value is not None
        ),
        questions=tuple(question for question in record.questions if question not in of_the_table),
        trace=_trace(record.travel) if record.travel else None,
    )
    identity = {name: str(record.spec.get(name, "")) for name in IDENTITY} | {
        "item": record.item,
        "basis": record.basis,
    }
    return Judged(
        part,
        source,
        hashes=tuple(file.sha256 for file in record.inputs),
        rows_of=rows_of,
        identity=tuple(identity.items()),
        departures=record.departures,
        differences=tuple(translated(difference_text(difference), record.lang) for difference in record.differences),
        notes=(*record.notes, *(translated(aside_text(aside), record.lang) for aside in record.set_aside)),
        table_questions=tuple(of_the_table),
        fine=fine_structure(record.travel.directions[0].curve.y) if record.travel else None,
        packed_record=zlib.compress(msgspec.json.encode(record), 1) if job.wants_record else b"",
        pdf=render_pdf(record) if job.wants_pdf else b"",
    )


def _trace(plot: TravelPlot) -> Curve:
    """The governing trace, thinned. Its mean line starts at zero, so that a lot's traces fan out from one point."""
    shown = next(direction for direction in plot.directions if direction.direction == plot.governing)
    x, y = np.array(shown.curve.x), np.array(shown.curve.y)
    inside = (x >= plot.start - 1e-6) & (x <= plot.end + 1e-6)
    x, y = x[inside] - plot.start, y[inside] - shown.intercept - shown.slope * plot.start
    kept = peaks(y - shown.slope * x, _TRACE_POINTS)
    y -= plot.compensation * x / (plot.end - plot.start)
    return Curve(tuple(x[kept].round(3).tolist()), tuple(y[kept].round(3).tolist()))
