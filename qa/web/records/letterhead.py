"""The letterhead: who issues the documents."""

import datetime as dt

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.certificates.issuer import keep_issuer, kept_issuer, logo_of
from qa.certificates.numbering import in_format
from qa.register.documents import next_number
from qa.web.access.roles import needs
from qa.web.pages import page
from qa.web.settings import settings
from qa.web.uploads import sent_files
from qa.web.visit import issuer, person, register
from reports.records.inspection import Issuer
from standards.phrases import InputError

letterhead = Blueprint("letterhead", __name__)


@letterhead.get("/issuer")
@needs("administrator")
def show() -> str:
    return _page(issuer())


@letterhead.post("/issuer")
@needs("administrator")
def change() -> ResponseReturnValue:
    name, address, signatory, number_format = (
        request.form.get(key, "").replace("\r", "").strip() for key in ("name", "address", "signatory", "number_format")
    )
    role, kept = "manufacturer" * ("manufacturer" in request.form), kept_issuer(register())
    try:
        logo = next(map(logo_of, sent_files("logo")), kept.logo if kept and "no_logo" not in request.form else None)
        keep_issuer(register(), Issuer(name, address, signatory, role, logo, number_format), person())
    except InputError as error:
        return _page(Issuer(name, address, signatory, role, None, number_format), error.message), 400
    waiting = request.args.get("delivery", type=int)
    return redirect(url_for("issuing.preview", number=waiting) if waiting else url_for("letterhead.show", saved=1), 303)


def _page(shown: Issuer | None, problem: str = "") -> str:
    number_format = shown.number_format if shown and not problem else ""
    upcoming = in_format(number_format, next_number(register()), dt.date.today())
    return page(
        "letterhead.html",
        shown=shown,
        upcoming=upcoming,
        is_fixed=settings().issuer is not None,
        problem=problem,
        here="/issuer",
    )
