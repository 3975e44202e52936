"""The page of a delivery: its verdict, the grid of its parts, its files and its details."""

from collections import Counter
from collections.abc import Sequence

from flask import Blueprint, Response, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.deliveries import journal
from qa.deliveries.amending import open_to_amend, open_to_issue_anew, reopen
from qa.deliveries.changes import changes_in
from qa.deliveries.journal import MEASUREMENTS, PART, Delivery, Upload
from qa.deliveries.judging.calibration import with_lapses
from qa.deliveries.judging.records import attachments_of
from qa.deliveries.judging.standing import Standing
from qa.deliveries.judging.terms import DEFAULT, behind, is_a_field
from qa.deliveries.receiving import discard, lacks_a_reason_to_close
from qa.kinds import DEFAULT_KIND, KINDS
from qa.orders.saved import saved_orders
from qa.register import documents
from qa.specification.fields import FIELDS, NOT_IN_FILES, UNCERTAINTY
from qa.web.access.roles import needs, require
from qa.web.bench import grid
from qa.web.bench.entries import delivery_of, is_live, save, standing
from qa.web.bench.showing import delivery_page, report_of, shape_of, wanted_fields
from qa.web.pages import page
from qa.web.settings import settings
from qa.web.visit import bench, register
from reports.records.inspection import Record
from standards.phrases import InputError, Phrase, joined

delivery = Blueprint("delivery", __name__)

_MOST_ASKED = 5
_SHOWN_ABOVE = ("supplier", "purchase_order", "lot", "lot_size", "aql", "level", "remarks", *NOT_IN_FILES)


@delivery.get("/bench/<int:number>")
@needs("inspector")
def show(number: int) -> ResponseReturnValue:
    if "brief" in request.args:
        found = standing(number)
        has_questions = any(part.outline.questions for part in found.parts if part.outline)
        return page("bench/brief.html", standing=found, has_questions=has_questions)
    return show_delivery(number)


@delivery.post("/bench/<int:number>")
@needs("inspector")
def change(number: int) -> ResponseReturnValue:
    said, then = save(number), request.form.get("then", "")
    if is_live():
        is_news = delivery_of(number).last_entry != request.form.get("shown", type=int)
        return show_delivery(number) if is_news else ("", 204)
    if said:
        return show_delivery(number, said)
    if then in ("discard", "reopen") and delivery_of(number).value("document"):
        require("approver")
    if then == "discard":
        if lacks_a_reason_to_close(bench(), delivery_of(number)):
            return show_delivery(number, asks_why=True), 422
        discard(bench(), number)
        return redirect(url_for("today.show"), 303)
    if then == "reopen":
        reopen(bench(), number)
    pages = {
        "issue": url_for("issuing.preview", number=number),
        "raise": url_for("acting.new", delivery=number),
        "pdf": url_for("delivery.report", number=number, form="pdf"),
        "xlsx": url_for("delivery.report", number=number, form="xlsx"),
    }
    place = "add" if request.form.get("new_serial") else None
    return redirect(pages.get(then) or url_for("delivery.show", number=number, _anchor=place), 303)


@delivery.get("/bench/<int:number>/report.<any(pdf, xlsx):form>")
@needs("inspector")
def report(number: int, form: str) -> Response:
    found = standing(number)
    if not found.has_measurements and not found.problem:
        raise InputError("Nothing was measured yet. Add a file, or type a reading.")
    if found.lot and not found.obstacles:
        return report_of(with_lapses(register(), found.delivery, found.parts, found.lot), form)
    if found.obstacles or not found.only_part:
        raise InputError(joined("\n", found.obstacles))
    record = found.only_part.inspected.judged.record()
    return report_of(with_lapses(register(), found.delivery, found.parts, record), form)


@delivery.post("/register/<int:number>/amend")
@needs("approver")
def amend(number: int) -> ResponseReturnValue:
    opened = open_to_amend(bench(), number, request.form.get("reason", ""))
    return redirect(url_for("delivery.show", number=opened), 303)


@delivery.post("/register/<int:number>/anew")
@needs("approver")
def issue_anew(number: int) -> ResponseReturnValue:
    return redirect(url_for("delivery.show", number=open_to_issue_anew(bench(), number)), 303)


