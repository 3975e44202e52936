"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches

from measurements.phrases import Phrase


class InputError(ValueError):
    """Input that cannot be used. The message names the place, what is wrong there, and the cure."""


def quoted(value: object, most: int = 60) -> str:
    """A user's text as it goes into a message: on one line, and not endless."""
    text = " ".join(str(value).split())
    return f"'{text if len(text) <= most else text[: most - 1] + '…'}'"


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    return next(iter(get_close_matches(word.casefold()[:100], list(known), 1, cutoff)), None)


def listed(items: Iterable[object], most: int = 8) -> str:
    """Such as `a, b, c and 4 more`."""
    texts = [item if isinstance(item, str) else str(item) for item in items]
    shown = Phrase(", ".join(["{}"] * len(texts[:most])), *texts[:most])
    return Phrase("{} and {} more", shown, len(texts) - most) if len(texts) > most else shown


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"
