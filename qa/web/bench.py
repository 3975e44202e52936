"""The day's work: from the files of a part or a lot to its verdict and its document."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from flask import Blueprint, Response, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from measurements.containers.files import load
from measurements.errors import InputError
from measurements.tables.preview import NotUnderstoodError
from qa.certificates import issuing
from qa.entries import entered_statements
from qa.fields import FIELDS
from qa.limits import limits_of
from qa.lots.issuing import issue_lot
from qa.output import safe_name
from qa.template import template_for
from qa.web import forms, judging, orders
from qa.web.drafts import Draft, in_memory, new_draft
from qa.web.pages import download, language, page
from qa.web.settings import settings
from reports import render_pdf
from reports.lot import UNREADABLE
from reports.pdf.lot import render_lot
from reports.workbook.inspection import render_workbook
from reports.workbook.lot import render_lot_workbook
from standards.phrases import Phrase
from standards.runout import OVER_A_LENGTH

bench = Blueprint("bench", __name__)


@bench.get("/")
def home() -> str:
    fields = [FIELDS[name] for name in forms.FIRST_FIELDS]
    return page("home.html", fields=fields, by_name=FIELDS, orders=orders.saved_orders(settings().orders))


@bench.get("/template")
def template() -> Response:
    flags = entered_statements([("kind", request.args.get("kind", ""), "kind")])
    return download(template_for(flags, example=False), "template.xlsx")


@bench.post("/bench")
def start() -> ResponseReturnValue:
    folder = [file for file in request.files.getlist("folder") if file.filename]
    draft = new_draft(is_lot=bool(folder or request.form.get("what") == "lot"))
    draft = settings().drafts.with_uploads(draft, [*request.files.getlist("files"), *folder])
    return _changed(settings().drafts.keep(forms.with_fields(draft, request.form)), _with_order)


@bench.get("/bench/<draft_id>")
def show(draft_id: str) -> ResponseReturnValue:
    return _draft_page(_draft(draft_id))


@bench.post("/bench/<draft_id>/<any(fields, readings, columns, files, order):change>")
def change(draft_id: str, change: str) -> ResponseReturnValue:
    changes: dict[str, Callable[[Draft], Draft]] = {
        "fields": lambda draft: forms.with_fields(draft, request.form),
        "readings": lambda draft: forms.with_readings(draft, request.form),
        "columns": _with_columns,
        "files": _with_files,
        "order": _with_order,
    }
    return _changed(_draft(draft_id), changes[change])


@bench.get("/bench/<draft_id>/report.<any(pdf, xlsx):form>")
def report(draft_id: str, form: str) -> Response:
    draft = _draft(draft_id)
    if draft.is_lot:
        lot = judging.lot_of(draft, language())[0]
        return download(render_lot(lot) if form == "pdf" else render_lot_workbook(lot), f"lot-report.{form}")
    record = judging.record_of(draft, language())
    name = safe_name(f"report {record.spec.get('serial', '')}"[:60])
    return download(render_pdf(record) if form == "pdf" else render_workbook(record), f"{name}.{form}")


@bench.post("/bench/<draft_id>/issue")
def issue(draft_id: str) -> ResponseReturnValue:
    """The form has identity fields only, and what it lacks is asked for again."""
    draft, lang, own = settings().drafts.keep(forms.with_fields(_draft(draft_id), request.form)), language(), settings()
    try:
        if draft.is_lot:
            lot, parts = judging.lot_of(draft, lang, to_be_issued=True)
            terms = judging.terms_of(draft, lang)
            number = issue_lot(own.register, lot, parts, terms, own.issuer, own.sign, lambda part, pdf: None)[0].number
        else:
            judging.record_of(draft, lang)
            number = issuing.issue(own.register, judging.submission_of(draft, lang), own.issuer, own.sign).entry.number
    except InputError as error:
        return _draft_page(draft, str(error)), 400
    return redirect(url_for("records.document", number=number), 303)


def _draft(draft_id: str) -> Draft:
    return settings().drafts.get(draft_id) or abort(
        404, Phrase("This inspection is no longer open. Choose its files again.")
    )


def _changed(draft: Draft, change: Callable[[Draft], Draft]) -> ResponseReturnValue:
    try:
        settings().drafts.keep(change(draft))
    except InputError as error:
        return _draft_page(settings().drafts.get(draft.id) or draft, str(error)), 400
    return redirect(url_for("bench.show", draft_id=draft.id), 303)


def _with_files(draft: Draft) -> Draft:
    kept = tuple(upload for upload in draft.uploads if upload.path.name != request.form.get("remove"))
    return settings().drafts.with_uploads(replace(draft, uploads=kept), request.files.getlist("files"))


def _with_order(draft: Draft) -> Draft:
    """The chosen order, or a new one from an uploaded file or from the terms that were typed."""
    folder, file, title = (
        settings().orders,
        request.files.get("order_file"),
        request.form.get("order_title", "").strip(),
    )
    if file and file.filename:
        uploaded = in_memory(file)
        order = orders.save_order(folder, title or uploaded.name.removesuffix(".toml"), uploaded, {})
    elif title:
        if draft.order:
            raise InputError("This inspection has a saved order already. To save another, start with none.")
        of_order = {name: text for name, text in draft.fields.items() if name not in forms.OF_ONE_DELIVERY}
        order = orders.save_order(folder, title, None, of_order)
        draft = replace(draft, fields={name: text for name, text in draft.fields.items() if name not in of_order})
    elif chosen := request.form.get("order"):
        order = orders.find_order(folder, chosen)
    else:
        return replace(draft, order_id="", order=None) if "order" in request.form else draft
    return replace(draft, order_id=order.id, order=load(order.path, f"{order.title}.toml"))


def _with_columns(draft: Draft) -> Draft:
    """A mapping is saved only once the files can be read with it."""
    draft = settings().drafts.keep(forms.with_columns(draft, request.form))
    if not (request.form.get("save") or request.form.get("order_title", "").strip()) or _outcome(draft).get(
        "mappables"
    ):
        return draft
    draft = _with_order(draft)
    # The next delivery's files have other numbers in their names.
    mappings = [re.sub(r"\d+(?=.*=)", "*", mapping) for mapping in judging.terms_of(draft, "en").columns]
    orders.save_reading(orders.find_order(settings().orders, draft.order_id), mappings, draft.decimal)
    return draft


def _outcome(draft: Draft) -> dict[str, Any]:
    """What there is to show: a lot, a record, the limits alone, or what is wrong."""
    lang = language()
    try:
        if draft.is_lot:
            lot = judging.lot_of(draft, lang)[0]
            unread = {part.name for part in lot.parts if part.verdict == UNREADABLE}
            uploads = [upload for upload in draft.uploads if judging.file_name(upload) in unread]
            return {"lot": lot, "mappables": forms.mappables(draft, uploads[:1]), "kind": draft.fields.get("kind")}
        if draft.uploads or draft.readings:
            record = judging.record_of(draft, lang)
            return {
                "record": record,
                "found": record,
                "missing": forms.missing_fields(record),
                "kind": record.spec["kind"],
            }
    except NotUnderstoodError as error:
        uploads = [upload for upload in draft.uploads if judging.file_name(upload) == error.file]
        problem = Phrase("{} was not understood. Say what its columns hold.", error.file)
        return _limits(draft) | {"problem": problem, "mappables": forms.mappables(draft, uploads or draft.uploads)}
    except InputError as error:
        named = [upload for upload in draft.uploads if str(error).startswith(("--columns", judging.file_name(upload)))]
        return _limits(draft) | {"problem": str(error), "mappables": forms.mappables(draft, named)}
    return _limits(draft)


def _limits(draft: Draft) -> dict[str, Any]:
    try:
        limits = limits_of(replace(judging.terms_of(draft, language()), columns=()).request())
    except InputError as error:
        return {"problem": str(error), "kind": draft.fields.get("kind")}
    return {"limits": limits, "found": limits, "kind": limits.spec["kind"]}


def _draft_page(draft: Draft, problem: str = "") -> str:
    outcome = _outcome(draft)
    record = outcome.get("record")
    wanted = [
        name
        for name in (*issuing.OF_THE_PART, "measured_by")
        if not record or name not in record.spec or name in draft.fields
    ]
    return page(
        "draft.html",
        **outcome | ({"problem": problem} if problem else {}),
        draft=draft,
        forms=forms,
        over_a_length=OVER_A_LENGTH,
        fields=forms.fields_for(draft, outcome["kind"]),
        to_issue=[FIELDS[name] for name in wanted if record or name != "serial"] + [FIELDS["supplier"]] * draft.is_lot,
        orders=orders.saved_orders(settings().orders),
        issuer=settings().issuer,
    )