@delivery.app_template_global()
def delivery_behind(document: int) -> int | None:
    return journal.delivery_of_document(register(), document)


@delivery.app_template_global()
def came_late(document: int) -> list[str]:
    """What was entered for the document's delivery after it was closed."""
    number = journal.delivery_of_document(register(), document)
    closed = delivery_of(number) if number else None
    return changes_in(closed, closed.late_entries) if closed else []


def show_delivery(number: int, said: Sequence[str] = (), problem: str = "", *, asks_why: bool = False) -> str:
    if not (closed := delivery_of(number)).is_open:
        return _closed_page(closed)
    found = standing(number)
    columns, others = grid.columns_of(found)
    outlines = [part.outline for part in found.parts if part.outline]
    wanted = list(dict.fromkeys(field for outline in outlines[:3] for field in wanted_fields(outline)))
    if found.lot and len(found.parts) > found.lot.plan.lot_size:
        wanted.append(FIELDS["lot_size"])
    wanted_names = [field.name for field in wanted]
    parts_in: dict[int, list[str]] = {}
    for part in found.parts:
        for upload in (
            *(share.upload for share in part.part.shares),
            *attachments_of(found.delivery, part.part, shared=False),
        ):
            parts_in.setdefault(upload.id, []).append(part.title)
    return delivery_page(
        "delivery.html",
        found,
        problem=problem,
        said=said,
        asks_why=asks_why,
        grid=grid,
        columns=columns,
        other_columns=others,
        rows=_rows_to_draw(found),
        shape=shape_of(found, [(column.id, column.unit) for column in columns], wanted_names),
        wanted=wanted,
        wanted_names=wanted_names,
        asked_about=_asked_about(found.delivery, outlines),
        parts_in=parts_in,
        owners=[(part.part.key, part.title) for part in found.parts],
        terms=_terms(found),
        stand_ins=[name for name in behind(DEFAULT, found.delivery.values()) if name != "customer"],
        orders=[] if is_live() else saved_orders(register(), settings().orders),
        instruments=[] if is_live() else journal.used_before(register(), "our.instrument"),
    )


def _asked_about(asked: Delivery, records: Sequence[Record]) -> list[tuple[Upload, int]]:
    """The first files with open questions, each with their number."""
    questions = {(question.file, question.sheet, question.place) for record in records for question in record.questions}
    counts = Counter(file for file, _, _ in questions)
    return [(upload, counts[upload.name]) for upload in asked.having(MEASUREMENTS) if counts[upload.name]][:_MOST_ASKED]


def _terms(found: Standing) -> list[str]:
    """The fields that stand in for an order; and whatever was typed, so that it can be taken back."""
    kind = KINDS.get(str(found.limits.spec["kind"] if found.limits else ""), KINDS[DEFAULT_KIND])
    offered = () if found.terms.submission.order else ("kind", *kind.fields, "decision_rule")
    typed = (name for name in found.delivery.values() if is_a_field(name) and not name.startswith(UNCERTAINTY))
    return [name for name in dict.fromkeys((*offered, *typed)) if name not in _SHOWN_ABOVE]


def _rows_to_draw(found: Standing) -> Sequence[object]:
    """For the script, only the parts that may have changed since the page last heard."""
    shown = request.form.get("shown", 0, type=int)
    news = [entry for entry in found.delivery.entries if entry.id > shown]
    if not is_live() or any(not entry.subject.startswith(PART) or entry.name == "serial" for entry in news):
        return found.parts
    subjects = {entry.subject for entry in news}
    return [part for part in found.parts if part.part.subject in subjects or part.obstacles]


def _closed_page(closed: Delivery) -> str:
    number = int(closed.value("document") or 0)
    entry = documents.newest_version(register(), number) if number else None
    late = changes_in(closed, closed.late_entries)
    return page(
        "bench/closed.html",
        here=url_for("delivery.show", number=closed.number),
        problem=joined("\n", (Phrase("This came after the delivery was closed, and is in no document:"), *late))
        if late
        else "",
        delivery=closed,
        entry=entry,
        stored=documents.stored(register(), entry.number) if entry else None,
        is_lot=entry and not entry.serial,
    )
