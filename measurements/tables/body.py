"""Which rows under a trace's headings are its data. No row with a number in it is dropped unsaid."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from measurements.containers.sheet import MOST_POINTS, Sheet
from measurements.errors import InputError, quoted
from measurements.tables.table import Table
from measurements.vocabulary.cells import Cell, is_blank, is_wordy, looks_numeric, text_of
from measurements.vocabulary.headings import AXES, READINGS, TRACE, qualifier, read_heading
from measurements.vocabulary.units import split_unit
from measurements.vocabulary.words import field_name, lexicon, meaning_of, tokens

_COMMENT = ("#", "//", "%", "!", "*")


@dataclass(frozen=True)
class Body:
    rows: Sequence[int]
    # Footers and captions.
    passed_over: Sequence[int]


def trace_body(table: Table, axis: int, values: Sequence[int]) -> Body:
    """A row that is kept though it holds no numbers raises its error when it is converted."""
    grid, rows = table.grid, table.rows
    unseen = grid.outside_block(rows) if grid.block and axis in grid.block.numeric else rows
    odd = [row for row, cell in zip(unseen, grid.column(axis, unseen), strict=True) if not _is_axis_value(cell)]
    if len(rows) - len(odd) > MOST_POINTS:
        raise InputError(f"{table.place}: more than {MOST_POINTS:,} points. Export the trace with a wider step.")
    odd_rows = set(odd)
    last = rows.start - 1
    for row in reversed(rows):
        if row not in odd_rows and not _sums_up(grid, row, range(table.margin, axis)):
            last = row
            break
        odd_rows.add(row)

    dropped, passed_over = set(), []
    apart = False  # below the data, and beyond an empty row
    for row in sorted(odd_rows):
        key, cells = grid.cell(row, axis), [grid.cell(row, column) for column in values]
        if all(map(is_blank, (key, *cells))):
            dropped.add(row)
            apart = row > last >= rows.start
        elif _heads_a_table(key, cells) and not apart:
            raise InputError(
                f"{grid.place(row, values[0])}: another table seems to start here, but its heading "
                f"{quoted(text_of(cells[0]))} is not known. "
                "Head it as the template does, or name the word in the order."
            )
        elif _is_labelled(table, row, axis) or (row > last and _is_caption(key, cells, apart)):
            dropped.add(row)
            passed_over.append(row)
    while rows and rows[-1] in dropped:
        dropped.remove(rows[-1])
        rows = rows[:-1]
    return Body([row for row in rows if row not in dropped] if dropped else rows, passed_over)


def is_footer(cell: Cell) -> bool:
    words = tokens(text_of(cell)) if is_wordy(cell) else ()
    return any(lexicon("other").get(word) in ("summary", "end") for word in (*words[:1], "".join(words)))


def is_comment(cell: Cell) -> bool:
    """Excel's errors start with # too, and so does a number too wide for its column."""
    text = text_of(cell)
    return (
        isinstance(cell, str)
        and text.startswith(_COMMENT)
        and not re.fullmatch(r"#[¡¿]?[A-ZÀ-Ż/0_]+[!?]?|#+|\*+", text)
    )


def check_widths(table: Table, rows: Sequence[int]) -> None:
    """In a text file, a cell too many or too few moves the others under the wrong headings."""
    grid = table.grid
    if grid.delimiter is None:
        return
    expected = max(len(grid.row(row)) for row in range(table.top, max(table.top + 1, table.rows.start)))
    last = len(grid.rows) - 1
    before = [row for row in rows[-100:] if row != last]
    follows_on = last in table.rows and (last in rows[-1:] or last - 1 in (*before[-1:], table.rows.start - 1))
    if grid.open_ended and follows_on and _is_cut_short(table, before, expected):
        raise InputError(
            f"{grid.name}, {grid.rows_text(last)}: the file is cut short in this row. "
            "Get the whole file again; if the row is whole, end it with a line break."
        )
    unseen = grid.outside_block(rows) if grid.block and grid.block.width == expected else rows
    if all(len(grid.split(grid.rows[row])) == expected for row in unseen):
        return
    widths = [len(grid.split(grid.rows[row])) for row in rows]
    for index, (row, width) in enumerate(zip(rows, widths, strict=True)):
        if width > expected and _spills(grid, row, expected):
            cure = "Put a number with a decimal comma, or a list, in quotation marks, or part the cells with semicolons"
        elif 1 < width < expected and table.section != READINGS and _lacks_a_cell(grid, rows, widths, index):
            cure = "Put the missing cell back"
        else:
            continue
        raise InputError(
            f"{grid.name}, {grid.rows_text(row)}: {width} cells, where {grid.rows_text(table.top)} has {expected}. "
            f"{cure if grid.delimiter != ' ' else 'Mend the row, or name the columns with --columns'}."
        )


