"""The ledger of a sheet's figures. Each is open until an entry gives it another state, so none is forgotten."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from measurements.containers.census import Rows
from measurements.containers.sheet import Sheet, Spot
from measurements.questions import Question

Cells = int | Sequence[int] | Rows


class State(StrEnum):
    READ = "read"
    UNDERSTOOD = "understood"
    SET_ASIDE = "set-aside"
    OPEN = "open"


@dataclass(frozen=True, slots=True)
class Entry:
    spot: Spot
    state: State
    # What the figures were taken for.
    what: str
    figures: int
    question: Question | None = None
    # The rows and the columns that were entered. The spot is only the rectangle around them.
    cells: tuple[Sequence[int] | Rows, Sequence[int] | Rows] = field(default=((), ()), compare=False)


@dataclass(eq=False)
class Ledger:
    sheet: Sheet
    entries: list[Entry] = field(default_factory=list)
    # By column, the rows that have an entry.
    _entered: dict[int, NDArray[np.bool_]] = field(default_factory=dict)

    def enter(
        self, view: Sheet, rows: Cells, columns: Cells, state: State, what: str, question: Question | None = None
    ) -> int:
        """Gives the state to those of the cells that have none, and counts their figures. `view` may be turned."""
        down, across = _listed(rows), _listed(columns)
        if view.turned_from:
            down, across = [column + view.turned_from[1] for column in across], down
        count = sum(self._enter_column(down, int(column)) for column in across) if len(down) else 0
        if count or question:
            spot = question.spot if question else self.sheet.spot(_ends(down), _ends(across))
            self.entries.append(Entry(spot, state, what, count, question, (down, across)))
        return count

    def _enter_column(self, rows: Sequence[int] | Rows, column: int) -> int:
        census = self.sheet.census
        if column not in census.columns:
            return 0
        if column not in self._entered:
            self._entered[column] = np.zeros(census.height, bool)
        entered, index = self._entered[column], rows[0] if len(rows) == 1 else as_index(rows)
        is_new = census.figures(column)[index] > entered[index]
        entered[index] = True
        return int(is_new if len(rows) == 1 else np.count_nonzero(is_new))

    @property
    def is_complete(self) -> bool:
        return sum(entry.figures for entry in self.entries) == self.sheet.census.figure_count

    def is_entered(self, row: int, column: int) -> bool:
        return column in self._entered and bool(self._entered[column][row])

    def not_entered(self, column: int, rows: NDArray[np.bool_]) -> Rows:
        return np.flatnonzero(rows & ~self._entered[column] if column in self._entered else rows)

    def unexplained(self, column: int) -> Rows:
        """The rows of the column's figures that have no entry yet."""
        return self.not_entered(column, self.sheet.census.figures(column))


def as_index(cells: Cells) -> Rows:
    if isinstance(cells, range):
        return np.arange(cells.start, cells.stop, cells.step)
    return np.atleast_1d(np.asarray(cells, np.intp))


def _listed(cells: Cells) -> Sequence[int] | Rows:
    return (cells,) if isinstance(cells, int) else cells


def _ends(cells: Sequence[int] | Rows) -> list[int]:
    if len(cells) == 1:
        return [int(cells[0])]
    index = as_index(cells)
    return [int(index.min()), int(index.max())]
