"""Opening a delivery again, so that its documents can be amended. One from the command line gets a delivery first."""

from collections.abc import Iterable, Sequence

from measurements.containers.files import File
from measurements.vocabulary.words import field_name
from qa.certificates.amendments import Amendment, check_reason
from qa.certificates.submission import Submission, stored_submission
from qa.deliveries import journal
from qa.deliveries.bench import Bench
from qa.deliveries.journal import PART, WHOLE, find_delivery, write
from qa.deliveries.judging.parts import KNOWN_AS, key_for
from qa.deliveries.judging.records import EYE, NOT_OK, OK
from qa.deliveries.uploads import store
from qa.register import documents
from qa.register.database import transaction
from qa.specification.fields import ANSWERS
from reports.records.lot import Lot
from standards.phrases import InputError


def reopen(bench: Bench, number: int, reason: str = "") -> None:
    with transaction(bench.connection, writing=True):
        find_delivery(bench.connection, number)
        write(bench.connection, number, [(WHOLE, "reason", reason.strip()), (WHOLE, "state", "")], bench.person)


def open_to_amend(bench: Bench, document: int, reason: str) -> int:
    """The number of an open delivery which, once it is changed and issued, amends that document."""
    check_reason(Amendment(document, reason))
    with transaction(bench.connection, writing=True):
        if later := documents.entry(bench.connection, document).replaced_by:
            raise InputError("Document {} was replaced by document {} already. Amend that one.", document, later)
        number = journal.delivery_of_document(bench.connection, document) or _delivery_from(bench, document)
        reopen(bench, number, reason)
    return number


def _delivery_from(bench: Bench, document: int) -> int:
    """A new delivery that holds what the document, or each of a lot's, was made from."""
    connection, stored = bench.connection, documents.stored(bench.connection, document)
    numbers = [part.number for part in stored.parts if part.number] if isinstance(stored, Lot) else [document]
    numbers = [documents.in_force_after(connection, own) for own in numbers]
    submissions = [stored_submission(connection, own) for own in numbers]
    number, first = journal.new_delivery(connection, bench.person), submissions[0]
    fields = list(map(_fields_of, submissions))
    common = {name: text for name, text in fields[0].items() if all(other.get(name) == text for other in fields)}
    common = {name: text for name, text in common.items() if name not in ("serial", *ANSWERS)}
    values = common | {"columns": "\n".join(first.columns), "decimal": first.decimal or "", "lang": stored.lang}
    values |= {"document": str(document)} | ({} if isinstance(stored, Lot) else {"lot_size": "1"})
    write(connection, number, [(WHOLE, name, text) for name, text in values.items() if text], bench.person)
    _store_once(bench, number, filter(None, [first.order]), journal.ORDER)
    for own, submission, own_fields in zip(numbers, submissions, fields, strict=True):
        key = key_for(f"document {own}")
        typed = {name: text for name, text in own_fields.items() if name not in common}
        typed |= {EYE + check.id: OK if check.is_ok else NOT_OK for check in submission.checks}
        typed |= {KNOWN_AS: documents.entry(connection, own).serial, "document": str(own)}
        write(connection, number, [(PART + key, *pair) for pair in typed.items()], bench.person)
        _store_files(bench, number, key, submission)
    return number


def _store_files(bench: Bench, number: int, key: str, submission: Submission) -> None:
    _store_once(bench, number, submission.layouts, journal.LAYOUT)
    _store_once(bench, number, submission.enclosures, journal.ATTACHMENT, key)
    for source in submission.sources:
        for subject in _store_once(bench, number, source.files, journal.MEASUREMENTS, "" if source.rows_of else key):
            said = {"measured_by": source.measured_by, "instrument": source.instrument}
            write(bench.connection, number, [(subject, *pair) for pair in said.items() if pair[1]], bench.person)


def _store_once(bench: Bench, number: int, files: Iterable[File], role: str, part: str = "") -> Sequence[str]:
    """Stores the files, but none twice that several parts share. Gives the subjects of the new ones."""
    subjects = []
    for file in files:
        delivery = find_delivery(bench.connection, number)
        if part or file.sha256 not in {upload.sha256 for upload in delivery.having(role)}:
            subjects.append(store(bench, delivery, file, role, part))
    return subjects


def _fields_of(submission: Submission) -> dict[str, str]:
    fields: dict[str, str] = {}
    for written, text, _ in submission.fields:
        name = field_name(written) or written
        fields[name] = f"{fields[name]},{text}" if name in fields and name in ANSWERS else text
    return fields
