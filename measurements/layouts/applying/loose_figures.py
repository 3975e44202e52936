"""A figure outside the tables, and the label that stands before it or above it."""

from dataclasses import dataclass

from measurements.containers.census import Holds, figures_among_words, is_text
from measurements.containers.sheet import Sheet
from measurements.layouts.applying.intake import Intake
from measurements.layouts.layout import Layout
from measurements.vocabulary.cells import Cell, text_of
from measurements.vocabulary.labels import harmless_sort
from measurements.vocabulary.result_headings import result_heading
from measurements.vocabulary.units import bare_unit, split_unit
from measurements.vocabulary.values import Value
from measurements.vocabulary.verdicts import mark_of


@dataclass(frozen=True)
class LooseFigure:
    """A figure outside the tables, with the label that it has."""

    label: str
    value: Value
    # It stands next to its label, and not behind another figure.
    is_first: bool = True


def next_cell(sheet: Sheet, row: int, column: int) -> Cell:
    return next((cell for index, cell in sheet.filled(row).items() if index > column), "")


def figures_at(sheet: Sheet, row: int, column: int, intake: Intake) -> list[LooseFigure]:
    cell, following = sheet.cell(row, column), text_of(next_cell(sheet, row, column))
    label, is_first, unit = label_before(intake.layout, row, column)
    if sheet.census.holds(row, column) == Holds.FIGURE:
        unit = bare_unit(following) or unit or split_unit(label)[1]
        return [LooseFigure(label, intake.value(sheet, row, column, unit, cell), is_first)]
    found = []
    for figure, text in figures_among_words(text_of(cell)):
        # The label of a remark says nothing of a figure in it, but that of an instrument does.
        is_of_instrument = (
            getattr(result_heading(label, {}), "meaning", "") == "method" or harmless_sort(label) == "instrument"
        )
        name = "resolution" if is_of_instrument else figure or label
        found.append(
            LooseFigure(name, intake.value(sheet, row, column, split_unit(figure)[1] or bare_unit(following), text))
        )
    return found


def label_before(layout: Layout, row: int, column: int) -> tuple[str, bool, str | None]:
    """The label, whether the figure is the first behind it, and a unit that stands between."""
    sheet = layout.sheet
    for pair in layout.pairs:
        if pair.row == row and column in pair.columns and pair.label_at != (row, column):
            return text_of(sheet.cell(*pair.label_at)).rstrip(":：= "), True, pair.unit
    is_first, unit = True, None
    for index, cell in reversed([*sheet.filled(row).items()]):
        if index >= column or mark_of(cell):
            continue
        # In a row of values under their labels, none is the label of the next.
        if (placed := layout.placed.get((row, index))) and placed.label_at[0] != placed.row:
            break
        if is_text(cell) and not bare_unit(text_of(cell)):
            return text_of(cell).rstrip(":：= "), is_first, unit
        unit, is_first = unit or bare_unit(text_of(cell)), is_first and is_text(cell)
        # The figures of a table are no label's.
        if layout.table_at(row, index) and not layout.table_at(row, column):
            break
    above = sheet.cell(row - 1, column)
    is_alone = sheet.census.holds(row + 1, column) != Holds.FIGURE
    has_its_value = any(pair.label_at == (row - 1, column) for pair in layout.pairs)
    is_free = is_text(above) and not has_its_value and not layout.table_at(row - 1, column)
    return (text_of(above).rstrip(":：= ") if is_free and is_alone else ""), True, None
