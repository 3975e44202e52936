"""From a table of readings, ours or a CMM's, to single readings."""

import re
from collections.abc import Sequence
from dataclasses import replace

from measurements.errors import InputError, listed, quoted
from measurements.findings import Findings, Reading, table_use, unused_note
from measurements.phrases import Phrase
from measurements.tables.body import check_widths, is_comment, is_footer
from measurements.tables.labels import mark_of, result_name
from measurements.tables.table import Table
from measurements.tables.tolerances import TOLERANCE_COLUMNS, ToleranceReader
from measurements.vocabulary.cells import is_blank, is_wordy, looks_numeric, text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import PART, READINGS, OwnWords, own_heading
from measurements.vocabulary.units import bare_unit, factor, find_unit, split_unit
from measurements.vocabulary.values import Value
from measurements.vocabulary.words import (
    characteristic_id,
    data_file,
    field_name,
    meaning_of,
    meanings,
    mentioned_id,
    squeeze,
    tokens,
)

_SYMBOL = re.compile(r"e|vu|[etv]\d[\w.]*(?<!p)")


def read_readings(table: Table, own_words: OwnWords, conventions: Conventions, findings: Findings) -> Sequence[int]:
    """Add the table's readings to the findings, and return the rows that it takes up."""
    grid, key = table.grid, _name_column(table)
    table = _without_verdicts(table)
    _check_columns(table)
    table = _with_unheaded_values(table)
    values = table.having("value")
    rows = [row for row in table.rows if _is_reading(table, row, key)]
    check_widths(table, rows)
    dialect_unit = _dialect_unit(table, findings)
    tolerances = ToleranceReader(table, rows, conventions)
    empty: list[int] = []
    filled: list[int] = []
    by_eye: list[int] = []
    for row in rows:
        name = Value(grid.cell(row, key), grid.place(row, key))
        columns = [column for column in values if not is_blank(grid.cell(row, column))]
        if not name.text():
            raise name.error("the row has a value but no characteristic", "Name it, or delete the row")
        # A number that has slipped out of its column must not pass for an empty reading.
        strayed = [at for at in grid.filled(row) if at == key or (at in table.span and at not in table.titles)]
        if not columns and any(looks_numeric(grid.cell(row, at)) for at in strayed) and not _has_tolerance(table, row):
            raise InputError(
                f"{grid.place(row, values[0])}: empty, though the row has a number elsewhere. Move it here."
            )
        marks = {at: mark_of(cell) for at, cell in grid.filled(row).items() if at in table.span and at != key}
        if all(marks.get(at) for at in columns):
            if failed := [at for at, mark in marks.items() if mark == "bad"]:
                findings.rejections.setdefault(result_name(name.text()), grid.place(row, failed[0]))
                continue
            if columns:
                by_eye.append(row)
                continue
        (filled if columns else empty).append(row)
        own = own_heading(name.text(), own_words) if own_words else None
        label = own.meaning if own and own.meaning in meanings("characteristics") else None
        findings.readings += [
            _reading(tolerances, row, column, label or name.text(), dialect_unit) for column in columns
        ]
    if filled:
        units = {column: heading.unit or "" for column, heading in table.columns.items()}
        findings.uses.append(table_use(table, READINGS, filled, units))
        findings.notes += [] if dialect_unit else unused_note(table, table.columns)
    if filled and empty:
        # The report lists the standard characteristics that are missing anyway.
        names = [text for row in empty if not meaning_of("characteristics", text := text_of(grid.cell(row, key)))]
        findings.notes.append(
            Phrase(
                "{}: rows with no value, skipped: {}{}.",
                grid.name,
                len(empty),
                Phrase(" ({})", listed(names)) if names else "",
            )
        )
    if by_eye:
        findings.notes.append(
            Phrase(
                "{}: no number, and so not judged: {}.",
                grid.name,
                listed(text_of(grid.cell(row, key)) for row in by_eye),
            )
        )
    return rows


def _without_verdicts(table: Table) -> Table:
    """Beside a column of numbers, a `Result` of OK and NG holds no values."""
    if len(values := table.having("value")) < 2:
        return table
    cells = {column: table.grid.column(column, table.rows) for column in values}
    if not any(looks_numeric(cell) for some in cells.values() for cell in some):
        return table
    marked = (column for column, some in cells.items() if all(is_blank(cell) or mark_of(cell) for cell in some))
    verdicts = [column for column in marked if not table.columns[column].run and any(map(mark_of, cells[column]))]
    return replace(table, columns={column: one for column, one in table.columns.items() if column not in verdicts})


def _check_columns(table: Table) -> None:
    for meaning in meanings(READINGS):
        columns = table.having(meaning)
        runs = {table.columns[column].run for column in columns} - {None}
        if meaning != "characteristic" and len(columns) > max(len(runs) if meaning == "value" else 1, 1):
            first, second = (table.grid.column_text(column) for column in columns[:2])
            raise InputError(
                f"{table.heading_place(columns[1])}: {first} and {second} could each be the {meaning}. "
                "Delete or rename one; repeated readings are headed value 1, value 2."
            )


