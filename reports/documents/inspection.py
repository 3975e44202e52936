"""The conformance report of one part, which is a certificate once it is issued; and the limits for one."""

from collections.abc import Iterator, Sequence
from itertools import count, zip_longest

from reports import wording
from reports.digits import percent
from reports.documents import certificate, whose
from reports.documents.blocks import (
    Banner,
    Block,
    Cell,
    Column,
    Detail,
    Document,
    Facts,
    Paragraph,
    Section,
    Table,
    listing,
)
from reports.documents.figures import record_figures
from reports.documents.parts import LONGEST_FIELD, field_facts, named, names_of, open_points, questions, results_table
from reports.documents.screw import screw_figure
from reports.language import Language
from reports.names import name_text
from reports.records.inspection import ColumnRead, Field, Input, Limits, Record, Result, TableRead
from standards.phrases import Phrase, joined
from standards.verdicts import Verdict

# The heading, the departures and the results say the other terms already.
_TERMS_SHOWN = ("class", "standard", "material", "fit", "compensation")
_SHOWN_ELSEWHERE = ("remarks", "kind", "slips", "set_aside")


def inspection_document(record: Record) -> Document:
    issued = record.certificate
    return Document(
        (block for part in (_summary, _details) for block in part(record)),
        record.lang,
        certificate.title(record),
        _item(record),
        (certificate.number_text(record.number, issued), wording.verdict_text(record.verdict)),
        record.software,
        author=issued.issuer.name if issued else "",
        made=issued.issued if issued else "",
        record=record,
    )


def limits_document(limits: Limits, lang: Language = "en") -> Document:
    columns = (
        Column(Phrase("Characteristic"), 25),
        Column(Phrase("Limit"), 15, "figures"),
        Column(Phrase("Required"), 10),
        Column(Phrase("Source, or why there is no limit"), 50, "small"),
    )
    rows = [
        (
            named(result),
            wording.result_figures(result)[1],
            Phrase("waived") if result.verdict == Verdict.WAIVED else Phrase("yes") if result.required else "",
            result.source or result.reason,
        )
        for result in limits.results
    ]
    blocks = (
        Paragraph(Phrase("Limits for {}", limits.basis), "title"),
        listing(Phrase("The sources disagree"), map(wording.difference_text, limits.differences), "alarm"),
        Table(columns, rows),
        listing(Phrase("Departures from the standard"), limits.departures),
        listing(Phrase("Notes"), (*limits.notes, wording.CATALOGUE_NOTICE)),
    )
    return Document(blocks, lang)


def _item(record: Record) -> str:
    return joined(" ", (record.item, str(record.spec.get("serial", ""))))


def _summary(record: Record) -> Iterator[Block]:
    """The first page: the verdict and its reason, the part, the results, the drawing, and what is declared."""
    yield from certificate.heading(
        certificate.title(record), certificate.subtitle(record), record.number, record.certificate
    )
    yield Paragraph(_follows_text(record))
    subject, reasons = Phrase("{}, {}", _item(record), record.basis), (record.reason, wording.best_class_text(record))
    yield Banner(record.verdict, subject, certificate.meaning(record), reasons)
    yield questions(record.questions)
    differences = (wording.clipped(wording.difference_text(difference)) for difference in record.differences)
    yield listing(Phrase("The sources disagree"), differences, "alarm")
    yield listing(Phrase("Departures from the standard"), record.departures)
    about = [(Phrase("Measurements"), ", ".join(file.name for file in record.inputs))]
    about += [(Phrase("Attached, not judged"), ", ".join(file.name for file in record.attachments))] * bool(
        record.attachments
    )
    about += [(Phrase("Remarks"), str(record.spec["remarks"]))] if record.spec.get("remarks") else []
    facts = Facts([(label, wording.clipped(text)) for label, text in about])
    per_result = ("measured_by", "instrument") if whose.has_several_benches(record) else ()
    fields = (field for field in record.fields if _is_shown(field) and field.name not in per_result)
    yield Detail([Section(Phrase("Part"), [field_facts(fields), facts])])
    shown = list(filter(wording.is_prominent, record.results))
    yield Section(Phrase("Results"), [results_table(shown, with_whose=len(whose.parties(record)) > 1)])
    yield Paragraph(joined(" ", whose.benches(record)), "caption")
    if missing := names_of(filter(wording.is_missing, record.results)):
        yield Paragraph(Phrase("Not measured, and not covered by the verdict: {}.", missing), "caption")
    if screw := screw_figure(record.results, record.spec):
        yield Detail([screw], is_for_print=True)
    yield from certificate.approval(record.certificate)
    yield listing(Phrase("Set aside"), map(wording.aside_text, record.set_aside))
    rule = joined(
        " ", (Phrase("Decision rule: {}", certificate.rule_text(record)), certificate.uncertainty_text(record))
    )
    if record.certificate:
        yield Detail([Section(Phrase("Declaration"), [Facts([*certificate.declarations(record, record.certificate)])])])
    elif record.spec.get("decision_rule", "simple") == "simple" and not any(
        result.uncertainty for result in record.results
    ):
        yield Detail([Paragraph(joined(" ", (rule, wording.CATALOGUE_NOTICE)), "small")])
    else:
        yield Paragraph(joined(" ", (rule, wording.CATALOGUE_NOTICE)), "small")


