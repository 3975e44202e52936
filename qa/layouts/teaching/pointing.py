"""What can be said of the cell or the column that a person points at."""

from collections.abc import Sequence
from dataclasses import dataclass

from measurements.containers.census import is_text
from measurements.containers.sheet import Spot
from qa.layouts.teaching.prompts import ForTheseParts, hidden_aside
from qa.layouts.teaching.study import Study
from qa.layouts.teaching.tables import Column, Pointed, table_at
from qa.layouts.teaching.words import Word, words_at


@dataclass(frozen=True)
class Pointing:
    spot: Spot
    words: Sequence[Word]
    table: Pointed | None
    column: Column | None
    # For a hidden cell, the answer that leaves it out.
    hidden: ForTheseParts | None
    # What a seeming heading would be as a label.
    labels: Sequence[Word] = ()


def pointing_at(
    study: Study, index: int, row: int, column: int, *, across: bool | None = None, is_the_column: bool = False
) -> Pointing:
    """The choices for a cell of the sheet with this index; with `is_the_column`, only those for its column."""
    layout = study.layouts[index]
    sheet, hidden = layout.sheet, hidden_aside(study, layout, row, column)
    words = [] if is_the_column else words_at(study, layout, row, column)
    table = table_at(layout, row, column, across=across)
    if table is None:
        return Pointing(sheet.spot(row, column), words, None, None, hidden)
    # Along the table's rows and across its columns, whichever way it runs on the sheet.
    along, within = (column, row - table.view.turned_from[1]) if table.view.turned_from else (row, column)
    its_column = next((found for found in table.columns if found.index == within), None)
    is_its_heading = along == table.rows[0] - 1 or (table.is_recognised and along < table.rows[0])
    is_a_heading = is_its_heading and bool(its_column and its_column.title) and (table.is_recognised or table.rows[1:])
    is_a_point = along in table.rows and not is_text(sheet.cell(row, column)) and (row, column) not in layout.placed
    if words and not is_a_heading and not (is_a_point and not table.has_names):
        return Pointing(sheet.spot(row, column), words, table, its_column, hidden)
    spot = table.view.spot([min(along, table.rows[0]), table.rows[-1]], within) if its_column else table.spot
    return Pointing(spot, [], table, its_column, hidden, [word for word in words if word.choices and is_a_heading])
