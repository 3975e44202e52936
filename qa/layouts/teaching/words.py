"""The label or the row's name that a person points at, and what it may be taught to mean."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from measurements.containers.census import Holds, figures_among_words
from measurements.layouts.applying.row_names import RowNames, legend_of
from measurements.layouts.layout import Layout, Pair, Table
from measurements.layouts.proposals import as_item
from measurements.vocabulary.cells import text_of
from measurements.vocabulary.figures import unit_in
from measurements.vocabulary.headings import BESIDE, IGNORED, OWN_TOLERANCE, PART, READINGS, own_heading
from measurements.vocabulary.labels import label_of, pairs_in, says_which_part, without_numbering
from measurements.vocabulary.result_headings import VERDICTS, may_be_a_code, may_be_a_serial, result_heading
from measurements.vocabulary.units import bare_unit, split_unit
from measurements.vocabulary.verdicts import condemns, mark_of
from measurements.vocabulary.words import meanings, squeeze
from qa.layouts.teaching.labels import IN_ITS_TABLE, label_cell, likely_place, pairs_from, places_of
from qa.layouts.teaching.lessons import Lessons
from qa.layouts.teaching.meanings import (
    Groups,
    characteristic_choices,
    field_choices,
    other_choices,
    taken_apart,
    with_unit,
)
from qa.layouts.teaching.study import Study
from standards.phrases import InputError, Phrase, quoted

_NAMING_THE_PART = ("serial", "part_number", "designation")
_LONGEST = 120
ABOUT_ONE_PART = Phrase("A verdict, a remark or what says which part it is cannot be taught away for a whole form.")


@dataclass(frozen=True)
class Word:
    text: str
    # Empty where it cannot be taught.
    choices: Groups
    # What it is taken for now, as far as that is one of the choices.
    meaning: str = ""
    unit: str = ""
    # Where its value may stand, each in words; and where it most likely does.
    places: Mapping[str, str] = field(default_factory=dict)
    stands: str = IN_ITS_TABLE
    # The places whose value has no unit of its own.
    without_a_unit: Sequence[str] = ()

    def lesson(self, meaning: str, unit: str, stands: str | None = None) -> Lessons:
        stands = stands if stands in self.places else self.stands
        if not self.choices:
            raise InputError(ABOUT_ONE_PART)
        if not any(meaning in group for group in self.choices.values()):
            raise InputError("Choose what {} is.", quoted(self.text))
        if meaning in meanings("characteristics") and stands in self.without_a_unit and not unit:
            raise InputError("Choose the unit of {}. A wrong guess could pass a bad part.", quoted(self.text))
        item = with_unit(meaning, unit, is_a_column=False)
        is_placed = stands != IN_ITS_TABLE and meaning != OWN_TOLERANCE
        return Lessons(words={self.text: f"{item} {stands}" if is_placed else item})


def words_at(study: Study, layout: Layout, row: int, column: int) -> list[Word]:
    """The words that the cell is, or that it stands beside. A cell such as `Order: 5  Lot: 7` has several."""
    sheet, table = layout.sheet, layout.table_at(row, column)
    if sheet.hidden.covers(row, column) or column not in sheet.filled(row):
        return []
    if table and table.section != PART and (names := _of_a_table(study, layout, table, row, column)):
        return [_in_its_row(study, table, name, row) for name in names]
    if labels := _labels_within(layout, row, column):
        return [word_for(study, label) for label in dict.fromkeys(map(_as_a_word, labels)) if _is_a_word(label)]
    cell = label_cell(layout, row, column)
    if cell is None or not _is_a_word(text := _as_a_word(text_of(sheet.cell(*cell)))):
        return []
    pairs = pairs_from(sheet, *cell, study.own_words)
    return [_with_places(word_for(study, text), layout, pairs, likely_place(layout, pairs, (row, column)))]


def word_for(study: Study, text: str, likely: Sequence[str] = (), *, is_a_row: bool = False, now: str = "") -> Word:
    """The word with its choices. The `likely` characteristics come first."""
    taught, label = own_heading(text, study.own_words), label_of(text, {})
    meaning, unit = taken_apart(as_item(taught)) if taught else (now or label.field or "", "")
    if is_about_one_part(text) and not is_a_row:
        # One name for the part may be mistaken for another. It stays a name that is compared with the order.
        fields = field_choices(study.kind)
        names = {name: fields[name] for name in _NAMING_THE_PART if name in fields}
        return Word(text, {"": names} if label.field in names else {}, meaning)
    characteristics = characteristic_choices(study.kind)
    first = {name: characteristics.pop(name) for name in likely if name in characteristics}
    groups = [
        (Phrase("A characteristic"), characteristics),
        (Phrase("A fact about the part"), field_choices(study.kind)),
    ]
    others = other_choices(OWN_TOLERANCE, IGNORED) if is_a_row else other_choices(IGNORED)
    return Word(text, {"": first | others, **dict(groups if is_a_row else reversed(groups))}, meaning, unit)


def is_about_one_part(text: str) -> bool:
    """Whether the text, by the reader's own words, labels the part's identity, a verdict or a remark."""
    label, heading = label_of(text, {}), result_heading(text, {})
    is_a_verdict = label.sort == "overall" or bool(heading and heading.meaning in (*VERDICTS, "remark"))
    return says_which_part(label) or label.field in ("serial", "remarks") or is_a_verdict


def _of_a_table(study: Study, layout: Layout, table: Table, row: int, column: int) -> list[Word]:
    index = column if table.sheet.turned_from else row
    if table.section != READINGS or index not in table.rows:
        return []
    if index in table.labelled:
        return [word_for(study, table.labelled[index].text)]
    name = RowNames(table, study.own_words, legend_of(layout)).of(index)
    spots = ((found.result.id, spot) for found in study.found for spot in found.spots if spot.sheet is layout.sheet)
    in_the_row = table.sheet.spot(index, table.span).area
    now = next((result for result, spot in spots if in_the_row.holds(spot.area)), "")
    likely = [form for forms in name.naming.fitting for form in forms]
    now = now if now in study.kind.characteristics else ""
    return [word_for(study, name.word, likely, is_a_row=True, now=now)] if squeeze(name.word) else []


def _in_its_row(study: Study, table: Table, word: Word, row: int) -> Word:
    """A row's name. It may be a label all the same, where the reader has made a table of a title block."""
    names = [] if table.sheet.turned_from else table.having("characteristic")
    if len(names) != 1 or squeeze(_as_a_word(text_of(table.sheet.cell(row, names[0])))) != squeeze(word.text):
        return word
    layout, pairs = study.layouts[study.index_of(table.sheet)], pairs_from(table.sheet, row, names[0], study.own_words)
    if len(table.sheet.filled(row)) != 2 or BESIDE not in pairs or table.mapped_by:
        return word
    stands = IN_ITS_TABLE if table.having("value") else BESIDE
    word = _with_places(word, layout, {BESIDE: pairs[BESIDE]}, stands)
    return replace(word, places={**word.places, IN_ITS_TABLE: Phrase("In its table")})


