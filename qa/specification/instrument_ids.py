"""Which instruments a text names, and with which of them a record's own readings were taken."""

import unicodedata

from msgspec import Struct

from reports.records.inspection import FieldValue, Input, Record, Result


class Measured(Struct, frozen=True):
    """What `uses_in` needs of a stored record. It is read without the traces, which are most of it."""

    spec: dict[str, FieldValue]
    results: tuple[Result, ...]
    inputs: tuple[Input, ...]


def instrument_key(text: str) -> str:
    """An id without its case and its stray blanks."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def our_keys(measured_by: str, instrument: str) -> list[str]:
    """The keys of the instruments that a measurement names. A supplier's are never ours, whatever they are called."""
    keys = (key.strip() for key in instrument_key(instrument).split(";"))
    return [] if measured_by == "supplier" else list(dict.fromkeys(filter(None, keys)))


def uses_in(record: Record | Measured) -> list[tuple[str, str]]:
    """The key of each instrument that may be ours, with each day on which it measured. An unknown day is empty."""
    readings = [reading for result in record.results for reading in result.readings]
    benches = {(reading.measured_by, reading.instrument, reading.date) for reading in readings}
    return sorted({(key, day) for whose, instrument, day in benches for key in our_keys(whose, instrument)})


def stored_uses_in(record: Measured) -> list[tuple[str, str]]:
    """As `uses_in`, also for a record of an earlier release, which gives its day or its instrument only once."""
    day = "" if any(file.conditions for file in record.inputs) else str(record.spec.get("date", ""))
    if any(reading.instrument for result in record.results for reading in result.readings):
        return sorted({(key, own_day or day) for key, own_day in uses_in(record)})
    whose, instrument = (str(record.spec.get(name, "")) for name in ("measured_by", "instrument"))
    return sorted((key, day) for key in our_keys(whose, instrument))
