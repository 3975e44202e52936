"""What nothing that is typed at the bench can lift: the order's requirements, and a reworked part's earlier faults."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from measurements.vocabulary.words import fold
from qa.certificates.submission import Submission
from qa.deliveries.bench import Bench
from qa.deliveries.journal import Delivery
from qa.deliveries.judging.parts import Part
from qa.deliveries.judging.records import Inspected, recalled
from qa.deliveries.judging.terms import Terms, flags_of, is_a_field
from qa.nonconformances.standing import FAILING, followed, not_shown_good
from qa.requests.request import spec_of
from qa.specification.fields import ANSWERS, LIMITS, LOT_FIELDS, field_type, is_a_condition
from qa.specification.spec import Spec
from reports.names import name_text
from reports.records.inspection import Record, Result
from reports.records.lot import Lot
from standards.phrases import Phrase, listed
from standards.verdicts import WORST_FIRST, Verdict

_Fields = tuple[tuple[str, str, str], ...]


def unmet(bench: Bench, delivery: Delivery, terms: Terms, part: Part, found: Inspected) -> Iterator[str]:
    """What keeps the part's record from being issued, in words."""
    if found.outline is None:
        return
    lifted: dict[str, None] = {}
    for fields in _as_ordered(bench, delivery, terms, part, found.inputs.fields):
        if ordered := recalled(bench, terms, replace(found.inputs, fields=fields)).outline:
            lifted |= dict.fromkeys(_lifted(ordered, found.outline))
    if lifted:
        yield Phrase(
            "What was entered for this delivery would lift what the order requires: {}. Take it back, issue the "
            "part as it is, and have it conceded; or revise the order.",
            listed(map(name_text, lifted)),
        )
    yield from _after_rework(bench, delivery, found.outline)


def lifted_plan(terms: Terms, lot: Lot, judge: Callable[[Spec], Lot]) -> str:
    """What to say of a lot that is accepted only by a sampling plan in place of its order's. Else empty."""
    submission = terms.submission
    overruled = {"aql", "level"} & {field[0] for field in submission.fields}
    if lot.verdict != Verdict.PASS or not (overruled and submission.order):
        return ""
    overruled &= _stated_by_order(submission)
    fields = [field for field in submission.fields if field[0] not in overruled]
    if not overruled or judge(spec_of(replace(submission, fields=fields).request())).verdict == Verdict.PASS:
        return ""
    return Phrase(
        "What was entered for this delivery would lift the order's sampling plan. Take it back, issue the lot as it "
        "is, and have it conceded; or revise the order."
    )


def _as_ordered(bench: Bench, delivery: Delivery, terms: Terms, part: Part, fields: _Fields) -> set[_Fields]:
    """The part's fields without what could lift a requirement. Empty if nothing of that sort was entered.

    An entry may also complete the order, and without it there is no limit. So waivers are tried by themselves too.
    """
    submission = terms.submission
    if submission.order:
        if not any(is_a_term(name) for name, _, _ in fields):
            return set()
        stated = bench.memories.others.recall(("stated", submission.order), lambda: _stated_by_order(submission))
        others = tuple(field for field in fields if not _overrules(field[0], stated))
        waivers = tuple(
            field for field in fields if not (field[0] in ("waive", "require") or field[0].startswith(LIMITS))
        )
        return {others, waivers} - {fields}
    # Without an order, the delivery's terms stand in for it.
    stand_in = {name: text for name, text in delivery.values().items() if name != "waive"}
    dropped = {"waive", *(name for name, _, _ in fields if name in part.values and _overrules(name, stand_in))}
    restored = flags_of({name: stand_in[name] for name in dropped & stand_in.keys()})
    return {(*(field for field in fields if field[0] not in dropped), *restored)} - {fields}


def _stated_by_order(submission: Submission) -> set[str]:
    spec = spec_of(replace(submission, fields=()).request())
    return {name for name in spec.given if spec.origin(name) == "order"}


def is_a_term(name: str) -> bool:
    """Whether the field has a say in the limits. Conditions of a measurement and answers about a file have none."""
    return (
        is_a_field(name)
        and field_type(name).group != "identity"
        and not is_a_condition(name)
        and name not in (*ANSWERS, *LOT_FIELDS)
    )


def _overrules(name: str, stated: Collection[str]) -> bool:
    """A size that the order leaves open may be entered. A designation brings a class along."""
    return is_a_term(name) and (field_type(name).group == "terms" or name in ("kind", "designation", *stated))


def _lifted(ordered: Record, entered: Record) -> Iterator[str]:
    now = {result.id: result for result in entered.results}
    for result in ordered.results:
        is_owed = result.verdict in FAILING or (result.required and result.verdict != Verdict.PASS)
        if is_owed and _is_eased(result, now.get(result.id)):
            yield result.id


def _is_eased(ordered: Result, entered: Result | None) -> bool:
    if entered is None or entered.verdict in (Verdict.WAIVED, Verdict.NOT_APPLICABLE):
        return True
    if entered.verdict == Verdict.NOT_MEASURED:
        return not entered.required or ordered.verdict in FAILING
    if ordered.lower is None and ordered.upper is None and ordered.verdict not in FAILING:
        return False  # the order gives no limit, and the entry completes it
    if ordered.verdict == Verdict.NOT_MEASURED:
        return entered.verdict in (Verdict.PASS, Verdict.CONDITIONAL_PASS)
    return WORST_FIRST.index(entered.verdict) > WORST_FIRST.index(ordered.verdict)


def _after_rework(bench: Bench, delivery: Delivery, record: Record) -> Iterator[str]:
    if not (earlier := followed(bench.connection, record)):
        return
    serial = str(earlier[0].spec["serial"])
    if not delivery.is_of_one or fold(str(record.spec.get("serial", ""))) != fold(serial):
        yield Phrase("This delivery is the new inspection of {} alone. Receive other parts by themselves.", serial)
    elif record.verdict != Verdict.FAIL and (owed := not_shown_good(earlier, record)):
        yield Phrase(
            "This failed before the rework, and must be shown to be good now: {}.", listed(map(name_text, owed))
        )