def _is_axis_value(cell: Cell) -> bool:
    return looks_numeric(cell) or not isinstance(cell, str)


def _sums_up(grid: Sheet, row: int, columns: range) -> bool:
    words = (tokens(text_of(cell)) for column in columns if is_wordy(cell := grid.cell(row, column)))
    return any(word and lexicon("other").get(word[0]) == "summary" for word in words)


def _heads_a_table(key: Cell, cells: Sequence[Cell]) -> bool:
    heading = read_heading(text_of(key), TRACE, {})
    return bool(heading and heading.meaning in AXES) and is_wordy(cells[0])


def _is_labelled(table: Table, row: int, axis: int) -> bool:
    """A comment, a summary or a field."""
    label = next(
        (cell for column, cell in table.grid.filled(row).items() if table.margin <= column < table.span.stop), ""
    )
    if is_comment(label) or any(is_footer(table.grid.cell(row, column)) for column in range(table.margin, axis + 1)):
        return True
    text = text_of(label)
    return is_wordy(label) and not qualifier(text) and (":" in text or bool(field_name(split_unit(text)[0])))


def _is_caption(key: Cell, cells: Sequence[Cell], apart: bool) -> bool:
    """Below the data: words, or anything that an empty row sets apart."""
    return apart or all(
        is_blank(cell) or (is_wordy(cell) and text_of(cell)[0] != "#" and text_of(cell).lower() != "nan")
        for cell in (key, *cells)
    )


def _spills(grid: Sheet, row: int, expected: int) -> bool:
    extra = grid.cell(row, expected)
    return grid.delimiter == " " or (looks_numeric(extra) and grid.delimiter == ",")


def _lacks_a_cell(grid: Sheet, rows: Sequence[int], widths: Sequence[int], index: int) -> bool:
    """Some programs leave empty cells off the end of a row. One short row among full ones is another matter."""
    neighbours = [other for other in (index - 1, index + 1) if 0 <= other < len(rows)]
    return grid.delimiter == " " or bool(
        neighbours and all(looks_numeric(grid.cell(rows[other], widths[index])) for other in neighbours)
    )


def _is_cut_short(table: Table, before: Sequence[int], expected: int) -> bool:
    """Whether the last row, which has no line end, lacks cells or digits that the rows before it all have."""
    grid = table.grid
    cells = [text_of(cell) for cell in grid.row(len(grid.rows) - 1)]
    filled = [cell for cell in cells if cell]
    if not filled or any(map(is_footer, filled)) or is_comment(filled[0]) or ":" in filled[0]:
        return False
    if len(cells) < min((len(grid.row(row)) for row in before), default=expected):
        # People leave the empty cells off a reading. It is whole once it has its unit, unless it may need a tolerance.
        needed = table.having("characteristic", "value", "unit")
        standard = table.section == READINGS and any(meaning_of("characteristics", cell) for cell in filled)
        return not (standard and len(cells) > max(needed)) and (len(filled) > 1 or " " not in filled[0])
    ends = [text_of(cell) for cell in grid.column(len(cells) - 1, before)]
    if len(cells) - 1 not in table.columns or not all(ends):
        return False
    decimals = {_decimals(text) for text in ends}
    # A free format drops its trailing zeros, so fewer digits mean nothing there.
    fixed = len(before) >= 4 and len(decimals) == 1 and table.section != READINGS and _keeps_zeros(ends)
    return (
        bool(before and not cells[-1])
        or bool(re.search(r"\d[.,]$", cells[-1]) and not any(end[-1] in ".," for end in ends))
        or (fixed and _decimals(cells[-1]) < min(decimals))
    )


def _decimals(text: str) -> int:
    return len(match[1]) if (match := re.search(r"[.,](\d+)$", text)) else 0


def _keeps_zeros(texts: Sequence[str]) -> bool:
    return any(text.endswith("0") and _decimals(text) > 1 for text in texts)