def _follows_text(record: Record) -> str:
    if not record.follows:
        return ""
    return Phrase(
        "Inspected again after rework: this follows nonconformance {} and document {}. Nothing is taken over from it.",
        record.follows.nonconformance,
        Phrase("No. {}", record.follows.shown_number),
    )


def _is_shown(field: Field) -> bool:
    if field.origin == "default" or field.name in _SHOWN_ELSEWHERE or "." in field.name:
        return False
    return field.group != "terms" or field.name in _TERMS_SHOWN


def _details(record: Record) -> Iterator[Block]:
    results, missing = record.results, list(filter(wording.is_missing, record.results))
    yield from record_figures(record)
    yield open_points(results)
    repeated = _readings([result for result in results if len(result.readings) > 1 and wording.is_prominent(result)])
    yield Detail([Section(Phrase("Results with several readings"), [repeated])])
    names, half = list(map(named, missing)), (len(missing) + 1) // 2
    unmeasured = Table([Column("", 50)] * 2, list(zip_longest(names[:half], names[half:], fillvalue=Cell())))
    hints = [Paragraph(hint, "caption") for hint in wording.measuring_hints(missing)]
    yield Section(Phrase("Not measured"), [Detail([unmeasured]), *hints] if missing else [])
    inapplicable = _inapplicable([result for result in results if result.verdict == Verdict.NOT_APPLICABLE])
    yield Detail([Section(Phrase("Not applicable"), [inapplicable])])
    yield listing(Phrase("Notes"), (*record.notes, *_long_fields(record)))
    read = [Detail([*_input(file, "{}", is_one_of_several=len(record.inputs) > 1)]) for file in record.inputs]
    read += [Detail([*_input(record.order, "Order: {}")])] if record.order else []
    layouts = [block for layout in record.layouts for block in _input(layout, "Layout: {}")]
    read += [Detail([*_input(file, "Attached: {}")]) for file in record.attachments]
    yield Section(Phrase("How the input was read"), [*read, *layouts])
    yield certificate.ending(record.number, record.certificate)


def _readings(results: Sequence[Result]) -> Table:
    rows = []
    for result in results:
        numbers = count(1)
        for reading in result.readings:
            verdict = "" if reading.verdict == Verdict.NOT_APPLICABLE else wording.verdict_text(reading.verdict)
            figures = wording.value_and_limit(reading.value, reading.lower, reading.upper, result.unit)
            where = reading.where or Phrase("reading {}", next(numbers))
            if len({(other.measured_by, other.instrument) for other in result.readings}) > 1:
                where = joined(
                    ", ", (whose.whose_text(reading), wording.clipped(reading.instrument, 80), reading.where)
                )
            mark = Cell(verdict, verdict=reading.verdict)
            rows.append((name_text(result.id), where, *figures, percent(reading.used), mark))
    columns = (
        Column(Phrase("Characteristic"), 18),
        Column(Phrase("Where"), 26),
        Column(Phrase("Value"), 13, "figures"),
        Column(Phrase("Limit"), 20, "figures"),
        Column(Phrase("Used"), 9, "figures"),
        Column(Phrase("Verdict"), 14, "verdict"),
    )
    return Table(columns, rows)


def _inapplicable(results: Sequence[Result]) -> Table:
    columns = (
        Column(Phrase("Characteristic"), 49),
        Column(Phrase("For information"), 13, "figures"),
        Column("", 38, "small"),
    )
    return Table(columns, [(named(result), wording.result_figures(result)[0], result.reason) for result in results])


def _long_fields(record: Record) -> Iterator[str]:
    """In full, what the first page has cut short."""
    for field in record.fields:
        if len(field.shown) > (wording.LONGEST_CELL if field.name == "remarks" else LONGEST_FIELD):
            yield Phrase("{}, in full: {}", field.label, field.shown)


def _input(file: Input, role: str, *, is_one_of_several: bool = False) -> Iterator[Block]:
    name = Phrase(role, file.name)
    yield Paragraph(name if file.typed else Phrase("{} · SHA-256 {}", name, file.sha256), "caption")
    yield Paragraph(wording.clipped(whose.input_text(file)) if is_one_of_several else "", "small")
    yield Table((Column("", 12), Column("", 33, "small"), Column("", 55, "small")), [*map(_table_read, file.tables)])


def _table_read(table: TableRead) -> tuple[str, str, str]:
    sheet = "" if table.sheet is None else Phrase("sheet '{}'", table.sheet)
    extent = joined(", ", (sheet, table.rows, Phrase("{} read ({})", table.count, table.form)))
    return (
        Phrase("fields" if table.content == "part" else table.content),
        extent,
        joined("; ", map(_column, table.columns)),
    )


def _column(column: ColumnRead) -> str:
    place = Phrase("{} ({})", column.place, column.heading) if column.heading else column.place
    return Phrase("{} as {}", place, Phrase("{} in {}", column.meaning, column.unit) if column.unit else column.meaning)
