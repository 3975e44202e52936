"""The page Register: searching it, a document, and a serial's history."""

import math
import sqlite3

from flask import Blueprint, Response, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.certificates import withdrawing
from qa.certificates.history import history_of, lots_with, versions_of
from qa.instruments.search import doubts_about
from qa.nonconformances.standing import followed
from qa.register import documents, export
from qa.register.numbers import loss_of, losses_in
from qa.register.search import number_named
from qa.requests.request import check_dates
from qa.version import SOFTWARE
from qa.web import visit
from qa.web.access.roles import needs
from qa.web.pages import download, language, page
from reports.documents.certificate import number_text
from reports.documents.register import loss_text
from reports.records.lot import Lot
from reports.records.register import Entry, Listing
from reports.renderers.workbook.register import render_listing_workbook
from standards.phrases import InputError, Phrase, counted, quoted
from standards.verdicts import OF_A_PART

records = Blueprint("records", __name__)

_IN_THE_FORM = ("search", "verdict", "since", "until")
# These come from a link or a bookmark. The page names them, and a search keeps them.
_NARROWING = {
    "serial": Phrase("Serial number"),
    "supplier": Phrase("Supplier"),
    "part_number": Phrase("Part number"),
    "lot": Phrase("Lot"),
    "purchase_order": Phrase("Purchase order"),
    "parts_of": Phrase("Parts of the lot report"),
}
_PAGE_LENGTH = 50


@records.get("/register")
@needs("inspector")
def register() -> str:
    connection, wanted = visit.register(), _wanted()
    count = documents.count_of(connection, wanted)
    last_page = max(math.ceil(count / _PAGE_LENGTH), 1)
    this_page = min(max(request.args.get("page", 1, type=int), 1), last_page)
    return page(
        "register.html",
        entries=documents.latest(connection, _PAGE_LENGTH, wanted, skip=(this_page - 1) * _PAGE_LENGTH),
        found=counted(count, "{} document", "{} documents"),
        numbered=_numbered(connection, wanted.get("search", "")),
        is_register_empty=not documents.latest(connection, 1),
        lost=[loss_text(loss) for loss in losses_in(connection, "documents")],
        wanted=wanted,
        narrowing={name: label for name, label in _NARROWING.items() if name in wanted},
        this_page=this_page,
        last_page=last_page,
        verdicts=OF_A_PART,
    )


@records.get("/register.xlsx")
@needs("inspector")
def workbook() -> Response:
    entries, lost = documents.entries(visit.register(), _wanted()), losses_in(visit.register(), "documents")
    listing = Listing(tuple(reversed(entries)), tuple(lost))
    return download(render_listing_workbook(listing, SOFTWARE, language()), "register.xlsx")


@records.get("/register/history")
@needs("inspector")
def history() -> str:
    serial = request.args.get("serial", "").strip()
    return page("history.html", serial=serial, history=history_of(visit.register(), serial))


@records.get("/register/<int:number>")
@needs("inspector")
def document(number: int) -> str:
    connection = visit.register()
    entry, stored = _entry(connection, number), documents.stored(connection, number)
    in_force = (
        documents.in_force_for(connection, entry.serial, entry.supplier, entry.part_number) if entry.serial else []
    )
    newest = versions_of(connection, entry)[-1]
    reworked = [] if isinstance(stored, Lot) else [earlier.number for earlier in followed(connection, stored)]
    return page(
        "document.html",
        entry=entry,
        stored=stored,
        is_lot=isinstance(stored, Lot),
        newest=newest,
        doubts=doubts_about(connection, number) if entry.is_in_force else [],
        others=[other for other in in_force if other != newest and other.number not in reworked],
        lots=lots_with(connection, entry),
        amended=documents.amended_parts(connection, number) if isinstance(stored, Lot) else [],
        consequences=withdrawing.consequences_of(connection, entry) if entry.is_in_force else None,
    )


@records.post("/register/<int:number>/withdraw")
@needs("approver")
def withdraw(number: int) -> ResponseReturnValue:
    withdrawing.withdraw(visit.register(), number, request.form.get("reason", ""), visit.person())
    return redirect(url_for("records.document", number=number), 303)


@records.get("/register/<int:number>.pdf")
@needs("inspector")
def pdf(number: int) -> Response:
    connection = visit.register()
    [file] = documents.files(connection, _entry(connection, number).number, "pdf")
    return download(file.content, file.name)


@records.get("/register/<int:number>.zip")
@needs("inspector")
def archive(number: int) -> Response:
    connection = visit.register()
    return download(export.zipped(connection, _entry(connection, number)), f"document-{number}.zip")


@records.app_template_global()
def document_number(number: int | str) -> str:
    """A document's number as it was printed, such as `No. QC-2026-0042`."""
    try:
        return number_text(documents.entry_named(visit.register(), str(number)).shown_number)
    except InputError:  # an address may name any number
        return number_text(number)


def check_period() -> None:
    """Refuses a request whose period is not one of dates."""
    for text in (request.args.get(name, "").strip() for name in ("since", "until")):
        try:
            check_dates(date=text or None)
        except InputError:
            raise InputError("{} is not a date. Write 2026-03-24, 2026-03 or 2026.", quoted(text)) from None


def _wanted() -> dict[str, str]:
    check_period()
    return {name: text for name in (*_IN_THE_FORM, *_NARROWING) if (text := request.args.get(name, "").strip())}


def _numbered(connection: sqlite3.Connection, search: str) -> Entry | None:
    """The document whose number was typed. Many newer ones may have those digits in a serial."""
    number = number_named(connection, search)
    if not number or number >= documents.next_number(connection) or loss_of(connection, "documents", number):
        return None
    return documents.entry(connection, number)


def _entry(connection: sqlite3.Connection, number: int) -> Entry:
    if not 0 < number < documents.next_number(connection):
        raise InputError("The register has no document {}. Search for it on the page Register.", number)
    return documents.entry(connection, number)
