"""Whether a delivery's instruments were in calibration. It is asked of the register each time, and never remembered."""

import datetime as dt
import sqlite3
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from qa.deliveries.judging.standing import Standing
from qa.deliveries.judging.terms import OUR
from qa.instruments.instrument import today
from qa.instruments.tracing import NO_PASS, PASSES, lapses_of, traced
from qa.lots.calibration import issuable
from qa.specification.instrument_ids import our_keys, uses_in
from reports.documents.traceability import lapse_texts


def lapses_to_show(connection: sqlite3.Connection, standing: Standing) -> list[str]:
    """What is amiss with the instruments of its readings, and with the one that was entered and has none yet."""
    uses = {use for part in standing.parts if part.outline for use in uses_in(part.outline)}
    day = today()
    with suppress(ValueError):
        day = dt.date.fromisoformat(standing.delivery.value(OUR + "date")).isoformat()
    dated = {key for key, its_day in uses if its_day}
    entered = {(key, day) for key in our_keys("us", standing.delivery.value(OUR + "instrument")) if key not in dated}
    return lapse_texts(traced(connection, sorted(uses | entered)))


def as_issuable(connection: sqlite3.Connection, standing: Standing) -> tuple[Standing, Sequence[str], set[str]]:
    """The standing with its lot as that is issued; what forbids issuing; the keys of the parts that get no document."""
    lapses = [lapses_of(connection, part.outline) if part.outline else [] for part in standing.parts]
    if standing.lot is None:
        bars = [
            text for part, texts in zip(standing.parts, lapses, strict=True) if part.verdict in PASSES for text in texts
        ]
        return standing, [*bars, NO_PASS] if bars else [], set()
    found = issuable(standing.lot, lapses)
    withheld = {standing.parts[place].part.key for place in found.withheld}
    return replace(standing, lot=found.lot), [*found.lapses, NO_PASS] if found.lapses else [], withheld
