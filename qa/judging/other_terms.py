"""Terms that a supplier may have gone by in place of the order's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from measurements.vocabulary.cells import text_of
from measurements.vocabulary.products import CHINESE_STANDARD
from measurements.vocabulary.values import Statement
from qa.judging.evidence.decisions import decision_for
from qa.kinds.kind import Kind
from qa.specification.spec import Spec
from reports.records.inspection import Result
from reports.wording import value_and_limit, verdict_text
from standards.classes import read_class
from standards.decision import Decision
from standards.limits import Limit
from standards.phrases import Phrase, joined
from standards.verdicts import WORST_FIRST, Verdict

_ONLY_CHINESE_CLASSES = ("2", "4")


def other_table_length(spec: Spec, kind: Kind, results: Sequence[Result]) -> Iterator[str]:
    """A note, if the tables would give another verdict by the other length."""
    if "table_length" not in kind.fields:
        return
    by_thread = spec.text("table_length") == "thread_length"
    other = spec.with_values({"table_length": "useful_travel" if by_thread else "thread_length"})
    changes = []
    for result in results:
        if result.id not in ("e", "vu", "torque") or result.verdict == Verdict.WAIVED:
            continue
        values = [reading.value for reading in result.readings if reading.value is not None]
        decision = replace(decision_for(spec, kind.characteristics[result.id]), uncertainty=result.uncertainty)
        first, limit = (kind.limit(terms, result.id) for terms in (spec, other))
        if not (values and limit.bounded):
            continue
        before, after = (_worst(values, decision, side) for side in (first, limit))
        if before != after:
            allowed = value_and_limit(None, limit.lower, limit.upper, result.unit)[1]
            changes.append(Phrase("{} would be allowed {} ({})", result.id, allowed, verdict_text(after)))
    if changes:
        words = "The verdict depends on table_length: with the tables entered by {}, {}."
        yield Phrase(
            words, Phrase("the useful travel") if by_thread else Phrase("the thread's length"), joined("; ", changes)
        )


def _worst(values: Sequence[float], decision: Decision, limit: Limit) -> Verdict:
    verdicts = (decision.verdict(value, limit) for value in values)
    return min(verdicts, key=WORST_FIRST.index) if limit.bounded else Verdict.UNDECIDED


def without_chinese_standard(statements: Sequence[Statement]) -> tuple[list[Statement], list[str]]:
    """A file's statements, less those that name GB/T 17587.3 or a class that only it has; and notes on these."""
    named = [
        statement
        for statement in statements
        if statement.name == "standard" and CHINESE_STANDARD.search(text_of(statement.value.cell))
    ]
    if not named:
        return list(statements), []
    classes = [
        (statement, read_class(text_of(statement.value.cell).rstrip("级級 ")))
        for statement in statements
        if statement.name == "class"
    ]
    foreign = [grade for grade, spelling in classes if spelling and spelling.grade in _ONLY_CHINESE_CLASSES]
    words = (
        "The file names GB/T 17587.3, a modified adoption of ISO 3408-3 whose text we have not seen. "
        "The part was judged by the standard in this report's heading instead."
    )
    notes: list[str] = [Phrase(words)]
    notes += (
        Phrase("Class {} of GB/T 17587.3 has no limits here.", text_of(statement.value.cell))
        for statement in foreign[:1]
    )
    return [statement for statement in statements if statement not in named and statement not in foreign], notes
