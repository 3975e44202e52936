"""The report on a lot, and a sampling plan."""

from collections.abc import Iterator, Mapping
from functools import partial

from reports import wording
from reports.digits import NOTHING, percent
from reports.documents import certificate
from reports.documents.blocks import (
    Banner,
    Block,
    Cell,
    Column,
    Detail,
    Document,
    Facts,
    Figure,
    Paragraph,
    Section,
    Table,
    listing,
)
from reports.documents.figures import chart
from reports.documents.parts import questions
from reports.names import name_text
from reports.records.inspection import Question
from reports.records.lot import Lot, LotPart, Plan, Risk
from standards.phrases import Phrase, joined
from standards.verdicts import Verdict

_MOST_QUESTIONS = 20
_MOST_GOOD_PARTS = 20

TITLE = Phrase("Lot report")
_MEANINGS = {
    Verdict.PASS: Phrase("The lot is accepted."),
    Verdict.FAIL: Phrase("The lot is rejected."),
    Verdict.INCOMPLETE: Phrase("The lot is neither accepted nor rejected yet."),
}
_INSPECTIONS = {
    "normal": Phrase("Normal inspection."),
    "tightened": Phrase("Tightened inspection."),
    "stopped": Phrase("Sampling has stopped."),
}
_COLUMNS = (
    Column(Phrase("Serial number"), 16),
    Column(Phrase("File"), 15, "small"),
    Column(Phrase("Verdict"), 13, "verdict"),
    Column(Phrase("Governs"), 13),
    Column(Phrase("Used"), 8, "figures"),
    Column(Phrase("Reason"), 35, "small"),
)


def lot_document(lot: Lot) -> Document:
    issued = lot.certificate
    remarks = certificate.number_text(lot.number, issued), wording.verdict_text(lot.verdict)
    author, made = (issued.issuer.name, issued.issued) if issued else ("", "")
    return Document(_blocks(lot), lot.lang, TITLE, subject(lot), remarks, lot.software, author, made, lot)


def plan_document(plan: Plan) -> Document:
    first, *others = plan_lines(plan)
    columns = Column(Phrase("Bad parts [%]"), 1, "figures"), Column(Phrase("Lots accepted [%]"), 1, "figures")
    risks = Table(columns, list(map(risk_figures, plan.risks)))
    return Document([Paragraph(first, "title"), *map(Paragraph, (*others, risk_text(plan))), risks])


def _blocks(lot: Lot) -> Iterator[Block]:
    yield from certificate.heading(TITLE, subject(lot), lot.number, lot.certificate)
    yield Banner(lot.verdict, subject(lot), _MEANINGS[lot.verdict], [lot.reason])
    yield questions(_questions_of(lot))
    about = [*identity(lot), (Phrase("Sampling plan"), joined(" ", (*plan_lines(lot.plan), risk_text(lot.plan))))]
    about += certificate.authority(lot.certificate) if lot.certificate else []
    yield Section(Phrase("Lot"), [Facts(about)])
    yield from certificate.approval(lot.certificate)
    yield listing(Phrase("Departures from the standard"), lot.departures)
    yield listing(Phrase("Notes"), lot.notes)
    if drawn := sum(part.trace is not None for part in lot.parts):
        caption = Phrase(
            "Traces drawn: {}, each with its mean line starting at zero. Those that do not pass come first.", drawn
        )
        yield Figure(Phrase("Lead error"), partial(chart, "lot.overlay_chart", 210, lot), caption)
    if lot.plan.risks:
        yield Figure(Phrase("Operating characteristic"), partial(chart, "lot.operating_chart", 150, lot.plan), "")
    yield from _parts(lot)
    yield Detail([Paragraph(wording.CATALOGUE_NOTICE, "caption")])
    yield certificate.ending(lot.number, lot.certificate)


def _parts(lot: Lot) -> Iterator[Block]:
    """Of a large lot, the parts that pass are a detail."""
    good = [part for part in lot.parts if part.verdict == Verdict.PASS]
    apart = good if len(good) > _MOST_GOOD_PARTS else []
    numbers = [part.number for part in lot.parts if part.number]
    row = partial(_row, dict(zip(numbers, certificate.cited_texts(numbers, lot.certificate), strict=True)))
    rows = [row(part) for part in lot.parts if not apart or part.verdict != Verdict.PASS]
    yield Section(Phrase("Parts"), [Table(_COLUMNS, rows)])
    if apart:
        yield Paragraph(Phrase("Parts that pass: {}.", len(apart)), "caption")
        yield Detail([Table(_COLUMNS, list(map(row, apart)))])


