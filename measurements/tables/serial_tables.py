"""A table that holds several parts, told apart by a column of serial numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from measurements.containers.sheet import Sheet
from measurements.errors import InputError, listed, quoted
from measurements.phrases import Phrase
from measurements.tables.labels import label_of
from measurements.tables.layout import find_tables
from measurements.tables.tolerances import TOLERANCE_COLUMNS
from measurements.vocabulary.cells import is_blank, is_wordy, looks_numeric, text_of
from measurements.vocabulary.headings import OwnWords
from measurements.vocabulary.units import bare_unit
from measurements.vocabulary.words import meaning_of

_TOP_ROWS = 50


@dataclass(frozen=True)
class SerialTable:
    grid: Sheet
    top: int
    # The row of the first part. A row of units may stand between.
    first: int
    rows: dict[str, list[int]]
    # A row is a whole part, with a column for each characteristic. Else it is a reading or a point of a trace.
    is_wide: bool
    # The rows of means or limits, each with what stands in place of a serial.
    others: dict[int, str]

    def notes(self) -> list[str]:
        shown = listed(
            Phrase("{} ({})", self.grid.rows_text(row), quoted(text, 30)) for row, text in self.others.items()
        )
        return [Phrase("{}: not taken for parts: {}.", self.grid.name, shown)] if self.others else []

    def title_rows(self) -> Sheet:
        return _only(self.grid, range(self.top))

    def of_serial(self, serial: str) -> Sheet:
        """The grid as it would be with this part alone."""
        return _only(self.grid, [*range(self.first), *self.rows.get(serial, ())])


def find_serial_table(grid: Sheet, own_words: OwnWords) -> SerialTable | None:
    """None unless it holds more than one serial."""
    for top in range(min(len(grid.rows), _TOP_ROWS)):
        titles = {column: text_of(cell) for column, cell in grid.filled(top).items()}
        if (
            len(titles) < 2
            or not all(map(is_wordy, titles.values()))
            or any(text.endswith(":") for text in titles.values())
        ):
            continue
        labels = {column: label_of(text, own_words) for column, text in titles.items()}
        key = next((column for column, label in labels.items() if label.name == "serial"), None)
        if key is None:
            continue
        tops = [table.top for table in find_tables(grid, own_words)]
        is_wide = top not in tops
        # Names above their values, and then a table: that is one part's title block.
        if is_wide and max(tops, default=0) > top:
            continue
        # `Serial | A1` above `Lead | 5` is a list of one part's fields.
        is_list = any(
            label_of(text_of(cell), own_words).name for cell in (grid.cell(top + row, key) for row in (1, 2, 3))
        )
        is_heading = any(label.unit or label.is_known for column, label in labels.items() if column != key)
        if is_wide and (is_list or not (is_heading or _is_units(grid, top + 1, key))):
            continue
        first = top + 1 + _is_units(grid, top + 1, key)
        rows, others = _by_serial(grid, key, first, is_wide)
        return SerialTable(grid, top, first, rows, is_wide, others) if len(rows) > 1 else None
    return None


def _is_units(grid: Sheet, row: int, key: int) -> bool:
    cells = grid.filled(row)
    return bool(cells) and key not in cells and all(bare_unit(text_of(cell)) for cell in cells.values())


def _by_serial(grid: Sheet, key: int, first: int, is_wide: bool) -> tuple[dict[str, list[int]], dict[int, str]]:
    """A serial holds for the rows below it too. In a wide table one may be forgotten, unless all have as many rows."""
    rows: dict[str, list[int]] = {}
    serial, nameless, others = "", [], {}
    for row, cell in enumerate(grid.column(key, range(first, len(grid.rows))), first):
        if not any(letter.isalnum() for one in grid.row(row) for letter in text_of(one)):
            continue  # an empty row, or a rule of dashes
        if not is_blank(cell):
            serial = text_of(cell)
        elif is_wide and not any(map(looks_numeric, grid.row(row))):
            continue
        elif is_wide or not serial:
            nameless.append(row)
        if not _is_no_part(serial):
            rows.setdefault(serial, []).append(row)
        elif any(map(looks_numeric, grid.row(row))):
            others[row] = serial
    taken = {row for own in rows.values() for row in own}
    is_regular = "" not in rows and len(set(map(len, rows.values()))) == 1 and set(nameless) <= taken
    if nameless and len(rows) > 1 and not is_regular:
        raise InputError(
            f"{grid.place(nameless[0], key)}: the row has values but no serial. Give it one, or delete the row."
        )
    return rows, others


def _is_no_part(serial: str) -> bool:
    """A remark, or a row of means, nominals or limits."""
    is_limit = meaning_of("readings", serial) in TOLERANCE_COLUMNS
    return serial.endswith(":") or is_limit or meaning_of("other", serial) in ("summary", "aside")


def _only(grid: Sheet, rows: Sequence[int]) -> Sheet:
    numbers = [grid.line_numbers[row] if grid.line_numbers else row + 1 for row in rows]
    return replace(grid, rows=[grid.rows[row] for row in rows], line_numbers=numbers, open_ended=False)
