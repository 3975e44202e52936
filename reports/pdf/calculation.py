"""The calculation sheet of a sizing."""

from collections.abc import Iterator, Sequence

from reportlab.platypus import Flowable, Paragraph

from reports import wording
from reports.charts.span import span_chart
from reports.digits import NOTHING, short
from reports.pdf import text
from reports.pdf.blocks import fields_table, figure, results_table, section, verdict_box
from reports.pdf.pages import build
from reports.record import Result
from reports.sizing import Calculation
from standards.verdicts import Verdict

_MEANINGS = {
    Verdict.PASS: "The part meets the duty in every check.",
    Verdict.FAIL: "The part does not meet the duty.",
    Verdict.INCOMPLETE: "Not every check could be made.",
    Verdict.NOT_APPLICABLE: "The figures are calculated. No limit is set for them.",
}


def render_calculation(calculation: Calculation) -> bytes:
    story = list(_story(calculation))
    return build(story, "Calculation sheet", calculation.item, calculation.verdict, calculation.software)


def _story(calculation: Calculation) -> Iterator[Flowable]:
    checks, others = wording.checks_and_figures(calculation.results)
    yield text.paragraph("Calculation sheet", text.TITLE)
    yield text.paragraph(calculation.item, text.SUBTITLE)
    yield verdict_box(calculation.verdict, _MEANINGS[calculation.verdict], [calculation.reason])
    yield from section(
        "Part and duty", [fields_table([one for one in calculation.fields if one.name != "designation"])]
    )
    if len(calculation.phases) > 1:
        rows = [
            [
                text.cell(str(number)),
                *(
                    text.cell(NOTHING if value is None else short(value), text.FIGURE)
                    for value in (phase.force, phase.speed, phase.share)
                ),
            ]
            for number, phase in enumerate(calculation.phases, 1)
        ]
        yield from section(
            "Duty cycle",
            [text.table(rows, (1, 1, 1, 1), headings=("Phase", ">Force [N]", ">Speed [rpm]", ">Share [%]"))],
        )
    yield from section("Checks", [results_table(checks, margins=True)] if checks else [])
    yield from section("Figures", [_figures(others)] if others else [])
    yield from section("Open points", text.bullets(wording.open_points(checks)))
    for curve in calculation.curves:
        caption = "The dot is the duty." if curve.demand is not None else ""
        yield figure(
            f"Permissible {curve.title.split(' [')[0].lower()} against span",
            span_chart(curve, text.WIDTH, 190),
            caption,
        )
    yield from section("Notes", text.bullets(calculation.notes))


def _figures(results: Sequence[Result]) -> Flowable:
    rows = [
        [
            Paragraph(f"{text.strong(result.id)}&nbsp; {text.escaped(result.title)}", text.CELL),
            text.cell(wording.result_figures(result)[0], text.FIGURE),
            "",
            text.cell(result.reason or result.source, text.SMALL),
        ]
        for result in results
    ]
    return text.table(rows, (36, 14, 2, 48))
