"""Adding and changing instruments, and entering their calibrations. Each step adds a row, with who and when."""

import json
import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass

from msgspec.structs import replace

from measurements.containers.files import File
from qa.instruments.instrument import Calibration, Instrument, today
from qa.instruments.kept import calibration_of, find_instrument, instrument_of
from qa.instruments.typed import read_day, read_id, read_text, read_uncertainties
from qa.register.contents import keep, now
from qa.register.database import transaction
from qa.specification.instrument_ids import instrument_key
from standards.phrases import InputError, Phrase

# Each a characteristic and its U, as they were typed.
Uncertainties = Iterable[tuple[str, str]]


@dataclass(frozen=True, kw_only=True)
class TypedCalibration:
    day: str
    due: str
    certificate_number: str
    laboratory: str
    in_tolerance: bool
    certificate: File | None = None


def add_instrument(
    connection: sqlite3.Connection, name: str, description: str, uncertainties: Uncertainties, person: str
) -> Instrument:
    name = read_id(name)
    with transaction(connection, writing=True):
        if taken := instrument_of(connection, name):
            raise InputError("The register has an instrument {} already. Give this one another id.", taken.id)
        added = connection.execute("INSERT INTO instruments (key) VALUES (?)", [instrument_key(name)]).lastrowid
        bare = Instrument(number=added or 0, id=name, description="", uncertainties={}, retired="", calibrations=())
        return _revised(connection, _described(bare, description, uncertainties), person)


def edit_instrument(
    connection: sqlite3.Connection, name: str, description: str, uncertainties: Uncertainties, person: str
) -> Instrument:
    """The instrument with this description and these uncertainties. Issued documents keep what they had."""
    with transaction(connection, writing=True):
        return _revised(connection, _described(find_instrument(connection, name), description, uncertainties), person)


def retire(connection: sqlite3.Connection, name: str, day: str, person: str) -> Instrument:
    """The instrument, out of use from that day on; by default, from today."""
    day = read_day(day or today(), Phrase("Out of use from"))
    with transaction(connection, writing=True):
        return _revised(connection, replace(find_instrument(connection, name), retired=day), person)


def restore(connection: sqlite3.Connection, name: str, person: str) -> Instrument:
    """The instrument, as if it had not been retired."""
    with transaction(connection, writing=True):
        return _revised(connection, replace(find_instrument(connection, name), retired=""), person)


def calibrate(connection: sqlite3.Connection, name: str, typed: TypedCalibration, person: str) -> Instrument:
    """The instrument with this calibration. Sent twice, it is entered once."""
    day = read_day(typed.day, Phrase("Calibrated on"))
    due = read_day(typed.due, Phrase("Due on"), may_be_ahead=True) if typed.due or typed.in_tolerance else ""
    if due and due < day:
        raise InputError("The due day is before the day of calibration. Correct one of them.")
    number = read_text(typed.certificate_number, Phrase("Certificate number"))
    said = day, due, number, read_text(typed.laboratory, Phrase("Laboratory")), typed.in_tolerance
    with transaction(connection, writing=True):
        instrument, file = find_instrument(connection, name), typed.certificate
        same = [calibration for calibration in instrument.counting if _said_by(calibration) == said]
        if not same or (file and file.sha256 not in (calibration.sha256 for calibration in same)):
            attached = (file.name, keep(connection, file)) if file else ("", None)
            connection.execute(
                "INSERT INTO calibrations VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                [instrument.number, *said, *attached, now(), person],
            )
        return find_instrument(connection, name)


def strike_out(connection: sqlite3.Connection, name: str, number: int, reason: str, person: str) -> Instrument:
    """The instrument, with a calibration that was entered wrongly struck out. That stays in sight."""
    reason = read_text(reason, Phrase("Why it is struck out"))
    with transaction(connection, writing=True):
        if not calibration_of(find_instrument(connection, name), number).struck:
            connection.execute("INSERT INTO struck_calibrations VALUES (?, ?, ?, ?)", [number, reason, now(), person])
        return find_instrument(connection, name)


def _said_by(calibration: Calibration) -> tuple[str, str, str, str, bool]:
    return (
        calibration.day,
        calibration.due,
        calibration.certificate_number,
        calibration.laboratory,
        calibration.in_tolerance,
    )


def _described(instrument: Instrument, description: str, uncertainties: Uncertainties) -> Instrument:
    description = read_text(description, Phrase("Description"))
    return replace(instrument, description=description, uncertainties=read_uncertainties(uncertainties))


def _revised(connection: sqlite3.Connection, instrument: Instrument, person: str) -> Instrument:
    if instrument != instrument_of(connection, instrument.id):
        said = instrument.id, instrument.description, json.dumps(instrument.uncertainties), instrument.retired
        connection.execute(
            "INSERT INTO instrument_revisions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
            [instrument.number, *said, now(), person],
        )
    return instrument
