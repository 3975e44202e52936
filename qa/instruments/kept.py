"""Reading the register's instruments."""

import json
import sqlite3

from msgspec.structs import replace

from measurements.containers.files import File
from qa.instruments.instrument import Calibration, Instrument
from qa.register.contents import kept_file
from qa.requests.request import DefaultUncertainty
from qa.specification.instrument_ids import instrument_key, rivals_of
from standards.phrases import InputError, Phrase, quoted

_NEWEST = """SELECT number, name, description, uncertainties, retired FROM instruments JOIN instrument_revisions
    ON id = (SELECT max(id) FROM instrument_revisions WHERE instrument = number)"""
_CALIBRATIONS = """SELECT number, day, due, certificate_number, laboratory, in_tolerance, file,
        coalesce(sha256, '') AS sha256, entered.made AS made, entered.person AS person,
        coalesce(reason, '') AS struck_for, coalesce(strike.made, '') AS struck,
        coalesce(strike.person, '') AS struck_by
    FROM calibrations AS entered LEFT JOIN struck_calibrations AS strike ON strike.calibration = number
    WHERE instrument = ? ORDER BY day, number"""


def every_instrument(connection: sqlite3.Connection) -> list[Instrument]:
    return _instruments(connection, "1")


def every_id(connection: sqlite3.Connection) -> tuple[str, ...]:
    return tuple(name for _, name, *_ in connection.execute(f"{_NEWEST} ORDER BY number"))


def instrument_of(connection: sqlite3.Connection, name: str) -> Instrument | None:
    """The instrument of that id, whatever its case."""
    return next(iter(_instruments(connection, "key = ?", instrument_key(name))), None)


def find_instrument(connection: sqlite3.Connection, name: str) -> Instrument:
    if found := instrument_of(connection, name):
        return found
    raise InputError(
        Phrase("The register has no instrument {}. See screwqa instruments list.", quoted(name)).plainly(
            "The register has no instrument {}. See the page Instruments.", quoted(name)
        )
    )


def numbered_instrument(connection: sqlite3.Connection, number: int) -> Instrument:
    if number < 2**63 and (found := _instruments(connection, "number = ?", number)):
        return found[0]
    raise InputError("The register has no instrument {}. See the page Instruments.", number)


def calibration_of(instrument: Instrument, number: int) -> Calibration:
    for calibration in instrument.calibrations:
        if calibration.number == number:
            return calibration
    raise InputError("Instrument {} has no calibration {}. Look at its calibrations again.", instrument.id, number)


def certificate_of(connection: sqlite3.Connection, calibration: Calibration) -> File:
    if not calibration.sha256:
        raise InputError("No certificate is attached to this calibration.")
    return kept_file(connection, calibration.file, calibration.sha256)


def default_uncertainties(connection: sqlite3.Connection) -> tuple[DefaultUncertainty, ...]:
    """Every instrument's U. A register that is only looked into may be from before there were instruments."""
    if not connection.execute("PRAGMA table_info(instruments)").fetchall():
        return ()
    ids = every_id(connection)
    return tuple(
        DefaultUncertainty(name, characteristic, amount, rivals_of(name, ids))
        for _, name, _, uncertainties, _ in connection.execute(f"{_NEWEST} ORDER BY number")
        for characteristic, amount in json.loads(uncertainties).items()
    )


def _instruments(connection: sqlite3.Connection, condition: str, *values: object) -> list[Instrument]:
    rows = connection.execute(f"{_NEWEST} WHERE {condition} ORDER BY key", values).fetchall()
    return [
        Instrument(
            number=number,
            id=name,
            description=description,
            uncertainties=json.loads(uncertainties),
            retired=retired,
            calibrations=_calibrations(connection, number),
        )
        for number, name, description, uncertainties, retired in rows
    ]


def _calibrations(connection: sqlite3.Connection, instrument: int) -> tuple[Calibration, ...]:
    rows = connection.execute(_CALIBRATIONS, [instrument])
    names = [column[0] for column in rows.description]
    found = (Calibration(**dict(zip(names, row, strict=True))) for row in rows)
    return tuple(replace(calibration, in_tolerance=bool(calibration.in_tolerance)) for calibration in found)
