"""The travel trace: its figures, which do not depend on the class, and its observations, which do."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from measurements.evaluation import travel
from measurements.evaluation.bands import Band, widest_band
from measurements.evaluation.mean_lines import Line
from measurements.evaluation.traces import Trace, ascending
from measurements.evaluation.travel import Sampling, Stretch
from qa.judging.evidence.decisions import would_be_worse
from qa.judging.evidence.means import RunValue, with_runs
from qa.judging.evidence.observation import Observation
from qa.judging.evidence.runs import SingleRun, Terms, single_runs
from qa.kinds.kind import Kind
from qa.specification.spec import Spec
from reports.digits import quantity, short
from standards.limits import at_most
from standards.phrases import Phrase, joined
from standards.travel import default_max_step

FEWEST_POINTS = 5
# A trace that moves by less than this share of its limit is probably in mm under a µm heading.
FLATTEST = 0.02
_STEEPEST = 1.0  # µm per mm
_STEP_SLACK = 1.02  # 4 in are 101.6 mm


@dataclass(frozen=True, eq=False)
class Direction:
    """One direction with two or more points within the useful travel."""

    name: str
    runs: Sequence[Trace]
    whole: Trace
    kept: Trace
    sampling: Sampling
    line: Line
    specified: Line
    bands: Mapping[str, Band]
    values: Mapping[str, float]
    # What e and e300 would be at 20 °C, where nobody has said whether the trace is corrected.
    if_corrected: Mapping[str, float]
    scatter: float
    # Empty where nothing was averaged.
    singles: Sequence[SingleRun]


@dataclass(frozen=True, eq=False)
class Travel:
    stretch: Stretch
    directions: Sequence[Direction]
    # The directions that have no two points within the useful travel.
    bare: Sequence[str]
    # What was taken off for the temperature, in µm per mm.
    correction: float
    closed: bool

    def fill_in(self, spec: Spec) -> Spec:
        """The specification, with the trace's span standing in for a useful travel that is not given."""
        return spec.with_defaults({"useful_travel": self.stretch.length or None})

    def where(self, direction: str, band: Band | Stretch, run: str = "") -> str:
        named = len(self.directions) + len(self.bare) > 1
        stretch = Phrase("{} to {} mm", short(band.start, 1), short(band.end, 1))
        return joined(", ", (stretch, Phrase(direction) if named else "", run))


def measure_travel(traces: Sequence[Trace], spec: Spec, method: str) -> Travel:
    stretch = travel.locate(traces, spec.number("useful_travel"), spec.number("travel_start"))
    celsius, correct = spec.number("temperature"), spec.answer("correct_temperature")
    thermal = 0.0 if celsius is None else travel.thermal_slope(celsius, spec.number("expansion") or 0.0)
    terms = Terms(
        stretch,
        method,
        compensation=spec.number("compensation") or 0.0,
        correction=thermal if correct else 0.0,
        unsettled=thermal if correct is None else 0.0,
        average_runs=bool(spec.answer("average_runs")),
    )
    directions, bare = [], []
    for name, points in travel.runs_by_direction(traces).items():
        if direction := _direction(name, points, terms):
            directions.append(direction)
        else:
            bare.append((name, any(len(travel.keep(run, stretch).x) for run in points)))
    # Backing off at the end, wholly outside the useful travel, is no direction that was measured.
    thin = [name for name, touches in bare if touches or not directions]
    return Travel(stretch, directions, thin, terms.correction, any(map(travel.is_closed, traces)))


