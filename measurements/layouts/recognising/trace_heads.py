"""The headings of a trace or of a table of fields, wherever they stand in a row."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import groupby, pairwise

from measurements.containers.census import Holds, holds, is_text
from measurements.containers.sheet import Sheet
from measurements.layouts.layout import Table
from measurements.vocabulary.cells import is_blank, numeral, text_of
from measurements.vocabulary.headings import (
    AXES,
    DEVIATIONS,
    IGNORED,
    KEYS,
    LOADS,
    PART,
    READINGS,
    TRACE,
    UNITS,
    Heading,
    OwnWords,
    contents,
    heads_a_load,
    own_heading,
    qualifier,
    read_heading,
)
from measurements.vocabulary.labels import label_of, looks_measured, pairs_in
from measurements.vocabulary.result_headings import (
    LIMITS,
    PERHAPS_SAMPLE,
    SERIAL,
    is_sample_label,
    part_named,
    sample_or_serial,
)
from measurements.vocabulary.units import bare_unit, dimension_of, factor, find_unit, split_unit, without_brackets
from measurements.vocabulary.words import meaning_of, meanings_in, squeeze

Titles = dict[int, str]

_EVEN_STEPS = 6


def trace_heads(sheet: Sheet, row: int, own_words: OwnWords) -> Iterator[Table]:
    """Each with all the rows below it. A table of fields is found in the same way."""
    cells = sheet.filled(row)
    own_words = {**_evident_positions(sheet, row, own_words), **own_words}
    if not any(is_text(cell) and _is_key(text_of(cell), own_words) for cell in cells.values()):
        return
    numbers = {column for column, cell in cells.items() if _is_plain_number(text_of(cell))}
    titles = {column: text_of(cell) for column, cell in cells.items() if column not in numbers}
    titles, first_row = _with_lower_rows(sheet, row, _with_merged(sheet, row, titles), own_words)
    titles = _with_upper_row(sheet, row, titles, own_words)
    for group in side_by_side(titles, own_words):
        section = next((one for one in (TRACE, PART) if contents(one, _columns(group, one, own_words).values())), None)
        if section is None:
            continue
        columns = _columns(group, section, own_words)
        # `Position: 10, Torque: 0.8` is a row of fields.
        if any(min(columns) < at <= max(columns) + 1 and titles.get(at - 1, "").endswith(":") for at in numbers):
            continue
        if any(
            min(columns) < at < max(columns) and holds(cell) == Holds.FIGURE and not part_named(text_of(cell))
            for at, cell in cells.items()
        ):
            continue
        pieces = [piece for piece in _pieces(group) if piece.keys() & columns.keys()]
        span = range(min(pieces[0]), max(pieces[-1]) + 1)
        table = Table(sheet, section, columns, group, span, range(row, first_row), range(first_row, len(sheet.rows)))
        yield _with_other_columns(_with_qualifiers_above(table), own_words) if section == TRACE else table


def _evident_positions(sheet: Sheet, row: int, own_words: OwnWords) -> OwnWords:
    """Before the deviations, lengths that rise in even steps are the positions, whatever their heading calls them."""
    texts = {column: text_of(cell) for column, cell in sheet.filled(row).items() if is_text(cell)}
    if len(texts) < 2 or sheet.census.holds(row + _EVEN_STEPS, min(texts)) == Holds.WORDS:
        return {}
    meant = {column: getattr(_heading(text, TRACE, own_words), "meaning", None) for column, text in texts.items()}
    for column in () if set(meant.values()) & set(AXES) else texts:
        label, unit = split_unit(texts[column])
        is_before_values = meant[column] is None and any(
            meant.get(at) in (*DEVIATIONS, *LOADS) for at in (column + 1, column + 2)
        )
        if is_before_values and (factor(unit or "", "mm") or 0) >= 1 and _rises_evenly(sheet, row + 1, column):
            return {squeeze(label): Heading("position")}
    return {}


def _rises_evenly(sheet: Sheet, row: int, column: int) -> bool:
    numbers = [numeral(text_of(cell)) for cell in sheet.column(column, range(row, row + _EVEN_STEPS))]
    steps = {round(b - a, 6) for a, b in pairwise(min(one.values.values()) for one in numbers if one)}
    return len(numbers) == _EVEN_STEPS and all(numbers) and len(steps) == 1 and min(steps) > 0


def parts_over(sheet: Sheet, row: int) -> dict[int, str]:
    """The serials or samples of a row such as `Serial, 101, 102, 103`, each by the column in which it stands."""
    cells = {column: text_of(cell) for column, cell in sheet.filled(row).items()}
    label = cells.pop(min(cells), "") if cells else ""
    is_serial = label_of(label, {}).field == SERIAL
    if not (is_serial or is_sample_label(label)) or len(cells) < 2:
        return {}
    if not all((any(map(str.isdigit, text)) or len(text) == 1) and not pairs_in(text) for text in cells.values()):
        return {}
    return {column: text if is_serial else sample_or_serial(text) for column, text in cells.items()}


def _is_plain_number(text: str) -> bool:
    number = numeral(text)
    return number is not None and not number.unit


def _is_key(text: str, own_words: OwnWords) -> bool:
    headings = ((read_heading(text, section, own_words), keys) for section, keys in KEYS.items())
    return any(heading and heading.meaning in keys for heading, keys in headings)


def _is_known(text: str, own_words: OwnWords) -> bool:
    return any(read_heading(text, section, own_words) for section in KEYS)


def _with_merged(sheet: Sheet, row: int, titles: Titles) -> Titles:
    """A heading that is merged over several columns heads each."""
    merged = (column for area in sheet.merged if row in area.rows for column in area.columns[:50])
    spread = {column: text_of(sheet.spread(row, column)) for column in merged}
    used = {at: text for at, text in spread.items() if text and sheet.census.of(at)[row + 1 : row + 5].any()}
    return dict(sorted((used | titles).items()))


def _with_lower_rows(sheet: Sheet, row: int, titles: Titles, own_words: OwnWords) -> tuple[Titles, int]:
    """The headings with the units, directions, runs and serials that stand in rows of their own; and the row below."""
    known = [column for column, text in titles.items() if _is_known(text, own_words)]
    labelled = {column for column in known if meaning_of(TRACE, titles[column]) in ("direction", "run")}
    for lower in range(row + 1, row + 4):
        cells = {column: text_of(cell) for column, cell in sheet.filled(lower).items()}
        # Between blanks an empty cell leaves no trace, so the units go to the columns that take one.
        measuring = [at for at in known if getattr(read_heading(titles[at], TRACE, own_words), "meaning", "") in UNITS]
        if sheet.delimiter == " " and len(cells) < len(titles) and all(map(bare_unit, cells.values())):
            cells = dict(zip(measuring, cells.values(), strict=True)) if len(cells) == len(measuring) else {}
        if known and _says_the_same(titles, cells):
            titles = {at: _with_unit_of(title, cells.get(at, "")) for at, title in titles.items()}
            continue
        if under := _under_parts_or_runs(titles, cells, own_words):
            titles = under
            known = [column for column, text in titles.items() if _heading(text, TRACE, own_words)]
            continue
        units = {
            column: bare_unit(text) or without_brackets(text)[1].strip(" -")
            for column, text in cells.items()
            if bare_unit(text) or not without_brackets(text)[0].strip(" -–")
        }
        qualifiers = _qualifiers_below(sheet, lower, titles, cells, labelled, own_words)
        additions = units.keys() | qualifiers.keys()
        has_data = bool((cells.keys() & set(known)) - additions) and not parts_over(sheet, lower)
        if has_data or not additions & set(known):
            return titles, lower
        titles = dict(titles)
        inherited: Titles = {}
        for column in sorted(additions):
            # A heading that is merged over several columns stands in the first of them.
            inherited[column] = titles.get(column) or (inherited.get(column - 1, "") if column in qualifiers else "")
            if column in qualifiers:
                titles[column] = f"{inherited[column]} {qualifiers[column]}".strip()
            elif units[column] and column in titles:
                titles[column] = f"{titles[column]} [{units[column]}]"
        known = [column for column, text in titles.items() if _is_known(text, own_words)]
    return titles, row + 4


def _under_parts_or_runs(titles: Titles, cells: Titles, own_words: OwnWords) -> Titles:
    """Where serials or directions stand in the axis's row, and the headings of their columns below them."""
    found, over = dict(titles), ""
    for column, text in cells.items():
        upper = titles.get(column, "")
        part = part_named(upper) if upper else None
        over = _as_words(part) if part else upper if qualifier(upper) else "" if upper else over
        heading = read_heading(text, TRACE, own_words)
        if over and heading and heading.meaning in (*DEVIATIONS, *LOADS):
            label, unit = split_unit(text)
            found[column] = f"{label} {over}" + f" [{unit}]" * bool(unit)
        elif bare_unit(text) and upper:
            found[column] = f"{upper} [{bare_unit(text)}]"
        else:
            return {}
    return found if any(not bare_unit(text) for text in cells.values()) else {}


