"""Issuing a delivery. What is issued is what was seen, and all its documents are stored together or not at all."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import msgspec
from msgspec.structs import replace as changed

from qa.certificates.amendments import Amendment, check_reason
from qa.certificates.issuing import (
    certificate_for,
    is_issued_as,
    issue_record,
    lacks_of_issuer,
    lacks_of_part,
    missing_fields,
)
from qa.certificates.signing import Sign
from qa.deliveries.bench import Bench
from qa.deliveries.entering import ties_of
from qa.deliveries.journal import CLOSED, WHOLE, find_delivery, write
from qa.deliveries.judging.records import whole_submission
from qa.deliveries.judging.standing import PartStanding, Standing, standing_of
from qa.lots.issuing import report_in_force, store_lot
from qa.register import documents
from qa.register.database import transaction
from reports.language import Language
from reports.records.inspection import Issuer, Record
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
    # It names this state: the last entry, the verdict, and a hash of all that the documents would say.
    state: str


def draft_of(bench: Bench, number: int, lang: Language, issuer: Issuer | None, *, is_signed: bool) -> Draft:
    standing = standing_of(bench, find_delivery(bench.connection, number), lang)
    lacks, parts = [*standing.obstacles, *lacks_of_issuer(issuer)], []
    missing: dict[str, list[str]] = {}
    for part, outline in ((part, part.outline) for part in standing.parts if part.outline):
        for name in missing_fields(outline):
            missing.setdefault(name, []).append(part.title)
        try:
            parts.append(_part_draft(bench, standing, part, outline, issuer, is_signed))
        except InputError as error:
            lacks.append(Phrase("{}: {}", part.title, error.message))
    if standing.lot and not standing.lot.supplier:
        missing["supplier"] = []
    if not standing.has_measurements:
        lacks.insert(0, Phrase("Nothing was measured yet. Add a file, or type a reading."))
    replaces = _report_to_replace(bench, standing)
    said = (
        [(part.standing.inspected.judged.packed_record, part.outline.certificate, part.stays) for part in parts],
        standing.lot,
        replaces,
        [share.upload.id for share in standing.unread],
    )
    digest = hashlib.sha256(msgspec.json.encode(said)).hexdigest()[:20]
    return Draft(
        standing, parts, replaces, missing, lacks, f"{standing.delivery.last_entry}.{standing.verdict}.{digest}"
    )


def issue_delivery(
    bench: Bench, number: int, lang: Language, issuer: Issuer | None, sign: Sign | None, seen: str
) -> int:
    """Issues the documents of the state that was seen, and gives the number of the lot's or of the only part's."""
    # The files are read before the register is locked, and are then remembered.
    draft_of(bench, number, lang, issuer, is_signed=sign is not None)
    with transaction(bench.connection, writing=True):
        draft = draft_of(bench, number, lang, issuer, is_signed=sign is not None)
        delivery, lot = draft.standing.delivery, draft.standing.lot
        if not delivery.is_open and delivery.value("issued_from") == seen and delivery.value("state") == CLOSED:
            return int(delivery.value("document"))  # the button was pressed twice
        if draft.state != seen or not delivery.is_open:
            raise ChangedError("The delivery has changed since this document was shown. Nothing was issued.")
        if (lacks := list(_all_lacks(draft))) or issuer is None:
            raise InputError(joined("\n - ", (Phrase("Nothing was issued, and no number was used."), *lacks)))
        numbers = [_issue_part(bench, draft.standing, part, issuer, sign) for part in draft.parts]
        document = numbers[0]
        if lot:
            # The lot has its readable parts first, in the same order.
            issued = [changed(part, number=own) for part, own in zip(lot.parts, numbers, strict=False)]
            lot = changed(lot, parts=(*issued, *lot.parts[len(issued) :]))
            document = (
                store_lot(bench.connection, lot, issuer, sign, delivery.value("reason"), draft.replaces)[0].number or 0
            )
        closing = {"document": str(document), "lang": lang, "reason": "", "issued_from": seen, "state": CLOSED}
        write(bench.connection, number, [(WHOLE, *pair) for pair in closing.items()], bench.person)
        return document


def _report_to_replace(bench: Bench, standing: Standing) -> int | None:
    if standing.lot is None:
        return None
    earlier = int(standing.delivery.value("document") or 0)
    if earlier and not documents.entry(bench.connection, earlier).serial:
        return documents.in_force_after(bench.connection, earlier)
    return report_in_force(bench.connection, standing.lot)


def _all_lacks(draft: Draft) -> Iterator[str]:
    yield from draft.lacks
    if draft.missing:
        yield Phrase("The document lacks: {}.", listed(draft.missing))
    elif not (draft.parts or draft.lacks):
        yield Phrase("None of the files can be read.")


def _part_draft(
    bench: Bench, standing: Standing, part: PartStanding, outline: Record, issuer: Issuer | None, is_signed: bool
) -> PartDraft:
    if issuer is None or missing_fields(outline):
        return PartDraft(part, outline, None, None)
    if lacks := lacks_of_part(outline):
        raise InputError("The document lacks {}", lacks[0])
    connection, delivery = bench.connection, standing.delivery
    same = is_issued_as(connection, outline, issuer, whole_submission(bench, delivery, part.part, part.inspected))
    earlier = int(part.part.values.get("document", same.number if same else 0))
    in_force = documents.in_force_after(connection, earlier) if earlier else None
    if same and same.number == in_force:
        return PartDraft(part, outline, None, same.number)
    amendment = Amendment(in_force, delivery.value("reason")) if in_force else None
    certificate = certificate_for(connection, outline, issuer, is_signed, amendment)
    return PartDraft(part, changed(outline, certificate=certificate), amendment, None)


def _issue_part(bench: Bench, standing: Standing, draft: PartDraft, issuer: Issuer, sign: Sign | None) -> int:
    part, found, delivery = draft.standing.part, draft.standing.inspected, standing.delivery
    if draft.amendment:
        check_reason(draft.amendment)
    submission = whole_submission(bench, delivery, part, found)
    number = issue_record(
        bench.connection, found.judged.record(), submission, issuer, sign, draft.amendment
    ).entry.number
    noted = [*ties_of(delivery, part), (part.subject, "document", str(number))]
    write(bench.connection, delivery.number, noted, bench.person)
    return number
