"""Which columns of a table are a trace's axis and its runs."""

from collections.abc import Sequence
from dataclasses import replace

from measurements.errors import InputError, quoted
from measurements.tables.body import is_footer
from measurements.tables.table import REVOLUTION, TORQUE, TRAVEL, Table, contents
from measurements.vocabulary.cells import is_blank
from measurements.vocabulary.headings import DEVIATIONS, LOADS, UNITS, qualifier, resembles

# The columns that hold one run, by its direction and its name.
Runs = dict[tuple[str | None, str | None], list[int]]
_CHOOSE = (
    "Delete or rename the one that is not meant, head them forward and reverse or run 1 and run 2, or use --columns"
)


def choose_columns(table: Table) -> list[tuple[str, int, Runs]]:
    """For each trace in the table: its kind, its axis and its values. Raises where a column could be another."""
    chosen = []
    table = _without_empty_columns(table)
    for kind in sorted(contents(table.section, table.columns.values()), reverse=True):
        axis = _only(
            table, table.having("angle") if kind == REVOLUTION else table.having("position") or table.having("time")
        )
        if kind == TORQUE:
            values = table.having("torque") or table.having("force")
        else:
            values = table.having(*(DEVIATIONS if kind == TRAVEL else set(DEVIATIONS) - {"measured"}))
        runs: Runs = {}
        for column in values:
            runs.setdefault((table.columns[column].direction, table.columns[column].run), []).append(column)
        if (None, None) in runs and len(runs) > 1:
            _only(table, [runs[None, None][0], next(column for column in values if column not in runs[None, None])])
        for columns in runs.values():
            for meaning in UNITS:
                _only(table, [column for column in columns if table.columns[column].meaning == meaning] or [axis])
        for column in table.numeric_columns() if not table.mapped else ():
            title = table.titles[column]
            alike = qualifier(title) or resembles(title) & set(LOADS if kind == TORQUE else DEVIATIONS)
            if alike and column not in table.columns:
                _only(table, [values[0], column])
        chosen.append((kind, axis, runs))
    for meaning in ("direction", "run"):
        _only(table, table.having(meaning) or [0])
    return chosen


def _without_empty_columns(table: Table) -> Table:
    """The template offers position or time, and torque or force. What was filled in is what counts."""
    columns = dict(table.columns)
    for column in table.having(*UNITS):
        cells = (table.grid.cell(row, column) for row in table.rows)
        rest = {other: heading for other, heading in columns.items() if other != column}
        if contents(table.section, rest.values()) and all(is_blank(cell) or is_footer(cell) for cell in cells):
            columns = rest
    return replace(table, columns=columns)


def _only(table: Table, columns: Sequence[int]) -> int:
    if len(columns) > 1:
        first, second = (
            f"{table.grid.column_text(c)} ({quoted(table.titles.get(c, ''))})" for c in sorted(columns[:2])
        )
        raise InputError(
            f"{table.heading_place(max(columns[:2]))}: {first} and {second} could each be the one. {_CHOOSE}."
        )
    return columns[0]
