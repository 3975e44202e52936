"""From the meanings that a person chose for a table's columns to the lessons that could say so."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from measurements.containers.census import is_text
from measurements.layouts.layout import Layout
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.headings import IGNORED, READINGS, TRACE, UNITS, UNNAMED, Heading, contents, read_meaning
from measurements.vocabulary.labels import pairs_in
from measurements.vocabulary.units import bare_unit, factor, find_unit, split_unit
from measurements.vocabulary.words import squeeze
from qa.layouts.teaching.labels import perhaps_values, places_with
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


def lessons_for(table: Pointed, items: Mapping[int, str], layouts: Sequence[Layout]) -> list[Lessons]:
    """The ways to teach it, the best first. Words outlast a column that is added or moved, and a mapping does not."""
    changed = [column for column in table.columns if items[column.index] != column.item]
    ways = list(_as_words(table, items, changed)), list(_as_mappings(table, items, layouts))
    # A heading that is read already, and heads another table too, must go on meaning the same there.
    is_shared = any(column.item != UNNAMED and len(places_with(layouts, column.title)) > 1 for column in changed)
    narrow = [way for way in ways[1] if is_shared and _is_for_one_table(way.tables[0], layouts)]
    return [*narrow, *ways[0], *(way for way in ways[1] if way not in narrow)]


def _is_for_one_table(lesson: TableLesson, layouts: Sequence[Layout]) -> bool:
    sheets = [layout for layout in layouts if lesson.sheet in ("", layout.sheet.title)]
    return bool(lesson.below) and len(places_with(sheets, lesson.below)) == 1


def _as_words(table: Pointed, items: Mapping[int, str], changed: Sequence[Column]) -> Iterator[Lessons]:
    values = perhaps_values([column.title for column in table.columns], has_names=table.has_names)
    words = {column.index: split_unit(column.title)[0] for column in table.columns}
    counts = Counter(map(squeeze, words.values()))
    if all(
        squeeze(word := words[column.index]) and counts[squeeze(word)] == 1 and column.title not in values
        for column in changed
    ):
        # An earlier lesson about the heading with its unit would outrank this one.
        earlier = {column.title: UNNAMED for column in changed}
        yield Lessons(words=earlier | {words[column.index]: items[column.index] for column in changed})


def _as_mappings(table: Pointed, items: Mapping[int, str], layouts: Sequence[Layout]) -> Iterator[Lessons]:
    if set(items.values()) <= {IGNORED, UNNAMED}:
        return
    view = table.view
    start = 0 if table.runs_across else min(view.filled(table.rows[0]))
    mapping = ",".join(items.get(index, UNNAMED) for index in range(start, max(items) + 1))
    title = view.title if view.title and not view.page and not any(map(str.isdigit, view.title)) else ""
    for anchor in _anchors(table, layouts):
        is_on_others = len({sheet for sheet, _, _ in places_with(layouts, anchor)}) > 1
        yield Lessons(tables=(TableLesson(mapping, anchor, title if is_on_others else "", table.runs_across),))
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
    is_read = _heading(item).meaning in (*UNITS, "value")
    if item != column.item and (column.is_fixed or (column.must_be_read and not is_read)):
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


def _anchors(table: Pointed, layouts: Sequence[Layout]) -> Iterator[str]:
    """The first text of each row above the table, the nearest first. Of one that runs across, its first row's."""
    if table.view.turned_from:
        sheet, rows = table.view.turned_from[0], [table.view.turned_from[1]]
    else:
        sheet, rows = table.view, list(range(table.rows[0] - 1, table.rows[0] - 1 - _ROWS_ABOVE, -1))
    pairs = (pair for layout in layouts if layout.sheet is sheet for pair in layout.pairs)
    values = {(pair.row, pair.columns[0]) for pair in pairs if pair.label_at != (pair.row, pair.columns[0])}
    for row in rows:
        cells = [(column, text_of(cell)) for column, cell in sheet.filled(row).items() if is_text(cell)]
        for column, text in cells[:1]:
            is_steady = not any(map(str.isdigit, text)) and not any(value for _, value in pairs_in(text))
            is_steady &= (row, column) not in values
            if is_steady and squeeze(text) and not bare_unit(text) and not sheet.hidden.covers(row, column):
                yield text
