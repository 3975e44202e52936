"""Opening a delivery again, so that its documents can be amended. One from the command line gets a delivery first."""

from collections.abc import Iterator, Mapping, Sequence

from measurements.containers.files import File
from measurements.containers.machines.pairing import descriptions_of
from qa.certificates.amendments import Amendment, check_amendable, check_reason
from qa.certificates.submission import Submission, stored_submission
from qa.deliveries import journal
from qa.deliveries.bench import Bench
from qa.deliveries.journal import FOLLOWS, LOT_REPORT, PART, WHOLE, Delivery, find_delivery, write
from qa.deliveries.judging.parts import CHOSEN_ROWS, KNOWN_AS, ROW_OWNER, TOGETHER, key_for
from qa.deliveries.judging.records import EYE, NOT_OK, OK
from qa.deliveries.judging.terms import OUR, follows_value, is_a_field
from qa.deliveries.readings import values_in
from qa.deliveries.uploads import store
from qa.lots.plans import inspection_in, marks_of
from qa.register import documents
from qa.register.database import transaction
from qa.sources import Source
from qa.specification.entries import entered_statements
from qa.specification.fields import ANSWERS, LIMITS, LOT_FIELDS
from reports.records.inspection import Record
from reports.records.lot import Lot
from standards.phrases import InputError

_OF_THE_RECEIPT = ("delivery_note", "received")


def reopen(bench: Bench, number: int, reason: str = "") -> None:
    with transaction(bench.connection, writing=True):
        if reason.strip():
            write(bench.connection, number, [(WHOLE, "reason", reason.strip())], bench.person)
        if not find_delivery(bench.connection, number).is_open:
            write(bench.connection, number, [(WHOLE, "state", "")], bench.person)


def open_again(bench: Bench, number: int, reason: str) -> int:
    """The number of the delivery, which is open now; or of the one in which its documents in force are amended."""
    with transaction(bench.connection, writing=True):
        if document := find_delivery(bench.connection, number).value("document"):
            newest = documents.newest_version(bench.connection, int(document))
            if newest.is_in_force:
                return open_to_amend(bench, newest.number, reason)
            return open_to_issue_anew(bench, newest.number)
        reopen(bench, number)
    return number


def open_to_amend(bench: Bench, document: int, reason: str) -> int:
    """The number of an open delivery which, once it is changed and issued, amends that document."""
    check_reason(Amendment(document, reason))
    with transaction(bench.connection, writing=True):
        check_amendable(bench.connection, document)
        return _open_behind(bench, document, reason)


def open_to_issue_anew(bench: Bench, document: int) -> int:
    """The number of an open delivery that holds what a withdrawn document was made from."""
    with transaction(bench.connection, writing=True):
        entry = documents.entry(bench.connection, document)
        if not entry.withdrawal:
            raise InputError("Document {} was not withdrawn. To correct it, amend it.", entry.shown_number)
        return _open_behind(bench, document, "")


def _open_behind(bench: Bench, document: int, reason: str) -> int:
    number = journal.delivery_of_document(bench.connection, document)
    delivery = find_delivery(bench.connection, number) if number else None
    if not number or not delivery or _was_amended_elsewhere(bench, delivery):
        number = _delivery_from(bench, document, delivery)
    reopen(bench, number, reason)
    return number


def _was_amended_elsewhere(bench: Bench, delivery: Delivery) -> bool:
    """Whether a document in force says what the delivery does not know. Issued again, it would undo that."""
    issued = (int(values["document"]) for values in delivery.subjects.values() if "document" in values)
    return any(documents.entry(bench.connection, number).replaced_by for number in issued)


def _delivery_from(bench: Bench, document: int, earlier: Delivery | None) -> int:
    """A new delivery that holds what the document, or each of a lot's, was made from."""
    connection, stored = bench.connection, documents.stored(bench.connection, document)
    issued = [part.number for part in stored.parts if part.number] if isinstance(stored, Lot) else [document]
    newest = [documents.newest_version(connection, number).number for number in issued]
    submissions = {number: stored_submission(connection, number) for number in newest}
    if len({_terms_of(submission) for submission in submissions.values()}) != 1:
        raise InputError("The parts of this lot were not all judged by one order. Amend each part by itself.")
    first, values = submissions[newest[0]], {number: _values_of(each) for number, each in submissions.items()}
    whole = _of_the_whole(list(values.values())) | {"columns": "\n".join(first.columns), "decimal": first.decimal or ""}
    whole |= {name: earlier.value(name) for name in _OF_THE_RECEIPT if earlier and name not in whole}
    whole |= {"document": str(document), "lang": stored.lang} | _of_the_plan(bench, stored)
    whole[FOLLOWS] = follows_value(first.follows)
    number = journal.new_delivery(connection, bench.person)
    write(connection, number, [(WHOLE, name, text) for name, text in whole.items() if text], bench.person)
    if first.order:
        _stored_once(bench, number, first.order, journal.ORDER)
    for of_a_part, submission in submissions.items():
        key, serial = key_for(f"document {of_a_part}"), documents.entry(connection, of_a_part).serial
        typed = {name: text for name, text in values[of_a_part].items() if name not in (*whole, *LOT_FIELDS)}
        typed |= {KNOWN_AS: serial, "document": str(of_a_part)}
        write(connection, number, [(PART + key, *pair) for pair in typed.items()], bench.person)
        _store_files(bench, number, key, submission)
    # What could not be read has no document, and must not drop out of the lot unseen.
    for part in (part for part in stored.parts if not part.number) if isinstance(stored, Lot) else ():
        write(connection, number, [(PART + key_for(part.name), "serial", part.serial or part.name)], bench.person)
    write(connection, number, [(WHOLE, journal.COPY_OF, str(document))], bench.person)
    return number


