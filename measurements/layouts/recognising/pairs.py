"""The labelled values of a sheet: in a table of fields, as `name: value`, beside their labels, or under them."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from measurements.containers.census import Holds, holds, is_text
from measurements.containers.sheet import Sheet
from measurements.layouts.layout import Pair, Table
from measurements.layouts.recognising.trace_rows import is_comment
from measurements.vocabulary.cells import Cell, is_blank, looks_numeric, text_of
from measurements.vocabulary.headings import READINGS, OwnWords, read_heading
from measurements.vocabulary.labels import Label, asks_who, harmless_sort, label_of, pairs_in
from measurements.vocabulary.names import name_meaning
from measurements.vocabulary.result_headings import PERHAPS_SAMPLE, SAMPLE, SERIAL, part_named
from measurements.vocabulary.units import bare_unit, split_unit, units_in
from measurements.vocabulary.verdicts import mark_of
from measurements.vocabulary.words import meanings_in, scan

_NAMES = ("serial", "lot", "purchase_order", "part_number", "supplier", "customer", "inspector")
# A label may be merged over so many columns, with its value behind them.
_WIDEST_LABEL = 4
_LONGEST_LINE_OF_UNITS = 100
_JOINT = re.compile(r"\s+x\s+|\s*[/×／]\s*")
_JOINED_FIGURES = re.compile(r"[Øø⌀φ]?\s*(\d[\d.,]*)\s*(?:mm)?\s*[x×/／]\s*(\d[\d.,]*)\s*(mm)?")


def with_fields(table: Table) -> Table:
    """A table of `field` and `value` with its rows, which end where a number stands in place of a name."""
    key, column, rows = table.having("field")[0], table.having("value")[0], []
    for row in table.rows:
        cell = table.sheet.cell(row, key)
        if looks_numeric(cell):
            break
        if not (is_blank(cell) or (is_blank(table.sheet.cell(row, column)) and pairs_in(text_of(cell)))):
            rows.append(row)
    return replace(table, rows=rows)


def pairs_of_table(table: Table, own_words: OwnWords) -> Iterator[Pair]:
    sheet, key, column = table.sheet, table.having("field")[0], table.having("value")[0]
    for row in table.rows:
        name, value, columns = sheet.cell(row, key), sheet.cell(row, column), range(column, column + 1)
        if is_blank(value) or is_comment(name):
            continue
        if sheet.delimiter in (",", " ") and column == len(sheet.row(table.top)) - 1:
            value = sheet.delimiter.join(map(str, sheet.row(row)[column:])).rstrip(sheet.delimiter)
            columns = range(column, max(sheet.filled(row)) + 1)
        unit = "".join(text_of(sheet.cell(row, column)).strip("-– ") for column in table.having("unit")[:1])
        yield Pair(label_of(text_of(name), own_words), value, bare_unit(unit) or unit or None, (row, key), row, columns)


def loose_pairs(sheet: Sheet, is_taken: Callable[[int, int], bool], own_words: OwnWords) -> Iterator[Pair]:
    """The labelled values that stand outside the tables."""
    done = -1
    for row in sheet.census.label_rows:
        cells = {column: cell for column, cell in sheet.filled(row).items() if not is_taken(row, column)}
        if row <= done or not any(map(is_text, cells.values())):
            continue
        if across := _over_their_values(sheet, row, cells, is_taken, own_words):
            done = row + 1
        for pair in across or _in_a_row(sheet, row, cells, own_words):
            yield from _taken_apart(pair, own_words)


def _taken_apart(pair: Pair, own_words: OwnWords) -> list[Pair]:
    """The pair, split in two where it states two fields, as `Diameter x lead: 32 x 5` does."""
    labels, values = _joined_labels(pair.label, own_words), _JOINED_FIGURES.match(text_of(pair.cell))
    if not (labels and values) or any(map(str.isdigit, text_of(pair.cell)[values.end() :])):
        return [pair]
    unit = values[3] or pair.unit or pair.label.unit
    return [
        replace(pair, label=label, cell=cell, unit=unit) for label, cell in zip(labels, values.groups(), strict=False)
    ]


def _joined_labels(label: Label, own_words: OwnWords) -> list[Label]:
    halves = [label_of(text, own_words) for text in _JOINT.split(split_unit(label.text)[0])]
    is_joint = not label.field and len(halves) == 2 and all(half.field or _is_nominal(half) for half in halves)
    return halves if is_joint else []


def _is_nominal(label: Label) -> bool:
    return harmless_sort(label.text, 100, "mm") == "nominal"


def _is_label(cell: Cell, own_words: OwnWords) -> bool:
    if not is_text(cell):
        return False
    pairs = pairs_in(text_of(cell))
    label = label_of(pairs[0][0] if pairs else text_of(cell), own_words)
    return bool(pairs and not pairs[0][1]) or bool(label.field) or (label.sort == "overall" and len(label.text) > 6)


def _in_a_row(sheet: Sheet, row: int, cells: Mapping[int, Cell], own_words: OwnWords) -> Iterator[Pair]:
    columns = list(cells)
    while columns:
        column = columns.pop(0)
        if not is_text(cells[column]):
            continue
        *whole, (text, value) = _pairs_in_cell(text_of(cells[column]), own_words)
        here = range(column, column + 1)
        yield from (
            Pair(label_of(name, own_words), said, None, (row, column), row, here) for name, said in whole if said
        )
        label = label_of(text, own_words)
        pair = Pair(label, value, None, (row, column), row, here)
        if not label.field and "units" in meanings_in("labels", text) and (unit := _unit_behind(value, cells, columns)):
            yield replace(pair, label=Label(text, sort="units"), cell=unit)
        elif value:
            yield _with_what_follows(sheet, pair, cells, columns, own_words)
        elif label.sort == "overall" and _is_answered_below(sheet, row, column, len(columns)):
            yield replace(pair, cell=sheet.cell(row + 1, column), row=row + 1)
        elif columns and _takes_the_next(sheet, pair, cells, columns, own_words):
            index, unit = columns.pop(0), None
            if bare_unit(text_of(cells[index])) and columns and looks_numeric(cells[columns[0]]):
                unit, index = bare_unit(text_of(cells[index])), columns.pop(0)
            pair = replace(pair, cell=cells[index], unit=unit, columns=range(index, index + 1))
            yield _with_what_follows(sheet, pair, cells, columns, own_words)


def _unit_behind(value: str, cells: Mapping[int, Cell], columns: Sequence[int]) -> str | None:
    """The unit of `Length unit: mm`, in one cell or two. None in `Seat size | mm | 25`, where it is the figure's."""
    if value or not columns:
        return bare_unit(value)
    is_last = len(columns) == 1 or is_text(cells[columns[1]])
    return bare_unit(text_of(cells[columns[0]])) if is_last else None


