"""Issuing: the documents are shown first, and only those that were shown are issued."""

from dataclasses import replace

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.deliveries.changes import changes_in
from qa.deliveries.issuing import ChangedError, Draft, draft_of, issue_delivery
from qa.requests.request import read_language
from qa.web.bench.entries import delivery_of, save
from qa.web.bench.programs import issue_unseen
from qa.web.bench.showing import delivery_page
from qa.web.pages import language
from qa.web.settings import settings
from qa.web.visit import bench, issuer
from reports.language import Language
from reports.wording import verdict_text
from standards.phrases import InputError, Phrase
from standards.verdicts import Verdict

issuing = Blueprint("issuing", __name__, url_prefix="/bench/<int:number>")


@issuing.get("/issue")
def preview(number: int) -> ResponseReturnValue:
    if not delivery_of(number).is_open:
        return redirect(url_for("delivery.show", number=number), 303)
    return _preview(_draft(number))


@issuing.post("/issue")
def issue(number: int) -> ResponseReturnValue:
    if "seen" not in request.form:
        return issue_unseen(number)
    save(number)
    seen, lang = request.form["seen"], _language(number)
    if request.form.get("then") == "delivery":
        return redirect(url_for("delivery.show", number=number), 303)
    if request.form.get("then") != "issue":
        return redirect(url_for("issuing.preview", number=number, written=lang), 303)
    try:
        document = issue_delivery(bench(), number, lang, issuer(), settings().sign, seen)
    except InputError as error:
        if not delivery_of(number).is_open:
            return redirect(url_for("delivery.show", number=number), 303)
        draft = _draft(number)
        if isinstance(error, ChangedError):
            return _preview(draft, error.message, _what_changed(draft, seen)), 409
        return _preview(draft, error.message), 400
    return redirect(url_for("records.document", number=document), 303)


def _language(number: int) -> Language:
    """The documents' language: the chosen one, else that of the ones that they amend, else the page's."""
    return read_language(request.values.get("written") or delivery_of(number).value("lang") or language())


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
