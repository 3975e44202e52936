"""The results and the traces of one inspection."""

from collections.abc import Iterator

from reports import wording
from reports.documents import certificate, whose
from reports.language import rendering_in
from reports.records.inspection import Input, Record, Result
from reports.records.plots import Curve, TorquePlot, TravelPlot
from reports.renderers.workbook.sheets import (
    AMBER,
    BLACK,
    BLUE,
    ORANGE,
    VIOLET,
    Line,
    Value,
    add_rows,
    add_traces,
    new_book,
    saved,
)
from standards.phrases import Phrase, joined

_TRACE_COLOURS = {"forward": BLUE, "reverse": ORANGE}
_HEADINGS = (
    *("id", "Characteristic", "Value", "Unit", "Lower limit", "Upper limit", "Used", "Uncertainty U"),
    *("Probability of conformance", "Verdict", "Where", "Source of the limit", "Reason"),
    *("Measured by", "Instrument"),
)


def render_workbook(record: Record) -> bytes:
    book, results = new_book(record.software), {result.id: result for result in record.results}
    with rendering_in(record.lang):
        add_rows(book, "Summary", _summary(record), (32, 110))
        rows = [tuple(map(Phrase, _HEADINGS)), *map(_row, record.results)]
        sheet = add_rows(book, "Results", rows, (16, 36, 10, 8, 12, 12, 11, 14, 19, 18, 28, 50, 50, 14, 28))
        for row in sheet.iter_rows(min_row=2):
            row[6].number_format, row[8].number_format = "0%", "0.0%"
        if record.travel:
            add_traces(
                book,
                "Lead error",
                _travel_lines(record.travel, results.get("e")),
                "Position [mm]",
                "Travel deviation [µm]",
            )
        if record.revolution:
            trace = (Phrase("trace"), record.revolution.curve, BLUE, False)
            add_traces(book, "The worst revolution", [trace], "Angle [°]", "From the mean line [µm]")
        if torque := record.torque:
            axis = "Position [mm]" if torque.axis == "position" else "Time [s]"
            add_traces(book, "Drag torque", _torque_lines(torque, results.get("torque")), axis, "Drag torque [Nm]")
    return saved(book)


def _summary(record: Record) -> list[tuple[str, str]]:
    per_result = ("measured_by", "instrument") if whose.has_several_benches(record) else ()
    return [
        (certificate.title(record), certificate.subtitle(record)),
        (
            "",
            joined(
                " ",
                (certificate.copy_text(record.number, record.certificate), certificate.others_text(record.certificate)),
            ),
        ),
        (Phrase("Verdict"), wording.headline(record.verdict)),
        (Phrase("Reason"), joined(" ", (record.reason, wording.best_class_text(record)))),
        (Phrase("Decision rule"), joined(" ", (certificate.rule_text(record), certificate.uncertainty_text(record)))),
        *((Phrase("Questions"), wording.question_text(question)) for question in record.questions),
        *((Phrase("Set aside"), wording.aside_text(aside)) for aside in record.set_aside),
        *((Phrase("The sources disagree"), wording.difference_text(difference)) for difference in record.differences),
        *((Phrase("Departures from the standard"), departure) for departure in record.departures),
        *((field.label, field.shown) for field in record.fields if field.name not in per_result),
        *((Phrase("Measurements"), bench) for bench in whose.benches(record) if per_result),
        *((Phrase("Notes"), note) for note in (*record.notes, wording.CATALOGUE_NOTICE)),
        *((file.name, _about(file)) for file in (*record.inputs, *filter(None, [record.order]))),
        *((Phrase("Attached: {}", file.name), _about(file)) for file in record.attachments),
        (Phrase("Software"), record.software),
    ]


def _about(file: Input) -> str:
    return joined("; ", ("" if file.typed else f"SHA-256 {file.sha256}", whose.input_text(file)))


def _row(result: Result) -> tuple[Value, ...]:
    figures = (
        result.value,
        result.unit,
        result.lower,
        result.upper,
        result.used,
        result.uncertainty,
        result.probability,
    )
    return (
        result.id,
        result.title,
        *figures,
        wording.verdict_cell(result.verdict),
        result.where,
        result.source,
        result.reason,
        whose.whose_text(result),
        result.instrument,
    )


def _travel_lines(plot: TravelPlot, e: Result | None) -> Iterator[Line]:
    ends = (plot.start, plot.end)
    for direction in plot.directions:
        yield (
            Phrase("{} trace", Phrase(direction.direction)),
            direction.curve,
            _TRACE_COLOURS[direction.direction],
            False,
        )
    governing = next(direction for direction in plot.directions if direction.direction == plot.governing)
    origin, end = (governing.intercept + governing.slope * x for x in ends)
    target, gate = origin + plot.compensation, (plot.end - 0.05 * (plot.end - plot.start), plot.end)
    yield Phrase("mean line"), Curve(ends, (origin, end)), BLACK, False
    yield Phrase("specified line"), Curve(ends, (origin, target)), BLACK, True
    for name, bound in (("+ep", e.upper), ("−ep", e.lower)) if e else ():
        if bound is not None:
            yield name, Curve(gate, (target + bound,) * 2), VIOLET, False
    for bound in wording.passing_bounds(e):
        yield Phrase("start of the guard band"), Curve(gate, (target + bound,) * 2), AMBER, True


def _torque_lines(plot: TorquePlot, torque: Result | None) -> Iterator[Line]:
    for run in plot.passes:
        yield Phrase(run.direction), run.curve, _TRACE_COLOURS[run.direction], False
    if specified := plot.specified:
        ends = (min(run.curve.x[0] for run in plot.passes), max(run.curve.x[-1] for run in plot.passes))
        limits = (
            ((Phrase("Lower limit"), torque.lower, VIOLET), (Phrase("Upper limit"), torque.upper, VIOLET))
            if torque
            else ()
        )
        guards = ((Phrase("start of the guard band"), bound, AMBER) for bound in wording.passing_bounds(torque))
        for name, share, colour in (("Tp0", 0.0, BLACK), *limits, *guards):
            if share is not None:
                yield name, Curve(ends, (specified * (1 + share / 100),) * 2), colour, True
