"""Layout files: where they are found, and what they say."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from measurements.containers.files import File, load
from measurements.options import ColumnMapping, StoredLayout, read_decimal_mark, read_mapping
from qa.requests.orders import read_own_words
from qa.specification.fields import MOST_NAMED
from qa.specification.toml_files import Text, parse_toml, text_of_file
from standards.phrases import InputError, Phrase, nearest, quoted

FORMAT = 1
_KEYS = ("format", "texts", "decimal", "words", "tables")
_TABLE_KEYS = ("columns", "sheet", "below", "across")


def named_layouts(paths: Iterable[Path]) -> list[File]:
    return [load(path) for path in paths if not os.path.isdir(path)]  # noqa: PTH112, Path's raises without rights


def layout_paths(folder: Path) -> list[Path]:
    """The layout files in a folder. There are none if it is no folder."""
    try:
        return [path for path in sorted(folder.iterdir()) if path.match("[!.]*.toml")] if folder.is_dir() else []
    except OSError as error:
        raise InputError("{}: cannot be read ({}). Check your rights.", str(error.filename), error.strerror) from None


def title_of(name: str) -> str:
    """The title that a layout file of this name has in the register."""
    return name[: -len(".toml")] if name.lower().endswith(".toml") else name


def read_layout(file: File, *, insisted: bool) -> StoredLayout:
    """What the file teaches. A layout of the register is cited by its title, since nobody sees its lines."""
    layout = _as_written(file, insisted=insisted)
    if title_of(file.name) != file.name:
        return layout
    by = Phrase("the layout {}", quoted(file.name, 100))
    words = {word: replace(heading, by=by) for word, heading in layout.own_words.items()}
    return replace(layout, own_words=words, mappings=tuple(replace(mapping, place=by) for mapping in layout.mappings))


@lru_cache(maxsize=256)
def _as_written(file: File, *, insisted: bool) -> StoredLayout:
    text = text_of_file(file)
    entries = parse_toml(text)
    _check_keys(entries, _KEYS, text)
    if entries.get("format", FORMAT) != FORMAT:
        raise InputError("{}: this layout is from a newer release of screwqa. Update screwqa.", text.place_of("format"))
    texts, tables = entries.get("texts", []), entries.get("tables", [])
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise InputError('{}: texts is a list. Write texts = ["Test report", "Measured"].', text.place_of("texts"))
    if not isinstance(tables, list) or not all(isinstance(table, Mapping) and "columns" in table for table in tables):
        example = 'columns = "position:mm,deviation:um"'
        raise InputError("{}: each table needs its columns. Under [[tables]], write {}.", file.name, example)
    if len(tables) > MOST_NAMED:
        raise InputError("{}: it has more than {} tables. Shorten it.", file.name, MOST_NAMED)
    decimal = entries.get("decimal")
    return StoredLayout(
        file,
        tuple(texts),
        tuple(_mapping(table, text) for table in tables),
        read_own_words(entries.get("words", {}), text.place_of),
        None if decimal is None else read_decimal_mark(str(decimal), text.place_of("decimal")),
        insisted,
    )


def _mapping(table: Mapping[str, Any], text: Text) -> ColumnMapping:
    _check_keys(table, _TABLE_KEYS, text)
    columns = str(table["columns"])
    holding = (
        number for number, line in enumerate(text.lines) if columns in line and not line.lstrip().startswith("#")
    )
    mapping = read_mapping(columns, text.place_of("columns", next(holding, 0)), insisted=False)
    sheet, below = (None if table.get(key) is None else str(table[key]) for key in ("sheet", "below"))
    return replace(mapping, pattern=sheet or mapping.pattern, below=below, across=table.get("across") is True)


def _check_keys(entries: Mapping[str, Any], known: tuple[str, ...], text: Text) -> None:
    for key in (key for key in entries if key not in known):
        cure = Phrase("It has {}; a supplier's word goes under [words], and a field into the order.", ", ".join(known))
        if guess := nearest(key, known):
            cure = Phrase("Did you mean '{}'?", guess)
        raise InputError("{}: {} is no part of a layout. {}", text.place_of(key), quoted(key), cure)
