"""Order files: TOML, or a sheet of fields such as the template's."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import product

from measurements.containers.files import File, is_workbook
from measurements.options import ColumnMapping, Options, read_decimal_mark, read_mapping
from measurements.vocabulary.headings import OwnWords, read_meaning
from measurements.vocabulary.values import Statement
from measurements.vocabulary.words import squeeze
from qa.specification.entries import at_its_field, flattened, stated, unknown_field
from qa.specification.fields import FIELDS
from qa.specification.toml_files import MOST_BYTES, conventions_of, parse_toml, text_of_file
from standards.phrases import InputError

# These say how the measurement files are read, and are no fields.
READING_KEYS = ("columns", "words", "decimal")


@dataclass(frozen=True)
class Order:
    file: File
    statements: tuple[Statement, ...]
    options: Options
    notes: tuple[str, ...] = ()


def read_order(file: File, decimal_mark: str | None = None) -> Order:
    if is_toml(file):
        return _from_toml(file, decimal_mark)
    from measurements.reader import read_files  # brings numpy, which a TOML order does without

    read = read_files([file], Options(decimal_mark=decimal_mark))
    read.check_understood()
    findings, *others = read.parts().findings.values()
    if others:
        raise InputError("{}: it holds several parts, and so is no order. Keep the fields of one.", file.name)
    if findings.unknown:
        raise unknown_field(findings.unknown[0])
    for question in findings.questions:
        raise InputError("{}: {} An order holds only fields, each with its value.", question.spot.place, question.text)
    if not findings.statements:
        raise InputError("{}: the order states no field. Give it at least the class.", file.name)
    return Order(file, tuple(findings.statements), Options(), tuple(findings.notes))


def is_toml(file: File) -> bool:
    return not is_workbook(file) and (file.name.lower().endswith(".toml") or looks_like_toml(file))


def looks_like_toml(file: File) -> bool:
    """Whether its first line that is no comment is TOML. A file too large for TOML can only be a sheet of fields."""
    if len(file.content) > MOST_BYTES or is_workbook(file):
        return False
    first = next((line for line in text_of_file(file).lines if line.strip() and not line.lstrip().startswith("#")), "[")
    return bool(re.match(r'\s*\[|[^,;\t:]*=|"(?:[^"\\]|\\.)*" =', first)) and not first.startswith("sep=")


def _from_toml(file: File, decimal_mark: str | None) -> Order:
    text = text_of_file(file)
    entries = {key.lower() if key.lower() in READING_KEYS else key: entry for key, entry in parse_toml(text).items()}
    place_of = text.place_of
    # In TOML, all that follows [limits] belongs to it.
    for table, name in product(("limits", "uncertainty"), (*FIELDS, *READING_KEYS)):
        if isinstance(entries.get(table), Mapping) and name in entries[table]:
            raise InputError(
                "{}: {} is a field, not a characteristic. Move the line above [{}].", place_of(name), name, table
            )
    decimal = entries.pop("decimal", None)
    options = Options(
        _mappings(entries.pop("columns", {}), place_of),
        read_own_words(entries.pop("words", {}), place_of),
        None if decimal is None else read_decimal_mark(str(decimal), place_of("decimal")),
    )
    statements = stated(entries, place_of, conventions_of(entries, decimal_mark))
    return Order(file, tuple(at_its_field(statement, file.name) for statement in statements), options, text.notes)


def _mappings(entry: object, place_of: Callable[[str], str]) -> tuple[ColumnMapping, ...]:
    """One mapping, a list of them, or a table of them by the name of a file or sheet."""
    if isinstance(entry, Mapping):
        return tuple(read_mapping(f"{name}={text}", place_of(name), insisted=False) for name, text in flattened(entry))
    texts = [str(text) for text in entry] if isinstance(entry, list) else [str(entry)]
    # A list is of whole mappings, or of the columns of one.
    whole = texts if all("," in text for text in texts) else [",".join(texts)]
    return tuple(read_mapping(text, place_of("columns"), insisted=False) for text in whole)


def read_own_words(entry: object, place_of: Callable[[str], str]) -> OwnWords:
    if not isinstance(entry, Mapping):
        raise InputError(
            '{}: words is a table. Under [words], write lines such as "Delta" = "deviation:um".', place_of("words")
        )
    return {squeeze(word): read_meaning(str(text), place_of(word), fields_too=True) for word, text in flattened(entry)}
