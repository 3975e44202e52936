"""Labels of which a person has said where their value stands. That outranks whatever their cells look like."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from measurements.containers.census import is_text
from measurements.containers.sheet import Sheet
from measurements.layouts.layout import Pair, Table
from measurements.vocabulary.cells import is_blank, looks_numeric, text_of
from measurements.vocabulary.headings import BELOW, IGNORED, TRACE, OwnWords, contents, own_heading
from measurements.vocabulary.labels import label_of, pairs_in, says_which_part
from measurements.vocabulary.units import bare_unit

# A value stands at most so many empty cells behind its label.
_WIDEST_GAP = 3
_LONGEST_SYMBOL = 3

Position = tuple[int, int]


def placed_pairs(sheet: Sheet, own_words: OwnWords) -> list[Pair]:
    """The pair of each such label. One that was left unfilled has an empty value, lest it take another cell."""
    if not any(heading.stands for heading in own_words.values()):
        return []
    pairs = []
    for row in sheet.census.label_rows:
        for column, cell in sheet.filled(row).items():
            if stands := is_text(cell) and _stands(text_of(cell), own_words):
                pair = pair_at(sheet, row, column, stands, own_words)
                label, here = label_of(text_of(cell), own_words), range(column, column + 1)
                pairs.append(pair or Pair(label, "", None, (row, column), row, here, is_placed=True))
    return pairs


def pair_at(sheet: Sheet, row: int, column: int, stands: str, own_words: OwnWords) -> Pair | None:
    """This cell's label with the value beside or below it, and a unit next to that. None with no value."""
    places = list(_following(sheet, row, column, stands))
    unit = None
    if len(places) > 1 and looks_numeric(sheet.cell(*places[1])) and (unit := bare_unit(_text(sheet, places[0]))):
        del places[0]
    if not places or _is_another_label(_text(sheet, places[0]), own_words):
        return None
    (down, across), cell = places[0], sheet.cell(*places[0])
    unit = unit or (bare_unit(_text(sheet, (down, across + 1))) if looks_numeric(cell) else None)
    label = label_of(_text(sheet, (row, column)), own_words)
    return Pair(label, cell, unit, (row, column), down, range(across, across + 1), is_placed=True)


def cells_of(pairs: Iterable[Pair]) -> set[Position]:
    return {cell for pair in pairs for cell in (pair.label_at, (pair.row, pair.columns[0]))}


def heads_clear_of(heads: Iterable[Table], cells: Collection[Position]) -> Iterator[Table]:
    """The heads that are left, each on the wider side of such cells in its rows of headings."""
    for head in heads:
        taken = [column for row, column in cells if row in head.head and column in head.span]
        if not taken:
            yield head
            continue
        span = max(range(head.span.start, min(taken)), range(max(taken) + 1, head.span.stop), key=len)
        titles = {column: title for column, title in head.titles.items() if column in span}
        columns = {column: heading for column, heading in head.columns.items() if column in span}
        if contents(TRACE, columns.values()) if head.section == TRACE else len(titles) > 1:
            yield replace(head, span=range(span.start, max(titles) + 1), titles=titles, columns=columns)


def tables_clear_of(tables: Sequence[Table], cells: Collection[Position]) -> Iterator[Table]:
    """The tables without the rows that have such a cell. What else stands in those rows is open."""
    for table in tables:
        within = table.columns if table.section == TRACE else table.span
        taken = {row for row, column in cells if column in within and table.covers(row, column)}
        if not taken or table.sheet.turned_from:
            yield table
        elif rows := [row for row in table.rows if row not in taken]:
            labelled = {row: label for row, label in table.labelled.items() if row not in taken}
            yield replace(table, rows=rows, labelled=labelled, footers=sorted({*table.footers} - taken))


def _stands(text: str, own_words: OwnWords) -> str:
    label = label_of(text, {})
    taught = own_heading(label.text, own_words)
    # No layout may part a verdict, a remark or the part's identity from its value, in order to set it aside.
    is_guarded = says_which_part(label) or label.sort == "overall" or label.field in ("serial", "remarks")
    return taught.stands if taught and not (is_guarded and taught.meaning == IGNORED) else ""


def _is_another_label(text: str, own_words: OwnWords) -> bool:
    """Whether the text is a label itself, as follows an unfilled one. A symbol such as L1 is a value."""
    labels = [label_of(name, own_words) for name in (text, *(name for name, _ in pairs_in(text)))]
    is_known = any(label.field or label.sort in ("overall", "product", "units") for label in labels)
    return bool(_stands(text, own_words)) or (is_known and not (text.isascii() and len(text) <= _LONGEST_SYMBOL))


def _text(sheet: Sheet, place: Position) -> str:
    return text_of(sheet.cell(*place))


def _following(sheet: Sheet, row: int, column: int, stands: str) -> Iterator[Position]:
    """The next filled cells to the right, or those right below. A merged label is stepped over."""
    if stands == BELOW:
        start = row + 1
        while sheet.is_merged(start, column) and is_blank(sheet.cell(start, column)) and start <= row + _WIDEST_GAP:
            start += 1
        for down in (start, start + 1):
            if is_blank(sheet.cell(down, column)):
                return
            yield down, column
        return
    behind = [other for other in sheet.filled(row) if other > column][:2]
    if behind and sum(not sheet.is_merged(row, other) for other in range(column + 1, behind[0])) <= _WIDEST_GAP:
        yield from ((row, other) for other in behind)
