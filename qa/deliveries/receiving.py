"""Opening a delivery, giving it its order, and discarding it."""

import datetime as dt
from collections.abc import Mapping

from qa.deliveries.bench import Bench
from qa.deliveries.entering import Edit, enter
from qa.deliveries.journal import DISCARDED, WHOLE, find_delivery, new_delivery, write
from qa.deliveries.judging.terms import order_value
from qa.register.database import transaction
from qa.register.revisions import Revision
from standards.phrases import InputError


def receive(bench: Bench, values: Mapping[str, str], order: Revision | None) -> int:
    """Opens a delivery with these values, received today unless they say otherwise, and gives its number."""
    with transaction(bench.connection, writing=True):
        number = new_delivery(bench.connection, bench.person)
        given = {"received": dt.date.today().isoformat()} | {name: text for name, text in values.items() if text}
        enter(bench, number, [Edit(WHOLE, name, text) for name, text in given.items()])
        set_order(bench, number, order)
    return number


def set_order(bench: Bench, number: int, order: Revision | None) -> None:
    """From now on the delivery is judged by this revision, whatever becomes of the order."""
    if order and order.is_retired:
        raise InputError("The order {} is retired. Restore it, or choose another.", order.title)
    value = order_value(order) if order else ""
    with transaction(bench.connection, writing=True):
        if value != find_delivery(bench.connection, number).value("order"):
            write(bench.connection, number, [(WHOLE, "order", value)], bench.person)


def discard(bench: Bench, number: int) -> None:
    """Closes a delivery with no further document. What it holds stays in the register, and it can be opened again."""
    with transaction(bench.connection, writing=True):
        find_delivery(bench.connection, number)
        write(bench.connection, number, [(WHOLE, "state", DISCARDED)], bench.person)
