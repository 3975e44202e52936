"""What to show of a file that is not understood: its sheets, their first rows, and a mapping to start from."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from measurements.containers.sheet import Sheet
from measurements.errors import InputError
from measurements.tables.mapped import titles_above
from measurements.vocabulary.cells import Cell, looks_numeric, numeral, text_of
from measurements.vocabulary.headings import TRACE, read_heading
from measurements.vocabulary.units import bare_unit, find_unit, split_unit
from measurements.vocabulary.words import mentioned_id

_SHOWN_ROWS, _SHOWN_COLUMNS, _SHOWN_SHEETS, _CELL_WIDTH = 6, 10, 5, 22


class NotUnderstoodError(InputError):
    """A file that a mapping of its columns may make readable."""

    def __init__(self, message: str, file: str = "") -> None:
        super().__init__(message)
        self.file = file


@dataclass(frozen=True)
class Preview:
    """A grid's first rows, in the columns that a mapping counts; and a mapping to start from."""

    rows: Sequence[Sequence[str]]
    guess: str


def preview_of(grid: Sheet) -> Preview | None:
    rows, first = _shown_rows(grid), first_numbers(grid)
    if not rows:
        return None
    left = min(grid.filled(rows[-1] if first is None else first))
    columns = range(left, min(max(max(grid.filled(row)) for row in rows) + 1, left + 3 * _SHOWN_COLUMNS))
    cells = [[_short(grid.cell(row, column)) for column in columns] for row in rows]
    return Preview(cells, _guess_readings(grid) or _guess_mapping(grid) or "-")


def not_understood(file: str, grids: Sequence[Sheet], problem: str = "") -> InputError:
    filled = [grid for grid in grids if has_content(grid)]
    if not filled:
        return InputError(f"{file}: the file is empty. Fill in a template (screwqa template), or check the export.")
    lines = [f"{file}: {problem or 'no table of measurements was recognised'}. This is what the file holds:"]
    for grid in filled[:_SHOWN_SHEETS]:
        lines += ["", f"  sheet '{grid.title}'" if grid.title else f"  {grid.form}", *_first_rows(grid)]
    if others := filled[_SHOWN_SHEETS:]:
        lines += ["", f"  and the sheets {', '.join(repr(grid.title) for grid in others[:50])}"]
    mapping = next(
        filter(None, (*map(_guess_readings, filled), *map(_guess_mapping, filled))), "position:mm,deviation:UNIT"
    )
    lines += [
        "",
        "Head the columns as the template does, such as 'position [mm]' and 'deviation [µm]', or name them in order,",
        "with - for a column to skip. Start from this guess, and check each meaning and unit:",
        "",
        f"  --columns {mapping}",
    ]
    if _leaves_numbers_out(filled, mapping):
        lines += ["", "It leaves columns of numbers out. If those are further parts, each must be judged by itself."]
    if "UNIT" in mapping:
        lines += ["", "Put the column's unit, such as um or mm, in place of UNIT."]
    return NotUnderstoodError("\n".join(lines), file)


def _leaves_numbers_out(grids: Sequence[Sheet], mapping: str) -> bool:
    firsts = (grid.row(row) for grid in grids if (row := first_numbers(grid)) is not None)
    return sum(map(looks_numeric, next(firsts, ()))) > len(mapping.split(","))


def has_content(grid: Sheet) -> bool:
    return any(grid.filled(row) for row in range(len(grid.rows)))


def first_numbers(grid: Sheet) -> int | None:
    """The first of two rows in a row that each hold two numbers or more."""
    for row in grid.label_rows:
        if all(sum(map(looks_numeric, grid.row(at))) > 1 for at in (row, row + 1)):
            return row
    return None


def _shown_rows(grid: Sheet) -> list[int]:
    start = max((first_numbers(grid) or 0) - 3, 0)
    return list(islice((row for row in range(start, len(grid.rows)) if grid.filled(row)), _SHOWN_ROWS))


def _first_rows(grid: Sheet) -> list[str]:
    rows = _shown_rows(grid)
    columns = sorted({column for row in rows for column in grid.filled(row)})[:_SHOWN_COLUMNS]
    cells = [[grid.rows_text(row), *(_short(grid.cell(row, column)) for column in columns)] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["    " + " | ".join(map(str.ljust, row, widths)).rstrip(" |") for row in cells]


def _short(cell: Cell) -> str:
    text = " ".join(text_of(cell).split())
    return text if len(text) <= _CELL_WIDTH else text[: _CELL_WIDTH - 1] + "…"


def _guess_readings(grid: Sheet) -> str | None:
    """For a table that names a standard characteristic: its last number is most likely the measured one."""
    for row in grid.label_rows[:100]:
        cells = grid.filled(row)
        names = [column for column, cell in cells.items() if mentioned_id(text_of(cell))]
        numbers = [column for column, cell in cells.items() if looks_numeric(cell)]
        if names and numbers:
            units = {column: "unit" for column, cell in cells.items() if bare_unit(text_of(cell))}
            items = units | {names[0]: "characteristic", numbers[-1]: "value" if units else "value:UNIT"}
            return ",".join(items.get(column, "-") for column in range(min(cells), max(items) + 1))
    return None


def _guess_mapping(grid: Sheet) -> str | None:
    """A deviation's unit is never guessed."""
    row = first_numbers(grid)
    if row is None:
        return None
    titles, cells = titles_above(grid, row), grid.filled(row)
    columns = range(min(cells), max(cells) + 1)
    numeric = [column for column in columns if looks_numeric(cells.get(column, ""))]
    items: dict[int, str] = {}
    for column in numeric:
        heading = read_heading(titles.get(column, ""), TRACE, {})
        if heading and heading.meaning and heading.meaning not in items.values():
            items[column] = heading.meaning
    units = {column: find_unit(split_unit(titles.get(column, ""))[1] or "") for column in numeric}
    free = [column for column in numeric if column not in items]
    if not {"position", "angle", "time"} & set(items.values()) and free:
        column = next((column for column in free if units[column]), free[0])
        unit = units[column]
        items[column] = unit.dimension if unit and unit.dimension in ("angle", "time") else "position"
        free.remove(column)
    if not {"deviation", "measured", "correction", "torque", "force"} & set(items.values()) and free:
        column = next((column for column in free if units[column]), free[0])
        unit = units[column]
        follows = any(_follows(grid, row + 1, axis, column) for axis, name in items.items() if name == "position")
        items[column] = (
            unit.dimension if unit and unit.dimension in ("torque", "force") else "measured" if follows else "deviation"
        )

    def item(column: int) -> str:
        unit, meaning = units.get(column), items.get(column)
        if meaning is None or meaning in ("direction", "run"):
            return meaning or "-"
        usual = {"position": "mm", "measured": "mm", "angle": "deg", "time": "s"}.get(meaning, "UNIT")
        return f"{meaning}:{unit.symbol.replace('µ', 'u').replace('·', '') if unit else usual}"

    return ",".join(map(item, range(columns.start, max(items) + 1)))


def _follows(grid: Sheet, row: int, axis: int, column: int) -> bool:
    """Whether a column keeps within a hundredth of the positions, as measured positions do."""
    pairs = [[numeral(text_of(grid.cell(at, c))) for c in (axis, column)] for at in range(row, row + 4)]
    numbers = [(min(a.values.values(), key=abs), min(b.values.values(), key=abs)) for a, b in pairs if a and b]
    return bool(numbers) and all(abs(a - b) <= abs(a) / 100 for a, b in numbers)
