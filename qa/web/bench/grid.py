"""A delivery's parts against its characteristics: which columns there are, and what each cell holds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from qa.deliveries.entering import COLUMN
from qa.deliveries.journal import Delivery
from qa.deliveries.judging.characteristics import can_be_typed, is_gauged, typed_unit
from qa.deliveries.judging.standing import PartStanding, Standing
from qa.deliveries.readings import READING, TYPED
from reports import wording
from reports.records.inspection import Limits, Record, Result
from standards.verdicts import Verdict

# The parts' own pages have the rest: a CMM's report may have hundreds.
_MOST_COLUMNS = 14
_FIRST_GAUGES = 3


@dataclass(frozen=True)
class Column:
    id: str
    title: str
    # Empty where the parts have different ones.
    limit: str
    # The unit in which its readings are typed. Empty for one that only files fill.
    unit: str
    result_unit: str


def columns_of(standing: Standing) -> tuple[list[Column], list[Column]]:
    """The grid's columns; and the characteristics that could be given one."""
    found: list[Record | Limits] = [part.outline for part in standing.parts if part.outline]
    found = found or ([standing.limits] if standing.limits else [])
    by_id: dict[str, list[Result]] = {}
    typable = set()
    for record in found:
        for result in record.results:
            by_id.setdefault(result.id, []).append(result)
            typable |= {result.id} if is_gauged(result) and can_be_typed(result, record) else set()
    typed = {
        name.removeprefix(READING) for part in standing.parts for name in part.part.values if name.startswith(READING)
    }
    wanted = {name for name in typable if standing.delivery.value(COLUMN + name) or f"limits.{name}" in found[0].spec}
    wanted |= {name for name, results in by_id.items() if any(map(wording.is_prominent, results))} | typed
    if not wanted & typable:
        # A test whose id ends in .2 is an alternative to the one before it.
        usual = [name for name in by_id if name in typable and by_id[name][0].source and not name.endswith(".2")]
        wanted |= set(usual[:_FIRST_GAUGES])
    columns = [_column(standing.delivery, results, name in typable | typed) for name, results in by_id.items()]
    shown = [column for column in columns if column.id in wanted]
    spare = set([column for column in shown if not column.unit][_MOST_COLUMNS:])
    others = [column for column in columns if column.unit and column.id not in wanted]
    return [column for column in shown if column not in spare], others


def rows_of(delivery: Delivery, part: PartStanding) -> tuple[list[tuple[Result, str]], list[tuple[Result, str]]]:
    """A part's results, each with the unit in which it is typed, if it is: those that matter, and the further ones."""
    main, further = [], []
    for result in part.outline.results if part.outline else ():
        is_typed = any(prefix + result.id in part.part.values for prefix in TYPED)
        is_typable = is_typed or bool(part.outline and can_be_typed(result, part.outline))
        row = result, typed_unit(result) if is_typable else ""
        if is_typed or wording.is_prominent(result) or delivery.value(COLUMN + result.id):
            main.append(row)
        elif is_typable:
            further.append(row)
    return (main, further) if main else (further, [])


def gauge_unit(delivery: Delivery, unit: str) -> str:
    """A dial gauge that types its readings mostly does so in mm."""
    return delivery.value("gauge_unit") if unit == "µm" and delivery.value("gauge_unit") else unit


def by_id(part: PartStanding) -> Mapping[str, Result]:
    return {result.id: result for result in part.outline.results} if part.outline else {}


def is_due(result: Result | None) -> bool:
    """Whether the verdict waits for a figure of it."""
    return bool(result and result.required and result.value is None and not result.readings)


def is_begun(part: PartStanding) -> bool:
    """Whether there is more to say of it than that something is still to be measured."""
    results: Iterable[Result] = part.outline.results if part.outline else ()
    is_open = part.obstacles or (part.outline and part.outline.questions)
    return bool(is_open) or part.verdict != Verdict.INCOMPLETE or any(r.verdict == Verdict.UNDECIDED for r in results)


def _column(delivery: Delivery, results: Sequence[Result], is_typable: bool) -> Column:
    first = results[0]
    # A length that was typed widens the limit of its own reading only.
    limits = {(result.lower, result.upper, result.unit) for result in results if not result.where or not is_typable}
    lower, upper, unit = next(iter(limits), (first.lower, first.upper, first.unit))
    limit = wording.value_and_limit(None, lower, upper, unit)[1] if len(limits) < 2 else ""
    typed_in = gauge_unit(delivery, typed_unit(first)) if is_typable else ""
    return Column(first.id, first.title, limit, typed_in, first.unit)
