"""Fields that the user entered by name: in a flag, an order or a dictionary. An unknown name is an error."""

import datetime as dt
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, ValuesView
from dataclasses import replace

from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.units import split_unit
from measurements.vocabulary.values import Statement, Value
from measurements.vocabulary.words import characteristic_id, field_name, meanings, squeeze
from qa.specification.fields import ANSWERS, FIELDS, LIMITS, MOST_DOTS, PREFIXES, field_type
from standards.phrases import InputError, Phrase, joined, nearest, quoted

# A name less close than this is more likely another quantity: `feed` is no slip for `speed`.
_SLIP = 0.75
_MEANT = {
    "stroke": "useful_travel",
    "travel": "useful_travel",
    "quantity": "lot_size",
    "mass": "force",
    "load": "force",
}
TYPED = Conventions(point_by_default=True)
# A field's name, its value and its place.
Entry = tuple[str, object, str]


class PointNumber(str):
    """A TOML float as it was written, so that the lot number 1.10 keeps its zero."""


class FieldPlace(Phrase):
    """Where a field was entered. It knows the field, so that a form can show an error beside it."""

    field: str


def field_place(name: str, place: str, order: str = "") -> FieldPlace:
    """The place as it is for the command line; for a reader, the field's label, after the order's name if any."""
    label = Phrase("an answer about this part") if name in ANSWERS and not order else Phrase(field_type(name).label)
    labelled = FieldPlace("{}", place).plainly("{}", joined(", ", (order, label)))
    labelled.field = name
    return labelled


def at_its_field(statement: Statement, order: str = "") -> Statement:
    place = field_place(statement.name, statement.value.place, order)
    return replace(statement, value=replace(statement.value, place=place))


def field_at_fault(message: object) -> str | None:
    """The field whose place an error's message names first, if it names any."""
    if isinstance(message, FieldPlace):
        return message.field
    return next(filter(None, map(field_at_fault, message.values)), None) if isinstance(message, Phrase) else None


def stated(
    entries: Mapping[str, object],
    place_of: Callable[[str], str],
    conventions: Conventions = TYPED,
    known: Collection[str] = FIELDS,
) -> list[Statement]:
    """The entries as statements. A nested table gives dotted names: `[limits]` with `t6.1` is `limits.t6.1`."""
    check_depth(entries, place_of)
    statements = []
    for label, entry in flattened(entries):
        place = place_of(label)
        bare, unit = (label, None) if _name(label, known) and not label.endswith(("]", ")")) else split_unit(label)
        name = _name(bare, known)
        if name is None:
            raise unknown_field(Value(label, place), known)
        if isinstance(entry, list | tuple | set | frozenset):
            items = sorted(entry, key=str) if isinstance(entry, set | frozenset) else entry
            if name.startswith(LIMITS) and len(items) != 2:
                raise InputError("{}: a limit is one number, or a list of the lower and the upper: [-30, 10].", place)
            entry = "; ".join(map(str, items))
        if entry is not None and (entry != "" or name in ("require", "waive") or name.startswith(LIMITS)):
            cell = entry if isinstance(entry, str | bool | float | dt.date) else str(entry)
            # Under a name in another language, as in `Nutzweg = 1.000`, the point may not be a decimal mark.
            english = bare == name or name.startswith(PREFIXES)
            own_conventions = replace(conventions, point_by_default=english)
            own_conventions = (
                Conventions(given_mark=".") if english and isinstance(entry, PointNumber) else own_conventions
            )
            statements.append(Statement(name, Value(cell, place, unit, own_conventions)))
    return statements


def entered_statements(entries: Iterable[Entry], known: Collection[str] = FIELDS) -> list[Statement]:
    """The statements of entries that each have their own place, and may repeat a name."""
    statements = [
        statement for name, entry, place in entries for statement in stated({name: entry}, _always(place), known=known)
    ]
    # A caller that gives a phrase has worded the place itself.
    return [
        at_its_field(statement) if known is FIELDS and not isinstance(statement.value.place, Phrase) else statement
        for statement in statements
    ]


def _always(place: str) -> Callable[[str], str]:
    return lambda label: place


def check_depth(entries: Mapping[str, object], place_of: Callable[[str], str]) -> None:
    """Refuses entries that are nested too deeply. Each level of tables, or of lists, counts as a dot of a name."""
    for name, entry in entries.items():
        level = [entry]
        for _ in range(MOST_DOTS + 1):
            nested = (entry.values() if isinstance(entry, Mapping) else entry for entry in level)
            level = [inner for entry in nested if isinstance(entry, ValuesView | list) for inner in entry]
        if level:
            raise too_deep(place_of(name))


def too_deep(place: str) -> InputError:
    return InputError(
        Phrase("{}: a name has more than {} dots or levels. Write it as in limits.t6.1.", place, MOST_DOTS).plainly(
            "{}: a name has more than {} dots or levels. Shorten it.", place, MOST_DOTS
        )
    )


def flattened(entries: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, entry in entries.items():
        if isinstance(entry, Mapping):
            yield from flattened(entry, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", entry


def unknown_field(label: Value, known: Collection[str] = FIELDS) -> InputError:
    text = label.text()
    if known is FIELDS and characteristic_id(text) in meanings("characteristics"):
        guess: str | None = LIMITS + characteristic_id(text)
    elif _MEANT.get(text.casefold()) in known:
        guess = _MEANT[text.casefold()]
    else:
        guess = nearest(text, known, _SLIP) or nearest(text.rpartition(".")[2], known, _SLIP)
    names = ", ".join(known)
    cure = Phrase(
        "The fields are {}.", Phrase("{} and {}", f"{names}, limits.ID", "uncertainty.ID") if known is FIELDS else names
    ).plainly("Correct its name, or take it out.")
    if known is not FIELDS and text in FIELDS:
        cure = Phrase("It is a field of an order, but not of this duty. {}", cure)
    elif guess:
        cure = Phrase("Did you mean '{}'?", guess)
    return InputError("{}: {} is not a field. {}", label.place, quoted(text), cure)


def _name(label: str, known: Collection[str]) -> str | None:
    name = next((name for name in known if squeeze(name) == squeeze(label)), None) or field_name(label)
    return name if name and (name in known or (known is FIELDS and name.startswith(PREFIXES))) else None
