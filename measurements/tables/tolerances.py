"""The ways in which a table of readings states a tolerance."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from measurements.findings import Reading
from measurements.tables.table import Table
from measurements.vocabulary.cells import numeral, text_of
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.values import Value

TOLERANCE_COLUMNS = ("nominal", "lower", "upper", "tolerance", "lower_limit", "upper_limit")


@dataclass(frozen=True)
class ToleranceReader:
    table: Table
    rows: Sequence[int]
    conventions: Conventions

    def value(self, row: int, meaning: str) -> Value | None:
        grid = self.table.grid
        for column in self.table.having(meaning):
            if text_of(grid.cell(row, column)) not in ("", "-", "–"):
                return Value(
                    grid.cell(row, column), grid.place(row, column), self.table.columns[column].unit, self.conventions
                )
        return None

    def with_tolerance(self, reading: Reading, row: int) -> Reading:
        nominal, lower, upper, both, least, most = (self.value(row, meaning) for meaning in TOLERANCE_COLUMNS)
        of_size = bool(least or most) and not (lower or upper)
        if of_size:
            lower, upper = least, most
        elif both and not (lower or upper) and re.fullmatch(r"[A-Za-z]{1,2} ?\d\d?", both.text()):
            reading = replace(reading, fit=reading.fit or both)
        elif both and not (lower or upper):
            lower, upper = _sides(both, around_nominal=bool(nominal and nominal.quantity()[0]))
        elif lower and self._lower_is_unsigned:
            lower = _negated(lower)
        borrows_unit = any(side and side.quantity()[1] is None for side in (lower, upper))
        nominal, lower, upper = (
            cell and replace(cell, unit=cell.unit or reading.value.unit or reading.value.quantity()[1])
            for cell in (nominal, lower, upper)
        )
        return replace(reading, nominal=nominal, lower=lower, upper=upper, of_size=of_size, borrows_unit=borrows_unit)

    @cached_property
    def _lower_is_unsigned(self) -> bool:
        """PC-DMIS writes 0.01 under `-Tol` for −0.01. It shows where no lower is negative and one reaches its upper."""
        if not any(
            re.search(r"-\s*tol|tol\s*-|minus", self.table.titles.get(c, "").lower())
            for c in self.table.having("lower")
        ):
            return False
        sides = ((self.value(row, "lower"), self.value(row, "upper")) for row in self.rows)
        pairs = [(lower.quantity()[0], upper.quantity()[0]) for lower, upper in sides if lower and upper]
        return all(lower >= 0 for lower, _ in pairs) and any(
            lower > 0 and lower >= upper >= 0 for lower, upper in pairs
        )


def _sides(both: Value, *, around_nominal: bool) -> tuple[Value | None, Value | None]:
    """The lower and upper deviation of `±0.01`, `+0.02/-0.01`, `max. 20` or a bare number."""
    text = both.text()
    if match := re.fullmatch(r"(?:±|\+/?-)\s*(.*)", text):
        upper = replace(both, cell=match[1])
        return _negated(upper), upper
    if match := re.fullmatch(r"(?i)(?:≤|<=?|max\.?)\s*(.*)", text):
        return None, replace(both, cell=match[1])
    parts = [replace(both, cell=part) for part in re.split(r"\s*/\s*(?=[-+−]|\d)|\s+(?=[-+−])", text)]
    if len(parts) == 2:
        lower, upper = sorted(parts, key=lambda part: part.quantity()[0])
        return lower, upper
    # A bare number beside a nominal does not say to which side: such a reading stays undecided.
    return None, None if around_nominal or not numeral(text) else both


def _negated(value: Value) -> Value:
    number, unit = value.quantity()
    return replace(value, cell=-number, unit=unit)
