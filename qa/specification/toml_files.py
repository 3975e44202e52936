"""The TOML of orders, layouts, duties and issuers, as people type it."""

import re
import tomllib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from measurements.containers.decoding import decode
from measurements.containers.files import File
from measurements.vocabulary.conventions import Conventions
from measurements.vocabulary.words import squeeze
from qa.specification.entries import PointNumber, check_depth, flattened, too_deep
from qa.specification.fields import MOST_DOTS
from standards.phrases import InputError, Phrase, quoted

_ENTRY = re.compile(r"""\s*([^=#"'\s][^=#"']*?|"[^"]*")\s*=\s*([^#]*?)\s*(?:\s#.*)?""")
_TYPOGRAPHIC_QUOTES = "“”„‘’‚«»"
_MOST_MENDED_LINES = 200
MOST_BYTES = 200_000
# Looked for before parsing, which takes a time that grows with the square of a key's dots.
_MANY_DOTS = re.compile(rf"""(?:\.\s*+(?:[\w-]++|"(?:[^"\\]|\\.)*+"|'[^']*+')\s*+){{{MOST_DOTS + 1}}}""")


@dataclass(frozen=True)
class Text:
    name: str
    lines: tuple[str, ...]
    notes: tuple[str, ...]

    def place_of(self, label: str, after: int = 0) -> str:
        """A key's file and line, below line `after`. TOML keeps no line numbers, so its longest ending is sought.

        A reader gets the name alone: what is saved in the register has no lines that they could look up.
        """
        parts = label.split(".")
        for start in range(len(parts)):
            for line in self._lines_of_keys.get(squeeze(".".join(parts[start:])), ()):
                if line > after:
                    return Phrase("{}, line {}", self.name, line).plainly("{}", self.name)
        return Phrase("{}, {}", self.name, label).plainly("{}", self.name)

    @cached_property
    def _lines_of_keys(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for number, line in enumerate(self.lines, 1):
            if "=" in line and line.lstrip()[0] != "#":
                found.setdefault(squeeze(line.partition("=")[0]), []).append(number)
        return found


def text_of_file(file: File) -> Text:
    if len(file.content) > MOST_BYTES:
        raise InputError("{}: a TOML file may have {} kB at the most. Shorten it.", file.name, MOST_BYTES // 1000)
    decoded = decode(file.content, file.name)
    text = re.sub(r"\r+\n?", "\n", decoded.text).rstrip("\x1a")
    if not text.strip():
        raise InputError("{}: the file is empty. Give its fields, one to a line, as name = value.", file.name)
    return Text(file.name, tuple(text.split("\n")), tuple(decoded.notes(file.name)))


def conventions_of(entries: dict[str, Any], decimal_mark: str | None = None) -> Conventions:
    texts = [entry for _, entry in flattened(entries) if isinstance(entry, str)]
    return Conventions(lambda: texts, decimal_mark, point_by_default=True)


def parse_toml(text: Text) -> dict[str, Any]:
    """The file's entries. Unlike strict TOML, it takes `class = C5` or `lead = 5,08 mm` without quotation marks."""
    name, lines, mended = text.name, text.lines, list(text.lines)
    for number, written in enumerate(lines, 1):
        if _MANY_DOTS.search(written) and not written.lstrip().startswith("#"):
            raise too_deep(Phrase("{}, line {}", name, number))
    for attempt in range(_MOST_MENDED_LINES + 1):
        try:
            entries = tomllib.loads("\n".join(mended), parse_float=lambda digits: PointNumber(digits.replace("_", "")))
        except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
            problem, _, position = str(error).partition(" (at ")
        else:
            check_depth(entries, text.place_of)
            return entries
        found = re.match(r"line (\d+)", position)
        index = int(found[1]) - 1 if found else max(index for index, line in enumerate(lines) if line.strip())
        line = _with_quotes(lines[index].replace("\u00a0", " "))
        if line in (None, mended[index]) or attempt == _MOST_MENDED_LINES or problem.startswith("Cannot"):
            break
        mended[index] = line or ""
    cure = Phrase('Write each field as name = value, with text in "quotes"')
    if problem.startswith("Cannot"):
        cure = Phrase("Give each field once")
    raise InputError("{}, line {}: {} cannot be read ({}). {}.", name, index + 1, quoted(lines[index]), problem, cure)


def _with_quotes(line: str) -> str | None:
    entry = _ENTRY.fullmatch(line)
    if not entry or not entry[2]:
        return None
    key, value = entry[1].strip('"'), entry[2].strip(_TYPOGRAPHIC_QUOTES)
    if re.fullmatch(r'"[^"\']*\\[^"\']*"', value):
        return f"\"{key}\" = '{value[1:-1]}'"  # a Windows path, whose backslashes are no escapes
    if value.startswith(('"', "'")):
        return f'"{key}" = {value}'
    if value.startswith(("[", "{")) and not value.endswith("]"):
        return None
    value = re.sub(f'["{_TYPOGRAPHIC_QUOTES}]', "", value) if value.startswith("[") else value
    escaped = value.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{key}" = "{escaped}"'
