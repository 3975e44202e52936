"""What the heading of a column says: its meaning, its unit, and which direction or run it holds."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

from measurements.vocabulary.units import dimension_of, factor, find_unit, split_unit, symbols_like, without_brackets
from measurements.vocabulary.words import (
    field_name,
    is_east_asian,
    lexicon,
    look_up,
    meaning_of,
    meanings,
    meanings_in,
    scan,
    squeeze,
    tokens,
    without_east_asian,
)
from standards.phrases import InputError, Phrase, nearest, quoted

# The sections of the vocabulary that head columns. `nominal` means one thing in a trace and another among readings.
TRACE, READINGS, PART = "trace", "readings", "part"
# The unit in which each quantity of a trace is kept.
UNITS = {
    "position": "mm",
    "measured": "mm",
    "deviation": "µm",
    "correction": "µm",
    "angle": "deg",
    "time": "s",
    "torque": "Nm",
    "force": "N",
}
# What a person may say of a supplier's word: its figures are set aside, or its row goes by its own tolerance.
IGNORED, OWN_TOLERANCE = "-", "own"
# Of a line that speaks of steps: it does not mean that the trace is given in them.
NO_STEPS = "no-steps"
# In a mapping: a column that is neither named nor set aside. It is a question, unless it explains itself.
UNNAMED = "auto"
# Where a person may say that a label has its value.
BESIDE, BELOW = "beside", "below"
AXES = ("position", "angle", "time")
DEVIATIONS = ("deviation", "correction", "measured")
LOADS = ("torque", "force")
# The kinds of trace.
TRAVEL, REVOLUTION, TORQUE = "travel", "revolution", "torque"
# The column by which each row of a table is known.
KEYS = {TRACE: AXES, READINGS: ("characteristic",), PART: ("field",)}

LONGEST_HEADING = 120
_FILLERS = ("no", "nr", "number", "of", "the", "de", "del", "di", "du", "第", "回", "次", "目", "차", "회")
_ARROWS = dict.fromkeys(("↑", "→", "(+)"), " forward ") | dict.fromkeys(("↓", "←", "(-)"), " reverse ")
_DIFFERENCES: dict[tuple[str | None, ...], str] = {
    ("measured", "position"): "deviation",
    ("position", "measured"): "correction",
}
# In a CMM's table the sign is all that tells the two tolerances apart.
_SIGNED = {"+tol": "upper", "tol+": "upper", "-tol": "lower", "tol-": "lower"}


@dataclass(frozen=True)
class Heading:
    meaning: str | None = None
    unit: str | None = None
    direction: str | None = None
    run: str | None = None
    # Each value is the error of one interval, and they are to be summed.
    in_steps: bool = False
    # The serial or the sample whose values these are.
    part: str | None = None
    # For a word that a person has called a label: where its value stands.
    stands: str = ""
    # Where a person said so. Empty for what was recognised.
    by: str = field(default="", compare=False)


# A supplier's own words, squeezed, and what each stands for: a column's meaning, a field or a characteristic.
OwnWords = Mapping[str, Heading]


def read_heading(text: str, section: str, own_words: OwnWords) -> Heading | None:
    """What a heading means, or None if it is not known. `Forward` alone is known, but has no meaning yet."""
    if own_words and (taught := own_heading(text, own_words)):
        return taught if taught.meaning in meanings(section) else None
    return _read_heading(text, section) if len(text) <= LONGEST_HEADING else None


def own_heading(text: str, own_words: OwnWords) -> Heading | None:
    """What a supplier's word stands for. A unit in the file's own heading outranks the one that was kept with it."""
    label, unit = split_unit(text[:LONGEST_HEADING])
    taught = own_words.get(squeeze(text)) or own_words.get(squeeze(label))
    return replace(taught, unit=unit) if taught and unit and find_unit(unit) else taught


def qualifier(text: str) -> Heading | None:
    """The direction and run of a text that says nothing else, such as `Run 2 reverse`."""
    heading = read_heading(text, TRACE, {})
    return heading if heading and heading.meaning is None else None


def heads_a_load(text: str) -> bool:
    """Whether the text heads a torque or a force, as `Pull force [N]` and `Forward [Nm]` do."""
    label, unit = split_unit(text[:LONGEST_HEADING])
    load = dimension_of(unit)
    is_named = load in meanings_in(TRACE, label) and not meanings_in("parts", label) & {"starting", "variation"}
    # A preload of 1200 N is a force, but not one on a lever arm.
    is_the_preload = load == "force" and "preload" in meanings_in("parts", label) and not read_heading(text, TRACE, {})
    return load in LOADS and bool(qualifier(label) or (is_named and not is_the_preload))


@lru_cache(maxsize=4096)
def is_label(text: str) -> bool:
    """Whether the text is a known heading or field name."""
    if len(text) > LONGEST_HEADING:
        return False
    is_a_heading = any(_read_heading(text, section) for section in (TRACE, READINGS, PART))
    return is_a_heading or bool(meaning_of("fields", split_unit(text)[0]))


def read_meaning(text: str, place: str, *, fields_too: bool = False) -> Heading:
    """The heading for a mapping's item, such as `deviation-forward:um`. `fields_too` is for a supplier's word."""
    item, stands = apart_from_its_place(text)
    if stands and fields_too:
        label = read_meaning(item, place, fields_too=True)
        if label.meaning not in (IGNORED, *meanings("characteristics")) and not field_name(label.meaning or ""):
            raise InputError(
                "{}: only a field, a characteristic or - can be followed by {}. Leave that word out.",
                place,
                quoted(stands),
            )
        return replace(label, stands=stands)
    name, _, unit = (part.strip() for part in text.partition(":"))
    if fields_too and name in (IGNORED, OWN_TOLERANCE, NO_STEPS):
        return Heading(name, unit or None, by=place)
    if name.lower() == UNNAMED and not fields_too:
        return Heading()
    name, steps = re.subn(r"(?i)[-_ ]steps\b", "", name)
    heading = _read_heading(name, TRACE) or _read_heading(name, READINGS)
    # In a mapping, these two names of the readings table are never a trace's `position` and `measured`.
    if name.lower() in (*meanings(READINGS), "serial"):
        heading = Heading(name.lower())
    if fields_too and name.lower() not in meanings(TRACE) and (named := field_name(name)):
        heading = Heading(named)
    if fields_too and name != "torque" and name in meanings("characteristics"):
        heading = Heading(name)
    if heading is None or heading.meaning is None:
        raise InputError("{}: {} is not the meaning of a column. {}", place, quoted(name), _cure(name, fields_too))
    target = UNITS.get(heading.meaning)
    if unit and target and not factor(unit, target):
        raise InputError("{}: {} is not a unit of {}. Use one of {}.", place, quoted(unit), name, symbols_like(target))
    return replace(heading, unit=unit or heading.unit, in_steps=bool(steps), by=place)


def apart_from_its_place(item: str) -> tuple[str, str]:
    """The item and where its value stands: `t5:um below` gives `t5:um` and `below`."""
    rest, _, last = item.strip().rpartition(" ")
    return (rest, last) if rest and last in (BESIDE, BELOW) else (item, "")


def _cure(name: str, fields_too: bool) -> str:
    known = (*meanings(TRACE), *meanings(READINGS), *(meanings("fields") if fields_too else ()))
    if guess := nearest(name, known):
        return Phrase("Did you mean '{}'?", guess)
    if fields_too:
        return Phrase("Give an id such as t5, a field such as serial, a column such as value or deviation, own, or -.")
    return Phrase("Use one of {}, or - to skip a column.", ", ".join(known))


@lru_cache(maxsize=4096)
def _read_heading(text: str, section: str) -> Heading | None:
    if section == READINGS and (signed := _SIGNED.get("".join(split_unit(text)[0].lower().split()))):
        return Heading(signed, split_unit(text)[1])
    if meaning := meaning_of(section, text):
        return Heading(meaning, "deg" if "°" in text else None)
    for arrow, word in _ARROWS.items():
        text = text.replace(arrow, word)
    label, unit = split_unit(text)
    # t5 is a run-out, not the time of a fifth run.
    if squeeze(label)[-1:].isdigit() and meaning_of("characteristics", label):
        return None
    if section == TRACE:
        label = re.sub(r"(?i)(?<=\w)\s+(\+|pos\.?)\s*$", " forward", re.sub(r"(?<=\w)\s+[-−]\s*$", " reverse", label))
    # A heading in Chinese or Japanese is often given in English too.
    if heading := _read_words(tokens(label), section) or _read_words(tokens(without_east_asian(label)), section):
        return replace(heading, unit=unit)
    outside, inside = without_brackets(label)
    if section == TRACE and not inside and (heading := _read_by_parts(label)):
        return replace(heading, unit=unit)
    if not inside or _is_aside(inside):
        return None
    heading = _read_words(tokens(outside), section) or (_read_by_parts(outside) if section == TRACE else None)
    if heading is None:
        return None
    said = [lexicon(TRACE).get(word) for word in tokens(inside)]
    if heading.meaning == "deviation" and (difference := _DIFFERENCES.get(tuple(said))):
        return replace(heading, meaning=difference, unit=unit)
    # `Deviation (laser) [µm]` has a remark. `Position (ft)` and `Torque (×0.1) [Nm]` have a unit that we do not know.
    is_a_remark = (is_east_asian(inside) and len(inside) > 3) or len(inside.split()) > 1
    harmless = (
        (unit or (is_a_remark and section == READINGS))
        and not set(said) & {"position", "correction", *LOADS}
        and not re.search(r"[\d×*/]|invert|neg", inside.lower())
    )
    return replace(heading, unit=unit if harmless else f"{inside} {unit or ''}".strip())


def _read_words(words: tuple[str, ...], section: str) -> Heading | None:
    if meaning := look_up(section, words):
        return Heading(meaning)
    rest = [word for word in words if word not in _FILLERS]
    direction = _take_direction(rest) if section == TRACE else None
    numbers = [word for word in rest if word.isdecimal()]
    if len(numbers) > 1:
        return None
    if numbers:
        rest = [word for word in rest if not word.isdecimal() and lexicon(TRACE).get(word) != "run"]
    meaning, run = look_up(section, rest), numbers[0] if numbers else None
    if direction and meaning in ("direction", "run"):
        meaning, rest = None, []
    only_qualifies = not rest and section == TRACE and (direction or len(words) > 1) and (direction or run)
    return Heading(meaning, None, direction, run) if meaning or only_qualifies else None


def _take_direction(words: list[str]) -> str | None:
    """Remove the direction's words from the list."""
    for size in (4, 3, 2, 1):
        for start in range(len(words) - size + 1):
            if direction := lexicon("directions").get("".join(words[start : start + size])):
                del words[start : start + size]
                return direction
    return None


