"""The page Suppliers: the audit of what the register holds."""

from flask import Blueprint, Response, request

from qa.audit.auditing import audit_of
from qa.audit.sources import Scope, from_register
from qa.register import documents
from qa.web import visit
from qa.web.access.roles import needs
from qa.web.pages import download, language, page
from qa.web.records.register import check_period
from qa.web.settings import settings
from reports.documents.audit import audit_document
from reports.records.audit import Audit
from reports.renderers.pdf import render
from reports.renderers.workbook.audit import render_audit_workbook

audits = Blueprint("audits", __name__)


@audits.get("/audit")
@needs("inspector")
def audit() -> str:
    connection, found = visit.register(), None
    if "supplier" in request.args:
        scope = _scope()
        if any(scope.has(entry.supplier, entry.date) for entry in documents.entries(connection, {})):
            found = _audit(scope)
    is_empty = not documents.latest(connection, 1)
    return page("audit.html", suppliers=documents.suppliers(connection), audit=found, is_register_empty=is_empty)


@audits.get("/audit.<any(pdf, xlsx):form>")
@needs("inspector")
def report(form: str) -> Response:
    found = _audit(_scope())
    return download(render(audit_document(found)) if form == "pdf" else render_audit_workbook(found), f"audit.{form}")


def _scope() -> Scope:
    check_period()
    return Scope(*(request.args.get(name, "").strip() for name in ("supplier", "since", "until")))


def _audit(scope: Scope) -> Audit:
    return audit_of(from_register(settings().register, scope), language())
