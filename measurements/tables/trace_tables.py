"""From a table of travel, revolution or torque to its traces."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from measurements.errors import InputError, listed, quoted
from measurements.evaluation.traces import Floats, Trace
from measurements.findings import Findings, Series, table_use, unused_note
from measurements.phrases import Phrase
from measurements.tables.body import check_widths, trace_body
from measurements.tables.columns import column_numbers
from measurements.tables.table import TORQUE, Table
from measurements.tables.trace_columns import Runs, choose_columns
from measurements.vocabulary.cells import is_blank, looks_numeric, text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import READINGS, UNITS
from measurements.vocabulary.units import find_unit
from measurements.vocabulary.values import Value
from measurements.vocabulary.words import data_file, meaning_of


def read_traces(table: Table, conventions: Conventions, findings: Findings) -> Sequence[int]:
    """Add the table's traces to the findings, and return the rows of its data."""
    grid = table.grid
    used = set(table.having("direction", "run"))
    body_rows: Sequence[int] = ()
    for kind, axis, runs in choose_columns(table):
        values = [column for columns in runs.values() for column in columns]
        used |= {axis, *values}
        body = trace_body(table, axis, values)
        body_rows = body.rows
        check_widths(table, body.rows)
        if footers := [row for row in body.passed_over if any(looks_numeric(grid.cell(row, c)) for c in values)]:
            shown = listed(
                Phrase("{} ({})", grid.rows_text(row), quoted(text_of(next(iter(grid.filled(row).values()))), 30))
                for row in footers
            )
            findings.notes.append(Phrase("{}: not read as points of the {} trace: {}.", grid.name, Phrase(kind), shown))
        if body.rows:
            _read_series(table, kind, axis, runs, body.rows, conventions, findings)
    findings.notes += unused_note(table, used)
    return body_rows


def _read_series(
    table: Table, kind: str, axis: int, runs: Runs, rows: Sequence[int], conventions: Conventions, findings: Findings
) -> None:
    grid, axis_meaning = table.grid, table.columns[axis].meaning or ""
    units = dict.fromkeys(table.having("direction", "run"), "")

    def numbers(column: int) -> Floats:
        heading = table.columns[column]
        target, unit = UNITS[heading.meaning or ""], heading.unit
        if unit is None and column != axis:
            unit = _unit_beside(table, column, rows)
        if unit is None and column == axis:
            unit = target
            if not any(letter.isalpha() or letter in '°":' for letter in text_of(grid.cell(rows[0], column))):
                findings.notes.append(
                    Phrase(
                        "{}: the {} has no unit and was read as {}.",
                        table.heading_place(column),
                        Phrase(axis_meaning),
                        unit,
                    )
                )
        known = find_unit(unit or "", getattr(find_unit(target), "dimension", None))
        found = column_numbers(grid, column, rows, Value("", table.heading_place(column), unit), target, conventions)
        if not np.isnan(found).all():
            units[column] = known.symbol if known else Phrase("the unit of each cell")
        return found

    x = numbers(axis)
    groups = _row_groups(table, rows, in_blocks=axis_meaning == "time")
    traces, skipped = [], 0
    for (direction, run), columns in runs.items():
        y = _combined(table, {column: numbers(column) for column in columns}, x, rows, axis)
        skipped += int(np.count_nonzero(np.isnan(y)))
        for (row_direction, row_run), members in groups:
            own_x, own_y = x[members], y[members]
            if (empty := np.isnan(own_y)).any():
                own_x, own_y = own_x[~empty], own_y[~empty]
            if len(own_y):
                name = " ".join(filter(None, (run, row_run))) or None
                traces.append(Trace(own_x, own_y, direction or row_direction, name))
    if skipped:
        findings.notes.append(
            Phrase("{}: rows of the {} trace with no value, skipped: {}.", grid.name, Phrase(kind), skipped)
        )
    if traces:
        quantity = (table.columns[columns[0]].meaning or "") if kind == TORQUE else "deviation"
        findings.series.append(Series(kind, axis_meaning, quantity, tuple(traces), table.place, grid.name))
        findings.uses.append(table_use(table, kind, rows, units))


def _unit_beside(table: Table, column: int, rows: Sequence[int]) -> str | None:
    """The unit from a column of its own, if that has the same one in every row."""
    if meaning_of(READINGS, table.titles.get(column + 1, "")) != "unit":
        return None
    units = set(map(text_of, table.grid.column(column + 1, rows))) - {""}
    return units.pop() if len(units) == 1 else None


