"""Issuing: the documents are shown first, and only those that were shown are issued."""

from dataclasses import replace

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.deliveries.approval.failures import failed_elsewhere, failed_files
from qa.deliveries.approval.submitting import lacks_to_submit, send_back, stage_of, submit
from qa.deliveries.approval.work import why_not_approve
from qa.deliveries.changes import changes_in, taken_back
from qa.deliveries.issuing import ChangedError, Draft, draft_of, issue_delivery
from qa.deliveries.judging.calibration import unregistered
from qa.deliveries.readings import READING
from qa.requests.request import read_language
from qa.web.access.roles import needs, require, status_of
from qa.web.bench.entries import delivery_of, save
from qa.web.bench.programs import issue_unseen
from qa.web.bench.showing import delivery_page
from qa.web.pages import language
from qa.web.settings import settings
from qa.web.visit import bench, issuer
from reports.documents.approval import approval_document
from reports.language import Language
from reports.wording import verdict_text
from standards.phrases import InputError, Phrase
from standards.verdicts import Verdict

issuing = Blueprint("issuing", __name__, url_prefix="/bench/<int:number>")


@issuing.get("/issue")
@needs("inspector")
def preview(number: int) -> ResponseReturnValue:
    if not delivery_of(number).is_open:
        return redirect(url_for("delivery.show", number=number), 303)
    return _preview(_draft(number))


@issuing.post("/issue")
@needs("inspector")
def issue(number: int) -> ResponseReturnValue:
    then = request.form.get("then", "")
    if "seen" not in request.form or then in ("issue", "back"):
        require("approver")
    if "seen" not in request.form:
        return issue_unseen(number)
    save(number)
    seen, lang = request.form["seen"], _language(number)
    if then == "delivery":
        return redirect(url_for("delivery.show", number=number), 303)
    if then == "letterhead":
        return redirect(url_for("letterhead.show", delivery=number), 303)
    # In another language the documents have not been seen yet.
    is_seen = request.form.get("shown_in", lang) == lang
    if not (then == "back" or (then in ("issue", "submit") and is_seen)):
        note = request.form.get("note") or None
        return redirect(url_for("issuing.preview", number=number, written=lang, note=note), 303)
    try:
        return redirect(_take_step(number, then, lang, seen), 303)
    except InputError as error:
        if not delivery_of(number).is_open:
            if then == "back":
                raise
            return redirect(url_for("delivery.show", number=number), 303)
        draft = _draft(number)
        if isinstance(error, ChangedError):
            return _preview(draft, error.message, _what_changed(draft, seen)), 409
        return _preview(draft, error.message), status_of(error)


def _take_step(number: int, step: str, lang: Language, seen: str) -> str:
    """Issues, submits or sends back, and gives the address to go on to."""
    if step == "issue":
        document = issue_delivery(bench(), number, lang, issuer(), settings().sign, seen)
        return url_for("records.document", number=document)
    if step == "submit":
        submit(bench(), number, lang, seen)
    else:
        send_back(bench(), number, request.form.get("note", ""))
    return url_for("today.show")


def _language(number: int) -> Language:
    """The documents' language: the chosen one, the submitted one, that of the ones that they amend, or the page's."""
    delivery = delivery_of(number)
    stage = stage_of(bench(), delivery)
    submitted = stage.handover.lang if stage else ""
    return read_language(request.values.get("written") or submitted or delivery.value("lang") or language())


def _draft(number: int) -> Draft:
    sign = settings().sign
    draft = draft_of(bench(), number, _language(number), issuer(), is_signed=sign is not None)
    return replace(draft, lacks=[*sign.obstacles(), *draft.lacks]) if sign else draft


def _preview(draft: Draft, refusal: str = "", changed: list[str] | None = None) -> str:
    number, key = draft.standing.delivery.number, request.args.get("part")
    shown = next((part for part in draft.parts if part.standing.part.key == key or draft.standing.only_part), None)
    return delivery_page(
        "issue.html",
        draft.standing,
        here=url_for("issuing.preview", number=number),
        draft=draft,
        refusal=refusal,
        changed=changed,
        written=_language(number),
        issuer=issuer(),
        why_not_approve=why_not_approve(bench(), draft.standing),
        lacks_to_submit=lacks_to_submit(draft),
        approval_document=approval_document,
        has_readings=any(name.startswith(READING) for part in draft.parts for name in part.standing.part.values),
        taken_back=taken_back(draft.standing.delivery, failed_files(bench(), draft.standing)),
        failed_elsewhere=failed_elsewhere(bench(), draft.standing),
        unregistered=unregistered(bench().connection, draft.standing),
        shown=shown and shown.whole_record(),
    )


def _what_changed(draft: Draft, seen: str) -> list[str]:
    entry, verdict, *_ = [*seen.split("."), ""]
    delivery, now = draft.standing.delivery, draft.standing.verdict
    later = [newer for newer in delivery.entries if not entry.isdecimal() or newer.id > int(entry[:18])]
    lines = changes_in(delivery, later) or [
        Phrase("A form, the letterhead, the language or another document has changed.")
    ]
    if verdict in list(Verdict) and verdict != now:
        lines.insert(0, Phrase("{}: {} → {}", Phrase("Verdict"), verdict_text(Verdict(verdict)), verdict_text(now)))
    return lines
