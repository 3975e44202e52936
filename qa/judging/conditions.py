"""Whose each file's figures are, and with what and how warm they were taken. Nothing is lent between measurements."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from measurements.findings import Findings, Provenance, file_of
from measurements.vocabulary.values import CellError, Statement
from qa.judging.evidence.observation import Measurement
from qa.requests.ranking import stated_together
from qa.specification.field_values import shown, stored
from qa.specification.fields import UNCERTAINTY, field_type, is_a_condition
from qa.specification.spec import Given, Spec
from reports.records.inspection import Difference
from standards.phrases import Phrase, joined

WHOSE = ("measured_by", "instrument")
# No result depends on these, so a file that lacks one may still be a piece of another's measurement.
_INCIDENTAL = ("inspector", "date", "place")

Stated = dict[str, Given]


@dataclass(frozen=True)
class Conditions:
    # By the name of each file that has figures of this part.
    measurements: Mapping[str, Measurement]
    # What a file states that a person has overruled.
    differences: Sequence[Difference]
    faults: Sequence[CellError]


def without_rival_conditions(statements: Sequence[Statement]) -> list[Statement]:
    """The statements for the part's specification: of a condition that takes one value, only the first file's."""
    first: dict[str, str] = {}
    return [
        statement
        for statement in statements
        if not is_a_condition(statement.name)
        or field_type(statement.name).repeatable
        or first.setdefault(statement.name, file_of(statement.value)) == file_of(statement.value)
    ]


def conditions_of(findings: Findings, spec: Spec) -> Conditions:
    """The measurement that each file belongs to. `spec` gives what was entered, as a flag or in the order."""
    measuring = {series.spot.sheet.file for series in findings.series}
    measuring |= {file_of(reading.value) for reading in findings.readings}
    files = [file for file in findings.files if file.name in measuring]
    stated: dict[str, Stated] = {}
    faults: list[tuple[str, str, CellError]] = []
    for file in files:
        stated[file.name], errors = _stated_by(findings, [file.name])
        faults += ((file.name, name, error) for name, error in errors.items())
    is_mixed = {"us", "supplier"} <= {file.measured_by or _whose(stated[file.name]) for file in files}
    for file in files:
        covers = [other.name for other in findings.files if other.is_a_cover and other.source == file.source]
        lent, errors = _stated_by(findings, covers)
        whose, covers_whose = file.measured_by or _whose(stated[file.name]), _whose(lent)
        if not whose or whose == covers_whose or not (covers_whose or is_mixed):
            faults += ((file.name, name, error) for name, error in errors.items())
            stated[file.name] = {name: lent[name] for name in lent if name not in errors} | stated[file.name]
    in_force = {file.name: stated[file.name] | _said_of(file) for file in files}
    _add_what_was_entered(in_force, spec)
    return Conditions(
        _grouped(files, in_force, spec),
        [difference for name in stated for difference in _overruled(stated[name], in_force[name])],
        [
            error
            for file, name, error in faults
            if name not in (*WHOSE, *_INCIDENTAL) and in_force[file].get(name, Given("", "file")).origin == "file"
        ],
    )


def _stated_by(findings: Findings, files: Sequence[str]) -> tuple[Stated, dict[str, CellError]]:
    of_files = (statement for statement in findings.statements if file_of(statement.value) in files)
    return stated_together([statement for statement in of_files if is_a_condition(statement.name)])


def _whose(stated: Stated) -> str:
    return str(stated["measured_by"].value) if "measured_by" in stated else ""


def _said_of(file: Provenance) -> Stated:
    return {name: Given(getattr(file, name), "flag", file.name) for name in WHOSE if getattr(file, name)}


def _add_what_was_entered(in_force: dict[str, Stated], spec: Spec) -> None:
    """Gives each file the flags' and the order's conditions, where these can be meant for it."""
    entered = {name: given for name, given in spec.given.items() if is_a_condition(name) and spec.rank(name) > 1}
    for name in (name for name in WHOSE if name in entered):
        # If it fits a file, it is meant for that one. Else it corrects the files, if these are of one party.
        fits = any(name not in given or given[name].value == entered[name].value for given in in_force.values())
        is_mixed = {"us", "supplier"} <= set(map(_whose, in_force.values()))
        for given in in_force.values():
            if name not in given or (given[name].origin == "file" and not fits and not is_mixed):
                given[name] = entered[name]
    has_ours = "us" in map(_whose, in_force.values())
    for given in in_force.values():
        for name in (name for name in entered if name not in WHOSE):
            # Beside a measurement of ours, what is entered is of our bench. An uncertainty is for all.
            is_theirs = _whose(given) == "supplier" or (not _whose(given) and name in given)
            if name.startswith(UNCERTAINTY) or not (has_ours and is_theirs):
                given[name] = entered[name]


def _overruled(stated: Stated, in_force: Stated) -> Iterator[Difference]:
    for name, given in stated.items():
        if (used := in_force[name]).value != given.value:
            text, used_text = (shown(field_type(name), side.value) for side in (given, used))
            yield Difference(name, text, "file", given.place, used_text, used.origin)


def _grouped(files: Sequence[Provenance], in_force: Mapping[str, Stated], spec: Spec) -> dict[str, Measurement]:
    """Each file's measurement. Files are of one if they were given together, and taken under the same conditions."""
    found: list[Measurement] = []
    for file in files:
        alone = Measurement((file.name,), file.source, in_force[file.name], spec)
        for index, earlier in enumerate(found):
            if not are_separate(earlier, alone) and _essentials(earlier) == _essentials(alone):
                found[index] = replace(
                    earlier, files=(*earlier.files, file.name), given={**alone.given, **earlier.given}
                )
                break
        else:
            found.append(alone)
    return {name: measurement for measurement in found for name in measurement.files}