def _says_the_same(titles: Titles, cells: Titles) -> bool:
    """A second row of headings in another language."""
    pairs = [[read_heading(text, TRACE, {}) for text in (titles.get(at, ""), cell)] for at, cell in cells.items()]
    return sum(bool(upper and lower and upper.meaning and upper.meaning == lower.meaning) for upper, lower in pairs) > 1


def _with_unit_of(title: str, other: str) -> str:
    unit = split_unit(other)[1]
    return f"{title} [{unit}]" if unit and not split_unit(title)[1] else title


def _qualifiers_below(
    sheet: Sheet, row: int, titles: Titles, cells: Titles, labelled: set[int], own_words: OwnWords
) -> Titles:
    """Directions and runs. Where the axis has no value in this row, numbers are runs and serials too."""
    if parts := parts_over(sheet, row):
        return {column: _as_words(part) for column, part in parts.items()}
    found = {column: text for column, text in cells.items() if column not in labelled and qualifier(text)}
    # Beside `Forward` and `Reverse`, `Mean` says what its column is too.
    found |= {column: text for column, text in cells.items() if found and meaning_of("summary", text)}
    axes = [at for at, title in titles.items() if getattr(read_heading(title, TRACE, own_words), "meaning", "") in AXES]
    if axes and all(is_blank(cells.get(axis, "")) or bare_unit(cells[axis]) for axis in axes):
        named = {column: part_named(text) for column, text in cells.items() if column not in axes}
        if len(named) > 1 and all(named.values()) and len(set(named.values())) == len(named):
            return {column: _as_words(part or "") for column, part in named.items()} | found
    return found


