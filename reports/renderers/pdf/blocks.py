"""A document's blocks as what reportlab lays out on pages."""

import io
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from reportlab.lib.enums import TA_CENTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import CondPageBreak, Flowable, Image, KeepTogether

from reports import fonts, palette, wording
from reports.documents import blocks
from reports.documents.blocks import Banner, Block, Cell, Column, Facts, Table, as_cell
from reports.names import is_in_words
from reports.records.inspection import Issuer
from reports.renderers.pdf import text
from reports.renderers.pdf.graphics import Chart, Gauge, Shrinking
from standards.verdicts import Verdict

_VERDICT = ParagraphStyle("verdict", text.BODY, fontName=fonts.BOLD, fontSize=16, leading=19, alignment=TA_CENTER)
_LEAD = ParagraphStyle("lead", text.SUBTITLE, textColor=palette.INK, spaceAfter=0)
_PARAGRAPHS = {
    "title": text.TITLE,
    "subtitle": text.SUBTITLE,
    "lead": _LEAD,
    "alarm": ParagraphStyle("alarm", _LEAD, fontName=fonts.BOLD, textColor=palette.RED),
    "body": text.BODY,
    "caption": text.CAPTION,
    "small": ParagraphStyle("notice", text.SMALL, spaceBefore=3),
}
# Room for a heading and the first lines under it, in points.
_SECTION_START, _CHAPTER_START = 90, 300
_LOGO_BOX, _PHOTO_BOX = (150, 46), (text.WIDTH, 300)
# reportlab lays a table out anew for every page, which takes long for a long one.
_ROWS_TO_A_TABLE = 200
_LONGEST_FACT = 4000
_CLOSE_ROWS = text.padding("TOP", 1.5), text.padding("BOTTOM", 2)


def flowables(some: Iterable[Block]) -> Iterator[Flowable]:
    for block in (block for block in some if not blocks.is_empty(block)):
        match block:
            case blocks.Paragraph():
                yield text.paragraph(block.text, _PARAGRAPHS[block.style])
            case blocks.Items():
                yield from text.bullets(as_cell(line).text for line in block.lines)
            case blocks.Detail():
                yield from flowables(block.blocks)
            case blocks.Section():
                is_chapter, colour = (
                    block.style == "chapter",
                    palette.RED if block.style in ("alarm", "questions") else palette.INK,
                )
                yield CondPageBreak(_CHAPTER_START if is_chapter else _SECTION_START)
                yield text.marked_up(text.strong(block.title, colour), text.CHAPTER if is_chapter else text.HEADING)
                yield from flowables(block.blocks)
            case blocks.Figure(style="screw"):
                # It explains itself, and the first page has no room for a title.
                yield Shrinking(block.draw(text.WIDTH))
            case blocks.Figure():
                title, caption = text.paragraph(block.title, text.HEADING), block.caption
                yield KeepTogether([title, Chart(block.draw(text.WIDTH)), text.paragraph(caption, text.CAPTION)])
            case blocks.Picture():
                photo = Image(io.BytesIO(block.jpeg), *_PHOTO_BOX, kind="proportional", hAlign="LEFT")
                yield KeepTogether([photo, text.paragraph(wording.clipped(block.caption), text.CAPTION)])
            case blocks.Letterhead():
                yield _letterhead(block.issuer)
            case Banner():
                yield _banner(block)
            case Facts():
                yield _facts(block)
            case Table():
                yield from _tables(block)


def _letterhead(issuer: Issuer) -> Flowable:
    name = [text.marked_up(text.strong(issuer.name), text.BODY), text.paragraph(issuer.address, text.CELL)]
    logo = Image(io.BytesIO(issuer.logo), *_LOGO_BOX, kind="proportional", hAlign="RIGHT") if issuer.logo else ""
    looks = ("LEFTPADDING", (0, 0), (0, 0), 0), ("ALIGN", (1, 0), (1, 0), "RIGHT"), text.padding("BOTTOM", 6)
    table = text.table([[name, logo]], (66, 34), *looks)
    table.spaceAfter = 8
    return table


