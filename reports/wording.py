"""The words that the terminal and the PDF share."""

import re
from collections.abc import Iterable, Sequence

from reports.digits import NOTHING, figures, quantity
from reports.record import Difference, Field, Record, Result
from standards.verdicts import Verdict

_ORIGINS = {"flag": "as entered", "order": "from the order", "file": "from the file", "default": "by default"}
_SOURCES = {"flag": "The entry", "order": "The order", "file": "The file"}
# Control characters could drive a terminal, and direction overrides could turn the text around them.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff\ud800-\udfff]")

CATALOGUE_NOTICE = (
    "The limits were read in makers' catalogues that reproduce the standards, not in the standards' own text."
)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


def verdict_text(verdict: Verdict) -> str:
    return verdict.value.replace("-", " ")


def headline(verdict: Verdict) -> str:
    """The verdict of the whole. Only a calculation with no limit at all is not-applicable."""
    return "CALCULATED" if verdict == Verdict.NOT_APPLICABLE else verdict_text(verdict).upper()


def verdict_cell(verdict: Verdict) -> str:
    """In a table, a failure must stand out without colour."""
    return verdict_text(verdict).upper() if verdict == Verdict.FAIL else verdict_text(verdict)


def origin_text(field: Field) -> str:
    return f"by the {field.implied_by.replace('_', ' ')}" if field.implied_by else _ORIGINS[field.origin]


def value_and_limit(value: float | None, lower: float | None, upper: float | None, unit: str) -> tuple[str, str]:
    shown = figures(value, lower, upper, unit)
    value_text, limit_text = (
        text if text == NOTHING else f"{text} {unit}".rstrip() for text in (shown.value, shown.limit)
    )
    return value_text, limit_text


def result_figures(result: Result) -> tuple[str, str]:
    return value_and_limit(result.value, result.lower, result.upper, result.unit)


def difference_text(difference: Difference) -> str:
    said = f"{_SOURCES[difference.stated_by]} says {difference.field} = {difference.stated}"
    if difference.used is None:
        return f"{said}; that was not used ({difference.place})."
    return f"{said}; {difference.used} was used, {_ORIGINS[difference.used_from]} ({difference.place})."


def best_class_text(record: Record) -> str:
    """Empty where no travel was measured."""
    if record.best_class is not None:
        prefix = "C" if str(record.spec.get("standard")).startswith("jis") else ""
        return f"Best class that the travel meets: {prefix}{record.best_class}."
    return "The travel trace shows no class to be met." if record.travel else ""


def is_missing(result: Result) -> bool:
    """Not measured, though it applies; waived or not."""
    return not result.readings and result.verdict != Verdict.NOT_APPLICABLE


def is_prominent(result: Result) -> bool:
    """Whether a result belongs in the main table: it was judged or shown, or it is wanted and missing."""
    return result.verdict != Verdict.NOT_APPLICABLE and (bool(result.readings) or result.required)


def open_points(results: Iterable[Result]) -> list[str]:
    """What would decide each result that stands in the way of a pass. A reason that several share is given once."""
    by_reason: dict[str, list[str]] = {}
    for result in results:
        if result.verdict == Verdict.UNDECIDED or (result.required and result.verdict == Verdict.NOT_MEASURED):
            by_reason.setdefault(result.reason, []).append(result.id)
    return [f"{', '.join(ids)}: {reason}" for reason, ids in by_reason.items()]


def measuring_hints(results: Iterable[Result]) -> list[str]:
    """Why the data that is there did not measure a characteristic which has a limit."""
    missing = (result for result in results if result.verdict == Verdict.NOT_MEASURED and not result.required)
    return [f"{result.id}: {result.reason}" for result in missing if result.reason and result.source]


def margin_text(result: Result) -> str:
    return NOTHING if result.margin is None else quantity(result.margin, result.unit, signed=True)


def checks_and_figures(results: Sequence[Result]) -> tuple[list[Result], list[Result]]:
    """Of a calculation: the results that are judged, and those that are for information."""
    checks = [result for result in results if result.verdict != Verdict.NOT_APPLICABLE]
    return checks, [result for result in results if result.verdict == Verdict.NOT_APPLICABLE]