def _terms_of(submission: Submission) -> tuple[object, ...]:
    return submission.order and submission.order.sha256, tuple(submission.columns), submission.decimal


def _values_of(submission: Submission) -> dict[str, str]:
    """All that was entered for a part, as a delivery's entries."""
    values = {EYE + check.id: OK if check.is_ok else NOT_OK for check in submission.checks}
    for name, text in fields_of(submission):
        values[name] = f"{values[name]},{text}" if name in values and name in ANSWERS else text
    for source in (source for source in submission.sources if source.is_typed):
        facts, figures = values_in(source)
        values |= {OUR + name: text for name, text in facts.items()} | figures
    return values


def fields_of(submission: Submission) -> Iterator[tuple[str, str]]:
    for statement in entered_statements(submission.fields):
        text, unit = statement.value.text(), statement.value.unit
        # The journal keeps no empty text, and an empty list still outranks the order's.
        if text or not statement.name.startswith(LIMITS):
            yield statement.name, f"{text} {unit}" if unit else text or "[]"


def _of_the_whole(parts: Sequence[Mapping[str, str]]) -> dict[str, str]:
    """The values that are the delivery's: those of the lot and of our bench, and the fields that all parts share."""
    fields = {name for name, _ in _flat(parts) if is_a_field(name)}
    shared = {name for name in fields - {"serial", *ANSWERS} if len({part.get(name) for part in parts}) == 1}
    return {name: text for name, text in _flat(parts) if name in (*shared, *LOT_FIELDS) or name.startswith(OUR)}


def _flat(parts: Sequence[Mapping[str, str]]) -> Iterator[tuple[str, str]]:
    return (pair for part in parts for pair in part.items())


def _of_the_plan(bench: Bench, stored: Record | Lot) -> dict[str, str]:
    if not isinstance(stored, Lot):
        return {"lot_size": "1"}
    marks = marks_of(stored.lot, stored.purchase_order, stored.parts)
    by_history = inspection_in(bench.connection, stored.supplier, stored.part_number, marks)[0]
    was_asked_for = stored.plan.inspection not in (by_history, "stopped")
    return {LOT_REPORT: str(stored.number), "inspection": stored.plan.inspection if was_asked_for else ""}


def _store_files(bench: Bench, number: int, key: str, submission: Submission) -> None:
    for layout in submission.layouts:
        _stored_once(bench, number, layout, journal.LAYOUT)
    for enclosure in submission.enclosures:
        _stored_once(bench, number, enclosure, journal.ATTACHMENT, key)
    for index, source in enumerate(submission.sources):
        if not source.is_typed:
            _store_source(bench, number, key, source, f"{key} {index}")


def _store_source(bench: Bench, number: int, key: str, source: Source, mark: str) -> None:
    said = {"measured_by": source.measured_by, "instrument": source.instrument, CHOSEN_ROWS: "yes"}
    said |= {TOGETHER: mark} if source.rows_of is None else {ROW_OWNER + source.rows_of: key}
    descriptions = descriptions_of({file.name: file.content for file in source.files}).values()
    for file in source.files:
        is_shared = source.rows_of is not None or file.name in descriptions
        subject = _stored_once(bench, number, file, journal.MEASUREMENTS, "" if is_shared else key)
        write(bench.connection, number, [(subject, *pair) for pair in said.items() if pair[1]], bench.person)


def _stored_once(bench: Bench, number: int, file: File, role: str, part: str = "") -> str:
    """The subject of the file, which is stored unless it is of several parts, and is there already."""
    delivery, sha256 = find_delivery(bench.connection, number), file.sha256
    same = (upload.subject for upload in delivery.having(role) if upload.sha256 == sha256 and not part)
    return next(same, "") or store(bench, delivery, file, role, part)