def _as_words(part: str) -> str:
    """So that a heading which ends in them says the same."""
    if part.startswith(PERHAPS_SAMPLE):
        return f"run {part.removeprefix(PERHAPS_SAMPLE)}"
    return part if is_sample_label(part.partition(" ")[0]) else f"S/N {part.replace(' ', '_')}"


def _with_upper_row(sheet: Sheet, row: int, titles: Titles, own_words: OwnWords) -> Titles:
    """`Deviation [µm]` may stand over the headings that only name a run or a part."""
    found, over = dict(titles), ""
    above = row - 1 if sheet.filled(row - 1) else row - 2
    for column, title in titles.items():
        over = text_of(sheet.spread(above, column)) or over
        heading = read_heading(over, TRACE, own_words)
        if heading and heading.meaning in (*DEVIATIONS, *LOADS) and (qualifier(title) or part_named(title)):
            found[column] = f"{over} {title if qualifier(title) else _as_words(part_named(title) or '')}"
    return found


def _with_qualifiers_above(table: Table) -> Table:
    """`Forward`, `Run 2` or a serial over the headings, each for the columns up to the next."""
    sheet = table.sheet
    above = {column: qualifier(text_of(cell)) for column, cell in sheet.filled(table.top - 1).items()}
    if not all(above.values()):
        above = {}
    over = next((row for row in (table.top - 1, table.top - 2) if parts_over(sheet, row)), None)
    parts = {} if over is None else parts_over(sheet, over)
    if named := qualifier(sheet.title or ""):
        above = {-1: named} | above
    columns = {}
    for column, heading in table.columns.items():
        said = next((above[start] for start in reversed(above) if start <= column), None) or Heading()
        part = next((parts[start] for start in reversed(parts) if start <= column), None)
        columns[column] = replace(
            heading,
            direction=heading.direction or said.direction,
            run=heading.run or said.run,
            part=heading.part or (part if heading.meaning not in AXES else None),
        )
    is_over_values = over is not None and any(heading.part for heading in columns.values())
    return replace(table, columns=columns, head=range(over or 0, table.head.stop) if is_over_values else table.head)


def _with_other_columns(table: Table, own_words: OwnWords) -> Table:
    """A column of serials, and those that a person has set aside."""
    columns = dict(table.columns)
    for column, title in table.titles.items():
        own = own_heading(title, own_words) if own_words else None
        if own and own.meaning == IGNORED:
            columns[column] = own
        elif column in table.span and _holds_serials(table, column, own_words):
            columns.setdefault(column, Heading(SERIAL))
    return replace(table, columns=dict(sorted(columns.items())))


