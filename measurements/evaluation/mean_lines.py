"""The three mean lines through a travel trace. Each takes two or more points in ascending order."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from measurements.evaluation.traces import Floats


@dataclass(frozen=True)
class Line:
    slope: float  # µm per mm
    intercept: float  # µm at position 0

    def residuals(self, x: Floats, y: Floats) -> Floats:
        return y - (self.slope * x + self.intercept)


def least_squares(x: Floats, y: Floats) -> Line:
    offset = x - x.mean()
    slope = float((offset * (y - y.mean())).sum() / (offset * offset).sum())
    return Line(slope, float(y.mean() - slope * x.mean()))


def end_points(x: Floats, y: Floats) -> Line:
    slope = float((y[-1] - y[0]) / (x[-1] - x[0]))
    return Line(slope, float(y[0] - slope * x[0]))


def minimum_zone(x: Floats, y: Floats) -> Line:
    """The middle of the narrowest band that holds all points.

    The band's width is convex and piecewise linear in the slope. Crossing a falling and a rising tangent, and replacing
    one of them by the tangent at the crossing, lands on the minimum itself after a few rounds.
    """
    offset = x - x[0]

    def tangent(slope: float) -> tuple[float, float]:
        """The width here is `rise - slope * run`, between the highest and the lowest point."""
        residuals = y - slope * offset
        top, bottom = residuals.argmax(), residuals.argmin()
        return float(y[top] - y[bottom]), float(offset[top] - offset[bottom])

    # At an endless slope, the first and the last point are the band's edges.
    rise, run = float(y[-1] - y[0]), float(offset[-1])
    falling, rising = (rise, run), (-rise, -run)
    for _ in range(200):
        slope = (falling[0] - rising[0]) / (falling[1] - rising[1])
        here = tangent(slope)
        if here in (falling, rising) or here[1] == 0:
            break
        falling, rising = (here, rising) if here[1] > 0 else (falling, here)
    residuals = y - slope * x
    return Line(slope, float(np.max(residuals) + np.min(residuals)) / 2)


MEAN_LINES: dict[str, Callable[[Floats, Floats], Line]] = {
    "least-squares": least_squares,
    "minimum-zone": minimum_zone,
    "end-points": end_points,
}
