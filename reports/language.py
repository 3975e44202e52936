"""The languages of a report. Each but English is a gettext catalogue in locale/."""

import datetime as dt
import gettext
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from numbers import Number
from pathlib import Path
from string import Formatter
from typing import Any, Literal, TypeVar, get_args

import msgspec

from reports.digits import Numeral
from reports.names import TYPED, words_for
from standards.phrases import Phrase

Language = Literal["en", "de", "es", "pl"]
LANGUAGES: tuple[Language, ...] = get_args(Language)
LOCALE = Path(__file__).with_name("locale")
_WORDED = (Phrase, Numeral)
_WORDLESS = frozenset({str, float, int, bool, type(None)})
# All three have a decimal comma.
_DATES = {"de": "{0.day:02}.{0.month:02}.{0.year}", "es": "{0.day:02}/{0.month:02}/{0.year}"}
_DATES["pl"] = _DATES["de"]

T = TypeVar("T")
_rendering: ContextVar[Language] = ContextVar("language", default="en")


@cache
def _catalogue(lang: Language) -> gettext.NullTranslations:
    return gettext.translation("screwqa", LOCALE, [lang], fallback=lang == "en")


def translated(text: str, lang: Language, *, in_words: bool = False) -> str:
    """A phrase or a numeral in that language. Any other text is a user's, or an id, and stays as it is.

    `in_words` is for pages and documents. It takes a phrase's plain wording, if it has one, and turns the names of
    fields into words, except in a phrase that says which flag to type.
    """
    if not text or not isinstance(text, _WORDED):
        return str(text)
    if isinstance(text, Numeral):
        return str(text) if lang == "en" else text.replace(".", ",")
    if in_words and text.plain is not None:
        return translated(text.plain, lang, in_words=True)
    in_words = in_words and "--" not in text.template
    has_a_name = in_words and ("_" in text or "limits." in text or "uncertainty." in text)
    if lang == "en" and not has_a_name and not (in_words and _has_another_wording(text)):
        return str(text)
    formats = [form or "" for _, name, form, _ in Formatter().parse(text.template) if name is not None]
    values = [_value(value, form, lang, in_words) for value, form in zip(text.values, formats, strict=True)]
    if lang == "en" and type(text) is not Phrase:
        return str(type(text)(text.template, *values))  # it puts its English together in a way of its own
    template = _catalogue(lang).ngettext(*text.forms) if text.forms else _catalogue(lang).gettext(text.template)
    if has_a_name:
        template = TYPED.sub(lambda typed: translated(words_for(typed), lang), template)
    return re.sub(r"\{:[^{}]*\}", "{}", template).format(*values)


def in_language(document: T, lang: Language) -> T:
    """A record with each of its phrases as plain text of that language. It then needs no translation ever again."""
    changed: Any = document
    if isinstance(document, _WORDED):
        changed = translated(changed, lang, in_words=True)
    elif isinstance(document, msgspec.Struct):
        fields = msgspec.structs.asdict(document)
        worded = {name: in_language(value, lang) for name, value in fields.items() if type(value) not in _WORDLESS}
        # A question's answer is what to type.
        worded |= {"answer": translated(fields["answer"], lang)} if "answer" in worded else {}
        changed = msgspec.structs.replace(document, **worded) if worded else document
    elif isinstance(document, tuple) and document and not isinstance(document[0], float):
        changed = tuple(in_language(item, lang) for item in document)
    result: T = changed
    return result


@contextmanager
def rendering_in(lang: Language) -> Iterator[None]:
    """For the length of one rendering, so that not every cell and label need be handed the language."""
    token = _rendering.set(lang)
    try:
        yield
    finally:
        _rendering.reset(token)


def spoken(text: str, *, in_words: bool = False) -> str:
    """In the language of the rendering that is under way."""
    return translated(text, _rendering.get(), in_words=in_words)


def _has_another_wording(phrase: Phrase) -> bool:
    if phrase.plain is not None:
        return phrase.plain != phrase
    return any(_has_another_wording(value) for value in phrase.values if isinstance(value, Phrase))


def _value(value: object, form: str, lang: Language, in_words: bool) -> str:
    if isinstance(value, str):
        # A value counts as a name only if it is nothing else: within a user's text, none is looked for.
        typed = in_words and type(value) is str and TYPED.fullmatch(value)
        return translated(words_for(typed) if typed else value, lang, in_words=in_words)
    if lang == "en":
        return format(value, form)
    if isinstance(value, dt.date):
        return _DATES[lang].format(value)
    text = format(value, form)
    # A path keeps its dots.
    return text.replace(",", "\N{NO-BREAK SPACE}").replace(".", ",") if isinstance(value, Number) else text
