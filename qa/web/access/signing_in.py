"""Signing in and out, and changing one's own password."""

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from qa.people import passwords, sign_ins, staff
from qa.people.attempts import TooEarlyError
from qa.people.staff import Person
from qa.web.access import cookies, errands
from qa.web.access.errands import Errand
from qa.web.access.roles import admit, needs, visitor
from qa.web.pages import page
from qa.web.settings import settings
from qa.web.visit import register
from standards.phrases import InputError, Phrase

signing_in = Blueprint("signing_in", __name__)


@signing_in.get("/sign-in")
@needs("nothing")
def show() -> ResponseReturnValue:
    if cookies.lacks_the_token() or staff.has_people(register()):
        return sign_in_page(errands.carried())
    return redirect(url_for("today.show"), 303)


@signing_in.post("/sign-in")
@needs("nothing")
def sign_in() -> ResponseReturnValue:
    """Takes the token, a name with its password, or both. Without the token, no password is looked at."""
    errand, form = errands.carried(), request.form
    brings_the_token = "token" in form or "name" not in form or cookies.lacks_the_token()
    if brings_the_token and not cookies.is_the_token(form.get("token", "")):
        return sign_in_page(errand, Phrase("That is not the access token.")), 401
    if "name" not in form:
        return cookies.with_the_token(errands.resumed(errand))
    try:
        person = _proven(form["name"], form.get("password", ""))
    except TooEarlyError as error:
        return sign_in_page(errand, error.message), 429
    if person is None:
        wrong = Phrase("The name or the password is wrong. An administrator can set a new password.")
        return sign_in_page(errand, wrong), 401
    admit(person)
    response = signed_in(errands.resumed(errand), person)
    return cookies.with_the_token(response) if brings_the_token else response


@signing_in.post("/sign-out")
@needs("token")
def sign_out() -> ResponseReturnValue:
    _end_the_sign_in()
    return cookies.with_ticket(redirect(url_for("today.show"), 303), "")


@signing_in.route("/password", methods=["GET", "POST"])
@needs("inspector")
def password() -> ResponseReturnValue:
    if (person := visitor()) is None:
        return redirect(url_for("people.show"), 303)
    if request.method != "POST":
        return page("access/password.html")
    try:
        if not _proven(person.name, request.form.get("present", "")):
            raise InputError("The present password is wrong. Type it again.")
        person = staff.set_password(register(), person.name, new_password_hash(), person.name)
    except InputError as error:
        return page("access/password.html", problem=error.message, here=request.path), 400
    return signed_in(redirect(url_for(".password", saved=1), 303), person)


def sign_in_page(errand: Errand, problem: str = "") -> str:
    return page(
        "access/sign_in.html",
        errand=errand,
        problem=problem,
        asks_for_the_token=cookies.lacks_the_token(),
        here="" if request.method == "GET" else url_for("signing_in.show"),
    )


def signed_in(response: Response, person: Person) -> Response:
    """The response, with which the browser is that person's, and no longer anybody else's."""
    _end_the_sign_in()
    return cookies.with_ticket(response, sign_ins.sign_in(register(), person))


def new_password_hash() -> str:
    """The hash of the password that a form has twice."""
    passwords.check_repeated(request.form.get("password", ""), request.form.get("again", ""))
    return passwords.hash_of(request.form.get("password", ""))


def _end_the_sign_in() -> None:
    if ticket := cookies.ticket():
        sign_ins.sign_out(register(), ticket)


def _proven(name: str, typed: str) -> Person | None:
    """The person of that name, if this is their password and they are not retired."""
    person = staff.person_named(register(), name)
    hashed = person.password_hash if person and not person.is_retired else None
    return person if settings().attempts.succeeds(name, lambda: passwords.is_password_of(hashed, typed)) else None
