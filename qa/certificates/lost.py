"""Whether a PDF is that of a document which a restore lost."""

import sqlite3

import msgspec

from measurements.containers.files import File
from qa.register.numbers import loss_of, losses_in
from reports.records.register import Verification
from standards.phrases import Phrase


class _Numbered(msgspec.Struct):
    number: int


def verified_as_lost(connection: sqlite3.Connection, pdf: File) -> Verification | None:
    """What is known of a PDF that the register does not hold. None if it has nothing to do with a lost number."""
    if not losses_in(connection, "documents"):
        return None
    hashes = dict(connection.execute("SELECT sha256, number FROM lost_pdfs"))
    number = hashes.get(pdf.sha256) or _number_in(pdf)
    if not (loss := loss_of(connection, "documents", number)):
        return None
    lost = Phrase("That document was lost when a backup was restored on {}.", loss.restored)
    if pdf.sha256 in hashes:
        text = Phrase("{} is document {} byte for byte. {} Issue it again.", pdf.name, number, lost)
        return Verification("lost", text, None)
    if number in hashes.values():
        return None
    text = Phrase("{} says that it is document {}. {} So it cannot be compared.", pdf.name, number, lost)
    return Verification("unknown", text, None)


def _number_in(pdf: File) -> int:
    """The number in the record that the PDF carries, or 0."""
    import pypdfium2

    try:
        with pypdfium2.PdfDocument(pdf.content) as document:
            record = bytes(document.get_attachment(0).get_data())
        return msgspec.json.decode(record, type=_Numbered).number
    except (pypdfium2.PdfiumError, msgspec.DecodeError, ValueError):
        return 0
