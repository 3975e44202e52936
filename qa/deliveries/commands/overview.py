"""A delivery as one record, for the command line."""

from collections.abc import Iterator

from msgspec.structs import replace as changed

from qa.deliveries.approval.submitting import stage_of
from qa.deliveries.bench import Bench
from qa.deliveries.changes import changes_in, label_of, subject_text, value_text
from qa.deliveries.entering import clashing
from qa.deliveries.issuing import state_of
from qa.deliveries.journal import ATTACHMENT, CLOSED, MEASUREMENTS, Delivery, find_delivery
from qa.deliveries.judging.calibration import as_issuable
from qa.deliveries.judging.standing import CLASH, no_better_than_incomplete, standing_of
from qa.nonconformances.standing import is_undecided
from qa.register import documents
from reports.documents.register import withdrawal_text
from reports.language import Language, translated
from reports.records.delivery import DeliveredPart, Overview
from reports.records.lot import Lot
from standards.phrases import Phrase, joined


def overview_of(bench: Bench, number: int, lang: Language) -> Overview:
    delivery = find_delivery(bench.connection, number)
    standing = standing_of(bench, delivery, lang)
    issued = int(delivery.value("document") or 0)
    document = documents.newest_version(bench.connection, issued) if issued else None
    obstacles = (*standing.obstacles, *_clashes(delivery), *(share.fault for share in standing.unread))
    obstacles += tuple(as_issuable(bench.connection, standing)[1])
    stage = stage_of(bench, delivery)
    overview = Overview(
        number=number,
        lang=lang,
        status="open" if delivery.is_open else "closed" if delivery.value("state") == CLOSED else "discarded",
        stage=stage.name if stage else None,
        note=stage.handover.note if stage else "",
        state=state_of(standing if lang == "en" else standing_of(bench, delivery, "en")),
        verdict=standing.verdict,
        obstacles=tuple(translated(obstacle, lang) for obstacle in obstacles),
        document=document.number if document else None,
        printed_number=document.printed_number if document else "",
        files=tuple(upload.name for upload in delivery.having(MEASUREMENTS)),
        attachments=tuple(upload.name for upload in delivery.having(ATTACHMENT)),
        parts=tuple(
            DeliveredPart(name=translated(part.title, lang), verdict=part.verdict, record=part.outline)
            for part in standing.parts
        ),
        lot=standing.lot,
    )
    return (
        _as_issued(bench, delivery, overview, overview.document)
        if overview.document and not delivery.is_open
        else overview
    )


def _as_issued(bench: Bench, delivery: Delivery, overview: Overview, document: int) -> Overview:
    """A closed delivery stands as its documents say, whatever has been taught or typed since."""
    stored = documents.stored(bench.connection, document)
    numbers = [part.number for part in stored.parts if part.number] if isinstance(stored, Lot) else [document]
    newest = [documents.newest_version(bench.connection, number) for number in numbers]
    records = [documents.record_of(bench.connection, entry.number) for entry in newest]
    late = changes_in(delivery, delivery.late_entries)
    opening = Phrase("This came after the delivery was closed, and is in no document:")
    obstacles = [joined(" ", (opening, line)) for line in late]
    obstacles += [
        Phrase(
            "Document {} was replaced by document {} already. Amend that one.",
            documents.entry(bench.connection, number).shown_number,
            entry.shown_number,
        )
        for number, entry in zip(numbers, newest, strict=True)
        if number != entry.number
    ]
    whole = documents.entry(bench.connection, document)
    obstacles += [
        Phrase("{}: {}", Phrase("Document {}", entry.shown_number), withdrawal_text(entry.withdrawal))
        for entry in ([whole] if whole.withdrawal else newest)
        if entry.withdrawal
    ]
    outlines = (changed(record, travel=None, revolution=None, torque=None) for record in records)
    return changed(
        overview,
        status="waiting-for-decision" if is_undecided(bench.connection, delivery.number) else overview.status,
        verdict=no_better_than_incomplete(stored.verdict, obstacles),
        obstacles=tuple(translated(obstacle, overview.lang) for obstacle in obstacles),
        parts=tuple(
            DeliveredPart(name=str(part.spec["serial"]), verdict=part.verdict, record=part) for part in outlines
        ),
        lot=stored if isinstance(stored, Lot) else None,
    )


def _clashes(delivery: Delivery) -> Iterator[str]:
    for subject, values in delivery.subjects.items():
        for name in (name.removeprefix(CLASH) for name in values if name.startswith(CLASH)):
            what = joined(", ", (subject_text(delivery, subject), label_of(name)))
            yield Phrase("{}: {}", what, joined(" / ", map(value_text, clashing(delivery, subject, name))))
