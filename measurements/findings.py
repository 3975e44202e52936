"""What reading a part's files yields."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from measurements.errors import listed, quoted
from measurements.evaluation.traces import Trace
from measurements.phrases import Phrase
from measurements.tables.table import Table
from measurements.vocabulary.headings import Heading
from measurements.vocabulary.values import Statement, Value


@dataclass(frozen=True)
class Reading:
    """One row of a table of readings. Its unit is settled by whoever knows the characteristic."""

    name: str
    value: Value
    length: Value | None = None
    nominal: Value | None = None
    lower: Value | None = None
    upper: Value | None = None
    fit: Value | None = None
    # Lower and upper are limits of size, not deviations from the nominal.
    of_size: bool = False
    # The tolerance states no unit of its own, and has the value's.
    borrows_unit: bool = False


@dataclass(frozen=True)
class Series:
    """The traces of one table: travel and revolution in µm, torque in Nm or force in N."""

    kind: str
    axis: str
    quantity: str
    traces: tuple[Trace, ...]
    place: str
    sheet: str


@dataclass(frozen=True)
class ColumnUse:
    place: str
    title: str
    meaning: str
    unit: str


@dataclass(frozen=True)
class TableUse:
    """How a table was read."""

    file: str
    sheet: str | None
    form: str
    content: str
    rows: str
    count: int
    columns: tuple[ColumnUse, ...]


@dataclass
class Findings:
    """Filled table by table."""

    statements: list[Statement] = field(default_factory=list)
    # The labels that name no field.
    unknown: list[Value] = field(default_factory=list)
    # Standard characteristics and run-outs that are named beside a number, but in no table of readings; and what the
    # file itself marks as failed, with no number that was read. The place of each.
    strays: dict[str, str] = field(default_factory=dict)
    rejections: dict[str, str] = field(default_factory=dict)
    series: list[Series] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    uses: list[TableUse] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def of_kind(self, kind: str) -> list[Series]:
        return [series for series in self.series if series.kind == kind]

    def traces(self, kind: str) -> list[Trace]:
        return [trace for series in self.of_kind(kind) for trace in series.traces]


def unused_note(table: Table, used: Collection[int]) -> list[str]:
    unused = [column for column in table.numeric_columns() if column not in used]
    shown = listed(
        Phrase("{} ({})", table.grid.column_text(column), quoted(table.titles[column], 30)) for column in unused
    )
    return [Phrase("{}: not used: {}.", table.grid.name, shown)] if unused else []


def table_use(table: Table, content: str, rows: Sequence[int], units: dict[int, str]) -> TableUse:
    """`units` has an entry for each column that was read."""
    grid = table.grid
    columns = []
    for column, unit in sorted(units.items()):
        heading = table.columns[column]
        meaning = _meaning(heading)
        columns.append(ColumnUse(grid.column_text(column), table.titles.get(column, ""), meaning, unit))
    form = Phrase("{}, through a column mapping", grid.form) if table.mapped else grid.form
    lines = grid.line_numbers
    # An rtl file lists its even runs backwards.
    first, last = (pick(rows, key=lines.__getitem__) for pick in (min, max)) if lines else (rows[0], rows[-1])
    return TableUse(grid.file, grid.title, form, content, grid.rows_text(first, last), len(rows), tuple(columns))


def _meaning(heading: Heading) -> str:
    words = [Phrase(word) for word in (heading.meaning, heading.direction) if word]
    words += [Phrase("run {}", heading.run)] if heading.run else []
    return Phrase(" ".join(["{}"] * len(words)), *words)
