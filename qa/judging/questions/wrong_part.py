"""A file that names another part than the one that was ordered."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass

from measurements.findings import Description, Findings, Reading, file_of, is_typed
from measurements.questions import Question
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.values import Statement, Value
from measurements.vocabulary.words import field_name, meanings_in, squeeze
from qa.kinds import code_fields
from qa.kinds.kind import Kind
from qa.requests.ranking import is_spelt_otherwise
from qa.specification.field_values import Parsed, parse, parse_code, shown
from qa.specification.fields import FIELDS
from qa.specification.spec import Spec
from reports.names import field_text
from standards.catalogues.codes import Code, read_code
from standards.limits import Limit
from standards.phrases import InputError, Phrase, joined, quoted

_COMPARED = ("kind", "diameter", "lead", "part_number", "serial")
# Another class is shown, and judged against the order. The hand, the kind and the size are asked about by themselves.
_NOT_OF_THE_DESIGNATION = ("grade", "type", "notes", "report", "by_snr", "hand", "diameter", "lead")
_HANDS = {"L": "left", "R": "right"}
# 0.2 in are 5.08 mm, however either is rounded.
_SAME_SIZE = 1e-3
# A screw's outside is some per cent under the size that it is sold as. The next size is further off.
_MEASURED_WITHIN = {"lead": 0.01, "diameter": 0.1}


@dataclass(frozen=True)
class Mismatch:
    # Each is a name that `slips` takes.
    names: tuple[str, ...]
    value: Value
    ordered: str
    # Where it is not the order that says otherwise, but another file of that serial.
    rival: str = ""


def mismatches(
    statements: Sequence[Statement], descriptions: Sequence[Description], spec: Spec, kind: Kind
) -> list[Mismatch]:
    found = [mismatch for statement in statements for mismatch in _of_statement(statement, spec, kind)]
    known = {id(mismatch.value.spot) for mismatch in found}
    found += [
        mismatch
        for said in descriptions
        if id(said.value.spot) not in known
        for mismatch in _of_description(said, spec, kind)
    ]
    return [mismatch for mismatch in found if mismatch.value.spot]


def other_sizes(readings: Sequence[Reading], spec: Spec, kind: Kind) -> Iterator[Mismatch]:
    """A mismatch for each measured lead or outside diameter that is another screw's, whatever its row allows."""
    for reading in (
        reading for reading in readings if reading.is_something_else and reading.name not in kind.characteristics
    ):
        parts = meanings_in("parts", reading.name) - {"filler", "size"}
        is_outside = reading.name == "outer_diameter" or parts == {"screw", "outside"}
        name = "diameter" if is_outside else field_name(reading.name) or ""
        with suppress(InputError):
            if name in _MEASURED_WITHIN and "lead" in kind.fields and _entered(spec, name):
                ordered = spec.number(name) or 0.0
                if abs(reading.value.number("mm") - ordered) > _MEASURED_WITHIN[name] * ordered:
                    yield Mismatch((name,), reading.value, _said(spec, name))


def other_parts(findings: Findings, spec: Spec) -> Iterator[Mismatch]:
    """A mismatch where files that were given apart, and share only a serial, describe different parts."""
    sources = {file.name: file.source for file in findings.files}
    # Where nobody has entered a size, the files' disagreement about it is a question already.
    names = ("supplier", "lot", *(name for name in ("thread_length", "useful_travel") if _entered(spec, name)))
    names += () if _entered(spec, "part_number") else ("part_number",)
    first: dict[str, tuple[Value, Parsed]] = {}
    for statement in (statement for statement in findings.statements if statement.name in names):
        name, value = statement.name, statement.value
        with suppress(InputError):
            stated = parse(FIELDS[name], value)
            earlier, earlier_stated = first.setdefault(name, (value, stated))
            is_apart = sources.get(file_of(earlier)) != sources.get(file_of(value))
            is_same = not _is_other(stated, earlier_stated) or is_spelt_otherwise(
                name, str(stated), str(earlier_stated)
            )
            if is_apart and not is_same and value.spot:
                yield Mismatch((name,), value, quoted(text_of(earlier.cell)), file_of(earlier))


def slip_notes(slips: Sequence[Mismatch]) -> Iterator[str]:
    for slip in slips:
        stated = quoted(text_of(slip.value.cell))
        if slip.rival:
            words = "{} says {}, where {} says {}: that is taken for a slip on the sheet, as entered."
            yield Phrase(words, file_of(slip.value), stated, slip.rival, slip.ordered)
        elif is_typed(slip.value):
            yield Phrase("{} was typed, where {} was ordered: that is taken for a slip.", stated, slip.ordered)
        else:
            words = "The file says {}, where {} was ordered: that is taken for a slip on the sheet, as entered."
            yield Phrase(words, stated, slip.ordered)


def wrong_part_questions(found: Sequence[Mismatch], slips: Sequence[str]) -> Iterator[Question]:
    for mismatch in (mismatch for mismatch in found if not is_a_slip(mismatch, slips)):
        assert mismatch.value.spot
        flag = f"--set slips={','.join(dict.fromkeys((*slips, *mismatch.names)))}"
        yield Question(mismatch.value.spot, _asked(mismatch), flag=flag)


