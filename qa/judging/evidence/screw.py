"""The evidence of a screw's traces: the observations, the charts, and the notes on them."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from measurements.evaluation.mean_lines import MEAN_LINES
from measurements.evaluation.traces import FORWARD, REVERSE
from measurements.findings import Findings, Reading
from measurements.vocabulary.headings import REVOLUTION, TORQUE, TRAVEL
from qa.judging.evidence.decisions import under_rule
from qa.judging.evidence.lead import best_class_of, measure_lead, series_by_measurement
from qa.judging.evidence.observation import Evidence, Measurement, Observation, governing
from qa.judging.evidence.plots import revolution_plot, torque_plot, travel_plot
from qa.judging.evidence.readings import reported_torque
from qa.judging.evidence.torque import departure, measure_torque, peaks, torque_observations
from qa.judging.evidence.travel import Travel, travel_notes
from qa.kinds.kind import Kind
from qa.specification.spec import Spec
from reports.digits import quantity
from reports.records.plots import TorquePlot, TravelPlot
from reports.wording import verdict_text
from standards.phrases import Phrase, joined, listed


def screw_evidence(spec: Spec, findings: Findings, kind: Kind, measurements: Mapping[str, Measurement]) -> Evidence:
    """The evidence of the traces. Each measurement is evaluated alone, and the charts show the worst."""
    lead = measure_lead(findings, measurements, spec.text("mean_line") or "")
    observations = list(lead.observations(spec, kind))
    notes = [*_reported_notes(observations)]
    travel = None
    if travels := lead.travels:
        notes += (note for taken, measured in travels.items() for note in travel_notes(measured, taken.spec, kind))
        notes += _method_notes(findings, measurements, travels.values(), observations, spec, kind)
        charted = _worst_of([*travels], observations, spec, kind)
        travel = _travel_chart(charted, travels, observations, spec, kind)
        notes += _chart_notes(TRAVEL, charted, is_whole=_is_whole(travel, travels))
    torque = None
    if logs := series_by_measurement(findings.of_kind(TORQUE), measurements):
        limit = kind.limit(spec, "torque")
        torques = {taken: measure_torque(series, spec) for taken, series in logs.items()}
        traced = [found.of(taken) for taken in logs for found in torque_observations(torques[taken], spec, limit)]
        observations += traced
        charted = _worst_of([*logs], traced, spec, kind)
        if measured := torques[charted]:
            value = governing([observation for observation in traced if observation.measurement is charted]).value
            worst = next((peak for peak in peaks(measured, spec, limit) if departure(peak.torque, spec) == value), None)
            torque = torque_plot(measured, spec, None if value is None else worst)
            notes += [*measured.notes, *_reported_torque_notes(findings.readings, torque, spec)]
            notes += _chart_notes(TORQUE, charted, is_whole=len(logs) == 1)
    glimpses = {"v2pi": lead.glimpse} if lead.glimpse else {}
    turns = [turn for traced_lead in lead.traced for turn in traced_lead.revolutions.turns]
    revolution = revolution_plot(turns) if REVOLUTION in kind.traces else None
    return Evidence(observations, glimpses, notes, best_class_of(lead, spec, kind), travel, revolution, torque)


def _worst_of(
    rivals: Sequence[Measurement], observations: Sequence[Observation], spec: Spec, kind: Kind
) -> Measurement:
    """The measurement whose trace does worst."""
    traced = [
        observation
        for observation in observations
        if observation.origin == "trace" and observation.measurement in rivals and observation.value is not None
    ]
    worst = governing(list(under_rule(traced, spec, kind.characteristics))) if traced and rivals[1:] else None
    return worst.measurement if worst and worst.measurement else rivals[0]


def _travel_chart(
    charted: Measurement,
    travels: Mapping[Measurement, Travel],
    observations: Sequence[Observation],
    spec: Spec,
    kind: Kind,
) -> TravelPlot | None:
    """The chart of one measurement. A direction that it lacks comes from another, unless that is another party's."""
    travel = travels[charted]
    directions = {direction.name: direction for direction in travel.directions}
    for measurement, other in travels.items():
        is_anothers = {measurement.measured_by, charted.measured_by} == {"us", "supplier"}
        if other.stretch == travel.stretch and not is_anothers:
            directions = {direction.name: direction for direction in other.directions} | directions
    travel = replace(travel, directions=[directions[name] for name in (FORWARD, REVERSE) if name in directions])
    judged = (
        observation
        for observation in observations
        if observation.id in ("v300", "e300") and observation.origin == "trace" and observation.limit.applies
    )
    short_range = max(((part.used or 0.0, part.id) for part in judged), default=(0, "v300"))[1]
    return travel_plot(travel, spec, kind.limit(travel.fill_in(spec), "e"), short_range)


