"""Opening the delivery in which a reworked part is inspected again. It has the first one's order, and no figure."""

import datetime as dt
from collections.abc import Iterator

from qa.certificates.submission import stored_submission
from qa.deliveries import journal
from qa.deliveries.amending import fields_of
from qa.deliveries.bench import Bench
from qa.deliveries.entering import COLUMN
from qa.deliveries.journal import FOLLOWS, PART, WHOLE, find_delivery, write
from qa.deliveries.judging.parts import ONLY
from qa.deliveries.judging.terms import DEFAULT, follows_value
from qa.deliveries.uploads import store
from qa.judging.by_eye import CHECKS
from qa.nonconformances.standing import FAILING, find_nonconformance
from qa.nonconformances.steps import part_named
from qa.nonconformances.store import add_step
from qa.register import documents
from qa.register.database import transaction
from qa.specification.fields import ANSWERS, FIELDS, LOT_FIELDS, is_a_condition
from reports.records.inspection import FieldValue, Follows, Record
from reports.records.nonconformance import Nonconformance, Part, Step
from standards.phrases import InputError


def inspect_again(bench: Bench, number: int, serial: str = "") -> int:
    """The number of the delivery for that part of a nonconformance. One that is open already is given again."""
    connection = bench.connection
    with transaction(connection, writing=True):
        found = find_nonconformance(connection, number)
        part = _reworked(found, serial)
        follows = follows_value(Follows(number, part.latest.number, part.latest.shown_number))
        for begun in (step.delivery for step in found.steps_of("reinspecting") if step.delivery):
            if (earlier := find_delivery(connection, begun)).is_open and earlier.value(FOLLOWS) == follows:
                return begun
        record, submission = (
            documents.record_of(connection, part.latest.number),
            stored_submission(connection, part.latest.number),
        )
        delivery = journal.new_delivery(connection, bench.person)
        values = {"lot_size": "1", "received": dt.date.today().isoformat(), "lang": record.lang, FOLLOWS: follows}
        values |= dict(_from_the_files(record))
        values |= {name: text for name, text in fields_of(submission) if _stays(name)}
        values |= {"columns": "\n".join(submission.columns), "decimal": submission.decimal or ""}
        failed = (result.id for result in record.results if result.verdict in FAILING)
        values |= {COLUMN + name: "shown" for name in failed if name not in CHECKS}
        first = journal.delivery_of_document(connection, part.latest.number)
        values["order"] = find_delivery(connection, first).value("order") if first else ""
        entries = [(WHOLE, name, text) for name, text in values.items() if text]
        write(connection, delivery, [*entries, (PART + ONLY, "serial", part.latest.serial)], bench.person)
        if submission.order and not values["order"]:
            store(bench, find_delivery(connection, delivery), submission.order, journal.ORDER)
        add_step(
            connection, number, Step(sort="reinspecting", parts=(part.latest.number,), delivery=delivery), bench.person
        )
    return delivery


def _reworked(found: Nonconformance, serial: str) -> Part:
    waiting = [part for part in found.parts if part.awaits_inspection]
    if not serial and waiting[1:]:
        raise InputError("Several parts are reworked. Name the one to inspect by its serial number.")
    part = part_named(found, serial) if serial else next(iter(waiting), None)
    if part is None or not part.awaits_inspection:
        raise InputError("No such part waits for a new inspection. Decide on rework first.")
    return part


def _stays(name: str) -> bool:
    """Whether a field is of the part or its terms, and not of the first measurement."""
    return not is_a_condition(name) and name not in ("serial", "remarks", *ANSWERS, *LOT_FIELDS)


def _from_the_files(record: Record) -> Iterator[tuple[str, str]]:
    """What only the first files said of the part and its terms. The new files may name the customer themselves."""
    for field in record.fields:
        if field.origin == "file" and not field.implied_by and _stays(field.name) and field.name in FIELDS:
            name = DEFAULT + field.name if field.name == "customer" else field.name
            yield name, f"{_as_typed(record.spec[field.name])} {FIELDS[field.name].unit}".strip()


def _as_typed(value: FieldValue) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    return str(value).lower() if isinstance(value, bool) else str(value)
