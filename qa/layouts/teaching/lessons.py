"""What a layout has taught, as a value that can be changed, written as a file, and said in plain words."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from measurements.containers.files import File
from measurements.options import read_decimal_mark
from measurements.vocabulary.headings import UNNAMED
from measurements.vocabulary.words import squeeze
from qa.judging.questions.answers import toml_text
from qa.layouts.teaching.meanings import in_words
from qa.requests.layout_files import FORMAT
from qa.specification.entries import flattened
from qa.specification.toml_files import parse_toml, text_of_file
from standards.phrases import Phrase, joined, quoted

DECIMAL_MARKS = {"comma": Phrase("A comma, as in 1,25"), "point": Phrase("A point, as in 1.25")}


@dataclass(frozen=True)
class TableLesson:
    columns: str
    below: str = ""
    sheet: str = ""
    across: bool = False

    @property
    def key(self) -> str:
        """It is the same for all lessons about one table."""
        return f"table:{squeeze(self.below)}:{self.sheet.casefold()}"


@dataclass(frozen=True)
class Said:
    """One lesson in plain words, and the key by which it is taken back."""

    key: str
    subject: str
    meaning: str


@dataclass(frozen=True)
class Lessons:
    texts: tuple[str, ...] = ()
    words: Mapping[str, str] = field(default_factory=dict)
    tables: tuple[TableLesson, ...] = ()
    decimal: str = ""

    def with_more(self, more: "Lessons") -> "Lessons":
        """These lessons and further ones, each in place of an earlier one about the same word or table."""
        kept = self.without(*map(word_key, more.words), *(table.key for table in more.tables))
        words = {word: meaning for word, meaning in {**kept.words, **more.words}.items() if meaning != UNNAMED}
        return Lessons(self.texts, words, (*kept.tables, *more.tables), more.decimal or self.decimal)

    def without(self, *keys: str) -> "Lessons":
        return replace(
            self,
            words={word: meaning for word, meaning in self.words.items() if word_key(word) not in keys},
            tables=tuple(table for table in self.tables if table.key not in keys),
            decimal="" if "decimal" in keys else self.decimal,
        )

    def said(self) -> Iterator[Said]:
        for word, meaning in self.words.items():
            yield Said(word_key(word), quoted(word), in_words(meaning))
        for table in self.tables:
            yield Said(table.key, _table_in_words(table), columns_in_words(table.columns, across=table.across))
        if self.decimal:
            yield Said("decimal", Phrase("Decimal mark"), DECIMAL_MARKS[self.decimal])

    def as_file(self, title: str) -> File:
        lines = [f"format = {FORMAT}", "texts = [", *(f"    {_text(text)}," for text in self.texts), "]"]
        lines += [f"decimal = {_text(self.decimal)}"] if self.decimal else []
        lines += ["", "[words]", *(f"{_text(word)} = {_text(meaning)}" for word, meaning in self.words.items())]
        for table in self.tables:
            lines += ["", "[[tables]]"]
            lines += [f"{key} = {_text(text)}" for key in ("sheet", "below") if (text := getattr(table, key))]
            lines += ["across = true"] if table.across else []
            lines.append(f"columns = {json.dumps(table.columns, ensure_ascii=False)}")
        return File(title, "\n".join([*lines, ""]).encode(errors="replace"))


def lessons_in(file: File) -> Lessons:
    """The lessons of a layout that `read_layout` accepts."""
    entries = parse_toml(text_of_file(file))
    tables = tuple(
        TableLesson(
            str(table["columns"]), str(table.get("below", "")), str(table.get("sheet", "")), table.get("across") is True
        )
        for table in entries.get("tables", ())
    )
    words = {word: str(meaning) for word, meaning in flattened(entries.get("words", {}))}
    mark = read_decimal_mark(str(entries["decimal"]), file.name) if "decimal" in entries else ""
    return Lessons(tuple(entries.get("texts", ())), words, tables, {",": "comma", ".": "point"}.get(mark, ""))


def word_key(word: str) -> str:
    return f"word:{squeeze(word)}"


def columns_in_words(columns: str, *, across: bool = False) -> str:
    items = enumerate(columns.rpartition("=")[2].split(","), 1)
    return joined(
        "; ",
        (
            Phrase("{}: {}", Phrase("row {}" if across else "column {}", number), in_words(item))
            for number, item in items
            if item.strip().lower() != UNNAMED
        ),
    )


def _table_in_words(table: TableLesson) -> str:
    if table.below:
        return Phrase("The rows from {} on" if table.across else "The table under {}", quoted(table.below))
    return Phrase("The table in {}", quoted(table.sheet)) if table.sheet else Phrase("The table")


def _text(text: str) -> str:
    # TOML has no place for DEL, which JSON leaves as it is.
    return toml_text(text.replace("\x7f", " "))
