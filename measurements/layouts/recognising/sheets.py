"""The layout of a sheet: first the headings of its tables, then the rows of each, then the labels around them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, takewhile

from measurements.containers.census import is_text
from measurements.containers.sheet import Sheet
from measurements.layouts.layout import Layout, Table
from measurements.layouts.recognising.pairs import loose_pairs, pairs_of_table, with_fields
from measurements.layouts.recognising.placed import cells_of, heads_clear_of, placed_pairs, tables_clear_of
from measurements.layouts.recognising.result_columns import is_pc_dmis, is_worded, with_roles
from measurements.layouts.recognising.result_heads import is_a_result, names_a_test, result_heads
from measurements.layouts.recognising.result_rows import named_by_its_title, with_results
from measurements.layouts.recognising.strips import strips
from measurements.layouts.recognising.trace_heads import trace_heads
from measurements.layouts.recognising.trace_rows import with_points
from measurements.layouts.recognising.wide_tables import WIDE, turned_table, wide_head
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.headings import (
    AXES,
    LOADS,
    LONGEST_HEADING,
    PART,
    READINGS,
    TRACE,
    Heading,
    OwnWords,
    is_label,
    qualifier,
)
from measurements.vocabulary.labels import label_of
from measurements.vocabulary.result_headings import DERIVED, HARMLESS, LIMITS, result_heading
from measurements.vocabulary.units import bare_unit
from measurements.vocabulary.verdicts import is_tick
from measurements.vocabulary.words import meaning_of

# A sheet has 256 columns, and a table at least two.
_MOST_SIDE_BY_SIDE = 128


def find_heads(sheet: Sheet, own_words: OwnWords) -> list[Table]:
    """The tables that the sheet seems to have, each with all the rows below its headings."""
    heads: list[Table] = []
    placed = cells_of(placed_pairs(sheet, own_words))
    for row in sheet.census.label_rows:
        if not any(row in head.head for head in heads[-8:]):
            follows_on = len(sheet.filled(row - 1)) > 1 and bool(heads) and _reaches(heads[-1], row)
            if own_words or not (follows_on and _is_one_of_its_rows(heads[-1], row)):
                heads += heads_clear_of(_headed_at(sheet, row, own_words, is_under_a_table=follows_on), placed)
    for rows in strips(sheet, own_words):
        # A characteristic may well be called X or Force.
        if not any(head.section != TRACE and head.head.stop == rows.start for head in heads):
            turned = sheet.turned(rows)
            first = next(row for row in range(len(turned.rows)) if turned.filled(row))
            heads += [head for head in trace_heads(turned, first, own_words) if head.section == TRACE]
    return heads


def _is_one_of_its_rows(head: Table, row: int) -> bool:
    """Whether the row has a field or an id in the column of names, and no heading. Then it need not be searched."""
    keys = head.having("field", "characteristic")
    name = text_of(head.sheet.cell(row, keys[0])) if keys else ""
    if not meaning_of("fields" if head.section == PART else "characteristics", name) or bare_unit(name):
        return False
    others = (text_of(cell) for column, cell in head.sheet.filled(row).items() if column != keys[0] and is_text(cell))
    return not any(is_label(text) and not bare_unit(text) for text in others)


def _reaches(head: Table, row: int) -> bool:
    """Whether there is no empty row between the table and this row."""
    return all(head.sheet.census.is_filled[max(head.top, row - 20) : row])


def layout_of(sheet: Sheet, heads: Sequence[Table], own_words: OwnWords) -> Layout:
    tables = _with_rows(heads, own_words)
    tables += _without_headings(Layout(sheet, tables), own_words)
    pairs = placed_pairs(sheet, own_words)
    placed = cells_of(pairs)
    tables = list(tables_clear_of(tables, placed))
    layout = Layout(sheet, sorted(tables, key=lambda table: table.spot.area.rows.start))
    pairs += [pair for table in tables if table.section == PART for pair in pairs_of_table(table, own_words)]
    pairs += loose_pairs(
        sheet, lambda row, column: (row, column) in placed or bool(layout.table_at(row, column)), own_words
    )
    return replace(layout, pairs=pairs)


def _headed_at(sheet: Sheet, row: int, own_words: OwnWords, *, is_under_a_table: bool) -> list[Table]:
    """The tables headed in this row. Where the words could head more than one sort, the first rows decide."""
    # A note beside the first points of a trace heads nothing.
    if is_under_a_table and all(
        len(text_of(cell)) > LONGEST_HEADING or qualifier(text_of(cell)) for cell in sheet.row(row) if is_text(cell)
    ):
        return []
    heads = list(trace_heads(sheet, row, own_words))
    # Among results, an X is a tick and no position.
    if is_under_a_table and any(names_a_test(cell) for cell in sheet.row(row)) and any(map(is_tick, sheet.row(row))):
        return []
    # A torque at the start, the middle and the end is no trace.
    heads = [head for head in heads if not _has_places(head)]
    if not heads and not is_under_a_table and (wide := wide_head(sheet, row, own_words)):
        return [wide]
    for results in result_heads(sheet, row, own_words, is_under_a_table=is_under_a_table):
        rivals = [head for head in heads if head.span.start in results.span or results.span.start in head.span]
        if all(_holds_results(results, rival) for rival in rivals):
            heads = [*(head for head in heads if head not in rivals), results]
    return heads


def _has_places(head: Table) -> bool:
    axes = head.having(*AXES) if head.section == TRACE and head.having(*LOADS) else []
    return (
        bool(axes)
        and all(is_worded(head.sheet.cell(row, axis)) for row in head.rows[:2] for axis in axes)
        and len(head.rows) > 1
    )


def _holds_results(results: Table, rival: Table) -> bool:
    if rival.section == PART and not results.having("characteristic"):
        return False
    if is_pc_dmis(results):
        return True
    below = dropwhile(lambda row: not results.sheet.filled(row), results.rows[:40])
    first_rows = list(takewhile(results.sheet.filled, below))
    if rival.section == TRACE and _is_list_of_names(rival, results.span, first_rows):
        return True
    columns = (
        results.having("characteristic", "symbol")
        or [column for column in results.span if column not in rival.columns][:2]
    )
    cells = [cell for column in columns for cell in results.sheet.column(column, first_rows) if text_of(cell)]
    names = [cell for cell in cells if is_worded(cell) and not qualifier(text_of(cell))]
    is_limited = bool(set(results.having(*LIMITS, "fit")) - set(results.having("nominal")))
    if any(
        names_a_test(name) and not label_of(text_of(name), {}).field for name in names[:3] if rival.section == TRACE
    ):
        return bool(results.having("value")) and 2 * len(names) > len(cells)
    if rival.section == PART:
        is_standard = any(names_a_test(name) and not label_of(text_of(name), {}).field for name in names)
        return is_limited or is_standard or bool(results.having("nominal"))
    if not results.having("characteristic"):
        is_short = len(first_rows) < 5
        return is_limited and (len(set(names)) > len(cells) / 2 or (is_short and bool(results.having("nominal"))))
    return (bool(names) and 2 * len(names) > len(cells)) or (
        is_limited and len(cells) < 40 and bool(results.having("nominal"))
    )


def _is_list_of_names(trace: Table, span: range, rows: Sequence[int]) -> bool:
    """Whether a seeming trace is a list of names: it has words for positions, or its rows name different tests."""
    sheet = trace.sheet
    on_axes = [cell for axis in trace.having(*AXES) for cell in sheet.column(axis, rows) if text_of(cell)]
    tests = ({cell for cell in sheet.column(column, rows[:8]) if names_a_test(cell)} for column in span)
    columns = ([cell for cell in sheet.column(axis, rows) if text_of(cell)] for axis in trace.having(*AXES))
    has_letters = any(len(cells) > 1 and all(text_of(cell).isalpha() for cell in cells) for cells in columns)
    return (bool(on_axes) and all(map(is_worded, on_axes))) or has_letters or any(len(names) > 2 for names in tests)


def _with_rows(heads: Sequence[Table], own_words: OwnWords) -> list[Table]:
    """The tables with their rows. Found from the bottom up, since each ends where the next in its columns begins."""
    tables = [_finished(head, (), own_words) for head in heads if head.sheet.turned_from]
    turned = [table for table in tables if table]
    found: list[Table] = []
    first_tops = {column: head.top for head in sorted(heads, key=lambda head: -head.top) for column in head.span}
    for head in sorted((head for head in heads if not head.sheet.turned_from), key=lambda head: -head.top):
        ends = (
            table.spot.area.rows.start
            for table in (*turned, *found[-_MOST_SIDE_BY_SIDE:])
            if _stands_under(table, head)
        )
        rows = range(head.rows[0], min(ends, default=head.rows[-1] + 1)) if head.rows else range(0)
        beside = {column for column, top in first_tops.items() if top < rows.stop and column not in head.span}
        if table := _finished(replace(head, rows=rows), beside, own_words):
            found.append(table)
    return [*turned, *found]


def _stands_under(table: Table, head: Table) -> bool:
    area = table.spot.area
    # After an empty row, a heading that we do not know starts the new table too.
    is_apart = not head.sheet.filled(area.rows.start - 1) and table.sheet is head.sheet
    columns = {*area.columns, *(table.titles if is_apart else ())}
    return area.rows.start > head.top and bool(columns & set(head.span))


def _finished(head: Table, beside: Sequence[int] | set[int], own_words: OwnWords) -> Table | None:
    if head.section == TRACE:
        return with_points(head, beside)
    if head.section == PART:
        return with_fields(head)
    if head.section == WIDE:
        return turned_table(head, own_words)
    table = head if head.mapped_by else with_roles(head)
    if not table.having("characteristic"):
        return named_by_its_title(table)
    table = with_results(table, own_words)
    is_plain = bool(head.having("characteristic") and head.having("value")) and not head.rows[1:]
    has_results = len(table.rows) > len(table.labelled) or (
        table.rows and head.having("characteristic") and head.having("unit")
    )
    # A letterhead may pass for headings. Then its columns are all wrong, and none is left for the values.
    has_values = bool(table.having("value", *DERIVED)) or any(column not in table.columns for column in table.span)
    return table if (has_results and has_values) or is_plain else None


def _without_headings(layout: Layout, own_words: OwnWords) -> Iterator[Table]:
    """The tables of results that have no headings, known by their names, requirements and values alone."""
    sheet, end = layout.sheet, 0
    for row in sheet.census.label_rows:
        cells = sheet.filled(row)
        if row < end or len(cells) < 3 or layout.table_at(row, min(cells)) or not is_a_result(sheet, row):
            continue
        end = row
        # One empty row may part the rows, if results go on behind it.
        while not layout.table_at(end, min(cells)) and (
            len(sheet.filled(end)) > 2 or (not sheet.filled(end) and _goes_on(layout, end + 1, cells.keys()))
        ):
            end += 1
        span = range(min(cells), max(max(sheet.filled(row), default=0) for row in range(row, end)) + 1)
        head = Table(sheet, READINGS, {}, {}, span, range(row, row), range(row, end))
        table = _finished(replace(head, columns=_headed_in_their_rows(head, own_words)), (), own_words)
        if table and table.having("value") and table.having("tolerance"):
            yield table


def _goes_on(layout: Layout, row: int, columns: Collection[int]) -> bool:
    cells = layout.sheet.filled(row)
    return set(cells) == set(columns) and not layout.table_at(row, min(cells)) and is_a_result(layout.sheet, row)


def _headed_in_their_rows(table: Table, own_words: OwnWords) -> dict[int, Heading]:
    """The headings that each row repeats before a value, as `allowed` in `Run-out | 12 | µm | allowed | 20`."""
    columns: dict[int, Heading] = {}
    for column in table.span[1:-1]:
        texts = {text_of(cell) for cell in table.sheet.column(column, table.rows)} - {""}
        heading = result_heading(min(texts), own_words) if len(texts) == 1 and is_text(min(texts)) else None
        if heading and heading.meaning in (*LIMITS, "value"):
            columns |= {column: Heading(HARMLESS), column + 1: heading}
    return columns
