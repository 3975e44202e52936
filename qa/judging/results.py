"""From observations to one result for each characteristic."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from qa.judging.evidence.decisions import decision_for, rule_reason, spec_for, uncertainty_doubts
from qa.judging.evidence.observation import Evidence, Glimpse, Observation, governing
from qa.kinds.kind import Characteristic, Kind, agreed_limit
from qa.specification.fields import LIMITS, UNCERTAINTY
from qa.specification.spec import Spec
from reports.digits import quantity
from reports.records.inspection import Reading, Result
from reports.wording import excess_text
from standards.decision import Decision
from standards.limits import Limit
from standards.phrases import InputError, Phrase, joined, nearest, quoted
from standards.verdicts import Verdict

# A name this close to a standard id is a slip of the pen, not a characteristic of the drawing.
_SLIP = 0.75
WIDEST_LIMIT = "Even the widest limit is only {}."


def judge(spec: Spec, kind: Kind, evidence: Evidence, drawing: Mapping[str, Characteristic]) -> tuple[Result, ...]:
    """A result for each of the kind's characteristics, each of the drawing's, and each that only the terms name."""
    by_id: dict[str, list[Observation]] = {}
    for observation in evidence.observations:
        by_id.setdefault(observation.id, []).append(observation)
    absent = _named_but_absent(spec, kind, drawing)
    explicit = spec.ids("require")
    # A limit on a name that the files lack may be meant for a characteristic that they spell otherwise.
    required = {
        *(kind.usual(spec) if explicit is None else explicit),
        *kind.demanded(spec),
        *(absent.keys() & spec.agreed().keys()),
    }
    results = []
    for name, characteristic in {**kind.characteristics, **drawing, **absent}.items():
        if name in kind.characteristics:
            limit = kind.limit(spec, name)
        else:
            limit = agreed_limit(spec, characteristic) or Limit(
                reason=Phrase("The files have no reading of that name.")
            )
        decision = decision_for(spec, characteristic)
        observations = [_decided(observation, spec, characteristic) for observation in by_id.get(name, [])]
        if spec.ordered and name in (explicit or ()) and limit.excused_by and spec.origin(limit.excused_by) == "file":
            reason = Phrase(
                "The order requires it, and only the file's {} excuses it: state that in the order.", limit.excused_by
            )
            limit = Limit(reason=reason)
            observations = [replace(observation, limit=limit) for observation in observations]
        waived = name in (spec.ids("waive") or ())
        glimpse = evidence.glimpses.get(name)
        results.append(_result(characteristic, limit, decision, observations, glimpse, name in required, waived))
    return tuple(results)


def _decided(observation: Observation, spec: Spec, characteristic: Characteristic) -> Observation:
    terms = spec_for(observation, spec)
    return observation.under(decision_for(terms, characteristic), uncertainty_doubts(terms, characteristic))


def _result(
    characteristic: Characteristic,
    limit: Limit,
    decision: Decision,
    observations: Sequence[Observation],
    glimpse: Glimpse | None,
    required: bool,
    waived: bool,
) -> Result:
    alarm = ""
    if glimpse and glimpse.exceeds(limit):
        # Coarse data measures nothing; but it has shown too much for the part to pass unmeasured.
        alarm = Phrase(
            "Points less than a revolution apart already differ by {}.", quantity(glimpse.at_least, characteristic.unit)
        )
        observations = [
            replace(observation, doubts=(*observation.doubts, alarm, glimpse.reason)) for observation in observations
        ]
    worst = governing(observations) if observations else Observation(characteristic.id, None, limit, decision=decision)
    limit, decision = worst.limit, worst.decision
    verdict = worst.verdict if observations or not limit.applies else Verdict.NOT_MEASURED
    waived = waived and limit.applies
    by_rule = rule_reason(worst, characteristic.unit)
    reason: str
    if waived:
        reason = Phrase("Waived: shown, but not judged.")
    elif verdict in (Verdict.FAIL, Verdict.CONDITIONAL_FAIL) and limit.loosest:
        reason = Phrase(WIDEST_LIMIT, quantity(limit.loosest, characteristic.unit))
    elif verdict in (Verdict.FAIL, Verdict.CONDITIONAL_FAIL):
        reason = by_rule or Phrase("It is {}.", excess_text(worst.value, limit, characteristic.unit))
    elif verdict == Verdict.NOT_MEASURED:
        lacking = Phrase("Required, but not in the files.") if required and limit.bounded else ""
        reason = joined(" ", (alarm, glimpse.reason if glimpse else lacking, limit.reason))
    else:
        alone = replace(worst, limit=replace(limit, loosest=None))
        cause = limit.dispute if alone.verdict != worst.verdict else by_rule
        reason = joined(" ", (limit.reason, cause, *(worst.doubts if limit.applies else ())))
    return Result(
        id=characteristic.id,
        title=Phrase(characteristic.title),
        value=worst.value,
        unit=characteristic.unit,
        lower=limit.lower,
        upper=limit.upper,
        used=worst.used,
        margin=limit.margin(worst.value) if worst.value is not None and limit.bounded else None,
        uncertainty=decision.uncertainty,
        probability=worst.probability,
        guard_band=decision.guard_band(limit),
        verdict=Verdict.WAIVED if waived else verdict,
        source=limit.source,
        reason=reason,
        where=worst.where,
        reported=worst.origin == "reported",
        required=(required or bool(alarm)) and limit.applies and not waived,
        measured_by=worst.measured_by,
        instrument=worst.instrument,
        readings=tuple(
            Reading(
                observation.value,
                observation.limit.lower,
                observation.limit.upper,
                observation.used,
                Verdict.WAIVED if waived else observation.verdict,
                observation.origin,
                observation.where,
                observation.measured_by,
                observation.instrument,
                observation.decision.uncertainty,
                observation.date,
            )
            for observation in observations
        ),
    )


def _named_but_absent(spec: Spec, kind: Kind, drawing: Collection[str]) -> dict[str, Characteristic]:
    named = [(name, field) for field in ("require", "waive") for name in spec.ids(field) or ()]
    absent = {}
    for name, field in (*named, *((name, LIMITS + name) for name in spec.agreed())):
        if name in kind.characteristics or name in drawing:
            continue
        _refuse_slip(name, kind.characteristics, spec.given[field].place)
        agreed = spec.agreed().get(name)
        absent[name] = Characteristic(name, "", (agreed.bounds[-1][1] or "") if agreed else "")
    for name in spec.uncertainties().keys() - {*kind.characteristics, *drawing}:
        if spec.origin(UNCERTAINTY + name) != "file":
            _refuse_slip(name, [*kind.characteristics, *drawing], spec.given[UNCERTAINTY + name].place)
    return absent


def _refuse_slip(name: str, known: Collection[str], place: str) -> None:
    if guess := nearest(name, known, _SLIP):
        raise InputError("{}: {} is not a characteristic. Did you mean '{}'?", place, quoted(name), guess)
