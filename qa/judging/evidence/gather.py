"""All the evidence on a part, of whatever kind."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import fmean

from measurements.findings import Findings, Reading, file_of
from measurements.vocabulary.values import CellError
from qa.judging.evidence.drawing import drawing_characteristic, drawing_observation, has_tolerance, is_unexplained
from qa.judging.evidence.observation import Evidence, Measurement, Observation
from qa.judging.evidence.readings import as_bound, standard_observation
from qa.judging.evidence.screw import screw_evidence
from qa.kinds.kind import Characteristic, Kind
from qa.specification.spec import Spec
from standards.limits import Limit, not_applicable
from standards.phrases import InputError, Phrase
from standards.travel import TRAVEL_IDS
from standards.verdicts import Verdict

# Two sizes as close as this are probably one.
_SAME_SIZE_MM = 0.5


def gather(
    spec: Spec, findings: Findings, kind: Kind, measurements: Mapping[str, Measurement]
) -> tuple[Evidence, dict[str, Characteristic], list[CellError]]:
    """The evidence, the characteristics of the drawing that the files bring, and the readings that cannot be used."""
    for series in (series for series in findings.series if series.kind not in kind.traces):
        raise InputError(
            "{}: a {} trace cannot be judged on a part of kind {}. Correct the kind, or leave the trace out.",
            series.place,
            Phrase(series.kind),
            kind.name,
        )
    drawing: dict[str, Characteristic] = {}
    observed: list[tuple[Reading, Observation]] = []
    faults = []
    for reading in findings.readings:
        try:
            of = kind.characteristics.get(reading.name) or drawing.get(reading.name) or drawing_characteristic(reading)
            measurement = measurements[file_of(reading.value)]
            observed.append((reading, _observation(reading, of, measurement.spec, kind).of(measurement)))
        except CellError as fault:
            if fault.value.spot is None or fault.value.spot.sheet is not getattr(reading.value.spot, "sheet", None):
                raise
            faults.append(fault)
        else:
            if reading.name not in kind.characteristics:
                drawing[reading.name] = of
    standard_readings = [reading for reading, _ in observed if reading.name in kind.characteristics]
    standard = replace(findings, readings=standard_readings)
    evidence = screw_evidence(spec, standard, kind, measurements) if kind.traces else Evidence()
    observations = [
        *evidence.observations,
        *_with_means(
            [
                observation
                for _, observation in observed
                if observation.id in kind.characteristics and observation.id not in TRAVEL_IDS
            ],
            kind,
        ),
        *(
            _beside_the_code(observation, drawing[observation.id], standard_readings, spec, kind)
            for _, observation in observed
            if observation.id in drawing
        ),
    ]
    return replace(evidence, observations=observations), drawing, faults


def _observation(reading: Reading, of: Characteristic, spec: Spec, kind: Kind) -> Observation:
    if reading.name in kind.characteristics and not _goes_by_drawing(reading, spec, kind):
        return _unless_outside_its_own(standard_observation(reading, spec, kind), reading, spec)
    observation = as_bound(drawing_observation(reading, of, spec), reading)
    if is_unexplained(reading, spec, kind) and (spec.ordered or "class" in spec.given):
        return replace(
            observation,
            doubts=(*observation.doubts, Phrase("Only the tolerance in its row would pass it: see the questions.")),
        )
    return observation


def _unless_outside_its_own(observation: Observation, reading: Reading, spec: Spec) -> Observation:
    """The observation; but undecided if the order does not limit it and the file's own tolerance rejects it."""
    if observation.limit.applies or observation.value is None or not has_tolerance(reading):
        return observation
    with suppress(CellError):
        if drawing_observation(reading, drawing_characteristic(reading), spec).verdict == Verdict.FAIL:
            words = (
                "The order does not limit it, but it is outside the tolerance in its row: "
                "agree on limits.{}, or waive it."
            )
            return replace(observation, limit=Limit(reason=Phrase(words, observation.id)))
    return observation


def _goes_by_drawing(reading: Reading, spec: Spec, kind: Kind) -> bool:
    """Whether the row's own tolerance judges a size: the catalogue has no limit, nor does the order lack a field."""
    limit = kind.limit(spec, reading.name)
    is_size = kind.characteristics[reading.name].unit == "mm" or not kind.traces
    return is_size and has_tolerance(reading) and not limit.bounded and not (limit.lacks_field and spec.ordered)


def _beside_the_code(
    observation: Observation, of: Characteristic, standard_readings: Sequence[Reading], spec: Spec, kind: Kind
) -> Observation:
    """The observation, in doubt if its own tolerance may pass a size that the order fixes otherwise, by any name."""
    lower, upper = observation.limit.lower, observation.limit.upper
    if (
        of.unit != "mm"
        or observation.value is None
        or lower is None
        or upper is None
        or observation.id in spec.agreed()
    ):
        return observation
    doubts = []
    nominal = kind.nominals(spec).get(observation.id)
    if nominal and not lower - _SAME_SIZE_MM <= nominal <= upper + _SAME_SIZE_MM:
        doubts.append(
            Phrase("The designation says {:g} mm, and the file's tolerance is for another size: check both.", nominal)
        )
    unmeasured = kind.characteristics.keys() - {reading.name for reading in standard_readings}
    for name in (name for name, size in kind.characteristics.items() if size.unit == "mm" and name in unmeasured):
        limit = kind.limit(spec, name)
        if limit.bounded and not limit.admits(observation.value) and limit.margin(observation.value) > -_SAME_SIZE_MM:
            doubts.append(Phrase("If this is the {}, it fails: name it so, or give a reading of that too.", name))
    return replace(observation, doubts=(*observation.doubts, *doubts))


def _with_means(observations: Sequence[Observation], kind: Kind) -> Iterator[Observation]:
    """The observations, with the mean of each measurement's own where the kind judges a mean."""
    by_id: dict[tuple[str, Measurement | None], list[Observation]] = {}
    for observation in observations:
        by_id.setdefault((observation.id, observation.measurement), []).append(observation)
    for (name, _), group in by_id.items():
        if kind.characteristics[name].averaged and len(group) > 1:
            mean, where = fmean(single.value or 0.0 for single in group), Phrase("the mean of {} readings", len(group))
            yield replace(group[0], value=mean, where=where)
            group = [replace(single, limit=not_applicable(Phrase("Only the mean is judged."))) for single in group]
        yield from group
