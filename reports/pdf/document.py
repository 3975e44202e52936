"""The conformance report, from the record alone."""

from reports.pdf.details import details
from reports.pdf.pages import build
from reports.pdf.summary import summary
from reports.pdf.traces import traces
from reports.record import Record


def render(record: Record) -> bytes:
    story = [*summary(record), *traces(record), *details(record)]
    subject = f"{record.item} {record.spec.get('serial', '')}"
    return build(story, "Conformance report", subject, record.verdict, record.software)
