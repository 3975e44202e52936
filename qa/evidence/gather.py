"""All the evidence on a part, of whatever kind."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import fmean

from measurements.errors import InputError, listed
from measurements.findings import Findings, Reading
from measurements.words import field_name
from qa.evidence.drawing import drawing_characteristics, drawing_observation, has_tolerance
from qa.evidence.observation import Evidence, Observation
from qa.evidence.readings import standard_observation
from qa.evidence.screw import screw_evidence
from qa.kinds.kind import Characteristic, Kind
from qa.spec import Spec
from standards.limits import not_applicable
from standards.travel import TRAVEL_IDS


def gather(spec: Spec, findings: Findings, kind: Kind) -> tuple[Evidence, dict[str, Characteristic]]:
    """The evidence, and the characteristics of the drawing that the files bring."""
    for series in (series for series in findings.series if series.kind not in kind.traces):
        raise InputError(
            f"{series.place}: a {series.kind} trace cannot be judged on a part of kind {kind.name}. "
            "Correct the kind, or leave the trace out."
        )
    readings = [
        replace(one, name=kind.aliases.get(field_name(one.name) or one.name, one.name)) for one in findings.readings
    ]
    own = [reading for reading in readings if reading.name in kind.characteristics]
    evidence = screw_evidence(spec, replace(findings, readings=own), kind) if kind.traces else Evidence()
    drawing = drawing_characteristics([reading for reading in readings if reading.name not in kind.characteristics])
    observations = [
        *evidence.observations,
        *_with_means([_observation(reading, spec, kind) for reading in own if reading.name not in TRAVEL_IDS], kind),
        *(drawing_observation(reading, drawing[reading.name], spec) for reading in readings if reading.name in drawing),
    ]
    observations += _strays(findings.strays, observations, spec, kind)
    return replace(
        evidence, observations=observations, notes=[*evidence.notes, *_unused_tolerances(own, spec, kind)]
    ), drawing


def _observation(reading: Reading, spec: Spec, kind: Kind) -> Observation:
    if _goes_by_drawing(reading, spec, kind):
        return drawing_observation(reading, kind.characteristics[reading.name], spec)
    return standard_observation(reading, spec, kind)


def _goes_by_drawing(reading: Reading, spec: Spec, kind: Kind) -> bool:
    """A size that the catalogue does not limit is the drawing's. One that it may limit, given a field, is not."""
    limit = kind.limit(spec, reading.name)
    is_size = kind.characteristics[reading.name].unit == "mm" or not kind.traces
    return is_size and has_tolerance(reading) and not limit.bounded and not (limit.lacks_field and spec.ordered)


def _with_means(observations: Sequence[Observation], kind: Kind) -> Iterator[Observation]:
    by_id: dict[str, list[Observation]] = {}
    for observation in observations:
        by_id.setdefault(observation.id, []).append(observation)
    for name, group in by_id.items():
        if kind.characteristics[name].averaged and len(group) > 1:
            yield replace(
                group[0], value=fmean(one.value or 0.0 for one in group), where=f"the mean of {len(group)} readings"
            )
            group = [replace(one, limit=not_applicable("Only the mean is judged.")) for one in group]
        yield from group


def _strays(
    strays: Mapping[str, str], observations: Sequence[Observation], spec: Spec, kind: Kind
) -> list[Observation]:
    """A characteristic that a file names outside its tables was perhaps measured, and cannot count as not measured."""
    missing = kind.characteristics.keys() - {observation.id for observation in observations}
    cure = "If it is a reading, put it under the headings characteristic, value and unit; if not, delete it."
    return [
        Observation(
            name,
            None,
            kind.limit(spec, name),
            "reading",
            doubts=(f"It is named at {place}, but in no table that was recognised. {cure}",),
        )
        for name, place in strays.items()
        if name in missing
    ]


def _unused_tolerances(readings: Sequence[Reading], spec: Spec, kind: Kind) -> Iterator[str]:
    overruled = (one for one in readings if has_tolerance(one) and not _goes_by_drawing(one, spec, kind))
    names = dict.fromkeys(
        one.name for one in overruled if one.lower or one.upper or (one.fit and one.fit.text() != spec.text("fit"))
    )
    if names:
        yield (
            f"The file gives tolerances of its own beside {listed(names)}. They were not used: "
            "only an agreed limit (limits.ID) takes the place of the table's."
        )
