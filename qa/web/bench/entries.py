"""From a page's fields to a delivery's entries. One form carries them all, and each of its buttons saves them."""

from collections.abc import Iterator

from flask import request

from qa.deliveries.entering import COLUMN, Edit, add_part, enter, settle_clash
from qa.deliveries.journal import WHOLE, Delivery, find_delivery
from qa.deliveries.judging.standing import Standing, standing_of
from qa.deliveries.judging.terms import order_of
from qa.deliveries.readings import with_unit
from qa.deliveries.receiving import set_order
from qa.deliveries.uploads import add_files, set_role
from qa.orders.saved import find_order
from qa.web.pages import language
from qa.web.uploads import sent_files
from qa.web.visit import bench, register
from standards.phrases import InputError


def field_name(subject: str, name: str, unit: str | None = None) -> str:
    """The name of a form's field. A figure's has the unit that stands beside it, which is stored with it."""
    return "|".join(("enter", subject, unit or "", name))


def delivery_of(number: int) -> Delivery:
    return find_delivery(register(), number)


def standing(number: int) -> Standing:
    return standing_of(bench(), delivery_of(number), language())


def is_live() -> bool:
    """Whether the page's script asks, and takes from the answer only what it must."""
    return "Screwqa-Live" in request.headers


def save(number: int, part: str = "") -> list[str]:
    """Stores all that the form brings, and gives what there is to say about it. Files go to the part, if any."""
    form, seen = request.form, request.form.get("since", 0, type=int)
    enter(bench(), number, _edits(seen))
    if form.get("column"):
        enter(bench(), number, [Edit(WHOLE, COLUMN + form["column"], "shown")])
    if form.get("new_serial", "").strip():
        add_part(bench(), number, form["new_serial"])
    for key, value in form.items():
        sort, _, rest = key.partition("|")
        if sort == "clash":
            settle_clash(bench(), number, *rest.partition("|")[::2], value)
        elif sort == "role" and rest.isdecimal():
            set_role(bench(), number, int(rest), value)
    said = []
    try:
        said += add_files(bench(), number, sent_files("files", "folder"), part=part)
        _change_order(number, seen)
    except InputError as error:
        said.append(error.message)
    return said


def _edits(seen: int) -> Iterator[Edit]:
    for key, text in request.form.items():
        if key.startswith("enter|") and key.count("|") >= 3:
            _, subject, unit, name = key.split("|", 3)
            # The script saves field by field, and knows for each what it showed last.
            since = request.form.get(f"since|{key}", seen, type=int)
            yield Edit(subject, name, with_unit(text, unit) if unit else text, since)


def _change_order(number: int, seen: int) -> None:
    delivery = delivery_of(number)
    shown, chosen = order_of(bench(), delivery.as_of(seen)), request.form.get("order")
    if "newest_order" in request.form and shown:
        chosen = shown[0].id
    elif chosen is None or chosen == (shown[0].id if shown else ""):
        return
    if delivery.value("order") != delivery.as_of(seen).value("order"):
        raise InputError("Somebody has chosen another order meanwhile. Check it, and choose again.")
    set_order(bench(), number, find_order(register(), chosen) if chosen else None)
