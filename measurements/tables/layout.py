"""Where the tables are in a grid. A table is known by its headings, wherever it stands."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from measurements.containers.sheet import Sheet
from measurements.tables.strips import strips
from measurements.tables.table import KEYS, Table, bounded, contents
from measurements.vocabulary.cells import is_wordy, numeral, text_of
from measurements.vocabulary.headings import (
    AXES,
    DEVIATIONS,
    IGNORED,
    LOADS,
    READINGS,
    TRACE,
    UNITS,
    Heading,
    OwnWords,
    own_heading,
    qualifier,
    read_heading,
)
from measurements.vocabulary.units import bare_unit, find_unit, without_brackets
from measurements.vocabulary.words import lexicon, meaning_of, squeeze

_Titles = dict[int, str]


def find_tables(grid: Sheet, own_words: OwnWords) -> list[Table]:
    """The tables that run down the grid, then those that run across it."""
    tables = [table for row in grid.label_rows for table in _headed_at(grid, row, own_words)]
    across = []
    for rows in strips(grid, own_words):
        # A characteristic may well be called X or Force.
        if not any(table.section == READINGS and table.rows.start == rows.start for table in tables):
            turned = grid.turned(rows)
            first = next(row for row in range(len(turned.rows)) if turned.filled(row))
            across += [table for table in _headed_at(turned, first, own_words) if table.section == TRACE]
    return bounded(tables, [rows.start for rows in turned_rows(across)]) + across


def turned_rows(tables: Iterable[Table]) -> list[range]:
    """The rows of the original grid that the tables running across it take up."""
    origins = ((table.grid.turned_from, table.span) for table in tables)
    return [range(origin[1] + span.start, origin[1] + span.stop) for origin, span in origins if origin]


def _headed_at(grid: Sheet, row: int, own_words: OwnWords) -> Iterator[Table]:
    cells = grid.filled(row)
    if not any(is_wordy(cell) and _is_key(text_of(cell), own_words) for cell in cells.values()):
        return
    numbers = {column for column, cell in cells.items() if _is_plain_number(text_of(cell))}
    titles = {column: text_of(cell) for column, cell in cells.items() if column not in numbers}
    titles, first_row = _with_lower_rows(grid, row, titles, own_words)
    above = _qualifiers_above(grid, row)
    for group in _groups(titles, own_words):
        section = _section(group, own_words, grid, first_row)
        if section is None:
            continue
        columns = _columns(group, section, own_words)
        # `Position: 10, Torque: 0.8` is a row of fields.
        if any(
            min(columns) < column <= max(columns) + 1 and titles.get(column - 1, "").endswith(":") for column in numbers
        ):
            continue
        for column, heading in columns.items():
            over = next((above[start] for start in reversed(above) if start <= column), None)
            if over and section == TRACE:
                columns[column] = replace(
                    heading, direction=heading.direction or over.direction, run=heading.run or over.run
                )
        pieces = [piece for piece in _pieces(group) if piece.keys() & columns.keys()]
        span = range(min(pieces[0]), max(pieces[-1]) + 1)
        ignored = frozenset(
            c for c, text in group.items() if getattr(own_heading(text, own_words), "meaning", "") == IGNORED
        )
        yield Table(grid, section, columns, group, span, row, range(first_row, len(grid.rows)), ignored=ignored)


def _is_plain_number(text: str) -> bool:
    number = numeral(text)
    return number is not None and not number.unit


def _is_key(text: str, own_words: OwnWords) -> bool:
    headings = ((read_heading(text, section, own_words), keys) for section, keys in KEYS.items())
    return any(heading and heading.meaning in keys for heading, keys in headings)


def _is_known(text: str, own_words: OwnWords) -> bool:
    return any(read_heading(text, section, own_words) for section in KEYS)


def _with_lower_rows(grid: Sheet, row: int, titles: _Titles, own_words: OwnWords) -> tuple[_Titles, int]:
    """The headings with the units, directions and runs that stand in rows of their own, and the first row of data."""
    known = [column for column, text in titles.items() if _is_known(text, own_words)]
    labelled = {column for column in known if meaning_of(TRACE, titles[column]) in ("direction", "run")}
    for lower in range(row + 1, row + 3):
        cells = {column: text_of(cell) for column, cell in grid.filled(lower).items()}
        # Between blanks an empty cell leaves no trace, so the units go to the columns that take one.
        measuring = [c for c in known if getattr(read_heading(titles[c], TRACE, own_words), "meaning", None) in UNITS]
        if grid.delimiter == " " and len(cells) < len(titles) and all(map(bare_unit, cells.values())):
            cells = dict(zip(measuring, cells.values(), strict=True)) if len(cells) == len(measuring) else {}
        units = {
            column: bare_unit(text) or without_brackets(text)[1].strip(" -")
            for column, text in cells.items()
            if bare_unit(text) or not without_brackets(text)[0].strip(" -–")
        }
        qualifiers = {column: text for column, text in cells.items() if column not in labelled and qualifier(text)}
        additions = units.keys() | qualifiers.keys()
        if not additions & set(known) or (cells.keys() & set(known)) - additions:
            return titles, lower
        titles = dict(titles)
        inherited: _Titles = {}
        for column in sorted(additions):
            # A heading that is merged over several columns stands in the first of them.
            inherited[column] = titles.get(column) or (inherited.get(column - 1, "") if column in qualifiers else "")
            if column in qualifiers:
                titles[column] = f"{inherited[column]} {qualifiers[column]}".strip()
            elif units[column] and column in titles:
                titles[column] = f"{titles[column]} [{units[column]}]"
        known = [column for column, text in titles.items() if _is_known(text, own_words)]
    return titles, row + 3


def _qualifiers_above(grid: Sheet, row: int) -> dict[int, Heading]:
    """`Forward` or `Run 2` over the headings, each for the columns up to the next."""
    found = {column: qualifier(text_of(cell)) for column, cell in grid.filled(row - 1).items()}
    return {column: heading for column, heading in found.items() if heading} if all(found.values()) else {}


def _pieces(titles: _Titles) -> list[_Titles]:
    """The headings, cut at each empty column."""
    neighbours = groupby(enumerate(sorted(titles)), key=lambda pair: pair[1] - pair[0])
    return [{column: titles[column] for _, column in piece} for _, piece in neighbours]


def _groups(titles: _Titles, own_words: OwnWords) -> list[_Titles]:
    """The headings of each table in a row. A new one starts where the last is whole and a key column comes again."""

    def whole(group: _Titles) -> bool:
        return any(contents(section, _columns(group, section, own_words).values()) for section in KEYS)

    def keyed(group: _Titles) -> bool:
        return any(_is_key(text, own_words) for text in group.values())

    groups: list[_Titles] = [{}]
    for piece in _pieces(titles):
        if keyed(piece) and whole(groups[-1]) and whole({c: t for c, t in titles.items() if c >= min(piece)}):
            groups.append({})
        for column, text in piece.items():
            axis = read_heading(text, TRACE, own_words)
            if axis and axis.meaning in AXES and contents(TRACE, _columns(groups[-1], TRACE, own_words).values()):
                rest = _columns({c: t for c, t in titles.items() if c >= column}, TRACE, own_words)
                # `position, deviation, time, torque` is one table with a time stamp; `time, torque` apart is not.
                again = any(seen.meaning == axis.meaning for seen in _columns(groups[-1], TRACE, own_words).values())
                if contents(TRACE, rest.values()) and (again or axis.meaning != "time"):
                    groups.append({})
            groups[-1][column] = text
    return groups


def _columns(titles: _Titles, section: str, own_words: OwnWords) -> dict[int, Heading]:
    headings = {column: read_heading(text, section, own_words) for column, text in sorted(titles.items())}
    columns = {column: heading for column, heading in headings.items() if heading}
    # `Forward [µm]` can only be a deviation, and `Run 2 [Nm]` a torque. `Forward [mm]` could be two things.
    for column, heading in columns.items():
        unit = find_unit(heading.unit or "")
        if heading.meaning is None and unit:
            meaning = "deviation" if unit.dimension == "length" and unit.size < 1 else unit.dimension
            columns[column] = replace(heading, meaning=meaning if meaning in (*DEVIATIONS, *LOADS) else None)
    return {column: heading for column, heading in columns.items() if heading.meaning}


def _section(titles: _Titles, own_words: OwnWords, grid: Sheet, first_row: int) -> str | None:
    """Some words head more than one sort of table; then the other headings and the first rows decide."""
    columns = {section: _columns(titles, section, own_words) for section in KEYS}
    whole = [section for section in KEYS if contents(section, columns[section].values())]
    if READINGS not in whole or len(whole) == 1:
        return next(iter(whole), None)
    meanings = {heading.meaning for heading in columns[READINGS].values()}
    keys = [column for column, heading in columns[READINGS].items() if heading.meaning == "characteristic"]
    names = [
        text_of(cell)
        for key in keys
        for cell in grid.column(key, range(first_row, len(grid.rows))[:40])
        if is_wordy(cell)
    ]
    toleranced = bool(meanings & {"lower", "upper", "tolerance", "lower_limit", "upper_limit", "fit"})
    standard = any(squeeze(name) in lexicon("characteristics") and not meaning_of("fields", name) for name in names)
    if (toleranced and names) or ("nominal" in meanings and (names or toleranced)):
        return READINGS
    return (
        READINGS
        if standard or (names and "unit" in meanings and TRACE in whole)
        else next(s for s in whole if s != READINGS)
    )
