"""Numbered pages for a story. No clock and no random number goes into them."""

import io
from functools import partial

from reportlab.lib.pagesizes import A4
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from reports import fonts, palette, wording
from reports.pdf import text
from standards.verdicts import Verdict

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


def build(story: list[Flowable], title: str, subject: str, verdict: Verdict, software: str) -> bytes:
    subject = text.clipped(wording.printable(subject), 70)
    stream = io.BytesIO()
    frame = Frame(text.MARGIN, 46, text.WIDTH, A4[1] - 86, leftPadding=0, rightPadding=0, topPadding=0, bottomPadding=0)
    document = BaseDocTemplate(
        stream,
        pagesize=A4,
        pageTemplates=[
            PageTemplate(
                frames=[frame], onPage=partial(_footer, f"{subject} · {wording.headline(verdict).lower()} · {software}")
            )
        ],
        invariant=True,
        initialFontName=fonts.REGULAR,
        lang="en",
        title=f"{title}: {subject}",
        subject="",
        author="",
        creator=software,
    )
    document.build(story, canvasmaker=_CountingCanvas)
    return stream.getvalue()


def _footer(footer: str, canvas: Canvas, document: BaseDocTemplate) -> None:
    canvas.saveState()
    line = text.paragraph(footer, text.SMALL)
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
