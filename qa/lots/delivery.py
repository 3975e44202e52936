"""One delivery, from its files to the lot's record."""

import io
import os
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO

from qa.certificates.submission import Submission
from qa.lots.folder import FolderItem
from qa.lots.judged import Judged
from qa.lots.judgement import judge_lot
from qa.lots.plans import inspection_for, plan_for
from qa.lots.serials import SameSerial, as_counted, by_serial
from qa.lots.workers import Job, Task, WholePart, judge_tasks
from qa.requests.request import spec_of
from reports.records.lot import Lot, LotPart

# Shows how far a known number of steps has come.
Progress = Callable[[Iterable[list[Judged]], int], Iterable[list[Judged]]]


class _Spool:
    """Keeps the parts' reports on disk until it is known which of them count."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._places: dict[object, tuple[int, int]] = {}

    def without_pdf(self, judged: Judged) -> Judged:
        if judged.pdf:
            self._places[judged.shares] = self._stream.seek(0, os.SEEK_END), self._stream.write(judged.pdf)
        return replace(judged, pdf=b"")

    def pdf_of(self, judged: Judged) -> bytes:
        start, length = self._places.get(judged.shares, (0, 0))
        self._stream.seek(start)
        return self._stream.read(length)


def judge_delivery(
    items: Sequence[FolderItem],
    submission: Submission,
    register: Path,
    *,
    inspection: str | None = None,
    passed_over: Sequence[str] = (),
    to_be_issued: bool = False,
    on_pdf: Callable[[LotPart, bytes], None] | None = None,
    progress: Progress = lambda steps, count: steps,
) -> tuple[Lot, list[Judged]]:
    """The lot, and its parts in its order. With `on_pdf`, each part's report is made and handed to it."""
    request = submission.request()
    spec = spec_of(request)
    # What is wrong with the terms is said before a thousand parts are read.
    plan_for(spec, inspection_for(register, inspection, "", ""), 1)
    job = Job(submission, wants_pdf=bool(on_pdf), wants_record=to_be_issued)
    with tempfile.TemporaryFile() if on_pdf else io.BytesIO() as stream:
        spool = _Spool(stream)

        def judged(tasks: Sequence[Task]) -> list[Judged]:
            steps = progress(judge_tasks(tasks, job), len(tasks)) if tasks else ()
            return [spool.without_pdf(part) for found in steps for part in found]

        # Only reading a file tells its serial. Each is judged at once, so that most lots are read only once.
        serials = by_serial(judged(items))
        tasks = {index: _whole_part(same) for index, same in enumerate(serials) if same.members[1:]}
        in_turn = sorted(tasks, key=lambda index: _tables_of(tasks[index]))
        together = dict(zip(in_turn, judged([tasks[index] for index in in_turn]), strict=True))
        parts = [as_counted(same, together.get(index), spec) for index, same in enumerate(serials)]
        for part in parts:
            if on_pdf and (pdf := spool.pdf_of(part)):
                on_pdf(part.part, pdf)
    return judge_lot(parts, spec, partial(inspection_for, register, inspection), request.lang, passed_over), parts


def _whole_part(same: SameSerial) -> WholePart:
    first = same.members[0].part
    return WholePart(first.name, first.serial, tuple(share for alone in same.members for share in alone.shares))


def _tables_of(part: WholePart) -> list[str]:
    """The tables that it shares with other parts. Those of one table are judged in a row, while it is at hand."""
    return [share.item.name for share in part.shares if share.rows_of is not None]
