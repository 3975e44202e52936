"""A nonconformance in words: what it is about, how it stands, and its steps."""

from collections.abc import Iterator

from reports import wording
from reports.documents.blocks import Block, Cell, Column, Document, Facts, Paragraph, Section, Table, listing
from reports.documents.certificate import number_text
from reports.records.nonconformance import Nonconformance, Nonconformances, Part, Step, Tag
from reports.records.register import Entry
from standards.phrases import Phrase, joined, listed
from standards.verdicts import Verdict

DECISION_WORDS = {
    "return": Phrase("Return to the supplier"),
    "rework": Phrase("Rework"),
    "scrap": Phrase("Scrap"),
    "sort": Phrase("Sort"),
    "use-as-is": Phrase("Use as is, under concession"),
}
RELEASE_WORDS = {
    "accepted": Phrase("accepted for use"),
    "conceded": Phrase("accepted under concession"),
    "on-hold": Phrase("on hold"),
    "rejected": Phrase("rejected"),
}
_AWAITED = {
    "decision": Phrase("waiting for a decision"),
    "inspection": Phrase("waiting for the new inspection"),
    "telling": Phrase("the supplier is to be told"),
    "answer": Phrase("waiting for the supplier's answer"),
    "closing": Phrase("ready to be closed"),
    None: Phrase("closed"),
}
_STEPS = {
    "attached": Phrase("Photos added"),
    "told": Phrase("Supplier told"),
    "decided": Phrase("Decided"),
    "reinspecting": Phrase("New inspection begun"),
    "reinspected": Phrase("Inspected again"),
    "answered": Phrase("Supplier's answer"),
    "closed": Phrase("Closed"),
    "reopened": Phrase("Opened again"),
}


def title_of(number: int) -> str:
    return Phrase("Nonconformance {}", number)


def number_of(entry: Entry) -> str:
    return Phrase("No. {}", entry.shown_number)


def subject_of(found: Nonconformance) -> str:
    """The goods: a serial, a lot, or a delivery."""
    if document := found.document:
        return document.serial or joined(" ", (Phrase("Lot"), document.lot or number_of(document)))
    return Phrase("Delivery {}", found.delivery) if found.delivery else ""


def state_text(found: Nonconformance) -> str:
    return _AWAITED[found.waits_for]


def due_text(found: Nonconformance) -> str:
    if not found.due:
        return ""
    return Phrase("answer overdue since {}" if found.is_overdue else "answer due by {}", wording.date_text(found.due))


def headline_of(found: Nonconformance) -> str:
    return Phrase("{}: {}", title_of(found.number), joined(", ", (state_text(found), due_text(found))))


def news_of(found: Nonconformance) -> str:
    """What has become of its document, if that no longer says what it was raised for."""
    document = found.document
    if document and not document.is_in_force:
        return Phrase("Its document {} was withdrawn.", number_of(document))
    if document and found.is_void and document.verdict == Verdict.PASS:
        return Phrase("Its document was amended, and is now a pass: {}.", number_of(document))
    return Phrase("None of its parts fails any more.") if found.is_void else ""


def decision_text(step: Step) -> str:
    return Phrase("{} ({})", DECISION_WORDS[step.decision or ""], signature_of(step.person, step.made))


def signature_of(person: str, made: str) -> str:
    return joined(", ", (wording.person_text(person), wording.date_text(made[:10])))


def tag_text(tag: Tag) -> str:
    return joined(" · ", (RELEASE_WORDS[tag.release], *tag.reasons))


def tag_news(tag: Tag) -> str:
    """What the tag says beyond the document's verdict; empty if nothing."""
    return Phrase("Its tag says: {}", tag_text(tag)) if tag.reasons else ""


def outcome_of(part: Part) -> str:
    if part.has_passed_again and part.decision == "rework":
        return Phrase("passed after rework")
    return DECISION_WORDS[part.decision] if part.decision else _AWAITED["decision"] if part.is_concerned else ""


def step_title(step: Step) -> str:
    return Phrase("{}: {}", _STEPS[step.sort], DECISION_WORDS[step.decision]) if step.decision else _STEPS[step.sort]


def step_detail(found: Nonconformance, step: Step) -> str:
    """Which day or which parts it is about."""
    if step.day:
        return Phrase("answer due by {}" if step.sort == "told" else "dated {}", wording.date_text(step.day))
    if not found.is_of_a_lot:
        return ""
    if step.scope in ("whole", "rest"):
        is_whole = step.scope == "whole"
        return Phrase("For the whole lot") if is_whole else Phrase("For all that is still undecided")
    serials = {entry.number: entry.serial for part in found.parts for entry in (part.first, part.latest)}
    serials |= {part.first.replaces: part.first.serial for part in found.parts if part.first.replaces}
    return listed((serials.get(number) or number_text(number) for number in step.parts), 50)


def parts_table(found: Nonconformance) -> Table:
    """The parts that are, or were, to be decided."""
    columns = (
        Column(Phrase("Serial number"), 30, under_heading=Phrase("Document")),
        Column(Phrase("Verdict"), 20, "verdict"),
        Column(Phrase("Decision"), 50),
    )
    rows: list[tuple[Cell | str, ...]] = [
        (
            Cell(part.latest.serial, under=number_of(part.latest), document=part.latest.number),
            Cell(wording.verdict_text(Verdict(part.latest.verdict)), verdict=Verdict(part.latest.verdict)),
            outcome_of(part),
        )
        for part in found.parts
        if part.is_concerned or part.decided
    ]
    if found.is_of_a_lot and (found.rest or found.has_a_rest):
        decided = DECISION_WORDS[found.rest.decision or ""] if found.rest else _AWAITED["decision"]
        rows.append((Phrase("The rest of the lot"), Cell(), decided))
    return Table(columns, rows)


def nonconformance_document(found: Nonconformance) -> Document:
    return Document(_blocks(found))


def nonconformances_document(listed_ones: Nonconformances) -> Document:
    headings = Phrase("No."), Phrase("Raised"), Phrase("Supplier"), Phrase("Goods"), Phrase("State")
    rows = [
        (
            str(found.number),
            found.raised[:10],
            found.supplier,
            subject_of(found),
            joined(", ", (state_text(found), due_text(found))),
        )
        for found in listed_ones.nonconformances
    ]
    table = Table([Column(heading, 1) for heading in headings], rows)
    return Document([table if rows else Paragraph(Phrase("There is no nonconformance."))])


def _blocks(found: Nonconformance) -> Iterator[Block]:
    yield Paragraph(headline_of(found), "title")
    yield Paragraph(news_of(found))
    facts = (
        (Phrase("Supplier"), found.supplier),
        (Phrase("Goods"), subject_of(found)),
        (Phrase("Document"), number_of(found.document) if found.document else ""),
        (Phrase("Raised"), signature_of(found.raised_by, found.raised)),
        (Phrase("What is wrong"), found.description),
    )
    yield Facts([(label, text) for label, text in facts if text])
    yield Section(Phrase("Parts"), [parts_table(found)])
    yield listing(Phrase("Steps"), (_step_line(found, step) for step in found.steps))


def _step_line(found: Nonconformance, step: Step) -> str:
    title = Phrase("{} ({})", step_title(step), signature_of(step.person, step.made))
    shown = {part.latest.number: number_of(part.latest) for part in found.parts}
    place = shown.get(step.document, number_text(step.document)) if step.document else ""
    place = Phrase("Delivery {}", step.delivery) if step.delivery else place
    return joined(" · ", (title, step_detail(found, step), place, step.text, listed(file.name for file in step.files)))
