"""Who may concede a part: where approval takes a second person, nobody who inspected it."""

from collections.abc import Iterator, Sequence

from qa.deliveries.approval.work import inspectors_of
from qa.deliveries.bench import Bench
from qa.deliveries.journal import delivery_of_document, find_delivery
from qa.nonconformances.lineage import versions_of
from qa.nonconformances.standing import find_nonconformance
from qa.nonconformances.steps import part_named, read_decision
from qa.people.roles import NotAllowedError
from qa.people.settings import needs_a_second_person
from qa.register import documents
from reports.records.inspection import COMMAND_LINE, Signoff


def check_concession(bench: Bench, number: int, decision: str, serials: Sequence[str]) -> None:
    """Refuses this person's concession of goods that they worked on."""
    if bench.person in ("", COMMAND_LINE) or not needs_a_second_person(bench.connection):
        return
    inspectors = (signoff.name for signoff in _inspectors(bench, number, serials))
    if read_decision(decision) == "use-as-is" and bench.person in inspectors:
        raise NotAllowedError("You have inspected these goods, so a second person must concede them.")


def _inspectors(bench: Bench, number: int, serials: Sequence[str]) -> Iterator[Signoff]:
    connection = bench.connection
    found = find_nonconformance(connection, number)
    parts = [part_named(found, serial) for serial in serials] or found.parts
    inspections = {entry.number for part in parts for entry in (part.first, part.latest)}
    deliveries = {found.delivery}
    for document in {version for inspection in inspections for version in versions_of(connection, inspection)}:
        deliveries.add(delivery_of_document(connection, document))
        certificate = documents.stored(connection, document).certificate
        yield from certificate.approval.inspected if certificate and certificate.approval else ()
    for delivery in filter(None, deliveries):
        yield from inspectors_of(bench, find_delivery(connection, delivery))
