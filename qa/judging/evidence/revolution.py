"""v2pi: from a travel trace that is fine enough, and from tables of deviation against angle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from measurements.evaluation import travel
from measurements.evaluation.bands import cut, widest_band, widest_swing
from measurements.evaluation.revolution import FULL_TURN, POINTS_PER_TURN, is_full_turn, turns
from measurements.evaluation.traces import Floats, Trace, extremes, widest_gap
from qa.judging.evidence.means import RunValue, with_runs
from qa.judging.evidence.observation import Glimpse, Observation
from qa.judging.evidence.runs import AS_READ, SingleRun
from qa.judging.evidence.travel import FLATTEST, Direction, Travel, sampling_doubts
from qa.kinds.kind import Kind
from qa.specification.spec import Spec
from reports.digits import short
from standards.limits import at_most
from standards.phrases import Phrase, joined


@dataclass(frozen=True, eq=False)
class Turn:
    """The worst revolution of one direction of the trace, or of one sweep of a table."""

    width: float
    angles: Floats
    residuals: Floats
    where: str
    # None for a table.
    direction: Direction | None = None
    movement: float = 0.0
    # What was averaged into it.
    runs: Sequence[RunValue] = ()


@dataclass(frozen=True)
class Revolutions:
    turns: Sequence[Turn]
    glimpse: Glimpse | None


def measure_revolutions(
    tables: Sequence[Trace], measured: Travel | None, spec: Spec, beside: Travel | None = None
) -> Revolutions:
    """The turns of one measurement. `beside` is another's travel, for the slope of tables that have none with them."""
    of_trace = _of_trace(measured, spec.number("lead")) if measured else ()
    found = [*of_trace, *_of_tables(tables, measured or beside, spec)]
    glimpses = [glimpse for glimpse in found if isinstance(glimpse, Glimpse)]
    return Revolutions([turn for turn in found if isinstance(turn, Turn)], widest_glimpse(glimpses))


def widest_glimpse(glimpses: Sequence[Glimpse]) -> Glimpse | None:
    reasons = joined(" ", dict.fromkeys(glimpse.reason for glimpse in glimpses))
    return Glimpse(reasons, max(glimpse.at_least for glimpse in glimpses)) if glimpses else None


def revolution_observations(
    revolutions: Revolutions, measured: Travel | None, spec: Spec, kind: Kind
) -> Iterator[Observation]:
    limit = kind.limit(spec, "v2pi")
    for turn in revolutions.turns:
        doubts: tuple[str, ...] = ()
        if measured and turn.direction:
            doubts = tuple(sampling_doubts(measured, turn.direction, spec, kind))
        elif not at_most(FLATTEST * (limit.upper or 0.0), turn.movement):
            doubts = (
                Phrase(
                    "The revolution table moves by only {:.2g} µm, as if mm were typed under a µm heading: "
                    "check the unit.",
                    turn.movement,
                ),
            )
        mean = Observation("v2pi", turn.width, limit, where=turn.where, doubts=doubts)
        yield from with_runs(mean, turn.runs, spec, kind)


def _of_trace(measured: Travel, lead: float | None) -> Iterator[Turn | Glimpse]:
    if lead is None:
        yield Glimpse(Phrase("To find it in the travel trace, give the lead."))
        return
    step = lead / POINTS_PER_TURN
    too_coarse = Phrase(
        "The travel trace is too coarse for it: measure every {} mm, or one revolution in steps of 45°.", short(step, 3)
    )
    for direction in measured.directions:
        turn, swings = _worst_turn(direction, measured, lead), []
        fine = [single for single in direction.singles if turn and at_most(widest_gap(single.run.x), step)]
        if turn:
            yield replace(turn, runs=[_run_value(single, direction, measured, lead) for single in fine])
        else:
            x, y = direction.kept.x, direction.kept.y
            swings.append(widest_swing(x, direction.line.residuals(x, y), lead))
        # A run that measures nothing may still show too much.
        swings += [single.run.swing(lead) for single in direction.singles if single not in fine and not single.excused]
        if swings:
            yield Glimpse(too_coarse, max(swings))


def _worst_turn(direction: Direction, measured: Travel, lead: float) -> Turn | None:
    """The revolution with the widest band in this direction; None if the direction is too coarse."""
    kept, step = direction.kept, lead / POINTS_PER_TURN
    covered = travel.Stretch(float(kept.x[0]), float(kept.x[-1]))
    # Averaging with a coarser run would flatten the wobble.
    fine = [run for run in direction.runs if at_most(travel.gap_within(run, covered), step)]
    if fine and len(fine) < len(direction.runs):
        kept = travel.tilted(travel.keep(travel.average(fine)[0], measured.stretch), measured.correction)
    spans = len(kept.x) > 1 and at_most(
        max(lead, covered.length - 2 * direction.sampling.widest_gap), kept.x[-1] - kept.x[0]
    )
    if not (fine and spans and at_most(travel.gap_within(kept, covered), step)):
        return None
    residuals = direction.line.residuals(kept.x, kept.y)
    band = widest_band(kept.x, residuals, lead)
    x, y = cut(kept.x, residuals, band.start, band.end)
    return Turn(band.width, (x - band.start) / lead * FULL_TURN, y, measured.where(direction.name, band), direction)


def _run_value(single: SingleRun, direction: Direction, measured: Travel, lead: float) -> RunValue:
    band = single.run.band(lead)
    return RunValue(measured.where(direction.name, band, single.name), [band.width], excused=single.excused)


def _of_tables(tables: Sequence[Trace], measured: Travel | None, spec: Spec) -> Iterator[Turn | Glimpse]:
    sweeps = turns(tables)
    for number, readings in enumerate(sweeps, 1):
        sweep, lowest, highest = extremes(readings)
        if spec.answer("average_runs"):
            lowest = highest = sweep.y
        # Like every band, this one is parallel to the trace's mean line, and no line is fitted to the turn itself.
        line = _slope(sweep, measured, spec) * (spec.number("lead") or 0.0) * sweep.x / FULL_TURN
        residuals, low, high = sweep.y - line, lowest - line, highest - line
        if is_full_turn(sweep):
            band = widest_band(sweep.x, residuals, FULL_TURN)
            x, y = cut(sweep.x, residuals, band.start, band.end)
            where = Phrase("revolution table, sweep {}", number) if len(sweeps) > 1 else Phrase("revolution table")
            runs = []
            if (high > low).any():
                runs = [RunValue(Phrase("{}, {}", where, AS_READ), [widest_band(sweep.x, low, FULL_TURN, high).width])]
            yield Turn(band.width, x, y - (band.low + band.high) / 2, where, movement=float(np.ptp(sweep.y)), runs=runs)
        else:
            reason = Phrase("The revolution table must cover a full turn, with no gap over 45°.")
            yield Glimpse(reason, widest_swing(sweep.x, low, FULL_TURN, high))


def _slope(sweep: Trace, measured: Travel | None, spec: Spec) -> float:
    """The mean line's slope as it was measured, in µm per mm. Without a trace, the specified line's."""
    if measured and measured.directions:
        same = (direction for direction in measured.directions if direction.name == sweep.direction)
        return next(same, measured.directions[0]).line.slope + measured.correction
    useful_travel = spec.number("useful_travel")
    return (spec.number("compensation") or 0.0) / useful_travel if useful_travel else 0.0
