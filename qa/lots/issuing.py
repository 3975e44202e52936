"""Storing a lot: a document for each part, and then one for the lot. Given again, it adds only what is missing."""

import datetime as dt
import hashlib
import sqlite3
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import msgspec
from msgspec.structs import replace as changed

from measurements.containers.files import File
from measurements.vocabulary.words import fold
from qa.certificates.amendments import Amendment, check_reason
from qa.certificates.issuing import is_issued_as, issue_record, lacks_of_issuer, lacks_of_part, refusal
from qa.certificates.numbering import numbered
from qa.certificates.signing import Sign
from qa.certificates.submission import Submission
from qa.instruments.tracing import lapses_of, no_pass
from qa.lots.calibration import issuable
from qa.lots.changes import lot_changes
from qa.lots.folder import files_of
from qa.lots.judged import Judged
from qa.lots.plans import is_same_lot, marks_of
from qa.lots.workers import MOST_TABLES_KEPT
from qa.nonconformances.raising import note_issue
from qa.register import documents
from qa.register.database import opened, transaction
from qa.register.documents import Attachment
from qa.sources import named_apart
from reports.documents.lot import lot_document
from reports.documents.whose import parties
from reports.language import translated
from reports.records.inspection import Approval, Certificate, Issuer, Record, to_json
from reports.records.lot import Lot, LotPart
from reports.records.register import Entry
from reports.renderers.pdf import render
from standards.phrases import InputError, Phrase, listed


def issue_lot(
    register: Path,
    lot: Lot,
    judged: Sequence[Judged],
    submission: Submission,
    issuer: Issuer | None,
    sign: Sign | None,
    on_part: Callable[[LotPart, bytes], None],
    progress: Callable[[Sequence[Judged]], Iterable[Judged]] = iter,
    approval: Approval | None = None,
    reason: str | None = None,
) -> tuple[Lot, bytes]:
    """The stored lot and its PDF. `judged` are its parts, in order; `on_part` gets each one's PDF once stored.

    A part that has changed since the lot was issued amends its document.
    """
    issuer = complete_issuer(lot, judged, issuer)
    if reason is not None:
        check_reason(Amendment(0, reason))
    why = reason or translated(Phrase("The lot was judged again."), lot.lang)
    table_files = lru_cache(maxsize=MOST_TABLES_KEPT)(files_of)
    parts = []
    with opened(register, create=True) as connection:
        listed_before = _documents_by_serial(connection, lot)
        found = issuable(lot, [lapses_of(connection, part.record()) if part.packed_record else [] for part in judged])
        if found.lapses:
            raise no_pass(found.lapses)
        lot = found.lot
        for place, (part, judged_part) in enumerate(zip(lot.parts, progress(judged), strict=True)):
            if judged_part.packed_record and place not in found.withheld:
                sources = [
                    share.source((files_of if share.rows_of is None else table_files)(share.item))
                    for share in judged_part.shares
                ]
                record, made_from = judged_part.record(), replace(submission, sources=named_apart(sources))
                with transaction(connection, writing=True):
                    same = is_issued_as(connection, record, issuer, made_from)
                    earlier = _to_amend(connection, part, record, same, listed_before.get(fold(part.serial), []))
                    amendment = Amendment(earlier, why) if earlier else None
                    issued = issue_record(
                        connection, record, made_from, issuer, sign, amendment, approval, is_raised_later=True
                    )
                part = changed(part, number=issued.entry.number)
                on_part(part, issued.pdf.content)
            parts.append(part)
        with transaction(connection, writing=True):
            return store_lot(
                connection, changed(lot, parts=tuple(parts)), issuer, sign, reason or "", approval=approval
            )


def _documents_by_serial(connection: sqlite3.Connection, lot: Lot) -> dict[str, list[int]]:
    """The documents that the lot's earlier reports list for each serial, newest first."""
    found: dict[str, list[int]] = {}
    for part in (part for report in reversed(_reports_of(connection, lot)) for part in report.parts):
        if part.number:
            found.setdefault(fold(part.serial), []).append(part.number)
    return found


