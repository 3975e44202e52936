"""Tags for parts and lots, one to a page of 100 by 70 mm. The word says all, since label printers have no colour."""

import io
from collections.abc import Sequence

import segno
from reportlab.lib.enums import TA_CENTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Frame, KeepInFrame

from reports import fonts, palette, wording
from reports.documents.nonconformance import RELEASE_WORDS, number_of
from reports.language import Language, rendering_in
from reports.records.nonconformance import Tag
from reports.renderers.pdf import text
from standards.phrases import Phrase, joined

_WIDTH, _HEIGHT, _MARGIN, _BAND, _CODE = 100 * mm, 70 * mm, 4 * mm, 15 * mm, 28 * mm
_COLOURS = {"accepted": palette.GREEN, "conceded": palette.BLUE, "on-hold": palette.AMBER, "rejected": palette.RED}
_SUBJECT = ParagraphStyle("subject", text.BODY, fontName=fonts.BOLD, fontSize=14, leading=17, spaceAfter=2)
_NUMBER = ParagraphStyle("number", text.BODY, alignment=TA_CENTER)
_LONGEST_FACT, _LONGEST_REASON = 60, 200


def render_tags(tags: Sequence[Tag], lang: Language, day: str, software: str) -> bytes:
    """The PDF. Each tag has the day of its printing, since a decision may be revised."""
    stream = io.BytesIO()
    with fonts.LOCK, rendering_in(lang):
        fonts.load_text_fonts()
        canvas = Canvas(stream, (_WIDTH, _HEIGHT), invariant=True, lang=lang)
        canvas.setTitle(wording.printable(Phrase("Tag")))
        canvas.setCreator(software)
        for tag in tags:
            _band(canvas, tag)
            _words(canvas, tag, day)
            _code(canvas, tag.document.shown_number)
            canvas.showPage()
        canvas.save()
    return stream.getvalue()


def _band(canvas: Canvas, tag: Tag) -> None:
    word, width = wording.printable(RELEASE_WORDS[tag.release]).upper(), _WIDTH - 2 * _MARGIN
    size, bottom = min(26, (width - 2 * _MARGIN) / stringWidth(word, fonts.BOLD, 1)), _HEIGHT - _MARGIN - _BAND
    canvas.setFillColor(_COLOURS[tag.release])
    canvas.rect(_MARGIN, bottom, width, _BAND, stroke=0, fill=1)
    canvas.setFillColor(palette.PAPER)
    canvas.setFont(fonts.BOLD, size)
    canvas.drawCentredString(_WIDTH / 2, bottom + _BAND / 2 - size / 3, word)


def _words(canvas: Canvas, tag: Tag, day: str) -> None:
    entry = tag.document
    facts = (
        (Phrase("Part number"), entry.part_number),
        (Phrase("Supplier"), entry.supplier),
        (Phrase("Lot"), entry.lot if entry.serial else ""),
        (Phrase("Purchase order"), entry.purchase_order),
        (Phrase("Verdict"), Phrase(entry.verdict.replace("-", " "))),
    )
    subject = entry.serial or joined(" ", (Phrase("Lot"), entry.lot))
    lines: list[Flowable] = [text.paragraph(wording.clipped(subject, _LONGEST_FACT), _SUBJECT)]
    for label, fact in (pair for pair in facts if pair[1]):
        markup = f"{text.quiet(label)}&nbsp; {text.escaped(wording.clipped(fact, _LONGEST_FACT))}"
        lines.append(text.marked_up(markup, text.BODY))
    lines += [text.paragraph(wording.clipped(reason, _LONGEST_REASON), text.CAPTION) for reason in tag.reasons[:3]]
    height = _HEIGHT - 2 * _MARGIN - _BAND - 2 * mm
    _fill(canvas, lines, _MARGIN, _WIDTH - 2 * _MARGIN - _CODE, height)
    printed = text.marked_up(text.quiet(Phrase("Printed on {}", wording.date_text(day))), _NUMBER)
    number = text.marked_up(text.strong(joined(" ", (Phrase("Document"), number_of(entry)))), _NUMBER)
    _fill(canvas, [number, printed], _WIDTH - _MARGIN - _CODE, _CODE, height - _CODE)


def _fill(canvas: Canvas, lines: list[Flowable], left: float, width: float, height: float) -> None:
    frame = Frame(left, _MARGIN, width, height, leftPadding=0, rightPadding=0, topPadding=0, bottomPadding=0)
    frame.addFromList([KeepInFrame(width, height, lines, mode="shrink")], canvas)


def _code(canvas: Canvas, content: str) -> None:
    """A QR code with its quiet zone. It is one path, so that no seam shows between its modules."""
    rows = [list(row) for row in segno.make_qr(content, error="q").matrix_iter(border=4)]
    module, left, top = _CODE / len(rows), _WIDTH - _MARGIN - _CODE, _HEIGHT - _MARGIN - _BAND - 2 * mm
    path = canvas.beginPath()
    for down, row in enumerate(rows, 1):
        for across in (across for across, is_dark in enumerate(row) if is_dark):
            path.rect(left + across * module, top - down * module, module, module)
    canvas.setFillGray(0)
    canvas.drawPath(path, stroke=0, fill=1)