def _direction(name: str, points: Sequence[Trace], terms: Terms) -> Direction | None:
    """A direction's figures, from its runs as read. None if their mean has no two points within the useful travel."""
    stretch, runs = terms.stretch, [ascending(run) for run in points]
    mean, apart = travel.average(runs)
    raw = travel.keep(mean, stretch)
    if len(raw.x) < 2 or not stretch.length:
        return None
    kept, whole = travel.tilted(raw, terms.correction), travel.tilted(mean, terms.correction)
    evaluation = travel.evaluate(kept, terms.method)
    bands = {"vu": evaluation.vu, "v300": evaluation.v300, "e300": _e300(kept, terms.specified)}
    values = {"e": evaluation.line.slope * stretch.length - terms.compensation}
    values |= {key: band.width for key, band in bands.items()}
    if_corrected = {}
    if terms.unsettled:
        if_corrected = {
            "e": values["e"] - terms.unsettled * stretch.length,
            "e300": _e300(travel.tilted(kept, terms.unsettled), terms.specified).width,
        }
    return Direction(
        name,
        runs,
        whole,
        kept,
        travel.sampling(raw, runs, stretch),
        evaluation.line,
        terms.specified,
        bands,
        values,
        if_corrected,
        travel.scatter(points, raw),
        list(single_runs(points, runs, apart, whole, evaluation.line, terms)),
    )


def travel_observations(measured: Travel, spec: Spec, kind: Kind) -> Iterator[Observation]:
    limits = {name: kind.limit(measured.fill_in(spec), name) for name in ("e", "vu", "v300", "e300")}
    for direction in measured.directions:
        doubts = tuple(sampling_doubts(measured, direction, spec, kind))
        for name, limit in limits.items():
            corrected = direction.if_corrected.get(name)
            warm = []
            characteristic, value = kind.characteristics.get(name), direction.values[name]
            if (
                characteristic
                and corrected is not None
                and would_be_worse(spec, characteristic, limit, value, corrected)
            ):
                warm.append(
                    Phrase(
                        "Corrected from {:g} °C to 20 °C it would be {}, and not pass: "
                        "set correct_temperature to true, or to false if the instrument has corrected the trace.",
                        spec.number("temperature"),
                        quantity(corrected, "µm"),
                    ).plainly(
                        "Corrected from {:g} °C to 20 °C it would be {}, and not pass: say whether the trace is to be"
                        " corrected to 20 °C, or the instrument has done that.",
                        spec.number("temperature"),
                        quantity(corrected, "µm"),
                    )
                )
            mean = Observation(
                name,
                value,
                limit,
                where=measured.where(direction.name, direction.bands.get(name, measured.stretch)),
                doubts=(*doubts, *warm),
                extrapolated=name == "e" and travel.stops_short(direction.sampling, measured.stretch),
            )
            yield from with_runs(mean, _run_values(name, direction, measured), spec, kind)
    for way in measured.bare:
        doubt = Phrase(
            "The {} trace has no two points within the useful travel, {} to {} mm: "
            "check travel_start, useful_travel and the unit of the positions.",
            Phrase(way),
            short(measured.stretch.start),
            short(measured.stretch.end),
        )
        yield from (
            Observation(name, None, limit, where=Phrase(way), doubts=(doubt,)) for name, limit in limits.items()
        )


def sampling_doubts(measured: Travel, direction: Direction, spec: Spec, kind: Kind) -> Iterator[str]:
    """What keeps every result of this direction from passing."""
    sampling, stretch = direction.sampling, measured.stretch
    subject = Phrase("The {} trace", Phrase(direction.name)) if len(measured.directions) > 1 else Phrase("The trace")
    max_step = spec.number("max_step") or default_max_step(spec.number("lead"), spec.text("class"))
    if spec.number("useful_travel") is None:
        span = short(stretch.length)
        yield Phrase("useful_travel is not given, and the trace's span of {} mm stands in: give it.", span)
    if travel.stops_short(sampling, stretch):
        ends = map(short, (direction.kept.x[0], direction.kept.x[-1], stretch.start, stretch.end))
        yield Phrase("{} covers {} to {} mm of a useful travel from {} to {} mm: measure all of it.", subject, *ends)
    if sampling.points < FEWEST_POINTS:
        yield Phrase("{} has only {} points: measure at least {}.", subject, sampling.points, FEWEST_POINTS)
    if not at_most(sampling.widest_gap, _STEP_SLACK * max_step):
        gaps = short(sampling.widest_gap, 3), short(max_step, 3)
        yield Phrase(
            "{} has a gap of {} mm: measure at least every {} mm, or agree on a wider max_step.", subject, *gaps
        )
    # Each run has its own zero, so a single reading would fit any mean.
    if any(run.run and len(run.x) == 1 and len(travel.keep(run, stretch).x) for run in direction.runs):
        yield Phrase("{} has a run of one point: measure the whole run.", subject)
    if is_flat(direction, spec, kind):
        yield Phrase(
            "{}{} moves by only {:.2g} µm, as if mm were typed under a µm heading: check the unit.",
            subject,
            Phrase(", in one of its runs,") if len(direction.runs) > 1 else "",
            sampling.movement,
        )
    if spec.answer("correct_temperature") and spec.number("temperature") is None:
        yield Phrase("The trace is to be corrected to 20 °C: give the temperature at which it was measured.")


