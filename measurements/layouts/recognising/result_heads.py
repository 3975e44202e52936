"""The headings of a table of results, in one row or in several."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise, takewhile

from measurements.containers.census import Holds, holds, is_text
from measurements.containers.sheet import Sheet
from measurements.layouts.layout import Table
from measurements.layouts.recognising.titles import Titles, parts_over, side_by_side
from measurements.vocabulary.cells import Cell, text_of
from measurements.vocabulary.headings import READINGS, Heading, OwnWords, own_heading, read_heading
from measurements.vocabulary.labels import label_of, pairs_in, without_numbering
from measurements.vocabulary.names import name_meaning
from measurements.vocabulary.requirements import split_requirement
from measurements.vocabulary.result_headings import (
    ACCEPTED,
    DERIVED,
    HARMLESS,
    LIMITS,
    PERHAPS_SAMPLE,
    REJECTED,
    SERIAL,
    VERDICTS,
    is_sample_label,
    may_be_a_code,
    part_named,
    result_heading,
)
from measurements.vocabulary.units import bare_unit, is_unit_cell, split_unit
from measurements.vocabulary.verdicts import is_legend, mark_of, verdict_in_column
from measurements.vocabulary.words import meaning_of, meanings

_MOST_HEADING_ROWS = 4
# Such a heading may span columns that have headings of their own below it.
_GROUPING = ("value", "difference", *LIMITS, *VERDICTS, "characteristic", SERIAL, HARMLESS)


def result_heads(sheet: Sheet, row: int, own_words: OwnWords, *, is_under_a_table: bool) -> Iterator[Table]:
    """The tables of results headed in this row, each with all rows below. In a table, only plain headings start one."""
    cells = sheet.filled(row)
    titles = {column: text_of(cell) for column, cell in cells.items()}
    if len(cells) < 2 or not all(is_text(cell) or part_named(text_of(cell)) for cell in cells.values()):
        return
    is_weak = _exact_headings(titles, own_words) < 2
    if _has_labelled_values(titles) or (is_weak and (is_under_a_table or _goes_on_with_a_list(sheet, row, titles))):
        return
    if not (
        _are_headings(titles, own_words)
        or _are_upper_headings(sheet, row, titles, own_words)
        or (not is_under_a_table and _heads_names(sheet, row, titles, own_words))
    ):
        return
    for group in side_by_side(titles, own_words):
        following = min((column for column in titles if column > max(group)), default=None)
        yield _with_lower_rows(sheet, row, range(min(group), following or _right_edge(sheet, row, group)), own_words)


@lru_cache(maxsize=4096, typed=True)
def names_a_test(cell: Cell) -> bool:
    if not is_text(cell):
        return False
    naming = name_meaning(split_unit(split_requirement(text_of(cell))[0])[0])
    return naming.is_standard_topic and bool(naming.forms or naming.fitting)


def is_a_result(sheet: Sheet, row: int) -> bool:
    """Whether the row has a figure and the name of a test of the standard."""
    cells = sheet.filled(row).values()
    names = (cell for cell in cells if names_a_test(cell) and not label_of(text_of(cell), {}).field)
    return any(holds(cell) == Holds.FIGURE for cell in cells) and any(names)


def _exact_headings(titles: Titles, own_words: OwnWords) -> int:
    """How many sorts of column are headed by a known word and nothing else."""
    headings = (read_heading(without_numbering(text), READINGS, own_words) for text in titles.values())
    return len({heading.meaning for heading in headings if heading} & {"characteristic", "value", "unit", *LIMITS})


def _has_labelled_values(titles: Titles) -> bool:
    """Whether the row is like a title block's: several values behind colons, or a number behind its field's name."""
    pairs = sum(any(value and not bare_unit(value) for _, value in pairs_in(text)) for text in titles.values())
    labels = [label for label, text in pairwise(titles.values()) if part_named(text)]
    return pairs > 1 or (len(labels) == 1 and bool(label_of(labels[0], {}).field))


def _goes_on_with_a_list(sheet: Sheet, row: int, titles: Titles) -> bool:
    """Whether the row stands right under labels and their values, and has no result below it."""
    above = sheet.filled(row - 1)
    goes_on = len(above) > 1 and min(above) == min(titles)
    return goes_on and (len(titles) < 3 or not any(is_a_result(sheet, row) for row in range(row + 1, row + 8)))


def _are_headings(titles: Titles, own_words: OwnWords) -> bool:
    texts = list(titles.values())
    known = {heading.meaning for text in texts if (heading := result_heading(text, own_words)) and not heading.part}
    parts = [bool(part_named(split_unit(text)[0])) for text in texts]
    has_parts = any(first and second for first, second in pairwise(parts))
    has_figures = len(known) > 1 and bool(known & {"value", *LIMITS, "min", "max"})
    if not (has_figures or (has_parts and known & {"characteristic", *LIMITS})):
        return False
    # `Item | Ball screw | Result | OK` is a title block, and `Check | by eye | OK` a row.
    is_a_statement = len({mark_of(text) for text in texts} - {None}) == 1 and len(known - set(VERDICTS)) < 3
    is_labelled = any(text.endswith((":", "：")) for text in texts[::2]) and not all(":" in text for text in texts)
    has_values = any(
        re.search(r"\d", text) and (part_named(text) or not result_heading(text, own_words)) for text in texts[1::2]
    )
    is_thin = len(known) < 4 and ("value" not in known or any(label_of(text, {}).field for text in texts[::2]))
    is_a_title_block = is_labelled or (has_values and not has_parts and is_thin)
    return not is_a_statement and not is_a_title_block


def _are_upper_headings(sheet: Sheet, row: int, titles: Titles, own_words: OwnWords) -> bool:
    """Whether this row and the next are headings together: limits and values may stand under a word spanning both."""
    lower = sheet.filled(row + 1)
    if len(lower) < 2 or min(lower) <= min(titles) or not all(map(is_text, lower.values())):
        return False
    return (
        _are_headings(titles | {column: text_of(cell) for column, cell in lower.items()}, own_words) and len(titles) > 2
    )


def _heads_names(sheet: Sheet, row: int, titles: Titles, own_words: OwnWords) -> bool:
    """Whether the row has unknown words that head rows which are plainly results."""
    if any(
        pairs_in(text) or mark_of(text) or label_of(text, own_words).field or names_a_test(text)
        for text in titles.values()
    ):
        return False
    # `Spindle tag | A-7` is a label and its value. A longer serial is known as one, and heads that part's values.
    if len(titles) == 2 and may_be_a_code(last := titles[max(titles)]) and not part_named(last):
        return False
    below = [row for row in range(row + 1, row + 12) if len(sheet.filled(row)) > 1]
    starts = bool(below) and below[0] <= row + 2 and any(holds(cell) == Holds.FIGURE for cell in sheet.row(below[0]))
    is_aligned = starts and len(sheet.filled(below[0]).keys() - titles.keys()) <= 1
    return is_aligned and any(is_a_result(sheet, row) for row in takewhile(sheet.filled, range(below[0], below[0] + 4)))


def _right_edge(sheet: Sheet, row: int, group: Titles) -> int:
    """The column after the table's last. Columns with no heading belong to the table as long as they follow on."""
    edge = max(group) + 1
    while sheet.is_merged(row, edge) or sheet.census.of(edge)[row + 1 : row + 30].any():
        edge += 1
    return edge


