"""Judging the parts of a lot, on all cores. Whatever goes wrong with one part is that part's result."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, replace
from functools import lru_cache

from measurements.containers.files import File
from measurements.findings import Findings
from measurements.reader import Read, read_files
from measurements.vocabulary.cells import text_of
from qa.certificates.submission import Submission
from qa.inspection import inspect_part
from qa.lots.folder import FolderItem, Share, files_of
from qa.lots.judged import Judged, explained, judged_part, table_questions, unreadable_part
from qa.sources import ReadSource, Source, named_apart
from qa.tuning import tune_process
from reports import render_pdf
from standards.phrases import Phrase

# Fewer sources than this are judged before a second process would have started.
_FEWEST_FOR_A_POOL = 12
# Tables of several parts that one process keeps, so as not to read one again for each of its rows.
MOST_TABLES_KEPT = 4


@dataclass(frozen=True)
class Job:
    """What is the same for every part. The submission has no files yet."""

    submission: Submission
    wants_pdf: bool
    wants_record: bool


@dataclass(frozen=True)
class WholePart:
    """A part whose measurements lie in several of the folder's items."""

    name: str
    serial: str
    shares: tuple[Share, ...]


Task = FolderItem | WholePart


class _Judge:
    """Judges the tasks of one job, in one process."""

    def __init__(self, job: Job) -> None:
        self._job, self._request = job, job.submission.request()
        self._table_files = lru_cache(MOST_TABLES_KEPT)(files_of)
        self._read_table = lru_cache(MOST_TABLES_KEPT)(self._read)

    def __call__(self, task: Task) -> list[Judged]:
        return [self._whole(task)] if isinstance(task, WholePart) else self._parts_of(task)

    def _parts_of(self, item: FolderItem) -> list[Judged]:
        if not item.paths:
            words = "{}: the folder holds no measurement file. Put the part's files into it, or remove it."
            return [unreadable_part(item.name, Phrase(words, item.name))]
        try:
            files = files_of(item)
            read = self._read(files)
            parts = read.parts(is_a_lot=item.is_the_lot).findings
        except Exception as error:
            return [unreadable_part(item.name, explained(error))]
        found, hashes = [], tuple(file.sha256 for file in files)
        for rows_of, findings in parts.items():
            try:
                judged = self._judged(item.name, [ReadSource(Source(files, rows_of, item.is_the_lot), read)], rows_of)
            except Exception as error:
                judged = unreadable_part(item.name, explained(error), _serial_of(rows_of, findings))
            found.append(replace(judged, hashes=hashes, rows_of=rows_of, shares=(Share(item, rows_of, hashes),)))
        return found

    def _whole(self, part: WholePart) -> Judged:
        try:
            sources = named_apart(
                [
                    share.source((files_of if share.rows_of is None else self._table_files)(share.item))
                    for share in part.shares
                ]
            )
            read = [
                ReadSource(source, (self._read if source.rows_of is None else self._read_table)(source.files))
                for source in sources
            ]
            return replace(self._judged(part.name, read), shares=part.shares)
        except Exception as error:
            return unreadable_part(part.name, explained(error), part.serial)

    def _read(self, files: tuple[File, ...]) -> Read:
        read = read_files(files, self._request.options)
        read.check_understood()
        return read

    def _judged(self, name: str, sources: Sequence[ReadSource], rows_of: str | None = None) -> Judged:
        record = inspect_part(sources, self._request)
        judged = judged_part(
            record, name, rows_of, table_questions(record, sources), keeps_record=self._job.wants_record
        )
        return replace(judged, pdf=render_pdf(record)) if self._job.wants_pdf else judged


def judge_tasks(tasks: Sequence[Task], job: Job) -> Iterator[list[Judged]]:
    """The judged parts of each task, in the order of the tasks."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else min(os.cpu_count() or 1, 61)
    if cores < 2 or len(tasks) < _FEWEST_FOR_A_POOL:
        yield from map(_Judge(job), tasks) if tasks else ()
        return
    done = 0
    while done < len(tasks):
        try:
            for judged in _pooled(tasks[done:], job, min(cores, len(tasks))):
                done += 1
                yield judged
        except BrokenProcessPool:
            # A process died, perhaps for want of memory. Tried alone, the next part shows whether it was the cause.
            task = tasks[done]
            try:
                yield from _pooled([task], job, 1)
            except BrokenProcessPool:
                reason = Phrase("The process that read it died. Inspect it alone to see why.")
                yield [unreadable_part(task.name, reason, task.serial if isinstance(task, WholePart) else "")]
            done += 1


def _pooled(tasks: Sequence[Task], job: Job, processes: int) -> Iterator[list[Judged]]:
    """Each task's parts, judged by a pool that keeps only a few ahead, so that their PDFs do not pile up."""
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(processes, context, _start_worker, (job,))
    ahead: deque[Future[list[Judged]]] = deque()
    try:
        for task in tasks:
            ahead.append(pool.submit(_work_on, task))
            if len(ahead) > 4 * processes:
                yield ahead.popleft().result()
        while ahead:
            yield ahead.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


_judge_of_this_worker: _Judge


def _start_worker(job: Job) -> None:
    global _judge_of_this_worker
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent
    tune_process()
    _judge_of_this_worker = _Judge(job)


def _work_on(task: Task) -> list[Judged]:
    return _judge_of_this_worker(task)


def _serial_of(rows_of: str | None, findings: Findings) -> str:
    """The serial of a part that could not be judged, so that its other files do not pass without this one."""
    stated = (text_of(statement.value.cell) for statement in findings.statements if statement.name == "serial")
    return next(stated, rows_of or "")
