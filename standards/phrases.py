"""Texts for people, which can be given in another language; and the one error that bad input raises."""

from collections.abc import Iterable
from copy import copy
from difflib import get_close_matches
from typing import Self


class Phrase(str):
    """An English text that remembers its template and its values.

    A value that is a Phrase is translated too, and a number gets the language's decimal mark. Any other text, such as
    a user's, stays as it is. An operation on a Phrase gives a plain str, so build a longer one with `joined`.
    """

    template: str
    values: tuple[object, ...]
    # Of a text that depends on a count: its singular, its plural and that count.
    forms: tuple[str, str, int] | None = None
    # Of a text for the command line: what a page or a document says in its place.
    plain: "Phrase | None" = None

    def __new__(cls, template: str, *values: object) -> Self:
        if isinstance(template, cls):
            return template
        phrase = str.__new__(cls, template.format(*values))
        phrase.template, phrase.values = template, values
        return phrase

    def __getnewargs__(self) -> tuple[object, ...]:  # type: ignore[override]
        return self.template, *self.values

    def plainly(self, template: str, *values: object) -> Self:
        """This phrase, with a second wording for pages and documents, which know no flag and no line of a file.

        >>> Phrase("Give --set {}=...", "date").plainly("Enter it.").plain
        'Enter it.'
        """
        twofold = copy(self)
        twofold.plain = Phrase(template, *values)
        return twofold


class InputError(ValueError):
    """Input that cannot be used. The message names the place, what is wrong there, and the cure."""

    def __init__(self, message: str = "", *values: object) -> None:
        """The message is a Phrase, or the template of one."""
        self.message = Phrase(message, *values) if values or not {"{", "}"} & set(message) else message
        super().__init__(self.message)


def counted(number: int, singular: str, plural: str, *values: object) -> Phrase:
    """Such as `counted(3, "{} part", "{} parts")`. With no other values, the number is the only one."""
    phrase = Phrase(singular if number == 1 else plural, *(values or (number,)))
    phrase.forms = singular, plural, number
    return phrase


def joined(separator: str, texts: Iterable[str]) -> Phrase:
    """Those of the texts that are not empty."""
    kept = [text for text in texts if text]
    return Phrase(separator.join(["{}"] * len(kept)), *kept)


def listed(items: Iterable[object], most: int = 8) -> str:
    """Such as `a, b, c and 4 more`."""
    texts = [item if isinstance(item, str) else str(item) for item in items]
    shown = joined(", ", texts[:most])
    return Phrase("{} and {} more", shown, len(texts) - most) if len(texts) > most else shown


def quoted(value: object, most: int = 60) -> str:
    """A user's text as it goes into a message: on one line, and not endless."""
    text = " ".join(str(value).split())
    return f"'{text if len(text) <= most else text[: most - 1] + '…'}'"


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    return next(iter(get_close_matches(word.casefold()[:100], list(known), 1, cutoff)), None)