def _with_places(word: Word, layout: Layout, pairs: Mapping[str, Pair], stands: str) -> Word:
    def has_a_unit(pair: Pair) -> bool:
        return bool(pair.unit or unit_in(text_of(pair.cell)) or bare_unit(split_unit(pair.label.text)[1] or ""))

    lacking = [place for place, pair in pairs.items() if not has_a_unit(pair)]
    return replace(word, places=places_of(layout.sheet, pairs), stands=stands, without_a_unit=lacking)


def _labels_within(layout: Layout, row: int, column: int) -> list[str]:
    """The labels that have their values in this very cell."""
    sheet, text = layout.sheet, text_of(layout.sheet.cell(row, column))
    labels = [
        pair.label.text
        for pair in layout.pairs
        if pair.label_at == (row, column) == (pair.row, pair.columns[0]) and not pair.is_placed
    ]
    is_a_value = any(pair.row == row and column in pair.columns for pair in layout.pairs) or may_be_a_code(text)
    if not (labels or is_a_value) and sheet.census.holds(row, column) == Holds.WORDS_AND_FIGURE:
        labels = [label for label, _ in figures_among_words(text) if label]
    return labels or [label for label, value in pairs_in(text) if value]


def _as_a_word(label: str) -> str:
    return without_numbering(split_unit(label.rstrip(":：= "))[0]).rstrip(":：= ")


def _is_a_word(text: str) -> bool:
    is_a_value = bare_unit(text) or may_be_a_serial(text) or mark_of(text) or condemns(text)
    return bool(squeeze(text)) and len(text) <= _LONGEST and (not is_a_value or is_about_one_part(text))
