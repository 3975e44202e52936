"""Issuing a delivery. What is issued is what was seen, and all its documents are stored together or not at all."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import msgspec
from msgspec.structs import replace as changed

from qa.certificates.amendments import Amendment, check_amendable, check_reason, is_traced_otherwise
from qa.certificates.issuing import (
    certificate_for,
    is_issued_as,
    issue_record,
    lacks_of_issuer,
    lacks_of_part,
    missing_fields,
)
from qa.certificates.signing import Sign
from qa.deliveries.approval.work import approval_for, why_not_approve
from qa.deliveries.bench import Bench
from qa.deliveries.journal import CLOSED, LOT_REPORT, WHOLE, find_delivery, write
from qa.deliveries.judging.calibration import as_issuable
from qa.deliveries.judging.standing import PartStanding, Standing, standing_of
from qa.deliveries.judging.ties import tie
from qa.instruments.tracing import traceability_of
from qa.lots.issuing import report_in_force, store_lot
from qa.nonconformances.raising import raise_if_needed
from qa.people.roles import NotAllowedError
from qa.register import documents
from qa.register.database import transaction
from reports.language import Language
from reports.records.inspection import Approval, Issuer, Record
from reports.records.lot import Lot
from standards.phrases import InputError, Phrase, joined, listed


class ChangedError(InputError):
    """The delivery is no longer as it was shown."""


@dataclass(frozen=True)
class PartDraft:
    standing: PartStanding
    # With the certificate that it would get, and without its traces.
    outline: Record
    amendment: Amendment | None
    # The number of its document, if it is issued as it is.
    stays: int | None

    def whole_record(self) -> Record:
        return changed(self.standing.inspected.judged.record(), certificate=self.outline.certificate)


@dataclass(frozen=True)
class Draft:
    """The documents of a delivery as they would be issued now."""

    standing: Standing
    parts: Sequence[PartDraft]
    # The lot report that the new one would replace.
    replaces: int | None
    # For each field that a document needs, the parts that lack it.
    missing: Mapping[str, Sequence[str]]
    lacks: Sequence[str]
    # The `state_of` the standing, and a hash of what else the documents would say.
    state: str
    approval: Approval | None


def draft_of(bench: Bench, number: int, lang: Language, issuer: Issuer | None, *, is_signed: bool) -> Draft:
    standing = standing_of(bench, find_delivery(bench.connection, number), lang)
    as_issued, lapses, withheld = as_issuable(bench.connection, standing)
    lacks, parts = [*standing.obstacles, *lapses, *lacks_of_issuer(issuer)], []
    missing: dict[str, list[str]] = {}
    approval = approval_for(bench, standing)
    for part, outline in ((part, part.outline) for part in standing.parts if part.outline):
        if part.part.key in withheld:
            continue
        for name in missing_fields(outline):
            missing.setdefault(name, []).append(part.title)
        try:
            parts.append(_part_draft(bench, standing, part, outline, issuer, is_signed, approval))
        except InputError as error:
            lacks.append(Phrase("{}: {}", part.title, error.message))
    if standing.lot and not standing.lot.supplier:
        missing["supplier"] = []
    if not standing.has_measurements:
        lacks.insert(0, Phrase("Nothing was measured yet. Add a file, or type a reading."))
    if standing.lot and standing.lot.verdict != standing.verdict:  # the report would say more than was shown
        lacks += [share.fault for share in standing.unread]
    replaces = _report_to_replace(bench, standing)
    certificates = [(part.outline.certificate, part.stays) for part in parts]
    state = f"{state_of(standing)}.{_digest((certificates, replaces, issuer, is_signed, as_issued.lot, approval))}"
    return Draft(as_issued, parts, replaces, missing, lacks, state, approval)


def state_of(standing: Standing) -> str:
    """A name for how a delivery stands: its last entry, its verdict, and a hash of its records."""
    records = [part.inspected.judged.packed_record for part in standing.parts]
    digest = _digest((records, standing.lot, [share.upload.id for share in standing.unread]))
    return f"{standing.delivery.last_entry}.{standing.verdict}.{digest}"


def issue_unshown(
    bench: Bench, number: int, lang: Language, issuer: Issuer | None, sign: Sign | None, seen: str | None
) -> int:
    """Issues for a caller that is shown no document. `seen` is a `state_of` the delivery in English, if it saw one."""
    draft_of(bench, number, lang, issuer, is_signed=sign is not None)
    with transaction(bench.connection, writing=True):
        delivery = find_delivery(bench.connection, number)
        if delivery.value("state") == CLOSED and not delivery.late_entries:
            state = delivery.value("issued_from")
            is_as_seen = seen is None or seen.split(".")[:2] == state.split(".")[:2]
        else:
            state = draft_of(bench, number, lang, issuer, is_signed=sign is not None).state
            is_as_seen = seen is None or seen == state_of(standing_of(bench, delivery, "en"))
        return issue_delivery(bench, number, lang, issuer, sign, state if is_as_seen else "")


def issue_delivery(
    bench: Bench, number: int, lang: Language, issuer: Issuer | None, sign: Sign | None, seen: str
) -> int:
    """Issues the documents of the state that was seen, and gives the number of the lot's or of the only part's."""
    # The files are read before the register is locked, and are then remembered.
    draft_of(bench, number, lang, issuer, is_signed=sign is not None)
    with transaction(bench.connection, writing=True):
        draft = draft_of(bench, number, lang, issuer, is_signed=sign is not None)
        delivery, lot = draft.standing.delivery, draft.standing.lot
        if delivery.value("state") == CLOSED and delivery.value("issued_from") == seen:
            return int(delivery.value("document"))  # the button was pressed twice
        if refusal := why_not_approve(bench, draft.standing):
            raise NotAllowedError(refusal)
        if draft.state != seen or not delivery.is_open:
            raise ChangedError("The delivery has changed since this document was shown. Nothing was issued.")
        if (lacks := list(all_lacks(draft))) or issuer is None:
            raise InputError(joined("\n - ", (Phrase("Nothing was issued, and no number was used."), *lacks)))
        parts = [part.standing.part for part in draft.parts]
        tie(bench, delivery, parts, [part.key for part in parts])
        numbers = [_issue_part(bench, number, part, issuer, sign, draft) for part in draft.parts]
        report = _issue_lot(bench, draft, lot, numbers, issuer, sign) if lot else None
        closing = {LOT_REPORT: str(report)} if report else {}
        closing |= {"document": str(report or numbers[0]), "lang": lang, "reason": "", "issued_from": seen}
        write(
            bench.connection, number, [(WHOLE, *pair) for pair in (*closing.items(), ("state", CLOSED))], bench.person
        )
        return report or numbers[0]


def _digest(said: object) -> str:
    return hashlib.sha256(msgspec.json.encode(said)).hexdigest()[:16]


def _report_to_replace(bench: Bench, standing: Standing) -> int | None:
    earlier = standing.delivery.value(LOT_REPORT)
    if earlier and (in_force := documents.in_force_after(bench.connection, int(earlier))):
        return in_force
    return report_in_force(bench.connection, standing.lot) if standing.lot else None


def all_lacks(draft: Draft) -> Iterator[str]:
    yield from draft.lacks
    if draft.missing:
        yield Phrase("The document lacks: {}.", listed(draft.missing))
    elif not (draft.parts or draft.lacks):
        yield Phrase("None of the files can be read.")


def _part_draft(
    bench: Bench,
    standing: Standing,
    part: PartStanding,
    outline: Record,
    issuer: Issuer | None,
    is_signed: bool,
    approval: Approval | None,
) -> PartDraft:
    if issuer is None or missing_fields(outline):
        return PartDraft(part, outline, None, None)
    if lacks := lacks_of_part(outline):
        raise InputError("The document lacks {}", lacks[0])
    connection = bench.connection
    same = is_issued_as(connection, outline, issuer, part.inspected.whole_submission(bench))
    earlier = int(part.part.values.get("document", 0))
    if not (earlier and documents.in_force_after(connection, earlier)):  # it has none, or that was withdrawn
        earlier = same.number if same else 0
    in_force = documents.in_force_after(connection, earlier) if earlier else None
    if same and same.number == in_force:
        is_outdated = standing.delivery.value("reason") and _is_outdated(bench, same.number, outline)
        if not is_outdated and (not is_signed or _is_signed(documents.record_of(connection, same.number))):
            return PartDraft(part, outline, None, same.number)
    elif earlier and in_force != earlier:  # it was amended elsewhere, and this would undo that
        check_amendable(connection, earlier)
    amendment = Amendment(in_force, standing.delivery.value("reason")) if in_force else None
    certificate = certificate_for(connection, outline, issuer, is_signed, amendment, approval)
    return PartDraft(part, changed(outline, certificate=certificate), amendment, None)


def _is_outdated(bench: Bench, number: int, outline: Record) -> bool:
    earlier = documents.record_of(bench.connection, number)
    return is_traced_otherwise(earlier, outline, traceability_of(bench.connection, outline))


def _is_signed(record: Record) -> bool:
    return bool(record.certificate and record.certificate.signed)


def _issue_part(bench: Bench, delivery: int, draft: PartDraft, issuer: Issuer, sign: Sign | None, whole: Draft) -> int:
    if draft.amendment:
        check_reason(draft.amendment)
    record, submission = draft.standing.inspected.judged.record(), draft.standing.inspected.whole_submission(bench)
    issued = issue_record(
        bench.connection,
        record,
        submission,
        issuer,
        sign,
        draft.amendment,
        whole.approval,
        is_raised_later=True,
    )
    number = issued.entry.number
    write(bench.connection, delivery, [(draft.standing.part.subject, "document", str(number))], bench.person)
    if issued.is_new and not whole.standing.lot:
        raise_if_needed(bench.connection, issued.record)
    return number


def _issue_lot(
    bench: Bench, draft: Draft, lot: Lot, numbers: Sequence[int], issuer: Issuer, sign: Sign | None
) -> int | None:
    # The lot has its readable parts first, in the same order.
    by_key = {part.standing.part.key: number for part, number in zip(draft.parts, numbers, strict=True)}
    keys = [part.part.key for part in draft.standing.parts]
    issued = [changed(part, number=by_key.get(key)) for part, key in zip(lot.parts, keys, strict=False)]
    lot, reason = changed(lot, parts=(*issued, *lot.parts[len(issued) :])), draft.standing.delivery.value("reason")
    return store_lot(bench.connection, lot, issuer, sign, reason, draft.replaces, draft.approval)[0].number
