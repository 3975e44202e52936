"""A table that goes on from one page to the next gets its headings again."""

from dataclasses import replace

from measurements.containers.pdf.blocks import Block, Row, Span, texts_of
from measurements.containers.pdf.lines import has_figures


def carry_headings(previous: list[Block], blocks: list[Block]) -> list[Block]:
    """This page's blocks, with a copy of the last headings of the page before above the rows that go on from there."""
    table = next((block for block in reversed(previous) if _headings(block)), None)
    # A later table of figures without headings has ended it. A single line may be the page's foot.
    later = previous[previous.index(table) + 1 :] if table else []
    if table is None or any(_starts_with_figures(block) and len(block.rows) > 2 for block in later):
        return blocks
    for index, block in enumerate(blocks):
        places = _places(block, table) if _starts_with_figures(block) else None
        if places:
            rows = [{places[column]: entry for column, entry in row.items()} for row in block.rows]
            whole = replace(block, rows=_headings(table) + rows, columns=table.columns)
            return [*blocks[:index], whole, *blocks[index + 1 :]]
        # Only the page's own head may stand above it.
        if _headings(block) or (block.columns and len(block.rows) > 3):
            break
    return blocks


def _starts_with_figures(block: Block) -> bool:
    return len(block.columns) > 1 and has_figures(texts_of(block.rows[0]))


def _headings(block: Block) -> list[Row]:
    """The rows right above the table's last run of figures, without any title or subtitle."""
    texts = [texts_of(row) for row in block.rows] if block.columns else []
    is_data = [has_figures(row) for row in texts]
    widest = max(map(len, texts), default=0)
    headings: list[Row] = []
    run: list[int] = []
    for index, row in enumerate(texts):
        if not is_data[index]:
            run += [index] if len(row) > 1 or any(column > 0 for column in block.rows[index] if row) else []
            continue
        # Further down, a row of words may be a check by eye; a heading there fills every column and repeats none.
        is_first = not headings and any(len(texts[member]) > 1 for member in run)
        if is_first or any(_is_new_heading(texts[member], texts[:member], widest) for member in run):
            headings = [block.rows[member] for member in run]
        run = []
    return headings


def _is_new_heading(row: list[str], above: list[list[str]], widest: int) -> bool:
    return len(row) == widest and any(len(other) == widest and other[0] == row[0] for other in above[:3])


def _places(block: Block, table: Block) -> list[int] | None:
    """For each of the block's columns, which of the table's it is; None if they are not the same columns."""
    if block.is_ruled != table.is_ruled or 2 * len(block.columns) <= len(table.columns):
        return None
    # Left and right pages may have different margins.
    for shift in (0, table.columns[0][0] - block.columns[0][0]):
        moved = [(left + shift, right + shift) for left, right in block.columns]
        matches = [
            [index for index, other in enumerate(table.columns) if _is_same(column, other, block.is_ruled)]
            for column in moved
        ]
        if all(len(match) == 1 for match in matches) and len({match[0] for match in matches}) == len(matches):
            return [match[0] for match in matches]
    return None


def _is_same(column: Span, other: Span, is_ruled: bool) -> bool:
    if is_ruled:
        return abs(column[0] - other[0]) < 4 and abs(column[1] - other[1]) < 4
    return column[0] < other[1] and other[0] < column[1]
