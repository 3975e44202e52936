"""The block that says who inspected and who approved."""

from collections.abc import Iterator

from reports.documents.blocks import Cell, Document, Facts, Section
from reports.language import Language
from reports.records.inspection import COMMAND_LINE, Approval, Issuer
from reports.wording import date_text, person_text
from standards.phrases import Phrase, joined


def approval_block(approval: Approval, issuer: Issuer, is_signed: bool = False) -> Section:
    rows = [*_inspected(approval), *_approved(approval, issuer)]
    if is_signed:
        rows.append((Phrase("Signature"), Cell(Phrase("The PDF carries the issuer's digital signature."))))
    return Section(Phrase("Inspection and approval"), [Facts(rows)])


def approval_document(approval: Approval, issuer: Issuer, lang: Language) -> Document:
    """The block alone, to stand below a lot's report that has no certificate yet."""
    return Document([approval_block(approval, issuer)], lang)


def _inspected(approval: Approval) -> Iterator[tuple[str, Cell]]:
    for signoff in approval.inspected:
        label = Phrase("Entered from") if signoff.name == COMMAND_LINE else Phrase("Inspected by")
        yield label, Cell(person_text(signoff.name), under=date_text(signoff.day))


def _approved(approval: Approval, issuer: Issuer) -> Iterator[tuple[str, Cell]]:
    if (approved := approval.approved) is None:
        yield Phrase("Approved by"), Cell(Phrase("Not approved yet."))
    elif approved.name == COMMAND_LINE:
        how = joined(" · ", (date_text(approved.day), Phrase("Issued from the command line, where nobody signs in.")))
        yield Phrase("Authorised by"), Cell(Phrase("{}, for {}", issuer.signatory, issuer.name), under=how)
    else:
        who = Phrase("{}, for {}", approved.name, issuer.name)
        yield Phrase("Approved by"), Cell(who, under=date_text(approved.day))
