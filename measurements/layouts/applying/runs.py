"""The axis of a trace and its runs, from the columns of its table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from measurements.evaluation.traces import Floats
from measurements.layouts.applying.agreement import is_running_sum
from measurements.layouts.applying.columns import column_numbers, last_digit
from measurements.layouts.applying.intake import Intake
from measurements.layouts.layout import Table
from measurements.layouts.ledger import as_index
from measurements.layouts.recognising.result_columns import counts_up
from measurements.questions import Question, fault_question
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.headings import AXES, DEVIATIONS, READINGS, REVOLUTION, TORQUE, TRAVEL, UNITS
from measurements.vocabulary.units import dimension_of, factor, find_unit
from measurements.vocabulary.values import CellError, Value
from measurements.vocabulary.words import meaning_of
from standards.phrases import Phrase


@dataclass(frozen=True, eq=False)
class Column:
    """A column that was read. Its numbers are in the unit in which its meaning is kept."""

    column: int
    meaning: str
    numbers: Floats
    # That of its heading; None if each cell has its own.
    unit: str | None
    faults: dict[int, CellError]

    @property
    def scale(self) -> float:
        return factor(self.unit or UNITS[self.meaning], UNITS[self.meaning]) or 1.0

    @property
    def digit(self) -> float:
        """The step to which its numbers were rounded."""
        return self.scale * last_digit(self.numbers / self.scale)

    @property
    def shown_unit(self) -> str:
        known = find_unit(self.unit or "", dimension_of(UNITS[self.meaning]))
        return known.symbol if known else Phrase("the unit of each cell")


@dataclass(frozen=True, eq=False)
class Run:
    """One series of values. It may be given twice, as measured positions and as deviations."""

    columns: Sequence[Column]
    values: Floats
    part: str | None
    direction: str | None
    name: str | None
    in_steps: bool


def choose_axis(table: Table, kind: str) -> int:
    """The column of the trace's axis. Of several, the first that is no running number."""
    columns = table.having("angle") if kind == REVOLUTION else table.having("position") or table.having("time")
    if len(columns) == 1:
        return columns[0]
    firsts = {column: table.sheet.column(column, table.rows[:20]) for column in columns}
    counting = [column for column, cells in firsts.items() if counts_up(cells) and text_of(cells[0]) != "10"]
    return next((column for column in columns if column not in counting), columns[0])


def read_column(table: Table, column: int, intake: Intake) -> Column:
    heading, sheet = table.columns[column], table.sheet
    meaning = heading.meaning or ""
    unit = heading.unit or _unit_elsewhere(table, column, intake)
    if unit is None and meaning in AXES:
        unit = UNITS[meaning]
        if not any(letter.isalpha() or letter in '°":' for letter in text_of(sheet.cell(table.rows[0], column))):
            words = "{}: the {} has no unit and was read as {}."
            intake.of(table.part).notes.append(Phrase(words, table.heading_place(column), Phrase(meaning), unit))
    stated = Value("", table.heading_place(column), unit, spot=sheet.spot(table.top, column))
    numbers, faults = column_numbers(sheet, column, table.rows, stated, UNITS[meaning], intake.conventions)
    return Column(column, meaning, numbers, unit, faults)


def runs_of(table: Table, kind: str, axis: Column, intake: Intake) -> list[Run]:
    """The table's runs. A column that may repeat another's run is left to the side columns, and so is a question."""
    _ask_about_faults(table, axis, intake)
    if kind == TORQUE:
        wanted = table.having("torque") or table.having("force")
    else:
        wanted = table.having(*(DEVIATIONS if kind == TRAVEL else ("deviation", "correction")))
    by_label: dict[tuple[str | None, str | None, str | None], list[Column]] = {}
    for column in wanted:
        heading = table.columns[column]
        same = [column for column in wanted if table.columns[column] == heading]
        is_repeated = len(same) > 1 and (heading.by or table.sheet.is_merged(table.top, column))
        name = f"{heading.run or ''} {same.index(column) + 1}".strip() if is_repeated else heading.run
        by_label.setdefault((heading.part, heading.direction, name), []).append(
            _as_meant(read_column(table, column, intake), axis)
        )
    is_taught = any(table.columns[column].by for column in wanted)
    if len(by_label) > 1 and not is_taught:
        by_label.pop((None, None, None), None)
    runs = []
    for label, columns in by_label.items():
        chosen = _one_of_each_meaning(columns)
        for other in chosen:
            _ask_about_faults(table, other, intake)
            has_position = ~np.isnan(axis.numbers)
            intake.read(table.sheet, as_index(table.rows)[has_position], other.column, Phrase(other.meaning))
        in_steps = table.columns[chosen[0].column].in_steps
        runs.append(Run(chosen, _combined(table, chosen, axis, intake), *label, in_steps))
    # Beside their own sum, steps say nothing more.
    sums = [run for run in runs if not run.in_steps]
    return [
        run for run in runs if not (run.in_steps and any(is_running_sum(total.values, run.values) for total in sums))
    ]


