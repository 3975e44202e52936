"""Watches every test for a text that a language lacks, or that reaches a record as plain English."""

import re

import pytest

import measurements.phrases
import standards.phrases
from qa import inspection
from qa.sizing import calculation
from reports.language import LANGUAGES, in_language, texts_of


def has_words(template):
    """`{} ({})` and `{:g} µm` are the same in every language."""
    return bool(re.search(r"[^\W\d_]{2}", re.sub(r"\{[^{}]*\}|\b(mm|µm|Nm|ISO|DIN|JIS|Tp0|SNR|NB)\b", "", template)))


def lacking(templates):
    return sorted(
        (lang, one) for lang in LANGUAGES[1:] for one in templates if has_words(one) and one not in texts_of(lang)
    )


def prose_of(document):
    """The texts of a record or a calculation that are ours."""
    yield from (document.reason, document.item, *document.notes, *getattr(document, "departures", ()))
    yield from (field.label for field in document.fields)
    for result in document.results:
        yield from (result.title, result.source, result.reason, result.where, *(one.where for one in result.readings))


@pytest.fixture(autouse=True)
def _every_text_can_be_translated(monkeypatch):
    templates, plain = set(), set()

    def watch(phrase_class):
        new = phrase_class.__new__

        def watching(cls, template, *values):
            phrase = new(cls, template, *values)
            templates.add(phrase.template)
            return phrase

        monkeypatch.setattr(phrase_class, "__new__", watching)

    def watching_in_language(document, lang):
        plain.update(
            text for text in prose_of(document) if re.search("[a-z]{3}", text) and not hasattr(text, "template")
        )
        return in_language(document, lang)

    watch(standards.phrases.Phrase)
    watch(measurements.phrases.Phrase)
    for module in (inspection, calculation):
        monkeypatch.setattr(module, "in_language", watching_in_language)
    yield
    assert (lacking(templates), plain) == ([], set())
