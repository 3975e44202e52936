"""From a field as somebody wrote it to its value, and back to a text for the report."""

import datetime as dt
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field, replace

from measurements.vocabulary.cells import numeral
from measurements.vocabulary.products import CHINESE_STANDARD
from measurements.vocabulary.values import CellError, Value
from measurements.vocabulary.words import characteristic_id, meaning_of, meanings_in, squeeze
from qa.specification.fields import MOST_NAMED, SLIPS, FieldType
from reports.names import field_text
from reports.records.inspection import FieldValue
from reports.wording import choice_text
from standards.catalogues.code_errors import CodeError
from standards.catalogues.codes import Code, read_code
from standards.classes import Spelling, read_class, read_standard, standard_title
from standards.fits import read_fit
from standards.phrases import Phrase, joined, listed, quoted


@dataclass(frozen=True)
class Amounts:
    """An uncertainty, or the one or two bounds of an agreed limit; each with the unit that was written, if any."""

    bounds: tuple[tuple[float, str | None], ...]
    written: Value = field(compare=False)

    def in_unit(self, unit: str) -> tuple[float, ...]:
        return tuple(number * self.written.factor_to(unit, typed) if typed else number for number, typed in self.bounds)


Parsed = str | bool | int | float | tuple[str, ...] | Amounts


def parse(kind: FieldType, value: Value) -> Parsed:
    """The value in the field's own form. Raises InputError for a value that the field cannot take."""
    text = value.text()
    match kind.form:
        case "number":
            return _number(kind, value)
        case "class":
            return parse_class(value).grade
        case "choice":
            return _choice(kind, value)
        case "code":
            parse_code(value)
            return " ".join(text.split())
        case "fit":
            return parse_fit(value)
        case "answer":
            if answer := meaning_of("answers", text):
                return answer == "true"
            raise value.error(
                Phrase("{} is no answer for {}", quoted(text), field_text(kind.name)),
                Phrase("Write true or false").plainly("Choose yes or no"),
            )
        case "places":
            return _few([place.strip() for place in re.split(r"[,;\n]", text) if place.strip()], value)
        case "ids" if kind.name == "slips":
            return _slips(value)
        case "ids":
            names = (characteristic_id(name.strip("\"' ")) for name in re.split(r"[,;\n]", text.strip("[]")))
            return _few([part for name in names for part in _unspaced(name)], value)
        case "limit":
            return _agreed_limit(value)
        case "uncertainty":
            number, unit = replace(value, cell=re.sub(r"^(±|\+/-|\+-)\s*", "", text)).quantity()
            if not 0 < number < 1e9:
                raise value.error(
                    Phrase("an uncertainty cannot be {:g}", number),
                    Phrase("Give U for k = 2, above zero, or leave it out"),
                )
            return Amounts(((number, unit),), value)
        case "date":
            return value.date().isoformat()
        case "text":
            # A no-break space or a split accent cannot be seen, and would make two suppliers of one.
            return unicodedata.normalize("NFC", re.sub("[\u00a0\u202f]", " ", text))


def parse_class(value: Value) -> Spelling:
    spelling = read_class(re.sub(r"[.,]0+$", "", value.text()))
    if spelling is None:
        raise value.error(
            Phrase("{} is not a tolerance class", quoted(value.text())), Phrase("Write it as 5, P5, T7, C5, Cp5 or Ct7")
        )
    return spelling


class NoCodeError(CellError):
    """A designation that is not ours to read, such as another maker's."""


def parse_code(value: Value) -> Code:
    try:
        code = read_code(value.text()[:200])
    except CodeError as error:
        raise CellError(value, Phrase("in the designation {}, {}.", quoted(value.text()), error.message)) from None
    if code is None:
        raise NoCodeError(
            value,
            Phrase(
                "{} is not an ordering code that is known. Give SNR's (BSC 032 05 R ...), ISO's (ISO 3408 - 40 x 10 x "
                "1200 - T7R), GAES's (TR 30x6) or NB's (SN 25x576, SRE 25); put any other name in part_number.",
                quoted(value.text()),
            ),
        )
    return code


def parse_fit(value: Value) -> str:
    if fit := read_fit(value.text()):
        return fit
    raise value.error(
        Phrase("{} is not an ISO 286 fit", quoted(value.text())), Phrase("Write it as g6 for a shaft, or H7 for a hole")
    )


def shown(kind: FieldType, parsed: Parsed) -> str:
    if isinstance(parsed, Amounts):
        bounds = [_with_unit(number, unit or "") for number, unit in parsed.bounds]
        return Phrase("{} to {}", *bounds) if bounds[1:] else bounds[0]
    if isinstance(parsed, tuple):
        return ", ".join(parsed) or Phrase("nothing")
    if isinstance(parsed, bool):
        return Phrase("true" if parsed else "false").plainly("yes" if parsed else "no")
    if not isinstance(parsed, str):
        return _with_unit(parsed, kind.unit)
    if kind.form == "date" and re.fullmatch(r"\d{4}-\d\d-\d\d", parsed):
        with suppress(ValueError):  # what a file wrote in error is shown too
            return Phrase("{}", dt.date.fromisoformat(parsed))
    if kind.name == "standard" and parsed in kind.choices:
        return _choice_in_a_message(kind, parsed)
    return choice_text(parsed) if parsed in kind.choices else parsed


def _choice_in_a_message(kind: FieldType, choice: str) -> str:
    return Phrase("{}", choice).plainly(
        "{}", standard_title(choice) if kind.name == "standard" else choice_text(choice)
    )


