"""Results, fields and questions in words, for the documents and for the reasons that a record carries."""

import datetime as dt
import re
from collections.abc import Iterable

from reports.digits import NOTHING, chance, figures, quantity
from reports.language import spoken
from reports.names import name_text
from reports.records.inspection import COMMAND_LINE, Difference, Field, Question, Record, Result, SetAside
from reports.records.lot import Measured
from standards.decision import narrowed
from standards.limits import Limit
from standards.phrases import Phrase, joined
from standards.verdicts import Verdict

_ORIGINS = {
    "flag": Phrase("as entered"),
    "order": Phrase("from the order"),
    "file": Phrase("from the file"),
    "default": Phrase("by default"),
}
_SOURCES = {"flag": Phrase("The entry"), "order": Phrase("The order"), "file": Phrase("The file")}
# Control characters could drive a terminal, and direction overrides could turn the text around them.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff\ud800-\udfff]"
)

# A cell cannot be taller than a page. The record has the whole text.
LONGEST_CELL = 400
CATALOGUE_NOTICE = Phrase(
    "The limits were read in makers' catalogues that reproduce the standards, not in the standards' own text."
)


def printable(text: str) -> str:
    """Every text passes through here on its way to a page or a terminal."""
    return _UNPRINTABLE.sub("", spoken(text))


def clipped(text: str, most: int = LONGEST_CELL) -> str:
    text = " ".join(printable(text).split())
    return text if len(text) <= most else text[: most - 1] + "…"


def verdict_text(verdict: Verdict) -> str:
    return Phrase(verdict.value.replace("-", " "))


def verdict_of_the_whole(verdict: Verdict) -> str:
    """Only a calculation with no limit at all is not-applicable."""
    return Phrase("calculated") if verdict == Verdict.NOT_APPLICABLE else verdict_text(verdict)


def headline(verdict: Verdict) -> str:
    return spoken(verdict_of_the_whole(verdict)).upper()


def verdict_cell(verdict: Verdict) -> str:
    """In a table, a failure must stand out without colour."""
    return headline(verdict) if verdict == Verdict.FAIL else verdict_text(verdict)


def origin_text(field: Field) -> str:
    return Phrase(f"by the {field.implied_by.replace('_', ' ')}") if field.implied_by else _ORIGINS[field.origin]


def value_and_limit(
    value: float | None, lower: float | None, upper: float | None, unit: str, guard_band: float | None = None
) -> tuple[str, str]:
    shown = figures(value, lower, upper, unit, guard_band)
    value_text, limit_text = (
        text if text == NOTHING else joined(" ", (text, unit)) for text in (shown.value, shown.limit)
    )
    return value_text, limit_text


def result_figures(result: Result) -> tuple[str, str]:
    return value_and_limit(result.value, result.lower, result.upper, result.unit, result.guard_band)


def passing_limit(result: Result) -> Limit | None:
    """The limit less its guard band. Without bounds where nothing can pass, and None where there is no band."""
    if result.guard_band is None:
        return None
    inner = narrowed(Limit(result.lower, result.upper), result.guard_band)
    return inner if inner.lower is None or inner.upper is None or inner.lower <= inner.upper else Limit()


def passing_bounds(result: Result | None) -> list[float]:
    inner = passing_limit(result) if result else None
    return [bound for bound in (inner.lower, inner.upper) if bound is not None] if inner else []


def uncertainty_figures(result: Result) -> tuple[str, str, str]:
    """U, the probability of conformance, and the values that pass. Each is empty where the result has none."""
    passing = ""
    if inner := passing_limit(result):
        passing = (
            value_and_limit(result.value, inner.lower, inner.upper, result.unit)[1]
            if inner.bounded
            else Phrase("nothing")
        )
    return (
        "" if result.uncertainty is None else quantity(result.uncertainty, result.unit),
        "" if result.probability is None else chance(result.probability),
        passing,
    )


def difference_text(difference: Difference) -> str:
    said = Phrase("{} says {} = {}", _SOURCES[difference.stated_by], name_text(difference.field), difference.stated)
    if difference.used is None:
        return Phrase("{}; that was not used ({}).", said, difference.place)
    return Phrase("{}; {} was used, {} ({}).", said, difference.used, _ORIGINS[difference.used_from], difference.place)


