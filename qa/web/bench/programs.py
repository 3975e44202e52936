"""The addresses that take fields by their plain names: receiving a delivery, and those that programs post to."""

import re
from collections.abc import Callable, Mapping

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from measurements.vocabulary.headings import IGNORED, UNNAMED
from qa.deliveries.entering import Edit, enter
from qa.deliveries.issuing import draft_of, issue_delivery
from qa.deliveries.journal import MEASUREMENTS, WHOLE
from qa.deliveries.judging.standing import Standing
from qa.deliveries.judging.terms import is_a_field, order_of
from qa.deliveries.readings import LENGTH, READING, with_unit
from qa.deliveries.receiving import receive, set_order
from qa.deliveries.uploads import add_files, set_role
from qa.orders.saved import find_order, import_order, save_order, save_reading, saved_orders
from qa.register.database import transaction
from qa.register.revisions import Revision
from qa.specification.fields import ANSWERS
from qa.web.bench.delivery import show_delivery
from qa.web.bench.entries import delivery_of, standing
from qa.web.bench.today import receiving_page
from qa.web.pages import language
from qa.web.settings import settings
from qa.web.uploads import in_memory, sent_files
from qa.web.visit import bench, issuer, person, register
from standards.phrases import InputError, Phrase

programs = Blueprint("programs", __name__, url_prefix="/bench")

_OF_A_DELIVERY = ("delivery_note", "received", "files_measured_by", "default.customer")
# These are not saved with an order.
_OF_ONE_DELIVERY = ("serial", "lot", "date", "temperature", "inspector", "remarks", "lot_size", *ANSWERS)


@programs.post("")
def start() -> ResponseReturnValue:
    values = _fields() | {name: request.form[name] for name in _OF_A_DELIVERY if name in request.form}
    is_a_lot = request.form.get("what") == "lot" or any(upload.filename for upload in request.files.getlist("folder"))
    if not (is_a_lot or values.get("lot_size")):
        values["lot_size"] = "1"
    try:
        with transaction(register(), writing=True):
            order, values = _order_and_rest(values)
            number = receive(bench(), values, order)
    except InputError as error:
        return receiving_page(error.message), 400
    return _changed(number, lambda number: add_files(bench(), number, sent_files("files", "folder")))


@programs.post("/<int:number>/<any(fields, readings, columns, files, order):change>")
def change(number: int, change: str) -> ResponseReturnValue:
    changes = {
        "fields": _enter,
        "readings": _enter,
        "columns": _map_columns,
        "files": _change_files,
        "order": _set_order,
    }
    delivery_of(number)
    return _changed(number, changes[change])


def issue_unseen(number: int) -> ResponseReturnValue:
    """Issues for a program, which is shown nothing. What it sends along must change no verdict."""
    before = _verdicts(standing(number))
    try:
        _enter(number)
        draft = draft_of(bench(), number, language(), issuer(), is_signed=settings().sign is not None)
        if _verdicts(draft.standing) != before:
            changed = Phrase("What was sent along has changed a verdict. It is saved, and nothing was issued.")
            return show_delivery(number, problem=changed), 409
        delivery = draft.standing.delivery
        seen = draft.state if delivery.is_open or delivery.late_entries else delivery.value("issued_from")
        document = issue_delivery(bench(), number, language(), issuer(), settings().sign, seen)
    except InputError as error:
        return show_delivery(number, problem=error.message), 400
    return redirect(url_for("records.document", number=document), 303)


def _changed(number: int, change: Callable[[int], list[str] | None]) -> ResponseReturnValue:
    try:
        said = change(number)
    except InputError as error:
        return show_delivery(number, problem=error.message), 400
    # A browser is told what was left out. A program follows the address, as ever.
    if said and "received" in request.form:
        return show_delivery(number, said)
    return redirect(url_for("delivery.show", number=number), 303)


def _verdicts(found: Standing) -> list[object]:
    parts = sorted(found.parts, key=lambda part: part.part.key)
    results = (result for part in parts if part.outline for result in part.outline.results)
    return [found.verdict, *(part.verdict for part in parts), *(result.verdict for result in results)]


def _fields() -> dict[str, str]:
    return {name: text.strip() for name, text in request.form.items() if is_a_field(name)}


