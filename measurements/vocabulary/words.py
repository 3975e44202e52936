"""The vocabulary of data/words.toml, and a supplier's own words on top of it."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

_PLAIN = str.maketrans({"ł": "l", "μ": "u", "ø": "o"})
_TOKEN = re.compile(r"[^\W\d_]+|\d+")


@cache
def data_file(name: str) -> Mapping[str, Any]:
    return tomllib.loads((Path(__file__).with_name(f"{name}.toml")).read_text(encoding="utf-8"))


def fold(text: str) -> str:
    """The text without case and accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=4096)
def tokens(text: str) -> tuple[str, ...]:
    """The folded words and numbers of a text: `Run_1` has two."""
    return tuple(_TOKEN.findall(fold(text)))


def squeeze(text: str) -> str:
    return "".join(tokens(text))


@cache
def lexicon(section: str) -> Mapping[str, str]:
    """The meaning of each squeezed word in one section of the vocabulary."""
    entries = data_file("words")[section]
    return {squeeze(word): meaning for meaning, words in entries.items() for word in (meaning, *words)}


def meanings(section: str) -> tuple[str, ...]:
    return tuple(data_file("words")[section])


def look_up(section: str, words: Sequence[str]) -> str | None:
    """The meaning of these tokens. It may be said twice, as in `Steigung Ph` or `Abweichung / deviation`."""
    known = lexicon(section)
    if meaning := known.get("".join(words)):
        return meaning
    for split in range(1, len(words) if len(words) < 10 else 0):
        meaning = known.get("".join(words[:split]))
        if meaning and meaning == known.get("".join(words[split:])):
            return meaning
    return None


def meaning_of(section: str, text: str) -> str | None:
    return look_up(section, tokens(text))


def characteristic_id(text: str) -> str:
    """The id of a standard characteristic however it is written (`T6` is `t6.1`); any other name as it is."""
    # `t7 #2` is a second reading of t7, and `t5 (max)` the greatest of t5: neither is another test.
    plain = not re.search(r"[#(\[]|\d\s+\d", text)
    return (lexicon("characteristics").get(squeeze(text)) if plain else None) or " ".join(text.split())


def mentioned_id(text: str) -> str | None:
    """The one standard id that stands among other words, as in `Rundlauf t5`."""
    words = re.findall(r"(?<![\w.])(?:t\d{1,2}(?:[.,][12]|max)?|v300|v2(?:pi|π)|e300)(?![\w]|[.,]\d)", text.lower())
    ids = {lexicon("characteristics").get(squeeze(word)) for word in words}
    return ids.pop() if len(ids) == 1 else None


def field_name(label: str) -> str | None:
    """The field that a label names. `limits.ID` and `uncertainty.ID` may be for any characteristic."""
    if match := re.fullmatch(r"\s*limits?\s*[._ ]\s*(\S.*)", label, re.IGNORECASE | re.DOTALL):
        return f"limits.{characteristic_id(match[1])}"
    if match := re.fullmatch(r"\s*uncertainty\s*[._ ]\s*([^\s(\[].*)", label, re.IGNORECASE | re.DOTALL):
        return f"uncertainty.{characteristic_id(match[1])}"
    return meaning_of("fields", label)


@cache
def every_word() -> frozenset[str]:
    """In lower case, and with their accents."""
    sections = ("trace", "readings", "part", "directions", "fields", "characteristics", "months", "other")
    words = (word for section in sections for words in data_file("words")[section].values() for word in words)
    return frozenset(" ".join(words).lower().split())
