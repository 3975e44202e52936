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
from standards.phrases import Phrase, joined


def traces(record: Record) -> Iterator[Flowable]:
    results = {result.id: result for result in record.results}
    if travel := record.travel:
        chart = travel_chart(travel, results.get("e"), text.WIDTH, 215, with_band="vu" in results)
        figures = _figures(results.get(name) for name in ("e", "vu", "v300", "e300"))
        yield figure("Lead error", chart, joined(" ", (figures, *_travel_caption(travel))))
    if revolution := record.revolution:
        chart = revolution_chart(revolution, results.get("v2pi"), text.WIDTH, 115)
        caption = joined(" ", (_figures([results.get("v2pi")]), Phrase("From: {}.", revolution.where)))
        yield figure("The worst revolution", chart, caption)
    if torque := record.torque:
        chart = torque_chart(torque, results.get("torque"), text.WIDTH, 160)
        yield figure(
            "Preload drag torque", chart, joined(" ", (_figures([results.get("torque")]), *_torque_caption(torque)))
        )


def _figures(results: Iterable[Result | None]) -> str:
    """Such as `e = +44.2 µm (limit ± 40 µm).`"""
    parts = [
        Phrase(
            "{} = {} (limit {}; as reported)" if one.reported else "{} = {} (limit {})",
            one.id,
            *wording.result_figures(one),
        )
        for one in results
        if one and one.value is not None and one.source
    ]
    return Phrase("{}.", joined("; ", parts)) if parts else ""


def _travel_caption(plot: TravelPlot) -> Iterator[str]:
    sampled = (
        Phrase(
            "{} {} points{}",
            Phrase(one.direction),
            one.points,
            Phrase(", the mean of {} runs", one.runs) if one.runs > 1 else "",
        )
        for one in plot.directions
    )
    yield Phrase(
        "Useful travel from {} to {} mm; {} mean line; {}.",
        short(plot.start),
        short(plot.end),
        Phrase(plot.mean_line),
        joined("; ", sampled),
    )
    if plot.mean_reversal is not None and plot.greatest_reversal is not None:
        mean, greatest = (quantity(value, "µm", signed=True) for value in (plot.mean_reversal, plot.greatest_reversal))
        yield Phrase("Reversal (forward minus reverse), for information: mean {}, greatest {}.", mean, greatest)


def _torque_caption(plot: TorquePlot) -> Iterator[str]:
    if plot.specified:
        yield Phrase("Tp0 = {} Nm.", short(plot.specified, 4))
        yield Phrase("The ring marks the trace's worst point.") if plot.worst else ""
    for one in plot.directions:
        way = Phrase("{} ({} passes)", Phrase(one.direction), one.passes) if one.passes > 1 else Phrase(one.direction)
        yield Phrase(
            "Torque {}: mean {:.3f}, least {:.3f}, greatest {:.3f} Nm.", way, one.mean, one.least, one.greatest
        )
