"""A part with drawing characteristics only."""

from typing import TYPE_CHECKING

from measurements.errors import InputError
from qa.kinds.kind import Kind
from qa.spec import Spec
from standards.limits import Limit

if TYPE_CHECKING:
    from measurements.findings import Findings
    from qa.evidence.observation import Evidence


def _complete(spec: Spec) -> tuple[Spec, list[str]]:
    if "class" in spec.given and spec.rank("class") == spec.rank("kind"):
        raise InputError(
            f"{spec.given['class'].place}: a part of kind other has no class. Remove the class or the kind."
        )
    return spec.without("class", "standard", "type"), []


def _evidence(spec: Spec, findings: "Findings") -> "Evidence":
    from qa.evidence.observation import Evidence

    if findings.series:
        series = findings.series[0]
        raise InputError(
            f"{series.place}: a {series.kind} trace cannot be judged on a part of kind other. "
            "Remove the kind, or the trace."
        )
    return Evidence()


OTHER = Kind(
    title="Part",
    characteristics={},
    complete=_complete,
    basis=lambda spec: "the drawing's tolerances",
    table_limit=lambda spec, name, length: Limit(),
    usual=lambda spec: (),
    demanded=lambda spec: (),
    departures=lambda spec: (),
    evidence=_evidence,
)