def _banner(banner: Banner) -> Flowable:
    colour, headline = palette.verdict_colour(banner.verdict), wording.headline(banner.verdict)
    size = min(16, 0.21 * text.WIDTH / max(stringWidth(word, fonts.BOLD, 1) for word in headline.split()))
    word = text.marked_up(text.strong(headline, palette.PAPER), ParagraphStyle("verdict", _VERDICT, fontSize=size))
    reasons = (text.paragraph(reason) for reason in banner.reasons)
    return text.table(
        [[word, [text.marked_up(text.strong(banner.meaning), text.BODY), *reasons]]],
        (23, 77),
        ("BACKGROUND", (0, 0), (0, 0), colour),
        ("BOX", (0, 0), (-1, -1), 1.2, colour),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("LEFTPADDING", (1, 0), (1, 0), 9),
        ("RIGHTPADDING", (1, 0), (1, 0), 9),
        text.padding("TOP", 6),
        text.padding("BOTTOM", 7),
    )


def _facts(facts: Facts) -> Flowable:
    def cells(label: str, value: Cell) -> list[Flowable]:
        markup = text.escaped(wording.clipped(value.text, _LONGEST_FACT))
        beside = f"&nbsp; {text.quiet(value.under)}" if value.under else ""
        return [text.marked_up(text.quiet(label), text.CELL), text.marked_up(markup + beside, text.CELL)]

    rows = [cells(label, as_cell(value)) for label, value in facts.rows]
    if facts.style != "short":
        return text.table(rows, (16, 84), text.padding("TOP", 26 if facts.style == "to sign" else 2))
    # They are read downwards.
    half = (len(rows) + 1) // 2
    pairs = [[*left, *(right or ("", ""))] for left, right in zip_longest(rows[:half], rows[half:])]
    return text.table(pairs, (16, 33, 18, 33), text.padding("TOP", 1), text.padding("BOTTOM", 1.5))


def _tables(table: Table) -> Iterator[Flowable]:
    columns = table.columns
    head = [
        text.paragraph(column.heading, text.SMALL_RIGHT if column.style == "figures" else text.SMALL)
        for column in columns
    ]
    head = head if any(column.heading for column in columns) else []
    for start in range(0, len(table.rows), _ROWS_TO_A_TABLE):
        rows = [list(map(as_cell, row)) for row in table.rows[start : start + _ROWS_TO_A_TABLE]]
        shaded = [
            ("BACKGROUND", (0, place), (-1, place), palette.WASH)
            for place, row in enumerate(rows, bool(head))
            if any(cell.verdict == Verdict.FAIL for cell in row)
        ]
        cells = [list(map(_cell, row, columns)) for row in rows]
        yield text.table(cells, [column.share for column in columns], *shaded, *_CLOSE_ROWS, head=head)


def _cell(cell: Cell, column: Column) -> list[Flowable]:
    if column.style == "gauge":
        return [Gauge(*cell.gauge, cell.verdict)] if cell.gauge and cell.verdict else []
    is_figure, words = column.style == "figures", wording.clipped(cell.text)
    markup = text.strong(words, palette.verdict_colour(cell.verdict)) if cell.verdict else text.escaped(words)
    if cell.name:
        # An id that is words says no more than its title.
        is_worded = is_in_words(cell.name)
        markup = text.strong(words) if is_worded else f"{text.strong(wording.clipped(cell.name))}&nbsp; {markup}"
    first = text.marked_up(markup, text.FIGURE if is_figure else text.SMALL if column.style == "small" else text.CELL)
    under = [wording.clipped(cell.under)] if cell.under else []
    return [first, *(text.paragraph(line, text.SMALL_RIGHT if is_figure else text.SMALL) for line in under)]