def _to_amend(
    connection: sqlite3.Connection, part: LotPart, record: Record, same: Entry | None, listed_before: Sequence[int]
) -> int | None:
    """The document that a part's record replaces, if any. `same` is the one of this very inspection."""
    if same and same.is_in_force:
        return None
    if same:
        newest = documents.newest_version(connection, same.number)
        if newest.number not in listed_before:  # it was amended by itself, and this would undo that
            raise InputError(
                "{}: this inspection was amended, by document {}. "
                "Correct the file, the order or the flags in the same way, and judge the lot again.",
                part.name,
                newest.shown_number,
            )
        return newest.number
    in_force = filter(None, (documents.in_force_after(connection, number) for number in listed_before))
    return next(
        (number for number in in_force if _is_by_one_party(record, documents.record_of(connection, number))), None
    )


def _is_by_one_party(record: Record, earlier: Record) -> bool:
    """Our own measurement does not correct the supplier's: both stay in force, and the audit compares them."""
    return {frozenset(parties(record)), frozenset(parties(earlier))} != {frozenset({"us"}), frozenset({"supplier"})}


def complete_issuer(lot: Lot, judged: Sequence[Judged], issuer: Issuer | None) -> Issuer:
    """The issuer, if neither it nor the lot lacks anything that a document needs. Else names all that is lacking."""
    lacking: dict[str, list[str]] = {}
    for part in (part for part in judged if part.packed_record):
        for lack in lacks_of_part(part.record()):
            lacking.setdefault(lack, []).append(part.part.serial or part.part.name)
    lacks = lacks_of_issuer(issuer) + [Phrase("for {}: {}", listed(names, 3), lack) for lack, names in lacking.items()]
    if not lot.supplier:
        lacks.append(
            Phrase("the supplier, in whose history the lot counts: give --set supplier=...").plainly(
                "the supplier, in whose history the lot counts: enter it"
            )
        )
    if lacks or issuer is None:
        raise refusal(lacks)
    return issuer


def store_lot(
    connection: sqlite3.Connection,
    lot: Lot,
    issuer: Issuer,
    sign: Sign | None,
    reason: str = "",
    replaces: int | None = None,
    approval: Approval | None = None,
) -> tuple[Lot, bytes]:
    """The lot as stored, and its PDF. Call it within a writing transaction, with the parts' numbers filled in.

    Judged again with other parts or another plan, a lot replaces its earlier report; `reason` then says why.
    """
    plan = lot.plan
    parts = sorted((part.number or 0, part.verdict) for part in lot.parts)
    sampling = plan.lot_size, plan.sample_size, plan.accept, plan.inspection
    same = "lot", lot.supplier, lot.lot, lot.lang, *sampling, sign is not None, parts
    fingerprint = hashlib.sha256(msgspec.json.encode(same)).hexdigest()
    entry = documents.entry_of_inspection(connection, fingerprint)
    if entry and entry.is_in_force and isinstance(kept := documents.stored(connection, entry.number), Lot):
        return kept, documents.files(connection, entry.number, "pdf")[0].content
    replaces = replaces or report_in_force(connection, lot)
    certificate = Certificate(
        title="lot-report",
        issued=dt.date.today().isoformat(),
        issuer=issuer,
        approval=approval,
        signed=sign is not None,
        replaces=replaces,
        reason=" ".join(reason.split()) if replaces else "",
    )
    if replaces and isinstance(earlier := documents.stored(connection, replaces), Lot):
        changes = lot_changes(connection, earlier, changed(lot, certificate=certificate))
        certificate = changed(certificate, changes=tuple(translated(change, lot.lang) for change in changes))
    number = documents.next_number(connection)
    certificate = numbered(connection, certificate, number, (part.number for part in lot.parts))
    lot = changed(lot, number=number, certificate=certificate)
    pdf = sign(render(lot_document(lot))) if sign else render(lot_document(lot))
    stored = Attachment("lot", File(f"document-{lot.number}.json", f"{to_json(lot)}\n".encode()))
    documents.add(connection, lot, fingerprint, [Attachment("pdf", File(f"document-{lot.number}.pdf", pdf)), stored])
    note_issue(connection, lot)
    return lot, pdf


def report_in_force(connection: sqlite3.Connection, lot: Lot) -> int | None:
    """The number of the report that the same lot has already, if it has one."""
    numbers = (report.number for report in reversed(_reports_of(connection, lot)) if report.number)
    return next((number for number in numbers if documents.entry(connection, number).is_in_force), None)


def _reports_of(connection: sqlite3.Connection, lot: Lot) -> list[Lot]:
    marks = marks_of(lot.lot, lot.purchase_order, lot.parts)
    return [
        report for report in documents.lots_of(connection, lot.supplier, lot.part_number) if is_same_lot(report, marks)
    ]
