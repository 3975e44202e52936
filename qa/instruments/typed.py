"""Checking what a person types about an instrument."""

import datetime as dt
import re
from collections.abc import Iterable
from contextlib import suppress

from measurements.vocabulary.units import dimension_of
from measurements.vocabulary.values import Value
from measurements.vocabulary.words import characteristic_id
from qa.instruments.instrument import today
from qa.kinds import KINDS
from qa.specification.field_values import parse
from qa.specification.fields import UNCERTAINTY, field_type
from qa.specification.instrument_ids import instrument_key
from reports.names import name_text
from standards.phrases import InputError, Phrase, nearest, quoted

_LONGEST_ID, _LONGEST_TEXT = 40, 200
# A name this close to a standard id is a slip of the pen, and its U would never be used.
_SLIP = 0.75
CHARACTERISTICS = {name: each for kind in KINDS.values() for name, each in kind.characteristics.items()}


def read_text(typed: str, label: str, most: int = _LONGEST_TEXT) -> str:
    """The text on one line. It may not be empty."""
    text = " ".join(typed.split())
    if not 0 < len(text) <= most or not text.isprintable():
        raise InputError("{}: give it in up to {} characters.", label, most)
    return text


def read_id(typed: str) -> str:
    text = read_text(typed, Phrase("Instrument id"), _LONGEST_ID)
    if ";" in instrument_key(text):
        raise InputError("{}: an id cannot have a semicolon, which parts two instruments. Leave it out.", quoted(text))
    return text


def read_day(typed: str, label: str, *, may_be_ahead: bool = False) -> str:
    """The day as 2026-03-24. No other form is taken, since 03/04/2026 is two days."""
    day = ""
    with suppress(ValueError):
        day = dt.date.fromisoformat(typed.strip()).isoformat()
    if day != typed.strip() or not "1900" < day < "2200":
        raise InputError("{}: {} is no day. Write it as 2026-03-24.", label, quoted(typed))
    if day > today() and not may_be_ahead:
        raise InputError("{}: {} is in the future. Correct it.", label, dt.date.fromisoformat(day))
    return day


def read_uncertainties(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Each U with its unit, by the id of its characteristic. One that is empty is left out."""
    found: dict[str, str] = {}
    for typed_name, amount in ((name, amount) for name, amount in pairs if amount.strip()):
        name = characteristic_id(read_text(typed_name, Phrase("Characteristic")))
        if name not in CHARACTERISTICS and (guess := nearest(name, CHARACTERISTICS, _SLIP)):
            place = Phrase("Uncertainty U")
            raise InputError("{}: {} is not a characteristic. Did you mean '{}'?", place, quoted(name), guess)
        if name in found:
            raise InputError("{} has two uncertainties. Give one.", name_text(name))
        found[name] = _amount(name, amount)
    return found


def _amount(name: str, typed: str) -> str:
    field = field_type(UNCERTAINTY + name)
    # In so small a figure a comma can only be a decimal mark, and 1.250 is no thousand.
    plain = re.sub(r"^(±|\+/-|\+-)\s*", "", typed.strip()).replace(",", ".")
    value = Value(re.sub(r"(?<=[1-9]\.\d{3})(?!\d)", "0", plain), Phrase(field.label))
    parse(field, value)
    _, unit = value.quantity()
    if not (unit and (name in CHARACTERISTICS or dimension_of(unit))):
        raise InputError("{}: give it with its unit, such as 2 µm.", Phrase(field.label))
    if name in CHARACTERISTICS:
        value.factor_to(CHARACTERISTICS[name].unit, unit)
    return re.sub(r"(?<=[\d.])\s*(?=[^\d\s.e])", " ", value.text(), count=1).replace(" um", " µm")
