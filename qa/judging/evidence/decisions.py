"""The decision rule and the uncertainty of each characteristic, from the specification."""

from collections.abc import Iterable, Iterator, Mapping

from qa.judging.evidence.observation import Observation
from qa.kinds.kind import Characteristic
from qa.specification.spec import Spec
from reports.digits import chance, quantity
from standards.decision import ISO_14253, SIMPLE, Decision
from standards.limits import Limit
from standards.phrases import Phrase
from standards.verdicts import WORST_FIRST, Verdict


def decision_for(spec: Spec, characteristic: Characteristic) -> Decision:
    stated = spec.uncertainties().get(characteristic.id)
    return Decision(spec.text("decision_rule") or SIMPLE, stated.in_unit(characteristic.unit)[0] if stated else None)


def spec_for(observation: Observation, spec: Spec) -> Spec:
    """The specification with the uncertainties of the observation's own measurement."""
    return observation.measurement.spec if observation.measurement else spec


def under_rule(
    observations: Iterable[Observation], spec: Spec, characteristics: Mapping[str, Characteristic]
) -> Iterator[Observation]:
    for observation in observations:
        known = characteristics.get(observation.id)
        yield observation.under(decision_for(spec_for(observation, spec), known)) if known else observation


def would_be_worse(spec: Spec, characteristic: Characteristic, limit: Limit, value: float, other: float) -> bool:
    """Whether the other value would get a worse verdict under the rule."""
    verdicts = (decision_for(spec, characteristic).verdict(side, limit) for side in (value, other))
    ranks, others = map(WORST_FIRST.index, verdicts)
    return limit.bounded and others < ranks


def uncertainty_doubts(spec: Spec, characteristic: Characteristic) -> tuple[str, ...]:
    """A doubt if a bare uncertainty is so small that it is probably in mm, which would take the guard band away."""
    stated = spec.uncertainties().get(characteristic.id)
    if not stated or spec.text("decision_rule") == SIMPLE or characteristic.unit != "µm":
        return ()
    [(number, unit)] = stated.bounds
    doubt = Phrase("An uncertainty of {:g} µm is probably meant in mm: give it with its unit.", number)
    return (doubt,) if not unit and number < characteristic.believable[0] / 5 else ()


def rule_reason(observation: Observation, unit: str) -> str:
    """Why the rule gives another verdict than the bare limit would; else nothing."""
    value, limit, decision = observation.value, observation.limit, observation.decision
    if value is None or not limit.bounded or observation.extrapolated:
        return ""
    verdict = decision.verdict(value, limit)
    if verdict == Decision().verdict(value, limit):
        return ""
    if decision.uncertainty is None:
        return Phrase("The decision rule needs its uncertainty: give uncertainty.{}.", observation.id)
    if decision.rule == ISO_14253:
        return Phrase("Its probability of conformance is {}.", chance(observation.probability))
    uncertainty = quantity(decision.uncertainty, unit)
    if verdict == Verdict.CONDITIONAL_FAIL:
        return Phrase("It is outside its limit, by no more than the uncertainty of {}.", uncertainty)
    return Phrase("It is within its limit, but by less than the uncertainty of {}.", uncertainty)
