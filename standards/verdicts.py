"""The verdicts of a result and of a part."""

from collections.abc import Iterable
from enum import StrEnum


class Verdict(StrEnum):
    """What became of a characteristic or a part. Each member equals its text: `Verdict.PASS == "pass"`."""

    PASS = "pass"
    FAIL = "fail"
    CONDITIONAL_PASS = "conditional-pass"
    CONDITIONAL_FAIL = "conditional-fail"
    INCOMPLETE = "incomplete"  # of a part only
    UNDECIDED = "undecided"  # this and the rest: of a result only
    NOT_MEASURED = "not-measured"
    NOT_APPLICABLE = "not-applicable"
    WAIVED = "waived"


OF_A_PART = (Verdict.PASS, Verdict.FAIL, Verdict.CONDITIONAL_PASS, Verdict.CONDITIONAL_FAIL, Verdict.INCOMPLETE)
WORST_FIRST = (
    Verdict.FAIL,
    Verdict.CONDITIONAL_FAIL,
    Verdict.UNDECIDED,
    Verdict.CONDITIONAL_PASS,
    Verdict.PASS,
    Verdict.WAIVED,
    Verdict.NOT_APPLICABLE,
    Verdict.NOT_MEASURED,
)


def part_verdict(verdicts: Iterable[Verdict], *, required_missing: bool) -> Verdict:
    """The verdict of a part with these results. A part of which nothing was judged is incomplete."""
    worst = min(verdicts, key=WORST_FIRST.index, default=Verdict.NOT_MEASURED)
    if worst in (Verdict.FAIL, Verdict.CONDITIONAL_FAIL):
        return worst
    if worst in (Verdict.PASS, Verdict.CONDITIONAL_PASS) and not required_missing:
        return worst
    return Verdict.INCOMPLETE
