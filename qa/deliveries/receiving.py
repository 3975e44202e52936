"""Opening a delivery, giving it its order, and discarding it."""

import datetime as dt
from collections.abc import Mapping

from qa.deliveries.bench import Bench
from qa.deliveries.entering import Edit, enter
from qa.deliveries.journal import (
    DISCARDED,
    FAILED_SERIAL,
    WHOLE,
    WHY_CLOSED,
    Delivery,
    find_delivery,
    new_delivery,
    write,
)
from qa.deliveries.judging.standing import standing_of
from qa.deliveries.judging.terms import check_quantity, fault_of_our_fields, order_value, terms_of
from qa.deliveries.judging.ties import locked, tie
from qa.limits import limits_of
from qa.register.database import transaction
from qa.register.revisions import Revision
from standards.phrases import InputError, quoted


def receive(bench: Bench, values: Mapping[str, str], order: Revision | None) -> int:
    """Opens a delivery with these values, received today unless they say otherwise, and gives its number."""
    with transaction(bench.connection, writing=True):
        number = new_delivery(bench.connection, bench.person)
        given = {"received": dt.date.today().isoformat()} | {name: text for name, text in values.items() if text}
        # The quantity says whether there is a part for the serial.
        serial = given.pop("serial", "")
        enter(bench, number, [Edit(WHOLE, name, text) for name, text in given.items()])
        enter(bench, number, [Edit(WHOLE, "serial", serial)])
        set_order(bench, number, order)
    return number


def set_order(bench: Bench, number: int, order: Revision | None) -> None:
    """From now on the delivery is judged by this revision, whatever becomes of the order."""
    if order and order.is_retired:
        raise InputError("The order {} is retired. Restore it, or choose another.", order.title)
    value = order_value(order) if order else ""
    with locked(bench, number) as (delivery, parts):
        if value != delivery.value("order"):
            tie(bench, delivery, parts)
            write(bench.connection, number, [(WHOLE, "order", value)], bench.person)


def check_terms(bench: Bench, number: int) -> None:
    """Raises what is wrong with the delivery's fields, for a caller that is shown no page."""
    delivery = find_delivery(bench.connection, number)
    check_quantity(delivery.value("lot_size"))
    if received := delivery.value("received"):
        try:
            dt.date.fromisoformat(received)
        except ValueError:
            raise InputError("{} is no day of receipt. Write it as 2026-03-24.", quoted(received)) from None
    limits_of(terms_of(bench, delivery, "en").submission.request())
    if fault := fault_of_our_fields(delivery):
        raise InputError("{}", fault)


def discard(bench: Bench, number: int, reason: str = "") -> None:
    """Closes a delivery with no further document. What it holds stays in the register, and it can be opened again."""
    # The files are read before the register is locked, and are then remembered.
    _failed_serials(bench, find_delivery(bench.connection, number))
    with transaction(bench.connection, writing=True):
        if reason.strip():
            enter(bench, number, [Edit(WHOLE, WHY_CLOSED, reason)])
        serials = _failed_serials(bench, find_delivery(bench.connection, number))
        failed = [(WHOLE, FAILED_SERIAL, serial) for serial in serials if serial]
        write(bench.connection, number, [*failed, (WHOLE, "state", DISCARDED)], bench.person)


def lacks_a_reason_to_close(bench: Bench, delivery: Delivery) -> bool:
    """Whether closing it would leave a failed part with no document, and nobody has said why."""
    return not (delivery.value("document") or delivery.value(WHY_CLOSED)) and bool(_failed_serials(bench, delivery))


def _failed_serials(bench: Bench, delivery: Delivery) -> list[str]:
    parts = standing_of(bench, delivery, "en").parts if delivery.is_open else ()
    return [part.part.serial for part in parts if part.inspected.has_failed]
