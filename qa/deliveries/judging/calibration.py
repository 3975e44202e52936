"""Whether a delivery's instruments were in calibration. It is asked of the register each time, and never remembered."""

import datetime as dt
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from msgspec.structs import replace as changed

from qa.deliveries.journal import COPY_OF, WHOLE, Delivery
from qa.deliveries.judging.standing import PartStanding, Standing
from qa.deliveries.judging.terms import OUR
from qa.deliveries.readings import READING
from qa.instruments.instrument import today
from qa.instruments.kept import every_id
from qa.instruments.tracing import NO_PASS, PASSES, lapses_of, traced
from qa.lots.calibration import issuable
from qa.specification.instrument_ids import ids_named, our_keys, uses_in
from reports.documents.traceability import lapse_texts
from reports.language import translated
from reports.records.inspection import Reading, Record
from reports.records.lot import Lot
from reports.wording import date_text
from standards.phrases import Phrase, joined, quoted

Report = TypeVar("Report", Record, Lot)

_TYPED_THEN = Phrase(
    "A reading was typed on that day. If it was taken earlier, clear the date measured, save, and enter that date."
)


def lapses_to_show(connection: sqlite3.Connection, standing: Standing) -> list[str]:
    """What is amiss with the instruments of its readings, and with the one that was entered and has none yet."""
    delivery = standing.delivery
    uses = {use for part in standing.parts if part.outline for use in uses_in(part.outline)}
    day = _as_a_day(delivery.value(OUR + "date")) or today()
    dated = {key for key, its_day in uses if its_day}
    entered = {(key, day) for key in our_keys("us", delivery.value(OUR + "instrument")) if key not in dated}
    of_days = (text for texts in _faults_of_days(connection, delivery, standing.parts) for text in texts)
    return list(dict.fromkeys((*lapse_texts(traced(connection, sorted(uses | entered))), *of_days)))


def as_issuable(connection: sqlite3.Connection, standing: Standing) -> tuple[Standing, Sequence[str], set[str]]:
    """The standing with its lot as that is issued; what forbids issuing; the keys of the parts that get no document."""
    of_instruments = [lapses_of(connection, part.outline) if part.outline else [] for part in standing.parts]
    of_days = _faults_of_days(connection, standing.delivery, standing.parts)
    lapses = [[*first, *second] for first, second in zip(of_instruments, of_days, strict=True)]
    # The fault of a day names its own cure.
    cure = [NO_PASS] if any(of_instruments) else []
    if standing.lot is None:
        bars = [
            text for part, texts in zip(standing.parts, lapses, strict=True) if part.verdict in PASSES for text in texts
        ]
        return standing, [*bars, *cure] if bars else [], set()
    found = issuable(standing.lot, lapses)
    withheld = {standing.parts[place].part.key for place in found.withheld}
    return replace(standing, lot=found.lot), [*found.lapses, *cure] if found.lapses else [], withheld


def with_lapses(
    connection: sqlite3.Connection, delivery: Delivery, parts: Sequence[PartStanding], report: Report
) -> Report:
    """The unissued report of these parts, whose first notes say what would keep a pass from being issued."""
    lapses = [text for part in parts if part.outline for text in lapses_of(connection, part.outline)]
    lapses += [text for texts in _faults_of_days(connection, delivery, parts) for text in texts]
    worded: list[str] = [translated(text, report.lang, in_words=True) for text in dict.fromkeys(lapses)]
    return changed(report, notes=(*worded, *report.notes))


def unregistered(connection: sqlite3.Connection, standing: Standing) -> list[str]:
    """A sentence for each instrument text of our measurements that names none of the register's, if that has any."""
    ids = every_id(connection)
    texts = {reading.instrument for part in standing.parts for reading in _our_readings(part) if reading.instrument}
    return [
        Phrase("{} names no registered instrument. It stays text, and no calibration is checked.", quoted(text))
        for text in sorted(texts)
        if ids and not ids_named(our_keys("us", text), ids)
    ]


def _faults_of_days(
    connection: sqlite3.Connection, delivery: Delivery, parts: Sequence[PartStanding]
) -> list[list[str]]:
    """For each part, why the day that our measurement states cannot be relied on."""
    received, is_entered = _as_a_day(delivery.value("received")), _was_receipt_entered(delivery)
    keys, typed_on = our_keys("us", delivery.value(OUR + "instrument")), _days_typed(delivery)

    def lapses(uses: Iterable[tuple[str, str]]) -> list[str]:
        return lapse_texts(traced(connection, uses))

    def is_too_early(whose: str, instrument: str, day: str) -> bool:
        if not (day and day < received):
            return False
        used = our_keys(whose, instrument)
        # A day of receipt that is only the default says little of a lab's older files.
        return (is_entered and whose == "us") or (
            bool(lapses((key, received) for key in used)) and not lapses((key, day) for key in used)
        )

    def faults(part: PartStanding) -> list[str]:
        benches = {(reading.measured_by, reading.instrument, reading.date) for reading in _our_readings(part)}
        early = sorted({day for whose, instrument, day in benches if is_too_early(whose, instrument, day)})
        later = sorted(typed_on.get(part.part.subject, ()))
        return [
            *(_before_receipt(day, received) for day in early),
            *(joined(" ", (lapse, _TYPED_THEN)) for day in later for lapse in lapses((key, day) for key in keys)),
        ]

    return [faults(part) for part in parts]


def _before_receipt(day: str, received: str) -> str:
    return Phrase(
        "Our measurement is dated {}, before the day of receipt, {}. To issue a pass, correct one of the two days.",
        date_text(day),
        date_text(received),
    )


def _was_receipt_entered(delivery: Delivery) -> bool:
    """Whether the day of receipt is more than the day on which the delivery was opened, or a copy of that."""
    entries = [entry for entry in delivery.entries if entry.subject == WHOLE and entry.name in ("received", COPY_OF)]
    return bool(entries) and entries[-1].name != COPY_OF and entries[-1].value != delivery.entries[0].made[:10]


def _days_typed(delivery: Delivery) -> dict[str, set[str]]:
    """By part, the other days on which readings in force were typed. Empty if a person entered our day."""
    day, is_automatic, has_readings = "", False, False
    typed: dict[tuple[str, str], dict[str, str]] = {}
    for entry in delivery.entries:
        if entry.name == OUR + "date":
            # The program fills an empty day with today, just after a reading.
            day, is_automatic = entry.value, has_readings and not day and entry.value == entry.made[:10]
        elif entry.name.startswith(READING):
            has_readings, before = True, typed.get((entry.subject, entry.name), {})
            figures = filter(None, entry.value.split("; "))
            typed[entry.subject, entry.name] = {figure: before.get(figure, entry.made[:10]) for figure in figures}
    days: dict[str, set[str]] = {}
    for (subject, _), days_of_figures in typed.items() if is_automatic else ():
        days.setdefault(subject, set()).update(set(days_of_figures.values()) - {day})
    return days


def _our_readings(part: PartStanding) -> list[Reading]:
    results = part.outline.results if part.outline else ()
    return [reading for result in results for reading in result.readings if reading.measured_by != "supplier"]


def _as_a_day(text: str) -> str:
    with suppress(ValueError):
        return dt.date.fromisoformat(text).isoformat()
    return ""
