"""From what the flags, the order and the files state to one specification.

Flags outrank the order, and the order outranks the files. With an order, the files have no say in the terms at all.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from measurements.vocabulary.cells import text_of
from measurements.vocabulary.values import CellError, Statement, Value
from measurements.vocabulary.words import fold, squeeze
from qa.kinds import DEFAULT_KIND, KINDS, code_fields
from qa.kinds.kind import Kind
from qa.specification.entries import too_deep
from qa.specification.field_values import NoCodeError, Parsed, parse, parse_class, parse_code, shown
from qa.specification.fields import ANSWERS, COMMON_FIELDS, LOT_FIELDS, MOST_DOTS, MOST_NAMED, PREFIXES, field_type
from qa.specification.spec import RANKS, Given, Spec
from qa.specification.suppliers import supplier_key
from reports.names import field_text
from reports.records.inspection import Difference, Origin
from standards.phrases import InputError, Phrase, quoted

_HARMLESS = ("type", "material", "measured_by", "date", "supplier", "customer", "lot", "purchase_order", "part_number")


@dataclass(frozen=True)
class Ranked:
    spec: Spec
    differences: tuple[Difference, ...]
    notes: tuple[str, ...]
    # What a file states that is no value of its field, and that nothing overrules.
    faults: tuple[CellError, ...] = ()


@dataclass
class _Source:
    origin: Origin
    given: dict[str, Given] = field(default_factory=dict)
    # What a file states that is no value of its field. That is a question only if the field would have been used.
    faults: dict[str, tuple[Given, CellError]] = field(default_factory=dict)


def rank(flags: Sequence[Statement], order: Sequence[Statement] | None, files: Sequence[Statement]) -> Ranked:
    sources = [_source(flags, "flag"), _source(order or (), "order"), _source(files, "file")]
    chosen = {"kind": _kind(sources, order is not None)}
    kind, notes, faults = KINDS[str(chosen["kind"].value)], [], []
    for source in sources:
        barred = {name for name in (*source.given, *source.faults) if _is_barred(name, source, kind, order is not None)}
        # A file's title block may name anything. What the user entered for another kind of part is a mistake.
        for name, given in source.given.items():
            is_entered = source.origin != "file" and not given.implied_by
            if name in barred and is_entered and RANKS[source.origin] >= RANKS[chosen["kind"].origin]:
                names = Phrase("{}", kind.name).plainly("'{}'", kind.title), field_text(name)
                raise given.refusal("a part of kind {} has no {}. Remove it, or correct the kind.", *names)
        for name, (given, error) in source.faults.items():
            if name in chosen or name in barred:
                continue
            # `Type: SFU1605`, a date or another maker's code: without them no limit is looser.
            if name in _HARMLESS or isinstance(error, NoCodeError):
                what = quoted(given.value)
                notes.append(
                    Phrase("{}: the {} {} was not understood, and not used.", given.place, field_text(name), what)
                )
            else:
                faults.append(
                    CellError(
                        error.value,
                        Phrase("{} Or overrule it with --set {}=...", error.fault, name).plainly(
                            "{} Or enter the right {} by hand.", error.fault, field_text(name)
                        ),
                    )
                )
        # Causes before their effects: the designation, the class, then the rest.
        for name in sorted(source.given, key=lambda name: (name != "designation", name != "class")):
            if name not in barred and _counts(source.given[name], source, chosen):
                chosen.setdefault(name, source.given[name])
    spec = _without_clashing_waivers(Spec(chosen, ordered=order is not None).with_defaults({"decision_rule": "simple"}))
    spec, kind_notes = kind.complete(spec)
    spec = replace(spec, differences=tuple(_differences(sources, spec)))
    return Ranked(spec, spec.differences, (*notes, *kind_notes), tuple(faults))


def stated_together(statements: Sequence[Statement]) -> tuple[dict[str, Given], dict[str, CellError]]:
    """What these statements of files give, and the fault of each field that cannot be read or is contradicted."""
    source = _source(statements, "file")
    return source.given, {name: error for name, (_, error) in source.faults.items()}


def _counts(given: Given, source: _Source, chosen: Mapping[str, Given]) -> bool:
    """Whether the value may be used: an implied one only where the field that implies it is the one in force."""
    cause = source.given.get(given.implied_by)
    return not given.implied_by or (cause is not None and chosen.get(given.implied_by) is cause)


def _kind(sources: Sequence[_Source], ordered: bool) -> Given:
    """The kind of part in force. A file cannot escape an order, or an entered class, by naming another kind."""
    *entered, file = sources
    if stated := next((source.given["kind"] for source in entered if "kind" in source.given), None):
        return stated
    grade = next((source.given["class"].value for source in entered if "class" in source.given), None)
    stated = file.given.get("kind")
    if stated and (grade in KINDS[str(stated.value)].classes if grade else not ordered):
        return stated
    return Given(DEFAULT_KIND)


def _is_barred(name: str, source: _Source, kind: Kind, ordered: bool) -> bool:
    """Whether it is ignored: another kind's field or code; a file's lot field, answer, or term beside an order."""
    if name in (*LOT_FIELDS, *ANSWERS):
        return source.origin == "file"
    if name not in (*COMMON_FIELDS, *kind.fields) and not name.startswith(PREFIXES):
        return True
    if name == "designation" and name in source.given and source.given["kind"].value != kind.name:
        return True
    return ordered and source.origin == "file" and field_type(name).group == "terms"


def _source(statements: Sequence[Statement], origin: Origin) -> _Source:
    _check_size(statements)
    source = _Source(origin)
    for statement in statements:
        if statement.name in ANSWERS and origin == "order":
            raise InputError(
                Phrase(
                    "{}: {} answers a question about one part, and cannot stand in an order. "
                    "Remove it, and give --set {}=... for that part.",
                    statement.value.place,
                    statement.name,
                    statement.name,
                ).plainly(
                    "{}: this answers a question about one part, and cannot stand in an order. Remove it.",
                    statement.value.place,
                )
            )
        try:
            for name, given in list(_expanded(statement, origin)):
                earlier = source.given.get(name)
                if earlier is None or (earlier.implied_by and not given.implied_by and earlier.value == given.value):
                    source.given[name] = given
                elif not _same(name, earlier.value, given.value):
                    source.given[name] = _joined(name, earlier, given, statement.value)
        except CellError as error:
            if origin != "file":
                raise
            written = Given(text_of(statement.value.cell), origin, statement.value.place)
            source.faults.setdefault(statement.name, (written, error))
    return source


def _check_size(statements: Sequence[Statement]) -> None:
    named = [statement for statement in statements if statement.name.startswith(PREFIXES)]
    if too_many := named[MOST_NAMED:]:
        raise too_many[0].value.error(
            Phrase("there are more than {} limits and uncertainties", MOST_NAMED),
            Phrase("Give the tolerances of a drawing in the measurement file"),
        )
    if dotted := [statement for statement in named if statement.name.count(".") > MOST_DOTS]:
        raise too_deep(dotted[0].value.place)


def _expanded(statement: Statement, origin: Origin) -> Iterator[tuple[str, Given]]:
    """The statement's value, and what a designation or the spelling of a class implies."""
    kind, value = field_type(statement.name), statement.value
    yield statement.name, Given(parse(kind, value), origin, value.place, value.text() if kind.form == "class" else "")
    if statement.name == "class":
        spelling = parse_class(value)
        for name, implied in (("standard", spelling.standard), ("type", spelling.type)):
            if implied:
                yield name, Given(implied, origin, value.place, value.text(), "class")
    if statement.name == "designation":
        fields = code_fields(parse_code(value))
        for name, filled in fields.items():
            written = str(fields["class"]) if name in ("class", "type") else ""
            yield name, Given(filled, origin, value.place, written, "class" if name == "type" else "designation")


