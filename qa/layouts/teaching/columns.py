"""From the meanings that a person chose for a table's columns to the lessons that could say so."""

from collections import Counter
from collections.abc import Iterator, Mapping

from measurements.containers.census import is_text
from measurements.layouts.layout import Layout
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.headings import IGNORED, READINGS, TRACE, UNITS, UNNAMED, Heading, contents, read_meaning
from measurements.vocabulary.labels import pairs_in
from measurements.vocabulary.result_headings import may_be_a_serial
from measurements.vocabulary.units import bare_unit, factor, find_unit, split_unit
from measurements.vocabulary.words import squeeze
from qa.layouts.teaching.lessons import Lessons, TableLesson
from qa.layouts.teaching.meanings import with_unit
from qa.layouts.teaching.tables import Column, Pointed
from qa.layouts.teaching.words import ABOUT_ONE_PART
from standards.phrases import InputError, Phrase, quoted

_ROWS_ABOVE = 4
_NO_TABLE = Phrase(
    "These columns make no table. A trace needs a position, an angle or a time, and its deviation or torque. "
    "A table of results needs the names of the characteristics and the measured values."
)


def items_for(table: Pointed, chosen: Mapping[int, tuple[str, str]]) -> dict[int, str]:
    """The item of each column, from the meanings and units that were chosen. Raises if they make no table."""
    items = {
        column.index: _item(column, *chosen[column.index]) if column.index in chosen else column.item
        for column in table.columns
    }
    headings = list(map(_heading, items.values()))
    is_all_aside = IGNORED in items.values() and set(items.values()) <= {IGNORED, UNNAMED}
    if not (contents(TRACE, headings) or contents(READINGS, headings) or is_all_aside):
        raise InputError(_NO_TABLE)
    return _as_runs(items)


def lessons_for(table: Pointed, items: Mapping[int, str]) -> Iterator[Lessons]:
    """The ways to teach it, the best first. Words outlast a column that is added or moved, and a mapping does not."""
    changed = [column for column in table.columns if items[column.index] != column.item]
    words = {column.index: split_unit(column.title)[0] for column in table.columns}
    counts = Counter(map(squeeze, words.values()))
    if all(
        squeeze(word := words[column.index]) and counts[squeeze(word)] == 1 and not may_be_a_serial(word)
        for column in changed
    ):
        # An earlier lesson about the heading with its unit would outrank this one.
        earlier = {column.title: UNNAMED for column in changed}
        yield Lessons(words=earlier | {words[column.index]: items[column.index] for column in changed})
    if set(items.values()) <= {IGNORED, UNNAMED}:
        return
    view = table.view
    start = 0 if table.runs_across else min(view.filled(table.rows[0]))
    mapping = ",".join(items.get(index, UNNAMED) for index in range(start, max(items) + 1))
    for anchor in _anchors(table):
        yield Lessons(tables=(TableLesson(mapping, anchor, across=table.runs_across),))
    title = view.title if view.title and not view.page and not any(map(str.isdigit, view.title)) else ""
    if not table.runs_across:
        yield Lessons(tables=(TableLesson(mapping, sheet=title),))


def is_read_so(layout: Layout, table: Pointed, items: Mapping[int, str]) -> bool:
    """Whether the layout, from a later reading of the same sheet, takes the columns for these items."""
    for column in (column for column in table.columns if items[column.index] not in (UNNAMED, IGNORED)):
        row, index = column.spot.area.rows[0], column.spot.area.columns[0]
        found, wanted = layout.table_at(row, index), _heading(items[column.index])
        if found is None or bool(found.sheet.turned_from) != table.runs_across:
            return False
        heading = found.columns.get(row - found.sheet.turned_from[1] if found.sheet.turned_from else index, Heading())
        is_the_same = (heading.meaning, heading.in_steps) == (wanted.meaning, wanted.in_steps)
        is_its_unit = not wanted.unit or find_unit(heading.unit or "") == find_unit(wanted.unit)
        if not (is_the_same and is_its_unit and wanted.direction in (None, heading.direction)):
            return False
    return True


def _heading(item: str) -> Heading:
    return Heading(IGNORED) if item == IGNORED else read_meaning(item, "")


def _item(column: Column, meaning: str, unit: str) -> str:
    if not any(meaning in group for group in column.choices.values()):
        raise InputError("Choose what {} is.", column.name)
    item = with_unit(meaning, unit, is_a_column=True)
    if column.is_fixed and item != column.item:
        raise InputError(ABOUT_ONE_PART)
    stated = split_unit(column.title)[1] or ""
    if item != meaning and find_unit(stated) and factor(stated, unit) not in (1, None):
        raise InputError("The heading {} says {}. A unit that the file states counts.", quoted(column.title), stated)
    if (
        _heading(item).meaning in UNITS
        and not unit
        and not any(map(str.isalpha, column.cells))
        and ":" not in column.cells
    ):
        raise InputError("Choose the unit of {}. A wrong guess could pass a bad part.", column.name)
    return item


def _as_runs(items: Mapping[int, str]) -> dict[int, str]:
    """The items, numbered as runs where several columns of a trace were given the same meaning."""
    numbered = dict(items)
    for index, item in items.items():
        name, colon, unit = item.partition(":")
        alike = [other for other in items if items[other].partition(":")[0] == name]
        heading = _heading(item)
        if (
            len(alike) > 1
            and heading.meaning in UNITS
            and heading.meaning not in ("position", "angle", "time")
            and not heading.run
        ):
            numbered[index] = f"{name}-run{alike.index(index) + 1}{colon}{unit}"
    return numbered


def _anchors(table: Pointed) -> Iterator[str]:
    """The first text of each row above the table, the nearest first. Of one that runs across, its first row's."""
    if table.view.turned_from:
        sheet, rows = table.view.turned_from[0], [table.view.turned_from[1]]
    else:
        sheet, rows = table.view, list(range(table.rows[0] - 1, table.rows[0] - 1 - _ROWS_ABOVE, -1))
    for row in rows:
        cells = [(column, text_of(cell)) for column, cell in sheet.filled(row).items() if is_text(cell)]
        for column, text in cells[:1]:
            is_steady = not any(map(str.isdigit, text)) and not any(value for _, value in pairs_in(text))
            if is_steady and squeeze(text) and not bare_unit(text) and not sheet.hidden.covers(row, column):
                yield text
