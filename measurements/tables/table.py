"""A table within a grid: its columns, its rows, and what it holds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from measurements.containers.sheet import Sheet
from measurements.vocabulary.cells import looks_numeric
from measurements.vocabulary.headings import (
    AXES,
    DEVIATIONS,
    LOADS,
    PART,
    READINGS,
    TRACE,
    Heading,
)

TRAVEL, REVOLUTION, TORQUE = "travel", "revolution", "torque"
# The column by which each row of a table is known.
KEYS = {TRACE: AXES, READINGS: ("characteristic",), PART: ("field",)}


@dataclass(frozen=True, eq=False)
class Table:
    grid: Sheet
    section: str
    columns: Mapping[int, Heading]
    # The headings as written, those that are not known included.
    titles: Mapping[int, str]
    # The columns that belong to the table, the row of its headings, and the rows below that may hold its data.
    span: range
    top: int
    rows: range
    mapped: bool = False
    # The columns that the user has said to leave alone.
    ignored: frozenset[int] = frozenset()

    def having(self, *meanings: str) -> list[int]:
        return [column for column, heading in self.columns.items() if heading.meaning in meanings]

    def numeric_columns(self) -> list[int]:
        """The headed columns that start with numbers."""
        top_rows = self.rows[: 3 if self.section == TRACE else 100]
        wanted = (column for column in self.titles if column not in self.ignored)
        return [column for column in wanted if any(map(looks_numeric, self.grid.column(column, top_rows)))]

    def heading_place(self, column: int) -> str:
        return self.grid.place(self.top, column)

    @property
    def margin(self) -> int:
        """The leftmost column in which the label of a footer may stand."""
        return max(min((*self.titles, self.span.start)) - 1, 0)

    @property
    def place(self) -> str:
        return self.heading_place(min(self.columns))


def contents(section: str, headings: Iterable[Heading | None]) -> set[str]:
    """What a table with these columns holds; nothing if a column that it needs is missing."""
    found = {heading.meaning for heading in headings if heading}
    if section != TRACE:
        return {section} if {*KEYS[section], "value"} <= found else set()
    kinds = set()
    if "position" in found and found & set(DEVIATIONS):
        kinds.add(TRAVEL)
    elif "angle" in found and found & set(DEVIATIONS) - {"measured"}:
        kinds.add(REVOLUTION)
    if found & {"position", "time"} and found & set(LOADS):
        kinds.add(TORQUE)
    return kinds


def bounded(tables: Sequence[Table], barriers: Sequence[int] = ()) -> list[Table]:
    """Each table ends where the next one in its columns begins."""
    ordered = sorted(tables, key=lambda table: table.top)
    next_top: dict[int, int] = {}
    result = []
    for table in reversed(ordered):
        ends = [next_top[column] for column in table.span if column in next_top]
        end = min([*ends, *(row for row in barriers if row > table.top), table.rows.stop])
        result.append(replace(table, rows=range(table.rows.start, end)))
        # After an empty row, a heading that we do not know starts the new table too.
        claimed = table.span if table.grid.filled(table.top - 1) else (*table.span, *table.titles)
        next_top |= dict.fromkeys(claimed, table.top)
    return result[::-1]