def sheet_text(file: str, sheet: str | None) -> str:
    if sheet is None:
        return file
    page = re.fullmatch(r"page (\d+)", sheet)
    return Phrase("{}, page {}", file, page[1]) if page else Phrase("{}, sheet '{}'", file, sheet)


def question_text(question: Question) -> str:
    said = joined(" ", (question.text, question.proposal or ""))
    return Phrase("{}: {}", joined(", ", (sheet_text(question.file, question.sheet), question.place)), said)


def aside_text(aside: SetAside) -> str:
    what = Phrase(" ({})", aside.what) if aside.what else ""
    place = joined(", ", (sheet_text(aside.file, aside.sheet), aside.place))
    return Phrase("{}{}: set aside by {}.", place, what, aside.by)


def supplier_text(result: Result) -> str:
    """Its own tolerance and verdict. Empty where the limit is the file's anyway, and it gives no verdict."""
    verdict = {Verdict.PASS: Phrase("OK"), Verdict.FAIL: Phrase("not OK"), None: ""}[result.supplier_verdict]
    return joined(", ", (result.supplier_limit if result.title else "", verdict))


def best_class_text(record: Record) -> str:
    """Empty where no travel was measured, or no useful travel is given."""
    if record.best_class is not None:
        prefix = "C" if str(record.spec.get("standard")).startswith("jis") else ""
        return Phrase("Best class that the travel meets: {}{}.", prefix, record.best_class)
    could_show = record.travel and "useful_travel" in record.spec
    return Phrase("The travel trace shows no class to be met.") if could_show else ""


def is_missing(result: Result) -> bool:
    """Not measured, though it applies; waived or not."""
    return not result.readings and result.verdict != Verdict.NOT_APPLICABLE


def is_by_eye(result: Result) -> bool:
    """Whether it is a check by eye: nothing else passes or fails without a value."""
    return result.value is None and result.verdict in (Verdict.PASS, Verdict.FAIL)


def is_prominent(result: Result) -> bool:
    """Whether a result belongs in the main table: it was measured, or it is wanted and missing.

    A figure that does not apply, and that we merely derive from a trace, does not.
    """
    if result.verdict == Verdict.NOT_APPLICABLE:
        return any(reading.origin != "trace" and reading.value is not None for reading in result.readings)
    return bool(result.readings) or result.required


def is_waived_outside(result: Result | Measured) -> bool:
    """Whether it is waived, and its value is out of its limit."""
    limit, value = Limit(result.lower, result.upper), result.value
    return result.verdict == Verdict.WAIVED and value is not None and limit.bounded and not limit.admits(value)


def open_points(results: Iterable[Result]) -> list[str]:
    """What would decide each result that stands in the way of a pass. A reason that several share is given once."""
    by_reason: dict[str, list[str]] = {}
    for result in results:
        if result.verdict == Verdict.UNDECIDED or (result.required and result.verdict == Verdict.NOT_MEASURED):
            by_reason.setdefault(result.reason, []).append(name_text(result.id))
    return [Phrase("{}: {}", joined(", ", ids), reason) for reason, ids in by_reason.items()]


def measuring_hints(results: Iterable[Result]) -> list[str]:
    """Why the data that is there did not measure a characteristic which has a limit."""
    missing = (result for result in results if result.verdict == Verdict.NOT_MEASURED and not result.required)
    return [
        Phrase("{}: {}", name_text(result.id), result.reason) for result in missing if result.reason and result.source
    ]


def choice_text(choice: str) -> str:
    """A word such as `steel` is translated; a code such as `iso3408-3` is not."""
    return Phrase(choice) if re.fullmatch("[a-z-]+", choice) else name_text(choice)


def date_text(date: str) -> str:
    """From 2026-03-24, or from nothing."""
    return Phrase("{}", dt.date.fromisoformat(date)) if date else ""


def person_text(name: str) -> str:
    """The name beside an entry. A person's stays as it is."""
    return Phrase("command line") if name == COMMAND_LINE else name


def excess_text(value: float | None, limit: Limit, unit: str) -> str:
    below = value is not None and limit.lower is not None and value < limit.lower
    excess = figures(value, limit.lower, limit.upper, unit).excess
    amount = joined(" ", (excess, Phrase("percentage points") if unit == "%" else unit))
    return Phrase("below the limit by {}" if below else "above the limit by {}", amount)
