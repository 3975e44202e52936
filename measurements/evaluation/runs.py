"""One run by itself, with nothing averaged. Positions in mm, deviations in µm."""

from dataclasses import dataclass

import numpy as np

from measurements.evaluation.bands import Band, widest_band, widest_swing
from measurements.evaluation.mean_lines import MEAN_LINES, Line
from measurements.evaluation.traces import Floats, Trace, extremes


@dataclass(frozen=True, eq=False)
class Run:
    """The lowest and the highest reading at each position, and the run's own mean line."""

    x: Floats
    low: Floats
    high: Floats
    line: Line
    # Of that line; and where positions are repeated, of those through the lowest and through the highest readings.
    slopes: tuple[float, ...]

    def band(self, window: float, about: Line | None = None) -> Band:
        """The widest band in any window, parallel to the run's mean line or to another."""
        low, high = self._residuals(about or self.line)
        return widest_band(self.x, low, window, high)

    def swing(self, window: float) -> float:
        """The largest difference between two readings less than a window apart."""
        low, high = self._residuals(self.line)
        return widest_swing(self.x, low, window, high)

    def _residuals(self, line: Line) -> tuple[Floats, Floats | None]:
        return line.residuals(self.x, self.low), None if self.high is self.low else line.residuals(self.x, self.high)


def whole_run(readings: Trace, method: str) -> Run:
    """A run that covers the useful travel, at two or more positions."""
    x, curves = _curves(readings)
    lines = [MEAN_LINES[method](x, y) for y in curves]
    return _run(x, curves, lines)


def partial_run(readings: Trace, method: str, mean: Trace, mean_line: Line, useful_travel: float) -> Run:
    """A run over a part of the useful travel.

    Its own slope is local, and would fail a good screw if it were extrapolated. So its line is the mean's, turned by
    as much over the useful travel as the run drifts from the mean over its own length.
    """
    x, curves = _curves(readings)
    expected = np.interp(x, mean.x, mean_line.residuals(mean.x, mean.y))
    lines = []
    for y in curves:
        drift = MEAN_LINES[method](x, mean_line.residuals(x, y) - expected).slope if len(x) > 1 else 0.0
        lines.append(Line(mean_line.slope + drift * float(x[-1] - x[0]) / useful_travel, mean_line.intercept))
    return _run(x, curves, lines)


def _curves(readings: Trace) -> tuple[Floats, list[Floats]]:
    """The positions with the mean at each; and if any is repeated, with the lowest and the highest reading too."""
    mean, low, high = extremes(readings)
    return mean.x, [mean.y] if len(mean.x) == len(readings.x) else [mean.y, low, high]


def _run(x: Floats, curves: list[Floats], lines: list[Line]) -> Run:
    low, high = curves[1:] or curves * 2
    return Run(x, low, high, lines[0], tuple(line.slope for line in lines))
