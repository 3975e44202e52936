"""One value against one limit, and all such evidence on a part."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, cast

from qa.specification.fields import is_a_condition
from qa.specification.spec import Given, Spec
from reports.records.inspection import MeasuredBy
from reports.records.plots import RevolutionPlot, TorquePlot, TravelPlot
from standards.decision import Decision, conformance_probability
from standards.limits import Limit
from standards.verdicts import WORST_FIRST, Verdict


@dataclass(frozen=True, eq=False)
class Measurement:
    """Files whose figures were taken together. Those of two measurements are never averaged."""

    files: tuple[str, ...]
    # Files that were given together have one number.
    source: int
    # Its conditions: whose it is, its instrument, its temperature, its uncertainties.
    given: Mapping[str, Given]
    of_the_part: Spec
    # The uncertainties of its instruments, which count where none is given.
    defaults: Mapping[str, Given] = field(default_factory=dict)

    @property
    def measured_by(self) -> MeasuredBy:
        return cast("MeasuredBy", self.spec.text("measured_by") or "")

    @property
    def instrument(self) -> str:
        return self.spec.text("instrument") or ""

    @cached_property
    def spec(self) -> Spec:
        """The part's specification, with these conditions and no others."""
        return self.applied_to(self.of_the_part)

    def applied_to(self, spec: Spec) -> Spec:
        terms = {name: given for name, given in spec.given.items() if not is_a_condition(name)}
        return replace(spec, given={**terms, **self.defaults, **self.given})


@dataclass(frozen=True)
class Observation:
    id: str
    value: float | None
    limit: Limit
    origin: Literal["trace", "reading", "reported"] = "trace"
    where: str = ""
    # Too little data can fail a part, but never pass it. Each doubt says what would lift it.
    doubts: tuple[str, ...] = ()
    # The value is an extrapolation, which cannot even fail the part.
    extrapolated: bool = False
    decision: Decision = field(default_factory=Decision)
    measurement: Measurement | None = None

    @property
    def measured_by(self) -> MeasuredBy:
        return self.measurement.measured_by if self.measurement else ""

    @property
    def instrument(self) -> str:
        return self.measurement.instrument if self.measurement else ""

    @property
    def date(self) -> str:
        return (self.measurement.spec.text("date") or "") if self.measurement else ""

    def of(self, measurement: Measurement) -> "Observation":
        return replace(self, measurement=measurement)

    def under(self, decision: Decision, doubts: tuple[str, ...] = ()) -> "Observation":
        """With this decision rule, and these further doubts."""
        is_the_same = decision == self.decision and not doubts
        return self if is_the_same else replace(self, decision=decision, doubts=self.doubts + doubts)

    @cached_property
    def verdict(self) -> Verdict:
        if not self.limit.applies:
            return Verdict.NOT_APPLICABLE
        if self.value is None or self.extrapolated or not self.limit.bounded:
            return Verdict.UNDECIDED
        verdict = self.decision.verdict(self.value, self.limit)
        return Verdict.UNDECIDED if self.doubts and verdict in (Verdict.PASS, Verdict.CONDITIONAL_PASS) else verdict

    @property
    def probability(self) -> float | None:
        """The probability of conformance; None without a value, an uncertainty and a limit."""
        if self.value is None or self.decision.uncertainty is None or not self.limit.bounded:
            return None
        return conformance_probability(self.value, self.limit, self.decision.uncertainty)

    @property
    def used(self) -> float | None:
        return None if self.value is None else self.limit.used(self.value)


@dataclass(frozen=True)
class Glimpse:
    """Data that is too coarse to measure a characteristic, and the least that its value can be by that data."""

    reason: str
    at_least: float = 0.0

    def exceeds(self, limit: Limit) -> bool:
        return limit.upper is not None and not Limit(upper=limit.upper).admits(self.at_least)


@dataclass(frozen=True)
class Evidence:
    observations: Sequence[Observation] = ()
    glimpses: Mapping[str, Glimpse] = field(default_factory=dict)
    notes: Sequence[str] = ()
    best_class: str | None = None
    travel: TravelPlot | None = None
    revolution: RevolutionPlot | None = None
    torque: TorquePlot | None = None


def governing(observations: Sequence[Observation]) -> Observation:
    """Of those with the worst verdict, the one that uses most of its own limit."""

    def badness(observation: Observation) -> tuple[int, bool, float, float]:
        # Where no limit applies, what somebody has read is shown before what we derive from a trace.
        is_read = not observation.limit.applies and observation.origin != "trace" and observation.value is not None
        size = -1.0 if observation.value is None else abs(observation.value)
        return -WORST_FIRST.index(observation.verdict), is_read, observation.used or 0.0, size

    return max(observations, key=badness)
