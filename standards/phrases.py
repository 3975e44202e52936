"""Texts that a report can give in another language."""

from collections.abc import Iterable
from typing import Self


class Phrase(str):
    """An English text that remembers its template and its values.

    A value that is a Phrase is translated too, and a number gets the language's decimal mark. Any other text, such as
    a user's, stays as it is. An operation on a Phrase gives a plain str, so build a longer one with `joined`.
    """

    template: str
    values: tuple[object, ...]

    def __new__(cls, template: str, *values: object) -> Self:
        if isinstance(template, cls):
            return template
        phrase = super().__new__(cls, template.format(*values))
        phrase.template, phrase.values = template, values
        return phrase


def joined(separator: str, texts: Iterable[str]) -> Phrase:
    """Those of the texts that are not empty."""
    kept = [text for text in texts if text]
    return Phrase(separator.join(["{}"] * len(kept)), *kept)
