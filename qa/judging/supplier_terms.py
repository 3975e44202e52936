"""A supplier's own tolerance and verdict, beside ours."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace as changed

from msgspec.structs import replace

from measurements.findings import Reading, file_of
from measurements.vocabulary.figures import unit_in
from qa.judging.evidence.drawing import limit_of_fit
from qa.judging.evidence.observation import Measurement
from qa.judging.evidence.torque import departure
from qa.specification.spec import Spec
from reports.records.inspection import Result
from reports.wording import result_figures, value_and_limit
from standards.limits import Limit
from standards.phrases import InputError, Phrase, listed
from standards.verdicts import Verdict

# A supplier rounds the limits that it works out, such as 0.8 Nm less 35 %.
_ROUNDING = 0.05


def suppliers_readings(readings: Sequence[Reading], measurements: Mapping[str, Measurement]) -> Sequence[Reading]:
    """The readings whose tolerance and verdict can be the supplier's: beside its own files, none of ours."""
    theirs = {file for file, measurement in measurements.items() if measurement.measured_by != "us"}
    return [reading for reading in readings if not theirs or file_of(reading.value) in theirs]


def with_supplier_terms(results: Sequence[Result], readings: Sequence[Reading]) -> tuple[Result, ...]:
    def completed(result: Result) -> Result:
        of_result = [reading for reading in readings if reading.name == result.id]
        marks = {reading.verdict for reading in of_result}
        verdict = Verdict.FAIL if "bad" in marks else Verdict.PASS if "good" in marks else None
        stated = "; ".join(dict.fromkeys(filter(None, map(_written, of_result))))
        return replace(result, supplier_limit=stated[:100], supplier_verdict=verdict) if of_result else result

    return tuple(map(completed, results))


def disputes(results: Sequence[Result]) -> Iterator[str]:
    """A sentence for the inspector to send back on each result that fails here but that the supplier calls OK."""
    for result in (
        result for result in results if result.verdict == Verdict.FAIL and result.supplier_verdict == Verdict.PASS
    ):
        value, limit = result_figures(result)
        words = "The supplier calls {} OK at {}, but the order allows {}."
        if result.measured_by == "us" and any(reading.measured_by != "us" for reading in result.readings):
            words = "The supplier calls {} OK, but we measured {}, and the order allows {}."
        said = Phrase(words, result.id, value, limit)
        yield Phrase("{} Its own tolerance is {}.", said, result.supplier_limit) if result.supplier_limit else said


def looser_tolerances(results: Sequence[Result], readings: Sequence[Reading], spec: Spec) -> Iterator[str]:
    looser = []
    for result in results:
        if reading := next(
            (reading for reading in readings if reading.name == result.id and _is_looser(reading, result, spec)), None
        ):
            allowed = value_and_limit(None, result.lower, result.upper, result.unit)[1]
            looser.append(Phrase("{} ({} for {})", result.id, _written(reading), allowed))
    if looser:
        yield Phrase("The supplier's own tolerance is looser than the order's, and was not used: {}.", listed(looser))


def _written(reading: Reading) -> str:
    unit = reading.value.unit if reading.requirement and not unit_in(reading.requirement) else None
    return " ".join(filter(None, (reading.requirement, unit)))


def _is_looser(reading: Reading, result: Result, spec: Spec) -> bool:
    limit, is_torque = Limit(result.lower, result.upper), result.id == "torque"
    if not (reading.lower or reading.upper) and not is_torque and result.unit == "µm":
        reading = changed(reading, upper=reading.nominal, nominal=None)
    with suppress(InputError):
        unit = "Nm" if is_torque else result.unit
        base = reading.nominal.number(unit) if reading.nominal and not reading.of_size else 0.0
        sides = [base + side.number(unit) for side in (reading.lower, reading.upper) if side]
        if reading.fit and not sides:
            fitted = limit_of_fit(reading, base, unit)
            sides = [side for side in (fitted.lower, fitted.upper) if side is not None]
        bounds = [departure(side, spec) for side in sides] if is_torque else list(sides)
        slack = _ROUNDING * abs((result.upper or 0.0) - (result.lower or 0.0))
        return limit.bounded and any(bound is not None and limit.margin(bound) < -slack for bound in bounds)
    return False
