"""A document that takes the place of an earlier one."""

import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass

from msgspec.structs import replace

from measurements.vocabulary.words import fold
from qa.register import documents
from reports.digits import NOTHING
from reports.language import translated
from reports.records.inspection import Certificate, Record, Traceability
from reports.records.lot import Lot
from reports.records.register import Entry
from reports.wording import verdict_text
from standards.phrases import InputError, Phrase, quoted

LONGEST_REASON = 1000
_LONGEST_CHANGE = 120


@dataclass(frozen=True)
class Amendment:
    replaces: int
    reason: str


def amended_so(connection: sqlite3.Connection, fingerprint: str, amendment: Amendment) -> Entry | None:
    """The entry of this very amendment, if it was made before: a command that was cut off can be given again."""
    earlier = documents.entry(connection, amendment.replaces)
    if earlier.is_in_force:
        return None
    same = documents.entry_of_inspection(connection, fingerprint)
    made = documents.record_of(connection, same.number).certificate if same else None
    if not (made and made.replaces == earlier.number and made.reason.split() == amendment.reason.split()):
        check_amendable(connection, earlier.number)
    return same


def check_amendable(connection: sqlite3.Connection, number: int) -> None:
    """Refuses a document that is no longer in force."""
    newest = documents.newest_version(connection, number)
    if newest.withdrawal:
        raise InputError(
            "Document {} was withdrawn, and cannot be amended. Issue its inspection anew.", newest.shown_number
        )
    if newest.number != number:
        earlier = documents.entry(connection, number).shown_number
        raise InputError(
            "Document {} was replaced by document {} already. Amend that one.", earlier, newest.shown_number
        )


def check_reason(amendment: Amendment) -> None:
    if not 0 < len(amendment.reason.strip()) <= LONGEST_REASON:
        raise InputError(
            Phrase(
                "--reason: an amendment must say why it is made. Say so in up to {} characters.", LONGEST_REASON
            ).plainly("An amendment must say why it is made. Say so in up to {} characters.", LONGEST_REASON)
        )


def shown_number(issued: Record | Lot) -> str:
    return (issued.certificate and issued.certificate.printed_number) or str(issued.number)


def check_stays_signed(earlier: Record | Lot, *, is_signed: bool) -> None:
    if earlier.certificate and earlier.certificate.signed and not is_signed:
        number = shown_number(earlier)
        raise InputError(
            Phrase("Document {} is signed, and so must its amendment be. Give --sign FILE.", number).plainly(
                "Document {} is signed, and so must its amendment be. Have screwqa started with the signing key.",
                number,
            )
        )


def amending(certificate: Certificate, amendment: Amendment, earlier: Record, record: Record) -> Certificate:
    """The certificate as an amendment. It cannot lose its signature, nor become another part's unless confirmed."""
    number, was, serial = shown_number(earlier), str(earlier.spec["serial"]), str(record.spec["serial"])
    check_stays_signed(earlier, is_signed=certificate.signed)
    if fold(was) != fold(serial) and any(field.name == "serial" and field.origin == "file" for field in record.fields):
        raise InputError(
            Phrase(
                "Document {} is of serial {}, but the files are of {}. "
                "Give that part's files; or, if the serial was wrong, confirm the right one with --set serial=...",
                number,
                quoted(was),
                quoted(serial),
            ).plainly(
                "Document {} is of serial {}, but the files are of {}. Give that part's files; or, if the "
                "serial was wrong, enter the right one.",
                number,
                quoted(was),
                quoted(serial),
            )
        )
    changes = tuple(translated(change, record.lang) for change in _changes(earlier, record, certificate))
    return replace(certificate, replaces=amendment.replaces, reason=" ".join(amendment.reason.split()), changes=changes)


def is_traced_otherwise(earlier: Record, record: Record, traceability: tuple[Traceability, ...]) -> bool:
    """Whether the register now says something else of its instruments, or of their U, than the earlier document."""
    if earlier.certificate and earlier.certificate.traceability != traceability:
        return True
    was, now = (
        {(result.id, reading.uncertainty) for result in document.results for reading in result.readings}
        for document in (earlier, record)
    )
    return bool(traceability) and {pair for pair in was if pair[1]} != {pair for pair in now if pair[1]}


def _changes(earlier: Record, record: Record, certificate: Certificate) -> Iterator[str]:
    """A line for each change from the earlier record: ISO/IEC 17025, 7.8.8, wants each to be identified."""
    if earlier.verdict != record.verdict:
        yield Phrase("{}: {} → {}", Phrase("Verdict"), verdict_text(earlier.verdict), verdict_text(record.verdict))
    if {file.sha256 for file in earlier.inputs} != {file.sha256 for file in record.inputs}:
        yield Phrase("Measurements")
    if earlier.certificate and not earlier.certificate.issuer.looks_like(certificate.issuer):
        yield Phrase("Authorised by")
    if is_traced_otherwise(earlier, record, certificate.traceability):
        yield Phrase("Traceability")
    before, after = ({field.name: field for field in document.fields} for document in (earlier, record))
    for name, field in (before | after).items():
        if earlier.spec.get(name) != record.spec.get(name):
            old, new = (side[name].shown if name in side else NOTHING for side in (before, after))
            yield field.label if len(old + new) > _LONGEST_CHANGE else Phrase("{}: {} → {}", field.label, old, new)