def _with_unit(number: float, unit: str) -> str:
    return joined(" ", (Phrase("{:.10g}", number), unit))


def stored(parsed: Parsed) -> FieldValue:
    """The value as the record's JSON has it: 32, not 32.0."""
    if isinstance(parsed, Amounts):
        bounds = tuple(f"{number:.10g} {unit}" if unit else number for number, unit in parsed.bounds)
        return bounds if len(bounds) > 1 else stored(bounds[0])
    return int(parsed) if isinstance(parsed, float) and parsed.is_integer() else parsed


def _number(kind: FieldType, value: Value) -> float:
    if isinstance(value.cell, str) and kind.name.endswith("diameter"):
        value = replace(value, cell=value.cell.strip().lstrip("Øø⌀φΦ "))
    # `10 mm RH` is a lead of 10 mm, and says its hand besides.
    if isinstance(value.cell, str) and kind.name in ("lead", "pitch") and meanings_in("products", value.cell):
        value = replace(value, cell=re.sub(r"(?<=\d)(\s*mm)?[\s,(]+[^\d]*$", "", value.cell))
    # Twelve digits keep all that was typed, and drop the crumbs that a change of unit leaves.
    number = float(f"{value.number(kind.unit, assumed=kind.unit):.12g}")
    least, most = kind.bounds
    if not least <= number <= most:
        given, greatest = (joined(" ", (Phrase("{:g}", size), kind.unit)) for size in (number, most))
        cure = Phrase("Give a value from {:g} to {}, or leave it out", least, greatest)
        raise value.error(Phrase("{} cannot be {}", field_text(kind.name), given), cure)
    return number


def _choice(kind: FieldType, value: Value) -> str | int:
    text = value.text()
    choice = next((choice for choice in kind.choices if squeeze(choice) == squeeze(text) and text[0] != "-"), None)
    if kind.name == "standard":
        choice = read_standard(text)
    elif kind.name == "type":
        choice = meaning_of("types", text)
    elif kind.name == "material":
        choice = meaning_of("materials", text)
    if kind.name == "standard" and CHINESE_STANDARD.search(text):
        raise value.error(
            Phrase("GB/T 17587.3 is a modified adoption of ISO 3408-3, and we have not seen its text"),
            Phrase(
                "Agree on iso3408-3; for its classes 2 and 4, which ISO lacks, give each limit under [limits]"
            ).plainly(
                "Agree on ISO 3408-3; for its classes 2 and 4, which ISO lacks, agree on each limit in the order"
            ),
        )
    if choice is None:
        raise value.error(
            Phrase("{} cannot be {}", field_text(kind.name), quoted(text)),
            Phrase("Write one of {}", listed(_choice_in_a_message(kind, choice) for choice in kind.choices)),
        )
    return int(choice) if choice.isdigit() else choice


def _slips(value: Value) -> tuple[str, ...]:
    names = tuple(dict.fromkeys(re.findall(r"[^\s,;]+", value.text().lower())))
    if other := next((name for name in names if name not in SLIPS), None):
        raise value.error(
            Phrase("{} cannot be a slip on the sheet", quoted(other)),
            Phrase("Write one or more of {}", ", ".join(SLIPS)),
        )
    return names


def _few(names: list[str], value: Value) -> tuple[str, ...]:
    if len(set(names)) > MOST_NAMED:
        raise value.error(Phrase("the list has more than {} names", MOST_NAMED), Phrase("Shorten it"))
    return tuple(dict.fromkeys(names))


def _unspaced(name: str) -> list[str]:
    """The ids in a text, split at blanks only if each word is one: `e vu v300` is three, `Large bore` one name."""
    words = name.split()
    return (
        [characteristic_id(word) for word in words] if all(meaning_of("characteristics", w) for w in words) else [name]
    )


def _agreed_limit(value: Value) -> Amounts:
    text = re.sub(r"^(±|\+/-|\+-|≤|<=)\s*", "", value.text().strip("[] "))
    parts = re.split(r"\s*(?:;|,\s+|\.\.+|…|\sto\s)\s*", text)
    if len(parts) == 1 and text.count(",") == 1 and text == value.text().strip("[] ") and not _has_decimal_comma(value):
        parts = text.split(",")
    if len(parts) > 2:
        raise value.error(
            Phrase("{} is not a limit", quoted(text)), Phrase("Give one number, or the lower and the upper: -30, 10")
        )
    numbers = [replace(value, cell=part).quantity() for part in parts]
    # In `-30, 10 µm` the unit is that of both.
    return Amounts(tuple((number, unit or numbers[-1][1]) for number, unit in numbers), value)


def _has_decimal_comma(value: Value) -> bool:
    """Whether the one comma of a limit is a decimal mark, as in 12,5, or parts two bounds, as in -30,10."""
    text = value.text()
    whole, pair = numeral(text), [numeral(part) for part in text.split(",")]
    if whole is None or "." in text or text[0] in "-−[" or not (pair[0] and pair[1]):
        return False
    lower, upper = (max(number.values.values()) for number in pair if number)
    if lower > upper or re.search(r",0\d|,0$", text) or value.conventions.given_mark == ",":
        return True
    if value.conventions.given_mark or (value.conventions.point_by_default and "," not in value.conventions.marks):
        return False
    raise value.error(
        Phrase("{} could be one number or a lower and an upper limit", quoted(text)),
        Phrase("Write {} for the one, or {} for the two", text.replace(",", "."), text.replace(",", "; ")),
    )
