"""The passes of a drag-torque trace."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from measurements.traces import FORWARD, REVERSE, Floats, Trace, split_at_turns, widest_gap, within

# Without a lead, turning back by less than this share of the trace's span is jitter.
_JITTER_SHARE = 0.01


@dataclass(frozen=True, eq=False)
class Pass:
    """One traverse of the nut."""

    direction: str
    x: Floats
    torque: Floats  # magnitudes in Nm, without the seals' share
    judged: NDArray[np.bool_]  # false in the run-in at both ends

    @property
    def length(self) -> float:
        return float(np.ptp(self.x))

    @property
    def widest_gap(self) -> float:
        return widest_gap(np.sort(self.x))


def split_by_position(traces: Sequence[Trace], lead: float | None) -> list[Trace]:
    return [part for trace in traces for part in split_at_turns(trace, lead or _JITTER_SHARE * float(np.ptp(trace.x)))]


def split_by_time(traces: Sequence[Trace], feed: float | None) -> list[Trace]:
    """A pass ends where the sign changes or the clock starts again.

    With a `feed` in mm/s, time becomes position: forward passes start at 0 and reverse ones end there.
    """
    passes = [part for trace in traces for part in _split_by_sign(trace)]
    return passes if feed is None else [_travelled(part, feed) for part in passes]


def trim(trace: Trace, run_in: float, seal_torque: float) -> Pass:
    judged = within(trace.x, float(trace.x.min()) + run_in, float(trace.x.max()) - run_in)
    return Pass(trace.direction or FORWARD, trace.x, np.abs(trace.y) - seal_torque, judged)


def _split_by_sign(trace: Trace) -> list[Trace]:
    signed = np.flatnonzero(trace.y)
    changes = signed[1:][np.diff(np.sign(trace.y[signed])) != 0]
    clock = np.diff(trace.x)
    restarts = np.flatnonzero(clock * np.sign(np.median(clock)) < 0) + 1 if len(clock) else changes
    cuts = sorted({0, *changes.tolist(), *restarts.tolist(), len(trace.x)})
    parts = [(trace.x[start:end], trace.y[start:end]) for start, end in pairwise(cuts)]
    return [Trace(x, y, trace.direction or (REVERSE if y.sum() < 0 else FORWARD)) for x, y in parts]


def _travelled(trace: Trace, feed: float) -> Trace:
    seconds = trace.x.max() - trace.x if trace.direction == REVERSE else trace.x - trace.x.min()
    return Trace(seconds * feed, trace.y, trace.direction)