def _is_answered_below(sheet: Sheet, row: int, column: int, following: int) -> bool:
    """Whether the verdict stands under its label, as in a row of boxes for stamps."""
    return following > 1 and bool(mark_of(sheet.cell(row + 1, column))) and len(sheet.filled(row + 1)) > 2


def _pairs_in_cell(text: str, own_words: OwnWords) -> Sequence[tuple[str, str]]:
    """The labels and values in a cell's text. The last has no value if the cell is only a label."""
    if pairs := pairs_in(text):
        is_remark = label_of(pairs[0][0], own_words).field == "remarks"
        return [(pairs[0][0], text[text.index(pairs[0][1]) :])] if is_remark and pairs[0][1] else pairs
    # With no colon: `Serial No. 101`, `Sample 2`, `All dimensions in mm`.
    part = part_named(text)
    if part and part.startswith(SAMPLE):
        return [(SAMPLE, part)]
    is_a_serial = part and part != text and not part.startswith(PERHAPS_SAMPLE)
    if part and is_a_serial and _is_about_the_part(text.rpartition(part)[0].strip(" #"), own_words):
        return [(SERIAL, part)]
    starts_so = any("units" in word.meanings for word in scan("labels", text)[:2])
    is_units = starts_so and len(text) < _LONGEST_LINE_OF_UNITS and not any(map(str.isdigit, text))
    return [("units", text)] if is_units and not bare_unit(text) and units_in(text) else [(text, "")]


def _is_about_the_part(lead: str, own_words: OwnWords) -> bool:
    """Whether these words lead the part's serial: `Serial no.` or `Run-out of screw no.`, but not `Laser S/N`."""
    is_a_title = name_meaning(lead).is_standard_topic or bool(meanings_in("products", lead))
    is_a_title |= bool(meanings_in(READINGS, lead) & {"characteristic", "value"}) and len(lead.split()) > 2
    return label_of(lead, own_words).field == SERIAL or (is_a_title and "method" not in meanings_in(READINGS, lead))


