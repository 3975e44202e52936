"""What a document declares: its title, its decision rule, and once it is issued what ISO/IEC 17025, 7.8, asks for."""

import datetime as dt
from collections.abc import Iterable, Iterator

from reports import wording
from reports.documents import whose
from reports.documents.approval import approval_block
from reports.documents.blocks import Block, Detail, Letterhead, Paragraph
from reports.documents.parts import names_of
from reports.documents.traceability import lapse_texts, traceability_text
from reports.records.inspection import Certificate, Issuer, Record
from standards.phrases import Phrase, joined, listed
from standards.verdicts import Verdict

NOT_ISSUED = Phrase("This is not an issued document: it has no number, and nobody has authorised it.")

_TITLES = {
    "inspection-certificate-3.1": Phrase("Inspection certificate 3.1"),
    "measurement-certificate": Phrase("Measurement certificate"),
    "inspection-report": Phrase("Inspection report"),
}
_MEANINGS = {
    Verdict.PASS: Phrase("The part conforms in all that was judged."),
    Verdict.FAIL: Phrase("The part does not conform."),
    Verdict.CONDITIONAL_PASS: Phrase("The part is within its limits, but not by the whole uncertainty."),
    Verdict.CONDITIONAL_FAIL: Phrase("The part is outside a limit, but by no more than the uncertainty."),
    Verdict.INCOMPLETE: Phrase("Conformity is not shown."),
}
RULES = {
    "simple": Phrase("Simple acceptance (simple): a value within or at its limits passes, whatever its uncertainty."),
    "guard-band": Phrase("Guard band (guard-band): a value passes within its limits less U, and else fails."),
    "ilac-g8": Phrase(
        "ILAC-G8 (ilac-g8): a value passes within its limits less U. Up to the limit it is a conditional pass, "
        "up to U beyond it a conditional fail, and else it fails."
    ),
    "iso14253-1": Phrase(
        "ISO 14253-1:2017 (iso14253-1): a value passes at a probability of conformance of 95 % or more, "
        "fails at 5 % or less, and else is undecided."
    ),
}
_NOT_STATED = Phrase("Not stated.")


def heading(title: str, subtitle: str, number: int | None, certificate: Certificate | None) -> Iterator[Block]:
    """The top of a first page: who issues the document and under which number, or that nobody does."""
    blocks: list[Block] = [Paragraph(title, "title"), Paragraph(NOT_ISSUED, "small")]
    if certificate and number:
        issue = Paragraph(issue_text(number, certificate), "lead")
        blocks = [Letterhead(certificate.issuer), Paragraph(title, "title"), issue]
    yield Detail([*blocks, Paragraph(wording.clipped(subtitle), "subtitle")], is_for_print=True)
    if certificate:
        yield Paragraph(amendment_text(certificate), "alarm")
        yield Paragraph(Phrase("Changed: {}.", "; ".join(certificate.changes)) if certificate.changes else "")
        yield Paragraph(others_text(certificate), "alarm")
        yield Paragraph(joined(" ", lapse_texts(certificate.traceability)), "alarm")


def ending(number: int | None, certificate: Certificate | None = None) -> Detail:
    text = Phrase("End of document {}.", number_text(number, certificate)) if number else Phrase("End of the report.")
    return Detail([Paragraph(text, "caption")], is_for_print=True)


def title(record: Record) -> str:
    return _TITLES[record.certificate.title] if record.certificate else Phrase("Conformance report")


def subtitle(record: Record) -> str:
    return Phrase("{}, judged against {}", record.item, record.basis)


def meaning(record: Record) -> str:
    is_outside = any(map(wording.is_waived_outside, record.results))
    return joined(" ", (_MEANINGS[record.verdict], Phrase("A waived value is out of its limit.") if is_outside else ""))


def number_text(number: int | str | None, certificate: Certificate | None = None) -> str:
    """A document's number: the one that its own certificate prints, if that has one."""
    printed = certificate.printed_number if certificate else ""
    return Phrase("No. {}", printed or number) if number else Phrase("not issued")


def cited_texts(numbers: Iterable[int], certificate: Certificate | None) -> list[str]:
    """The numbers of other documents that a certificate names, as they were printed on those."""
    printed = dict(certificate.cited_numbers if certificate else ())
    return [number_text(printed.get(number, number)) for number in numbers]