def is_flat(direction: Direction, spec: Spec, kind: Kind) -> bool:
    return not at_most(FLATTEST * _short_range_bound(spec, kind), direction.sampling.movement)


def travel_notes(measured: Travel, spec: Spec, kind: Kind) -> Iterator[str]:
    if not measured.directions:
        return
    first = measured.directions[0]
    if outside := len(first.whole.x) - len(first.kept.x):
        yield Phrase(
            "Of the trace's {} positions, {} outside the useful travel did not count.", len(first.whole.x), outside
        )
    if measured.closed:
        yield Phrase(
            "The trace's last row is a single reading back at its start. It belongs to no run, and did not count."
        )
    scatter = max(direction.scatter for direction in measured.directions)
    if 0 < _short_range_bound(spec, kind) / 2 < scatter:
        yield Phrase(
            "The runs, or the repeated readings, that were averaged stray from their mean by {}. "
            "Check that they are of one screw and one direction.",
            quantity(scatter, "µm"),
        )
    steepest = max(abs(direction.line.slope) for direction in measured.directions)
    if steepest > _STEEPEST:
        yield Phrase("The mean line's slope is {:.0f} µm/m: a unit or a scale may be wrong.", 1000 * steepest)
    if spec.number("lead") is None and spec.number("max_step") is None and first.sampling.widest_gap > 10:
        yield Phrase(
            "lead is not given, so the trace's step was checked against 100 mm only. A short lead asks for less."
        )
    if first.if_corrected and "e" in kind.characteristics:
        yield Phrase(
            "The trace was taken at {:g} °C and is judged as it stands. Corrected to 20 °C, e would be {}; "
            "correct_temperature settles which counts.",
            spec.number("temperature"),
            quantity(first.if_corrected["e"], "µm", signed=True),
        ).plainly(
            "The trace was taken at {:g} °C and is judged as it stands. Corrected to 20 °C, e would be "
            "{}; the order can say which counts.",
            spec.number("temperature"),
            quantity(first.if_corrected["e"], "µm", signed=True),
        )


def _run_values(name: str, direction: Direction, measured: Travel) -> list[RunValue]:
    return [
        RunValue(
            measured.where(direction.name, single.bands.get(name) or single.bands["vu"], single.name),
            single.values[name],
            single.if_corrected.get(name, ()),
            single.excused,
        )
        for single in direction.singles
    ]


def _short_range_bound(spec: Spec, kind: Kind) -> float:
    """The 300 mm limit; the tighter, if one was agreed. 0 if there is none."""
    names = {"v300", "e300"} & kind.characteristics.keys()
    limits = [kind.table_limit(spec, name, None) for name in names]
    limits += [kind.limit(spec, name) for name in names & spec.agreed().keys()]
    return min((limit.upper for limit in limits if limit.upper), default=0.0)


def _e300(kept: Trace, specified: Line) -> Band:
    return widest_band(kept.x, specified.residuals(kept.x, kept.y), 300)
