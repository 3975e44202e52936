"""Tables whose columns a person has named in their order, and which sheets such a mapping is for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from measurements.containers.sheet import Sheet
from measurements.layouts.layout import Table
from measurements.layouts.preview import not_understood
from measurements.layouts.proposals import titles_above
from measurements.options import ColumnMapping
from measurements.vocabulary.cells import Cell, is_quantity, is_wordy, looks_numeric, text_of
from measurements.vocabulary.figures import is_figure
from measurements.vocabulary.headings import AXES, IGNORED, TRACE, UNITS, Heading, contents
from measurements.vocabulary.labels import label_of
from measurements.vocabulary.units import factor, split_unit
from measurements.vocabulary.words import squeeze
from standards.phrases import InputError, Phrase, counted, quoted

_NUMERIC = (*UNITS, "value")
# The tables of each sheet, each with all the rows below its headings.
Heads = dict[Sheet, list[Table]]


def apply_mappings(heads: Heads, mappings: Sequence[ColumnMapping], files: Sequence[str]) -> list[str]:
    """Puts the mapped tables among the heads, and returns notes."""
    unnamed = [mapping for mapping in mappings if mapping.pattern is None]
    if len(unnamed) > 1 and len(unnamed) != len(files):
        cure = Phrase(
            "Give one for each file, or say which file or sheet each is for, as in 'torque.csv=time:s,torque:Nm'."
        )
        given = counted(len(files), "{} file", "{} files")
        raise InputError("{}: {} mappings for {}. {}", unnamed[1].place, len(unnamed), given, cure)
    notes: list[str] = []
    for mapping in sorted(mappings, key=lambda mapping: mapping.pattern is None):
        # Several mappings with no name are each for one file, in their order.
        own_files = [file for file, other in zip(files, unnamed, strict=False) if other is mapping and len(unnamed) > 1]
        named = [sheet for sheet in heads if mapping.is_for(sheet) and (not own_files or sheet.file == own_files[0])]
        meant = [sheet for sheet in named if mapping.below or not any(table.mapped_by for table in heads[sheet])]
        if _apply_mapping({sheet: heads[sheet] for sheet in meant}, mapping, notes):
            continue
        if mapping.insisted and not meant:
            raise InputError("{}: no file or sheet is left for this mapping. Check the name before '='.", mapping.place)
        if mapping.insisted:
            sheets = [sheet for sheet in meant if sheet.file == meant[0].file]
            problem = Phrase("no row has numbers in the columns that {} names", mapping.place)
            raise not_understood(meant[0].file, sheets, problem)
        if meant:
            notes.append(Phrase("{}: the files did not need this mapping, and it was not used.", mapping.place))
    return notes


def _apply_mapping(heads: Heads, mapping: ColumnMapping, notes: list[str]) -> bool:
    """Maps the sheets with unsound headings, or for a flag the sound ones if there are none. Whether any was mapped."""
    kinds = contents(mapping.section, mapping.headings)

    def rivals(sheet: Sheet) -> list[Table]:
        return [table for table in heads[sheet] if table.section == mapping.section and not table.mapped_by]

    def alike(sheet: Sheet) -> list[Table]:
        return [table for table in rivals(sheet) if contents(table.section, table.columns.values()) & kinds]

    def needs_it(sheet: Sheet) -> bool:
        return bool(mapping.below) or not rivals(sheet) or not all(_is_sound(table, mapping) for table in alike(sheet))

    choices = [[sheet for sheet in heads if needs_it(sheet)]]
    if mapping.insisted:
        headed = [sheet for sheet in heads if rivals(sheet)]
        choices += [[sheet for sheet in headed if alike(sheet)], headed if len(headed) == 1 else []]
    for choice in choices:
        applied = False
        for sheet in choice:
            start = min((table.top for table in alike(sheet) if table.sheet is sheet), default=0)
            if table := _mapped_table(sheet, mapping, start, notes):
                others = [
                    head for head in heads[sheet] if not _is_the_same(head, table, is_anchored=bool(mapping.below))
                ]
                heads[sheet][:] = [*others, table]
                applied = True
        if applied:
            return True
    return False


def _is_the_same(headed: Table, mapped: Table, *, is_anchored: bool) -> bool:
    if mapped.sheet.turned_from:
        first = mapped.sheet.turned_from[1]
        top = headed.sheet.turned_from[1] if headed.sheet.turned_from else headed.top
        return first <= top < first + mapped.span.stop
    if headed.sheet.turned_from:
        # Only a mapping that is tied to a text leaves room for another table that runs across.
        return not is_anchored or mapped.rows[0] in headed.spot.area.rows
    is_under = headed.top <= mapped.rows[0] <= headed.head.stop + 2
    return is_under and bool(set(headed.span) & set(mapped.span))


def _is_sound(table: Table, mapping: ColumnMapping) -> bool:
    """Whether the headings say all that is needed, and all that the mapping does."""
    if table.section != TRACE:
        return bool(table.having("value")) and (
            bool(table.having("unit")) or all(table.columns[column].unit for column in table.having("value"))
        )
    measuring = [replace(heading, unit=None) for heading in table.columns.values() if heading.meaning in UNITS]
    has_units = all(table.columns[column].unit for column in table.having(*UNITS))
    numbers = sum(map(looks_numeric, table.sheet.row(table.head.stop)))
    says_more = len(measuring) < len(mapping.headings) == numbers or any(
        heading and heading.in_steps for heading in mapping.headings
    )
    return has_units and len(set(measuring)) == len(measuring) and not says_more


def _mapped_table(sheet: Sheet, mapping: ColumnMapping, start: int, notes: list[str]) -> Table | None:
    """The table from the first row that fits the mapping; None if no row does."""
    if mapping.below:
        below, rows = squeeze(mapping.below), sheet.census.label_rows
        anchors = (row for row in rows if any(squeeze(text_of(cell)) == below for cell in sheet.row(row)))
        start = next(anchors, len(sheet.rows)) + (not mapping.across)
    if mapping.across:
        return _mapped_across(sheet, mapping, start, notes)
    for row in range(start, min(start + 1000, len(sheet.rows))):
        cells = sheet.filled(row)
        if not _is_field(cells) and (columns := _laid_over(cells, mapping)):
            break
    else:
        return None
    first = _first_row(sheet, row, start, columns)
    titles = titles_above(sheet, first)
    for column, heading in columns.items():
        place = sheet.place(max(first - 1, 0), column)
        columns[column] = _with_written_unit(heading, titles.get(column, ""), place, mapping, notes)
    span = range(min(cells), max(*cells, *columns) + 1)
    head, body = range(first - bool(titles), first), range(first, len(sheet.rows))
    return Table(sheet, mapping.section, columns, titles, span, head, body, mapped_by=mapping.place)


def _mapped_across(sheet: Sheet, mapping: ColumnMapping, start: int, notes: list[str]) -> Table | None:
    rows = range(start, start + len(mapping.headings))
    if rows.stop > len(sheet.rows):
        return None
    return _mapped_table(sheet.turned(rows), replace(mapping, across=False, below=None), 0, notes)


def _first_row(sheet: Sheet, fitting: int, start: int, columns: Mapping[int, Heading]) -> int:
    """The first row of data. One above `fitting` with a bad or empty value counts, lest it pass for a heading."""
    numeric = [column for column, heading in columns.items() if heading.meaning in _NUMERIC]
    first = fitting
    for row in reversed(range(start, fitting)):
        cells = sheet.filled(row)
        if cells and (_is_field(cells) or not any(is_figure(text_of(cells.get(column, ""))) for column in numeric)):
            break
        first = row if cells else first
    return first


def _is_field(cells: Mapping[int, Cell]) -> bool:
    label = next(iter(cells.values()), "")
    text = text_of(label)
    return is_wordy(label) and (text.endswith(":") or text.startswith("#") or bool(label_of(text, {}).field))


def _laid_over(cells: Mapping[int, Cell], mapping: ColumnMapping) -> dict[int, Heading]:
    """The mapping's headings by column, from the first filled one. Empty ones count, unless only skipping them fits."""
    start, skipped = min(cells, default=0), Heading(IGNORED, by=mapping.place)
    for places in (range(start, start + len(mapping.headings)), list(cells)):
        columns = {column: heading or skipped for column, heading in zip(places, mapping.headings, strict=False)}
        numeric = [cells.get(column, "") for column, heading in columns.items() if heading.meaning in _NUMERIC]
        is_whole = sum(heading is not skipped for heading in columns.values()) == sum(map(bool, mapping.headings))
        is_keyed = any(heading.meaning in (*AXES, "characteristic") for heading in columns.values())
        if is_whole and is_keyed and all(is_quantity(cell) or is_figure(text_of(cell)) for cell in numeric):
            return {column: heading for column, heading in columns.items() if heading.meaning}
    return {}


def _with_written_unit(heading: Heading, title: str, place: str, mapping: ColumnMapping, notes: list[str]) -> Heading:
    """The heading, with the file's unit if it has none. A mapping from earlier deliveries may not overrule that."""
    written = split_unit(title)[1]
    target = UNITS.get(heading.meaning or "") or (heading.unit or written if heading.meaning == "value" else None)
    if not (written and target and factor(written, target)):
        return heading
    if heading.unit is None:
        return replace(heading, unit=written)
    if factor(written, target) == factor(heading.unit, target):
        return heading
    clash = Phrase(
        "{}: the heading {} says {}, but {} says {}", place, quoted(title), written, mapping.place, heading.unit
    )
    if not mapping.insisted:
        raise InputError("{}. Correct the one that is wrong.", clash)
    notes.append(Phrase("{}, and was followed.", clash))
    return heading
