"""Which instruments a text names, and with which of them a record's own readings were taken."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from msgspec import Struct

from reports.records.inspection import FieldValue, Input, Record, Result

_HYPHEN, _GAP = r"[-_\u2010-\u2015\u2212]", r"[-_\u2010-\u2015\u2212 ]"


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


def ids_named(keys: Iterable[str], ids: tuple[str, ...]) -> list[str]:
    """Those of the registered ids that these keys name."""
    return list(dict.fromkeys(name for key in keys for name in _named_by(key, ids)))


@lru_cache(maxsize=4096)
def _named_by(key: str, ids: tuple[str, ...]) -> tuple[str, ...]:
    if same := tuple(name for name in ids if instrument_key(name) == key):
        return same
    held = (name for name in ids if _without_gaps(name) in _without_gaps(key) and _is_distinctive(name))
    found = [(name, *match.span()) for name in held for match in re.finditer(_as_a_word(name), key)]
    # Where DG-8 A is registered too, those letters do not name DG-8.
    return tuple(
        name
        for name, start, end in found
        if not any(first <= start and end <= last and last - first > end - start for _, first, last in found)
    )


@lru_cache(maxsize=4096)
def rivals_of(name: str, ids: tuple[str, ...]) -> tuple[str, ...]:
    """The other ids that a text may mean where it seems to name this one."""
    return tuple(other for other in ids if other != name and _without_gaps(name) in _without_gaps(other))


@lru_cache(maxsize=4096)
def _without_gaps(text: str) -> str:
    return re.sub(_GAP, "", instrument_key(text))


def _is_distinctive(name: str) -> bool:
    """Whether it is more than a number or plain words, which a text may hold by chance."""
    return any(map(str.isalpha, name)) and bool(re.search(rf"\d|\w{_HYPHEN}\w", name))


def _as_a_word(name: str) -> str:
    """A pattern for the id with any blanks and hyphens. Its numbers stay whole: DG-8 is not in DG-80 or DG-8.1."""
    pieces = re.findall(rf"\d+|(?!{_GAP}).", instrument_key(name))
    whole = (rf"{piece}(?!\d)" if piece.isdecimal() else re.escape(piece) for piece in pieces)
    going_on = rf"(?!(?:\.|{_HYPHEN})\d)" if pieces[-1].isdecimal() else ""
    return r"(?<![^\W_])" + f"{_GAP}*".join(whole) + r"(?![^\W_])" + going_on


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
