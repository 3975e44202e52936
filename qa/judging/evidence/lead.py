"""The travel of each measurement, the figures reported with it, and the best class that all of them meet."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from measurements.findings import Findings, Reading, Series, file_of
from measurements.vocabulary.headings import REVOLUTION, TRAVEL
from qa.judging.evidence.observation import Glimpse, Measurement, Observation
from qa.judging.evidence.readings import is_believable, standard_observation
from qa.judging.evidence.revolution import Revolutions, measure_revolutions, revolution_observations, widest_glimpse
from qa.judging.evidence.travel import Travel, is_flat, measure_travel, travel_observations
from qa.kinds.kind import Kind
from qa.specification.fields import LIMITS
from qa.specification.spec import Spec
from standards.travel import TRAVEL_IDS
from standards.verdicts import Verdict


@dataclass(frozen=True)
class _Traced:
    """The travel and the revolutions of one measurement."""

    measurement: Measurement
    travel: Travel | None
    revolutions: Revolutions


@dataclass(frozen=True)
class Lead:
    """All that bears on the travel results, measured by one sort of mean line."""

    traced: Sequence[_Traced]
    reported: Sequence[tuple[Reading, Measurement]]

    @property
    def travels(self) -> dict[Measurement, Travel]:
        return {traced.measurement: traced.travel for traced in self.traced if traced.travel}

    @property
    def glimpse(self) -> Glimpse | None:
        return widest_glimpse([traced.revolutions.glimpse for traced in self.traced if traced.revolutions.glimpse])

    def observations(self, spec: Spec, kind: Kind) -> Iterator[Observation]:
        # A signed e near zero is ordinary, where the other figures are plainly in µm.
        believed = {measurement for reading, measurement in self.reported if is_believable(reading, kind)}
        ids = set()
        for traced in self.traced:
            terms, travel = traced.measurement.applied_to(spec), traced.travel
            along = travel_observations(travel, terms, kind) if travel else ()
            for observation in chain(along, revolution_observations(traced.revolutions, travel, terms, kind)):
                ids.add(observation.id)
                yield observation.of(traced.measurement)
        for reading, measurement in self.reported:
            corroborated = reading.name in ids or (reading.name == "e" and measurement in believed)
            observation = standard_observation(reading, measurement.applied_to(spec), kind, corroborated=corroborated)
            yield observation.of(measurement)


def series_by_measurement(
    series: Sequence[Series], measurements: Mapping[str, Measurement]
) -> dict[Measurement, list[Series]]:
    found: dict[Measurement, list[Series]] = {}
    for table in series:
        found.setdefault(measurements[table.spot.sheet.file], []).append(table)
    return found


def measure_lead(findings: Findings, measurements: Mapping[str, Measurement], method: str) -> Lead:
    shares = {
        measurement: Findings(series=series)
        for measurement, series in series_by_measurement(findings.series, measurements).items()
    }
    travels = {
        measurement: measure_travel(traces, measurement.spec, method)
        for measurement, share in shares.items()
        if (traces := share.traces(TRAVEL))
    }
    traced, first = [], next(iter(travels.values()), None)
    for measurement, share in shares.items():
        travel = travels.get(measurement)
        revolutions = measure_revolutions(share.traces(REVOLUTION), travel, measurement.spec, first)
        traced.append(_Traced(measurement, travel, revolutions))
    reported = [reading for reading in findings.readings if reading.name in TRAVEL_IDS]
    return Lead(traced, [(reading, measurements[file_of(reading.value)]) for reading in reported])


def best_class_of(lead: Lead, spec: Spec, kind: Kind) -> str | None:
    """The tightest class whose table limits the travel would pass, had that class been ordered."""
    # A trace that is too flat to believe would meet the tightest class of all.
    if any(is_flat(direction, spec, kind) for travel in lead.travels.values() for direction in travel.directions):
        return None
    glimpse = lead.glimpse
    by_table = spec.without("designation", "decision_rule", *(LIMITS + name for name in spec.agreed()))
    for name, grade in kind.grades(spec).items():
        candidate = by_table.with_values(grade.fields)
        wobbles = glimpse and glimpse.exceeds(kind.limit(candidate, "v2pi"))
        if not wobbles and _meets(lead.observations(candidate, kind), grade.needs):
            return name
    return None


def _meets(observations: Iterable[Observation], needed: Iterable[str]) -> bool:
    """Whether all that apply pass and include the needed ids. It stops early, so the rest need not be worked out."""
    passed = set()
    for observation in (observation for observation in observations if observation.limit.applies):
        if observation.verdict != Verdict.PASS:
            return False
        passed.add(observation.id)
    return passed.issuperset(needed)
