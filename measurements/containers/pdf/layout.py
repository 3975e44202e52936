"""A page as blocks, from top to bottom."""

from statistics import median

from measurements.containers.pdf.blocks import Block, Entry
from measurements.containers.pdf.charts import find_charts, find_curves
from measurements.containers.pdf.grids import find_grids, merged
from measurements.containers.pdf.lines import Piece, pieces_of, set_upright
from measurements.containers.pdf.page import WHITE, Box, Drawing, Page, Rule, around
from measurements.containers.pdf.ruled import ruled_blocks
from measurements.containers.pdf.unruled import unruled_blocks
from measurements.containers.pdf.visibility import mark_crossed_out, mark_struck
from measurements.containers.pdf.words import words_of


def lay_out(page: Page) -> tuple[list[Block], bool]:
    """The page's blocks, and whether it has a drawn curve."""
    drawing = page.drawing
    usual_size = median([glyph.size for glyph in page.glyphs] or [10])
    # A watermark lies across everything, and belongs to no row.
    marks = [glyph for glyph in page.glyphs if glyph.size > 3.5 * usual_size]
    glyphs = [glyph for glyph in page.glyphs if glyph.size <= 3.5 * usual_size]
    mark_struck(glyphs, drawing)
    words = words_of(glyphs, drawing.verticals) + page.fields

    curves = find_curves(drawing.strokes)
    charts = find_charts(words, curves, drawing)
    ticks = {id(tick) for chart in charts for tick in chart.ticks}
    words = [word for word in words if id(word) not in ticks]
    plots = [chart.plot.grown(usual_size) for chart in charts]
    mark_crossed_out(
        [word for word in words if not any(plot.holds(word.box.centre) for plot in plots)], drawing.strokes
    )

    horizontals = merged(rule for rule in drawing.horizontals if not _is_within(rule, plots, is_level=True))
    verticals = merged(rule for rule in drawing.verticals if not _is_within(rule, plots, is_level=False))
    turned = set_upright([word for word in words if word.angle in (90, 270)])
    pieces = pieces_of([word for word in words if not word.angle], verticals) + turned
    strays = set_upright([word for word in words if word.angle not in (0, 90, 270)] + words_of(marks, []))

    blocks: list[Block] = []
    for plot in plots:
        frame = _frame(plot, drawing, pieces)
        blocks += unruled_blocks([piece for piece in pieces if frame.encloses(piece.box)], [], [])
        pieces = [piece for piece in pieces if not frame.encloses(piece.box)]
    grids, barriers = find_grids(horizontals, verticals), []
    for grid in grids:
        is_alone = not any(other is not grid and other.box.within(grid.box).height > 0 for other in grids)
        found, pieces = ruled_blocks(grid, pieces, may_extend=is_alone)
        blocks += found
        # Text beside a table goes on past the table's top.
        barriers += [block.top + 1 for block in found if not any(_is_beside(piece, block) for piece in pieces)]

    strays += _turned_alone(turned, pieces)
    apart = set(map(id, strays))
    blocks += unruled_blocks([piece for piece in pieces if id(piece) not in apart], _separators(drawing), barriers)
    blocks.sort(key=lambda block: (round(block.top), min((left for left, _ in block.columns), default=0)))
    if strays:
        blocks.append(Block(page.box.bottom, [{0: Entry([piece])} for piece in strays]))
    return blocks, bool(charts) or any(curve.width > 0.25 * page.box.width for curve in curves)


def _is_within(rule: Rule, plots: list[Box], is_level: bool) -> bool:
    place, start, end = rule
    box = Box(start, place, end, place) if is_level else Box(place, start, place, end)
    return any(plot.encloses(box) for plot in plots)


def _frame(plot: Box, drawing: Drawing, pieces: list[Piece]) -> Box:
    """The whole chart, with its titles and its legend, which must not become columns of a table beside it."""
    inner = plot.grown(-0.1 * plot.height)
    frames = [box for box in drawing.rectangles if box.encloses(inner) and box.area < 8 * plot.area][:20]
    # A frame with more text than that is the form's own.
    return around([plot, *(box for box in frames if sum(box.encloses(piece.box) for piece in pieces) <= 10)])


def _is_beside(piece: Piece, block: Block) -> bool:
    is_outside = piece.right < block.columns[0][0] or piece.left > block.columns[-1][1]
    return is_outside and 0 < piece.baseline - block.top < 2 * piece.size


def _turned_alone(turned: list[Piece], free: list[Piece]) -> list[Piece]:
    """Turned text outside the grids, such as in a margin; but not headings, of which several stand side by side."""
    unplaced = set(map(id, free))
    loose = [piece for piece in turned if id(piece) in unplaced]
    return [piece for piece in loose if sum(abs(other.baseline - piece.baseline) < 2 for other in loose) == 1]


def _separators(drawing: Drawing) -> list[Rule]:
    """What may part the rows of a table: level lines, and the upper and lower edges of shading."""
    shaded = [patch.box for patch in drawing.patches if patch.opaque and patch.colour != WHITE]
    edges = [Rule(y, box.left, box.right) for box in shaded for y in (box.top, box.bottom)]
    return merged(drawing.horizontals + edges)