def _enter(number: int) -> None:
    """Stores the fields and the readings. An emptied one is taken back."""
    edits, form = [Edit(WHOLE, name, text) for name, text in _fields().items()], request.form
    typed = {key.removeprefix(READING): text for key, text in form.items() if key.startswith(READING)}
    if typed or request.path.endswith("/readings"):
        part = standing(number).only_part
        if part is None:
            raise InputError("The delivery has several parts. Type each reading in the row of its part.")
        values = {name: "" for name in part.part.values if name.startswith((READING, LENGTH))}
        values = values if request.path.endswith("/readings") else {}
        values |= {READING + name: with_unit(text, form.get(f"unit.{name}", "")) for name, text in typed.items()}
        values |= {LENGTH + name: with_unit(form.get(LENGTH + name, ""), "mm") for name, text in typed.items() if text}
        edits += [Edit(part.part.subject, name, text) for name, text in values.items()]
    enter(bench(), number, edits)


def _change_files(number: int) -> None:
    """A file takes the place of an earlier one of its name."""
    names = {upload.name for upload in delivery_of(number).having(MEASUREMENTS)}
    for file in sent_files("files"):
        for upload in delivery_of(number).having(MEASUREMENTS):
            if upload.name == file.name and upload.name in names:
                set_role(bench(), number, upload.id, "")
        add_files(bench(), number, [file])
    if request.form.get("remove", "").isdecimal():
        set_role(bench(), number, int(request.form["remove"]), "")
    # What was answered about the earlier files does not hold for others.
    enter(bench(), number, [Edit(WHOLE, name, "") for name in ANSWERS])


def _order_and_rest(values: Mapping[str, str]) -> tuple[Revision | None, dict[str, str]]:
    """The chosen order, or a new one from an uploaded file or from the terms among the values; and the other values."""
    upload, title = request.files.get("order_file"), request.form.get("order_title", "").strip()
    saved_orders(register(), settings().orders)
    if upload and upload.filename:
        return import_order(register(), in_memory(upload), title, person()), dict(values)
    if title:
        terms = {
            name: text for name, text in values.items() if text and is_a_field(name) and name not in _OF_ONE_DELIVERY
        }
        return save_order(register(), title, terms, person()), {**values, **dict.fromkeys(terms, "")}
    return find_order(register(), request.form["order"]) if request.form.get("order") else None, dict(values)


def _set_order(number: int) -> None:
    delivery = delivery_of(number)
    if request.form.get("order_title", "").strip() and delivery.value("order") and "order_file" not in request.files:
        raise InputError("This inspection has a saved order already. To save another, start with none.")
    order, values = _order_and_rest(delivery.values())
    enter(bench(), number, [Edit(WHOLE, name, "") for name, text in values.items() if not text])
    if order or "order" in request.form:
        set_order(bench(), number, order)


def _map_columns(number: int) -> None:
    """Names the columns of one file or sheet. That goes into the order only once the files can be read so."""
    form, items = request.form, list[str]()
    while (meaning := form.get(f"meaning.{len(items)}")) is not None:
        unit = form.get(f"unit.{len(items)}")
        items.append(f"{meaning}:{unit}" if unit and meaning not in (IGNORED, UNNAMED) else meaning)
    table = re.sub(r"[][*?=]", "?", form.get("table", ""))
    earlier = delivery_of(number).value("columns").splitlines()
    mappings = [mapping for mapping in earlier if mapping.rpartition("=")[0] != table]
    mappings += [f"{table}={','.join(items)}"] if set(items) - {IGNORED, UNNAMED, ""} else []
    edits = {"columns": "\n".join(mappings), "decimal": form.get("decimal", "")}
    enter(bench(), number, [Edit(WHOLE, name, text) for name, text in edits.items()])
    found = standing(number)
    if (form.get("save") or form.get("order_title", "").strip()) and not (found.obstacles or found.unread):
        _set_order(number)
        if not (order := order_of(bench(), delivery_of(number))):
            raise InputError("That order is no longer saved. Choose another.")
        # The next delivery's files have other numbers in their names.
        general = [re.sub(r"\d+(?=.*=)", "*", mapping) for mapping in found.terms.submission.columns]
        save_reading(register(), order[0].id, general, form.get("decimal") or None, person())
