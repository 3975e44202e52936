"""What can be said of the cell or the column that a person points at."""

from collections.abc import Sequence
from dataclasses import dataclass

from measurements.containers.sheet import Spot
from measurements.vocabulary.cells import text_of
from qa.layouts.teaching.prompts import ForTheseParts, hidden_aside
from qa.layouts.teaching.study import Study
from qa.layouts.teaching.tables import Column, Pointed, table_at
from qa.layouts.teaching.words import Word, words_at


@dataclass(frozen=True)
class Pointing:
    spot: Spot
    text: str
    words: Sequence[Word]
    table: Pointed | None
    column: Column | None
    # For a hidden cell, the answer that leaves it out.
    hidden: ForTheseParts | None


def pointing_at(
    study: Study, index: int, row: int, column: int, *, across: bool | None = None, is_the_column: bool = False
) -> Pointing:
    """The choices for a cell of the sheet with this index; with `is_the_column`, only those for its column."""
    layout = study.layouts[index]
    sheet, table = layout.sheet, table_at(layout, row, column, across=across)
    turned_from = table.view.turned_from if table else None
    within = row - turned_from[1] if turned_from else column
    its_column = next((found for found in table.columns if found.index == within), None) if table else None
    is_a_heading = bool(its_column and its_column.title) and (column if turned_from else row) < (
        table.rows[0] if table else 0
    )
    words = [] if table and (is_the_column or is_a_heading) else words_at(study, layout, row, column)
    # A title or a field may stand right above a table that is not recognised.
    if table and not (is_the_column or is_a_heading) and (column if turned_from else row) < table.rows[0] and words:
        table = its_column = None
    spot = sheet.spot(row, column)
    if table and its_column and not words:
        spot = table.view.spot([min(table.rows[0], column if turned_from else row), table.rows[-1]], within)
    text = "" if is_the_column else text_of(sheet.cell(row, column))
    return Pointing(spot, text, words, table, its_column, hidden_aside(study, layout, row, column))
