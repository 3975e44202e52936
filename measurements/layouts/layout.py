"""A layout: the tables and the labelled values of a sheet, each with its meaning."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from measurements.containers.sheet import Sheet, Spot
from measurements.vocabulary.cells import Cell
from measurements.vocabulary.headings import Heading
from measurements.vocabulary.labels import Label

_BAND = 64


@dataclass(frozen=True, eq=False)
class Table:
    """A table and what its columns mean. One that runs across its sheet is kept as a table of the turned sheet."""

    sheet: Sheet
    section: str
    columns: Mapping[int, Heading]
    # The headings as written, those that are not known included.
    titles: Mapping[int, str]
    span: range
    # The rows of its headings, and those of its data.
    head: range
    rows: Sequence[int]
    # The rows that sum up the data, such as Max.
    footers: Sequence[int] = ()
    # For each row that stands under the title of a section, that title.
    sections: Mapping[int, str] = field(default_factory=dict)
    # The rows of a table of results that hold no characteristic, but a field, the climate or a verdict.
    labelled: Mapping[int, Label] = field(default_factory=dict)
    # Where a person named its columns in their order. Empty for one that was known by its headings.
    mapped_by: str = ""
    # The serial or the sample that it is of, in a file of several parts.
    part: str | None = None

    def having(self, *meanings: str) -> list[int]:
        if meanings not in self._found:
            self._found[meanings] = [column for column, heading in self.columns.items() if heading.meaning in meanings]
        return self._found[meanings].copy()

    @cached_property
    def _found(self) -> dict[tuple[str, ...], list[int]]:
        """The cache of `having`, since each row asks for the same columns."""
        return {}

    @property
    def top(self) -> int:
        return self.head.start

    def heading_place(self, column: int) -> str:
        return self.sheet.place(self.top, column)

    @cached_property
    def spot(self) -> Spot:
        return self.sheet.spot([self.top, max([self.top, *self.head[-1:], *self.rows[-1:], *self.footers])], self.span)

    def covers(self, row: int, column: int) -> bool:
        """Whether the table has this cell. The row and the column are the file's, even if the table is turned."""
        if self.sheet.turned_from:
            row, column = column, row - self.sheet.turned_from[1]
        return column in self.span and (row in self.head or row in self._body or row in self.footers)

    @cached_property
    def _body(self) -> range | frozenset[int]:
        return self.rows if isinstance(self.rows, range) else frozenset(self.rows)


@dataclass(frozen=True, eq=False)
class Pair:
    """A label and its value."""

    label: Label
    cell: Cell
    # From a cell beside the value.
    unit: str | None
    # The place of the label; and the row and the columns of the value, which commas may have cut apart.
    label_at: tuple[int, int]
    row: int
    columns: range
    # A person has said where this label has its value.
    is_placed: bool = False


@dataclass(frozen=True, eq=False)
class Layout:
    sheet: Sheet
    tables: Sequence[Table] = ()
    pairs: Sequence[Pair] = ()
    # Where the sheet names several parts: the row and the column of each serial, from which on the cells are its.
    parts: Sequence[tuple[int, int, str]] = ()

    def table_at(self, row: int, column: int) -> Table | None:
        for table in self._near.get(row // _BAND, ()):
            if table.covers(row, column):
                return table
        return None

    @cached_property
    def _near(self) -> dict[int, list[Table]]:
        """The tables that reach into each band of rows. A CMM's printout has thousands."""
        near: dict[int, list[Table]] = {}
        for table in self.tables:
            rows = table.spot.area.rows
            for band in range(rows[0] // _BAND, rows[-1] // _BAND + 1):
                near.setdefault(band, []).append(table)
        return near

    @cached_property
    def placed(self) -> dict[tuple[int, int], Pair]:
        """The pairs that a person has placed, by the cell of the label and by that of the value."""
        pairs = (pair for pair in self.pairs if pair.is_placed)
        return {cell: pair for pair in pairs for cell in (pair.label_at, (pair.row, pair.columns[0]))}

    def part_at(self, row: int, columns: range) -> str | None:
        """The part that the cells are of: the nearest serial above. Of several in a row, the last not to the right."""
        above = [part for part in self.parts if part[0] <= row]
        if not above:
            return self.parts[0][2] if len({serial for _, _, serial in self.parts}) == 1 else None
        nearest = [part for part in above if part[0] == above[-1][0]]
        return next((serial for _, column, serial in reversed(nearest) if column < columns.stop), nearest[0][2])
