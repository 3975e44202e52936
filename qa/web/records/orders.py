"""The page Orders: the list, an order with its revisions, and the form."""

from dataclasses import replace
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from qa.limits import limits_of
from qa.orders import saved
from qa.orders.folder import take_in
from qa.orders.history import steps_of
from qa.orders.terms import Terms, terms_of
from qa.orders.words import stated_words, summary
from qa.output import safe_name
from qa.register.revisions import Revision, file_of, newest
from qa.requests.request import make_request
from qa.web.access.roles import needs
from qa.web.pages import download, language, page
from qa.web.records import order_form
from qa.web.records.order_fields import TITLE, choices_of, help_for
from qa.web.records.order_form import Editing
from qa.web.settings import settings
from qa.web.uploads import in_memory
from qa.web.visit import person, register
from standards.phrases import InputError, Phrase

orders = Blueprint("orders", __name__, url_prefix="/orders")
orders.add_app_template_global(choices_of)


@orders.get("")
@needs("inspector")
def index(problem: str = "") -> str:
    faults = take_in(register(), settings().orders)
    listed = [(order, summary(file_of(register(), order))) for order in newest(register(), "order")]
    in_use, retired = ([row for row in listed if bool(row[0].is_retired) == wanted] for wanted in (False, True))
    return page("orders/list.html", in_use=in_use, retired=retired, faults=faults, problem=problem, here="/orders")


@orders.post("")
@needs("approver")
def import_file() -> ResponseReturnValue:
    upload = request.files.get("file")
    try:
        if not (upload and upload.filename):
            raise InputError("Choose the order file to import.")
        take_in(register(), settings().orders)
        order = saved.import_order(register(), in_memory(upload), request.form.get("title", "").strip(), person())
    except InputError as error:
        return index(error.message), 400
    return redirect(url_for(".show", order_id=order.id), 303)


@orders.route("/new", methods=["GET", "POST"])
@needs("approver")
def new() -> ResponseReturnValue:
    """An empty form, or one that starts `like` another order."""
    like = _order(request.args["like"], request.values.get("revision", type=int)) if "like" in request.args else None
    editing = _begun(like)
    editing = replace(editing, form=replace(editing.form, title=""))
    return _form(editing, like, is_edit=False)


@orders.route("/<order_id>/edit", methods=["GET", "POST"])
@needs("approver")
def edit(order_id: str) -> ResponseReturnValue:
    order = _order(order_id, request.form.get("revision", type=int))
    return _form(_begun(order), order, is_edit=True)


@orders.get("/<order_id>")
@needs("inspector")
def show(order_id: str) -> str:
    order = _order(order_id, request.args.get("revision", type=int))
    file, steps = file_of(register(), order), steps_of(register(), order.id, _mark())
    terms = terms_of(file)
    return page(
        "orders/order.html",
        order=order,
        last=steps[-1].revision,
        summary=summary(file),
        stated=list(stated_words(terms, _mark())),
        has_reading=bool(terms.reading),
        limits=limits_of(make_request((), file, lang=language())),
        steps=steps,
        receiving=_receiving(order),
    )


@orders.get("/<order_id>/export")
@needs("inspector")
def export(order_id: str) -> Response:
    order = _order(order_id, request.args.get("revision", type=int))
    return download(saved.exported(register(), order), f"{safe_name(order.title)}.toml")


@orders.post("/<order_id>/<any(retire, restore):change>")
@needs("approver")
def set_retired(order_id: str, change: str) -> ResponseReturnValue:
    order = saved.set_retired(register(), _order(order_id).id, person(), is_retired=change == "retire")
    return redirect(url_for(".show", order_id=order.id), 303)


def _order(order_id: str, number: int | None = None) -> Revision:
    take_in(register(), settings().orders)
    try:
        return saved.find_order(register(), order_id, number)
    except InputError as error:
        abort(404, error.message)


def _mark() -> str:
    """The visitor's decimal mark. A form keeps the one with which it was shown."""
    return next((mark for mark in ".," if mark == request.form.get("mark")), "." if language() == "en" else ",")


def _receiving(order: Revision) -> str:
    return f"/bench/new?{urlencode({'order': order.id})}"


def _begun(order: Revision | None) -> Editing:
    terms = terms_of(file_of(register(), order)) if order else Terms()
    return order_form.begun(order.title if order else "", terms, _mark())


def _form(editing: Editing, order: Revision | None, *, is_edit: bool) -> ResponseReturnValue:
    """The form for that revision, or for a copy of it. It is saved only by its own button."""

    def shown(editing: Editing, order: Revision | None, **values: object) -> str:
        values |= {"title_field": TITLE, "help_for": help_for, "here": request.path, **order_form.page_values(editing)}
        return page("orders/form.html", order=order, is_edit=is_edit, **values)

    if request.method == "POST":
        editing = order_form.with_posted(editing, request.form)
    if "save" not in request.form:
        return shown(editing, order)
    unsaved = Phrase("Nothing was saved. Correct what is marked below.")
    if order_form.has_faults(editing):
        return shown(editing, order, problem=unsaved), 400
    try:
        kept = _save(editing, order, is_edit=is_edit)
    except saved.TitleError as error:
        return shown(editing, order, problem=unsaved, title_fault=error.message), 400
    except saved.ChangedMeanwhileError as error:
        assert order
        unseen = steps_of(register(), order.id, editing.mark)[order.number :]
        last = unseen[-1].revision
        return shown(order_form.carried_over(editing, _begun(last)), last, problem=error.message, unseen=unseen), 409
    except InputError as error:
        return shown(editing, order, problem=error.message), 400
    goes_on = request.args.get("then") == "receive"
    return redirect(_receiving(kept) if goes_on else url_for(".show", order_id=kept.id), 303)


def _save(editing: Editing, order: Revision | None, *, is_edit: bool) -> Revision:
    take_in(register(), settings().orders)
    of, based_on = (order.id, order.number) if order and is_edit else ("", 0)
    title, fields = editing.form.title, editing.touched()
    return saved.save_order(
        register(), title, fields, person(), of=of, based_on=based_on, like=order, mark=editing.mark
    )
