"""Likely slips that the verdict rests on. They change no verdict, and are said right beside it."""

from collections.abc import Iterator, Sequence

from measurements.vocabulary.values import Statement
from qa.judging.evidence.decisions import spec_for
from qa.judging.evidence.observation import Evidence
from qa.kinds import kind_of
from qa.kinds.kind import Kind
from qa.requests.request import Request
from qa.specification.field_values import shown
from qa.specification.fields import field_type
from qa.specification.spec import Spec
from reports.digits import short
from reports.names import field_text, name_text
from reports.records.inspection import Result
from standards.phrases import InputError, Phrase, listed
from standards.verdicts import Verdict

_WARMEST_ROOM_CELSIUS = 40
_LEAST_COMPENSATION_UM = 0.5


def cautions(spec: Spec, kind: Kind, evidence: Evidence, results: Sequence[Result]) -> Iterator[str]:
    yield from _sizes_from_the_files(spec, kind, results)
    if plot := evidence.travel:
        traced = max(direction.curve.x[-1] - direction.curve.x[0] for direction in plot.directions)
        if plot.end - plot.start < traced / 2:
            judged = short(plot.end - plot.start)
            yield Phrase("Only {} of the trace's {} mm were judged: check useful_travel.", judged, short(traced))
    specs = (spec, *(spec_for(observation, spec) for observation in evidence.observations))
    if (celsius := max(terms.number("temperature") or 0.0 for terms in specs)) > _WARMEST_ROOM_CELSIUS:
        yield Phrase("A temperature of {:g} °C is unlikely: check that it is not in °F.", celsius)
    for name, agreed in spec.agreed().items():
        number, unit = agreed.bounds[-1]
        characteristic = kind.characteristics.get(name)
        if characteristic and characteristic.unit == "µm" and not unit and 0 < number < characteristic.believable[0]:
            yield Phrase("The agreed limit of {} is probably meant in mm: give it with its unit.", name)
    for result in results:
        if (
            result.uncertainty
            and result.upper is not None
            and 0 < result.upper - (result.lower or 0.0) < result.uncertainty
        ):
            yield Phrase("The uncertainty of {} is wider than its whole tolerance: check its unit.", result.id)


def small_compensation(spec: Spec, request: Request, statements: Sequence[Statement]) -> Iterator[str]:
    if not 0 < abs(spec.number("compensation") or 0.0) < _LEAST_COMPENSATION_UM:
        return
    sources = {"flag": request.flags, "order": request.order.statements if request.order else ()}
    source = sources.get(spec.origin("compensation"), statements)
    if any(stated.name == "compensation" and not stated.value.quantity()[1] for stated in source):
        yield Phrase("The compensation is probably meant in mm: give it with its unit.")


def terms_from_the_files(spec: Spec, request: Request, statements: Sequence[Statement]) -> Iterator[str]:
    """A caution naming the file's terms in force beside an entered class. Only an order file shuts them out."""
    facts = [statement for statement in statements if field_type(statement.name).group != "terms"]
    if spec.ordered or spec.origin("class") != "flag" or len(facts) == len(statements):
        return
    try:
        entered = request.ranked(facts).spec.given
    except InputError:  # the class is one of the file's standard only
        entered = {}
    terms = [
        Phrase("{} = {}", field_text(name), shown(field_type(name), given.value))
        for name, given in spec.given.items()
        if given.origin == "file" and (name not in entered or entered[name].value != given.value)
    ]
    if terms:
        yield Phrase("With no order, these terms are the file's own: {}.", listed(terms))


def _sizes_from_the_files(spec: Spec, kind: Kind, results: Sequence[Result]) -> Iterator[str]:
    """A caution naming the limits that rest on a size that only the file gives: its supplier chose the table's row."""
    if not spec.ordered and spec.origin("class") != "flag":
        return
    sizes = [name for name in kind.fields if spec.origin(name) == "file" and field_type(name).group == "part"]
    judged = [
        result.id
        for result in results
        if result.source and result.value is not None and result.verdict != Verdict.WAIVED
    ]
    resting = [(name, size) for name in judged for size in sizes if _rests_on(name, size, spec, kind)]
    if resting:
        names, used = (dict.fromkeys(column) for column in zip(*resting, strict=True))
        tests = listed([name_text(name) for name in names])
        stated = (Phrase("{} = {}", field_text(size), shown(field_type(size), spec.given[size].value)) for size in used)
        yield Phrase("For {}, the limit rests on what only the file gives: {}.", tests, listed(stated))


def _rests_on(name: str, size: str, spec: Spec, kind: Kind) -> bool:
    """Whether the limit of the characteristic would be another, or none, without that field."""
    # Even an agreed limit of the torque is a share of Tp0.
    if (name, size) == ("torque", "preload_torque"):
        return True
    # A code's own characteristics, such as a journal, have their size from it.
    if size == "designation":
        return name in kind.characteristics.keys() - kind_of(spec.without(size)).characteristics - spec.agreed().keys()
    followers = ["pitch"] if size == "lead" and spec.origin("pitch") == "default" else []
    limit, without = kind.limit(spec, name), kind.limit(spec.without(size, *followers), name)
    return (limit.lower, limit.upper) != (without.lower, without.upper)
