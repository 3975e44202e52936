"""No mean hides a failure: what the single runs do to the observation of their mean."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from qa.judging.evidence.decisions import decision_for
from qa.judging.evidence.observation import Observation, governing
from qa.kinds.kind import Kind
from qa.specification.spec import Spec
from reports.digits import quantity
from reports.wording import value_and_limit
from standards.phrases import Phrase
from standards.verdicts import WORST_FIRST, Verdict

_ACCEPTED = (Verdict.PASS, Verdict.CONDITIONAL_PASS)


@dataclass(frozen=True)
class RunValue:
    """What one run alone gives for one characteristic."""

    # The run and the place on it.
    where: str
    # Of several, the worst counts.
    values: Sequence[float]
    # The same at 20 °C, where nobody has said whether the trace is corrected.
    if_corrected: Sequence[float] = ()
    # The order lets the mean count, and this run is a part of it.
    excused: bool = False


def with_runs(mean: Observation, runs: Sequence[RunValue], spec: Spec, kind: Kind) -> Iterator[Observation]:
    """The mean, in doubt if a run would fail. If every run does worse than the mean, one of them follows it."""
    if not runs or mean.value is None or not mean.limit.bounded:
        yield mean
        return
    characteristic = kind.characteristics[mean.id]
    decision = decision_for(spec, characteristic)

    def alone(values: Sequence[float], where: str) -> Observation:
        return governing([Observation(mean.id, value, mean.limit, where=where, decision=decision) for value in values])

    def rank(observation: Observation) -> int:
        return WORST_FIRST.index(observation.verdict)

    mean_rank = rank(alone([mean.value], mean.where))
    singles = [alone(run.values, run.where) for run in runs]
    mildest = max(map(rank, singles))
    plain = [single for single, run in zip(singles, runs, strict=True) if not run.excused]
    corrected = [alone(run.if_corrected, run.where) for run in runs if run.if_corrected and not run.excused]
    failing, failing_corrected = (
        [single for single in group if single.verdict not in _ACCEPTED and rank(single) < mean_rank]
        for group in (plain, corrected)
    )
    doubts = mean.doubts
    if failing:
        doubts += (_run_doubt(governing(failing), characteristic.unit, can_average=not spec.answer("average_runs")),)
    elif failing_corrected:
        doubts += (_warm_doubt(governing(failing_corrected), spec),)
    yield replace(mean, doubts=doubts)
    if mildest < mean_rank:
        shown = governing([single for single in singles if rank(single) == mildest])
        yield replace(mean, value=shown.value, where=shown.where, doubts=doubts)


def _run_doubt(run: Observation, unit: str, *, can_average: bool) -> str:
    value, limit = value_and_limit(run.value, run.limit.lower, run.limit.upper, unit)
    cure = (
        Phrase("measure again, or agree on average_runs = true").plainly(
            "measure again, or agree in the order that the mean of the runs counts"
        )
        if can_average
        else Phrase("it is no part of the mean, so measure the useful travel in one run")
    )
    return Phrase("One run would not pass, with {} against {} ({}): {}.", value, limit, run.where, cure)


def _warm_doubt(run: Observation, spec: Spec) -> str:
    return Phrase(
        "Corrected from {:g} °C to 20 °C, one run would not pass, with {} ({}): "
        "set correct_temperature to true, or to false if the instrument has corrected the trace.",
        spec.number("temperature"),
        quantity(run.value or 0.0, "µm"),
        run.where,
    ).plainly(
        "Corrected from {:g} °C to 20 °C, one run would not pass, with {} ({}): say whether the trace"
        " is to be corrected to 20 °C, or the instrument has done that.",
        spec.number("temperature"),
        quantity(run.value or 0.0, "µm"),
        run.where,
    )
