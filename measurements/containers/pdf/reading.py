"""A PDF as one sheet for each page."""

from itertools import accumulate

from measurements.containers.pdf.blocks import Block, Row
from measurements.containers.pdf.continuation import carry_headings
from measurements.containers.pdf.document import opened
from measurements.containers.pdf.glyphs import UNREADABLE
from measurements.containers.pdf.integrity import damaged
from measurements.containers.pdf.layout import lay_out
from measurements.containers.pdf.page import Box, CrowdedPageError, Page, around
from measurements.containers.printouts import without_bar
from measurements.containers.refusals import TYPE_IT_IN, ScanError
from measurements.containers.sheet import MOST_COLUMNS, Area, Hidden, Sheet
from measurements.vocabulary.cells import Broken
from standards.phrases import InputError, Phrase, listed

_PICTURE = Broken("the page is a picture, and was not read", "Type its figures into a template, or set the page aside")
# No more than a scanner's own line, a heading or a page number.
_FEW_CHARACTERS = 100


def read_pdf(content: bytes, file: str) -> tuple[list[Sheet], list[str]]:
    """The sheets, and notes on what is shown but not read."""
    sheets: list[Sheet] = []
    with_curve, with_picture = [], []
    blocks: list[Block] = []
    with opened(content, file) as readers:
        for number, read_page in enumerate(readers, 1):
            try:
                page = read_page()
                if _is_picture(page):
                    sheets.append(Sheet(file, f"page {number}", [[_PICTURE]], form="PDF", page=number))
                    blocks = []
                    continue
                own_blocks, has_curve = lay_out(page)
                blocks = carry_headings(blocks, own_blocks)
                sheets.append(_sheet(file, number, blocks, page))
            except CrowdedPageError as error:
                cure = Phrase("Print only the pages of figures to a new PDF, or ask for its spreadsheet.")
                crowd = Phrase(*error.args)
                raise InputError("{}, page {}: more than {} on one page. {}", file, number, crowd, cure) from None
            except (OverflowError, ValueError) as error:
                # Damage can put a coordinate at infinity, or make it no number at all.
                raise damaged(file) from error
            with_curve += [number] * has_curve
            with_picture += [number] * _has_large_picture(page)
    if not any(sheet.comments or any(sheet.texts()) for sheet in sheets):
        raise ScanError("{}: this PDF is a scan or a picture, with no text that can be read. {}", file, TYPE_IT_IN)
    notes: list[str] = []
    if with_curve:
        notes.append(Phrase("{}, page {}: a curve that is only drawn is not read.", file, listed(with_curve)))
    if with_picture:
        notes.append(Phrase("{}, page {}: what a picture shows is not read.", file, listed(with_picture)))
    return sheets, notes


def _is_picture(page: Page) -> bool:
    """Whether the page shows something, and its text does not tell what."""
    glyphs = [glyph for glyph in page.glyphs if not glyph.text.isspace()]
    seen = sum(not glyph.hidden and glyph.text != UNREADABLE for glyph in glyphs)
    drawing = page.drawing
    if 2 * sum(glyph.text == UNREADABLE for glyph in glyphs) > len(glyphs):
        return True
    if not seen and not page.fields:
        return bool(drawing.pictures) or len(drawing.patches) + len(drawing.strokes) > 10
    covered = sum(picture.box.area for picture in drawing.pictures) / (page.box.area or 1)
    # Text that a program guessed from a scan lies unseen on or behind it; a letterhead has real text on top.
    is_guessed = 2 * seen < len(glyphs)
    is_mute = seen < _FEW_CHARACTERS and not page.fields
    is_scan = covered > 0.5 and (is_mute or _is_behind_pictures(page))
    # Letters that were turned into outlines.
    is_outlined = seen < _FEW_CHARACTERS and sum(not patch.opaque for patch in drawing.patches) > 2 * _FEW_CHARACTERS
    return is_scan or is_outlined or (is_guessed and covered > 0.15)


def _is_behind_pictures(page: Page) -> bool:
    large = [picture for picture in page.drawing.pictures if picture.box.area > 0.9 * page.box.area]
    return any(all(paint.order < picture.order for paint in page.drawing.paints.values()) for picture in large)


def _has_large_picture(page: Page) -> bool:
    """Whether the page has a picture that is larger than a logo or a signature, and no background to the text."""
    large = [picture.box for picture in page.drawing.pictures if picture.box.area > 0.08 * page.box.area]
    return any(sum(box.holds(glyph.box.centre) for glyph in page.glyphs) < _FEW_CHARACTERS for box in large)


def _sheet(file: str, number: int, blocks: list[Block], page: Page) -> Sheet:
    source: list[Row] = [row for block in blocks for row in ({}, *block.rows)][1:]
    # Where a cell has both, its unseen text gets a row of its own below, so that neither passes for the other.
    mixed = [{column for column, entry in row.items() if entry.text() and entry.text(hidden=True)} for row in source]
    starts = [0, *accumulate(1 + bool(columns) for columns in mixed)]
    width = max((column + entry.width for row in source for column, entry in row.items()), default=0)
    if width > MOST_COLUMNS:
        raise CrowdedPageError("{:,} columns", MOST_COLUMNS)
    rows = [[""] * width for _ in range(starts[-1])]
    merged, hidden = [], set()
    boxes: dict[tuple[int, int], Box] = {}
    for index, row in enumerate(source):
        top = starts[index]
        for column, entry in row.items():
            rows[top][column] = without_bar(entry.text())
            if unseen := entry.text(hidden=True):
                own_row = top + (column in mixed[index])
                rows[own_row][column] = unseen
                hidden.add((own_row, column))
            if entry.pieces and page.comments:
                boxes[top, column] = around(piece.box for piece in entry.pieces)
            if entry.pieces and entry.height * entry.width > 1 and column not in mixed[index]:
                bottom = starts[min(index + entry.height, len(source)) - 1]
                merged.append(Area(range(top, bottom + 1), range(column, column + entry.width)))
    comments = _comments(page, boxes)
    rows = rows or ([[""]] if comments else [])
    title, covered = f"page {number}", Hidden(cells=frozenset(hidden))
    return Sheet(file, title, rows, form="PDF", merged=merged, hidden=covered, comments=comments, page=number)


def _comments(page: Page, boxes: dict[tuple[int, int], Box]) -> dict[tuple[int, int], str]:
    """Each comment, at the cell that is nearest to it."""
    comments: dict[tuple[int, int], str] = {}
    for box, text in page.comments:
        middle = Box(*box.centre, *box.centre)
        cell = min(boxes, key=lambda cell: boxes[cell].distance(middle), default=(0, 0))
        comments[cell] = f"{comments[cell]}\n{text}" if cell in comments else text
    return comments
