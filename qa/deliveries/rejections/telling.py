"""The report for the supplier, in their language, and the record that they were told."""

import datetime as dt
import sqlite3
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from msgspec.structs import replace as changed

from measurements.containers.files import File
from measurements.containers.pictures import is_picture, page_as_jpeg
from qa.certificates.submission import stored_submission
from qa.deliveries.journal import delivery_of_document, find_delivery
from qa.instruments.kept import default_uncertainties
from qa.nonconformances import store
from qa.nonconformances.standing import find_nonconformance
from qa.nonconformances.steps import checked_day, checked_text
from qa.register import documents
from qa.register.contents import kept_file
from qa.register.database import transaction
from qa.version import SOFTWARE
from reports.documents.blocks import Picture
from reports.documents.supplier_report import SupplierReport, supplier_document
from reports.language import Language
from reports.records.inspection import Issuer, Record
from reports.records.lot import Lot
from reports.records.nonconformance import Nonconformance, Step
from reports.records.register import Entry
from reports.renderers.pdf import render
from standards.phrases import InputError
from standards.verdicts import Verdict

_USUAL_DAYS = 14


@dataclass(frozen=True)
class Letter:
    """What is asked of the supplier, by when and in which language; and who asks."""

    lang: Language
    request: str
    due: str
    person: str
    issuer: Issuer | None


def usual_due() -> str:
    return (dt.date.today() + dt.timedelta(days=_USUAL_DAYS)).isoformat()


def report_for(connection: sqlite3.Connection, number: int, letter: Letter) -> File:
    """The report as a PDF. Nothing is recorded."""
    found, today = find_nonconformance(connection, number), dt.date.today().isoformat()
    if (due := checked_day(letter.due)) < today:
        raise InputError("The day for the answer has passed already. Choose a later one.")
    stored = documents.stored(connection, found.document.number) if found.document else None
    entries = (part.first if part.has_passed_again else part.latest for part in found.parts)
    faulty = [entry for entry in entries if entry.is_in_force and entry.verdict != Verdict.PASS]
    delivery = found.delivery or (found.document and delivery_of_document(connection, found.document.number))
    report = SupplierReport(
        nonconformance=found,
        lang=letter.lang,
        issuer=stored.certificate.issuer if stored and stored.certificate and not letter.issuer else letter.issuer,
        day=today,
        person=checked_text(letter.person),
        request=checked_text(letter.request),
        due=due,
        delivery_note=find_delivery(connection, delivery).value("delivery_note") if delivery else "",
        lot=stored if isinstance(stored, Lot) else None,
        records=[(entry, record_in(connection, entry.number, letter.lang)) for entry in faulty],
        photos=list(_photos(connection, found, faulty)),
        software=SOFTWARE,
    )
    return File(f"nonconformance-{number}-{letter.lang}.pdf", render(supplier_document(report)))


def note_told(connection: sqlite3.Connection, number: int, letter: Letter, report: File) -> None:
    """Records that the supplier was told, and keeps the report as it went out."""
    step = Step(sort="told", text=checked_text(letter.request), day=checked_day(letter.due))
    with transaction(connection, writing=True):
        store.add_step(connection, number, step, checked_text(letter.person), [report])


def record_in(connection: sqlite3.Connection, number: int, lang: Language) -> Record:
    """A stored record with its texts in that language. It is judged again for the words alone.

    If a later release should find any other figure or verdict, the stored record is given, in its own language.
    """
    stored = documents.record_of(connection, number)
    if stored.lang == lang:
        return stored
    submission = stored_submission(connection, number)
    try:
        worded = replace(submission, lang=lang, uncertainties=default_uncertainties(connection)).inspect()
    except InputError:
        return stored
    return (
        changed(worded, number=number, certificate=stored.certificate)
        if _figures(worded) == _figures(stored)
        else stored
    )


def _figures(record: Record) -> list[tuple[object, ...]]:
    return [
        (result.id, result.value, result.unit, result.lower, result.upper, result.uncertainty, result.verdict)
        for result in record.results
    ]


def _photos(connection: sqlite3.Connection, found: Nonconformance, faulty: Sequence[Entry]) -> Iterator[Picture]:
    """Those of the nonconformance, and the pictures that are attached to the failed parts' documents."""
    files = [
        kept_file(connection, file.name, file.sha256) for step in found.steps_of("attached") for file in step.files
    ]
    enclosures = (file for entry in faulty for file in documents.files(connection, entry.number, "enclosure"))
    files += [file for file in enclosures if is_picture(file.content)]
    for file in {file.sha256: file for file in files}.values():
        if jpeg := page_as_jpeg(file.content, 0):
            yield Picture(jpeg, file.name)
