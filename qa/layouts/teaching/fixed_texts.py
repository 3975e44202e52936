"""The texts by which the next file of a form is known, and no file of another supplier's."""

import re
from collections.abc import Iterable, Iterator, Sequence

from measurements.containers.census import is_text
from measurements.containers.sheet import Sheet
from measurements.layouts.layout import Layout
from measurements.layouts.preview import first_numbers
from measurements.layouts.proposals import titles_above
from measurements.layouts.stored import fixed_part
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.headings import PART, TRACE, is_label
from measurements.vocabulary.labels import asks_who, label_of, pairs_in
from measurements.vocabulary.products import read_product
from measurements.vocabulary.result_headings import may_be_a_code, may_be_a_serial, result_heading
from measurements.vocabulary.units import bare_unit, split_unit
from measurements.vocabulary.verdicts import condemns, mark_of
from measurements.vocabulary.words import is_east_asian, meanings_in, squeeze, tokens
from qa.layouts.teaching.labels import perhaps_values, values_of

_MOST_TITLES, _MOST_HEADINGS, _MOST_LABELS, _TOP_ROWS, _LONGEST = 2, 10, 6, 4, 100
# Any supplier may write Position and Deviation. So many common words, each spelt just so, are one form's.
_ENOUGH_COMMON_WORDS = 7


def fixed_texts(layouts: Sequence[Layout], taught: Iterable[str]) -> tuple[str, ...]:
    """The form's titles, headings and labels. None if they could be anybody's, even with the `taught` words."""
    seen = [layout for layout in layouts if not layout.sheet.hidden.whole and layout.sheet.census.columns]
    # A PDF's later pages depend on how many rows there are.
    first_pages = [layout for layout in seen if (layout.sheet.page or 1) == 1]
    titles = _distinct(text for layout in first_pages[:1] for text in _titles(layout))
    texts = _distinct(
        (
            *[text for text in titles if not any(map(str.isdigit, text))][:_MOST_TITLES],
            *(text for layout in first_pages[:1] for text in _supplier(layout)),
            *_distinct(text for layout in first_pages for text in _headings(layout))[:_MOST_HEADINGS],
            *_distinct(text for layout in first_pages for text in _labels(layout))[:_MOST_LABELS],
        )
    )
    # These may change from file to file, so they are taken only in need: a title with a number, and a row's name.
    if all(map(_is_common, texts)):
        texts += _distinct(re.sub(r"\d+", "", title) for title in titles if not _is_common(title))[:1]
    if all(map(_is_common, texts)) and len(texts) < _ENOUGH_COMMON_WORDS:
        named = _distinct((*_cells_with(seen, set(map(squeeze, taught))), *_labels_of_figures(first_pages)))
        return next(((*texts, text) for text in named if not _is_common(text) and not may_be_a_code(text)), ())
    return tuple(texts)


def outdated_texts(before: Sequence[Layout], after: Sequence[Layout]) -> set[str]:
    """The fixed part of each text that a lesson has shown to be a value, or at least no heading."""
    earlier, later = (
        {fixed_part(text) for layout in layouts for text in _headings(layout)} for layouts in (before, after)
    )
    steady = {fixed_part(text) for layout in after for text in (*_supplier(layout), *_labels(layout))}
    return (earlier | set(map(fixed_part, values_of(after)))) - later - steady


def form_title(layouts: Sequence[Layout]) -> str:
    titles = (text for layout in layouts if not layout.sheet.hidden.whole for text in _distinct(_titles(layout)))
    return next((text for text in titles if not any(map(str.isdigit, text))), "")


def _distinct(texts: Iterable[str]) -> list[str]:
    usable = (text for text in texts if len(fixed_part(text)) > 1 and len(text) < _LONGEST and not bare_unit(text))
    return list({fixed_part(text): " ".join(text.split()) for text in usable}.values())


def _is_common(text: str) -> bool:
    label = label_of(text, {})
    # A heading is known by any one of its words, which a title may have too.
    is_a_heading = len(tokens(text)) <= 2 and not is_east_asian(text[4:]) and result_heading(text, {})
    is_all_known = is_east_asian(text) or all(map(_is_known, tokens(split_unit(text)[0])))
    return bool(is_label(text) or label.field or label.sort or (is_a_heading and is_all_known))


