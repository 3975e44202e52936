"""What stands outside the tables and could still fail the part. It is not read, but it must not be overlooked."""

import re

from measurements.cells import Cell, is_wordy, looks_numeric, numeral, text_of
from measurements.findings import Findings
from measurements.grid import Grid
from measurements.tables.headings import OwnWords
from measurements.tables.labels import is_runout, label_of, mark_of, standard_id
from measurements.units import find_unit, split_unit

_NAME_AND_NUMBER = re.compile(r"(.+?)(?:\s*[\[(][^\])]*[\])])?[\s:=]+[-+−±]?\d")


def find_oversights(grid: Grid, row: int, cells: dict[int, Cell], own_words: OwnWords, findings: Findings) -> None:
    """Among these cells of a row."""

    def is_field(cell: Cell) -> bool:
        return bool(label_of(text_of(cell).partition(":")[0], own_words).name)

    # In `Class | T7`, `Class: T5` and `Inspector | Ng`, they are values.
    loose = {
        column: text_of(cell)[:120]
        for column, cell in cells.items()
        if is_wordy(cell) and not (is_field(cell) or is_field(grid.cell(row, column - 1)))
    }
    for column, text in loose.items():
        if name := _stray(text, cells, is_first=column == min(cells)):
            findings.strays.setdefault(name, grid.place(row, column))
    marks = {column: mark_of(text.rpartition(":")[2]) for column, text in loose.items()}
    # A form offers both, to be ticked.
    for column in (column for column, mark in marks.items() if mark == "bad" and "good" not in marks.values()):
        names = (text.partition(":")[0] for text in (*loose.values(), text_of(grid.cell(row - 1, column))))
        name = next((name for name in names if name.strip() and not mark_of(name)), loose[column])
        if len(cells) == 1 or not is_field(grid.cell(row - 1, column)) or name in loose.values():
            findings.rejections.setdefault(standard_id(name) or " ".join(name.split()), grid.place(row, column))


def _stray(text: str, cells: dict[int, Cell], *, is_first: bool) -> str | None:
    """`t5: 32 µm` may be a reading or a limit. So may `Run-out | 0.09 mm`, but not `Run-out gauge | 7`."""
    joined = _NAME_AND_NUMBER.match(text)
    if not (joined or any(map(looks_numeric, cells.values()))):
        return None
    label = joined[1] if joined else text.rstrip(":=")
    if name := standard_id(label):
        return name if is_first or len(name) > 1 else None
    if not is_runout(label):
        return None
    numbers = (numeral(text_of(cell).rpartition(":")[2]) for cell in cells.values())
    units = (split_unit(text)[1], *map(text_of, cells.values()), *(number.unit for number in numbers if number))
    return " ".join(split_unit(label)[0].split()) if any(find_unit(unit or "", "length") for unit in units) else None
