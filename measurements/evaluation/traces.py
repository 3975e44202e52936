"""Traces as read from a file, and how they fall into runs."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

FORWARD, REVERSE = "forward", "reverse"
# Positions closer than this, in mm, are one position: a change of unit leaves such crumbs.
SAME_POSITION = 1e-7


@dataclass(frozen=True, eq=False)
class Trace:
    """Points in the file's order. It holds several runs where the file does not tell them apart."""

    x: Floats
    y: Floats
    direction: str | None = None
    run: str | None = None


def split_at_turns(trace: Trace, jitter: float = 0.0) -> list[Trace]:
    """One trace for each movement, with its direction. Turning back by less than `jitter` is no turn.

    The point of a turn belongs to the movement that arrives there, since it carries that movement's backlash. A single
    step back is no movement: the nut went back unmeasured, and the next run starts where it lands.
    """
    x = trace.x
    turns = _turns(x, max(jitter - SAME_POSITION, SAME_POSITION))
    legs = list(pairwise(turns))
    rising = [bool(x[end] >= x[start]) for start, end in legs]
    jumps = [np.count_nonzero(np.diff(x[start : end + 1])) == 1 for start, end in legs]
    if all(jumps):
        jumps = [way != rising[0] for way in rising]
    moves = [index for index, jump in enumerate(jumps) if not jump]
    # A short jump is a row out of order, not a new run. Nor is a lone point before the first run or after the last.
    half = float(np.ptp(x)) / 2
    moves = [
        move
        for move, following in pairwise(moves)
        if rising[move] != rising[following] or abs(x[legs[following][0]] - x[legs[move][1]]) >= half
    ] + moves[-1:]
    cuts = [0, *(legs[index][1] + 1 for index in moves[:-1]), len(x)]
    # A label is for the first movement. One that goes the other way cannot share it, whatever its rows say.
    ways = (
        (FORWARD, REVERSE)
        if trace.direction is None or (trace.direction == FORWARD) == rising[moves[0]]
        else (REVERSE, FORWARD)
    )
    return [
        Trace(x[start:end], trace.y[start:end], ways[not rising[move]], trace.run)
        for move, (start, end) in zip(moves, pairwise(cuts), strict=True)
    ]


def ascending(trace: Trace) -> Trace:
    """The points sorted by position, with repeated readings at one position averaged."""
    return extremes(trace)[0]


def extremes(trace: Trace) -> tuple[Trace, Floats, Floats]:
    """The ascending trace, and the lowest and the highest reading at each of its positions."""
    if (np.diff(trace.x) > SAME_POSITION).all():
        return trace, trace.y, trace.y
    order = np.argsort(trace.x, kind="stable")
    x, y = trace.x[order], trace.y[order]
    starts = np.flatnonzero(np.diff(x, prepend=-np.inf) > SAME_POSITION)
    if len(starts) == len(x):
        return Trace(x, y, trace.direction, trace.run), y, y
    mean = Trace(x[starts], np.add.reduceat(y, starts) / np.diff(starts, append=len(x)), trace.direction, trace.run)
    return mean, np.minimum.reduceat(y, starts), np.maximum.reduceat(y, starts)


def within(x: Floats, start: float, end: float) -> NDArray[np.bool_]:
    """Which positions lie from start to end, both included."""
    return (x >= start - SAME_POSITION) & (x <= end + SAME_POSITION)


def widest_gap(x: Floats) -> float:
    return float(np.abs(np.diff(x)).max(initial=0.0))


def _turns(x: Floats, least: float) -> list[int]:
    """The indices of the first point, of each turn by at least `least`, and of the last point."""
    steps = np.diff(x)
    moving = np.flatnonzero(steps)
    rising = steps[moving] > 0
    peaks = [*(moving[:-1][rising[1:] != rising[:-1]] + 1).tolist(), len(x) - 1]
    turns, way = [0], 0
    low = high = farthest = float(x[0])
    farthest_at = 0
    for index, here in zip(peaks, x[peaks].tolist(), strict=True):
        if way == 0:
            low, high = min(low, here), max(high, here)
            if high - low >= least:
                way, farthest, farthest_at = (1 if here == high else -1), here, index
        elif (here - farthest) * way > 0:
            farthest, farthest_at = here, index
        elif (farthest - here) * way >= least:
            turns.append(farthest_at)
            way, farthest, farthest_at = -way, here, index
    return [*turns, len(x) - 1]