def _holds_serials(table: Table, column: int, own_words: OwnWords) -> bool:
    title = table.titles[column]
    if not is_sample_label(title):
        return label_of(title, own_words).field == SERIAL
    cells = [cell for cell in table.sheet.column(column, table.rows[:_EVEN_STEPS]) if not is_blank(cell)]
    # A logger numbers its samples: each part would have one point.
    is_a_count = len(set(cells)) == _EVEN_STEPS
    return not is_a_count and not any(looks_measured(cell, None) for cell in cells)


def _pieces(titles: Titles) -> list[Titles]:
    """The headings, cut at each empty column."""
    neighbours = groupby(enumerate(sorted(titles)), key=lambda pair: pair[1] - pair[0])
    return [{column: titles[column] for _, column in piece} for _, piece in neighbours]


def side_by_side(titles: Titles, own_words: OwnWords) -> list[Titles]:
    """The headings of each table in a row. A new one starts where the last is whole and a key column comes again."""

    def is_whole(group: Titles, sections: tuple[str, ...] = (TRACE, READINGS, PART)) -> bool:
        return any(contents(section, _columns(group, section, own_words).values()) for section in sections)

    def from_here(column: int) -> Titles:
        return {at: title for at, title in titles.items() if at >= column}

    groups: list[Titles] = [{}]
    for piece in _pieces(titles):
        is_keyed = any(_is_key(text, own_words) for text in piece.values())
        if is_keyed and is_whole(groups[-1]) and is_whole(from_here(min(piece))):
            groups.append({})
        for column, text in piece.items():
            axis = read_heading(text, TRACE, own_words)
            if axis and axis.meaning in AXES and is_whole(groups[-1], (TRACE,)):
                # `position, deviation, time, torque` is one table with a time stamp; `time, torque` apart is not.
                again = any(seen.meaning == axis.meaning for seen in _columns(groups[-1], TRACE, own_words).values())
                if is_whole(from_here(column), (TRACE,)) and (again or axis.meaning != "time"):
                    groups.append({})
            elif text == next(iter(groups[-1].values()), None) and is_whole(groups[-1], (READINGS, PART)):
                groups.append({})
            groups[-1][column] = text
    return groups


def _columns(titles: Titles, section: str, own_words: OwnWords) -> dict[int, Heading]:
    headings = {column: _heading(text, section, own_words) for column, text in sorted(titles.items())}
    return {column: heading for column, heading in headings.items() if heading and heading.meaning}


def _heading(text: str, section: str, own_words: OwnWords) -> Heading | None:
    heading = read_heading(text, section, own_words)
    if section != TRACE or (own_words and own_heading(text, own_words)):
        return heading
    heading = heading or _of_a_part(text) or _of_a_load(text)
    # `Forward [µm]` can only be a deviation, and `Run 2 [Nm]` a torque. `Forward [mm]` could be two things.
    if heading and heading.meaning is None and (unit := find_unit(heading.unit or "")):
        meaning = "deviation" if unit.dimension == "length" and unit.size < 1 else unit.dimension
        return replace(heading, meaning=meaning if meaning in (*DEVIATIONS, *LOADS) else None)
    return heading


def _of_a_load(text: str) -> Heading | None:
    """Every torque of a trace is judged, so the other words of its heading can do no harm."""
    label, unit = split_unit(text)
    is_aside = (
        meanings_in("summary", label)
        or meanings_in(READINGS, label) & set(LIMITS)
        or "altered" in meanings_in("parts", label)
    )
    if not heads_a_load(text) or is_aside or re.search(r"[×*/]|x\s?\d", label):
        return None
    directions = meanings_in("directions", label)
    return Heading(dimension_of(unit), unit, min(directions) if len(directions) == 1 else None)


@lru_cache(maxsize=4096)
def _of_a_part(text: str) -> Heading | None:
    """Such as `Deviation S/N 101 [µm]` or `26001-03 [µm]`."""
    label, unit = split_unit(text)
    words = label.split()
    for size in (1, 2, 3):
        for start in range(len(words) - size + 1):
            part = part_named(" ".join(words[start : start + size]))
            rest = " ".join(words[:start] + words[start + size :])
            heading = read_heading(rest, TRACE, {}) if rest else Heading()
            if part and heading and not part.startswith(PERHAPS_SAMPLE):
                return replace(heading, unit=unit or heading.unit, part=part)
    return None
