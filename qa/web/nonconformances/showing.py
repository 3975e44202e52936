"""The list of nonconformances, the page of each, their files and the tags; and what other pages say of them."""

import datetime as dt

from flask import Blueprint, Response, abort, request, url_for

from qa.deliveries.issuing import Draft
from qa.deliveries.journal import find_delivery
from qa.deliveries.rejections.telling import record_in, usual_due
from qa.nonconformances import standing, store
from qa.nonconformances.steps import state_of
from qa.nonconformances.tags import against_unissued, tag_of, tags_of
from qa.register import documents
from qa.register.contents import kept_file
from qa.version import SOFTWARE
from qa.web.access.roles import needs
from qa.web.pages import download, language, page
from qa.web.visit import person, register
from reports.documents import nonconformance as words
from reports.documents.blocks import Table
from reports.documents.parts import results_table
from reports.documents.supplier_report import USUAL_REQUEST, faults_of
from reports.language import rendering_in
from reports.records.inspection import Record
from reports.records.nonconformance import Nonconformance, Tag
from reports.renderers.pdf.tags import render_tags

nonconformances = Blueprint("nonconformances", __name__)

_PAGE_LENGTH, _SHOWN_TODAY, _MOST_FAILURES = 50, 8, 10


@nonconformances.get("/nonconformances")
@needs("inspector")
def listing() -> str:
    """The open ones, and behind them the closed ones, newest first."""
    still_open = store.open_numbers(register(), dt.date.today().isoformat())
    numbers = list(dict.fromkeys((*still_open, *reversed(store.every_number(register())))))
    skipped = max(request.args.get("from", 0, type=int), 0)
    return page(
        "nonconformances/list.html",
        shown=[standing.find_nonconformance(register(), number) for number in numbers[skipped:][:_PAGE_LENGTH]],
        further=skipped + _PAGE_LENGTH if numbers[skipped + _PAGE_LENGTH :] else 0,
    )


@nonconformances.get("/nonconformances/<int:number>")
@needs("inspector")
def show(number: int) -> str:
    return nonconformance_page(number)


def nonconformance_page(number: int, problem: str = "", refused: str = "") -> str:
    """The page. The form that was `refused` is open, with all that was typed into it."""
    found = standing.find_nonconformance(register(), number)
    only = None if found.is_of_a_lot else next(iter(found.parts), None)
    shown = (only.first if only.has_passed_again else only.latest) if only else None
    record = record_in(register(), shown.number, language()) if shown else None
    failed = [part.latest.number for part in found.parts if found.is_of_a_lot and part.latest.verdict == "fail"]
    failures = [record_in(register(), document, language()) for document in failed[:_MOST_FAILURES]]
    begun = {step.parts[0]: step.delivery for step in found.steps_of("reinspecting") if step.delivery}
    return page(
        "nonconformances/page.html",
        here=url_for("nonconformances.show", number=number),
        found=found,
        faults=_faults_table(record),
        record_lang=record.lang if record else language(),
        failures=[(failure, _faults_table(failure)) for failure in failures],
        seen=state_of(found),
        begun={part for part, delivery in begun.items() if find_delivery(register(), delivery).is_open},
        entry_of=lambda document: documents.entry(register(), document),
        problem=problem,
        refused=refused,
        typed=request.form,
        usual_request=USUAL_REQUEST,
        usual_due=usual_due(),
        day=dt.date.today().isoformat(),
        is_signed_in=bool(person()),
    )


@nonconformances.get("/nonconformances/<int:number>/files/<sha256>")
@needs("inspector")
def file(number: int, sha256: str) -> Response:
    """Always a download, of no type that a browser would open."""
    kept = (kept for step in standing.find_nonconformance(register(), number).steps for kept in step.files)
    name = next((kept.name for kept in kept if kept.sha256 == sha256), None) or abort(404)
    response = download(kept_file(register(), name, sha256).content, name)
    response.mimetype = "application/octet-stream"
    return response


@nonconformances.get("/register/<int:number>/tag.pdf")
@needs("inspector")
def tags(number: int) -> Response:
    content = render_tags(tags_of(register(), number), language(), dt.date.today().isoformat(), SOFTWARE)
    return download(content, f"tag-{number}.pdf")


@nonconformances.app_template_global()
def open_nonconformances() -> tuple[int, list[Nonconformance]]:
    """How many are open, and the first of them."""
    numbers = store.open_numbers(register(), dt.date.today().isoformat())
    return len(numbers), [standing.find_nonconformance(register(), number) for number in numbers[:_SHOWN_TODAY]]


@nonconformances.app_template_global()
def nonconformances_of_document(number: int) -> list[Nonconformance]:
    return standing.about_document(register(), number)


@nonconformances.app_template_global()
def nonconformances_of_delivery(number: int) -> list[Nonconformance]:
    return standing.about_delivery(register(), number)


@nonconformances.app_template_global()
def document_tag(number: int) -> Tag:
    return tag_of(register(), number)


@nonconformances.app_template_global()
def against_draft(draft: Draft) -> dict[str, list[str]]:
    """What stands against the parts that are about to be issued, each reason with the parts that it is of."""
    parts = [(part.outline, int(part.standing.part.values.get("document", 0)) or None) for part in draft.parts]
    against: dict[str, list[str]] = {}
    reasons = against_unissued(register(), draft.standing.delivery.number, parts)
    for part, of_the_part in zip(draft.parts, reasons, strict=True):
        for reason in of_the_part:
            against.setdefault(reason, []).append(part.standing.title)
    return against


@nonconformances.app_template_global()
def nonconformance_words() -> object:
    return words


def _faults_table(record: Record | None) -> Table:
    """In the page's language: a failure's word is put into capitals, and so translated, as the table is made."""
    with rendering_in(language()):
        return results_table(faults_of(record) if record else ())
