"""The page People: who may sign in and in which role, and whether approval takes a second person."""

from collections.abc import Iterator
from contextlib import contextmanager

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from qa.people import staff
from qa.people.roles import read_role
from qa.people.settings import needs_a_second_person, set_second_person
from qa.register.database import RegisterError, transaction
from qa.web.access.guard import identify
from qa.web.access.roles import needs, require, visitor
from qa.web.access.signing_in import new_password_hash, signed_in
from qa.web.pages import page
from qa.web.visit import person, register
from standards.phrases import InputError

people = Blueprint("people", __name__, url_prefix="/people")


@people.get("")
@needs("administrator")
def show(problem: str = "") -> str:
    return page(
        "access/people.html",
        people=staff.everybody(register()),
        needs_a_second_person=needs_a_second_person(register()),
        problem=problem,
        here=url_for("people.show"),
    )


@people.post("")
@needs("administrator")
def add() -> ResponseReturnValue:
    name, role = request.form.get("name", ""), read_role(request.form.get("role", "inspector"))
    password_hash = new_password_hash()
    with _keeping_people():
        added = staff.add_person(register(), name, role, password_hash, person())
    return _saved() if visitor() else signed_in(_saved(), added)


@people.post("/<any(role, password, retire):change>")
@needs("administrator")
def change(change: str) -> ResponseReturnValue:
    name = staff.find_person(register(), request.form.get("person", "")).name
    if change == "password" and name == person():
        return redirect(url_for("signing_in.password"), 303)
    password_hash = new_password_hash() if change == "password" else ""
    with _keeping_people():
        if change == "role":
            staff.set_role(register(), name, read_role(request.form.get("role", "")), person())
        elif change == "password":
            staff.set_password(register(), name, password_hash, person())
        else:
            staff.retire(register(), name, person())
    return redirect(url_for("today.show"), 303) if name == person() else _saved()


@people.post("/approval")
@needs("administrator")
def set_approval() -> ResponseReturnValue:
    set_second_person(register(), "second_person" in request.form, person())
    return _saved()


@people.errorhandler(InputError)
def _refuse(error: InputError) -> ResponseReturnValue:
    if isinstance(error, RegisterError):
        return page("base.html", problem=error.message), 503
    return show(error.message), 400


@contextmanager
def _keeping_people() -> Iterator[None]:
    """A transaction by somebody who still is an administrator, and after which there still is one."""
    with transaction(register(), writing=True):
        # Since the guard looked, another browser may have added the first person, or retired this one.
        identify()
        require("administrator")
        yield
        if not staff.administrators(register()):
            raise InputError("This is the last administrator. Make somebody else one first.")


def _saved() -> Response:
    return redirect(url_for("people.show", saved=1), 303)
