"""A list of the register's documents, with a row for each."""

from reports import wording
from reports.documents.register import loss_text, withdrawal_text
from reports.language import Language, rendering_in
from reports.records.register import Listing
from reports.renderers.workbook.sheets import add_rows, new_book, saved
from standards.phrases import Phrase
from standards.verdicts import Verdict

# Each heading, with its column's width.
_COLUMNS = (
    (Phrase("No."), 16),
    (Phrase("Issued on"), 14),
    (Phrase("Verdict"), 18),
    (Phrase("Serial number"), 22),
    (Phrase("Supplier"), 30),
    (Phrase("Part number"), 20),
    (Phrase("Lot"), 16),
    (Phrase("Purchase order"), 18),
    (Phrase("Date measured"), 16),
    (Phrase("Replaces"), 16),
    (Phrase("Replaced by"), 16),
    (Phrase("Withdrawn"), 50),
)


def render_listing_workbook(listing: Listing, software: str, lang: Language = "en") -> bytes:
    book, (headings, widths) = new_book(software), zip(*_COLUMNS, strict=True)
    rows = [
        (
            entry.printed_number or entry.number,
            entry.issued,
            wording.verdict_text(Verdict(entry.verdict)),
            entry.serial or Phrase("Lot report"),
            entry.supplier,
            entry.part_number,
            entry.lot,
            entry.purchase_order,
            entry.date,
            entry.printed_replaces or entry.replaces,
            entry.printed_replaced_by or entry.replaced_by,
            withdrawal_text(entry.withdrawal) if entry.withdrawal else None,
        )
        for entry in listing.documents
    ]
    with rendering_in(lang):
        sheet = add_rows(book, "Register", [headings, *rows], widths)
        if listing.lost:
            add_rows(
                book, "Lost numbers", [[Phrase("Lost numbers")], *([loss_text(loss)] for loss in listing.lost)], [80]
            )
    sheet.auto_filter.ref = sheet.dimensions
    return saved(book)
