"""From the runs of a travel trace to its mean line and bands. Positions in mm, deviations in µm."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from measurements.evaluation.bands import Band, widest_band
from measurements.evaluation.mean_lines import MEAN_LINES, Line
from measurements.traces import FORWARD, REVERSE, SAME_POSITION, Floats, Trace, ascending, split_at_turns, within

REFERENCE_CELSIUS = 20.0
# An axis that settles turns back a little. Less than this share of the trace's span starts no run.
_JITTER_SHARE = 0.01


@dataclass(frozen=True)
class Stretch:
    """Where the useful travel lies on the trace."""

    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Sampling:
    """How well the points of one direction cover the useful travel."""

    points: int
    median_step: float
    widest_gap: float
    shortfall: float  # at the worse end
    movement: float  # highest minus lowest deviation


@dataclass(frozen=True)
class Evaluation:
    """One direction against one mean line. The bands are relative to that line."""

    line: Line
    vu: Band
    v300: Band


def runs_by_direction(traces: Sequence[Trace]) -> dict[str, list[Trace]]:
    """The runs of each direction that was measured, each sorted by position."""
    runs = [ascending(run) for trace in traces for run in split_at_turns(trace, _JITTER_SHARE * float(np.ptp(trace.x)))]
    found = {way: [run for run in runs if run.direction == way] for way in (FORWARD, REVERSE)}
    return {way: runs for way, runs in found.items() if runs}


def average(runs: Sequence[Trace]) -> Trace:
    """The mean of the runs at the first one's positions.

    Where a later run reaches further, its own positions carry on, so that a short first run hides nothing.
    """
    x = runs[0].x
    if len(runs) == 1:
        return runs[0]
    for run in runs[1:]:
        before, after = run.x[run.x < x[0] - SAME_POSITION], run.x[run.x > x[-1] + SAME_POSITION]
        if len(before) or len(after):
            x = np.concatenate((before, x, after))
    total, count = np.zeros_like(x), np.zeros_like(x)
    for run in runs:
        covered = within(x, run.x[0], run.x[-1])
        total[covered] += np.interp(x[covered], run.x, run.y)
        count[covered] += 1
    return Trace(x, total / count, runs[0].direction)


def locate(traces: Sequence[Trace], useful_travel: float | None, travel_start: float | None) -> Stretch:
    """The useful travel: centred on the trace without a start, and up to the trace's end without a length."""
    low, high = min(float(trace.x.min()) for trace in traces), max(float(trace.x.max()) for trace in traces)
    if travel_start is None:
        spare = 0.0 if useful_travel is None else (high - low - useful_travel) / 2
        return Stretch(low + spare, high - spare)
    # A trace that counts down from its start, as from 0 to −1000, has its travel below that start.
    counts_down = traces[0].x[0] > (low + high) / 2 or high <= 0
    room_above, room_below = max(high - travel_start, 0.0), max(travel_start - low, 0.0)
    fits_above = useful_travel is not None and room_above >= useful_travel - SAME_POSITION
    if counts_down and not fits_above and travel_start - low > 9 * room_above:
        return Stretch(travel_start - (useful_travel or room_below), travel_start)
    return Stretch(travel_start, travel_start + (useful_travel or room_above))


def keep(trace: Trace, stretch: Stretch) -> Trace:
    inside = within(trace.x, stretch.start, stretch.end)
    return Trace(trace.x[inside], trace.y[inside], trace.direction)


def thermal_slope(celsius: float, expansion: float) -> float:
    """What the screw's warmth adds to the trace, in µm per mm; `expansion` in µm/(m·K)."""
    return expansion * (celsius - REFERENCE_CELSIUS) / 1000


def tilted(trace: Trace, slope: float) -> Trace:
    """The trace less `slope · position`."""
    return Trace(trace.x, trace.y - slope * trace.x, trace.direction) if slope else trace


def gap_within(run: Trace, stretch: Stretch) -> float:
    """The widest gap between two points of the run, as far as it lies in the stretch."""
    return float(np.diff(run.x.clip(stretch.start, stretch.end)).max(initial=0.0))


def sampling(kept: Trace, runs: Sequence[Trace], stretch: Stretch) -> Sampling:
    """Of two or more kept points. A coarse run counts too, since averaging with it flattens a fault."""
    steps = np.diff(kept.x)
    covered = Stretch(float(kept.x[0]), float(kept.x[-1]))
    return Sampling(
        points=len(kept.x),
        median_step=float(np.median(steps)),
        widest_gap=max(float(steps.max()), *(gap_within(run, covered) for run in runs)),
        shortfall=max(covered.start - stretch.start, stretch.end - covered.end),
        movement=float(np.ptp(kept.y)),
    )


def evaluate(kept: Trace, method: str) -> Evaluation:
    line = MEAN_LINES[method](kept.x, kept.y)
    residuals = line.residuals(kept.x, kept.y)
    return Evaluation(line, widest_band(kept.x, residuals, np.inf), widest_band(kept.x, residuals, 300))


def reversal(forward: Trace, reverse: Trace) -> Floats:
    """Forward minus reverse, at the forward positions that both cover."""
    shared = within(forward.x, reverse.x[0], reverse.x[-1])
    return forward.y[shared] - np.interp(forward.x[shared], reverse.x, reverse.y)