def _with_lower_rows(sheet: Sheet, top: int, span: range, own_words: OwnWords) -> Table:
    titles = {column: text for column in span if (text := text_of(sheet.spread(top, column)))}
    columns = {column: heading for column, text in titles.items() if (heading := result_heading(text, own_words))}
    end = top + 1
    while (
        end < top + _MOST_HEADING_ROWS
        and not _numbers_the_columns(sheet, end, span)
        and _goes_on(sheet, end, span, columns, own_words)
    ):
        titles, columns = _joined(sheet, end, span, titles, columns, own_words)
        end += 1
    end += _numbers_the_columns(sheet, end, span)
    if (parts := parts_over(sheet, top - 1)) and parts.keys() <= set(span):
        top, columns = top - 1, columns | _of_parts(parts, columns)
    return Table(
        sheet, READINGS, dict(sorted(columns.items())), titles, span, range(top, end), range(end, len(sheet.rows))
    )


def _numbers_the_columns(sheet: Sheet, row: int, span: range) -> bool:
    """Whether the row counts 1, 2, 3 from the first column on, as one under an official form's headings does."""
    texts = [text_of(sheet.cell(row, column)) for column in span]
    return len(texts) > 3 and texts == [str(number) for number in range(1, len(texts) + 1)]


def _goes_on(sheet: Sheet, row: int, span: range, columns: dict[int, Heading], own_words: OwnWords) -> bool:
    """Whether the row holds further headings, units or serials, and is no first result."""
    cells = {column: text_of(cell) for column, cell in sheet.filled(row).items() if column in span}
    if parts_over(sheet, row):
        return True
    # A heading that is merged down shows how far the headings reach.
    names = [column for column, heading in columns.items() if heading.meaning in ("characteristic", "verdict")]
    if (
        cells
        and all(map(is_text, cells.values()))
        and any(
            sheet.is_merged(row, column)
            and column not in cells
            and sheet.spread(row, column) == sheet.spread(row - 1, column) != ""
            for column in names
        )
    ):
        return True
    if not cells or any(map(names_a_test, cells.values())):
        return False
    for column, text in cells.items():
        meaning = getattr(columns.get(column), "meaning", None)
        if meaning == "unit" and is_unit_cell(text) and not all(map(is_text, cells.values())):
            return False
        if meaning == "characteristic" and not any(
            read_heading(piece, READINGS, {}) for piece in (text, text.split()[-1])
        ):
            return False
        if not is_text(text) and not part_named(text):
            return False
    known = [
        text
        for text in cells.values()
        if bare_unit(text) or result_heading(text, own_words) or part_named(text) or meaning_of("answers", text)
    ]
    if len(cells) == 2 and set(map(verdict_in_column, cells.values())) == {"good", "bad"}:
        return getattr(columns.get(min(cells)), "meaning", None) == "verdict"
    numbers = [text for text in cells.values() if not is_text(text)]
    is_numbering = len(numbers) > 1 and all(map(part_named, numbers)) and (len(numbers[0]) > 3 or _follow_on(numbers))
    has_own_words = any(len(text) > 2 and text not in known for text in cells.values())
    if numbers and (has_own_words or not is_numbering):
        return False
    return 2 * len(known) > len(cells) and (len(cells) > 1 or bool(bare_unit(known[0])))


