"""What a person can say that a column, a row or a label is, in the trade's words."""

from collections.abc import Mapping
from dataclasses import replace

from measurements.layouts.proposals import UNKNOWN_UNIT, as_item
from measurements.vocabulary.headings import (
    BELOW,
    BESIDE,
    IGNORED,
    NO_STEPS,
    OWN_TOLERANCE,
    UNITS,
    UNNAMED,
    Heading,
    apart_from_its_place,
    read_meaning,
)
from measurements.vocabulary.units import factor, find_unit
from qa.kinds import KINDS
from qa.kinds.kind import Kind
from qa.specification.fields import ANSWERS, FIELDS, LOT_FIELDS, NOT_IN_FILES
from reports.names import name_text
from standards.phrases import InputError, Phrase, joined, quoted

# The title of each group of choices, with each choice's item as a layout has it, and its words.
Groups = Mapping[str, Mapping[str, str]]

UNIT_CHOICES = (
    *("µm", "mm", "0.01 mm", "in", "thou", "µin"),
    *("Nm", "Ncm", "Nmm", "kgf·cm", "lbf·in", "ozf·in", "N", "kgf", "lbf"),
    *("deg", "s", "%"),
)
_OF_A_TRACE = {
    "position": Phrase("Position along the screw"),
    "deviation": Phrase("Travel deviation"),
    "measured": Phrase("Measured position"),
    "correction": Phrase("Correction (nominal less actual)"),
    "angle": Phrase("Angle of rotation"),
    "time": Phrase("Time"),
    "torque": Phrase("Drag torque"),
    "force": Phrase("Force on the lever arm"),
    "direction": Phrase("Direction of travel"),
    "run": Phrase("Number of the run"),
}
_OF_RESULTS = {
    "characteristic": Phrase("Name of the characteristic"),
    "symbol": Phrase("Symbol of the characteristic"),
    "value": Phrase("Measured value"),
    "unit": Phrase("Unit"),
    "length": Phrase("Measuring length"),
    "nominal": Phrase("Nominal size"),
    "tolerance": Phrase("Supplier's tolerance"),
    "lower_limit": Phrase("Supplier's lower limit"),
    "upper_limit": Phrase("Supplier's upper limit"),
    "lower": Phrase("Lower tolerance, from the nominal"),
    "upper": Phrase("Upper tolerance, from the nominal"),
    "fit": Phrase("Fit"),
    "verdict": Phrase("Supplier's verdict"),
    "remark": Phrase("Remarks"),
    "method": Phrase("Instrument"),
}
_OF_NEITHER = {
    IGNORED: Phrase("Set aside: it does not count"),
    OWN_TOLERANCE: Phrase("Another characteristic, judged by the tolerance in its row"),
    NO_STEPS: Phrase("The trace is not given as steps"),
    UNNAMED: Phrase("Not named"),
}
_STANDS = {BESIDE: Phrase("its value stands beside it"), BELOW: Phrase("its value stands below it")}
_WITH_A_UNIT = (*UNITS, "value", "length", "nominal", "tolerance", "lower_limit", "upper_limit", "lower", "upper")
_IN_BOTH_DIRECTIONS = ("deviation", "measured", "correction", "torque", "force")
# The other terms are the order's to state, and no supplier's.
_STATED_TERMS = ("class", "standard", "compensation", "material")


def column_choices(current: str) -> Groups:
    items = []
    for meaning in _OF_A_TRACE:
        items += [meaning, *(f"{meaning}-{way}" for way in ("forward", "reverse") if meaning in _IN_BOTH_DIRECTIONS)]
        items += ["deviation-steps"] if meaning == "deviation" else []
    others = dict.fromkeys((UNNAMED, IGNORED, "serial", *(() if current in (*items, *_OF_RESULTS) else (current,))))
    return {
        "": {item: in_words(item) for item in others},
        Phrase("In a trace"): {item: in_words(item) for item in items},
        Phrase("In a table of results"): _OF_RESULTS,
    }


def characteristic_choices(kind: Kind) -> dict[str, str]:
    return {name: characteristic_text(name, kind) for name in kind.characteristics}


