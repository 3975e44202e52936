"""From observations to one result for each characteristic, and from the results to the part's verdict."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from measurements.errors import InputError, counted, listed, nearest, quoted
from qa.evidence.observation import Evidence, Glimpse, Observation
from qa.fields import LIMITS
from qa.kinds.kind import Characteristic, Kind, agreed_limit
from qa.spec import Spec
from reports.digits import figures, quantity
from reports.record import Reading, Result
from standards.limits import Limit
from standards.verdicts import WORST_FIRST, Verdict, part_verdict

# A name this close to a standard id is a slip of the pen, not a characteristic of the drawing.
_SLIP = 0.75
_NAMED_IN_REASON = 4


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
            limit = agreed_limit(spec, characteristic) or Limit(reason="The files have no reading of that name.")
        observations = by_id.get(name, [])
        if spec.ordered and name in (explicit or ()) and limit.excused_by and spec.origin(limit.excused_by) == "file":
            reason = (
                f"The order requires it, and only the file's {limit.excused_by} excuses it: state that in the order."
            )
            limit = Limit(reason=reason)
            observations = [replace(one, limit=limit) for one in observations]
        waived = name in (spec.ids("waive") or ())
        results.append(
            _result(characteristic, limit, observations, evidence.glimpses.get(name), name in required, waived)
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
    failed, undecided, passed = (
        [result for result in results if result.verdict == wanted]
        for wanted in (Verdict.FAIL, Verdict.UNDECIDED, Verdict.PASS)
    )
    sentences = [_failure(result) for result in failed[:_NAMED_IN_REASON]]
    if others := failed[_NAMED_IN_REASON:]:
        sentences.append(f"Also out of tolerance: {listed(_brief(result.id) for result in others)}.")
    if undecided:
        sentences.append(f"Could not be decided: {listed(_brief(result.id) for result in undecided)}.")
    if missing:
        sentences.append(f"Required, but not measured: {listed(map(_brief, missing))}.")
    if verdict == Verdict.PASS:
        names = listed((_brief(result.id) for result in passed), 20)
        sentences.append(f"{counted(len(passed), 'characteristic')} judged and within tolerance: {names}.")
    return verdict, " ".join(sentences) or "Nothing was judged."


def departures(spec: Spec, kind: Kind, results: Sequence[Result]) -> Iterator[str]:
    """Every way in which the terms depart from the standard's."""
    for result in (result for result in results if result.id in spec.agreed()):
        table = kind.table_limit(spec, result.id, None) if result.id in kind.characteristics else Limit()
        agreed, usual = (figures(None, one.lower, one.upper, result.unit).limit for one in (result, table))
        instead = f", in place of {usual} {result.unit}" if table.bounded else ""
        yield f"{result.id} is judged against an agreed limit of {agreed} {result.unit}".rstrip() + f"{instead}."
    if waived := spec.ids("waive"):
        yield f"Waived, and so not judged: {', '.join(waived)}."
    explicit = spec.ids("require")
    if explicit is not None and (
        dropped := [name for name in kind.usual(spec) if name not in (*explicit, *kind.demanded(spec))]
    ):
        yield f"Not required here, though usual: {', '.join(dropped)}. The verdict speaks only for what was judged."
    yield from kind.departures(spec)


def _result(
    characteristic: Characteristic,
    limit: Limit,
    observations: Sequence[Observation],
    glimpse: Glimpse | None,
    required: bool,
    waived: bool,
) -> Result:
    alarm = ""
    if glimpse and glimpse.exceeds(limit):
        # Coarse data measures nothing; but it has shown too much for the part to pass unmeasured.
        alarm = (
            f"Points less than a revolution apart already differ by {quantity(glimpse.at_least, characteristic.unit)}."
        )
        observations = [replace(one, doubts=(*one.doubts, alarm, glimpse.reason)) for one in observations]
    worst = governing(observations) if observations else Observation(characteristic.id, None, limit)
    limit = worst.limit
    verdict = worst.verdict if observations or not limit.applies else Verdict.NOT_MEASURED
    waived = waived and limit.applies
    if waived:
        reason = "Waived: shown, but not judged."
    elif verdict == Verdict.FAIL:
        reason = f"It is {_excess(worst.value, limit, characteristic.unit)}."
    elif verdict == Verdict.NOT_MEASURED:
        lacking = glimpse.reason if glimpse else "Required, but not in the files." if required and limit.bounded else ""
        reason = " ".join(filter(None, (alarm, lacking, limit.reason)))
    else:
        reason = " ".join(filter(None, (limit.reason, *(worst.doubts if limit.applies else ()))))
    return Result(
        id=characteristic.id,
        title=characteristic.title,
        value=worst.value,
        unit=characteristic.unit,
        lower=limit.lower,
        upper=limit.upper,
        used=worst.used,
        margin=limit.margin(worst.value) if worst.value is not None and limit.bounded else None,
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
    side = "below" if value is not None and limit.lower is not None and value < limit.lower else "above"
    return (
        f"{side} the limit by {figures(value, limit.lower, limit.upper, unit).excess} "
        f"{'percentage points' if unit == '%' else unit}"
    )


def _failure(result: Result) -> str:
    shown = figures(result.value, result.lower, result.upper, result.unit)
    excess = _excess(result.value, Limit(result.lower, result.upper), result.unit)
    where = f" ({result.where})" if result.where else ""
    return f"{_brief(result.id)} is {shown.value} {result.unit} against {shown.limit} {result.unit}, {excess}{where}."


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
    return absent
