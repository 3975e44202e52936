"""Travel figures that a file reports for other terms than those in force."""

import math
from collections.abc import Iterator
from dataclasses import replace

from qa.judging.evidence.observation import Observation
from qa.specification.spec import Spec
from reports.digits import short
from reports.names import field_text
from standards.phrases import Phrase

# The figures that each field can make larger as well as smaller. Under other terms they cannot even fail the part.
_CHANGED_BY = {"useful_travel": ("e", "vu"), "compensation": ("e", "e300")}


def under_its_terms(figure: Observation, length: float | None, spec: Spec) -> Observation:
    """The reported figure, in doubt if the file states it for another travel or compensation."""
    for field, doubt in _other_terms(figure.id, length, spec):
        is_changed = figure.extrapolated or figure.id in _CHANGED_BY[field]
        figure = replace(figure, doubts=(*figure.doubts, doubt), extrapolated=is_changed)
    return figure


def _other_terms(name: str, length: float | None, spec: Spec) -> Iterator[tuple[str, str]]:
    """Each field that differs, with its doubt."""
    for difference in spec.differences:
        if difference.stated_by == "file" and difference.field in _CHANGED_BY:
            doubt = Phrase(
                "It is reported for {} = {}, and not for {}: give the trace, or the figure for that.",
                field_text(difference.field),
                difference.stated,
                difference.used,
            )
            yield difference.field, doubt
    useful_travel = spec.number("useful_travel")
    if name in _CHANGED_BY["useful_travel"] and length and useful_travel and not math.isclose(length, useful_travel):
        doubt = Phrase(
            "It is reported over {} mm, and the useful travel is {} mm: give the trace, or the figure for that.",
            short(length, 3),
            short(useful_travel, 3),
        )
        yield "useful_travel", doubt