def _is_known(word: str) -> bool:
    return bool(is_label(word) or result_heading(word, {}) or meanings_in("parts", word) or meanings_in("labels", word))


def _visible(sheet: Sheet, row: int) -> dict[int, str]:
    """The row's texts that `layout_for` will find again."""
    cells = sheet.filled(row) if row in sheet.census.label_rows else {}
    return {
        column: text_of(cell)
        for column, cell in cells.items()
        if is_text(cell) and not sheet.hidden.covers(row, column)
    }


def _titles(layout: Layout) -> Iterator[str]:
    """The texts that start the first rows, unless they say something of this one part."""
    sheet = layout.sheet
    taken = {(pair.row, column) for pair in layout.pairs for column in pair.columns}
    taken |= {pair.label_at for pair in layout.pairs}
    for row in sheet.census.label_rows[:_TOP_ROWS]:
        cells = sheet.filled(row)
        column, text = next(iter(_visible(sheet, row).items()), (-1, ""))
        if layout.table_at(row, column) or row >= (first_numbers(sheet) or len(sheet.rows)):
            return
        is_alone = all((row, other) in taken for other in cells if other != column)
        above = text_of(sheet.cell(row - 1, column)) if text else ""
        is_filled_in = above.endswith((":", "：")) or asks_who(above) or label_of(above, {}).field
        if text and is_alone and not is_filled_in and (row, column) not in taken and not _is_of_the_part(text):
            yield text


def _is_of_the_part(text: str) -> bool:
    product = read_product(text, is_labelled=False)
    has_a_size = product and (product.sizes or product.hands)
    return bool(pairs_in(text) or has_a_size or may_be_a_serial(text) or mark_of(text) or condemns(text))


def _supplier(layout: Layout) -> Iterator[str]:
    for pair in (pair for pair in layout.pairs if pair.label.field == "supplier"):
        if _visible(layout.sheet, pair.row).get(pair.columns[0]) == text_of(pair.cell):
            yield text_of(pair.cell)


def _headings(layout: Layout) -> Iterator[str]:
    sheet, tables = layout.sheet, [table for table in layout.tables if table.section != PART]
    for table in tables:
        area = table.spot.area
        # A trace that runs across has its headings down the side, and a table with a row for each part at the top.
        if table.sheet.turned_from and table.section == TRACE:
            texts = [_visible(sheet, row).get(table.top, "") for row in area.rows]
        else:
            heads = _visible(sheet, area.rows[0]) if table.head or table.sheet.turned_from else {}
            texts = [text for column, text in heads.items() if column in area.columns]
        values = perhaps_values(texts, has_names=table.section != TRACE and not table.sheet.turned_from)
        yield from (text for text in texts if text not in values)
    if not tables and (first := first_numbers(sheet)) and titles_above(sheet, first):
        yield from (text for text in _visible(sheet, first - 1).values() if not may_be_a_code(text))


def _labels(layout: Layout) -> Iterator[str]:
    for pair in layout.pairs:
        text = _visible(layout.sheet, pair.label_at[0]).get(pair.label_at[1], "")
        label = pairs_in(text)[0][0] if pairs_in(text) else text
        # A remark or a verdict may be there on one sheet only.
        is_unknown = label != text and not pair.label.field and not any(map(str.isdigit, label))
        is_steady = pair.label.field not in (None, "remarks") or is_unknown
        if is_steady and not pair.label.sort and not may_be_a_serial(label):
            yield label


def _labels_of_figures(layouts: Sequence[Layout]) -> Iterator[str]:
    for layout in layouts:
        for pair in (pair for pair in layout.pairs if not is_text(pair.cell)):
            yield _visible(layout.sheet, pair.label_at[0]).get(pair.label_at[1], "")


def _cells_with(layouts: Sequence[Layout], words: set[str]) -> Iterator[str]:
    for sheet in (layout.sheet for layout in layouts):
        for text in (text for row in sheet.census.label_rows for text in _visible(sheet, row).values()):
            label = pairs_in(text)[0][0] if pairs_in(text) else text
            if any(squeeze(split_unit(label)[0]) in word or word in squeeze(label) for word in words if word):
                yield label
