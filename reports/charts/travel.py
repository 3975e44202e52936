"""The lead-error chart, and the worst revolution."""

from reports import palette
from reports.charts.axes import (
    BAND,
    GUARD,
    NOT_JUDGED,
    SPECIFIED,
    TOLERANCE,
    TRACE_PENS,
    Chart,
    Point,
    Scale,
    round_scale,
    split_at,
)
from reports.charts.drawing import Drawing, Pen
from reports.records.inspection import Result
from reports.records.plots import RevolutionPlot, TravelPlot, Window
from reports.wording import passing_bounds
from standards.phrases import Phrase

_MEAN_LINE = Pen(palette.INK, 1.3)
_OTHER_MEAN_LINE = Pen(palette.QUIET, 0.5)
_GATE = Pen(palette.VIOLET, 1.8)
_WINDOW = Pen(palette.INK, 1.1, (1.2, 1.4))
# With so few points, a reader should see where the line between them is only drawn.
_MOST_DOTS = 60
# How much of the overrun is shown, as a share of the useful travel.
_OVERRUN = 0.1


def travel_chart(plot: TravelPlot, e: Result | None, width: float, height: float, *, with_band: bool = True) -> Drawing:
    """The mean line has a free intercept, so the specified line and ±ep start where it does."""
    start, end = plot.start, plot.end
    governing = next(direction for direction in plot.directions if direction.direction == plot.governing)
    origin = governing.intercept + governing.slope * start
    target = origin + plot.compensation
    bounds = [(bound, name) for bound, name in ((e.upper, "+ep"), (e.lower, "−ep")) if bound is not None] if e else []
    curves = [
        split_at(list(zip(direction.curve.x, direction.curve.y, strict=True)), start, end)
        for direction in plot.directions
    ]
    band, window = _outline(plot.band), _outline(plot.worst_300)

    overrun = _OVERRUN * (end - start)
    first, last = (
        min(direction.curve.x[0] for direction in plot.directions),
        max(direction.curve.x[-1] for direction in plot.directions),
    )
    heights = [y for points in (band, window, *(inside for _, inside, _ in curves)) for _, y in points]
    chart = Chart(
        width,
        height,
        round_scale([start, end, max(first, start - overrun), min(last, end + overrun)], 11),
        round_scale([*heights, origin, target, *(target + bound for bound, _ in bounds)], 9, snap=True),
        has_tags=bool(bounds),
    )
    for direction, (_, inside, _) in zip(plot.directions, curves, strict=True):
        pen = TRACE_PENS[direction.direction]
        chart.line(inside, pen, Phrase("{} trace", Phrase(direction.direction)) if len(curves) > 1 else "trace")
        chart.dots(inside if len(inside) <= _MOST_DOTS else (), Pen(None, fill=pen.colour))
    for before, _, after in curves:
        for outside in (before, after):
            chart.line(outside, NOT_JUDGED, "outside the useful travel")
    for direction in plot.directions:
        pen, name = (
            (_MEAN_LINE, "mean line")
            if direction is governing
            else (_OTHER_MEAN_LINE, Phrase("{} mean line", Phrase(direction.direction)))
        )
        chart.line([(x, direction.intercept + direction.slope * x) for x in (start, end)], pen, name)
    chart.line([(start, origin), (end, target)], SPECIFIED, "specified line")
    for bound, _ in bounds:
        # A gate at the end of the travel. A wedge from the start would seem to bound the trace, which it does not.
        chart.line(
            [(end - 0.04 * (end - start), target + bound), (end, target + bound), (end, target)],
            _GATE,
            "±ep, for the mean line's end",
        )
    for edge in passing_bounds(e):
        chart.line(
            [(end - 0.07 * (end - start), target + edge), (end, target + edge)], GUARD, "start of the guard band"
        )
    chart.dots([(end, governing.intercept + governing.slope * end)], Pen(None, fill=palette.INK), radius=2.2)
    if with_band:
        chart.area(band, BAND, "vu band")
    chart.line([*window, window[0]], _WINDOW, Phrase("worst 300 mm ({})", plot.worst_300.id))
    chart.tags((target + bound, name) for bound, name in bounds)
    return chart.drawing("Position [mm]", "Travel deviation [µm]")


def revolution_chart(plot: RevolutionPlot, v2pi: Result | None, width: float, height: float) -> Drawing:
    points = list(zip(plot.curve.x, plot.curve.y, strict=True))
    low, high = min(plot.curve.y), max(plot.curve.y)
    allowed = v2pi.upper if v2pi else None
    edges = [] if allowed is None else [(low + high + side * allowed) / 2 for side in (-1, 1)]
    x = Scale(plot.curve.x[0], plot.curve.x[0] + 360, 45)
    chart = Chart(width, height, x, round_scale([low, high, *edges], 6, snap=True))
    chart.line(points, TRACE_PENS["forward"], "trace")
    chart.dots(points if len(points) <= _MOST_DOTS else (), Pen(None, fill=palette.BLUE))
    chart.area([(x.low, low), (x.high, low), (x.high, high), (x.low, high)], BAND, "v2pi band")
    for edge in edges:
        chart.level(edge, TOLERANCE, "the widest band allowed")
    for edge in ((low + high + side * most) / 2 for most in passing_bounds(v2pi) for side in (-1, 1) if most > 0):
        chart.level(edge, GUARD, "start of the guard band")
    return chart.drawing("Angle [°]", "From the mean line [µm]")


def _outline(window: Window) -> list[Point]:
    corners = (
        (window.start, window.low),
        (window.end, window.low),
        (window.end, window.high),
        (window.start, window.high),
    )
    return [(x, window.intercept + window.slope * x + offset) for x, offset in corners]
