"""Checks that an inspector makes by eye. They have a verdict, and no value."""

from dataclasses import dataclass

from reports.records.inspection import Reading, Result
from standards.phrases import Phrase
from standards.verdicts import Verdict

CHECKS = {
    "condition": Phrase("Free of damage and rust"),
    "marking": Phrase("Marked as ordered"),
    "completeness": Phrase("Complete as ordered"),
}


@dataclass(frozen=True)
class Check:
    id: str
    is_ok: bool


def check_result(check: Check) -> Result:
    verdict = Verdict.PASS if check.is_ok else Verdict.FAIL
    return Result(
        id=check.id,
        title=CHECKS[check.id],
        value=None,
        unit="",
        lower=None,
        upper=None,
        verdict=verdict,
        source=Phrase("Checked by eye"),
        readings=(Reading(None, None, None, None, verdict, "reading", "", "us"),),
        measured_by="us",
    )
