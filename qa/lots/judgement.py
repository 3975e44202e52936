"""From the parts of a lot to its verdict. A part that is not shown to be good is taken to be bad."""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace as changed

from qa.lots.judged import Judged
from qa.lots.notes import differing, lot_notes, reuse_questions
from qa.lots.plans import Severity, marks_of, plan_for
from qa.specification.spec import Spec
from qa.version import SOFTWARE
from reports.documents.lot import has_waived_outside
from reports.language import Language, in_language
from reports.records.lot import PARTS_WORST_FIRST, UNREADABLE, Lot, LotPart, Plan
from standards.phrases import Phrase, joined, listed
from standards.verdicts import Verdict

# More would only blacken the chart.
_MOST_TRACES = 100
_MOST_QUESTIONS = 3


def judge_lot(
    judged: Sequence[Judged],
    spec: Spec,
    severity: Severity,
    lang: Language,
    passed_over: Sequence[str] = (),
) -> Lot:
    """The lot's record. `judged` has each serial once; `passed_over` are its folder's files that are no parts."""
    stated: dict[str, Counter[str]] = {}
    for name, value in (pair for part in judged for pair in part.identity if pair[1]):
        stated.setdefault(name, Counter())[value] += 1

    def usual(name: str) -> str:
        return spec.text(name) or (stated[name].most_common(1)[0][0] if name in stated else "")

    parts, part_number = [part.part for part in judged], usual("part_number") or usual("designation")
    marks = marks_of(usual("lot"), usual("purchase_order"), parts)
    plan = plan_for(spec, severity(usual("supplier"), part_number, marks), len(parts))
    questions = tuple(dict.fromkeys(question for part in judged for question in part.table_questions))
    verdict, reason = lot_verdict(
        parts, plan, len(questions), is_mixed=bool(differing(stated, "supplier", "part_number"))
    )
    drawn = sorted((part for part in parts if part.trace), key=lambda part: PARTS_WORST_FIRST.index(part.verdict))
    undrawn = set(map(id, drawn[_MOST_TRACES:]))
    lot = Lot(
        format=1,
        lang=lang,
        verdict=verdict,
        reason=joined(" ", (reason, _waived_outside(parts), *reuse_questions(judged)[:_MOST_QUESTIONS])),
        item=usual("item"),
        basis=usual("basis"),
        supplier=usual("supplier"),
        part_number=part_number,
        lot=usual("lot"),
        purchase_order=usual("purchase_order"),
        customer=usual("customer"),
        customer_address=usual("customer_address"),
        delivery_note=usual("delivery_note"),
        received=usual("received"),
        decision_rules=tuple(stated.get("decision_rule", ())),
        departures=tuple(dict.fromkeys(words for part in judged for words in part.departures)),
        date=max(part.date for part in parts),
        plan=plan,
        parts=tuple(changed(part, trace=None) if id(part) in undrawn else part for part in parts),
        questions=questions,
        notes=(
            *lot_notes(judged, spec, stated),
            *([Phrase("Not taken for parts: {}.", listed(passed_over, 20))] if passed_over else ()),
        ),
        software=SOFTWARE,
    )
    # A judged part is in the language already, and a delivery's lot is made anew for each typed reading.
    worded = (in_language(part, lang) if isinstance(part.reason, Phrase) else part for part in lot.parts)
    return changed(in_language(changed(lot, parts=()), lang), parts=tuple(worded))


def lot_verdict(parts: Sequence[LotPart], plan: Plan, questions: int, *, is_mixed: bool) -> tuple[Verdict, str]:
    """The lot's verdict and its reason. More parts than the plan asks for never raise its acceptance number."""
    good, failed = (sum(part.verdict == wanted for part in parts) for wanted in (Verdict.PASS, Verdict.FAIL))
    unsure = len(parts) - good - failed
    count = Phrase(
        "Parts: {} pass, {} fail, {} neither. The plan allows {} to fail.", good, failed, unsure, plan.accept
    )
    if failed > plan.accept:
        return Verdict.FAIL, count
    doubts = [Phrase("Questions about the files are open: {}.", questions)] if questions else []
    # An unreadable file may be a delivery note, and no part at all.
    sampled = sum(part.verdict != UNREADABLE or bool(part.serial) for part in parts)
    if sampled < plan.sample_size:
        doubts.append(Phrase("The lot is short of its sample: measure {} more.", plan.sample_size - sampled))
    if failed + unsure > plan.accept:
        doubts.append(Phrase("The parts that neither pass nor fail could still make the lot fail."))
    if doubts and sampled < len(parts):
        doubts.append(Phrase("If an unreadable file is no part, such as a delivery note, take it out of the lot."))
    if is_mixed and not plan.inspects_all:
        doubts.append(Phrase("Parts of several suppliers or part numbers are no sample of one lot: judge them apart."))
    if good + failed > plan.lot_size:
        doubts.append(Phrase("There are more parts than the lot_size: correct it."))
    if plan.inspection == "stopped" and not plan.inspects_all:
        doubts.append(
            Phrase(
                "Sampling has stopped. Inspect every part, or once the supplier has acted, "
                "take it up with --inspection tightened."
            ).plainly(
                "Sampling has stopped. Inspect every part, or once the supplier has acted, take it up with "
                "tightened inspection."
            )
        )
    return Verdict.INCOMPLETE if doubts else Verdict.PASS, joined(" ", (count, *doubts))


def _waived_outside(parts: Sequence[LotPart]) -> str:
    count = sum(map(has_waived_outside, parts))
    return Phrase("Parts with a waived value that is out of its limit: {}.", count) if count else ""