def _row(numbers: Mapping[int, str], part: LotPart) -> tuple[Cell | str, ...]:
    verdict = Verdict(part.verdict) if part.verdict in list(Verdict) else Verdict.INCOMPLETE
    number = numbers[part.number] if part.number else ""
    governs, used = _part_figures(part)
    return (
        Cell(wording.clipped(part.serial, 80), under=number, document=part.number),
        wording.clipped(part_files(part), 160),
        Cell(part_verdict(part), verdict=verdict),
        wording.clipped(governs, 80),
        used,
        part_reason(part),
    )


def subject(lot: Lot) -> str:
    return joined(", ", (Phrase("Lot {}", lot.lot) if lot.lot else Phrase("Lot"), lot.supplier, lot.item, lot.basis))


def identity(lot: Lot) -> list[tuple[str, str]]:
    named = (
        ("Supplier", lot.supplier),
        ("Part number", lot.part_number),
        ("Lot", lot.lot),
        ("Purchase order", lot.purchase_order),
        ("Delivery note", lot.delivery_note),
        ("Day of receipt", wording.date_text(lot.received)),
        ("Customer", lot.customer),
        ("Customer's address", lot.customer_address),
        *(("Decision rule", certificate.RULES[rule]) for rule in lot.decision_rules),
    )
    return [(Phrase(label), text) for label, text in (*named, ("Date measured", wording.date_text(lot.date))) if text]


def plan_lines(plan: Plan) -> list[str]:
    if plan.inspects_all:
        what = Phrase("Measure every part, {} in all. The lot passes only if each does.", plan.lot_size)
    else:
        what = Phrase(
            "Measure {} of the {} parts, taken at random. Accept with up to {} failed, and reject from {}.",
            plan.sample_size,
            plan.lot_size,
            plan.accept,
            plan.reject,
        )
    if not plan.letter:
        return [what]
    source = Phrase(
        "ISO 2859-1, single sampling, level {}, AQL {:g} %, code letter {}.", plan.level, plan.aql, plan.letter
    )
    return [what, source, joined(" ", (_INSPECTIONS[plan.inspection], plan.reason))]


def risk_text(plan: Plan) -> str:
    """Empty where every part is inspected."""
    by_acceptance, by_share = (
        {risk.acceptance: risk for risk in plan.risks},
        {risk.bad_share: risk for risk in plan.risks},
    )
    if not plan.risks:
        return ""
    rejected = Phrase("{:.1f} %", 100 * (1 - by_share[plan.aql / 100].acceptance))
    return Phrase(
        "The risk that is left: of lots with {} bad parts, one in ten is still accepted. "
        "Of lots just at the AQL, {} are rejected.",
        risk_figures(by_acceptance[0.1])[0],
        rejected,
    )


def risk_figures(risk: Risk) -> tuple[str, str]:
    return Phrase("{:.3g} %", 100 * risk.bad_share), Phrase("{:.1f} %", 100 * risk.acceptance)


def part_files(part: LotPart) -> str:
    return ", ".join((part.name, *part.repeats))


def part_verdict(part: LotPart) -> str:
    return wording.verdict_cell(Verdict(part.verdict)) if part.verdict in list(Verdict) else Phrase("unreadable")


def _part_figures(part: LotPart) -> tuple[str, str]:
    """The result that uses most of its tolerance, and how much; or the check by eye that alone fails the part."""
    faults = [check for check in part.by_eye if check.verdict == Verdict.FAIL]
    if faults and all(result.verdict != Verdict.FAIL for result in part.results):
        return name_text(faults[0].id), NOTHING
    judged = [result for result in part.results if result.used is not None and result.verdict != Verdict.WAIVED]
    worst = max(judged, key=lambda part: (part.verdict == Verdict.FAIL, part.used or 0.0), default=None)
    return (name_text(worst.id), percent(worst.used)) if worst else ("", NOTHING)


def part_reason(part: LotPart) -> str:
    is_plain_pass = part.verdict == Verdict.PASS and not has_waived_outside(part)
    return "" if is_plain_pass else part.reason


def has_waived_outside(part: LotPart) -> bool:
    return any(map(wording.is_waived_outside, part.results))


def _questions_of(lot: Lot) -> list[Question]:
    """The lot's own, and then the first of its parts'. Those of one form are asked once."""
    alike = {
        (question.sheet, question.answer): question
        for part in reversed(lot.parts)
        for question in reversed(part.questions)
    }
    return [*lot.questions, *list(reversed(alike.values()))[:_MOST_QUESTIONS]]
