"""A sheet as a person sees it, with what became of each cell. Long runs of figures are folded."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from measurements.containers.census import Holds
from measurements.containers.sheet import Area, Sheet, Spot
from measurements.layouts.applying.open_regions import runs_of
from measurements.layouts.layout import Layout
from measurements.layouts.ledger import Entry, State, as_index
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.headings import IGNORED, PART, UNNAMED
from qa.layouts.teaching.meanings import characteristic_text, in_words, item_of, with_names
from qa.layouts.teaching.prompts import Prompt
from qa.layouts.teaching.study import Study
from qa.specification.fields import FIELDS
from standards.phrases import Phrase

# So many rows are shown at either end of a folded run, and so many when it is unfolded.
_AT_EACH_END, UNFOLDED = 4, 200
_MOST_CELLS, _LONGEST_TEXT, _SMALL = 12_000, 300, 60

_Position = tuple[int, int]


@dataclass(frozen=True)
class GridCell:
    row: int
    column: int
    text: str
    is_a_figure: bool
    rows_spanned: int
    columns_spanned: int
    is_hidden: bool
    comment: str
    # Its state in the ledger and what it was taken for, where it has one.
    state: State | None
    taken_for: str
    # What a heading's column is taken for.
    caption: str
    # The numbers of the questions about it, and of those that start here.
    asked: Sequence[int]
    first_of: Sequence[int]
    is_lit: bool


@dataclass(frozen=True)
class GridRow:
    number: int
    is_hidden: bool
    cells: Sequence[GridCell]


@dataclass(frozen=True)
class Grid:
    sheet: Sheet
    columns: range
    # Each stretch of rows that are shown, with the folded rows behind it.
    stretches: Sequence[tuple[Sequence[GridRow], range]]
    # For each column that has a table or figures, the row where most of them start.
    first_rows: Mapping[int, int]


def grid_of(study: Study, index: int, prompts: Sequence[Prompt], lit: Sequence[Spot] = (), unfolded: int = -1) -> Grid:
    """The sheet of this index. The `lit` cells are in sight, and so are the rows from `unfolded` on."""
    layout = study.layouts[index]
    sheet = layout.sheet

    def areas(spots: Iterable[Spot | None]) -> list[Area]:
        return [spot.area for spot in spots if spot and study.index_of(spot.sheet) == index]

    asked = {number: area for number, prompt in enumerate(prompts, 1) for area in areas([prompt.spot])}
    entries = [entry for ledger in study.ledgers if ledger.sheet is sheet for entry in ledger.entries]
    columns = range(min(sheet.census.columns, default=0), max(sheet.census.columns, default=0) + 1)
    rows = _rows_to_show(sheet, [*asked.values(), *areas(lit)], entries, unfolded, len(columns))
    states = _states(study, layout, entries, rows, areas(study.aside), areas(study.moot))
    captions, lit_areas = _captions(layout), areas(lit)

    def cell(row: int, column: int, spanned: Area) -> GridCell:
        is_filled, figure = column in sheet.filled(row), sheet.census.figures(column)[row]
        numbers = [number for number, area in asked.items() if row in area.rows and column in area.columns]
        state, taken_for = states.get((row, column), (State.OPEN if figure and not study.stop else None, ""))
        return GridCell(
            row=row,
            column=column,
            text=text_of(sheet.spread(row, column))[:_LONGEST_TEXT],
            is_a_figure=sheet.census.holds(row, column) == Holds.FIGURE,
            rows_spanned=len(spanned.rows),
            columns_spanned=len(spanned.columns),
            is_hidden=sheet.hidden.covers(row, column),
            comment=sheet.comments.get((row, column), "")[:_LONGEST_TEXT],
            state=State.OPEN if numbers and is_filled else state,
            taken_for=taken_for,
            caption=captions.get((row, column), ""),
            asked=numbers,
            first_of=[n for n in numbers if (asked[n].rows[0], asked[n].columns[0]) == (row, column)],
            is_lit=any(row in area.rows and column in area.columns for area in lit_areas),
        )

    runs, stretches = runs_of(np.array(rows, np.intp)), []
    for run, following in pairwise([*runs, range(_height(sheet), 0)]):
        spans = _spans(sheet, run, columns)
        shown = [
            GridRow(
                sheet.row_number(row),
                sheet.hidden.whole or row in sheet.hidden.rows,
                [cell(row, column, spans[row, column]) for column in columns if (row, column) in spans],
            )
            for row in run
        ]
        stretches.append((shown, range(run.stop, following.start)))
    return Grid(sheet, columns, stretches, _first_rows(layout))


def _first_rows(layout: Layout) -> dict[int, int]:
    census = layout.sheet.census
    runs = {column: runs_of(np.flatnonzero(census.figures(column))) for column in census.columns}
    firsts = {column: max(found, key=len).start for column, found in runs.items() if found}
    tables = (table for table in layout.tables if table.rows and table.section != PART and not table.sheet.turned_from)
    for table in sorted(tables, key=lambda table: len(table.rows)):
        firsts |= dict.fromkeys(table.span, table.rows[0])
    return firsts


def _height(sheet: Sheet) -> int:
    return int(np.flatnonzero(sheet.census.is_filled).max(initial=-1)) + 1


def _rows_to_show(
    sheet: Sheet, areas: Sequence[Area], entries: Sequence[Entry], unfolded: int, width: int
) -> list[int]:
    """The rows with words, those that are asked about, and the first and last of each run between them."""
    height, most = _height(sheet), _MOST_CELLS // width
    wanted = {*sheet.census.label_rows[:most], *range(max(unfolded, 0), unfolded + UNFOLDED if unfolded >= 0 else 0)}
    for area in areas:
        wanted |= {*area.rows} if len(area.rows) <= _AT_EACH_END else {area.rows[0], area.rows[-1]}
    # A question may be about a few faulty cells, far apart in a long column.
    for entry in (entry for entry in entries if entry.question and not entry.question.lessons):
        is_scattered = len(entry.cells[0]) < len(entry.spot.area.rows) or len(entry.cells[0]) == 1
        wanted |= set(as_index(entry.cells[0])[:most].tolist()) if is_scattered else set()
    for before, after in pairwise([-1, *sorted(row for row in wanted if row < height), height]):
        gap = range(before + 1, after)
        is_short = len(gap) <= 3 * _AT_EACH_END or height <= _SMALL
        wanted |= {*gap} if is_short else {*gap[:_AT_EACH_END], *gap[-_AT_EACH_END:]}
    return sorted(row for row in wanted if row < height)


def _spans(sheet: Sheet, rows: range, columns: range) -> dict[_Position, Area]:
    """The cells that are drawn, each with the area that it fills. A merged area is cut where the rows are folded."""
    spans = {(row, column): Area(range(row, row + 1), range(column, column + 1)) for row in rows for column in columns}
    for area in sheet.merged:
        down, across = (
            range(max(whole.start, shown.start), min(whole.stop, shown.stop))
            for whole, shown in ((area.rows, rows), (area.columns, columns))
        )
        covered = [(row, column) for row in down for column in across]
        # Nothing that was read may go out of sight, as a value under a merged area would.
        if covered and all(cell in spans and cell[1] not in sheet.filled(cell[0]) for cell in covered[1:]):
            for cell in covered[1:]:
                del spans[cell]
            spans[covered[0]] = Area(down, across)
    return spans


def _states(
    study: Study,
    layout: Layout,
    entries: Sequence[Entry],
    rows: Collection[int],
    aside: Sequence[Area],
    moot: Sequence[Area],
) -> dict[_Position, tuple[State, str]]:
    sheet, shown = layout.sheet, np.zeros(layout.sheet.census.height, bool)
    shown[list(rows)] = True
    states: dict[_Position, tuple[State, str]] = {}
    for entry in entries:
        down, said = as_index(entry.cells[0]), (entry.state, with_names(entry.what, study.kind))
        if entry.question and any(area.holds(entry.spot.area) for area in aside):
            said = State.SET_ASIDE, Phrase("for this part")
        elif entry.question and any(area.holds(entry.spot.area) for area in moot):
            said = State.UNDERSTOOD, Phrase("it cannot change the verdict")
        for row in down[shown[down]].tolist():
            for column in (int(column) for column in entry.cells[1]):
                if sheet.census.figures(column)[row] or (entry.question and column in sheet.filled(row)):
                    states.setdefault((row, column), said)
    for position, what in _what_was_read(study, layout):
        if states.get(position, (State.READ,))[0] == State.READ:
            states[position] = State.READ, what
    return states


def _what_was_read(study: Study, layout: Layout) -> Iterator[tuple[_Position, str]]:
    """The field or the characteristic of each single value. The ledger says less, and nothing of a text."""
    for pair in (pair for pair in layout.pairs if pair.label.field in FIELDS and study.ledgers):
        yield (pair.row, pair.columns[0]), Phrase(FIELDS[pair.label.field or ""].label)
    for found in study.found:
        for area in (spot.area for spot in found.spots if study.index_of(spot.sheet) == study.index_of(layout.sheet)):
            if len(area.rows) == len(area.columns) == 1:
                yield (area.rows[0], area.columns[0]), characteristic_text(found.result.id, study.kind)


def _captions(layout: Layout) -> Mapping[_Position, str]:
    captions = {}
    for table in (table for table in layout.tables if table.head and table.section != PART):
        is_of_parts = table.sheet.turned_from and table.having("characteristic")
        for column, heading in () if is_of_parts else table.columns.items():
            area, item = table.sheet.spot(table.top, column).area, item_of(heading)
            if item != UNNAMED:
                captions[area.rows[0], area.columns[0]] = Phrase("Set aside") if item == IGNORED else in_words(item)
    return captions
