"""A sheet or a text file as rows of cells that remember where they came from."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from measurements.containers.blocks import FEWEST_ROWS, Block, find_block
from measurements.containers.grids import Grid
from measurements.vocabulary.cells import Cell, is_blank
from standards.phrases import Phrase

if TYPE_CHECKING:
    from measurements.containers.census import Census

MOST_FILE_BYTES = 200_000_000
MOST_UNPACKED_BYTES = 1_000_000_000
MOST_POINTS = 5_000_000
MOST_COLUMNS = 256

_TALLEST_MERGE = 2000
_MOST_ROWS_KEPT = 2000


@dataclass(frozen=True, slots=True)
class Area:
    """A rectangle of cells. Rows and columns count from 0."""

    rows: range
    columns: range

    def holds(self, other: "Area") -> bool:
        pairs = ((self.rows, other.rows), (self.columns, other.columns))
        return all(outer.start <= inner.start and inner.stop <= outer.stop for outer, inner in pairs)


@dataclass(frozen=True)
class Hidden:
    """What a person who opens the sheet does not see, or sees struck through."""

    whole: bool = False
    rows: Collection[int] = frozenset()
    columns: Collection[int] = frozenset()
    # Single cells, each by its row and column.
    cells: Collection[tuple[int, int]] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.whole or self.rows or self.columns or self.cells)

    def covers(self, row: int, column: int) -> bool:
        return self.whole or row in self.rows or column in self.columns or (row, column) in self.cells


@dataclass(frozen=True)
class Listing:
    """What a machine's format says of the rows that were made of it. They have no headings."""

    # The meaning of each column.
    columns: Sequence[str]
    # The rows that hold a field, and those whose value is only for information.
    facts: Collection[int]
    references: Collection[int]
    # What is wrong with a row.
    doubts: Mapping[int, str]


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
    listing: Listing | None = None
    # Its cells have no place but its name.
    is_typed: bool = False

    @cached_property
    def name(self) -> str:
        if self.page:
            return Phrase("{}, page {}", self.file, self.page)
        return self.file if self.title is None else Phrase("{}, sheet '{}'", self.file, self.title)

    def row(self, row: int) -> Sequence[Cell]:
        return self.split(self.rows[row]) if 0 <= row < len(self.rows) else ()

    def cell(self, row: int, column: int) -> Cell:
        if type(self.rows) is Grid:
            return self.rows.cell(row, column)
        cells = self.row(row)
        return cells[column] if 0 <= column < len(cells) else ""

    def spread(self, row: int, column: int) -> Cell:
        """The cell; in a merged area, the value that the whole area shows."""
        return self.cell(*self._first_cells.get((row, column), (row, column)))

    def is_merged(self, row: int, column: int) -> bool:
        return (row, column) in self._first_cells

    @cached_property
    def _first_cells(self) -> dict[tuple[int, int], tuple[int, int]]:
        return {
            (row, column): (area.rows.start, area.columns.start)
            for area in self.merged
            for row in area.rows[:_TALLEST_MERGE]
            for column in area.columns[:MOST_COLUMNS]
        }

    def filled(self, row: int) -> Mapping[int, Cell]:
        cells = self._filled_rows.get(row)
        if cells is None:
            if len(self._filled_rows) > _MOST_ROWS_KEPT:
                self._filled_rows.clear()
            cells = {column: cell for column, cell in enumerate(self.row(row)) if cell != "" and not is_blank(cell)}
            self._filled_rows[row] = cells
        return cells

    @cached_property
    def _filled_rows(self) -> dict[int, Mapping[int, Cell]]:
        """The cache of `filled`, since recognition looks at the same few rows again and again."""
        return {}

    def column(self, column: int, rows: Iterable[int]) -> list[Cell]:
        if type(self.rows) is Grid and isinstance(rows, range) and self.rows.has(column, rows):
            return self.rows.column(column, rows)
        block = self.block
        if block and isinstance(rows, range) and rows.step == 1 and 0 <= column < block.width:
            start, stop = max(rows.start, block.rows.start), min(rows.stop, block.rows.stop)
            if stop - start >= FEWEST_ROWS:
                middle = block.cells()[column][start - block.rows.start : stop - block.rows.start]
                above, below = range(rows.start, start), range(stop, rows.stop)
                return [*self.column(column, above), *middle, *self.column(column, below)]
        return [cells[column] if column < len(cells) else "" for cells in map(self.row, rows)]

    def texts(self) -> Iterator[str]:
        return (cell for row in self.rows for cell in self.split(row) if type(cell) is str)

    @cached_property
    def block(self) -> Block | None:
        return None if self.listing else find_block(self.rows, self.split, self.separator)

    def outside_block(self, rows: Sequence[int]) -> Sequence[int]:
        block = self.block.rows if self.block else range(0)
        if isinstance(rows, range) and block:
            return [*range(rows.start, min(rows.stop, block.start)), *range(max(rows.start, block.stop), rows.stop)]
        return [row for row in rows if row not in block] if block else rows

    @cached_property
    def census(self) -> "Census":
        from measurements.containers.census import take_census  # brings numpy, which some commands do without

        return take_census(self)

    def turned(self, rows: range) -> "Sheet":
        """A sheet that has these rows as its columns."""
        width = max(len(self.row(row)) for row in rows)
        merged = [
            Area(area.columns, range(area.rows.start - rows.start, area.rows.stop - rows.start))
            for area in self.merged
            if area.rows.start in rows
        ]
        columns = [self.column(column, rows) for column in range(width)]
        origin = self, rows.start
        return Sheet(self.file, self.title, columns, form=self.form, turned_from=origin, merged=merged, page=self.page)

    def without(self, is_left_out: Callable[[int, int], bool]) -> "Sheet":
        """A workbook's sheet with those cells emptied."""
        rows = [
            ["" if is_left_out(row, column) else cell for column, cell in enumerate(cells)]
            for row, cells in enumerate(self.rows)
        ]
        comments = {position: text for position, text in self.comments.items() if not is_left_out(*position)}
        return replace(self, rows=rows, comments=comments)

    def spot(self, rows: int | Sequence[int], columns: int | Sequence[int]) -> "Spot":
        """The rectangle around these ascending rows and columns, on the sheet as the file has it."""
        down, across = _around(rows), _around(columns)
        if self.turned_from:
            original, first = self.turned_from
            return Spot(original, Area(range(first + across.start, first + across.stop), down))
        return Spot(self, Area(down, across))

    def place(self, row: int, column: int) -> str:
        """A cell's place in words, such as `a.xlsx, sheet 'Travel', cell B7` or `a.csv, line 7, column 2`."""
        return self.spot(row, column).place

    def rows_text(self, first: int, last: int | None = None) -> str:
        """The rows in words, such as `rows 2 to 40` or `line 7`."""
        if self.is_typed:
            return Phrase("as entered")
        name = self.turned_from[0].column_label if self.turned_from else self.row_number
        start, end = name(first), name(first if last is None else last)
        if self.turned_from:
            return Phrase("column {}", start) if start == end else Phrase("columns {} to {}", start, end)
        if self.title is None:
            return Phrase("line {}", start) if start == end else Phrase("lines {} to {}", start, end)
        return Phrase("row {}", start) if start == end else Phrase("rows {} to {}", start, end)

    def column_text(self, column: int) -> str:
        if self.turned_from:
            return self.turned_from[0].rows_text(self.turned_from[1] + column)
        return "" if self.listing else Phrase("column {}", self.column_label(column))

    def column_label(self, column: int) -> str:
        return str(column + 1) if self.title is None or self.page else column_letters(column)

    def row_number(self, row: int) -> int:
        return self.line_numbers[row] if self.line_numbers else row + 1


