"""The letterhead: who issues the documents."""

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.certificates.issuer import keep_issuer, kept_issuer, logo_of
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
    name, address, signatory = (
        request.form.get(key, "").replace("\r", "").strip() for key in ("name", "address", "signatory")
    )
    role, kept = "manufacturer" * ("manufacturer" in request.form), kept_issuer(register())
    try:
        logo = next(map(logo_of, sent_files("logo")), kept.logo if kept and "no_logo" not in request.form else None)
        keep_issuer(register(), Issuer(name, address, signatory, role, logo), person())
    except InputError as error:
        return _page(Issuer(name, address, signatory, role), error.message), 400
    waiting = request.args.get("delivery", type=int)
    return redirect(url_for("issuing.preview", number=waiting) if waiting else url_for("letterhead.show", saved=1), 303)


def _page(shown: Issuer | None, problem: str = "") -> str:
    return page("letterhead.html", shown=shown, is_fixed=settings().issuer is not None, problem=problem, here="/issuer")