def _combined(table: Table, columns: dict[int, Floats], x: Floats, rows: Sequence[int], axis: int) -> Floats:
    """One run's values. Where it is given twice, as measured position and as deviation, the two must agree."""
    forms = []
    for column, numbers in columns.items():
        if (lost := np.flatnonzero(np.isnan(x) & ~np.isnan(numbers))).size:
            raise InputError(
                f"{table.grid.place(rows[lost[0]], axis)}: the row has a value but no {table.columns[axis].meaning}. "
                "Fill it in, or delete the row."
            )
        meaning = table.columns[column].meaning
        values = (numbers - x) * 1000 if meaning == "measured" else -numbers if meaning == "correction" else numbers
        if len(columns) == 1:
            return values
        forms.append(
            (
                _last_digit(table, column, numbers) * (1000 if meaning == "measured" else 1),
                meaning == "measured",
                column,
                values,
            )
        )
    (digit, _, first, best), *others = sorted(forms, key=lambda form: (float(f"{form[0]:.6g}"), form[1]))
    position_digit = _last_digit(table, axis, x) * 1000
    for other_digit, _, column, values in others:
        # Each may be off by half of its last digit. A position is nominal, unless it has the digits of a measurement.
        allowed = (digit + min(other_digit, 10) + (position_digit if position_digit <= 1 else 0)) / 2 + 1e-5
        if (clashes := np.flatnonzero(np.abs(values - best) > allowed)).size:
            at = clashes[0]
            raise InputError(
                f"{table.grid.place(rows[at], column)}: this gives a deviation of {values[at]:+.6g} µm, but "
                f"{table.grid.column_text(first)} gives {best[at]:+.6g} µm. "
                "Correct the one that is wrong, or delete one of the two columns."
            )
        best = np.where(np.isnan(best), values, best)
    return best


def _last_digit(table: Table, column: int, numbers: Floats) -> float:
    """The worth of the last digit to which the column was rounded, in the unit of `numbers`."""
    heading = table.columns[column]
    target = UNITS[heading.meaning or ""]
    scale = Value("", table.heading_place(column)).factor_to(target, heading.unit or target)
    written = numbers[~np.isnan(numbers)] / scale
    decimals = next(
        (count for count in range(9) if np.allclose(written, written.round(count), rtol=1e-13, atol=1e-11)), 9
    )
    return scale * 10.0**-decimals


def _row_groups(
    table: Table, rows: Sequence[int], *, in_blocks: bool
) -> list[tuple[tuple[str | None, str | None], NDArray[np.intp] | slice]]:
    """The indices of the rows with each direction and run. Against time, each block of rows is a pass of its own."""
    if not table.having("direction", "run"):
        return [((None, None), slice(None))]
    codes: dict[tuple[str | None, str | None], int] = {}
    labels = zip(_labels(table, "direction", rows), _labels(table, "run", rows), strict=True)
    coded = np.array([codes.setdefault(label, len(codes)) for label in labels])
    order = np.arange(len(rows)) if in_blocks else np.argsort(coded, kind="stable")
    cuts = [0, *(np.flatnonzero(np.diff(coded[order])) + 1).tolist(), len(rows)]
    names = list(codes)
    return [(names[coded[order[start]]], order[start:end]) for start, end in pairwise(cuts)]


def _labels(table: Table, meaning: str, rows: Sequence[int]) -> list[str | None]:
    """An empty cell repeats the one above, as a merged cell does."""
    columns = table.having(meaning)
    if not columns:
        return [None] * len(rows)
    labels: list[str | None] = []
    known: dict[object, str] = {}
    label = None
    for row, cell in zip(rows, table.grid.column(columns[0], rows), strict=True):
        if cell in known:
            label = known[cell]
        elif not is_blank(cell):
            value = Value(cell, table.grid.place(row, columns[0]))
            label = known[cell] = _direction(value) if meaning == "direction" else value.text()
        labels.append(label)
    return labels


def _direction(value: Value) -> str:
    text = value.text()
    marks = data_file("words")["direction_marks"]
    direction = meaning_of("directions", text) or next((name for name in marks if text.lower() in marks[name]), None)
    if direction is None:
        raise value.error(f"{quoted(text)} is not a direction", "Write forward or reverse")
    return direction