def _unit_elsewhere(table: Table, column: int, intake: Intake) -> str | None:
    """The unit for a heading with none: from a column of units that is the same in every row, or a line above."""
    meaning = table.columns[column].meaning or ""
    if meaning not in AXES and meaning_of(READINGS, table.titles.get(column + 1, "")) == "unit":
        units = set(map(text_of, table.sheet.column(column + 1, table.rows))) - {""}
        return units.pop() if len(units) == 1 else None
    fitting = (unit for unit in intake.units_over(table) if factor(unit, UNITS[meaning]))
    # `Unit: µm` is not meant for the positions.
    return next((unit for unit in fitting if meaning not in AXES or (factor(unit, UNITS[meaning]) or 0) >= 1), None)


def _as_meant(column: Column, axis: Column) -> Column:
    """The column, taken as deviations if it is headed like `Measured value [µm]` but is too small for positions."""
    is_small = np.nanmax(np.abs(column.numbers), initial=0) < np.nanmax(np.abs(axis.numbers), initial=0) / 100
    if column.meaning == "measured" and column.scale < 1 and is_small:
        return replace(column, meaning="deviation", numbers=column.numbers * 1000)
    return column


def _one_of_each_meaning(columns: Sequence[Column]) -> list[Column]:
    """The first column of each meaning; but of steps and their running sum, the sum."""
    chosen: dict[str, Column] = {}
    for column in columns:
        rival = chosen.get(column.meaning)
        if rival is None or is_running_sum(column.numbers, rival.numbers):
            chosen[column.meaning] = column
    return list(chosen.values())


def _ask_about_faults(table: Table, column: Column, intake: Intake) -> None:
    rows = [row for row in column.faults if not intake.is_entered(table.sheet, row, column.column)]
    if rows:
        question = fault_question(column.faults[rows[0]], table.sheet.spot(rows, column.column), len(rows) - 1)
        intake.ask(question, table.columns[column.column].part or table.part, table.sheet, rows, column.column)


def _combined(table: Table, columns: Sequence[Column], axis: Column, intake: Intake) -> Floats:
    """One run's values. Where it is given twice, the finer counts, and the two must agree."""

    def as_values(column: Column) -> Floats:
        if column.meaning == "measured":
            return (column.numbers - axis.numbers) * 1000
        return -column.numbers if column.meaning == "correction" else column.numbers

    def digit(column: Column) -> float:
        return float(f"{column.digit * (1000 if column.meaning == 'measured' else 1):.6g}")

    if len(columns) == 1:
        return as_values(columns[0])
    finest, *others = sorted(columns, key=lambda column: (digit(column), column.meaning == "measured"))
    best, position_digit = as_values(finest), axis.digit * 1000
    for other in others:
        values = as_values(other)
        # Each may be off by half of its last digit. A position is nominal, unless it has the digits of a measurement.
        allowed = (digit(finest) + min(digit(other), 10) + (position_digit if position_digit <= 1 else 0)) / 2 + 1e-5
        if (clashes := np.flatnonzero(np.abs(values - best) > allowed)).size:
            text = Phrase(
                "This gives a deviation of {:+.6g} µm, but {} gives {:+.6g} µm. Which is right?",
                values[clashes[0]],
                table.sheet.column_text(finest.column),
                best[clashes[0]],
            )
            spot = table.sheet.spot([table.rows[clashes[0]], table.rows[clashes[-1]]], other.column)
            intake.ask(Question(spot, text), table.part, table.sheet)
        best = np.where(np.isnan(best), values, best)
    return best
