"""Where the terms of an inspection depart from the standard's."""

from collections.abc import Iterator, Sequence

from qa.kinds.kind import Kind
from qa.specification.spec import Spec
from reports.records.inspection import Result
from reports.wording import value_and_limit
from standards.limits import Limit
from standards.phrases import Phrase, joined


def departures(spec: Spec, kind: Kind, results: Sequence[Result], traced: Sequence[Spec] = ()) -> Iterator[str]:
    """The departures. `traced` has the specification of each travel trace, with the temperature that corrects it."""
    for result in (result for result in results if result.id in spec.agreed()):
        table = kind.table_limit(spec, result.id, None) if result.id in kind.characteristics else Limit()
        agreed, usual = (value_and_limit(None, limit.lower, limit.upper, result.unit)[1] for limit in (result, table))
        instead = Phrase(", in place of {}", usual) if table.bounded else ""
        yield Phrase("{} is judged against an agreed limit of {}{}.", result.id, agreed, instead)
    if waived := spec.ids("waive"):
        yield Phrase("Waived, and so not judged: {}.", joined(", ", waived))
    explicit = spec.ids("require")
    if explicit is not None and (
        dropped := [name for name in kind.usual(spec) if name not in (*explicit, *kind.demanded(spec))]
    ):
        yield Phrase(
            "Not required here, though usual: {}. The verdict speaks only for what was judged.", joined(", ", dropped)
        )
    yield from dict.fromkeys(words for terms in traced or [spec] for words in kind.departures(terms))
