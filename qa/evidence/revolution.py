"""v2pi: from a travel trace that is fine enough, and from tables of deviation against angle."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from measurements.evaluation import travel
from measurements.evaluation.bands import cut, widest_band, widest_swing
from measurements.evaluation.revolution import FULL_TURN, POINTS_PER_TURN, is_full_turn, turns
from measurements.evaluation.traces import Floats, Trace
from qa.evidence.observation import Glimpse, Observation
from qa.evidence.travel import FLATTEST, Direction, Travel, sampling_doubts
from qa.kinds.kind import Kind
from qa.spec import Spec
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


@dataclass(frozen=True)
class Revolutions:
    turns: Sequence[Turn]
    glimpse: Glimpse | None


def measure_revolutions(tables: Sequence[Trace], measured: Travel | None, spec: Spec) -> Revolutions:
    found = [*(_of_trace(measured, spec.number("lead")) if measured else ()), *_of_tables(tables, measured, spec)]
    glimpses = [item for item in found if isinstance(item, Glimpse)]
    reasons = joined(" ", dict.fromkeys(glimpse.reason for glimpse in glimpses))
    glimpse = Glimpse(reasons, max(glimpse.at_least for glimpse in glimpses)) if glimpses else None
    return Revolutions([item for item in found if isinstance(item, Turn)], glimpse)


def revolution_observations(
    revolutions: Revolutions, measured: Travel | None, spec: Spec, kind: Kind
) -> Iterator[Observation]:
    limit = kind.limit(spec, "v2pi")
    for turn in revolutions.turns:
        doubts: tuple[str, ...] = ()
        if measured and turn.direction:
            doubts = sampling_doubts(measured, turn.direction, spec, kind)
        elif not at_most(FLATTEST * (limit.upper or 0.0), turn.movement):
            doubts = (
                Phrase(
                    "The revolution table moves by only {:.2g} µm, as if mm were typed under a µm heading: "
                    "check the unit.",
                    turn.movement,
                ),
            )
        yield Observation("v2pi", turn.width, limit, where=turn.where, doubts=doubts)


def _of_trace(measured: Travel, lead: float | None) -> Iterator[Turn | Glimpse]:
    if lead is None:
        yield Glimpse(Phrase("To find it in the travel trace, give the lead."))
        return
    step = lead / POINTS_PER_TURN
    for direction in measured.directions:
        kept = direction.kept
        covered = travel.Stretch(float(kept.x[0]), float(kept.x[-1]))
        # Averaging with a coarser run would flatten the wobble.
        fine = [run for run in direction.runs if at_most(travel.gap_within(run, covered), step)]
        if fine and len(fine) < len(direction.runs):
            kept = travel.tilted(travel.keep(travel.average(fine), measured.stretch), measured.correction)
        spans = len(kept.x) > 1 and at_most(
            max(lead, covered.length - 2 * direction.sampling.widest_gap), kept.x[-1] - kept.x[0]
        )
        if fine and spans and at_most(travel.gap_within(kept, covered), step):
            residuals = direction.line.residuals(kept.x, kept.y)
            band = widest_band(kept.x, residuals, lead)
            x, y = cut(kept.x, residuals, band.start, band.end)
            yield Turn(
                band.width, (x - band.start) / lead * FULL_TURN, y, measured.where(direction.name, band), direction
            )
        else:
            x, y = direction.kept.x, direction.kept.y
            yield Glimpse(
                Phrase(
                    "The travel trace is too coarse for it: measure every {} mm, or one revolution in steps of 45°.",
                    short(step, 3),
                ),
                widest_swing(x, direction.line.residuals(x, y), lead),
            )


def _of_tables(tables: Sequence[Trace], measured: Travel | None, spec: Spec) -> Iterator[Turn | Glimpse]:
    sweeps = turns(tables)
    for number, sweep in enumerate(sweeps, 1):
        # Like every band, this one is parallel to the trace's mean line, and no line is fitted to the turn itself.
        residuals = sweep.y - _slope(sweep, measured, spec) * (spec.number("lead") or 0.0) * sweep.x / FULL_TURN
        if is_full_turn(sweep):
            band = widest_band(sweep.x, residuals, FULL_TURN)
            x, y = cut(sweep.x, residuals, band.start, band.end)
            where = Phrase("revolution table, sweep {}", number) if len(sweeps) > 1 else Phrase("revolution table")
            yield Turn(band.width, x, y - (band.low + band.high) / 2, where, movement=float(np.ptp(sweep.y)))
        else:
            reason = Phrase("The revolution table must cover a full turn, with no gap over 45°.")
            yield Glimpse(reason, widest_swing(sweep.x, residuals, FULL_TURN))


def _slope(sweep: Trace, measured: Travel | None, spec: Spec) -> float:
    """The mean line's slope as it was measured, in µm per mm. Without a trace, the specified line's."""
    if measured and measured.directions:
        same = (direction for direction in measured.directions if direction.name == sweep.direction)
        return next(same, measured.directions[0]).line.slope + measured.correction
    useful_travel = spec.number("useful_travel")
    return (spec.number("compensation") or 0.0) / useful_travel if useful_travel else 0.0
