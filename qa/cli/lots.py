"""The commands that plan and judge a delivery."""

import sys
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from qa.cli import flags, parameters
from qa.cli.console import answer, exit_with, worded
from qa.cli.nonconformances import lines_about
from qa.cli.outputs import say_what_changed, written
from qa.output import check_outputs, check_replaceable
from qa.register.location import register_path
from standards.phrases import InputError

T = TypeVar("T")

_Inspection = Annotated[
    str | None,
    typer.Option("--inspection", metavar="normal|tightened", help="In place of what the supplier's history gives."),
]


@flags.with_flags(*flags.LOT_FIELDS, "set")
def plan(
    context: typer.Context,
    order: flags.Order = None,
    inspection: _Inspection = None,
    register: flags.Register = None,
    as_json: flags.Json = False,
) -> None:
    """Say how many parts of a lot to measure, when to reject it, and what risk that leaves."""
    from qa.lots.plans import inspection_for, plan_for
    from qa.requests.request import spec_of
    from reports.documents.lot import plan_document
    from reports.language import in_language

    spec = spec_of(parameters.request_of(context.params))
    part = spec.text("part_number") or spec.text("designation") or ""
    found = plan_for(spec, inspection_for(register_path(register), inspection, spec.text("supplier") or "", part))
    answer(in_language(found, "en"), plan_document, as_json)
    raise SystemExit(3 if found.inspection == "stopped" else 0)


@flags.with_flags(*flags.LOT_FIELDS, *flags.READING, *flags.PART_FIELDS)
def lot(
    context: typer.Context,
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="FOLDER", help="The parts' files, subfolders or tables. Those of one serial are one part."
        ),
    ],
    order: flags.Order = None,
    pdf: flags.Pdf = None,
    xlsx: flags.Xlsx = None,
    dfq: Annotated[
        Path | None, typer.Option("--dfq", metavar="PATH", help="Write the values in the Q-DAS transfer format.")
    ] = None,
    reports: Annotated[
        Path | None, typer.Option("--reports", metavar="DIR", help="Write each part's own PDF here.")
    ] = None,
    issue: Annotated[bool, typer.Option("--issue", help="Number and store the lot and its parts.")] = False,
    reason: Annotated[
        str | None, typer.Option("--reason", metavar="TEXT", help="With --issue: why an issued lot has changed.")
    ] = None,
    issuer: flags.Issuer = None,
    sign: flags.Sign = None,
    inspection: _Inspection = None,
    register: flags.Register = None,
    lang: flags.Lang = "en",
    as_json: flags.Json = False,
) -> None:
    """Judge every part of a delivery against the order, and the lot by its sampling plan."""
    from qa.lots.delivery import judge_delivery
    from qa.lots.folder import find_sources
    from qa.lots.part_reports import PartReports
    from reports.documents.lot import lot_document

    store, submission = register_path(register), parameters.submission_of(context.params)
    check_outputs(pdf, xlsx)
    if dfq:
        check_replaceable(dfq)
    if (issuer or sign) and not issue:
        raise InputError("--issuer and --sign are for --issue. Add that, or leave them out.")
    if reason is not None and not issue:
        raise InputError("--reason is for --issue. Add that, or leave it out.")
    issuing = parameters.issuer_and_signer(context.params)
    layouts = map(Path, context.params["layout"] or ())
    no_parts = (order, store, reports, pdf, xlsx, dfq, issuer, sign, *layouts, store.parent / "layouts")
    sources, passed_over = find_sources(folder, [path for path in no_parts if path])

    write_report = PartReports(reports).write if reports else lambda part, content: None
    record, judged = judge_delivery(
        sources,
        submission,
        store,
        inspection=inspection,
        passed_over=passed_over,
        to_be_issued=issue,
        on_pdf=write_report if reports and not issue else None,
        progress=partial(_with_progress, doing=worded("Judging")),
    )
    document, closing = None, []
    if issue:
        from qa.certificates.amendments import shown_number
        from qa.lots.issuing import issue_lot

        progress = partial(_with_progress, total=len(judged), doing=worded("Issuing"))
        record, document = issue_lot(
            store, record, judged, submission, *issuing, write_report, progress, parameters.approval(), reason
        )
        closing.append(worded("Stored as document {}", shown_number(record)))
        closing += lines_about(store, record.number)
    if reports:
        closing.append(worded("The parts' reports written to {}", reports))
    if pdf:
        from reports.documents.lot import lot_document
        from reports.renderers.pdf import render

        closing.append(written("Lot report", pdf, document or render(lot_document(record))))
    if xlsx:
        from reports.renderers.workbook.lot import render_lot_workbook

        closing.append(written("Workbook", xlsx, render_lot_workbook(record)))
    if dfq:
        from reports.renderers.dfq import render_dfq

        closing.append(written("Q-DAS file", dfq, render_dfq(record)))
    answer(record, lot_document, as_json, closing)
    say_what_changed(record)
    raise exit_with(record.verdict)


def _with_progress(items: Iterable[T], total: int, doing: str) -> Iterator[T]:
    """On the error output, and only at a terminal."""
    from rich.console import Console
    from rich.progress import track

    if not sys.stderr.isatty():
        return iter(items)
    return iter(track(items, doing, total, console=Console(stderr=True), transient=True))