def _read_by_parts(label: str) -> Heading | None:
    """A deviation in words that are all known, such as `Accumulated lead deviation` or `Incremental error`."""
    rest = list(tokens(label))
    direction = _take_direction(rest)
    words = scan("parts", " ".join(rest))
    said = {meaning for word in words for meaning in word.meanings}
    fitting = {"deviation", "steps", "travel", "filler", "mean"}
    if not said & {"deviation", "steps"} or not all(word.meanings & fitting for word in words) or _is_aside(label):
        return None
    return Heading("deviation", direction=direction)


def _is_aside(text: str) -> bool:
    """Whether the heading is of a summary or a tolerance, and so holds no measurements."""
    return bool(meanings_in("summary", text) or meanings_in(READINGS, text) & {"tolerance", "lower", "upper"})


def contents(section: str, headings: Iterable[Heading | None]) -> set[str]:
    """What a table with these columns holds; nothing if a column that it needs is missing."""
    found = {heading.meaning for heading in headings if heading}
    if section != TRACE:
        return {section} if {*KEYS[section], "value"} <= found else set()
    kinds = set()
    if "position" in found and found & set(DEVIATIONS):
        kinds.add(TRAVEL)
    elif "angle" in found and found & set(DEVIATIONS) - {"measured"}:
        kinds.add(REVOLUTION)
    if found & {"position", "time"} and found & set(LOADS):
        kinds.add(TORQUE)
    return kinds
