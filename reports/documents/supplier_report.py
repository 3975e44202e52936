"""The report that tells a supplier what is wrong, and what is asked of them by when."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reports import wording
from reports.documents.blocks import Block, Document, Facts, Letterhead, Paragraph, Picture, Section
from reports.documents.figures import record_figures
from reports.documents.nonconformance import DECISION_WORDS, news_of, number_of, parts_table, subject_of, title_of
from reports.documents.parts import results_table
from reports.documents.screw import screw_figure
from reports.language import Language
from reports.records.inspection import COMMAND_LINE, Issuer, Record, Result
from reports.records.lot import Lot
from reports.records.nonconformance import Nonconformance
from reports.records.register import Entry
from standards.phrases import Phrase, joined
from standards.verdicts import Verdict

_TITLE = Phrase("Nonconformance report")
USUAL_REQUEST = Phrase("Tell us the cause, and what you will do to keep it from happening again.")
# The other parts have their table, and their charts are in their own documents.
_MOST_CHARTED = 5
_NOT_AT_FAULT = (Verdict.PASS, Verdict.WAIVED, Verdict.NOT_APPLICABLE)


@dataclass(frozen=True, kw_only=True)
class SupplierReport:
    nonconformance: Nonconformance
    lang: Language
    issuer: Issuer | None
    day: str
    person: str
    request: str
    due: str
    delivery_note: str
    lot: Lot | None
    # Of the parts that do not pass, in the report's language.
    records: Sequence[tuple[Entry, Record]]
    photos: Sequence[Picture]
    software: str


def supplier_document(report: SupplierReport) -> Document:
    title, author = title_of(report.nonconformance.number), report.issuer.name if report.issuer else ""
    subject = joined(" · ", (title, subject_of(report.nonconformance)))
    return Document(_blocks(report), report.lang, _TITLE, subject, (), report.software, author, report.day)


def faults_of(record: Record) -> list[Result]:
    """The results that keep the part from passing."""
    return [result for result in filter(wording.is_prominent, record.results) if result.verdict not in _NOT_AT_FAULT]


def _blocks(report: SupplierReport) -> Iterator[Block]:
    found = report.nonconformance
    yield from [Letterhead(report.issuer)] if report.issuer else []
    yield Paragraph(_TITLE, "title")
    yield Paragraph(joined(" · ", (title_of(found.number), wording.date_text(report.day))), "subtitle")
    yield Facts([(label, text) for label, text in _facts(report) if text], "short")
    asked = Paragraph(report.request or USUAL_REQUEST, "lead")
    due = Paragraph(Phrase("Please answer by {}.", wording.date_text(report.due)), "lead")
    yield Section(Phrase("What we ask of you"), [asked, due])
    yield Section(
        Phrase("What is wrong"), [*map(Paragraph, (found.description, news_of(found), _lot_text(report.lot)))]
    )
    if found.is_of_a_lot:
        yield Section(Phrase("Parts"), [parts_table(found)])
    elif step := next((part.decided for part in found.parts), found.rest):
        yield Section(Phrase("Decision"), [Paragraph(DECISION_WORDS[step.decision or ""])])
    for place, (entry, record) in enumerate(report.records):
        yield from _part(record, number_of(entry), with_charts=place < _MOST_CHARTED)
    yield Section(Phrase("Photos"), report.photos)
    yield Paragraph(wording.CATALOGUE_NOTICE if report.records else "", "small")
    yield Paragraph(Phrase("End of the report."), "caption")


def _facts(report: SupplierReport) -> Iterator[tuple[str, str]]:
    found = report.nonconformance
    yield Phrase("Supplier"), found.supplier
    if document := found.document:
        yield Phrase("Purchase order"), document.purchase_order
        yield Phrase("Part number"), document.part_number
        yield Phrase("Serial number"), document.serial
        yield Phrase("Lot"), document.lot
        yield Phrase("Document"), number_of(document)
    yield Phrase("Delivery note"), report.delivery_note
    yield Phrase("Contact"), "" if report.person == COMMAND_LINE else report.person


def _lot_text(lot: Lot | None) -> str:
    if lot is None:
        return ""
    failed = sum(part.verdict == Verdict.FAIL for part in lot.parts)
    counts = Phrase("Delivered: {}. Inspected: {}. Failed: {}.", lot.plan.lot_size, len(lot.parts), failed)
    return joined(" ", (Phrase("The lot is rejected.") if lot.verdict == Verdict.FAIL else "", counts))


def _part(record: Record, number: str, *, with_charts: bool) -> Iterator[Block]:
    title = joined(" ", (record.item, str(record.spec.get("serial", ""))))
    measured = Phrase("{}: {}", Phrase("Date measured"), wording.date_text(str(record.spec.get("date", ""))))
    about = joined(" · ", (record.basis, joined(" ", (Phrase("Document"), number)), measured))
    yield Section(title, [Paragraph(about, "caption"), results_table(faults_of(record), margins=True)])
    if with_charts:
        yield from filter(None, [screw_figure(record.results, record.spec)])
        yield from record_figures(record)
