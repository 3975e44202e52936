"""The charts, each with the figures that belong to it."""

from collections.abc import Iterable, Iterator

from reportlab.platypus import Flowable

from reports import wording
from reports.charts.torque import torque_chart
from reports.charts.travel import revolution_chart, travel_chart
from reports.digits import quantity, short
from reports.pdf import text
from reports.pdf.blocks import figure
from reports.plots import TorquePlot, TravelPlot
from reports.record import Record, Result


def traces(record: Record) -> Iterator[Flowable]:
    results = {result.id: result for result in record.results}
    if travel := record.travel:
        chart = travel_chart(travel, results.get("e"), text.WIDTH, 215)
        figures = _figures(results.get(name) for name in ("e", "vu", "v300", "e300"))
        yield figure("Lead error", chart, f"{figures} {_travel_caption(travel)}")
    if revolution := record.revolution:
        chart = revolution_chart(revolution, results.get("v2pi"), text.WIDTH, 115)
        yield figure("The worst revolution", chart, f"{_figures([results.get('v2pi')])} From: {revolution.where}.")
    if torque := record.torque:
        chart = torque_chart(torque, results.get("torque"), text.WIDTH, 160)
        yield figure("Preload drag torque", chart, _torque_caption(torque, results.get("torque")))


def _figures(results: Iterable[Result | None]) -> str:
    """Such as `e = +44.2 µm (± 40 µm).`"""
    parts = []
    for result in results:
        if result and result.value is not None and result.source:
            value, limit = wording.result_figures(result)
            parts.append(f"{result.id} = {value} (limit {limit}{'; as reported' if result.reported else ''})")
    return f"{'; '.join(parts)}." if parts else ""


def _travel_caption(plot: TravelPlot) -> str:
    sampled = "; ".join(
        f"{one.direction} {one.points} points" + (f", the mean of {one.runs} runs" if one.runs > 1 else "")
        for one in plot.directions
    )
    caption = f"Useful travel from {short(plot.start)} to {short(plot.end)} mm; {plot.mean_line} mean line; {sampled}."
    if plot.mean_reversal is None or plot.greatest_reversal is None:
        return caption
    mean, greatest = (quantity(value, "µm", signed=True) for value in (plot.mean_reversal, plot.greatest_reversal))
    return f"{caption} Reversal (forward minus reverse), for information: mean {mean}, greatest {greatest}."


def _torque_caption(plot: TorquePlot, result: Result | None) -> str:
    sentences = [_figures([result])]
    if plot.specified:
        sentences.append(
            f"Tp0 = {short(plot.specified, 4)} Nm." + (" The ring marks the trace's worst point." if plot.worst else "")
        )
    sentences += [
        f"{one.direction.capitalize()}, {one.passes} {'pass' if one.passes == 1 else 'passes'}: mean {one.mean:.3f}, "
        f"least {one.least:.3f}, greatest {one.greatest:.3f} Nm."
        for one in plot.directions
    ]
    return " ".join(sentences)
