"""The report's pages, from the record alone: no clock and no random number goes into them."""

import io
from functools import partial

from reportlab.lib.pagesizes import A4
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate

from reports import fonts, palette, wording
from reports.pdf import text
from reports.pdf.details import details
from reports.pdf.summary import summary
from reports.pdf.traces import traces
from reports.record import Record

_FOOTER_Y = 28
_PAGE_COUNT = "pages"


class _CountingCanvas(Canvas):
    """Each page refers to a form for the number of pages, which is drawn when that is known."""

    def save(self) -> None:
        self.beginForm(_PAGE_COUNT)
        self.setFont(fonts.REGULAR, text.SMALL.fontSize)
        self.setFillColor(palette.QUIET)
        self.drawString(0, 0, str(self.getPageNumber() - 1))
        self.endForm()
        super().save()


def render(record: Record) -> bytes:
    fonts.load_text_fonts()
    subject = text.clipped(wording.printable(f"{record.item} {record.spec.get('serial', '')}"), 50)
    stream = io.BytesIO()
    frame = Frame(text.MARGIN, 46, text.WIDTH, A4[1] - 86, leftPadding=0, rightPadding=0, topPadding=0, bottomPadding=0)
    document = BaseDocTemplate(
        stream,
        pagesize=A4,
        pageTemplates=[PageTemplate(frames=[frame], onPage=partial(_footer, record, subject))],
        invariant=True,
        initialFontName=fonts.REGULAR,
        lang="en",
        title=f"Conformance report: {subject}",
        subject=record.basis,
        author="",
        creator=record.software,
    )
    document.build([*summary(record), *traces(record), *details(record)], canvasmaker=_CountingCanvas)
    return stream.getvalue()


def _footer(record: Record, subject: str, canvas: Canvas, document: BaseDocTemplate) -> None:
    canvas.saveState()
    line = text.paragraph(f"{subject} · {wording.verdict_text(record.verdict)} · {record.software}", text.SMALL)
    height = line.wrap(text.WIDTH - 70, 30)[1]
    line.drawOn(canvas, text.MARGIN, _FOOTER_Y + text.SMALL.fontSize - height)
    page, right = f"Page {canvas.getPageNumber()} of ", text.MARGIN + text.WIDTH
    right -= stringWidth("00", fonts.REGULAR, text.SMALL.fontSize)
    canvas.setFont(fonts.REGULAR, text.SMALL.fontSize)
    canvas.setFillColor(palette.QUIET)
    canvas.drawRightString(right, _FOOTER_Y, page)
    canvas.translate(right, _FOOTER_Y)
    canvas.doForm(_PAGE_COUNT)
    canvas.restoreState()
