"""The first page: the part, the verdict and its reason, and each characteristic."""

from collections.abc import Iterator

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph

from reports import palette, wording
from reports.pdf import text
from reports.pdf.blocks import fields_table, results_table, verdict_box
from reports.record import Field, Record
from standards.verdicts import Verdict

_MEANINGS = {
    Verdict.PASS: "The part conforms in all that was judged.",
    Verdict.FAIL: "The part does not conform.",
    Verdict.INCOMPLETE: "Conformity is not shown.",
}
# The heading, the departures and the results say these already.
_TERMS_SHOWN = ("class", "standard", "material", "fit", "compensation")


def summary(record: Record) -> Iterator[Flowable]:
    yield text.paragraph("Conformance report", text.TITLE)
    yield text.paragraph(f"{record.item}, judged against {record.basis}", text.SUBTITLE)
    yield verdict_box(
        record.verdict, _MEANINGS.get(record.verdict, ""), [record.reason, wording.best_class_text(record)]
    )
    if record.differences:
        yield Paragraph(text.strong("The sources disagree", palette.RED), text.HEADING)
        yield from text.bullets(text.clipped(wording.difference_text(one)) for one in record.differences)
    if record.departures:
        yield text.paragraph("Departures from the standard", text.HEADING)
        yield from text.bullets(record.departures)
    if fields := [field for field in record.fields if _is_shown(field)]:
        yield text.paragraph("Part", text.HEADING)
        yield fields_table(fields)
    files = text.clipped(", ".join(file.name for file in record.inputs))
    yield Paragraph(f"{text.quiet('Measurements')}&nbsp; {text.escaped(files)}", text.CAPTION)
    if remarks := record.spec.get("remarks"):
        yield Paragraph(f"{text.quiet('Remarks')}&nbsp; {text.escaped(text.clipped(str(remarks)))}", text.CAPTION)
    if results := [result for result in record.results if wording.is_prominent(result)]:
        yield text.paragraph("Results", text.HEADING)
        yield results_table(results)
    if missing := [result.id for result in record.results if wording.is_missing(result)]:
        yield text.paragraph(f"Not measured, and not covered by the verdict: {', '.join(missing)}.", text.CAPTION)
    rule = f"Decision rule: {record.spec.get('decision_rule', 'simple')}. A value equal to its limit passes."
    yield text.paragraph(f"{rule} {wording.CATALOGUE_NOTICE}", ParagraphStyle("notice", text.SMALL, spaceBefore=3))


def _is_shown(field: Field) -> bool:
    return (
        field.origin != "default" and field.name != "remarks" and (field.group != "terms" or field.name in _TERMS_SHOWN)
    )
