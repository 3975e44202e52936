"""From what the flags, the order and the files state to one specification.

Flags outrank the order, and the order outranks the files. With an order, the files have no say in the terms at all.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from measurements.cells import text_of
from measurements.errors import InputError, quoted
from measurements.values import Statement
from qa.field_values import Parsed, parse, parse_class, shown
from qa.fields import field_type
from qa.kinds import DEFAULT_KIND, kind_of
from qa.spec import Given, Spec
from reports.record import Difference, Origin


@dataclass(frozen=True)
class Ranked:
    spec: Spec
    differences: tuple[Difference, ...]
    notes: tuple[str, ...]


@dataclass
class _Source:
    origin: Origin
    given: dict[str, Given] = field(default_factory=dict)
    # What a file states that is no value of its field. That stops us only if the field would have been used.
    faults: dict[str, tuple[Given, InputError]] = field(default_factory=dict)


def rank(flags: Sequence[Statement], order: Sequence[Statement] | None, files: Sequence[Statement]) -> Ranked:
    sources = [_source(flags, "flag"), _source(order or (), "order"), _source(files, "file")]
    chosen: dict[str, Given] = {}
    notes = []
    for source in sources:
        barred = {name for name in (*source.given, *source.faults) if _is_barred(name, source, order is not None)}
        for name, (given, error) in source.faults.items():
            if name in chosen or name in barred:
                continue
            # Above a table, `Type: SFU1605` is a product's name. The default type is the stricter one.
            if name != "type":
                raise InputError(f"{error} Or leave the file as it is, and overrule it with --set {name}=...") from None
            notes.append(f"{given.place}: the type {quoted(given.value)} is neither P nor T, and was not used.")
        class_counts = "class" not in chosen and "class" not in barred
        for name, given in source.given.items():
            if name not in barred and (class_counts or not given.implied):
                chosen.setdefault(name, given)
    spec = Spec(chosen, ordered=order is not None)
    # A class is that of a screw: a lower source cannot escape it by calling the part something else.
    if spec.rank("kind") < spec.rank("class"):
        spec = spec.without("kind")
    spec = _without_clashing_waivers(spec.with_defaults({"kind": DEFAULT_KIND, "decision_rule": "simple"}))
    spec, kind_notes = kind_of(spec).complete(spec)
    return Ranked(spec, tuple(_differences(sources, spec)), (*notes, *kind_notes))


def _is_barred(name: str, source: _Source, ordered: bool) -> bool:
    return ordered and source.origin == "file" and (field_type(name).group == "terms" or name == "kind")


def _source(statements: Sequence[Statement], origin: Origin) -> _Source:
    source = _Source(origin)
    for statement in statements:
        try:
            for name, given in list(_expanded(statement, origin)):
                earlier = source.given.get(name)
                if earlier is None or (earlier.implied and earlier.value == given.value):
                    source.given[name] = given
                elif not _same(earlier.value, given.value):
                    source.given[name] = _joined(name, earlier, given)
        except InputError as error:
            if origin != "file":
                raise
            written = Given(text_of(statement.value.cell), origin, statement.value.place)
            source.faults.setdefault(statement.name, (written, error))
    return source


def _expanded(statement: Statement, origin: Origin) -> Iterator[tuple[str, Given]]:
    """The statement's value, and what the spelling of a class implies."""
    kind, value = field_type(statement.name), statement.value
    yield statement.name, Given(parse(kind, value), origin, value.place, value.text() if kind.form == "class" else "")
    if statement.name == "class":
        spelling = parse_class(value)
        for name, implied in (("standard", spelling.standard), ("type", spelling.type)):
            if implied:
                yield name, Given(implied, origin, value.place, value.text(), implied=True)


def _joined(name: str, earlier: Given, later: Given) -> Given:
    if earlier.origin == "file" and field_type(name).repeatable:
        return earlier if name == "date" else replace(earlier, value=f"{earlier.value}; {later.value}")
    raise InputError(
        f"{later.place}: {name} is {_stated_text(name, later)} here, but {_stated_text(name, earlier)} at "
        f"{earlier.place}. Correct or remove one of them."
    )


def _same(first: Parsed, second: Parsed) -> bool:
    return set(first) == set(second) if isinstance(first, tuple) and isinstance(second, tuple) else first == second


def _stated_text(name: str, given: Given) -> str:
    text = shown(field_type(name), given.value)
    return f"{text} (by the class {given.spelling})" if given.implied else given.spelling or text


def _without_clashing_waivers(spec: Spec) -> Spec:
    """What a higher source requires, a lower one cannot waive."""
    required, waived = spec.ids("require") or (), spec.ids("waive") or ()
    both = [name for name in waived if name in required]
    if not both or spec.rank("waive") > spec.rank("require"):
        return spec
    if spec.rank("waive") == spec.rank("require"):
        raise InputError(f"{spec.given['waive'].place}: {both[0]} is both required and waived. Take it off one list.")
    rest = replace(spec.given["waive"], value=tuple(name for name in waived if name not in both))
    return replace(spec, given={**spec.given, "waive": rest})


def _differences(sources: Sequence[_Source], spec: Spec) -> Iterator[Difference]:
    for source in sources:
        faulty = {name: given for name, (given, _) in source.faults.items() if spec.ordered or spec.rank(name) > 1}
        for name, given in (*source.given.items(), *faulty.items()):
            used = spec.given.get(name)
            if used is None or not _same(used.value, given.value):
                used_text = _stated_text(name, used) if used else None
                yield Difference(
                    name, _stated_text(name, given), source.origin, given.place, used_text, spec.origin(name)
                )
