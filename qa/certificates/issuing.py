"""Issuing and amending. A number is taken, and its document made and stored, in one transaction or not at all."""

import datetime as dt
import hashlib
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec
from msgspec.structs import replace

from measurements.containers.files import File
from qa.certificates.amendments import Amendment, amended_so, amending, check_reason
from qa.certificates.numbering import citing, numbered
from qa.certificates.signing import Sign
from qa.certificates.submission import Submission
from qa.instruments.tracing import check_calibration, traceability_of
from qa.nonconformances.raising import note_issue
from qa.nonconformances.standing import followed
from qa.register import documents
from qa.register.database import opened, transaction
from qa.register.documents import Attachment
from reports import render_pdf
from reports.names import field_text
from reports.records.inspection import Approval, Certificate, Issuer, Record
from reports.records.register import Entry
from standards.phrases import InputError, Phrase, joined, listed
from standards.verdicts import Verdict

# ISO/IEC 17025, 7.8.2 and 7.8.3.
_OF_THE_ISSUER = ("name", "address", "signatory")
OF_THE_PART = ("customer", "serial", "date", "instrument", "temperature")


@dataclass(frozen=True)
class Issued:
    record: Record
    pdf: File
    entry: Entry
    # False if the register had it already.
    is_new: bool
    # The other documents on that part which are in force.
    rivals: Sequence[Entry] = ()


def issue(
    register: Path,
    submission: Submission,
    issuer: Issuer | None,
    sign: Sign | None = None,
    amendment: Amendment | None = None,
    approval: Approval | None = None,
) -> Issued:
    record = submission.inspect()
    lacks = [*lacks_of_issuer(issuer), *lacks_of_part(record)]
    if lacks or issuer is None:
        raise refusal(lacks)
    if amendment:
        check_reason(amendment)
    with opened(register, create=True) as connection:
        return issue_record(connection, record, submission, issuer, sign, amendment, approval)


def issue_record(
    connection: sqlite3.Connection,
    record: Record,
    submission: Submission,
    issuer: Issuer,
    sign: Sign | None,
    amendment: Amendment | None = None,
    approval: Approval | None = None,
    *,
    is_raised_later: bool = False,
) -> Issued:
    """Numbers and stores a record that lacks nothing. If it was issued before, gives the stored document."""
    fingerprint = _fingerprint(record, issuer, submission)
    with transaction(connection, writing=True):
        check_calibration(connection, record)
        if amendment:
            entry = amended_so(connection, fingerprint, amendment)
        else:
            entry = documents.entry_of_inspection(connection, fingerprint)
        if entry:
            return _as_stored(connection, entry, wants_signature=sign is not None)
        certificate = certificate_for(connection, record, issuer, sign is not None, amendment, approval)
        number = documents.next_number(connection)
        record = replace(record, number=number, certificate=numbered(connection, certificate, number))
        pdf = File(f"document-{number}.pdf", sign(render_pdf(record)) if sign else render_pdf(record))
        stored = Attachment("record", File(f"document-{number}.json", f"{record.to_json()}\n".encode()))
        attachments = [Attachment("pdf", pdf), stored, *submission.attachments(record)]
        documents.add(connection, record, fingerprint, attachments)
        note_issue(connection, record, is_raised_later=is_raised_later)
        return Issued(
            record,
            pdf,
            documents.entry(connection, number),
            is_new=True,
            rivals=[documents.entry(connection, other) for other in certificate.others],
        )


def certificate_for(
    connection: sqlite3.Connection,
    record: Record,
    issuer: Issuer,
    signed: bool,
    amendment: Amendment | None,
    approval: Approval | None,
) -> Certificate:
    """The certificate that the record would get now. It names the other documents in force for its serial."""
    traceability = traceability_of(connection, record)
    certificate = replace(_certificate(record, issuer, signed), traceability=traceability, approval=approval)
    if amendment:
        certificate = amending(certificate, amendment, documents.record_of(connection, amendment.replaces), record)
    named = (str(record.spec.get(name, "")) for name in ("serial", "supplier", "part_number"))
    others = (entry.number for entry in documents.in_force_for(connection, *named))
    superseded = certificate.replaces, *(earlier.number for earlier in followed(connection, record))
    return citing(connection, replace(certificate, others=tuple(other for other in others if other not in superseded)))