def _is_whole(plot: TravelPlot | None, travels: Mapping[Measurement, Travel]) -> bool:
    return not plot or len(plot.directions) == sum(len(travel.directions) for travel in travels.values())


def _chart_notes(sort: str, charted: Measurement, *, is_whole: bool) -> Iterator[str]:
    if not is_whole:
        words = "There are several measurements ({}). Each is judged alone, and the chart shows the worst: {}."
        yield Phrase(words, Phrase(sort), listed(charted.files))


def _method_notes(
    findings: Findings,
    measurements: Mapping[str, Measurement],
    travels: Collection[Travel],
    observations: Sequence[Observation],
    spec: Spec,
    kind: Kind,
) -> Iterator[str]:
    def decided(found: Iterable[Observation]) -> dict[str, Observation]:
        return _by_id(list(under_rule(found, spec, kind.characteristics)))

    verdicts = {
        name: observation.verdict
        for name, observation in decided(observations).items()
        if name not in (spec.ids("waive") or ())
    }
    ruled = list(under_rule(observations, spec, kind.characteristics))
    for method in (method for method in MEAN_LINES if method != spec.text("mean_line")):
        if all(_is_out_of_reach(method, travel, ruled, spec) for travel in travels):
            continue
        others = decided(measure_lead(findings, measurements, method).observations(spec, kind))
        changes = [
            Phrase(
                "{} would be {} ({})",
                name,
                quantity(observation.value, "µm", signed=name == "e"),
                verdict_text(observation.verdict),
            )
            for name, observation in others.items()
            if observation.value is not None and verdicts.get(name, observation.verdict) != observation.verdict
        ]
        if changes:
            yield Phrase(
                "The verdict depends on the mean_line: with the {} line, {}.", Phrase(method), joined("; ", changes)
            )


def _is_out_of_reach(method: str, travel: Travel, observations: Iterable[Observation], spec: Spec) -> bool:
    """Whether that line is too near ours to change a verdict. A band changes by at most its length times the tilt."""
    if any(direction.if_corrected or direction.singles for direction in travel.directions):
        return False
    tilt = max(
        (
            abs(MEAN_LINES[method](direction.kept.x, direction.kept.y).slope - direction.line.slope)
            for direction in travel.directions
        ),
        default=0.0,
    )
    lengths = {"e": travel.stretch.length, "vu": travel.stretch.length, "v300": 300, "v2pi": spec.number("lead") or 0.0}
    return all(
        abs(observation.limit.margin(observation.value))
        > 1.01 * tilt * lengths[observation.id] + 2 * (observation.decision.uncertainty or 0.0) + 1e-6
        for observation in observations
        if observation.id in lengths and observation.value is not None
    )


def _reported_notes(observations: Sequence[Observation]) -> Iterator[str]:
    traced = _by_id([observation for observation in observations if observation.origin == "trace"])
    for observation in observations:
        found = traced[observation.id].value if observation.id in traced else None
        if observation.origin == "reported" and observation.value is not None and found is not None:
            decimals = next(
                count for count in range(10) if count == 9 or round(observation.value, count) == observation.value
            )
            if abs(found - observation.value) > 0.5 * 10**-decimals + 1e-6:
                yield Phrase(
                    "{} is reported as {}, but the trace gives {}. The worse of the two governs.",
                    observation.id,
                    quantity(observation.value, "µm"),
                    quantity(found, "µm"),
                )


def _reported_torque_notes(readings: Sequence[Reading], plot: TorquePlot, spec: Spec) -> Iterator[str]:
    if not plot.directions:
        return
    least, greatest = (
        min(direction.least for direction in plot.directions),
        max(direction.greatest for direction in plot.directions),
    )
    for torque in (reported_torque(reading, spec) for reading in readings if reading.name == "torque"):
        if not round(least, 2) - 0.005 <= torque <= round(greatest, 2) + 0.005:
            yield Phrase(
                "The torque is reported as {}, but the trace lies between {} and {}. The worse of the two governs.",
                *(quantity(figure, "Nm") for figure in (torque, least, greatest)),
            )


def _by_id(observations: Sequence[Observation]) -> dict[str, Observation]:
    ids = dict.fromkeys(observation.id for observation in observations)
    return {name: governing([observation for observation in observations if observation.id == name]) for name in ids}
