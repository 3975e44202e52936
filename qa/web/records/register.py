"""The register and the audit."""

from flask import Blueprint, Response, request

from qa.audit.auditing import audit_of
from qa.audit.sources import Scope, from_register
from qa.register import documents
from qa.register.database import opened
from qa.requests.request import check_dates
from qa.web.pages import download, language, page
from qa.web.settings import settings
from reports.documents.audit import audit_document
from reports.records.audit import Audit
from reports.records.lot import Lot
from reports.renderers.pdf import render
from reports.renderers.workbook.audit import render_audit_workbook
from standards.phrases import InputError, Phrase, listed
from standards.verdicts import OF_A_PART

records = Blueprint("records", __name__)

_FILTERS = ("serial", "supplier", "lot", "purchase_order", "since", "until", "verdict")
_MOST_LISTED = 200


@records.get("/register")
def register() -> str:
    wanted = {name: text for name in _FILTERS if (text := request.args.get(name, "").strip())}
    check_dates(since=wanted.get("since"), until=wanted.get("until"))
    with opened(settings().register) as connection:
        found = documents.entries(connection, wanted)
    return page("register.html", entries=found[::-1][:_MOST_LISTED], count=len(found), verdicts=OF_A_PART)


@records.get("/register/<int:number>")
def document(number: int) -> str:
    with opened(settings().register) as connection:
        entry, stored = documents.entry(connection, number), documents.stored(connection, number)
        amended = documents.amended_parts(connection, number)
    warning = Phrase("Parts of this lot were amended since: {}. Judge the lot again.", listed(amended))
    problem = warning if amended else ""
    return page("document.html", problem=problem, entry=entry, stored=stored, is_lot=isinstance(stored, Lot))


@records.get("/register/<int:number>.pdf")
def pdf(number: int) -> Response:
    with opened(settings().register) as connection:
        [file] = documents.files(connection, documents.entry(connection, number).number, "pdf")
    return download(file.content, file.name)


@records.get("/audit")
def audit() -> str:
    with opened(settings().register) as connection:
        suppliers = sorted({entry.supplier for entry in documents.entries(connection, {})} - {""}, key=str.casefold)
    try:
        return page("audit.html", suppliers=suppliers, audit=_audit() if "supplier" in request.args else None)
    except InputError as error:
        return page("audit.html", suppliers=suppliers, problem=error.message)


@records.get("/audit.<any(pdf, xlsx):form>")
def audit_report(form: str) -> Response:
    return download(
        render(audit_document(_audit())) if form == "pdf" else render_audit_workbook(_audit()), f"audit.{form}"
    )


def _audit() -> Audit:
    scope = Scope(*(request.args.get(name, "") for name in ("supplier", "since", "until")))
    check_dates(since=scope.since or None, until=scope.until or None)
    return audit_of(from_register(settings().register, scope), language())