def _asked(mismatch: Mismatch) -> str:
    stated = quoted(text_of(mismatch.value.cell))
    if mismatch.rival:
        words = "{} is {} here, but {} in {}. Are these two parts with one serial number, or is it a slip on the sheet?"
        return Phrase(words, Phrase(FIELDS[mismatch.names[0]].label), stated, mismatch.ordered, mismatch.rival)
    if is_typed(mismatch.value):
        return Phrase("{} was typed, but {} was ordered. Is it the wrong part, or a slip?", stated, mismatch.ordered)
    words = "The file says {}, but {} was ordered. Is it the wrong part, or a slip on the sheet?"
    return Phrase(words, stated, mismatch.ordered)


def is_a_slip(mismatch: Mismatch, slips: Sequence[str]) -> bool:
    return set(mismatch.names) <= set(slips) or (
        "designation" in slips
        and not mismatch.rival
        and mismatch.names[0] not in ("serial", "part_number")
        and any(map(str.isalpha, text_of(mismatch.value.cell)))
    )


def _entered(spec: Spec, name: str) -> bool:
    """Whether a flag or the order gives the field. An order or an entered class implies the kind: a ball screw."""
    is_implied = name == "kind" and (spec.ordered or spec.origin("class") == "flag")
    return name in spec.given and (spec.rank(name) > 1 or (is_implied and spec.origin(name) == "default"))


def _said(spec: Spec, *names: str) -> str:
    return joined(
        ", ", (Phrase("{} = {}", field_text(name), shown(FIELDS[name], spec.given[name].value)) for name in names)
    )


def _differs(name: str, stated: object, spec: Spec) -> bool:
    return _entered(spec, name) and _is_other(stated, spec.given[name].value)


def _is_other(stated: object, ordered: object) -> bool:
    if isinstance(stated, int | float) and isinstance(ordered, int | float):
        return abs(stated - ordered) > _SAME_SIZE * ordered
    return squeeze(str(stated)).lstrip("0") != squeeze(str(ordered)).lstrip("0")


def _of_statement(statement: Statement, spec: Spec, kind: Kind) -> Iterator[Mismatch]:
    name, value = statement.name, statement.value
    # The trade calls a ball screw's lead its pitch too.
    name = "lead" if name == "pitch" and name not in kind.fields else name
    if name in ("diameter", "lead") and _entered(spec, name) and not _is_readable(name, value):
        yield Mismatch((name,), value, _said(spec, name))
    # Any other value that cannot be read is asked about with the faults, unless the order overrules it.
    with suppress(InputError):
        if name in _COMPARED and _differs(name, parse(FIELDS[name], value), spec):
            yield Mismatch((name,), value, _said(spec, name))
        elif name == "designation":
            yield from _of_code(parse_code(value), value, spec)
        elif name == "preload_torque" and _entered(spec, name):
            # Under this label, a supplier may have written what it measured.
            stated, ordered = parse(FIELDS[name], value), spec.number(name) or 1.0
            limit = kind.limit(spec, "torque")
            allowed = limit if limit.bounded else Limit(0, 0)
            if isinstance(stated, float) and not allowed.admits(100 * (stated / ordered - 1)):
                yield Mismatch((name,), value, _said(spec, name))


def _is_readable(name: str, value: Value) -> bool:
    with suppress(InputError):
        return bool(parse(FIELDS[name], value))
    return not any(map(str.isdigit, text_of(value.cell)))


def _of_code(code: Code, value: Value, spec: Spec) -> Iterator[Mismatch]:
    stated, ordered = code_fields(code), _ordered_code(spec)
    names = [name for name in _COMPARED if name in stated and _differs(name, stated[name], spec)]
    if "kind" in names:
        yield Mismatch(("kind",), value, _said(spec, "kind"))
    elif names:
        yield Mismatch(tuple(names), value, _said(spec, *names))
    elif ordered and None not in (hands := {_hand(code), _hand(ordered)}) and len(hands) > 1:
        yield Mismatch(("hand",), value, _said(spec, "designation"))
    elif ordered and _is_another(code, ordered):
        yield Mismatch(("designation",), value, _said(spec, "designation"))


def _ordered_code(spec: Spec) -> Code | None:
    return read_code(spec.text("designation") or "") if _entered(spec, "designation") else None


def _hand(code: Code | None) -> str | None:
    hand = getattr(code, "hand", None)
    return _HANDS.get(hand[:1].upper()) if hand else None


def _is_another(stated: Code, ordered: Code) -> bool:
    """Whether the codes name different parts. What a shorter code leaves out is no difference."""
    assert is_dataclass(stated)
    if type(stated) is not type(ordered):
        return True
    names = (field.name for field in fields(stated) if field.name not in _NOT_OF_THE_DESIGNATION)
    pairs = ((getattr(stated, name), getattr(ordered, name)) for name in names)
    return any(first != second for first, second in pairs if first not in (None, ()) and second not in (None, ()))


def _of_description(description: Description, spec: Spec, kind: Kind) -> Iterator[Mismatch]:
    product, value, hand = description.product, description.value, _hand(_ordered_code(spec))
    if product.kinds and kind.name not in (*product.kinds, "other") and _entered(spec, "kind"):
        yield Mismatch(("kind",), value, _said(spec, "kind"))
    elif hand and product.hands and hand not in product.hands:
        yield Mismatch(("hand",), value, _said(spec, "designation"))
    elif product.sizes and "lead" in kind.fields:
        by_size = [
            [name for name, size in zip(("diameter", "lead"), offered, strict=True) if _differs(name, size, spec)]
            for offered in sorted(product.sizes)
        ]
        if all(by_size):
            yield Mismatch(tuple(by_size[0]), value, _said(spec, *by_size[0]))
