"""Failures that are in no document, and of which whoever issues should know."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from measurements.vocabulary.words import fold
from qa.deliveries import journal
from qa.deliveries.bench import Bench
from qa.deliveries.journal import MEASUREMENTS, Delivery, Upload
from qa.deliveries.judging.files import shares_of, sources_of
from qa.deliveries.judging.parts import parts_of
from qa.deliveries.judging.records import inspected, recalled
from qa.deliveries.judging.standing import Standing
from qa.deliveries.judging.terms import Terms, terms_of
from qa.register import documents
from standards.verdicts import Verdict

# A serial that only a file states is in no journal, so the open deliveries last worked on are read too.
_LAST_OPEN = 25
# Of the deliveries whose journal has one of the serials. Only serials such as 1, 2, 3 come so often.
_MOST_JUDGED = 100


@dataclass(frozen=True)
class FailedElsewhere:
    delivery: Delivery
    serials: list[str]


def failed_elsewhere(bench: Bench, standing: Standing) -> list[FailedElsewhere]:
    """The other open or discarded deliveries in which one of these serials fails, newest first."""
    serials = {fold(part.part.serial) for part in standing.parts} - {""}
    if not serials:
        return []
    known = journal.serials_not_issued(bench.connection)
    named = list(dict.fromkeys(number for number, serial in known if fold(serial) in serials))
    numbers = {*named[:_MOST_JUDGED], *journal.unfinished(bench.connection)[:_LAST_OPEN]} - {standing.delivery.number}
    others = (journal.find_delivery(bench.connection, number) for number in sorted(numbers, reverse=True))
    found = (FailedElsewhere(other, list(_failing(bench, other, serials))) for other in others)
    return [failure for failure in found if failure.serials]


def failed_files(bench: Bench, standing: Standing) -> list[Upload]:
    """The files that are no longer judged, and by which alone a part would fail."""
    delivery, last_judged = standing.delivery, dict[str, int]()
    judged: set[str] = set()
    for entry in (entry for entry in delivery.entries if entry.name == "role"):
        if entry.value == MEASUREMENTS:
            judged.add(entry.subject)
        elif entry.subject in judged:
            judged.remove(entry.subject)
            last_judged[entry.subject] = entry.id - 1
    gone = (upload for upload in delivery.uploads if upload.subject in last_judged and upload.subject not in judged)
    return [
        upload for upload in gone if _fails(bench, delivery.as_of(last_judged[upload.subject]), standing.terms, upload)
    ]


def _failing(bench: Bench, delivery: Delivery, serials: set[str]) -> Iterator[str]:
    terms = terms_of(bench, delivery, "en")
    for part in parts_of(delivery, shares_of(bench, delivery, terms))[0]:
        if fold(part.serial) in serials and inspected(bench, delivery, terms, part).has_failed:
            issued = part.values.get("document")
            if not issued or documents.entry(bench.connection, int(issued)).verdict != Verdict.FAIL:
                yield part.serial


def _fails(bench: Bench, delivery: Delivery, terms: Terms, upload: Upload) -> bool:
    for part in parts_of(delivery, shares_of(bench, delivery, terms))[0]:
        if files := tuple(source for source in sources_of(delivery, part) if upload in source.uploads):
            alone = replace(inspected(bench, delivery, terms, part).inputs, files=files, typed=(), checks=())
            if recalled(bench, terms, alone).has_failed:
                return True
    return False
