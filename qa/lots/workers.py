"""Judging the parts of a lot, on all cores. Whatever goes wrong with one part is that part's result."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, replace

from measurements.reader import read_files
from qa.certificates.submission import Submission
from qa.inspection import inspect_part, load_files
from qa.lots.folder import FolderItem
from qa.lots.judged import Judged, judged_part, unreadable_part
from qa.sources import ReadSource, Source
from qa.tuning import tune_process
from reports import render_pdf
from reports.language import translated
from standards.phrases import InputError, Phrase

# Fewer sources than this are judged before a second process would have started.
_FEWEST_FOR_A_POOL = 12


@dataclass(frozen=True)
class Job:
    """What is the same for every part. The submission has no files yet."""

    submission: Submission
    wants_pdf: bool
    wants_record: bool


def judge_sources(sources: Sequence[FolderItem], job: Job) -> Iterator[list[Judged]]:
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


def judge_source(source: FolderItem, job: Job) -> list[Judged]:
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
            record = inspect_part([ReadSource(Source(tuple(files), part, source.is_the_lot), read)], request)
            of_the_table = [question for question in record.questions if (question.sheet, question.place) in common]
            judged = judged_part(record, source.name, part, of_the_table, keeps_record=job.wants_record)
            found.append(replace(judged, item=source, pdf=render_pdf(record) if job.wants_pdf else b""))
        except Exception as error:
            found.append(_unreadable(source, _explained(error), part))
    return found


def _pooled(sources: Sequence[FolderItem], job: Job, processes: int) -> Iterator[list[Judged]]:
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


def _unreadable(source: FolderItem, reason: str, serial: str | None = None) -> Judged:
    return unreadable_part(source.name, reason, serial or "")
