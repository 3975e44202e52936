"""What to show of a file that is not understood: its sheets, their first rows, and a mapping to start from."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from measurements.containers.sheet import Sheet
from measurements.layouts.proposals import ABOUT_THE_SIGN, UNKNOWN_UNIT, guess_mapping, is_sign_open
from measurements.vocabulary.cells import Cell, looks_numeric, text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.headings import UNNAMED
from measurements.vocabulary.units import bare_unit, split_unit
from standards.phrases import InputError, Phrase, joined

_SHOWN_ROWS, _SHOWN_COLUMNS, _SHOWN_SHEETS, _CELL_WIDTH = 6, 10, 5, 22


class NotUnderstoodError(InputError):
    """A file that a mapping of its columns may make readable."""

    def __init__(self, message: str, file: str = "") -> None:
        super().__init__(message)
        self.file = file


@dataclass(frozen=True)
class Preview:
    """A sheet's first rows, in the columns that a mapping counts; and a mapping to start from."""

    rows: Sequence[Sequence[str]]
    guess: str


def preview_of(sheet: Sheet) -> Preview | None:
    rows, first = _shown_rows(sheet), first_numbers(sheet)
    if not rows:
        return None
    left = min(sheet.filled(rows[-1] if first is None else first))
    columns = range(left, min(max(max(sheet.filled(row)) for row in rows) + 1, left + 3 * _SHOWN_COLUMNS))
    cells = [[_short(sheet.cell(row, column)) for column in columns] for row in rows]
    return Preview(cells, _guess(sheet) or UNNAMED)


def not_understood(file: str, sheets: Sequence[Sheet], problem: str = "") -> InputError:
    """The error that shows what the file holds. It guesses a mapping, unless a given one had a `problem`."""
    filled = [sheet for sheet in sheets if sheet.census.columns]
    if not filled:
        return InputError(
            Phrase("{}: the file is empty. Fill in a template (screwqa template), or check the export.", file).plainly(
                "{}: the file is empty. Fill in a template, or check the export.", file
            )
        )
    fault = problem or Phrase("no table of measurements was recognised")
    paragraphs = [Phrase("{}: {}. This is what the file holds:", file, fault)]
    for sheet in filled[:_SHOWN_SHEETS]:
        title = Phrase("sheet '{}'", sheet.title) if sheet.title else sheet.form
        paragraphs.append(joined("\n", (Phrase("  {}", title), *_first_rows(sheet))))
    if others := filled[_SHOWN_SHEETS:]:
        paragraphs.append(Phrase("  and the sheets {}", ", ".join(repr(sheet.title) for sheet in others[:50])))
    return NotUnderstoodError(joined("\n\n", (*paragraphs, _advice([] if problem else filled))), file)


def _advice(sheets: Sequence[Sheet]) -> str:
    """How to name the columns, with a guess for the first of the sheets that allows one."""
    sheet, guess = next(((sheet, guess) for sheet in sheets if (guess := _guess(sheet))), (None, ""))
    mapping = guess or f"position:mm,deviation:{UNKNOWN_UNIT}"
    advice = Phrase(
        "Head the columns as the template does, such as 'position [mm]' and 'deviation [µm]', or name them in order,\n"
        "with - for a column to set aside. {}\n\n  --columns {}",
        Phrase("Start from this guess, and check each meaning and unit:" if guess else "For example:"),
        shlex.quote(mapping),
    )
    if UNKNOWN_UNIT in mapping:
        advice = Phrase("{}\n\n{}", advice, Phrase("Put the column's unit, such as um or mm, in place of UNIT."))
    return joined("\n", (advice, *(_cautions(sheet, guess) if sheet else ()))).plainly(
        "Say what each column means, or head the columns as the template does, such as 'position [mm]' and "
        "'deviation [µm]'."
    )


def _cautions(sheet: Sheet, mapping: str) -> Iterator[str]:
    """Warnings about what the file leaves open, so that the guess cannot know it: the unit and the sign."""
    first = first_numbers(sheet) or 0
    texts = (text_of(cell) for row in range(min(first + 1, 100)) for cell in sheet.row(row))
    if "position:mm" in mapping and not any(split_unit(text)[1] or bare_unit(text) for text in texts):
        yield Phrase("The file names no unit: if it is in inches, write in for mm.")
    if is_sign_open(sheet, first, mapping):
        yield ABOUT_THE_SIGN


def first_numbers(sheet: Sheet) -> int | None:
    """The first of two consecutive rows that each hold two numbers or more."""
    for row in range(min(len(sheet.rows), 1000)):
        if all(_numbers_in(sheet, row) > 1 for row in (row, row + 1)):
            return row
    return None


def _shown_rows(sheet: Sheet) -> list[int]:
    start = max((first_numbers(sheet) or 0) - 3, 0)
    return list(islice((row for row in range(start, len(sheet.rows)) if sheet.filled(row)), _SHOWN_ROWS))


def _first_rows(sheet: Sheet) -> list[str]:
    rows = _shown_rows(sheet)
    columns = sorted({column for row in rows for column in sheet.filled(row)})[:_SHOWN_COLUMNS]
    cells = [[sheet.rows_text(row), *(_short(sheet.cell(row, column)) for column in columns)] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = (" | ".join(map(str.ljust, row, widths)).rstrip(" |") for row in cells)
    return [Phrase("    {}{}", row[0], line.removeprefix(row[0])) for row, line in zip(cells, lines, strict=True)]


def _short(cell: Cell) -> str:
    text = " ".join(text_of(cell).split())
    return text if len(text) <= _CELL_WIDTH else text[: _CELL_WIDTH - 1] + "…"


def _guess(sheet: Sheet) -> str | None:
    first = first_numbers(sheet)
    if first is None:
        first = next((row for row in sheet.census.label_rows[:100] if _numbers_in(sheet, row)), None)
    if first is None:
        return None
    end = next((row for row in range(first, len(sheet.rows))[:200] if not _numbers_in(sheet, row)), len(sheet.rows))
    return guess_mapping(sheet, range(first, end), Conventions(sheet.texts, point_by_default=True))


def _numbers_in(sheet: Sheet, row: int) -> int:
    return sum(map(looks_numeric, sheet.row(row)))
