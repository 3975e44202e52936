"""An instrument with its calibrations, and whether it was in calibration on a day. Days are written as 2026-03-24."""

import datetime as dt
from collections.abc import Iterable

from msgspec import Struct

from reports.records.inspection import CalibrationStatus

# How long before its due day an instrument is shown as due.
NOTICE_DAYS = 30


class Calibration(Struct, frozen=True, kw_only=True):
    number: int
    day: str
    # Its last day. One that found the instrument out of tolerance may have none.
    due: str
    certificate_number: str
    laboratory: str
    in_tolerance: bool
    # The name and the hash of its certificate's file, or empty.
    file: str
    sha256: str
    made: str
    person: str
    # Why, when and by whom it was struck out. Empty while it counts.
    struck_for: str
    struck: str
    struck_by: str


class Instrument(Struct, frozen=True, kw_only=True):
    number: int
    id: str
    description: str
    # U with its unit, by characteristic.
    uncertainties: dict[str, str]
    # The first day on which it is out of use, or empty.
    retired: str
    # By day, and within a day as they were entered.
    calibrations: tuple[Calibration, ...]

    @property
    def counting(self) -> list[Calibration]:
        return [calibration for calibration in self.calibrations if not calibration.struck]


def today() -> str:
    return dt.date.today().isoformat()


def days_after(day: str, days: int) -> str:
    return (dt.date.fromisoformat(day) + dt.timedelta(days=days)).isoformat()


def status_on(instrument: Instrument, day: str) -> tuple[CalibrationStatus, Calibration | None]:
    """How it stood on that day, and the calibration that says so."""
    if not day:
        return "no-day", None
    earlier = [calibration for calibration in instrument.counting if calibration.day <= day]
    later = instrument.counting[len(earlier) :]
    if instrument.retired and instrument.retired <= day:
        return "retired", None
    if not earlier:
        return "not-calibrated", None
    # Nobody knows when, between two calibrations, it drifted.
    for calibration in (earlier[-1], *later[:1]):
        if not calibration.in_tolerance:
            return "out-of-tolerance", calibration
    return "in-calibration" if day <= earlier[-1].due else "overdue", earlier[-1]


def doubtful_period(instrument: Instrument, bad: Calibration | None = None) -> tuple[str, str]:
    """The first and last day on which a bad calibration, by default the latest, casts doubt. An open end is empty.

    With no bad calibration, it is the time since the last good one.
    """
    counting = instrument.counting
    bad = bad or next((calibration for calibration in reversed(counting) if not calibration.in_tolerance), None)
    place = counting.index(bad) if bad else len(counting)
    before, after = ([good.day for good in side if good.in_tolerance] for side in (counting[:place], counting[place:]))
    return before[-1] if before else "", max(bad.day, days_after(after[0], -1)) if bad and after else ""


class Standing(Struct, frozen=True):
    """How an instrument stands today. `due` is the last day of the calibration that it is in, or was in last."""

    instrument: Instrument
    status: CalibrationStatus
    due: str
    # It is in use, and must be calibrated now or soon.
    is_due: bool


def standing_today(instrument: Instrument) -> Standing:
    status, calibration = status_on(instrument, today())
    due = calibration.due if calibration and calibration.in_tolerance else ""
    return Standing(instrument, status, due, status != "retired" and due <= days_after(today(), NOTICE_DAYS))


def most_urgent_first(instruments: Iterable[Instrument]) -> list[Standing]:
    def urgency(standing: Standing) -> tuple[bool, str, str]:
        return standing.status == "retired", standing.due, standing.instrument.id.casefold()

    return sorted(map(standing_today, instruments), key=urgency)
