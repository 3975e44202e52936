"""What an order states, as texts that can be read only one way; and the order file that states them."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import takewhile

from measurements.containers.files import File
from measurements.vocabulary.cells import numeral
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.values import CellError, Value
from measurements.vocabulary.words import field_name
from qa.limits import limits_of
from qa.requests.orders import READING_KEYS, is_toml, read_order
from qa.requests.request import make_request
from qa.specification.entries import field_place, unknown_field
from qa.specification.field_values import Amounts, parse
from qa.specification.fields import FIELDS, PREFIXES, FieldType, field_type, in_order
from qa.specification.toml_files import parse_toml, text_of_file
from standards.phrases import quoted

# An order file may begin with this and its title.
TITLE_LINE = "# Order: "
# A list that is stated, and empty. No text at all is no statement.
EMPTY_LIST = "[]"
_MEASURES = ("number", "limit", "uncertainty")


@dataclass(frozen=True)
class Terms:
    # Numbers have a decimal point, and two limits a semicolon between them.
    fields: Mapping[str, str] = field(default_factory=dict)
    # How the supplier's files are read: columns, words and decimal, as TOML gives them.
    reading: Mapping[str, object] = field(default_factory=dict)
    # The comments at the top of the file.
    comments: tuple[str, ...] = field(default=(), compare=False)


def check_order(file: File) -> None:
    """Refuses an order whose limits cannot be worked out."""
    limits_of(make_request((), file))


def terms_of(file: File) -> Terms:
    """What an order file states, whatever its language, its decimal mark and its format."""
    fields: dict[str, str] = {}
    for statement in read_order(file).statements:
        text = _plain_text(field_type(statement.name), statement.value)
        # Of two spellings of one class, C5 says more than 5.
        fields[statement.name] = max(fields.get(statement.name, ""), text, key=len)
    if not is_toml(file):
        return Terms(fields)
    toml = text_of_file(file)
    reading = {key.lower(): entry for key, entry in parse_toml(toml).items() if key.lower() in READING_KEYS}
    top = takewhile(lambda line: line.startswith("#"), toml.lines)
    return Terms(fields, reading, tuple(line for line in top if not line.startswith(TITLE_LINE)))


def with_typed(terms: Terms, typed: Mapping[str, str], mark: str = ".") -> Terms:
    """The terms with these fields in place of their own. An empty text takes its field out.

    Either decimal mark is read. A number such as 1,250 is read only if its mark is `mark`, the typist's own.
    """
    fields = dict(terms.fields)
    for label, text in typed.items():
        name = label if label in FIELDS else field_name(label) or ""
        if name not in FIELDS and not name.startswith(PREFIXES):
            raise unknown_field(Value(label, quoted(label)))
        if text.strip():
            fields[name] = typed_text(field_type(name), text, mark)
        else:
            fields.pop(name, None)
    return replace(terms, fields=fields)


def typed_text(kind: FieldType, text: str, mark: str) -> str:
    """What was typed into a field, as `Terms` keep it. A comma within a number is never taken to part two limits."""

    def value_of(piece: str) -> Value:
        return Value(
            piece, field_place(kind.name, kind.name), None, Conventions(given_mark=mark if mark in piece else None)
        )

    if kind.form == "limit":
        bounds = re.split(r"\s*(?:;|,\s+|\.\.+|…|\sto\s)\s*", re.sub(r"^(±|\+/?-|≤|<=)\s*", "", text.strip()))
        text, mark = "; ".join(_amount(*value_of(bound).quantity()) for bound in bounds), "."
    return _plain_text(kind, value_of(text))


def order_file(title: str, terms: Terms) -> File:
    """The terms as TOML, under the title as its name."""
    stated = (kind for kind in in_order(terms.fields) if kind.name in terms.fields)
    lines = [
        TITLE_LINE + title,
        *terms.comments,
        *(f"{_key(kind.name)} = {_field_entry(kind, terms.fields[kind.name])}" for kind in stated),
        *(f"{key} = {_entry(entry)}" for key, entry in terms.reading.items()),
    ]
    return File(title, "\n".join([*lines, ""]).encode(errors="replace"))


def items_of(text: str) -> list[str]:
    """The names in the text of a list."""
    return [] if text == EMPTY_LIST else text.split(", ")


def with_mark(kind: FieldType, text: str, mark: str) -> str:
    """A field's text for a person whose decimal mark this is."""
    return re.sub(r"(?<=\d)\.(?=\d)", mark, text) if kind.form in _MEASURES else text


def _plain_text(kind: FieldType, value: Value) -> str:
    parsed = parse(kind, value)
    if isinstance(parsed, Amounts):
        return "; ".join(_amount(number, unit) for number, unit in parsed.bounds)
    if isinstance(parsed, tuple):
        return ", ".join(parsed) or EMPTY_LIST
    if isinstance(parsed, float):
        with suppress(CellError):  # Ø32 is a diameter, but no quantity
            number, unit = value.quantity()
            if number != parsed and unit:
                return _amount(number, unit)
        return _amount(parsed, None)
    # The spelling of a class names its standard and its type.
    return value.text() if kind.form == "class" else str(parsed).lower() if isinstance(parsed, bool) else str(parsed)


def _amount(number: float, unit: str | None) -> str:
    return f"{Decimal(repr(number + 0.0)).normalize():f} {unit or ''}".strip()


def _field_entry(kind: FieldType, text: str) -> str:
    if kind.form == "ids":
        return _entry(items_of(text))
    if kind.form not in _MEASURES:
        return text if kind.form == "answer" else _entry(text)
    bounds = []
    for bound in text.split("; "):
        digits, _, unit = bound.partition(" ")
        # A further zero keeps 3.175 from being read as 3175 beside a text with a decimal comma.
        if (unit or kind.form == "limit") and (written := numeral(digits)) and written.ambiguous:
            digits += "0"
        bounds.append(_entry(f"{digits} {unit}") if unit else digits)
    return f"[{', '.join(bounds)}]" if bounds[1:] else bounds[0]


def _key(name: str) -> str:
    return name if re.fullmatch("[a-z_]+", name) else _entry(name)


def _entry(entry: object) -> str:
    if isinstance(entry, Mapping):
        return "{ " + ", ".join(f"{_key(key)} = {_entry(inner)}" for key, inner in entry.items()) + " }"
    if isinstance(entry, list):
        return f"[{', '.join(map(_entry, entry))}]"
    # JSON's strings are TOML's, but for this one control character.
    return json.dumps(str(entry), ensure_ascii=False).replace("\x7f", "\\u007f")
