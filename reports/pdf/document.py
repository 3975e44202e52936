"""The conformance report or the issued document, from the record alone."""

from reports import statements, wording
from reports.language import rendering_in
from reports.pdf.details import details
from reports.pdf.pages import Cover, build
from reports.pdf.summary import summary
from reports.pdf.traces import traces
from reports.record import Record
from standards.phrases import joined


def render(record: Record) -> bytes:
    cover = Cover(
        title=statements.title(record),
        subject=joined(" ", (record.item, str(record.spec.get("serial", "")))),
        remarks=(statements.number_text(record.number), wording.verdict_text(record.verdict)),
        software=record.software,
        lang=record.lang,
        author=record.certificate.issuer.name if record.certificate else "",
        attachment=record.to_json().encode(),
    )
    with rendering_in(record.lang):
        return build([*summary(record), *traces(record), *details(record)], cover)
