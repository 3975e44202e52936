"""Tables that are read through a column mapping, and not by their headings."""

from collections.abc import Sequence
from dataclasses import replace

from measurements.containers.sheet import Sheet
from measurements.errors import InputError, quoted
from measurements.options import ColumnMapping
from measurements.phrases import Phrase
from measurements.tables.table import Table
from measurements.vocabulary.cells import Cell, is_quantity, is_wordy, looks_numeric, text_of
from measurements.vocabulary.headings import AXES, UNITS, Heading
from measurements.vocabulary.units import bare_unit, factor, split_unit
from measurements.vocabulary.words import field_name

_NUMERIC = (*UNITS, "value")


def mapped_table(grid: Sheet, mapping: ColumnMapping) -> tuple[Table, list[str]] | None:
    """The table from the first row that fits the mapping, with notes; None if no row does."""
    for row in grid.label_rows:
        cells = grid.filled(row)
        if not _is_field(cells) and (columns := _laid_over(cells, mapping.headings)):
            break
    else:
        return None
    # A first row with a bad or empty value is still data, and must not slip away as a heading.
    numeric = [column for column, heading in columns.items() if heading.meaning in _NUMERIC]
    first = row
    for earlier in reversed(range(row)):
        cells = grid.filled(earlier)
        if cells and (_is_field(cells) or not any(looks_numeric(cells.get(column, "")) for column in numeric)):
            break
        first = earlier if cells else first
    titles = titles_above(grid, first)
    notes = []
    for column, heading in columns.items():
        columns[column], note = _with_written_unit(
            heading, titles.get(column, ""), grid.place(first - 1, column), mapping
        )
        notes += note
    span = range(min(grid.filled(row)), max(grid.filled(row)) + 1)
    return Table(grid, mapping.section, columns, titles, span, first, range(first, len(grid.rows)), mapped=True), notes


def titles_above(grid: Sheet, row: int) -> dict[int, str]:
    """The headings over a first row of data, with the units of a row between."""
    titles = {column: text_of(cell) for column, cell in grid.filled(row - 1).items()}
    if titles and all(bare_unit(text) or not text.strip("-[]() ") for text in titles.values()):
        if grid.delimiter == " " and len(titles) != len(grid.row(row)):
            return {}
        return {
            column: f"{text_of(grid.cell(row - 2, column))} [{bare_unit(titles.get(column, '')) or '-'}]".strip()
            for column in titles.keys() | grid.filled(row - 2).keys()
        }
    return titles if len(titles) > 1 and not _is_field(grid.filled(row - 1)) else {}


def _is_field(cells: dict[int, Cell]) -> bool:
    label = next(iter(cells.values()), "")
    text = text_of(label)
    return is_wordy(label) and (text.endswith(":") or text.startswith("#") or bool(field_name(split_unit(text)[0])))


def _laid_over(cells: dict[int, Cell], headings: Sequence[Heading | None]) -> dict[int, Heading]:
    """Columns count from the row's first filled one. Empty ones count too, unless only the other way fits."""
    start = min(cells, default=0)
    for places in (range(start, start + len(headings)), list(cells)):
        columns = {column: heading for column, heading in zip(places, headings, strict=False) if heading}
        numeric = [column for column, heading in columns.items() if heading.meaning in _NUMERIC]
        whole = len(columns) == sum(map(bool, headings))
        keyed = any(heading.meaning in (*AXES, "characteristic") for heading in columns.values())
        if whole and keyed and all(is_quantity(cells.get(column, "")) for column in numeric):
            return columns
    return {}


def _with_written_unit(heading: Heading, title: str, place: str, mapping: ColumnMapping) -> tuple[Heading, list[str]]:
    """The file's own unit fills a gap in the mapping. A mapping kept from earlier deliveries may not overrule it."""
    written, target = split_unit(title)[1], UNITS.get(heading.meaning or "")
    if not (written and target and factor(written, target)):
        return heading, []
    if heading.unit is None:
        return replace(heading, unit=written), []
    if factor(written, target) == factor(heading.unit, target):
        return heading, []
    clash = Phrase(
        "{}: the heading {} says {}, but {} says {}", place, quoted(title), written, mapping.place, heading.unit
    )
    if not mapping.insisted:
        raise InputError(f"{clash}. Correct the one that is wrong.")
    return heading, [Phrase("{}, and was followed.", clash)]
