"""A sheet or a text file as rows of cells that remember where they came from."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from measurements.containers.blocks import FEWEST_ROWS, Block, find_block
from measurements.phrases import Phrase
from measurements.vocabulary.cells import Cell, is_blank, looks_numeric

MOST_FILE_BYTES = 200_000_000
MOST_UNPACKED_BYTES = 1_000_000_000
MOST_POINTS = 5_000_000
MOST_COLUMNS = 256

# So far down, every row is searched for headings and fields; further down, only rows that are plainly not data.
_TOP_ROWS = 1000
# A block with no word in it is known by so many of its first rows.
_TELLING_ROWS = 20
_NOUNS = {
    "turned": ("column {}", "columns {} to {}"),
    "text": ("line {}", "lines {} to {}"),
    "sheet": ("row {}", "rows {} to {}"),
}
_TWO_NUMBERS = re.compile(r"(?:^|[\s,;|\x1f])[-+−]?[.,]?\d[^\s,;|\x1f]*[\s,;|\x1f](?:.*[\s,;|\x1f])?[-+−]?[.,]?\d")


@dataclass(frozen=True)
class Area:
    """A rectangle of cells. Rows and columns count from 0."""

    rows: range
    columns: range


@dataclass(frozen=True)
class Hidden:
    """What a person who opens the sheet does not see, or sees struck through."""

    whole: bool = False
    rows: Collection[int] = frozenset()
    columns: Collection[int] = frozenset()
    # Single cells, each by its row and column.
    cells: Collection[tuple[int, int]] = frozenset()


@dataclass(frozen=True, eq=False)
class Sheet:
    file: str
    title: str | None
    # A workbook's rows, or a text's lines. Lines are split on demand, which keeps a million of them small.
    rows: Sequence[Any]
    split: Callable[[Any], Sequence[Cell]] = tuple
    # How the file was taken apart, for the record.
    form: str = ""
    delimiter: str | None = None
    # For a text whose rows are not simply its lines.
    line_numbers: Sequence[int] | None = None
    # The text stops without a line end, as one that was cut short does.
    open_ended: bool = False
    # Where rows were turned into columns: the original, and the row that became the first column.
    turned_from: "tuple[Sheet, int] | None" = None
    # What `split` cuts a line at, where it does nothing else.
    separator: str | None = None
    # Only the first cell of a merged area has its value.
    merged: Sequence[Area] = ()
    hidden: Hidden = Hidden()
    # By row and column.
    comments: Mapping[tuple[int, int], str] = field(default_factory=dict)
    # Of a PDF, counted from 1.
    page: int | None = None

    @property
    def name(self) -> str:
        return self.file if self.title is None else Phrase("{}, sheet '{}'", self.file, self.title)

    def row(self, row: int) -> Sequence[Cell]:
        return self.split(self.rows[row]) if 0 <= row < len(self.rows) else ()

    def cell(self, row: int, column: int) -> Cell:
        cells = self.row(row)
        return cells[column] if 0 <= column < len(cells) else ""

    def filled(self, row: int) -> dict[int, Cell]:
        return {column: cell for column, cell in enumerate(self.row(row)) if not is_blank(cell)}

    def column(self, column: int, rows: Iterable[int]) -> list[Cell]:
        block = self.block
        if block and isinstance(rows, range) and rows.step == 1 and 0 <= column < block.width:
            start, stop = max(rows.start, block.rows.start), min(rows.stop, block.rows.stop)
            if stop - start >= FEWEST_ROWS:
                middle = block.cells()[column][start - block.rows.start : stop - block.rows.start]
                return [
                    *self.column(column, range(rows.start, start)),
                    *middle,
                    *self.column(column, range(stop, rows.stop)),
                ]
        split_rows = map(self.split, map(self.rows.__getitem__, rows))
        return [cells[column] if column < len(cells) else "" for cells in split_rows]

    def texts(self) -> Iterator[str]:
        return (cell for row in self.rows for cell in self.split(row) if isinstance(cell, str))

    @cached_property
    def block(self) -> Block | None:
        return find_block(self.rows, self.split, self.separator)

    def outside_block(self, rows: Sequence[int]) -> Sequence[int]:
        block = self.block.rows if self.block else range(0)
        if isinstance(rows, range) and block:
            return [*range(rows.start, min(rows.stop, block.start)), *range(max(rows.start, block.stop), rows.stop)]
        return [row for row in rows if row not in block] if block else rows

    @cached_property
    def label_rows(self) -> Sequence[int]:
        """The rows that may hold a heading or a field."""
        top, block = range(min(len(self.rows), _TOP_ROWS)), self.block
        below = ((row, self.rows[row]) for row in self.outside_block(range(len(top), len(self.rows))))
        if self.delimiter is not None:
            sparse = [row for row, line in below if line and not _TWO_NUMBERS.search(line)]
        else:
            sparse = [row for row, cells in below if sum(map(looks_numeric, cells)) < 2]
        silent = block.rows[_TELLING_ROWS:] if block and block.is_bare else range(0)
        return [*(row for row in top if row not in silent), *sparse]

    def turned(self, rows: range) -> "Sheet":
        """These rows as columns."""
        width = max(len(self.row(row)) for row in rows)
        columns = [self.column(column, rows) for column in range(width)]
        plain = replace(self, split=tuple, delimiter=None, separator=None, line_numbers=None, open_ended=False)
        return replace(plain, rows=columns, turned_from=(self, rows.start))

    def place(self, row: int, column: int) -> str:
        """Such as `a.xlsx, sheet 'Travel', cell B7` or `a.csv, line 7, column 2`."""
        if self.turned_from:
            original, first_row = self.turned_from
            return original.place(first_row + column, row)
        if self.title is None:
            return Phrase("{}, line {}, column {}", self.name, self._number(row), column + 1)
        return Phrase("{}, cell {}{}", self.name, column_letters(column), self._number(row))

    def rows_text(self, first: int, last: int | None = None) -> str:
        """Such as `rows 2 to 40` or `line 7`."""
        name = self.turned_from[0].column_label if self.turned_from else self._number
        one, several = _NOUNS["turned" if self.turned_from else "text" if self.title is None else "sheet"]
        return Phrase(one, name(first)) if last in (None, first) else Phrase(several, name(first), name(last or 0))

    def column_text(self, column: int) -> str:
        if self.turned_from:
            return self.turned_from[0].rows_text(self.turned_from[1] + column)
        return Phrase("column {}", self.column_label(column))

    def column_label(self, column: int) -> str:
        return str(column + 1) if self.title is None else column_letters(column)

    def _number(self, row: int) -> int:
        return self.line_numbers[row] if self.line_numbers else row + 1


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
