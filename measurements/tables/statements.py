"""The fields that a grid states: in a table of fields, as `name: value` around its tables, or in a column."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from measurements.containers.sheet import Sheet
from measurements.errors import InputError, listed, quoted
from measurements.findings import ColumnUse, Findings, Reading, TableUse, table_use
from measurements.phrases import Phrase
from measurements.tables.body import is_comment
from measurements.tables.labels import Label, asks_who, hint_for, label_of, mark_of, mentions, result_name, standard_id
from measurements.tables.oversights import find_oversights
from measurements.tables.table import Table
from measurements.vocabulary.cells import Cell, is_blank, is_wordy, looks_numeric, text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import PART, READINGS, OwnWords, read_heading
from measurements.vocabulary.units import bare_unit, split_unit
from measurements.vocabulary.values import Statement, Value
from measurements.vocabulary.words import (
    characteristic_id,
    lexicon,
    meanings,
    mentioned_id,
    squeeze,
)

_NAMES = ("serial", "lot", "purchase_order", "part_number", "supplier", "customer", "inspector")
_PAIR = re.compile(r"[#/%!*;\s]*([^:=：]{1,60}?)\s*[:=：](?!//)\s*(.*)", re.DOTALL)
# A label may be merged over so many columns, with its value behind them.
_WIDEST_LABEL = 4


@dataclass(frozen=True)
class FieldReader:
    own_words: OwnWords
    conventions: Conventions
    findings: Findings

    def read_table(self, table: Table) -> Sequence[int]:
        """A table of `field` and `value`. It ends where a number stands in place of a name. Returns its rows."""
        grid, key, units = table.grid, table.having("field")[0], table.having("unit")
        column, *others = table.having("value")
        if others:
            raise InputError(f"{table.heading_place(others[0])}: a second column of values. Keep one part to a file.")
        rows, stated, unknown = [], [], []
        for row in table.rows:
            cell, value = grid.cell(row, key), grid.cell(row, column)
            if looks_numeric(cell):
                break
            if is_blank(value) and _PAIR.fullmatch(text_of(cell)):
                continue
            rows.append(row)
            if is_blank(value) or is_comment(cell):
                continue
            label = self._label(text_of(cell))
            if grid.delimiter in (",", " ") and column == len(grid.row(table.top)) - 1:
                value = grid.delimiter.join(map(str, grid.row(row)[column:])).rstrip(grid.delimiter)
            unit = text_of(grid.cell(row, units[0])).strip("-– ") if units else ""
            if label.name:
                self._state(grid, row, column, label, value, bare_unit(unit) or unit or None)
                stated.append(row)
            else:
                unknown.append((label.text, row))
                find_oversights(grid, row, {key: cell, column: value}, self.own_words, self.findings)
        self._note_unknown(grid, unknown)
        if stated:
            self.findings.uses.append(table_use(table, PART, stated, dict.fromkeys(table.columns, "")))
        return rows

    def read_loose(self, grid: Sheet, is_taken: Callable[[int, int], bool]) -> None:
        """The fields that stand outside the tables."""
        unknown: list[tuple[str, int]] = []
        done = -1
        for row in grid.label_rows:
            if row <= done or not any(map(is_wordy, grid.row(row))):
                continue
            cells = {column: cell for column, cell in grid.filled(row).items() if not is_taken(row, column)}
            find_oversights(grid, row, cells, self.own_words, self.findings)
            if self._read_across(grid, row, cells):
                done = row + 1
                continue
            for column, label, value, unit in self._pairs(grid, row, cells):
                if label.name:
                    self._state(grid, row, column, label, value, unit)
                else:
                    unknown.append((label.text, row))
        self._note_unknown(grid, unknown)

    def read_serial_column(self, table: Table, rows: Sequence[int]) -> None:
        """Traces of several screws in one table must not be averaged as the runs of one."""
        grid = table.grid
        for column, title in table.titles.items():
            if column in table.columns or table.mapped or self._label(title).name != "serial":
                continue
            firsts: dict[str, int] = {}
            for row, cell in zip(rows, grid.column(column, rows), strict=True):
                firsts.setdefault(text_of(cell), row)
            serials = [(serial, row) for serial, row in firsts.items() if serial]
            if len(serials) > 1:
                raise InputError(
                    f"{grid.place(serials[1][1], column)}: the table holds more than one serial "
                    f"({listed((quoted(serial) for serial, _ in serials), 3)}). Keep one part to a file."
                )
            for _, row in serials:
                self._state(grid, row, column, self._label(title), grid.cell(row, column), None)

    def read_part_rows(self, grid: Sheet, top: int, first: int, rows: Sequence[int]) -> None:
        """One part's rows of a table with a column for each field or characteristic. Units may follow its top row."""
        unknown, columns = [], []
        for column, title in grid.filled(top).items():
            label = self._label(text_of(title))
            unit = label.unit or (bare_unit(text_of(grid.cell(top + 1, column))) if first > top + 1 else None)
            # Beside readings, a diameter is one of them, and not the size that was ordered.
            is_field = label.name and not label.name.endswith("diameter")
            name = standard_id(label.text) or characteristic_id(split_unit(label.text)[0])
            is_aside = mentions(label.text, "aside")  # such as `t5 limit`
            if not is_field and (is_aside or not (unit or name in meanings("characteristics"))):
                unknown.append((label.text, top))
                for row in rows:
                    self._note_rejection(grid, row, column, label, grid.cell(row, column))
                continue
            columns.append(
                ColumnUse(
                    grid.column_text(column),
                    text_of(title),
                    label.name if is_field and label.name else name,
                    unit or "",
                )
            )
            for row in (row for row in rows if not is_blank(grid.cell(row, column))):
                if is_field:
                    self._state(grid, row, column, label, grid.cell(row, column), unit)
                else:
                    self.findings.readings.append(
                        Reading(name, Value(grid.cell(row, column), grid.place(row, column), unit, self.conventions))
                    )
        _check_row_widths(grid, top, rows)
        self._note_unknown(grid, unknown)
        self.findings.uses.append(
            TableUse(
                grid.file, grid.title, grid.form, READINGS, grid.rows_text(rows[0], rows[-1]), len(rows), tuple(columns)
            )
        )

    def _label(self, text: str) -> Label:
        return label_of(text, self.own_words)

    def _is_label(self, cell: Cell) -> bool:
        if not is_wordy(cell):
            return False
        pair = _PAIR.fullmatch(text_of(cell))
        return bool(pair and (not pair[2] or self._label(pair[1]).name)) or bool(self._label(text_of(cell)).name)

    def _pairs(self, grid: Sheet, row: int, cells: dict[int, Cell]) -> Iterator[tuple[int, Label, Cell, str | None]]:
        """Each label of a row with the column of its value, the value, and a unit from a cell beside it."""
        columns = list(cells)
        while columns:
            column = columns.pop(0)
            if not is_wordy(cells[column]):
                continue
            pair = _PAIR.fullmatch(text_of(cells[column]))
            label = self._label(pair[1] if pair else text_of(cells[column]))
            # With no colon, only a number beside it makes an unknown word look like a field.
            if not (pair or label.name or (len(cells) < 4 and columns and looks_numeric(cells[columns[0]]))):
                continue
            value: Cell = pair[2] if pair else ""
            # `Serial: A1   Lead: 10` holds two.
            first, *others = re.split(r"(?:\s{2,}|\s*[;|]\s+)(?=[^\W\d][^:=]{0,40}[:=])", str(value))
            if others and label.name != "remarks":
                value = first
                for other in filter(None, map(_PAIR.fullmatch, others)):
                    yield column, self._label(other[1]), other[2], None
            unit = None
            if not value:
                if not columns or columns[0] > column + _WIDEST_LABEL:
                    continue
                # In `Lot | L1`, a symbol that names a field is a value.
                is_symbol = len(columns) == 1 and len(text_of(cells[columns[0]])) <= 3 and label.name in _NAMES
                # `Standard [mm] | Result [mm]` heads a table.
                heading = read_heading(text_of(cells[columns[0]]), READINGS, {})
                if (self._is_label(cells[columns[0]]) and not is_symbol) or (heading and heading.unit):
                    continue
                column = columns.pop(0)
                if bare_unit(text_of(cells[column])) and columns and looks_numeric(cells[columns[0]]):
                    unit, column = bare_unit(text_of(cells[column])), columns.pop(0)
                value = cells[column]
            # `Lead: 5,08` and `Supplier: Smith, Ltd.` were cut at their commas.
            rest = column
            while grid.delimiter in (",", " ") and columns and columns[0] == rest + 1:
                if self._is_label(cells[rest + 1]) or bare_unit(text_of(cells[rest + 1])):
                    break
                rest = columns.pop(0)
                value = f"{value}{grid.delimiter}{cells[rest]}"
            if columns and looks_numeric(value) and (beside := bare_unit(text_of(cells[columns[0]]))):
                unit = beside
                columns.pop(0)
            if not (label.name and bare_unit(text_of(value)) and len(text_of(value)) > 1):
                yield column, label, value, unit

    def _read_across(self, grid: Sheet, row: int, cells: dict[int, Cell]) -> bool:
        """Names in one row, and their values in the next. The names may be those of characteristics too."""
        if not all(map(is_wordy, cells.values())) or any(_PAIR.fullmatch(text_of(cell)) for cell in cells.values()):
            return False
        labels = {column: self._label(text_of(cell)) for column, cell in cells.items()}
        measured = {
            column: name
            for column, label in labels.items()
            if not label.name and (name := standard_id(label.text)) and (label.unit or mentioned_id(name))
        }
        known = [column for column, label in labels.items() if label.name or column in measured]
        if len(known) < 2 or len(known) <= len(labels) / 2 or self._is_label(grid.cell(row + 1, known[0])):
            return False
        if not grid.filled(row + 1):
            return False
        below = [grid.cell(row + 2, column) for column in known]
        if (
            sum(not is_blank(cell) for cell in below) > 1
            and any(map(looks_numeric, below))
            and not self._is_label(below[0])
        ):
            raise InputError(f"{grid.place(row + 2, known[0])}: a second row of values. Keep one part to a file.")
        for column in known:
            if is_blank(cell := grid.cell(row + 1, column)):
                continue
            if column in measured:
                value = Value(cell, grid.place(row + 1, column), labels[column].unit, self.conventions)
                self.findings.readings.append(Reading(measured[column], value))
            else:
                self._state(grid, row + 1, column, labels[column], cell, None)
        unknown = {column: label for column, label in labels.items() if column not in known}
        for column, label in unknown.items():
            self._note_rejection(grid, row + 1, column, label, grid.cell(row + 1, column))
        self._note_unknown(grid, [(label.text, row) for label in unknown.values()])
        return True

    def _state(self, grid: Sheet, row: int, column: int, label: Label, cell: Cell, unit: str | None) -> None:
        text = text_of(cell)
        # A form's empty line, or a dash, states nothing.
        if re.fullmatch(r"[-–—_./ ]+", text) or lexicon("other").get(squeeze(text[:20])) == "nothing":
            return
        value = Value(cell, grid.place(row, column), unit or label.unit, self.conventions)
        self.findings.statements.append(Statement(label.name or "", value))
        self._note_rejection(grid, row, column, label, cell)

    def _note_rejection(self, grid: Sheet, row: int, column: int, label: Label, cell: Cell) -> None:
        if mark_of(cell) == "bad" and not asks_who(label):
            self.findings.rejections.setdefault(result_name(label.text), grid.place(row, column))

    def _note_unknown(self, grid: Sheet, labels: Sequence[tuple[str, int]]) -> None:
        self.findings.unknown += [Value(text, f"{grid.name}, {grid.rows_text(row)}") for text, row in labels]
        if labels:
            shown = listed(
                Phrase("{} ({}{})", quoted(text, 40), grid.rows_text(row), hint_for(text)) for text, row in labels
            )
            self.findings.notes.append(Phrase("{}: not a known field, and not used: {}.", grid.name, shown))


def _check_row_widths(grid: Sheet, top: int, rows: Sequence[int]) -> None:
    """A decimal comma in a file of commas would move every later value into the wrong column."""
    for row in rows:
        if grid.delimiter and (last := max(grid.filled(row))) > max(grid.filled(top)):
            raise InputError(
                f"{grid.place(row, last)}: the row is wider than its heading. Check it for a stray '{grid.delimiter}'."
            )
