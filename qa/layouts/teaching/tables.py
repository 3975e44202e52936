"""The table that a person points at, with what each of its columns is taken for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from measurements.containers.census import Holds, is_text
from measurements.containers.sheet import Sheet, Spot
from measurements.layouts.applying.open_regions import runs_of
from measurements.layouts.layout import Layout, Table
from measurements.layouts.proposals import first_cells, guess_mapping, titles_above
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import PART, TRACE, UNNAMED
from measurements.vocabulary.labels import label_of
from measurements.vocabulary.result_headings import VERDICTS, result_heading
from measurements.vocabulary.units import split_unit
from qa.layouts.teaching.meanings import Groups, column_choices, item_of, taken_apart
from qa.layouts.teaching.words import is_about_one_part

_TELLING_ROWS, _MOST_ACROSS, _HEAD_ROWS = 20, 8, 3


@dataclass(frozen=True)
class Column:
    index: int
    name: str
    title: str
    cells: str
    # Its first cell of data.
    spot: Spot
    # What it is read as, and what is offered for it: the same, or a guess from its cells.
    item: str
    offered: str
    # It is hidden, or holds verdicts, remarks or the part's identity.
    is_fixed: bool
    # It has figures under a word such as `Result`. They may be read as measured, and never be set aside.
    must_be_read: bool

    @property
    def chosen(self) -> tuple[str, str]:
        name, unit = taken_apart(self.offered)
        return name, unit or taken_apart(f":{split_unit(self.title)[1] or ''}")[1]

    @property
    def seen(self) -> str:
        """The meaning and the unit which say that a person has changed nothing. A guess is always a change."""
        return ":".join(self.chosen) if self.offered == self.item else ""

    @property
    def choices(self) -> Groups:
        return column_choices(self.chosen[0])


@dataclass(frozen=True)
class Pointed:
    """A table, whether it was recognised or not. For one that runs across, `view` is the turned sheet."""

    view: Sheet
    rows: Sequence[int]
    columns: Sequence[Column]
    is_recognised: bool

    @property
    def runs_across(self) -> bool:
        return bool(self.view.turned_from)

    @property
    def has_names(self) -> bool:
        """Whether its rows have words, as those of a trace do not."""
        return _has_words(self.view, self.rows, [column.index for column in self.columns])

    @property
    def spot(self) -> Spot:
        return self.view.spot(self.rows, [column.index for column in self.columns])


def table_at(layout: Layout, row: int, column: int, *, across: bool | None = None) -> Pointed | None:
    """The table with this cell, or with this heading. `across` overrules the way that it seems to run."""
    sheet = layout.sheet
    beside = (table for table in layout.tables if not table.sheet.turned_from and row in table.spot.area.rows)
    table = layout.table_at(row, column) or next(beside, None)
    if sheet.listing or sheet.hidden.whole:
        return None
    rows = _rows_of_figures(sheet, row)
    if table and table.rows and across in (None, bool(table.sheet.turned_from)) and _can_be_corrected(table, rows):
        return _recognised(table, column)
    if not rows:
        return None
    if not (_seems_across(sheet, rows) if across is None else across):
        return _unrecognised(sheet, rows)
    turned = sheet.turned(rows[:_MOST_ACROSS])
    columns = next((run for run in runs_of(np.flatnonzero(_has_figures(turned))) if len(run) > 1), None)
    return _unrecognised(turned, columns) if columns else None


def _can_be_corrected(table: Table, figures: range) -> bool:
    """Whether other meanings for its columns could mend the table. If not, the rows of figures are taken afresh."""
    if table.section == TRACE:
        return True
    if table.section == PART or table.sheet.turned_from:
        return False
    # A trace under headings of its own may have been taken for further rows of the table above it.
    is_another = figures and figures.start > table.rows[0] and titles_above(table.sheet, figures.start)
    return not is_another or _has_words(table.sheet, figures, table.span)


def _has_words(view: Sheet, rows: Sequence[int], columns: Sequence[int]) -> bool:
    return any(is_text(view.cell(row, column)) for row in rows[:2] for column in columns)


def _has_figures(sheet: Sheet) -> np.ndarray:
    found = np.zeros(sheet.census.height, bool)
    for holding in sheet.census.columns.values():
        found |= holding == Holds.FIGURE
    return found


def _rows_of_figures(sheet: Sheet, row: int) -> range:
    """The rows with figures among which this one stands, or that follow it as their heading."""
    runs = runs_of(np.flatnonzero(_has_figures(sheet)))
    near = [run for run in runs if run.start - _HEAD_ROWS < row < run.stop]
    # One row is a table only under headings, and with more than a label and its value.
    single = (run for run in near if len(sheet.filled(run.start)) > 2 and titles_above(sheet, run.start))
    rows = next((run for run in near if len(run) > 1), None) or next(single, range(0))
    # A field or a count may stand right above a table.
    width = len(sheet.filled(rows[len(rows) // 2])) if rows else 0
    narrow = (index for index, first in enumerate(rows[:_TELLING_ROWS]) if 2 * len(sheet.filled(first)) > width)
    return rows[next(narrow, 0) :] if width > 1 else range(0)


def _seems_across(sheet: Sheet, rows: range) -> bool:
    cells = [list(sheet.filled(row).values()) for row in rows[:_MOST_ACROSS]]
    is_wide = all(is_text(line[0]) and sum(not is_text(cell) for cell in line) > max(len(rows), 3) for line in cells)
    return is_wide and not titles_above(sheet, rows.start)


def _recognised(table: Table, pointed_at: int) -> Pointed:
    ends = (table.span[0], table.span[-1], *(() if table.sheet.turned_from else (pointed_at,)))
    items = {column: item_of(heading) for column, heading in table.columns.items()}
    columns = _columns(table.sheet, table.rows, range(min(ends), max(ends) + 1), table.titles, items, items)
    return Pointed(table.sheet, table.rows, columns, is_recognised=True)


def _unrecognised(view: Sheet, rows: range) -> Pointed:
    telling = rows[:_TELLING_ROWS]
    filled = {column for row in telling for column in view.filled(row)}
    # A few labelled values may stand beside the table. No meaning is guessed for them.
    full = [column for column in filled if 2 * sum(column in view.filled(row) for row in telling) > len(telling)]
    guess = guess_mapping(view, rows, Conventions(view.texts, point_by_default=True))
    offered = dict(enumerate(guess.split(","), min(view.filled(rows.start)))) if guess else {}
    offered = {column: item for column, item in offered.items() if column in full}
    columns = _columns(view, rows, range(min(filled), max(filled) + 1), titles_above(view, rows.start), {}, offered)
    return Pointed(view, rows, columns, is_recognised=False)


def _columns(
    view: Sheet,
    rows: Sequence[int],
    span: range,
    titles: Mapping[int, str],
    items: Mapping[int, str],
    offered: Mapping[int, str],
) -> list[Column]:
    columns = []
    for index in span:
        cells = first_cells(view.column(index, rows[:_TELLING_ROWS]))
        title, spot, item = titles.get(index, ""), view.spot(rows[0], index), items.get(index, UNNAMED)
        is_hidden = all(view.spot(row, index).is_partly_hidden for row in rows[:_TELLING_ROWS])
        is_guarded = is_about_one_part(title) and item in (UNNAMED, "serial", "verdict", "remark")
        are_figures = all(view.census.holds(row, index) == Holds.FIGURE for row in rows[:_TELLING_ROWS])
        must_be_read = is_guarded and are_figures and _may_head_results(title)
        is_fixed = is_hidden or (is_guarded and not must_be_read)
        shown = item if is_fixed else offered.get(index, UNNAMED)
        if cells or title:
            columns.append(
                Column(index, view.column_text(index), title, cells, spot, item, shown, is_fixed, must_be_read)
            )
    return columns


def _may_head_results(title: str) -> bool:
    """Whether the heading is a word for a verdict or a remark. One that says which part it is heads no results."""
    label, heading = label_of(title, {}), result_heading(title, {})
    return (
        label.sort == "overall"
        or label.field == "remarks"
        or bool(heading and heading.meaning in (*VERDICTS, "remark"))
    )