def _with_unheaded_values(table: Table) -> Table:
    """A heading that is merged over several readings stands in the first of their columns. So may `value B`."""
    columns, grid = dict(table.columns), table.grid
    for first in () if table.mapped else table.having("value"):
        for column in range(first + 1, len(grid.row(table.top))):
            title = tokens(table.titles.get(column, ""))
            alike = not title or (len(title) == 2 and len(title[1]) == 1 and meaning_of(READINGS, title[0]) == "value")
            if column in columns or not alike or not any(map(looks_numeric, grid.column(column, table.rows[:100]))):
                break
            columns[column] = columns[first]
    return replace(table, columns=dict(sorted(columns.items())))


def _name_column(table: Table) -> int:
    """Of a running number and a name, the name."""
    columns = table.having("characteristic")
    return next((c for c in columns if any(map(is_wordy, table.grid.column(c, table.rows[:5])))), columns[0])


def _is_reading(table: Table, row: int, key: int) -> bool:
    """Footers, comments and fields are not."""
    grid = table.grid
    label = grid.cell(row, key)
    text, values = text_of(label), [grid.cell(row, column) for column in table.having("value")]
    valued, numeric = not all(map(is_blank, values)), any(map(looks_numeric, values))
    name = split_unit(text)[0]
    field = field_name(name) or ""
    # Under `Parameter`, fields and readings mix, and a name that could be either is the field.
    if field and meaning_of(PART, table.titles.get(key, "")) and not _has_tolerance(table, row):
        return False
    if characteristic_id(name) in meanings("characteristics") or (valued and _has_tolerance(table, row)):
        return True
    if not valued:
        return bool(text) and len(grid.filled(row)) > 1 and not (is_comment(label) or is_footer(label) or ":" in text)
    first = next(iter(grid.filled(row).values()))
    if any(is_footer(cell) and len(tokens(text_of(cell))) == 1 for cell in (label, first)):
        return False
    if (text.endswith(":") or is_comment(first)) and not numeric:
        return False
    # A diameter among readings was measured; a temperature is a field.
    return not field or (field.endswith(("diameter", "length", "lead")) and not text.endswith(":"))


def _has_tolerance(table: Table, row: int) -> bool:
    return not all(is_blank(table.grid.cell(row, column)) for column in table.having(*TOLERANCE_COLUMNS, "fit"))


def _dialect_unit(table: Table, findings: Findings) -> str | None:
    titles = {squeeze(title) for title in table.titles.values()}
    for dialect in data_file("words")["dialects"]:
        if titles >= set(dialect["headings"]) and not table.having("unit"):
            findings.notes.append(
                Phrase(
                    "{} is a {} table, which states no unit. Its figures are shown as {}, angles included; "
                    "each is judged against the tolerance in its own row.",
                    table.grid.name,
                    dialect["name"],
                    dialect["unit"],
                )
            )
            return str(dialect["unit"])
    return None


def _reading(cells: ToleranceReader, row: int, column: int, label: str, dialect_unit: str | None) -> Reading:
    grid = cells.table.grid
    # A standard characteristic may carry its unit, as in `t5 [µm]`; in another name, `m` or `in` may be anything.
    name, name_unit = split_unit(label)
    if not (name_unit and find_unit(name_unit) and (label.endswith(("]", ")")) or meaning_of("characteristics", name))):
        name, name_unit = label, None
    beside, heading_unit = cells.value(row, "unit"), cells.table.columns[column].unit
    row_unit = (bare_unit(beside.text()) or beside.text()) if beside else name_unit
    if row_unit and heading_unit and factor(row_unit, heading_unit) != 1:
        raise InputError(
            f"{grid.place(row, column)}: the row says {quoted(row_unit)}, but the heading says {quoted(heading_unit)}. "
            "Delete the unit that is wrong."
        )
    value = Value(
        grid.cell(row, column), grid.place(row, column), row_unit or heading_unit or dialect_unit, cells.conventions
    )
    reading = cells.with_tolerance(
        Reading(characteristic_id(name), value, cells.value(row, "length"), fit=cells.value(row, "fit")), row
    )
    # `Rundlauf t5` is t5; but `M8 t10`, with its nominal, is a thread's depth.
    is_size = reading.nominal and reading.nominal.quantity()[0]
    mentioned = None if is_size else mentioned_id(name) or _symbol(cells.table, row)
    return reading if reading.name in meanings("characteristics") else replace(reading, name=mentioned or reading.name)


def _symbol(table: Table, row: int) -> str | None:
    """The id under `Symbol`. In a row with both figures, a certificate may give the limit's symbol, such as ep."""
    naming = [column for column, title in table.titles.items() if meaning_of("other", title) == "symbol"]
    naming += table.having("characteristic")

    def named(at: int) -> str | None:
        texts = [text_of(table.grid.cell(at, column)) for column in naming]
        texts += [text[:-1] for text in texts if text.endswith("p") and _has_tolerance(table, at)]
        return next((name for name in map(characteristic_id, texts) if _SYMBOL.fullmatch(name)), None)

    name = named(row)
    # A drawing has its own e, unless that stands among the other symbols of the travel.
    is_bare = name == "e" and any(text_of(table.grid.cell(row, column)).lower() == "e" for column in naming)
    if is_bare and not any(named(at) in ("vu", "v300") for at in table.rows[:100]):
        return None
    return name if name in meanings("characteristics") else None