def _follow_on(numbers: Sequence[str]) -> bool:
    """Whether the numbers count 1, 2, 3 as samples do, perhaps again under each heading. Small readings do not."""
    counts = [int(re.sub(r"\D", "", text) or 0) for text in numbers]
    return all(new in (old + 1, counts[0]) for old, new in pairwise(counts))


def _joined(
    sheet: Sheet, row: int, span: range, titles: Titles, columns: dict[int, Heading], own_words: OwnWords
) -> tuple[Titles, dict[int, Heading]]:
    if parts := parts_over(sheet, row):
        return titles, columns | _of_parts(parts, columns)
    joined, meant, over = dict(titles), dict(columns), None
    for column in span:
        lower = text_of(sheet.cell(row, column))
        # Where no merged cell shows it, a heading spans the columns behind it that have none.
        is_spanned = (
            column not in titles and over is not None and getattr(columns.get(over), "meaning", "") in _GROUPING
        )
        over = over if is_spanned and lower else column if lower else None
        if over is None:
            continue
        upper = titles.get(over, "")
        joined[column] = f"{upper} [{bare_unit(lower)}]" if is_unit_cell(lower) else f"{upper} {lower}".strip()
        meant.pop(column, None)
        if heading := _under(columns.get(over), upper, lower, joined[column], own_words):
            meant[column] = heading
    return joined, meant


def _under(parent: Heading | None, upper: str, lower: str, both: str, own_words: OwnWords) -> Heading | None:
    """What two headings mean, one under the other."""
    if own_words and own_heading(both, own_words):
        return result_heading(both, own_words)
    if parent and parent.meaning == "verdict" and not is_legend(lower) and (mark := verdict_in_column(lower)):
        return Heading(ACCEPTED if mark == "good" else REJECTED)
    if is_unit_cell(lower):
        return replace(parent, unit=bare_unit(lower)) if parent else None
    child = result_heading(lower, own_words)
    unit = (child.unit if child else None) or split_unit(both)[1] or (parent.unit if parent else None)
    if part := part_named(split_unit(lower)[0]):
        if parent and parent.meaning in LIMITS:
            return replace(parent, unit=unit)
        sure = (
            part_named(f"{split_unit(upper)[0]} {lower}")
            if is_sample_label(upper) or not parent or parent.meaning == SERIAL
            else None
        )
        return Heading("value", unit, part=sure or (part if len(part) > 1 else PERHAPS_SAMPLE + part))
    is_plain = child and child.meaning in meanings(READINGS) and child.meaning not in (*DERIVED, "lower", "upper")
    heading = child if is_plain else result_heading(both, own_words) or child or parent
    if child and parent and parent.meaning == "value" and child.meaning in ("min", "max"):
        heading = parent
    return replace(heading, unit=unit) if heading else None


def _of_parts(parts: dict[int, str], columns: dict[int, Heading]) -> dict[int, Heading]:
    """The headings of the values, with their parts. Each part has the columns from its own up to the next part's."""
    unit = next((heading.unit for heading in columns.values() if heading.meaning == "value"), None)
    found = {}
    for column in sorted(parts.keys() | {column for column in columns if column > min(parts)}):
        heading = columns.get(column, Heading("value", unit))
        part = next(parts[start] for start in reversed(parts) if start <= column)
        if heading.meaning in ("value", "min", "max") or column in parts:
            found[column] = replace(heading, meaning="value", part=part)
    return found
