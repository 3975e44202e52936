"""From observations to one result for each characteristic, and from the results to the part's verdict."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from measurements.errors import InputError, listed, nearest, quoted
from qa.decisions import decision_for, rule_reason
from qa.evidence.observation import Evidence, Glimpse, Observation
from qa.fields import LIMITS, UNCERTAINTY
from qa.kinds.kind import Characteristic, Kind, agreed_limit
from qa.spec import Spec
from reports.digits import figures, quantity
from reports.record import Reading, Result
from reports.wording import result_figures, value_and_limit
from standards.decision import Decision
from standards.limits import Limit
from standards.phrases import Phrase, joined
from standards.verdicts import WORST_FIRST, Verdict, part_verdict

# A name this close to a standard id is a slip of the pen, not a characteristic of the drawing.
_SLIP = 0.75
_NAMED_IN_REASON = 4
_NAMED_AS = {
    Verdict.CONDITIONAL_FAIL: "Outside the limit by no more than the uncertainty: {}.",
    Verdict.UNDECIDED: "Could not be decided: {}.",
    Verdict.CONDITIONAL_PASS: "Within the limit by less than the uncertainty: {}.",
}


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
        observations = [replace(one, decision=decision) for one in by_id.get(name, [])]
        if spec.ordered and name in (explicit or ()) and limit.excused_by and spec.origin(limit.excused_by) == "file":
            reason = Phrase(
                "The order requires it, and only the file's {} excuses it: state that in the order.", limit.excused_by
            )
            limit = Limit(reason=reason)
            observations = [replace(one, limit=limit) for one in observations]
        waived = name in (spec.ids("waive") or ())
        results.append(
            _result(
                characteristic, limit, decision, observations, evidence.glimpses.get(name), name in required, waived
            )
        )
    return tuple(results)


def governing(observations: Sequence[Observation]) -> Observation:
    """Of those with the worst verdict, the one that uses most of its own limit."""

    def badness(one: Observation) -> tuple[int, float, float]:
        return -WORST_FIRST.index(one.verdict), one.used or 0.0, -1.0 if one.value is None else abs(one.value)

    return max(observations, key=badness)


def verdict_of(results: Sequence[Result]) -> tuple[Verdict, str]:
    """The part's verdict and its reason."""
    missing = [result.id for result in results if result.required and result.verdict == Verdict.NOT_MEASURED]
    verdict = part_verdict((result.verdict for result in results), required_missing=bool(missing))
    failed, passed = (
        [result for result in results if result.verdict == wanted] for wanted in (Verdict.FAIL, Verdict.PASS)
    )
    sentences = [_failure(result) for result in failed[:_NAMED_IN_REASON]]
    named = {
        "Also failed: {}.": [result.id for result in failed[_NAMED_IN_REASON:]],
        **{words: [result.id for result in results if result.verdict == wanted] for wanted, words in _NAMED_AS.items()},
        "Required, but not measured: {}.": missing,
    }
    sentences += [Phrase(words, listed(map(_brief, names))) for words, names in named.items() if names]
    if verdict == Verdict.PASS:
        sentences.append(
            Phrase("Judged, and within tolerance: {}.", listed((_brief(result.id) for result in passed), 20))
        )
    return verdict, joined(" ", sentences) or Phrase("Nothing was judged.")


def departures(spec: Spec, kind: Kind, results: Sequence[Result]) -> Iterator[str]:
    """Every way in which the terms depart from the standard's."""
    for result in (result for result in results if result.id in spec.agreed()):
        table = kind.table_limit(spec, result.id, None) if result.id in kind.characteristics else Limit()
        agreed, usual = (value_and_limit(None, one.lower, one.upper, result.unit)[1] for one in (result, table))
        instead = Phrase(", in place of {}", usual) if table.bounded else ""
        yield Phrase("{} is judged against an agreed limit of {}{}.", result.id, agreed, instead)
    if waived := spec.ids("waive"):
        yield Phrase("Waived, and so not judged: {}.", ", ".join(waived))
    explicit = spec.ids("require")
    if explicit is not None and (
        dropped := [name for name in kind.usual(spec) if name not in (*explicit, *kind.demanded(spec))]
    ):
        yield Phrase(
            "Not required here, though usual: {}. The verdict speaks only for what was judged.", ", ".join(dropped)
        )
    yield from kind.departures(spec)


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
        observations = [replace(one, doubts=(*one.doubts, alarm, glimpse.reason)) for one in observations]
    worst = governing(observations) if observations else Observation(characteristic.id, None, limit, decision=decision)
    limit = worst.limit
    verdict = worst.verdict if observations or not limit.applies else Verdict.NOT_MEASURED
    waived = waived and limit.applies
    by_rule = rule_reason(worst, characteristic.unit)
    reason: str
    if waived:
        reason = Phrase("Waived: shown, but not judged.")
    elif verdict in (Verdict.FAIL, Verdict.CONDITIONAL_FAIL):
        reason = by_rule or Phrase("It is {}.", _excess(worst.value, limit, characteristic.unit))
    elif verdict == Verdict.NOT_MEASURED:
        lacking = (
            glimpse.reason
            if glimpse
            else Phrase("Required, but not in the files.")
            if required and limit.bounded
            else ""
        )
        reason = joined(" ", (alarm, lacking, limit.reason))
    else:
        reason = joined(" ", (limit.reason, by_rule, *(worst.doubts if limit.applies else ())))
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
        readings=tuple(
            Reading(
                one.value,
                one.limit.lower,
                one.limit.upper,
                one.used,
                Verdict.WAIVED if waived else one.verdict,
                one.origin,
                one.where,
            )
            for one in observations
        ),
    )


def _excess(value: float | None, limit: Limit, unit: str) -> str:
    below = value is not None and limit.lower is not None and value < limit.lower
    return Phrase(
        "below the limit by {} {}" if below else "above the limit by {} {}",
        figures(value, limit.lower, limit.upper, unit).excess,
        Phrase("percentage points") if unit == "%" else unit,
    )


def _failure(result: Result) -> str:
    limit, where = Limit(result.lower, result.upper), Phrase(" ({})", result.where) if result.where else ""
    stated = Phrase("{} is {} against {}", _brief(result.id), *result_figures(result))
    if result.value is not None and limit.admits(result.value):
        return Phrase("{}{}. {}", stated, where, result.reason)
    return Phrase("{}, {}{}.", stated, _excess(result.value, limit, result.unit), where)


def _brief(name: str) -> str:
    return quoted(name)[1:-1]


def _named_but_absent(spec: Spec, kind: Kind, drawing: Collection[str]) -> dict[str, Characteristic]:
    named = [(name, field) for field in ("require", "waive") for name in spec.ids(field) or ()]
    absent = {}
    for name, field in (*named, *((name, LIMITS + name) for name in spec.agreed())):
        if name in kind.characteristics or name in drawing:
            continue
        if guess := nearest(name, kind.characteristics, _SLIP):
            raise InputError(
                f"{spec.given[field].place}: {quoted(name)} is not a characteristic. Did you mean '{guess}'?"
            )
        agreed = spec.agreed().get(name)
        absent[name] = Characteristic(name, "", (agreed.bounds[-1][1] or "") if agreed else "")
    for name in spec.uncertainties().keys() - {*kind.characteristics, *drawing}:
        if spec.origin(UNCERTAINTY + name) != "file" and (
            guess := nearest(name, [*kind.characteristics, *drawing], _SLIP)
        ):
            raise InputError(
                f"{spec.given[UNCERTAINTY + name].place}: {quoted(name)} is not a characteristic. "
                f"Did you mean '{guess}'?"
            )
    return absent