def _takes_the_next(
    sheet: Sheet, pair: Pair, cells: Mapping[int, Cell], columns: list[int], own_words: OwnWords
) -> bool:
    label, (row, column), following = pair.label, pair.label_at, cells[columns[0]]
    # What stands between them is another label's, or a table's.
    if any(column < other < columns[0] for other in sheet.filled(row)):
        return False
    between = sum(not sheet.is_merged(row, column) for column in range(column + 1, columns[0]))
    # With no colon, only a figure beside it makes an unknown word look like a label.
    is_label = label.field or label.sort or text_of(cells[column]).endswith((":", "：", "=")) or asks_who(label.text)
    if between >= _WIDEST_LABEL or not (
        is_label or holds(following) == Holds.FIGURE or _joined_labels(label, own_words)
    ):
        return False
    # In `Lot | L1`, a symbol that names a field is a value.
    is_symbol = len(text_of(following)) <= 3 and label.field in _NAMES
    # `Standard [mm] | Result [mm]` heads a table.
    heading = read_heading(text_of(following), READINGS, {})
    return not ((_is_label(following, own_words) and not is_symbol) or (heading and heading.unit))


def _with_what_follows(
    sheet: Sheet, pair: Pair, cells: Mapping[int, Cell], columns: list[int], own_words: OwnWords
) -> Pair:
    """The pair with the unit beside it, and the rest of a value cut at a comma, as `5,08` or `Smith, Ltd.` is."""
    while sheet.delimiter in (",", " ") and columns and columns[0] == pair.columns.stop and pair.label.field:
        text = text_of(following := cells[columns[0]])
        is_decimals = text.split()[0].isdigit() and text_of(pair.cell).lstrip("+-").isdigit()
        is_words = holds(following) == Holds.WORDS and not looks_numeric(pair.cell) and len(columns) == 1
        is_rest = is_decimals or is_words or (sheet.delimiter == " " and holds(following) == Holds.WORDS)
        if not is_rest or _is_label(following, own_words) or bare_unit(text):
            break
        pair = replace(
            pair, cell=f"{pair.cell}{sheet.delimiter}{following}", columns=range(pair.columns[0], columns.pop(0) + 1)
        )
    if columns and looks_numeric(pair.cell) and (beside := bare_unit(text_of(cells[columns[0]]))):
        columns.pop(0)
        return replace(pair, unit=beside)
    return pair


def _over_their_values(
    sheet: Sheet, row: int, cells: Mapping[int, Cell], is_taken: Callable[[int, int], bool], own_words: OwnWords
) -> list[Pair]:
    """The pairs of a row of labels whose values stand in the next row. Empty for any other row."""
    if not all(map(is_text, cells.values())) or any(
        value for cell in cells.values() for _, value in pairs_in(text_of(cell))
    ):
        return []
    labels = {column: label_of(text_of(cell), own_words) for column, cell in cells.items()}
    known = [column for column, label in labels.items() if _is_known(label)]
    below = {column: cell for column, cell in sheet.filled(row + 1).items() if not is_taken(row + 1, column)}
    is_alone = len(labels) == 1 and bool(known) and labels[known[0]].sort == "overall" and below.keys() == labels.keys()
    if not is_alone and (len(known) < 2 or len(known) <= len(labels) / 2 or not below):
        return []
    if any(
        _is_label(cell, own_words) or harmless_sort(text_of(cell))
        for cell in list(below.values())[:1]
        if is_text(cell) and not any(map(str.isdigit, text_of(cell)))
    ):
        return []
    # Beside an instrument, the serial is the instrument's.
    if "instrument" in (label.field for label in labels.values()) and len(known) < 5 and sheet.filled(row + 2):
        labels = {column: Label("number") if label.field == SERIAL else label for column, label in labels.items()}
    return [
        Pair(label, below[column], None, (row, column), row + 1, range(column, column + 1))
        for column, label in labels.items()
        if column in below
    ]


def _is_known(label: Label) -> bool:
    return bool(
        label.field
        or label.sort
        or asks_who(label.text)
        or (harmless_sort(label.text) and not any(map(str.isdigit, label.text)))
    )
