"""The limits that follow from an order while it is being typed, and what is wrong with each of its fields."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from qa.kinds import kind_of
from qa.kinds.kind import Kind
from qa.limits import limits_of
from qa.orders.terms import EMPTY_LIST, Terms, items_of, order_file, with_typed
from qa.requests.request import make_request, spec_of
from qa.specification.entries import field_at_fault
from qa.specification.spec import Spec
from reports.language import Language
from reports.records.inspection import Limits
from standards.phrases import InputError, Phrase


@dataclass(frozen=True)
class Preview:
    """All but the faults are of the order without its faulty fields."""

    spec: Spec
    kind: Kind
    limits: Limits
    # By the name of the field; under the empty name, what is no fault of any one.
    faults: Mapping[str, str]


def preview(before: Terms, typed: Mapping[str, str], mark: str = ".", lang: Language = "en") -> Preview:
    terms, faults = before, {}
    for name, text in typed.items():
        try:
            terms = with_typed(terms, {name: text}, mark)
        except InputError as error:
            terms, faults[name] = _without(terms, name), _fault(error)
    while True:
        try:
            request = make_request((), order_file("", terms), lang=lang)
            spec = spec_of(request)
            return Preview(spec, kind_of(spec), limits_of(request), faults)
        except InputError as error:
            name = field_at_fault(error.message) or ""
            faults.setdefault(name, _fault(error) if name else error.message)
            terms = _without(terms, name) if name in terms.fields else Terms()


def with_ticks(shown: Preview, stated: str, added: Collection[str], removed: Collection[str], saved: str) -> str:
    """The text of `require` once some boxes are ticked and others cleared. It was `stated`, and is `saved`.

    Where the ticks are the usual ones it is empty, so that what is required still follows the class and the preload.
    """
    usual = list(shown.kind.usual(shown.spec))
    names = [name for name in dict.fromkeys((*(items_of(stated) if stated else usual), *added)) if name not in removed]
    if saved and set(names) == set(items_of(saved)):
        return saved
    return "" if set(names) == set(usual) else ", ".join(names) or EMPTY_LIST


def _without(terms: Terms, name: str) -> Terms:
    return replace(terms, fields={other: text for other, text in terms.fields.items() if other != name})


def _fault(error: InputError) -> str:
    """The message less its place, where it opens with one: it will stand at that place."""
    match error.message:
        case Phrase(template="{}: {}", values=(_, str() as fault)):
            return fault
    return error.message
