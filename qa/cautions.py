"""Likely slips that the verdict rests on. They change no verdict, and are said right beside it."""

from collections.abc import Iterator, Sequence

from measurements.errors import InputError, listed
from measurements.vocabulary.values import Statement
from qa.evidence.observation import Evidence
from qa.field_values import shown
from qa.fields import field_type
from qa.kinds.kind import Kind
from qa.request import Request
from qa.spec import Spec
from reports.digits import short
from reports.record import Result
from standards.phrases import Phrase

_WARMEST_ROOM_CELSIUS = 40


def cautions(spec: Spec, kind: Kind, evidence: Evidence, results: Sequence[Result]) -> Iterator[str]:
    if plot := evidence.travel:
        traced = max(one.curve.x[-1] - one.curve.x[0] for one in plot.directions)
        if plot.end - plot.start < traced / 2:
            judged = short(plot.end - plot.start)
            yield Phrase("Only {} of the trace's {} mm were judged: check useful_travel.", judged, short(traced))
    if (celsius := spec.number("temperature") or 0.0) > _WARMEST_ROOM_CELSIUS:
        yield Phrase("A temperature of {:g} °C is unlikely: check that it is not in °F.", celsius)
    for name, agreed in spec.agreed().items():
        number, unit = agreed.bounds[-1]
        own = kind.characteristics.get(name)
        if own and own.unit == "µm" and not unit and 0 < number < own.believable[0]:
            yield Phrase("The agreed limit of {} is probably meant in mm: give it with its unit.", name)
    for one in results:
        if one.uncertainty and one.upper is not None and 0 < one.upper - (one.lower or 0.0) < one.uncertainty:
            yield Phrase("The uncertainty of {} is wider than its whole tolerance: check its unit.", one.id)


def terms_from_the_files(spec: Spec, request: Request, statements: Sequence[Statement]) -> Iterator[str]:
    """Who enters a class has an order in mind. But only an order file shuts out the supplier's terms."""
    facts = [one for one in statements if field_type(one.name).group != "terms"]
    if spec.ordered or spec.origin("class") != "flag" or len(facts) == len(statements):
        return
    try:
        entered = request.ranked(facts).spec.given
    except InputError:  # the class is one of the file's standard only
        entered = {}
    terms = [
        Phrase("{} = {}", name, shown(field_type(name), given.value))
        for name, given in spec.given.items()
        if given.origin == "file" and (name not in entered or entered[name].value != given.value)
    ]
    if terms:
        yield Phrase("With no order, these terms are the file's own: {}.", listed(terms))