def field_choices(kind: Kind) -> dict[str, str]:
    return {
        field.name: Phrase(field.label)
        for field in FIELDS.values()
        if field.name not in (*ANSWERS, *LOT_FIELDS, *NOT_IN_FILES, "preload_torque_estimated")
        and (field.group != "terms" or field.name in _STATED_TERMS)
        and (field.group == "identity" or field.name in (*kind.fields, "temperature"))
    }


def other_choices(*items: str) -> dict[str, str]:
    return {item: _OF_NEITHER[item] for item in items}


def characteristic_text(name: str, kind: Kind | None = None) -> str:
    """The characteristic's name, with the standard's id beside it. What a drawing calls a size stays as it is."""
    kinds = (*((kind,) if kind else ()), *KINDS.values())
    found = next((other.characteristics[name] for other in kinds if name in other.characteristics), None)
    if found is None:
        return name_text(name)
    is_a_symbol = len(name) < 3 or any(map(str.isdigit, name))
    return Phrase("{} ({})", Phrase(found.title), name) if is_a_symbol else Phrase(found.title)


def in_words(item: str, kind: Kind | None = None) -> str:
    """An item of a layout, such as `deviation-reverse:um`, for a reader."""
    item, stands = apart_from_its_place(item)
    name, unit = taken_apart(item)
    heading = Heading(name) if name in _OF_NEITHER else read_meaning(name, "", fields_too=True)
    meaning = heading.meaning or ""
    field = Phrase(FIELDS[meaning].label) if meaning in FIELDS else ""
    words = (
        (_OF_NEITHER | _OF_A_TRACE | _OF_RESULTS).get(meaning) or field or characteristic_text(meaning, kind),
        Phrase(heading.direction or ""),
        Phrase("run {}", heading.run) if heading.run else "",
        Phrase("of each step, to be summed") if heading.in_steps else "",
        Phrase("in {}", unit) if unit else "",
        _STANDS.get(stands, ""),
    )
    return joined(", ", words)


def taken_apart(item: str) -> tuple[str, str]:
    """The item without its unit, and the unit as the choices spell it."""
    name, _, unit = (piece.strip() for piece in item.partition(":"))
    return name or IGNORED, "" if unit == UNKNOWN_UNIT else getattr(find_unit(unit), "symbol", unit)


def item_of(heading: Heading | None) -> str:
    """The heading as a mapping has it. One that only the reader knows, such as a running number, is not named."""
    is_sayable = heading and heading.meaning in (*_OF_A_TRACE, *_OF_RESULTS, "serial", IGNORED)
    if not (heading and is_sayable):
        return UNNAMED
    is_plain = not heading.run or heading.run.isdecimal()
    return as_item(
        replace(
            heading, unit=heading.unit if find_unit(heading.unit or "") else None, run=heading.run if is_plain else None
        )
    )


def with_unit(name: str, unit: str, *, is_a_column: bool) -> str:
    """The item for a meaning and a unit that were chosen. A meaning that takes no unit drops it."""
    meaning = name.partition("-")[0]
    field = FIELDS.get(name)
    takes_one = meaning in _WITH_A_UNIT if is_a_column else name != IGNORED and (not field or bool(field.unit))
    if not (unit and takes_one):
        return name
    target = UNITS.get(meaning) or (field.unit if field and not is_a_column else "")
    if not find_unit(unit) or (target and not factor(unit, target)):
        raise InputError("{} is not a unit of this: {}. Choose another.", quoted(unit), in_words(name))
    return as_item(Heading(name, unit))


def with_names(text: str, kind: Kind) -> str:
    """A message of the reader in its wording for a page, with each characteristic's name before its id."""
    if not isinstance(text, Phrase):
        return characteristic_text(text, kind) if text in kind.characteristics else text
    if text.plain is not None:
        return with_names(text.plain, kind)
    values = [with_names(value, kind) if isinstance(value, str) else value for value in text.values]
    reworded = type(text)(text.template, *values)
    reworded.forms = text.forms
    return reworded
