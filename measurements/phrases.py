"""The reader's side of a text that a report can translate."""

from typing import Self


class Phrase(str):
    """As standards.phrases.Phrase, which this package may not import: a report asks only for the two attributes."""

    template: str
    values: tuple[object, ...]

    def __new__(cls, template: str, *values: object) -> Self:
        text = super().__new__(cls, template.format(*values))
        text.template, text.values = template, values
        return text
