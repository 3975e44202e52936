"""What the label beside a value names: a field, a characteristic, or nothing that is known."""

import re
from dataclasses import dataclass
from itertools import pairwise

from measurements.errors import nearest
from measurements.phrases import Phrase
from measurements.vocabulary.cells import Cell
from measurements.vocabulary.headings import OwnWords, own_heading
from measurements.vocabulary.units import split_unit
from measurements.vocabulary.words import (
    characteristic_id,
    field_name,
    lexicon,
    meaning_of,
    meanings,
    mentioned_id,
    squeeze,
    tokens,
)


@dataclass(frozen=True)
class Label:
    text: str
    name: str | None
    unit: str | None

    @property
    def is_known(self) -> bool:
        return bool(self.name or standard_id(self.text))


def label_of(text: str, own_words: OwnWords) -> Label:
    text = text.strip().lstrip("#/%!* ").rstrip(":=： ")
    own = own_heading(text, own_words) if own_words else None
    if own and own.meaning and (name := field_name(own.meaning)):
        return Label(text, name, own.unit)
    if len(text) > 120:
        return Label(text, None, None)
    label, unit = split_unit(text)
    if name := meaning_of("fields", text):
        return Label(text, name, None)
    return Label(text, field_name(label), unit)


def standard_id(label: str) -> str | None:
    name = characteristic_id(split_unit(label[:120])[0])
    # In a title, a length is the part's nominal one, and a capital T with a number is a class.
    if name == "length":
        return None
    return name if name in meanings("characteristics") else mentioned_id(re.sub(r"\bT\d+\b", "", label[:120]))


def hint_for(label: str) -> str:
    if standard_id(label):
        return Phrase("; a result belongs in a table of readings")
    guess = nearest(label if "_" in label else squeeze(label), meanings("fields"), 0.75)
    return Phrase("; did you mean {}?", guess) if guess else ""


def is_runout(label: str) -> bool:
    words = tokens(label[:120])
    pieces = (*words, *map("".join, pairwise(words)))
    return any(lexicon("other").get(piece) == "runout" for piece in pieces)


def mark_of(cell: Cell) -> str | None:
    """`good` or `bad`, for a cell such as OK or NG."""
    if cell == "Ng" or re.search("[☐□]", str(cell)):  # a surname, or a box that is not ticked
        return None
    mark = lexicon("other").get(squeeze(cell)) if isinstance(cell, str) and len(cell) < 30 else None
    return mark if mark in ("good", "bad") else None


def asks_who(label: Label) -> bool:
    """Beside `Approved by`, NG is somebody's initials. Beside `Checked by eye`, it is a verdict."""
    is_party = label.name in ("inspector", "measured_by", "supplier", "customer")
    return is_party or tokens(label.text)[-1:] == ("by",) or mentions(label.text, "signature")


def result_name(label: str) -> str:
    """With no comma, so that a list such as `waive` can name it."""
    return standard_id(label) or " ".join(re.sub("[,;]", " ", label).split())


def mentions(label: str, *sorts: str) -> bool:
    """Whether it has a word of these sorts, of the vocabulary's section `other`."""
    return any(lexicon("other").get(word) in sorts for word in tokens(label))