@dataclass(frozen=True, slots=True)
class Spot:
    """Some cells of a sheet."""

    sheet: Sheet
    area: Area

    @property
    def cells(self) -> str:
        """The cells in words, such as `cell B7`, `cells C2 to C52` or `line 7, column 2`. Typed ones have none."""
        sheet, rows, columns = self.sheet, self.area.rows, self.area.columns
        if sheet.is_typed:
            return ""
        if sheet.listing:
            return sheet.rows_text(rows[0], rows[-1])
        if sheet.title is not None and not sheet.page:
            first, _, last = self.address.partition(":")
            return Phrase("cells {} to {}", first, last) if last else Phrase("cell {}", first)
        left, right = columns[0], columns[-1]
        across = sheet.column_text(left) if left == right else Phrase("columns {} to {}", left + 1, right + 1)
        return Phrase("{}, {}", sheet.rows_text(rows[0], rows[-1]), across)

    @property
    def place(self) -> str:
        return self.sheet.name if self.sheet.is_typed else Phrase("{}, {}", self.sheet.name, self.cells)

    @property
    def is_partly_hidden(self) -> bool:
        hidden, rows, columns = self.sheet.hidden, self.area.rows, self.area.columns
        has_cells = any(row in rows and column in columns for row, column in hidden.cells)
        has_lines = any(row in rows for row in hidden.rows) or any(column in columns for column in hidden.columns)
        return hidden.whole or has_cells or has_lines

    @property
    def address(self) -> str:
        """The address as a spreadsheet program writes it: `B7` or `C2:C52`."""
        rows, columns = self.area.rows, self.area.columns
        first = f"{column_letters(columns[0])}{self.sheet.row_number(rows[0])}"
        if len(rows) == len(columns) == 1:
            return first
        return f"{first}:{column_letters(columns[-1])}{self.sheet.row_number(rows[-1])}"


@cache
def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _around(lines: int | Sequence[int]) -> range:
    return range(lines, lines + 1) if isinstance(lines, int) else range(lines[0], lines[-1] + 1)
