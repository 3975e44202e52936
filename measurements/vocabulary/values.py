"""One cell, with its place, read as a number, a date or a text."""

import datetime as dt
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from measurements.vocabulary.cells import Broken, Cell, Numeral, numeral, text_of
from measurements.vocabulary.conventions import SLASHED_DATE, Conventions
from measurements.vocabulary.units import bare_unit, factor, symbols_like
from measurements.vocabulary.words import lexicon, tokens
from standards.phrases import InputError, Phrase, quoted

if TYPE_CHECKING:
    from measurements.containers.sheet import Spot

# Nothing on a screw is this large, and sums of squares stay finite below it.
LARGEST_NUMBER = 1e12
_EXCEL_DAY_ZERO = dt.date(1899, 12, 30)
_EXCEL_DAYS = range(20_000, 80_000)  # 1954 to 2119
_TIME_OF_DAY = re.compile(r"[T\s,]+\d{1,2}:\d\d.*$")


@dataclass(frozen=True)
class Value:
    cell: Cell
    place: str
    # The unit from the heading or the cell beside it. A unit typed in the cell itself outranks it.
    unit: str | None = None
    conventions: Conventions = field(default_factory=Conventions, compare=False)
    # Of a cell in a measurement file.
    spot: "Spot | None" = field(default=None, compare=False)

    def error(self, problem: str, cure: str) -> "CellError":
        """An error at this value's place. `problem` and `cure` are each a Phrase, or a literal with no values."""
        texts = (text if "{" in text or "}" in text else Phrase(text) for text in (problem, cure))
        return CellError(self, Phrase("{}. {}.", *texts))

    def text(self) -> str:
        if isinstance(self.cell, Broken):
            raise self.error(self.cell.problem, self.cell.cure)
        return text_of(self.cell)

    def quantity(self) -> tuple[float, str | None]:
        """The number and its unit as written."""
        cell, text, unit = self.cell, self.text(), self.unit
        if isinstance(cell, dt.date | dt.time | dt.timedelta):
            problem = Phrase(
                "the cell holds the date or time {} where a number belongs; Excel turns 1.5 or 1-5 into a date", text
            )
            raise self.error(problem, "Format the cell as a number and type the value again")
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            number: float = cell
        elif (written := numeral(text)) and _could_be_unit(written.unit):
            number, unit = self._settle(written), bare_unit(written.unit) or written.unit or unit
        else:
            raise self.error(
                Phrase("{} is not a number", quoted(text)), "Type the value, or empty the cell if there is none"
            )
        if not abs(number) <= LARGEST_NUMBER:
            raise self.error(Phrase("{} is not a usable number", quoted(text)), "Type the value that was measured")
        return float(number), unit

    def number(self, target: str, assumed: str | None = None) -> float:
        """The number in the target unit. Without a unit of its own it is in the assumed one, if there is one."""
        number, unit = self.quantity()
        return number * self.factor_to(target, unit or assumed)

    def factor_to(self, target: str, unit: str | None) -> float:
        if unit is None:
            cure = Phrase(
                "Put the unit in the heading, as [{}], or give it with --columns or under [words]", target
            ).plainly("Put the unit in the heading, as [{}], or say which unit the column has", target)
            raise self.error("no unit is given, and a wrong guess could pass a bad part", cure)
        scale = factor(unit, target)
        if scale is None:
            cure = Phrase("Use one of {}", symbols_like(target)) if target else Phrase("Give the number alone")
            raise self.error(Phrase("{} is not a unit that fits here", quoted(unit)), cure)
        return scale

    def date(self) -> dt.date:
        cell, text = self.cell, self.text()
        if isinstance(cell, dt.date):
            return dt.date(cell.year, cell.month, cell.day)
        if re.fullmatch(r"\d{5}([.,]\d+)?", text) and int(text[:5]) in _EXCEL_DAYS:
            return _EXCEL_DAY_ZERO + dt.timedelta(days=int(text[:5]))
        with suppress(OverflowError):
            parts = self._year_month_day(_TIME_OF_DAY.sub("", text))
            with suppress(ValueError):
                if parts:
                    return dt.date(parts[0] + 2000 * (parts[0] < 100), parts[1], parts[2])
        raise self.error(Phrase("{} is not a date", quoted(text)), "Write it as year-month-day, such as 2026-03-24")

    def _settle(self, written: Numeral) -> float:
        if not written.ambiguous:
            return next(iter(written.values.values()))
        if mark := self.conventions.mark_for(self.text()):
            return written.values[mark]
        small, large = sorted(written.values.values(), key=abs)
        problem = Phrase(
            "{} could mean {:g} or {:g}, and no other number settles it", quoted(self.text()), small, large
        )
        cure = Phrase(
            "Write the number another way; or, for measurements, name the mark with --decimal comma or --decimal point"
        ).plainly(
            "Write the number another way, such as with a further zero after its decimals; or, for a "
            "file, say which decimal mark it has"
        )
        raise DecimalMarkError(self, self.error(problem, cure).fault)

    def _year_month_day(self, text: str) -> tuple[int, int, int] | None:
        if match := re.fullmatch(r"(\d{4})[-/.年년]? ?(\d\d?)[-/.月월] ?(\d\d?)[日일.]?|(\d{4})(\d\d)(\d\d)", text):
            year, month, day = (int(part) for part in match.groups() if part)
            return year, month, day
        if match := re.fullmatch(r"(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)(?: ?r\.?)?", text):
            return int(match[3]), int(match[2]), int(match[1])
        if match := SLASHED_DATE.fullmatch(text):
            first, second, year = map(int, match.groups())
            day_first = first > 12 if first == second or max(first, second) > 12 else self.conventions.day_first
            if day_first is None:
                raise self.error(
                    Phrase("{} could have the day or the month first, and no other date settles it", quoted(text)),
                    Phrase("Write it as year-month-day, in the file or with --set date=2026-03-24").plainly(
                        "Write it as year-month-day, such as 2026-03-24"
                    ),
                )
            return (year, second, first) if day_first else (year, first, second)
        words = tokens(text[:100])
        numbers = [word for word in words if word.isdecimal()]
        months = [lexicon("months")[word] for word in words if word.isalpha() and word in lexicon("months")]
        if len(numbers) != 2 or not months:
            return None
        day, year = map(int, numbers[::-1] if len(numbers[0]) == 4 else numbers)
        # The last one, since a Spanish Tuesday is `mar` too.
        return year, int(months[-1]), day


class CellError(InputError):
    """A fault in one value. In a measurement file it becomes a question, and the rest is judged."""

    def __init__(self, value: Value, fault: str) -> None:
        super().__init__("{}: {}", value.place, fault)
        self.value, self.fault = value, fault

    def __reduce__(self) -> tuple[type[InputError], tuple[str]]:
        return InputError, (self.message,)


class DecimalMarkError(CellError):
    """A number such as 1,250, whose decimal mark nothing settles."""


@dataclass(frozen=True)
class Statement:
    """A field and its value, as a file, an order or a flag states it."""

    name: str
    value: Value


def _could_be_unit(text: str) -> bool:
    """Whether the text behind a number could be a unit, known or not, as HRC is. `5-6` and `1.2.3` are no numbers."""
    return not text or bare_unit(text) is not None or (len(text) <= 8 and text.isalpha())
