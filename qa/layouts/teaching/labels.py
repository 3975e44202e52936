"""Which cell is the label of which, by their places alone; and which texts may be one part's values."""

from collections.abc import Mapping, Sequence

from measurements.containers.census import is_text
from measurements.containers.sheet import Sheet
from measurements.layouts.layout import Layout, Pair
from measurements.layouts.recognising.placed import Position, pair_at
from measurements.vocabulary.cells import Cell, is_blank, text_of
from measurements.vocabulary.headings import BELOW, BESIDE, READINGS, OwnWords, read_heading
from measurements.vocabulary.result_headings import may_be_a_code
from measurements.vocabulary.units import bare_unit
from measurements.vocabulary.verdicts import mark_of
from measurements.vocabulary.words import squeeze
from standards.phrases import Phrase, quoted

# In place of `beside` and `below`: the word names a row or heads a column, and its values are where its table has them.
IN_ITS_TABLE = "table"
_LONGEST_SHOWN = 20


def label_cell(layout: Layout, row: int, column: int) -> Position | None:
    """The cell itself if it can be a label; for a value, the label before or above it."""
    sheet = layout.sheet
    if pair := layout.placed.get((row, column)):
        return pair.label_at
    pairs = [pair for pair in layout.pairs if pair.row == row and column in pair.columns]
    if not _is_a_value(sheet.cell(row, column)):
        return next((pair.label_at for pair in pairs if pair.label.field), (row, column))
    before = (
        (row, other)
        for other, cell in reversed([*sheet.filled(row).items()])
        if other < column and is_text(cell) and not (bare_unit(text_of(cell)) or mark_of(cell))
    )
    around = [*(pair.label_at for pair in pairs), *list(before)[:1], (row - 1, column)]
    # A code such as K1 is a label only where it can be no other's value.
    labels = [cell for cell in around if is_text(sheet.cell(*cell)) and not _is_placed_otherwise(layout, cell, row)]
    in_words = [cell for cell in labels if not _is_a_value(sheet.cell(*cell))]
    return next(iter(in_words or ([(row, column)] if is_text(sheet.cell(row, column)) else labels)), None)


def pairs_from(sheet: Sheet, row: int, column: int, own_words: OwnWords) -> dict[str, Pair]:
    """The pairs that the label would make with the cell beside it and with the one below it, where those are filled."""
    pairs = {stands: pair_at(sheet, row, column, stands, own_words) for stands in (BESIDE, BELOW)}
    return {
        stands: pair for stands, pair in pairs.items() if pair and not sheet.hidden.covers(pair.row, pair.columns[0])
    }


def places_of(sheet: Sheet, pairs: Mapping[str, Pair]) -> dict[str, str]:
    """Each place in words, with the value that stands there."""
    places: dict[str, str] = {}
    for stands, pair in pairs.items():
        value = quoted(text_of(pair.cell), _LONGEST_SHOWN)
        places[stands] = Phrase("Beside it: {}", value) if stands == BESIDE else Phrase("Below it: {}", value)
    if BELOW in pairs and _heads_a_column(sheet, pairs[BELOW]):
        places[IN_ITS_TABLE] = Phrase("In each row below it")
    return places


def likely_place(layout: Layout, pairs: Mapping[str, Pair], pointed: Position) -> str:
    """Where the value is: the one pointed at or placed already, else one that looks like a value, else the first."""
    cells = {stands: (pair.row, pair.columns[0]) for stands, pair in pairs.items()}
    taught = [stands for stands, cell in cells.items() if cell == pointed]
    taught += [stands for stands, cell in cells.items() if cell in layout.placed]
    likely = [stands for stands, pair in pairs.items() if _is_a_value(pair.cell)]
    stands = next(iter((*taught, *likely, *pairs)), IN_ITS_TABLE)
    is_a_column = stands == BELOW and cells[BELOW] not in layout.placed and _heads_a_column(layout.sheet, pairs[BELOW])
    return IN_ITS_TABLE if is_a_column else stands


def perhaps_values(titles: Sequence[str], *, has_names: bool) -> set[str]:
    """The seeming headings that may be a part's values: codes, and the second of two unknown words over named rows."""
    is_a_pair = has_names and len(titles) == 2 and not any(read_heading(title, READINGS, {}) for title in titles)
    return {*filter(may_be_a_code, titles), *(titles[1:] if is_a_pair else ())}


def values_of(layouts: Sequence[Layout]) -> set[str]:
    """The texts that a person has shown to be values, and that stand nowhere else."""
    pairs = (pair for layout in layouts for pair in layout.pairs if pair.is_placed)
    texts = {text_of(pair.cell) for pair in pairs if is_text(pair.cell)}
    return {text for text in texts if len(places_with(layouts, text)) == 1}


def places_with(layouts: Sequence[Layout], text: str) -> list[tuple[Sheet, int, int]]:
    """The cells that have this text."""
    wanted = squeeze(text)
    return [
        (sheet, row, column)
        for sheet in (layout.sheet for layout in layouts if wanted)
        for row in sheet.census.label_rows
        for column, cell in sheet.filled(row).items()
        if is_text(cell) and squeeze(text_of(cell)) == wanted
    ]


def _is_a_value(cell: Cell) -> bool:
    return not is_blank(cell) and (not is_text(cell) or may_be_a_code(text_of(cell)))


def _is_placed_otherwise(layout: Layout, cell: Position, row: int) -> bool:
    """Whether the cell is a value, or a label whose value is in another row."""
    pair = layout.placed.get(cell)
    return bool(pair and (pair.label_at != cell or pair.row != row))


def _heads_a_column(sheet: Sheet, pair: Pair) -> bool:
    return _is_a_value(pair.cell) and _is_a_value(sheet.cell(pair.row + 1, pair.columns[0]))
