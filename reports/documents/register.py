"""The documents of a register."""

import datetime as dt

from reports.documents.blocks import Column, Document, Paragraph, Table
from reports.records.inspection import COMMAND_LINE
from reports.records.register import Entry, Listing, Loss, Withdrawal
from standards.phrases import Phrase, joined

_HEADINGS = ("Measured", "Serial number", "Supplier", "Lot", "Purchase order", "Verdict", "")


def listing_document(listing: Listing) -> Document:
    columns = [Column(Phrase("No."), 1, "figures"), *(Column(Phrase(heading), 2) for heading in _HEADINGS)]
    rows = [
        (
            document.shown_number,
            document.date,
            document.serial or "(the lot)",
            document.supplier,
            document.lot,
            document.purchase_order,
            document.verdict,
            standing(document),
        )
        for document in listing.documents
    ]
    found = Table(columns, rows) if rows else Paragraph(Phrase("No document was found."))
    return Document([found, *(Paragraph(loss_text(loss)) for loss in listing.lost)])


def loss_text(loss: Loss) -> str:
    return Phrase("Lost when a backup was restored on {}: {}", loss.restored, run_of_numbers(loss.first, loss.last))


def run_of_numbers(first: int, last: int) -> str:
    return Phrase("No. {}", first) if first == last else Phrase("Nos. {} to {}", first, last)


def standing(entry: Entry) -> str:
    links = (
        ("replaces", entry.printed_replaces or entry.replaces),
        ("replaced by", entry.printed_replaced_by or entry.replaced_by),
    )
    return joined(
        ", ", (*(f"{words} {number}" for words, number in links if number), "withdrawn" * bool(entry.withdrawal))
    )


def withdrawal_text(withdrawal: Withdrawal) -> str:
    day = dt.date.fromisoformat(withdrawal.made[:10])
    if withdrawal.person == COMMAND_LINE:
        return Phrase("Withdrawn on {} from the command line. Reason: {}", day, withdrawal.reason)
    if withdrawal.person:
        return Phrase("Withdrawn on {} by {}. Reason: {}", day, withdrawal.person, withdrawal.reason)
    return Phrase("Withdrawn on {}. Reason: {}", day, withdrawal.reason)