def _joined(name: str, earlier: Given, later: Given, value: Value) -> Given:
    if name in ANSWERS and isinstance(earlier.value, tuple) and isinstance(later.value, tuple):
        return replace(earlier, value=tuple(dict.fromkeys((*earlier.value, *later.value))))
    if earlier.origin == "file" and is_spelt_otherwise(name, str(earlier.value), str(later.value)):
        return earlier
    if earlier.origin == "file" and field_type(name).repeatable:
        return earlier if name == "date" else replace(earlier, value=f"{earlier.value}; {later.value}")
    raise value.error(
        Phrase(
            "{} is {} here, but {} at {}",
            field_text(name),
            _stated_text(name, later),
            _stated_text(name, earlier),
            earlier.place,
        ),
        Phrase("Correct or remove one of them"),
    )


def is_spelt_otherwise(name: str, first: str, second: str) -> bool:
    """Whether two texts name one serial, lot or supplier, as `a1` and `A1` do."""
    if name == "supplier":
        return supplier_key(first) == supplier_key(second)
    return name in ("serial", "lot") and fold(first) == fold(second)


def _same(name: str, first: Parsed, second: Parsed) -> bool:
    if name == "designation":
        return squeeze(str(first)) == squeeze(str(second))
    return set(first) == set(second) if isinstance(first, tuple) and isinstance(second, tuple) else first == second


def _stated_text(name: str, given: Given) -> str:
    text = shown(field_type(name), given.value)
    if given.implied_by == "class":
        return Phrase("{} (by the class {})", text, given.spelling)
    return Phrase("{} (by the designation)", given.spelling or text) if given.implied_by else given.spelling or text


def _without_clashing_waivers(spec: Spec) -> Spec:
    """The specification less the waivers of what a higher source requires. A clash within one source is refused."""
    required, waived = spec.ids("require") or (), spec.ids("waive") or ()
    both = [name for name in waived if name in required]
    if not both or spec.rank("waive") > spec.rank("require"):
        return spec
    if spec.rank("waive") == spec.rank("require"):
        raise spec.given["waive"].refusal("{} is both required and waived. Take it off one list.", both[0])
    rest = replace(spec.given["waive"], value=tuple(name for name in waived if name not in both))
    return replace(spec, given={**spec.given, "waive": rest})


def _differences(sources: Sequence[_Source], spec: Spec) -> Iterator[Difference]:
    """Each stated value that is not the one used; but not a file's field that the kind lacks, as `Material: Cf53`."""
    known = {"class", *COMMON_FIELDS, *KINDS[spec.text("kind") or ""].fields}
    for source in sources:
        faulty = {name: given for name, (given, _) in source.faults.items() if spec.ordered or spec.rank(name) > 1}
        for name, given in (*source.given.items(), *faulty.items()):
            used, is_given = spec.given.get(name), any(name in source.given for source in sources)
            if source.origin == "file" and name not in known and not (name.startswith(PREFIXES) and is_given):
                continue
            # What was only implied, and has nothing in its place, needs no word of its own.
            differs = not _same(name, used.value, given.value) if used else name == "class" or not given.implied_by
            if differs:
                text, used_text = _stated_text(name, given), _stated_text(name, used) if used else None
                yield Difference(name, text, source.origin, given.place, used_text, spec.origin(name))