def _essentials(measurement: Measurement) -> set[str]:
    return set(measurement.given) - set(_INCIDENTAL)


def are_separate(first: Measurement, second: Measurement) -> bool:
    """Whether they are plainly two measurements: they were given apart, or each states a condition otherwise."""
    shared = first.given.keys() & second.given.keys()
    differs = any(stored(first.given[name].value) != stored(second.given[name].value) for name in shared)
    return first.source != second.source or differs


def conditions_text(measurement: Measurement) -> str:
    fields = measurement.spec.shown(map(field_type, (*_INCIDENTAL, "temperature")))
    return joined("; ", (Phrase("{}: {}", field.label, field.shown) for field in fields))


def for_the_whole_part(spec: Spec, findings: Findings, conditions: Conditions) -> Spec:
    """The specification as the record states it: with the travel's temperature, and no `measured_by` of only some."""
    measurements = list(dict.fromkeys(conditions.measurements.values()))
    if not measurements:
        return spec
    given = dict(spec.given)
    traced = [conditions.measurements[series.spot.sheet.file] for series in findings.of_kind("travel")]
    if warm := [measurement for measurement in (*traced, *measurements) if "temperature" in measurement.given]:
        given["temperature"] = warm[0].given["temperature"]
    whose = {measurement.measured_by for measurement in measurements}
    # Files that are given together and of which nothing is said keep their fields, and so their fingerprint.
    if any(file.source or file.measured_by or file.instrument for file in findings.files) or len(whose - {""}) > 1:
        given.pop("measured_by", None)
        if len(whose) == 1 and "" not in whose:
            given["measured_by"] = measurements[0].given["measured_by"]
        if dates := [each.given["date"] for each in measurements if "date" in each.given]:
            given["date"] = max(dates, key=lambda date: str(date.value))
        if named := {each.instrument: each.given["instrument"] for each in measurements if each.instrument}:
            given["instrument"] = replace(next(iter(named.values())), value="; ".join(named))
    is_plain = len(findings.files) == 1 and not _said_of(findings.files[0])
    others = (
        difference
        for difference in spec.differences
        if not (is_a_condition(difference.field) and difference.stated_by == "file")
    )
    differences = spec.differences if is_plain else tuple(dict.fromkeys((*others, *conditions.differences)))
    return replace(spec, given=given, differences=differences)
