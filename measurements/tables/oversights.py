"""What stands outside the tables and could still fail the part. It is not read, but it must not be overlooked."""

import math
import re

from measurements.containers.sheet import Sheet
from measurements.findings import Findings
from measurements.tables.labels import asks_who, is_runout, label_of, mark_of, mentions, result_name, standard_id
from measurements.vocabulary.cells import Cell, is_wordy, looks_numeric, numeral, text_of
from measurements.vocabulary.headings import OwnWords
from measurements.vocabulary.units import bare_unit, factor, split_unit

_TICKS = ("x", "✓", "✔", "☒", "☑")
_LARGEST_RUNOUT_MM = 5
_NAME_AND_NUMBER = re.compile(r"(.+?)(?:\s*[\[(][^\])]*[\])])?[\s:=]+[-+−±]?\d")


def find_oversights(grid: Sheet, row: int, cells: dict[int, Cell], own_words: OwnWords, findings: Findings) -> None:
    """Among these cells of a row."""

    def is_field(cell: Cell) -> bool:
        return bool(label_of(text_of(cell).partition(":")[0], own_words).name)

    # In `Class | T7` and `Class: T5`, they are values.
    loose = {
        column: text_of(cell)[:120]
        for column, cell in cells.items()
        if is_wordy(cell) and not (is_field(cell) or is_field(grid.cell(row, column - 1)))
    }
    for column, text in loose.items():
        if name := _stray(text, cells, is_first=column == min(cells)):
            findings.strays.setdefault(name, grid.place(row, column))
    for column in loose:
        name = _rejected(grid, row, column, cells)
        if name and not asks_who(label_of(name, own_words)):
            findings.rejections.setdefault(result_name(name), grid.place(row, column))


def _rejected(grid: Sheet, row: int, column: int, cells: dict[int, Cell]) -> str | None:
    """What this cell marks as failed. A legend, a count or a choice that a form offers marks nothing."""
    label, _, word = text_of(cells[column]).rpartition(":")
    if mark_of(word) != "bad":
        return None
    if label:
        return label
    left = [text_of(cell) for at, cell in cells.items() if at < column]
    right = [text_of(cell) for at, cell in cells.items() if at > column]
    if all(map(mark_of, cells.values())):
        above = text_of(grid.cell(row - 1, column))
        if above or len(cells) > 1:
            return None if mark_of(above) else above
        return word
    if not left:
        return word if right[0].lower() in _TICKS else None
    if "good" in map(mark_of, (left[0], left[-1], *right[:1])):
        return None
    return next((text for text in reversed(left) if is_wordy(text) and not bare_unit(text)), word)


def _stray(text: str, cells: dict[int, Cell], *, is_first: bool) -> str | None:
    """`t5: 32 µm` may be a reading or a limit. So may `Run-out | 0.09 mm`, but not `Run-out at | 500 mm`."""
    joined = _NAME_AND_NUMBER.match(text)
    if not (joined or any(map(looks_numeric, cells.values()))):
        return None
    label = joined[1] if joined else text.rstrip(":=")
    if name := standard_id(label):
        return name if is_first or len(name) > 1 else None
    if not is_runout(label) or mentions(label, "resolution", "aside"):
        return None
    texts = [text_of(cell) for cell in cells.values()]
    numbers = [one for one in map(numeral, (*texts, text[joined.end() - 1 :] if joined else "")) if one]
    beside = next(
        filter(None, (split_unit(label)[1], split_unit(text.partition(":")[0])[1], *map(bare_unit, texts))), ""
    )
    sizes = (min(one.values.values()) * (factor(one.unit or beside, "mm") or math.nan) for one in numbers)
    return result_name(split_unit(label)[0]) if any(size <= _LARGEST_RUNOUT_MM for size in sizes) else None
