"""The drag-torque chart."""

from reports import palette
from reports.charts.axes import BAND, GUARD, SPECIFIED, TOLERANCE, TRACE_PENS, Chart, round_scale, split_at
from reports.charts.drawing import Drawing, Pen
from reports.digits import short
from reports.records.inspection import Result
from reports.records.plots import TorquePlot
from reports.wording import passing_bounds
from standards.phrases import Phrase

_RUN_IN = Pen(palette.FADED, 1.4)


def torque_chart(plot: TorquePlot, torque: Result | None, width: float, height: float) -> Drawing:
    specified = plot.specified
    shares = [share for share in (torque.lower, torque.upper) if share is not None] if torque else []
    edges = (
        [(specified * (1 + share / 100), Phrase("{} %", short(share, signed=True))) for share in shares]
        if specified
        else []
    )
    curves = [run.curve for run in plot.passes]
    torques = [extreme(curve.y) for curve in curves for extreme in (min, max)]
    chart = Chart(
        width,
        height,
        round_scale((x for curve in curves for x in (curve.x[0], curve.x[-1])), 11),
        round_scale([0, specified or 0, *torques, *(edge for edge, _ in edges)], 8, snap=True),
        has_tags=bool(specified),
    )
    for run in sorted(plot.passes, key=lambda run: run.direction):
        before, judged, after = split_at(
            list(zip(run.curve.x, run.curve.y, strict=True)), run.judged_from, run.judged_to
        )
        chart.line(judged, TRACE_PENS[run.direction], run.direction)
        for run_in in (before, after):
            chart.line(run_in, _RUN_IN, "run-in, not judged")
    if specified:
        chart.level(specified, SPECIFIED, "Tp0")
        chart.tags([(specified, "Tp0"), *edges])
    for edge, _ in edges:
        chart.level(edge, TOLERANCE, "limits")
    for share in passing_bounds(torque) if specified else ():
        chart.level((specified or 0.0) * (1 + share / 100), GUARD, "start of the guard band")
    if len(edges) == 2:
        (low, _), (high, _) = edges
        chart.area([(chart.x.low, low), (chart.x.high, low), (chart.x.high, high), (chart.x.low, high)], BAND)
    if plot.worst:
        chart.dots([plot.worst], Pen(palette.INK, 1), radius=3.5)
    return chart.drawing("Position [mm]" if plot.axis == "position" else "Time [s]", "Drag torque [Nm]")