def copy_text(number: int | None, certificate: Certificate | None) -> str:
    """For a workbook, which anybody can change."""
    if not (number and certificate):
        return NOT_ISSUED
    return joined(
        " ",
        (Phrase("{}. The issued document is the PDF.", issue_text(number, certificate)), amendment_text(certificate)),
    )


def rule_text(record: Record) -> str:
    return RULES[str(record.spec.get("decision_rule", "simple"))]


def uncertainty_text(record: Record) -> str:
    """What U and p stand for, and which of the judged results have none."""
    judged = [result for result in record.results if _is_judged(result.verdict) and not wording.is_by_eye(result)]
    without = [result for result in judged if result.uncertainty is None]
    if len(without) == len(judged):
        return Phrase("No measurement uncertainty is stated.")
    legend = Phrase("U is the expanded uncertainty (k = 2, about 95 %), and p the probability of conformance.")
    return joined(" ", (legend, Phrase("None is stated for {}.", names_of(without)) if without else ""))


def issue_text(number: int, certificate: Certificate) -> str:
    return Phrase("{}, issued on {}", number_text(number, certificate), dt.date.fromisoformat(certificate.issued))


def amendment_text(certificate: Certificate) -> str:
    if certificate.replaces is None:
        return ""
    return Phrase(
        "Amendment: this document replaces {}. Reason: {}",
        *cited_texts([certificate.replaces], certificate),
        certificate.reason or Phrase("The lot was judged again."),
    )


def others_text(certificate: Certificate | None) -> str:
    others = cited_texts(certificate.others, certificate) if certificate else ()
    return Phrase("Also in force for this serial number: {}.", listed(others)) if others else ""


def declarations(record: Record, certificate: Certificate) -> Iterator[tuple[str, str]]:
    """Each with its label."""
    covered = names_of(result for result in record.results if _is_judged(result.verdict)) or Phrase("nothing")
    departures = Phrase(
        "The departures from it are listed above." if record.departures else "There is no departure from it."
    )
    if certificate.title == "inspection-certificate-3.1":
        yield (
            "EN 10204",
            Phrase("The manufacturer declares that the part meets the order in the characteristics tested."),
        )
    yield Phrase("Method"), joined(" ", (Phrase("{}.", record.basis), record.edition, departures))
    yield Phrase("Decision rule"), rule_text(record)
    yield Phrase("Uncertainty"), uncertainty_text(record)
    yield Phrase("Conformity"), Phrase("The statement of conformity covers {}, and nothing else.", covered)
    yield Phrase("Item"), Phrase("The results concern this item only, serial number {}.", record.spec.get("serial"))
    yield Phrase("Measured by"), whose.declaration(record)
    yield from ((Phrase("Traceability"), traceability_text(entry)) for entry in certificate.traceability)
    yield Phrase("Place measured"), _place(record, certificate.issuer)
    yield Phrase("Limits"), wording.CATALOGUE_NOTICE
    yield from authority(certificate)


def _place(record: Record, issuer: Issuer) -> str:
    stated, address, parties = (
        str(record.spec.get("place", "")),
        issuer.address.replace("\n", ", "),
        whose.parties(record),
    )
    if len(parties) == 1:
        return stated or (address if parties == {"us"} else _NOT_STATED)
    if stated:
        return Phrase("Where it is stated: {}.", stated)
    return Phrase("The issuer's own: {}.", address) if "us" in parties else _NOT_STATED


def authority(certificate: Certificate) -> Iterator[tuple[str, str]]:
    """The issuer's signatory with a label, unless the document has a block that says who approved it."""
    who = Phrase("{}, for {}", certificate.issuer.signatory, certificate.issuer.name)
    signed = Phrase("{}. {}", who, Phrase("The PDF carries the issuer's digital signature."))
    if certificate.approval is None:
        yield Phrase("Authorised by"), signed if certificate.signed else who


def approval(certificate: Certificate | None) -> Iterator[Block]:
    if certificate and certificate.approval:
        yield approval_block(certificate.approval, certificate.issuer, certificate.signed)


def _is_judged(verdict: Verdict) -> bool:
    return verdict in (Verdict.PASS, Verdict.FAIL, Verdict.CONDITIONAL_PASS, Verdict.CONDITIONAL_FAIL)