def is_issued_as(
    connection: sqlite3.Connection, record: Record, issuer: Issuer, submission: Submission
) -> Entry | None:
    """The document of this very inspection, if there is one."""
    return documents.entry_of_inspection(connection, _fingerprint(record, issuer, submission))


def missing_fields(record: Record) -> list[str]:
    return [name for name in OF_THE_PART if record.spec.get(name, "") == ""]


def lacks_of_issuer(issuer: Issuer | None) -> list[str]:
    if issuer is None:
        return [
            Phrase("the issuer: give --issuer FILE, with its name, address and signatory").plainly(
                "the letterhead: fill it in, with the issuer's name, address and signatory"
            )
        ]
    missing = [name for name in _OF_THE_ISSUER if not getattr(issuer, name)]
    return (
        [
            Phrase("the issuer's {}: add that to the issuer's file", listed(missing)).plainly(
                "the issuer's name, address or signatory: complete the letterhead"
            )
        ]
        if missing
        else []
    )


def lacks_of_part(record: Record) -> list[str]:
    if missing := missing_fields(record):
        return [
            Phrase(
                "{}: add that to the measurement file or the order, or give --set {}=...", listed(missing), missing[0]
            ).plainly("{}: enter that", listed(map(field_text, missing)))
        ]
    # The supplier's day may have begun before ours.
    if str(date := record.spec["date"]) > (dt.date.today() + dt.timedelta(days=1)).isoformat():
        return [
            Phrase("a possible date: {} is in the future. Correct it, or give --set date=...", date).plainly(
                "a possible date: {} is in the future. Correct it.", date
            )
        ]
    return []


def refusal(lacks: Sequence[str]) -> InputError:
    opening = Phrase("Nothing was issued, and no number was used. The document lacks")
    return InputError(joined("\n - ", (opening, *lacks)))


def _certificate(record: Record, issuer: Issuer, signed: bool) -> Certificate:
    """The certificate, titled by verdict and role: EN 10204 is for a manufacturer whose part meets the order."""
    certificate = Certificate(
        title="inspection-report", issued=dt.date.today().isoformat(), issuer=issuer, signed=signed
    )
    if record.verdict != Verdict.PASS:
        return certificate
    by_maker = issuer.role == "manufacturer"
    return replace(certificate, title="inspection-certificate-3.1" if by_maker else "measurement-certificate")


def _fingerprint(record: Record, issuer: Issuer, submission: Submission) -> str:
    """A hash that is equal for the same inspection, whatever the file names, day, release or other parts' rows."""
    of_this_part = (file for source in submission.sources if source.rows_of is None for file in source.files)
    same = (
        sorted(file.sha256 for file in (*of_this_part, *submission.enclosures)),
        dict(record.spec),
        [
            (result.id, result.value and float(f"{result.value:.6g}"), result.lower, result.upper, result.verdict)
            for result in record.results
        ],
        record.lang,
        (issuer.name, issuer.address, issuer.signatory, issuer.role),
        *((question.sheet, question.place) for question in record.questions),
        *_whose_readings(record, submission),
        *filter(None, [record.follows]),
    )
    return hashlib.sha256(msgspec.json.encode(same, order="sorted")).hexdigest()


def _whose_readings(record: Record, submission: Submission) -> list[tuple[str, str, str, str]]:
    """Each reading with whose it is. Empty where the fields say all, so that stored fingerprints still match."""
    is_said = any(source.measured_by or source.instrument for source in submission.sources)
    is_mixed = {"us", "supplier"} <= {file.measured_by for file in record.inputs}
    if not (is_said or is_mixed or submission.sources[1:]):
        return []
    return sorted(
        (result.id, reading.measured_by, reading.instrument, "" if reading.value is None else f"{reading.value:.6g}")
        for result in record.results
        for reading in result.readings
    )


def _as_stored(connection: sqlite3.Connection, entry: Entry, *, wants_signature: bool) -> Issued:
    record = documents.record_of(connection, entry.number)
    if wants_signature and not (record.certificate and record.certificate.signed):
        raise InputError(
            Phrase(
                "This inspection was issued as document {}, without a signature. To have one, amend it: "
                "screwqa register amend {} --sign FILE --reason TEXT",
                entry.shown_number,
                entry.shown_number,
            ).plainly(
                "This inspection was issued as document {}, without a signature. To have one, amend it.",
                entry.shown_number,
            )
        )
    return Issued(record, documents.files(connection, entry.number, "pdf")[0], entry, is_new=False)
