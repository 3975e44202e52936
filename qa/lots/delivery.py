"""One delivery, from its files to the lot's record."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from qa.certificates.submission import Submission
from qa.lots.folder import FolderItem
from qa.lots.judged import Judged
from qa.lots.judgement import counted_once, judge_lot
from qa.lots.plans import inspection_for, plan_for
from qa.lots.workers import Job, judge_sources
from qa.requests.request import spec_of
from reports.records.lot import Lot, LotPart


def judge_delivery(
    sources: Sequence[FolderItem],
    submission: Submission,
    register: Path,
    *,
    inspection: str | None = None,
    passed_over: Sequence[str] = (),
    to_be_issued: bool = False,
    on_pdf: Callable[[LotPart, bytes], None] | None = None,
    progress: Callable[[Iterable[list[Judged]]], Iterable[list[Judged]]] = iter,
) -> tuple[Lot, list[Judged]]:
    """The lot, and its parts in its order. With `on_pdf`, each part's report is made and handed to it."""
    request = submission.request()
    spec = spec_of(request)
    # What is wrong with the terms is said before a thousand parts are read.
    plan_for(spec, inspection_for(register, inspection, "", ""), 1)
    judged = []
    for found in progress(judge_sources(sources, Job(submission, wants_pdf=bool(on_pdf), wants_record=to_be_issued))):
        for judged_part in found:
            if on_pdf and judged_part.pdf:
                on_pdf(judged_part.part, judged_part.pdf)
            judged.append(replace(judged_part, pdf=b""))
    parts = counted_once(judged)
    return judge_lot(parts, spec, partial(inspection_for, register, inspection), request.lang, passed_over), parts
