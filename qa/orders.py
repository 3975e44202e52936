"""Order files: TOML, or a sheet of fields such as the template's."""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from measurements.containers.decoding import decode
from measurements.containers.files import File, is_workbook, load
from measurements.conventions import Conventions
from measurements.errors import InputError, quoted
from measurements.options import ColumnMapping, Options, read_decimal_mark, read_mapping
from measurements.tables.headings import OwnWords, read_meaning
from measurements.values import Statement
from measurements.words import squeeze
from qa.entries import PointNumber, flattened, stated, unknown_field
from qa.fields import FIELDS

_ENTRY = re.compile(r"""\s*([^=#"'\s][^=#"']*?|"[^"]*")\s*=\s*([^#]*?)\s*(?:\s#.*)?""")
_TYPOGRAPHIC_QUOTES = "“”„‘’‚«»"
_MOST_MENDED_LINES = 200
# These say how the measurement files are read, and are no fields.
_READING_KEYS = ("columns", "words", "decimal")


@dataclass(frozen=True)
class Order:
    file: File
    statements: tuple[Statement, ...]
    options: Options
    notes: tuple[str, ...] = ()


def read_order(path: Path, decimal_mark: str | None = None) -> Order:
    file = load(path)
    if not is_workbook(file):
        decoded = decode(file.content, file.name)
        text = re.sub(r"\r+\n?", "\n", decoded.text).rstrip("\x1a")
        if not text.strip():
            raise InputError(f"{file.name}: the order is empty. Give it at least the class, as in class = 5.")
        first = next((line for line in text.split("\n") if line.strip() and not line.lstrip().startswith("#")), "[")
        if path.suffix.lower() == ".toml" or (re.match(r"\s*\[|[^,;\t:]*=", first) and not first.startswith("sep=")):
            return replace(_from_toml(file, text, decimal_mark), notes=tuple(decoded.notes(file.name)))
    from measurements.reader import read_files  # brings numpy, which a TOML order does without

    findings = read_files([file], Options(decimal_mark=decimal_mark))
    if findings.unknown:
        raise unknown_field(findings.unknown[0])
    if not findings.statements:
        raise InputError(f"{file.name}: the order states no field. Give it at least the class.")
    return Order(
        file,
        tuple(findings.statements),
        Options(),
        tuple(findings.notes),
    )


def _from_toml(file: File, text: str, decimal_mark: str | None) -> Order:
    lines = text.split("\n")
    entries = {
        key.lower() if key.lower() in _READING_KEYS else key: entry for key, entry in _parse(lines, file.name).items()
    }

    def place_of(label: str) -> str:
        """TOML keeps no line numbers, so look for the longest ending of the dotted name."""
        keys = [squeeze(line.partition("=")[0]) if "=" in line and line.lstrip()[0] != "#" else None for line in lines]
        parts = label.split(".")
        endings = (squeeze(".".join(parts[start:])) for start in range(len(parts)))
        line = next((keys.index(ending) + 1 for ending in endings if ending in keys), None)
        return f"{file.name}, line {line}" if line else f"{file.name}, {label}"

    limits = entries.get("limits")
    # In TOML, all that follows [limits] belongs to it.
    if slipped := [name for name in (*FIELDS, *_READING_KEYS) if isinstance(limits, Mapping) and name in limits]:
        raise InputError(
            f"{place_of(slipped[0])}: {slipped[0]} is a field, not a characteristic. Move the line above [limits]."
        )
    decimal = entries.pop("decimal", None)
    options = Options(
        _mappings(entries.pop("columns", {}), place_of),
        _own_words(entries.pop("words", {}), place_of),
        None if decimal is None else read_decimal_mark(str(decimal), place_of("decimal")),
    )
    texts = [entry for _, entry in flattened(entries) if isinstance(entry, str)]
    conventions = Conventions(lambda: texts, decimal_mark, point_by_default=True)
    return Order(file, tuple(stated(entries, place_of, conventions)), options)


def _parse(lines: list[str], name: str) -> dict[str, Any]:
    """TOML, but a person may leave the quotation marks off `class = C5` or `lead = 5,08 mm`."""
    mended = list(lines)
    for attempt in range(_MOST_MENDED_LINES + 1):
        try:
            return tomllib.loads("\n".join(mended), parse_float=lambda text: PointNumber(text.replace("_", "")))
        except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
            problem, _, position = str(error).partition(" (at ")
        found = re.match(r"line (\d+)", position)
        index = int(found[1]) - 1 if found else max(index for index, line in enumerate(lines) if line.strip())
        line = _with_quotes(lines[index].replace("\u00a0", " "))
        if line in (None, mended[index]) or attempt == _MOST_MENDED_LINES or problem.startswith("Cannot"):
            break
        mended[index] = line or ""
    cure = (
        "Give each field once"
        if problem.startswith("Cannot")
        else 'Write each field as name = value, with text in "quotes"'
    )
    raise InputError(f"{name}, line {index + 1}: {quoted(lines[index])} cannot be read ({problem}). {cure}.")


def _with_quotes(line: str) -> str | None:
    entry = _ENTRY.fullmatch(line)
    if not entry or not entry[2]:
        return None
    key, value = entry[1].strip('"'), entry[2].strip(_TYPOGRAPHIC_QUOTES)
    if value.startswith(('"', "'")):
        return f'"{key}" = {value}'
    if value.startswith(("[", "{")) and not value.endswith("]"):
        return None
    value = re.sub(f'["{_TYPOGRAPHIC_QUOTES}]', "", value) if value.startswith("[") else value
    escaped = value.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{key}" = "{escaped}"'


def _mappings(entry: object, place_of: Callable[[str], str]) -> tuple[ColumnMapping, ...]:
    """One mapping, a list of them, or a table of them by the name of a file or sheet."""
    if isinstance(entry, Mapping):
        return tuple(read_mapping(f"{name}={text}", place_of(name), insisted=False) for name, text in flattened(entry))
    texts = [str(text) for text in entry] if isinstance(entry, list) else [str(entry)]
    # A list is of whole mappings, or of the columns of one.
    whole = texts if all("," in text for text in texts) else [",".join(texts)]
    return tuple(read_mapping(text, place_of("columns"), insisted=False) for text in whole)


def _own_words(entry: object, place_of: Callable[[str], str]) -> OwnWords:
    if not isinstance(entry, Mapping):
        raise InputError(
            f'{place_of("words")}: words is a table. Under [words], write lines such as "Delta" = "deviation:um".'
        )
    return {squeeze(word): read_meaning(str(text), place_of(word), fields_too=True) for word, text in flattened(entry)}
