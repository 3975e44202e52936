"""All the evidence on a part, of whatever kind."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from statistics import fmean

from measurements.errors import InputError, listed
from measurements.findings import Findings, Reading
from measurements.tables.labels import is_runout
from measurements.vocabulary.words import field_name, meanings
from qa.evidence.drawing import drawing_characteristics, drawing_observation, has_tolerance
from qa.evidence.observation import Evidence, Observation
from qa.evidence.readings import standard_observation
from qa.evidence.screw import screw_evidence
from qa.kinds.kind import Characteristic, Kind
from qa.spec import Spec
from standards.limits import Limit, not_applicable
from standards.phrases import Phrase
from standards.travel import TRAVEL_IDS

# Two sizes as close as this are probably one.
_SAME_SIZE_MM = 0.5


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
        *(
            _beside_the_code(drawing_observation(one, drawing[one.name], spec), drawing[one.name], own, spec, kind)
            for one in readings
            if one.name in drawing
        ),
    ]
    unread = [*_strays(findings.strays, observations, spec, kind), *_rejections(findings.rejections, spec, kind)]
    observations += unread
    known = {*kind.characteristics, *drawing}
    drawing |= {one.id: Characteristic(one.id, "", "") for one in unread if one.id not in known}
    notes = [*evidence.notes, *_unused_tolerances(own, spec, kind), *_unnamed_runouts(readings, spec, kind)]
    return replace(evidence, observations=observations, notes=notes), drawing


def _observation(reading: Reading, spec: Spec, kind: Kind) -> Observation:
    if _goes_by_drawing(reading, spec, kind):
        return drawing_observation(reading, kind.characteristics[reading.name], spec)
    return standard_observation(reading, spec, kind)


def _goes_by_drawing(reading: Reading, spec: Spec, kind: Kind) -> bool:
    """A size that the catalogue does not limit is the drawing's. One that it may limit, given a field, is not."""
    limit = kind.limit(spec, reading.name)
    is_size = kind.characteristics[reading.name].unit == "mm" or not kind.traces
    return is_size and has_tolerance(reading) and not limit.bounded and not (limit.lacks_field and spec.ordered)


def _beside_the_code(
    one: Observation, of: Characteristic, own: Sequence[Reading], spec: Spec, kind: Kind
) -> Observation:
    """A file's own tolerance cannot pass a size that the order fixes otherwise, under whatever name."""
    lower, upper = one.limit.lower, one.limit.upper
    if of.unit != "mm" or one.value is None or lower is None or upper is None or one.id in spec.agreed():
        return one
    doubts = []
    nominal = kind.nominals(spec).get(one.id)
    if nominal and not lower - _SAME_SIZE_MM <= nominal <= upper + _SAME_SIZE_MM:
        doubts.append(
            Phrase("The designation says {:g} mm, and the file's tolerance is for another size: check both.", nominal)
        )
    unmeasured = kind.characteristics.keys() - {reading.name for reading in own}
    for name in (name for name, size in kind.characteristics.items() if size.unit == "mm" and name in unmeasured):
        limit = kind.limit(spec, name)
        if limit.bounded and not limit.admits(one.value) and limit.margin(one.value) > -_SAME_SIZE_MM:
            doubts.append(Phrase("If this is the {}, it fails: name it so, or give a reading of that too.", name))
    return replace(one, doubts=(*one.doubts, *doubts))


def _with_means(observations: Sequence[Observation], kind: Kind) -> Iterator[Observation]:
    by_id: dict[str, list[Observation]] = {}
    for observation in observations:
        by_id.setdefault(observation.id, []).append(observation)
    for name, group in by_id.items():
        if kind.characteristics[name].averaged and len(group) > 1:
            yield replace(
                group[0],
                value=fmean(one.value or 0.0 for one in group),
                where=Phrase("the mean of {} readings", len(group)),
            )
            group = [replace(one, limit=not_applicable(Phrase("Only the mean is judged."))) for one in group]
        yield from group


def _strays(
    strays: Mapping[str, str], observations: Sequence[Observation], spec: Spec, kind: Kind
) -> list[Observation]:
    """A characteristic that a file names outside its tables was perhaps measured, and cannot count as not measured."""
    wanted = {name for name in strays if name in kind.characteristics or name not in meanings("characteristics")}
    missing = wanted - {observation.id for observation in observations}
    cure = Phrase("If it is a reading, put it under the headings characteristic, value and unit; if not, delete it.")
    return [
        _unread(name, Phrase("It is named at {}, but in no table that was recognised. {}", place, cure), spec, kind)
        for name, place in strays.items()
        if name in missing
    ]


def _rejections(rejections: Mapping[str, str], spec: Spec, kind: Kind) -> list[Observation]:
    """We have no figure to fail the part by, and cannot pass it over the head of whoever measured it."""
    words = "The file marks it as failed at {}, with no figure that was read: give the figure, or waive it."
    return [_unread(name, Phrase(words, place), spec, kind) for name, place in rejections.items()]


def _unread(name: str, doubt: str, spec: Spec, kind: Kind) -> Observation:
    limit = kind.limit(spec, name) if name in kind.characteristics else Limit()
    return Observation(name, None, limit, "reading", doubts=(doubt,))


def _unnamed_runouts(readings: Sequence[Reading], spec: Spec, kind: Kind) -> Iterator[str]:
    by_file = (one.name for one in readings if has_tolerance(one) and one.name not in spec.agreed())
    if "t5" in kind.characteristics and (names := dict.fromkeys(filter(is_runout, by_file))):
        yield Phrase(
            "Judged by the file's own tolerance: {}. If that is one of t5 to t11, name it so, and the table applies.",
            listed(names),
        )


def _unused_tolerances(readings: Sequence[Reading], spec: Spec, kind: Kind) -> Iterator[str]:
    overruled = (one for one in readings if has_tolerance(one) and not _goes_by_drawing(one, spec, kind))
    names = dict.fromkeys(
        one.name for one in overruled if one.lower or one.upper or (one.fit and one.fit.text() != spec.text("fit"))
    )
    if names:
        yield Phrase(
            "The file gives tolerances of its own beside {}. They were not used: "
            "only an agreed limit (limits.ID) takes the place of the table's.",
            listed(names),
        )
