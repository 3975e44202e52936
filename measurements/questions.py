"""What a person must settle before a part can pass."""

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, Self
from unicodedata import normalize

from measurements.containers.sheet import Area, Sheet, Spot
from measurements.vocabulary.values import CellError, DecimalMarkError
from measurements.vocabulary.words import meanings, squeeze
from standards.phrases import InputError, Phrase, counted, quoted

if TYPE_CHECKING:
    from measurements.findings import Reading

# For `Question.unless_failed`: any failure will do.
ANYTHING = "*"
_CELLS = re.compile(r"\$?([A-Z]{1,2})\$?(\d{1,7})(?::\$?([A-Z]{1,2})\$?(\d{1,7}))?")


@dataclass(frozen=True)
class WordLesson:
    """What a supplier's word might mean: a line under [words]. With no meaning, only a person can say."""

    word: str
    meaning: str | None = None
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class ColumnsLesson:
    """What the columns of a table might mean, in the form of --columns."""

    columns: str
    # The fixed text under which the table starts.
    below: str | None = None
    across: bool = False
    # The sheet has other tables, to which --columns would go first.
    needs_a_layout: bool = False


Lesson = WordLesson | ColumnsLesson


@dataclass(frozen=True, eq=False)
class Question:
    spot: Spot
    text: str
    proposal: str | None = None
    # An answer about the form, which holds for the next part too. There is none about a verdict or a single cell.
    lessons: tuple[Lesson, ...] = ()
    # An answer for this part only, where setting the cells aside is not the one.
    flag: str | None = None
    # The name by which `waive` answers it.
    subject: str | None = None
    # It need not be asked if one of these results fails here too.
    unless_failed: tuple[str, ...] = ()
    # Nor if this is measured elsewhere, and within its limit whether it is a reading or not.
    unless_within: "tuple[Reading, ...]" = ()
    # Figures that a meaning would explain, or whether a trace is in steps. None for a fault, a verdict and the like.
    about: Literal["figures", "steps"] | None = None


class _Sentence(Phrase):
    """A fault by itself. English gives it a capital; each other language opens with the template's words."""

    def __new__(cls, template: str, fault: str) -> Self:
        first = fault.split()[0]
        # An id such as t5 keeps its small letter.
        is_a_word = first.isalpha() and first not in meanings("characteristics")
        sentence = str.__new__(cls, fault[0].upper() + fault[1:] if is_a_word else fault)
        sentence.template, sentence.values = template, (fault,)
        return sentence


def fault_question(error: CellError, spot: Spot | None = None, others: int = 0) -> Question:
    """The question about a faulty cell. `others` counts the further faults of a column, which the spot then spans."""
    first = error.value.spot
    if first is None:
        raise error
    text: str = _Sentence("Please check: {}", error.fault)
    if others:
        text = counted(
            others,
            "{} The first is at {}, and there is {} more.",
            "{} The first is at {}, and there are {} more.",
            text,
            first.cells,
            others,
        )
    flag = Phrase("--decimal comma, or --decimal point") if isinstance(error, DecimalMarkError) else None
    return Question(spot or first, text, flag=flag)


def full_address(spot: Spot) -> str:
    """The spot's file, sheet and cells, as `set_aside` takes them."""
    names = (re.sub(r"[^\w. -]", "_", normalize("NFC", name)) for name in (spot.sheet.file, spot.sheet.title) if name)
    return "!".join((*names, spot.address))


@dataclass(frozen=True)
class Address:
    """Cells as a person names them: `B7`, `Notes!A1:C9`, `a.xlsx!Notes!`."""

    names: tuple[str, ...]
    # None for all. The rows are numbered as the file shows them.
    area: Area | None
    by: str

    def is_on(self, sheet: Sheet) -> bool:
        return set(self.names) <= {squeeze(sheet.file), squeeze(sheet.title or "")}

    def holds(self, spot: Spot) -> bool:
        first, last = (spot.sheet.row_number(spot.area.rows[end]) for end in (0, -1))
        return self.is_on(spot.sheet) and (
            not self.area or self.area.holds(Area(range(first, last + 1), spot.area.columns))
        )


def read_address(text: str, place: str) -> Address:
    *names, last = (piece.strip() for piece in text.split("!"))
    cells = _CELLS.fullmatch(last.upper())
    if not cells and (last or not names):
        raise InputError(
            "{}: {} names no cells. Write B7, B7:C9, Notes!B7, or Notes! for a whole sheet.", place, quoted(text)
        )
    area = None
    if cells:
        rows = sorted(int(number) for number in (cells[2], cells[4] or cells[2]))
        columns = sorted(_column_of(letters) for letters in (cells[1], cells[3] or cells[1]))
        area = Area(range(rows[0], rows[1] + 1), range(columns[0], columns[1] + 1))
    return Address(tuple(map(squeeze, names)), area, place)


def _column_of(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1
