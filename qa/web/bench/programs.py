"""The addresses that take fields by their plain names: receiving a delivery, and those that programs post to."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from measurements.containers.files import File
from measurements.vocabulary.headings import IGNORED, UNNAMED
from measurements.vocabulary.words import characteristic_id
from qa.deliveries.entering import Edit, enter
from qa.deliveries.issuing import issue_unshown, state_of
from qa.deliveries.journal import ATTACHMENT, MEASUREMENTS, WHOLE
from qa.deliveries.judging.parts import CHOSEN_ROWS, TOGETHER
from qa.deliveries.judging.standing import Standing, standing_of
from qa.deliveries.judging.terms import is_a_field, order_of
from qa.deliveries.readings import LENGTH, READING, with_unit
from qa.deliveries.receiving import receive, set_order
from qa.deliveries.uploads import add_files, set_role
from qa.orders.saved import find_order, import_order, save_order, save_reading, saved_orders
from qa.register.database import transaction
from qa.register.revisions import Revision
from qa.specification.fields import ANSWERS
from qa.web.access.roles import needs, require, status_of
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
_OF_ONE_DELIVERY = (
    "serial",
    "lot",
    "date",
    "temperature",
    "inspector",
    "remarks",
    "lot_size",
    *ANSWERS,
    *_OF_A_DELIVERY,
)


@programs.post("")
@needs("inspector")
def start() -> ResponseReturnValue:
    _check_who_saves_an_order()
    values = _fields() | {name: request.form[name] for name in _OF_A_DELIVERY if name in request.form}
    is_a_lot = request.form.get("what") == "lot" or any(upload.filename for upload in request.files.getlist("folder"))
    if not (is_a_lot or values.get("lot_size")):
        values["lot_size"] = "1"
    try:
        with transaction(register(), writing=True):
            order, values = _order_and_rest(values)
            number = receive(bench(), values, order)
    except InputError as error:
        return receiving_page(error.message), status_of(error)
    return _changed(number, lambda number: _add(number, sent_files("files", "folder")))


@programs.post("/<int:number>/<any(fields, readings, columns, files, order):change>")
@needs("inspector")
def change(number: int, change: str) -> ResponseReturnValue:
    _check_who_saves_an_order()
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
    before = _verdicts(standing_of(bench(), delivery_of(number), "en"))
    try:
        _enter(number)
        after = standing_of(bench(), delivery_of(number), "en")
        if _verdicts(after) != before:
            changed = Phrase("What was sent along has changed a verdict. It is saved, and nothing was issued.")
            return show_delivery(number, problem=changed), 409
        is_closed = not (after.delivery.is_open or after.delivery.late_entries)
        seen = None if is_closed else state_of(after)
        document = issue_unshown(bench(), number, language(), issuer(), settings().sign, seen)
    except InputError as error:
        return show_delivery(number, problem=error.message), status_of(error)
    return redirect(url_for("records.document", number=document), 303)


def _check_who_saves_an_order() -> None:
    if request.files.get("order_file") or request.form.get("order_title", "").strip() or request.form.get("save"):
        require("approver")


def _changed(number: int, change: Callable[[int], list[str] | None]) -> ResponseReturnValue:
    try:
        said = change(number)
    except InputError as error:
        return show_delivery(number, problem=error.message), status_of(error)
    # A browser is told what was left out. A program follows the address, as ever.
    if said and _is_from_the_page():
        return show_delivery(number, said)
    return redirect(url_for("delivery.show", number=number), 303)


def _verdicts(found: Standing) -> Counter[object]:
    """The verdicts of the whole, of its parts and of their results. A serial that is sent along changes none."""
    results = (result for part in found.parts if part.outline for result in part.outline.results)
    verdicts = [("whole", found.verdict), *(part.verdict for part in found.parts)]
    return Counter([*verdicts, *((result.id, result.verdict) for result in results)])


def _fields() -> dict[str, str]:
    return {name: text.strip() for name, text in request.form.items() if is_a_field(name)}


def _enter(number: int) -> None:
    """Stores the fields and the readings. An emptied one is taken back."""
    fields, is_whole_list = _fields(), request.path.endswith("/readings")
    serial = fields.pop("serial", None)
    enter(bench(), number, [Edit(WHOLE, name, text) for name, text in fields.items()])
    typed = {key.removeprefix(READING): text for key, text in request.form.items() if key.startswith(READING)}
    if not (typed or is_whole_list or serial is not None):
        return
    if part := standing(number).only_part:
        earlier = [name for name in part.part.values if name.startswith((READING, LENGTH))] if is_whole_list else []
        values = dict.fromkeys(earlier, "") | dict(_readings(typed))
        values |= {} if serial is None else {"serial": serial}
        enter(bench(), number, [Edit(part.part.subject, name, text) for name, text in values.items()])
    elif any(map(str.strip, typed.values())):
        raise InputError("The delivery has several parts. Type each reading in the row of its part.")
    elif serial:
        raise InputError("The delivery has several parts. Enter a serial number for its own part.")


def _readings(typed: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    for name, text in typed.items():
        yield READING + characteristic_id(name), with_unit(text, request.form.get(f"unit.{name}", ""))
        if LENGTH + name in request.form:
            yield LENGTH + characteristic_id(name), with_unit(request.form[LENGTH + name], "mm")


def _add(number: int, files: Iterable[File]) -> list[str]:
    """Adds a program's files of one part as `inspect` reads them: together, and under the serial that was given."""
    if _is_from_the_page() or not delivery_of(number).is_of_one:
        return add_files(bench(), number, files)
    only = standing(number).only_part
    part = only.part.key if only and "serial" in only.part.values else ""
    files = (File(file.name.rpartition("/")[2], file.content) for file in files)
    return add_files(bench(), number, files, part=part, said={TOGETHER: "posted", CHOSEN_ROWS: "yes" if part else ""})


def _is_from_the_page() -> bool:
    return "received" in request.form


def _change_files(number: int) -> None:
    """A file takes the place of an earlier one of its name."""
    if removed := request.form.get("remove", type=int):
        set_role(bench(), number, removed, "")
    earlier = {upload.name: upload.id for upload in delivery_of(number).having(MEASUREMENTS, ATTACHMENT)}

    def replacing() -> Iterator[File]:
        for file in sent_files("files"):
            if file.name in earlier:
                set_role(bench(), number, earlier.pop(file.name), "")
            yield file

    _add(number, replacing())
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
    earlier = delivery_of(number).value("named_columns").splitlines()
    mappings = [mapping for mapping in earlier if mapping.rpartition("=")[0] != table]
    mappings += [f"{table}={','.join(items)}"] if set(items) - {IGNORED, UNNAMED, ""} else []
    # One mapping is for whatever needs it, as in a lot. Several are each for the file or sheet that they name.
    in_force = mappings if mappings[1:] else [mapping.rpartition("=")[2] for mapping in mappings]
    edits = {"named_columns": "\n".join(mappings), "columns": "\n".join(in_force), "decimal": form.get("decimal", "")}
    enter(bench(), number, [Edit(WHOLE, name, text) for name, text in edits.items()])
    found = standing(number)
    if (form.get("save") or form.get("order_title", "").strip()) and not (found.obstacles or found.unread):
        _set_order(number)
        if not (order := order_of(bench(), delivery_of(number))):
            raise InputError("That order is no longer saved. Choose another.")
        # The next delivery's files have other numbers in their names.
        general = [re.sub(r"\d+(?=.*=)", "*", mapping) for mapping in found.terms.submission.columns]
        save_reading(register(), order[0].id, general, form.get("decimal") or None, person())
