"""The widest band within a sliding window, on points joined by straight lines."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from measurements.traces import SAME_POSITION, Floats

# From so many points to a window on, a loop over the windows is quicker than one over the powers of two.
_WIDE_WINDOW = 200


@dataclass(frozen=True)
class Band:
    """The lowest and highest value from `start` to `end`."""

    start: float
    end: float
    low: float
    high: float

    @property
    def width(self) -> float:
        return self.high - self.low


def widest_band(x: Floats, y: Floats, window: float) -> Band:
    """The widest band in any window of exactly that length; positions ascend strictly.

    Its two edges are touched either by two points, or by a point and the far end of a window that starts or ends there.
    """
    first, last = float(x[0]), float(x[-1])
    if last - first <= window:
        return Band(first, last, float(y.min()), float(y.max()))
    ahead = np.maximum(_swings(x, y, window), np.abs(np.interp(x + window, x, y) - y))
    behind = np.abs(np.interp(x - window, x, y) - y)
    start = float(x[ahead.argmax()] if ahead.max() >= behind.max() else x[behind.argmax()] - window)
    start = min(max(start, first), last - window)
    _, values = cut(x, y, start, start + window)
    return Band(start, start + window, float(values.min()), float(values.max()))


def widest_swing(x: Floats, y: Floats, window: float) -> float:
    """The largest difference between two measured points less than a window apart. Nothing is interpolated."""
    return float(_swings(x, y, window - 2 * SAME_POSITION).max())


def cut(x: Floats, y: Floats, start: float, end: float) -> tuple[Floats, Floats]:
    """The stretch of the line from start to end, with a point at each of the two."""
    inner = slice(np.searchsorted(x, start, "right"), np.searchsorted(x, end, "left"))
    ends = np.interp([start, end], x, y)
    return np.concatenate(([start], x[inner], [end])), np.concatenate((ends[:1], y[inner], ends[1:]))


def _swings(x: Floats, y: Floats, window: float) -> Floats:
    """For each point, the largest difference to a point in the window that starts there."""
    counts = np.maximum(np.searchsorted(x, x + window, "right") - np.arange(len(x)), 1)
    running_max = _running_max_by_stretches if counts.mean() > _WIDE_WINDOW else _running_max
    swings: Floats = np.maximum(running_max(y, counts) - y, running_max(-y, counts) + y)
    return swings


def _running_max(y: Floats, counts: NDArray[np.intp]) -> Floats:
    """`max(y[i : i + counts[i]])` for every i, from two overlapping blocks whose size is a power of two."""
    result = np.empty_like(y)
    blocks, size, longest = y, 1, counts.max()
    while size <= longest:
        at = np.flatnonzero((counts >= size) & (counts < 2 * size))
        result[at] = np.maximum(blocks[at], blocks[at + counts[at] - size])
        blocks, size = np.maximum(blocks[:-size], blocks[size:]), 2 * size
    return result


def _running_max_by_stretches(y: Floats, counts: NDArray[np.intp]) -> Floats:
    """The same, for windows whose ends never move back. Each is the rest of one stretch and the start of the next."""
    ends, result, start = np.arange(len(y)) + counts, np.empty_like(y), 0
    while start < len(y):
        stop = ends[start]
        ahead = np.maximum.accumulate(y[stop - 1 : ends[stop - 1]])
        rest = np.maximum.accumulate(y[start:stop][::-1])[::-1]
        result[start:stop] = np.maximum(rest, ahead[ends[start:stop] - stop])
        start = stop
    return result
