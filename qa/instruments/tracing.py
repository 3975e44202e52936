"""A record's traceability, and the rule that no pass rests on an instrument that was not in calibration."""

import sqlite3
from collections.abc import Iterable

from qa.instruments.instrument import Instrument, status_on
from qa.instruments.kept import every_id, find_instrument
from qa.specification.instrument_ids import ids_named, uses_in
from reports.documents.traceability import lapse_texts
from reports.records.inspection import Record, Traceability
from standards.phrases import InputError, Phrase, joined
from standards.verdicts import Verdict

PASSES = (Verdict.PASS, Verdict.CONDITIONAL_PASS)
NO_PASS = Phrase("This cannot be issued as a pass. Enter the calibration, or measure again with another instrument.")


def traceability_of(connection: sqlite3.Connection, record: Record) -> tuple[Traceability, ...]:
    """An entry for each of the register's instruments and each day on which it took our readings."""
    return traced(connection, uses_in(record))


def traced(connection: sqlite3.Connection, uses: Iterable[tuple[str, str]]) -> tuple[Traceability, ...]:
    """The same, of keys and days. A key that names no instrument is mere text."""
    ids = every_id(connection)
    found = dict.fromkeys((name, day) for key, day in uses for name in ids_named([key], ids))
    return tuple(_on_the_day(find_instrument(connection, name), day) for name, day in found)


def lapses_of(connection: sqlite3.Connection, record: Record) -> list[str]:
    """A sentence for each instrument that was not in calibration when it took our readings."""
    return lapse_texts(traceability_of(connection, record))


def check_calibration(connection: sqlite3.Connection, record: Record) -> None:
    """Refuses a pass that rests on such an instrument."""
    if record.verdict in PASSES and (lapses := lapses_of(connection, record)):
        raise no_pass(lapses)


def no_pass(lapses: Iterable[str]) -> InputError:
    return InputError(joined("\n - ", (Phrase("Nothing was issued, and no number was used."), *lapses, NO_PASS)))


def _on_the_day(instrument: Instrument, day: str) -> Traceability:
    status, calibration = status_on(instrument, day)
    return Traceability(
        instrument=instrument.id,
        description=instrument.description,
        measured=day,
        status=status,
        calibrated=calibration.day if calibration else "",
        due=calibration.due if calibration else "",
        certificate_number=calibration.certificate_number if calibration else "",
        laboratory=calibration.laboratory if calibration else "",
    )
